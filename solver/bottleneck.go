package solver

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// bottleneck measures and words a method's set of lines that cannot be served.
func (p *Problem) bottleneck(lines []int) *Bottleneck {
	b := &Bottleneck{Side: Destinations, Lines: slices.Sorted(slices.Values(lines))}
	own, other := p.header.Destinations, p.header.Sources
	if p.table.Surplus() < 0 {
		b.Side, own, other = Sources, other, own
	}
	inBottleneck := make([]bool, len(own))
	var names []string
	for _, line := range b.Lines {
		inBottleneck[line] = true
		b.Required = b.Required.Add(own[line].Quantity)
		names = append(names, own[line].Name)
	}

	partners, capped := []string{}, false
	for i, reach := range p.reach(b.Side, inBottleneck, other) {
		if reach.linked {
			partners = append(partners, other[i].Name)
			b.Available = b.Available.Add(reach.quantity)
			capped = capped || reach.quantity.Cmp(other[i].Quantity) < 0
		}
	}
	b.Shortfall = b.Required.Sub(b.Available)
	b.Explanation = b.explain(names, partners, capped)
	return b
}

// reach is how much a line can exchange with the bottleneck's lines.
type reach struct {
	linked   bool
	quantity decimal.Decimal
}

func (p *Problem) reach(side Side, inBottleneck []bool, other []Line) []reach {
	reaches := make([]reach, len(other))
	for row := range p.table.Rows {
		first, end := p.table.RowLanes(row)
		for lane := first; lane < end; lane++ {
			own, partner := p.table.ColOf(row, lane), row
			if side == Sources {
				own, partner = partner, own
			}
			if _, open := p.table.Cost(lane); !open || !inBottleneck[own] {
				continue
			}
			r, most := &reaches[partner], other[partner].Quantity
			if r.linked && r.quantity.Equal(most) {
				continue
			}
			r.linked, r.quantity = true, r.quantity.Add(p.quantity(p.table.Limit(lane)))
			if r.quantity.Cmp(most) > 0 {
				r.quantity = most
			}
		}
	}
	return reaches
}

// explain gives a sentence such as "Oslo and Bergen need 6, but the only source
// that reaches them (Mill) has 5."
func (b *Bottleneck) explain(names, partners []string, capped bool) string {
	byOwn := func(one, many string) string { return phrase.Numbered(len(names), one, many) }
	byPartners := func(one, many string) string { return phrase.Numbered(len(partners), one, many) }
	count := fmt.Sprint("the ", len(partners))

	need, them := byOwn("needs", "need"), byOwn("it", "them")
	none := "no open lane reaches " + them
	who := byPartners("the only source that reaches ", count+" sources that reach ") + them
	have, carry := byPartners("has", "have"), "can send"
	if b.Side == Sources {
		need, none = "must ship", "no open lane leaves "+them
		who = byPartners("the only destination", count+" destinations") + byOwn(" that it reaches", " that they reach")
		have, carry = byPartners("takes", "take"), "can receive"
	}

	start := fmt.Sprintf("%s %s %v, but ", phrase.Listed(names), need, b.Required)
	switch {
	case len(partners) == 0:
		return start + none + "."
	case capped:
		return start + fmt.Sprintf("%s (%s) %s only %v within the lanes' capacities.", who, phrase.Listed(partners), carry, b.Available)
	default:
		return start + fmt.Sprintf("%s (%s) %s %v.", who, phrase.Listed(partners), have, b.Available)
	}
}
