package sitetables

import (
	"cmp"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// laneList has a lane in each row.
type laneList struct {
	*table
	from, to int
	// lanes has their rows.
	lanes []int
	// names is the column of the lanes' names, or -1.
	names int
	// numbers has the column of the cost, and those of the minimum, the capacity and the fixed cost
	// if there are any.
	numbers map[words.Term]int
	parts   worksheet.CostParts
	// quantities are the columns of the ends' supplies and demands.
	quantities []field
	// isParallel is nil until [laneList.hasParallelLanes] has looked.
	isParallel *bool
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
	l.findLanes()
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
	areLanes := l.sheet.Skimmer(func(skim worksheet.Skim) bool {
		return !skim.Column(l.left).HasExact && (cost != l.left || !skim.Column(cost).Has(worksheet.Text))
	})
	for _, row := range l.filled {
		if areLanes.Vouches(row) {
			continue
		}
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

// findLanes finds the rows that are neither totals nor subheadings.
func (l *laneList) findLanes() {
	haveEnds := l.sheet.Skimmer(func(skim worksheet.Skim) bool {
		return !skim.Column(l.from).Has(worksheet.Empty) && !skim.Column(l.to).Has(worksheet.Empty)
	})
	l.lanes = haveEnds.Keep(l.filled, func(row int) bool {
		from, to := l.sheet.At(row, l.from), l.sheet.At(row, l.to)
		isAside := (from == 0 || to == 0) && (l.isLoneText(row) || l.sheet.Word(cmp.Or(from, to)).Is(words.Total))
		return !isAside
	})
}

// siteLists returns the lists that the columns of supplies and demands make of the lanes' ends.
func (l *laneList) siteLists() (lists []*siteList) {
	for _, f := range l.quantities {
		list := &siteList{table: l.table, down: true, names: l.from, fields: []field{f}, inLanes: true}
		if f.term == words.TermDemand {
			list.names = l.to
		}
		list.records = l.firstPairs(list.names, f.at)
		lists = append(lists, list)
	}
	return lists
}

// firstPairs returns the lanes in which two columns have a pair of cells for the first time.
func (l *laneList) firstPairs(names, values int) (rows []int) {
	// Nearly every name has only one value, which is kept here with 1 added, to tell it from none.
	var first worksheet.CellMap[worksheet.Cell]
	others := map[[2]worksheet.Cell]bool{}
	for _, row := range l.lanes {
		cells := l.sheet.Row(row)
		name, value := cells.At(names), cells.At(values)
		switch known, pair := first.Entry(name), [2]worksheet.Cell{name, value}; {
		case *known == 0:
			rows, *known = append(rows, row), value+1
		case *known != value+1 && !others[pair]:
			rows, others[pair] = append(rows, row), true
		}
	}
	return rows
}

func (l *laneList) cells(col int) iter.Seq[worksheet.Position] {
	return crossings(slices.Values(l.lanes), []int{col})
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
	if l.isParallel == nil {
		l.isParallel = new(l.findParallelLanes())
	}
	return *l.isParallel
}

func (l *laneList) findParallelLanes() bool {
	var numbers worksheet.CellMap[int32]
	var count int32
	numberOf := func(cell worksheet.Cell) int {
		number := numbers.Entry(cell)
		if *number == 0 {
			count++
			*number = count
		}
		return int(*number)
	}
	lanes := intake.NewLaneList(len(l.lanes))
	for _, row := range l.lanes {
		if from, to := l.sheet.At(row, l.from), l.sheet.At(row, l.to); from != 0 && to != 0 {
			lanes.AddEnds(numberOf(from), numberOf(to), row)
		}
	}
	lanes.Sort()
	for first, end := range lanes.Runs() {
		for i := first + 1; i < end; i++ {
			if l.sheet.At(lanes.Entry(i), l.names) != l.sheet.At(lanes.Entry(first), l.names) {
				return true
			}
		}
	}
	return false
}
