package audit

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// grid is the numbers of a table, row by row. An empty cell is 0.
type grid [][]float64

func gridOf(b proposal.Block) grid {
	g := make(grid, len(b.Rows))
	for i, row := range b.Rows {
		g[i] = make([]float64, len(b.Cols))
		for j, col := range b.Cols {
			g[i][j] = b.Sheet.Approx(position{Row: row, Col: col})
		}
	}
	return g
}

// combined returns the grid of what a function makes of two grids' cells.
func (g grid) combined(other grid, f func(a, b float64) float64) grid {
	result := make(grid, len(g))
	for i := range g {
		for j := range g[i] {
			result[i] = append(result[i], f(g[i][j], other[i][j]))
		}
	}
	return result
}

func (g grid) all(test func(float64) bool) bool {
	return !slices.ContainsFunc(slices.Concat(g...), func(value float64) bool { return !test(value) })
}

func (g grid) isConstant() bool {
	return g.all(func(value float64) bool { return near(value, g[0][0]) })
}

// isPlan reports whether a grid ships all that can be shipped, and no more than any line has or
// wants. Lines are matched by size, as lists may have them in any order.
func (r *reading) isPlan(g grid) bool {
	rows, cols := make(quantities, len(g)), make(quantities, len(g[0]))
	for i := range g {
		for j, value := range g[i] {
			rows[i], cols[j] = rows[i]+value, cols[j]+value
		}
	}
	fits := func(sums, limits quantities) bool {
		return slices.EqualFunc(slices.Sorted(slices.Values(sums)), slices.Sorted(slices.Values(limits)), func(sum, limit float64) bool { return sum <= limit || near(sum, limit) })
	}
	isWithin := fits(rows, r.supplies) && fits(cols, r.demands) || fits(rows, r.demands) && fits(cols, r.supplies)
	return isWithin && near(rows.total(), r.shipped()) && g.all(func(value float64) bool { return value > -1e-6 })
}

// isStart reports whether a grid is all zeros or all ones, as a plan is before Solver runs.
func (g grid) isStart() bool { return g.isConstant() && (g[0][0] == 0 || g[0][0] == 1) }

// mostCompared bounds the tables that are compared cell by cell.
const mostCompared = mostSampled * mostSampled

func isComparable(b proposal.Block) bool {
	return len(b.Rows) <= mostSampled && len(b.Rows)*len(b.Cols) <= mostCompared
}

// recogniseLookAlikes settles the tables that are laid out like the costs, and hold nothing new.
func (r *reading) recogniseLookAlikes(p *page) {
	for _, block := range r.costs {
		if !isComparable(block) {
			continue
		}
		costs := gridOf(block)
		for _, other := range r.lookAlikes(p, block) {
			var numbers []*leftover
			for at := range numbersIn(other) {
				numbers = append(numbers, p.byPlace[at])
			}
			meaning, trusted := r.compare(costs, gridOf(other))
			for _, n := range numbers {
				if n.concern&trusted != 0 {
					n.settle(Recognised, meaning)
				}
			}
		}
	}
}

func (r *reading) compare(costs, other grid) (meaning string, trusted concern) {
	ratios := other.combined(costs, func(a, b float64) float64 {
		if b == 0 {
			return a
		}
		return a / b / cmp.Or(r.Rate, 1)
	})
	switch {
	case other.combined(costs, func(a, b float64) float64 { return a - b }).all(func(d float64) bool { return near(d, 0) }):
		return "a copy of the costs", harmless | price
	case other.isStart() && other[0][0] == 0:
		return "a plan", harmless | price | extra
	case other.isStart():
		return "a plan", harmless
	case r.isPlan(other) && min(len(other), len(other[0])) == 1:
		return "a plan", harmless // one line may add up to a quantity by chance
	case r.isPlan(other):
		return "a plan", harmless | price
	case r.isPlan(ratios):
		return "costs times a plan", harmless | price
	}
	return "", 0
}

