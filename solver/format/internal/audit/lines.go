package audit

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// line is leftovers that follow each other down a column or along a row.
type line struct {
	numbers []*leftover
	// across leads to the cells that each of them may sum up.
	across step
}

// findLines returns the leftovers column by column and row by row. Each line comes whole, and then
// without what is often added at its ends, such as a total.
func (p *page) findLines() (all []line) {
	for _, way := range []step{down, right} {
		for _, first := range p.leftovers {
			if p.byPlace[way.reversed().from(first.at)] != nil {
				continue
			}
			var numbers []*leftover
			for n := first; n != nil; n = p.byPlace[way.from(n.at)] {
				numbers = append(numbers, n)
			}
			for i, cut := range [][2]int{{0, 0}, {0, 1}, {1, 0}, {0, 2}} {
				if end := len(numbers) - cut[1]; i == 0 || end-cut[0] > 1 {
					all = append(all, line{numbers[cut[0]:end], way.turned().reversed()})
				}
			}
		}
	}
	return all
}

func (l line) values() quantities {
	values := make(quantities, len(l.numbers))
	for i, n := range l.numbers {
		values[i] = n.value
	}
	return values
}

// says reports whether any of the line is labelled with one side's word, and not with the other's too.
func (l line) says(side words.Role) bool {
	return slices.ContainsFunc(l.numbers, func(n *leftover) bool { return n.subject.word.Roles&(words.Supply|words.Demand) == side })
}

// mayCopy rules out a line that is labelled as the other side, or as a variant such as "Demand Feb".
func (l line) mayCopy(p *page, side words.Role) bool {
	first := l.numbers[0]
	isVariant := first.concern == quantity && !first.subject.word.Exact && p.isInReadLine(first)
	return !isVariant && !l.says((words.Supply|words.Demand)&^side)
}

// isCopy reports whether a line has one side's quantities, and none of them under another site's name.
func (r *reading) isCopy(l line, side words.Term) bool {
	given := r.supplies
	if side == words.TermDemand {
		given = r.demands
	}
	return l.copies(given) && !slices.ContainsFunc(l.numbers, func(n *leftover) bool {
		name := n.label
		if l.across == up {
			name = n.heading
		}
		value, isKnown := r.quantitiesBySite(side)[intake.Key(name.text)]
		return name.isSite && isKnown && !near(math.Abs(value), math.Abs(n.value))
	})
}

func (r *reading) quantitiesBySite(side words.Term) map[string]float64 {
	if r.bySite[side] != nil {
		return r.bySite[side]
	}
	values := map[string]float64{}
	for _, list := range r.usesAs(side) {
		toName := left
		if !list.IsColumn() {
			toName = up
		}
		for at := range numbersIn(sampleOf(list)) {
			// A lane list has two names in each row, and so tells nothing here.
			if name, _ := r.nearest(r.pageOf(list.Sheet), at, toName); name.isSite && !r.pageOf(list.Sheet).isLaneRow(at.Row) {
				values[intake.Key(name.text)] = list.Sheet.Approx(at)
			}
		}
	}
	r.bySite[side] = values
	return values
}

// copies reports whether the line has just the given numbers, in any order and however often.
func (l line) copies(given quantities) bool {
	last := l.numbers[len(l.numbers)-1]
	isSample := last.through > last.at.Row
	if !isSample && len(l.numbers) < len(given) {
		return false
	}
	ours, theirs := l.values().distinct(), given.distinct()
	if isSample {
		return !slices.ContainsFunc(ours, func(value float64) bool { _, found := slices.BinarySearch(theirs, value); return !found })
	}
	return slices.EqualFunc(ours, theirs, near)
}

// distinct returns the different sizes, in order.
func (q quantities) distinct() quantities {
	sizes := make(quantities, len(q))
	for i, value := range q {
		sizes[i] = math.Abs(value)
	}
	slices.Sort(sizes)
	return slices.CompactFunc(sizes, near)
}

func (l line) isNumbering() bool {
	first := l.numbers[0].value
	for i, n := range l.numbers {
		if n.value != first+float64(i) {
			return false
		}
	}
	return len(l.numbers) > 1 && (first == 0 || first == 1)
}

// isZeros leaves out the zeros that matter: a capacity that closes a lane, and a shortage that is free.
func (l line) isZeros() bool {
	first := l.numbers[0]
	own := first.heading
	if l.across == up {
		own = first.label
	}
	isWhole := first.concern == harmless || first.subject == own
	isEnough := len(l.numbers) > 1 || first.concern&(price|extra) != 0
	if !isWhole || !isEnough || slices.ContainsFunc(l.numbers, func(n *leftover) bool { return n.value != 0 }) {
		return false
	}
	return !first.subject.word.Is(words.Capacity) && words.TermOf(first.subject.text) != words.TermShortageCost
}
