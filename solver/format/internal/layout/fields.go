package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// field is a column or a row beside one side's quantities that says more of its sites, as
// "Fixed cost" does. It makes the problem a network.
type field struct {
	strip
	term words.Term
	side int
}

// fieldTerms has the terms that each side's sites may have.
var fieldTerms = [2][]words.Term{
	{words.TermFixedCost, words.TermUnitCost, words.TermMinimum},
	{words.TermShortageCost, words.TermMinimum},
}

// findFields takes the first line of each term that has a number other than 0.
func (b *builder) findFields(c *candidate) {
	for side, j := range c.joins {
		l, t := j.list, j.list.table
		if c.lanes != nil && t == c.table || b.Settings.UnknownNames != "" || b.Settings.Duplicates != "" {
			continue // its rows are lanes, or are not one for each site
		}
		labels, lines := t.headings(), t.values
		if !l.down && len(t.labels) > 0 {
			labels, lines = t.column(t.namesColumn()), t.body
		}
		for _, line := range lines {
			f := field{l.beside(line).over(b.entries[side]), words.TermOf(labels.name(line)), side}
			isSite := c.matrix != nil && t == c.table && b.paired.axes[1-side].isCostLine(line)
			isRepeat := slices.ContainsFunc(b.fields, func(other field) bool { return other.side == side && other.term == f.term })
			isVague := words.IsBareMin(labels.name(line)) || labels.word(line).Exactly(words.Remark)
			other := c.joins[1-side].list
			isOthers := j.link == byOrder && other.table == t && other.down == l.down && distance(line, other.across) < distance(line, l.across)
			if isOthers || labels.down == l.down || line == l.across || isSite || isRepeat || isVague || !slices.Contains(fieldTerms[side], f.term) {
				continue
			}
			if f.has(func(at int) bool { return f.approx(at) != 0 }) {
				b.fields, b.firstDestination = append(b.fields, f), len(b.Sources)
			}
		}
	}
}

func distance(a, b int) int { return max(a-b, b-a) }

// readFields makes sites of the lines, if there are fields. Destinations then follow the sources.
func (b *builder) readFields() error {
	if b.fields == nil {
		return nil
	}
	sites, first := solver.SitesOf(b.Sources, b.Destinations), [2]int{0, b.firstDestination}
	for _, f := range b.fields {
		for line, at := range f.along {
			if !f.filled(at) || f.name(at) == "-" {
				continue
			}
			value, err := b.read(f.strip, at)
			if err != nil {
				return err
			}
			intake.SetSiteNumber(&sites[first[f.side]+line], f.term, value)
		}
	}
	return b.SetSites(sites, func(site int, term words.Term) intake.Place {
		for _, f := range b.fields {
			if line := site - first[f.side]; f.term == term && 0 <= line && line < len(f.along) {
				return f.place(f.along[line])
			}
		}
		return intake.Place{}
	})
}
