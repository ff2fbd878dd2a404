package audit

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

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
		isWithin := func(sum, limit float64) bool { return sum <= limit || near(sum, limit) }
		return slices.EqualFunc(slices.Sorted(slices.Values(sums)), slices.Sorted(slices.Values(limits)), isWithin)
	}
	isWithin := fits(rows, r.supplies) && fits(cols, r.demands) || fits(rows, r.demands) && fits(cols, r.supplies)
	return isWithin && r.shipped() > 0 && near(rows.total(), r.shipped()) && g.all(func(value float64) bool { return value > -1e-6 })
}

// checkCostsAreNoPlan refuses to take shipments for costs.
func (r *reading) checkCostsAreNoPlan() *intake.Error {
	for _, block := range r.openCosts() {
		if within(block.Sheet.Model.Decisions, block.Bounds().First) || isComparable(block) && r.looksLikePlan(block) {
			return notCosts(block, "these numbers are a plan's shipments, and no table of costs was found for them")
		}
	}
	return nil
}

// looksLikePlan takes two signs of three: the numbers fit a plan, they are called one, and there is
// another table that could be the costs.
func (r *reading) looksLikePlan(block proposal.Block) bool {
	g, isCalled := gridOf(block), r.Subject.Is(words.Flow) && !r.Subject.Is(words.Price)
	fits := g.isStart() || r.isPlan(g)
	switch {
	case r.Subject.Exactly(words.Price):
		return false
	case block.IsRow() || block.IsColumn():
		return fits && isCalled && r.Subject.Exact // one line fits too easily
	}
	fits = fits || isAddedUp(block) || g.isFlags()
	hasRival := r.hasOtherTable(block)
	return fits && (isCalled || hasRival) || isCalled && hasRival && r.Title != ""
}

// hasOtherTable reports whether the sheets have about as many rows of numbers again, and as wide.
func (r *reading) hasOtherTable(block proposal.Block) bool {
	rows, width := 0, min(len(block.Rows), len(block.Cols))
	for _, p := range r.pages {
		run, last := 0, position{}
		p.eachUnused(func(at position, kind worksheet.Kind) {
			if kind != worksheet.Number && kind != worksheet.Marker {
				return
			}
			if at != right.from(last) {
				run = 0
			}
			if run, last = run+1, at; run == width {
				rows++
			}
		})
	}
	return rows >= max(width-1, 1)
}

// isAddedUp reports whether each row of a block is followed by its sum, or ends in it. Nobody adds
// up the costs of a unit.
func isAddedUp(block proposal.Block) bool {
	const fewestLines = 5
	g, last := gridOf(block), block.Cols[len(block.Cols)-1]
	followed, ending := 0, 0
	for i, row := range block.Rows {
		sum, next := quantities(g[i]).total(), position{Row: row, Col: last + 1}
		if kindAt(block.Sheet, next) == worksheet.Number && near(sum, block.Sheet.Approx(next)) {
			followed++
		}
		if near(sum, 2*g[i][len(g[i])-1]) {
			ending++
		}
	}
	return max(followed, ending) == len(g) && len(block.Rows)+len(block.Cols) >= fewestLines
}

// checkCostsAreNoProducts refuses costs that are what each lane of a plan beside them comes to.
func (r *reading) checkCostsAreNoProducts() *intake.Error {
	if len(r.openCosts()) != 1 || !isComparable(r.costs[0]) {
		return nil
	}
	block := r.costs[0]
	var others []grid
	for _, p := range r.pages {
		for _, other := range r.lookAlikes(p, block) {
			others = append(others, gridOf(other))
		}
	}
	costs, title := gridOf(block), words.Of(r.Title)
	for i, plan := range others {
		// Costs times a plan of ones, or of one lane, may as well be costs.
		isTelling := r.isPlan(plan) && !plan.isStart() && len(block.Rows)*len(block.Cols) > 1 || title.Is(words.Total) && (plan.isStart() || r.isPlan(plan))
		isFactor := func(factor grid) bool {
			return costs.isMultipleOf(plan.combined(factor, func(a, b float64) float64 { return a * b }))
		}
		if isTelling && (shunsFreeLanes(block, plan) || slices.ContainsFunc(slices.Concat(others[:i], others[i+1:]), isFactor)) {
			return notCosts(block, timesPlan)
		}
	}
	for _, n := range r.pageOf(block.Sheet).leftovers {
		isPlanColumn := block.IsColumn() && n.at.Row == block.Rows[0] && n.subject.isWorking
		if isPlanColumn && shunsFreeLanes(block, gridOf(proposal.Block{Sheet: block.Sheet, Rows: block.Rows, Cols: []int{n.at.Col}})) {
			return notCosts(block, timesPlan)
		}
	}
	return nil
}

const timesPlan = "these numbers are a plan's shipments times their costs"

func (g grid) isMultipleOf(other grid) bool {
	scale := g.total() / other.total()
	return g.combined(other, func(a, b float64) float64 { return (a - scale*b) / max(a, 1) }).all(func(off float64) bool { return near(off, 0) })
}

// shunsFreeLanes reports whether the costs are 0 on just the lanes that a plan does not use, which
// no good plan would do.
func shunsFreeLanes(costs proposal.Block, plan grid) bool {
	free := 0
	for i, row := range costs.Rows {
		for j, col := range costs.Cols {
			at := position{Row: row, Col: col}
			if isFree := costs.Sheet.Approx(at) == 0; isFree != (plan[i][j] == 0) {
				return false
			} else if isFree && kindAt(costs.Sheet, at) == worksheet.Number {
				free++
			}
		}
	}
	return free > 1 && !plan.isStart()
}
