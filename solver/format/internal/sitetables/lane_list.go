package sitetables

import (
	"cmp"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// laneList has a lane in each row.
type laneList struct {
	*table
	from, to int
	// names is the column of the lanes' names, or -1.
	names int
	// numbers has the column of the cost, and those of the minimum, the capacity and the fixed cost
	// if there are any.
	numbers map[words.Term]int
	parts   worksheet.CostParts
	// quantities are the columns of the ends' supplies and demands.
	quantities []field
}

// laneListOf returns nil unless the table has two columns that are headed as places of different
// tiers, such as From and To or Plant and Store, and one of costs.
func laneListOf(t *table) *laneList {
	if t.right-t.left > maxListWidth || t.isCorner() || t.rowHasNumber(t.top) {
		return nil
	}
	l := &laneList{table: t, from: -1, to: -1, names: -1, numbers: map[words.Term]int{}}
	var fields []field
	for col := t.left; col < t.right; col++ {
		if t.hasAside(col, col) {
			continue
		}
		f, tier := field{col, t.term(t.top, col), t.text(t.top, col)}, t.word(t.top, col).Tier
		if fields = append(fields, f); f.term != words.TermName || tier == 0 {
			continue
		}
		if l.from < 0 || tier < t.word(t.top, l.from).Tier {
			l.from = col
		}
		if l.to < 0 || tier > t.word(t.top, l.to).Tier {
			l.to = col
		}
	}
	if l.from == l.to {
		l.from, l.to = endsByOrder(t, fields)
	}
	cost := firstOf(fields, []words.Term{words.TermCost, words.TermProfit, words.TermUnitCost, words.TermUnclear, words.TermDistance}, mayBeCost)
	if isDistance := func(f field) bool { return t.word(t.top, f.at).Is(words.Distance) }; cost >= 0 && t.term(t.top, cost) == words.TermDistance {
		cost = max(firstOf(fields, []words.Term{words.TermDistance}, isDistance), cost)
	}
	if l.from == l.to || cost < 0 || l.isMatrix(cost) {
		return nil
	}
	l.numbers[words.TermCost] = cost
	var cols []int
	for _, f := range fields {
		cols = append(cols, f.at)
	}
	l.parts = t.sheet.CostPartsOf(t.top, cols, cost)
	l.names = firstOf(fields, []words.Term{words.TermMode, words.TermName, words.TermKind}, func(f field) bool { return t.word(t.top, f.at).Tier == 0 })
	for _, f := range fields {
		if !slices.Contains([]int{l.from, l.to, l.names, cost}, f.at) {
			l.addField(f)
		}
	}
	return l
}

// endsByOrder returns the only two columns of names, if some name in the first has come before.
func endsByOrder(t *table, fields []field) (from, to int) {
	var names []int
	for _, f := range fields {
		if t.sheet.Kind(t.sheet.At(t.top+1, f.at)) == worksheet.Text && (f.term == "" || f.term == words.TermName) || f.term == words.TermName && t.word(t.top, f.at).Tier != 0 {
			names = append(names, f.at)
		}
	}
	if len(names) != 2 {
		return -1, -1
	}
	seen := map[worksheet.Cell]bool{}
	for row := range t.rows() {
		// In a list of sites, no name comes twice.
		if start := t.sheet.At(row, names[0]); seen[start] && start != 0 {
			return names[0], names[1]
		}
		seen[t.sheet.At(row, names[0])], seen[t.sheet.At(row, names[1])] = true, true
	}
	return -1, -1
}

// firstOf returns the column of the first field that has the earliest of some terms, or -1.
func firstOf(fields []field, terms []words.Term, fits func(field) bool) int {
	for _, term := range terms {
		if at := slices.IndexFunc(fields, func(f field) bool { return f.term == term && fits(f) }); at >= 0 {
			return fields[at].at
		}
	}
	return -1
}

func mayBeCost(f field) bool {
	return f.term != words.TermUnitCost && f.term != words.TermUnclear || words.MayBeLaneCost(f.heading) && !words.IsPast(f.heading)
}

// isMatrix reports whether the headings are only sites that are named like places, such as Plant
// and Store. The cost is then the corner, or a margin of quantities has its name in the first column.
func (l *laneList) isMatrix(cost int) bool {
	for row := range l.rows() {
		isName := l.sheet.Kind(l.sheet.At(row, cost)) == worksheet.Text && l.sheet.Kind(l.sheet.At(row, l.from)) != worksheet.Text
		if l.word(row, l.left).Exactly(words.Supply|words.Demand) && l.isNumber(l.sheet.At(row, l.to)) || cost == l.left && isName {
			return true
		}
	}
	return false
}

func (l *laneList) addField(f field) {
	w := l.word(l.top, f.at)
	_, taken := l.numbers[f.term]
	isLanes := f.term == words.TermMinimum || f.term == words.TermCapacity || f.term == words.TermFixedCost
	switch aboutEnd := w.Tier != 0 || w.Is(words.Supply|words.Demand); {
	case isLanes && !taken && !aboutEnd:
		l.numbers[f.term] = f.at
	case (f.term == words.TermSupply || f.term == words.TermDemand) && !slices.ContainsFunc(l.quantities, func(other field) bool { return other.term == f.term }):
		l.quantities = append(l.quantities, f)
	}
}

func (l *laneList) priceWord() words.Word { return l.word(l.top, l.numbers[words.TermCost]) }

// lanes yields the rows that are neither totals nor subheadings.
func (l *laneList) lanes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := range l.rows() {
			from, to := l.sheet.At(row, l.from), l.sheet.At(row, l.to)
			isAside := (from == 0 || to == 0) && (l.isLoneText(row) || l.sheet.Word(cmp.Or(from, to)).Is(words.Total))
			if !isAside && !yield(row) {
				return
			}
		}
	}
}

// siteLists returns the lists that the columns of supplies and demands make of the lanes' ends.
func (l *laneList) siteLists() (lists []*siteList) {
	for _, f := range l.quantities {
		list := &siteList{table: l.table, down: true, names: l.from, fields: []field{f}, inLanes: true}
		if f.term == words.TermDemand {
			list.names = l.to
		}
		// Most rows only repeat an earlier one.
		seen := map[[2]worksheet.Cell]bool{}
		for row := range l.lanes() {
			if pair := [2]worksheet.Cell{l.sheet.At(row, list.names), l.sheet.At(row, f.at)}; !seen[pair] {
				list.records, seen[pair] = append(list.records, row), true
			}
		}
		lists = append(lists, list)
	}
	return lists
}

func (l *laneList) cells(col int) iter.Seq[worksheet.Position] {
	return crossings(l.lanes(), []int{col})
}

func (l *laneList) hasNetworkField() bool {
	for term, col := range l.numbers {
		if term.NeedsNetwork() && anySays(l.sheet, l.cells(col)) {
			return true
		}
	}
	return false
}

// hasParallelLanes reports whether two lanes have the same ends and different names.
func (l *laneList) hasParallelLanes() bool {
	if l.names < 0 {
		return false
	}
	seen := map[[2]worksheet.Cell]worksheet.Cell{}
	for row := range l.lanes() {
		ends, name := [2]worksheet.Cell{l.sheet.At(row, l.from), l.sheet.At(row, l.to)}, l.sheet.At(row, l.names)
		if other, found := seen[ends]; found && other != name && ends[0] != 0 && ends[1] != 0 {
			return true
		}
		seen[ends] = name
	}
	return false
}