// lookAlikes returns the blocks of a page that have the shape of the costs, and nothing that is
// read. Each starts beside the first row's name, under the first column's, or at a corner of numbers.
func (r *reading) lookAlikes(p *page, costs proposal.Block) (found []proposal.Block) {
	const most = 100
	first := costs.Bounds().First
	rowName, colName := textAt(costs.Sheet, left.from(first)), textAt(costs.Sheet, up.from(first))
	tried := map[position]bool{}
	for _, n := range p.leftovers {
		starts := []position{n.at}
		if n.label.text == rowName && n.label.isSite {
			starts = append(starts, right.from(n.label.at))
		}
		if n.heading.text == colName && n.heading.isSite {
			starts = append(starts, down.from(n.heading.at))
		}
		if isHeaded := kindAt(p.sheet, up.from(n.at)) != worksheet.Number || textAt(p.sheet, up.from(n.at)) == colName; !isHeaded ||
			kindAt(p.sheet, left.from(n.at)) == worksheet.Number && textAt(p.sheet, left.from(n.at)) != rowName {
			starts = starts[1:]
		}
		for _, start := range starts {
			if tried[start] || len(tried) > most*most || len(found) == most {
				continue
			}
			tried[start] = true
			if block := moved(costs, p.sheet, start); p.isAllLeftOver(block) {
				found = append(found, block)
			}
		}
	}
	return found
}

func moved(b proposal.Block, sheet *worksheet.Sheet, start position) proposal.Block {
	shifted := func(lines []int, first int) []int {
		result := make([]int, len(lines))
		for i, line := range lines {
			result[i] = line - lines[0] + first
		}
		return result
	}
	return proposal.Block{Sheet: sheet, Rows: shifted(b.Rows, start.Row), Cols: shifted(b.Cols, start.Col)}
}

func (p *page) isAllLeftOver(b proposal.Block) bool {
	for at := range cellsIn(b) {
		if kind := kindAt(p.sheet, at); kind == worksheet.Text || kind == worksheet.Sign || kind == worksheet.Number && (p.byPlace[at] == nil || p.byPlace[at].isName) {
			return false
		}
	}
	return true
}

// checkCostsAreNoProducts refuses costs that are what each lane of a plan beside them comes to.
func (r *reading) checkCostsAreNoProducts() *intake.Error {
	if len(r.costs) != 1 || !isComparable(r.costs[0]) || r.settings.Costs != "" {
		return nil
	}
	block := r.costs[0]
	var others []grid
	for _, p := range r.pages {
		for _, other := range r.lookAlikes(p, block) {
			others = append(others, gridOf(other))
		}
	}
	costs := gridOf(block)
	if r.isZeroWhereUnused(block, others) {
		return block.Sheet.RangePlace(block.Bounds()).Errorf("these numbers are a plan's shipments times their costs").SettledBy(intake.OptionCosts)
	}
	for i, plan := range others {
		if !r.isPlan(plan) && !plan.isStart() {
			continue
		}
		isProduct := func(factor grid) bool {
			products := plan.combined(factor, func(a, b float64) float64 { return a * b })
			scale := quantities(slices.Concat(costs...)).total() / quantities(slices.Concat(products...)).total()
			return costs.combined(products, func(a, b float64) float64 { return (a - scale*b) / max(a, 1) }).all(func(d float64) bool { return near(d, 0) })
		}
		isTelling := len(block.Rows)*len(block.Cols) > 1 && (!plan.isStart() || words.Of(r.Title).Is(words.Total|words.Flow)) || words.Of(r.Title).Is(words.Total)
		if isTelling && slices.ContainsFunc(slices.Concat(others[:i], others[i+1:]), isProduct) {
			return block.Sheet.RangePlace(block.Bounds()).Errorf("these numbers are a plan's shipments times their costs").SettledBy(intake.OptionCosts)
		}
	}
	return nil
}

// isZeroWhereUnused reports whether the costs are 0 on just the lanes that a plan beside them does not use.
// No good plan shuns every free lane.
func (r *reading) isZeroWhereUnused(block proposal.Block, others []grid) bool {
	others = slices.DeleteFunc(slices.Clone(others), func(g grid) bool { return !r.isPlan(g) })
	for _, p := range r.pages {
		for _, n := range p.leftovers {
			if p.sheet == block.Sheet && len(block.Cols) == 1 && n.at.Row == block.Rows[0] && n.subject.isWorking() {
				others = append(others, gridOf(proposal.Block{Sheet: p.sheet, Rows: block.Rows, Cols: []int{n.at.Col}}))
			}
		}
	}
	costs, zeros := gridOf(block), 0
	for at := range numbersIn(block) {
		if block.Sheet.Approx(at) == 0 {
			zeros++
		}
	}
	differs := func(a, b float64) float64 { return map[bool]float64{true: 1}[(a == 0) != (b == 0)] }
	return zeros > 1 && slices.ContainsFunc(others, func(plan grid) bool {
		return !plan.isStart() && costs.combined(plan, differs).all(func(d float64) bool { return d == 0 })
	})
}
