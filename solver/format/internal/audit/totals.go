package audit

import (
	"cmp"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// isGrandTotal reports whether a number is the whole supply or demand, or the difference of the two.
func (r *reading) isGrandTotal(p *page, n *leftover) bool {
	supply, demand := r.totalSupply, r.totalDemand
	isSupply, isDemand, isDifference := near(n.value, supply), near(n.value, demand), near(math.Abs(n.value), math.Abs(supply-demand))
	switch said := n.subject.word; {
	case n.isOfSite():
		return false
	case p.isCorner(n.at):
		return isSupply || isDemand || isDifference || n.value == 0 || near(n.value, supply+demand)
	case said.Is(words.Supply|words.Demand) && !n.isCalledTotal():
		return isSupply && said.Is(words.Supply) || isDemand && said.Is(words.Demand)
	}
	mayBeTotal := n.concern == harmless || n.isCalledTotal() || p.isSideColumn(n.at.Col) || p.isSideRow(n.at.Row)
	return mayBeTotal && (isSupply || isDemand) || isDifference && n.concern == harmless
}

// isLabelledTotal allows for a margin between a total and what it adds up.
func (*reading) isLabelledTotal(p *page, n *leftover) bool {
	const mostSkipped = 2
	for skipped := range mostSkipped + 1 {
		sumsColumn := n.label.word.Is(words.Total) && p.sumsUp(n, up, skipped, 1)
		sumsRow := n.heading.word.Is(words.Total) && !n.heading.word.Is(words.Price) && p.sumsUp(n, left, skipped, 1)
		if sumsColumn || sumsRow {
			return true
		}
	}
	return false
}

// sumsUp reports whether a number is the sum of the next ones in a direction: of the fewest or more,
// after some are skipped.
func (p *page) sumsUp(n *leftover, way step, skipped, fewest int) bool {
	sum, count, unread := 0.0, -skipped, 0
	for at := way.from(n.at); at.Row >= 0 && at.Col >= 0 && kindAt(p.sheet, at) != worksheet.Text; at = way.from(at) {
		if !p.hasNumber(at) {
			continue
		}
		if p.useAt(at) == nil {
			if unread++; unread > mostSampled {
				return false
			}
		}
		if count++; count > 0 {
			sum += p.sheet.Approx(at)
		}
		if count >= fewest && near(sum, n.value) {
			return true
		}
	}
	return false
}

// isTotals reports whether each number of a line adds up those across from it.
func (r *reading) isTotals(p *page, l line) bool {
	const enough = 20
	first := l.numbers[0]
	isCalled := first.subject.word.Is(words.Total)
	switch {
	case first.concern == price && (!isCalled || first.label.isSite && p.isLaneRow(first.at.Row)):
		return false // it may be the true cost, of which the others are parts
	case first.concern == quantity && kindAt(p.sheet, l.across.from(first.at)) == worksheet.Sign:
		return false
	case !isCalled && (len(l.numbers) == 1 || first.concern != harmless && !r.couldBeShipped(l)):
		return false
	}
	return !slices.ContainsFunc(l.numbers[:min(len(l.numbers), enough)], func(n *leftover) bool { return !p.sumsUp(n, l.across, 0, 2) })
}

// couldBeShipped reports whether a line is within the quantities of the side that it is labelled as.
func (r *reading) couldBeShipped(l line) bool {
	const slack = 1 + 1e-6
	given, values := r.supplies, l.values()
	if l.says(words.Demand) {
		given = r.demands
	}
	return len(given) == 0 || values.total() <= given.total()*slack && slices.Max(values) <= slices.Max(given)*slack
}

// isProducts reports whether a column of a lane list is the costs times a column of shipments.
func (r *reading) isProducts(p *page, l line) bool {
	first := l.numbers[0]
	for col := 0; l.across == left && col < min(p.sheet.Row(first.at.Row).Len(), mostSampled); col++ {
		shipments := p.byPlace[position{Row: first.at.Row, Col: col}]
		if shipments == nil || shipments == first || shipments.concern != harmless || shipments.heading.word.Is(words.Price) {
			continue
		}
		differs := func(n *leftover) bool {
			cost, isLane := p.laneCost(n.at.Row)
			return !isLane || !near(n.value, cost*cmp.Or(r.Rate, 1)*p.sheet.Approx(position{Row: n.at.Row, Col: col}))
		}
		if !slices.ContainsFunc(l.numbers, differs) {
			return true
		}
	}
	return false
}

// isPenalties reports whether each number is the difference of two costs in its row or its column.
func (r *reading) isPenalties(p *page, l line) bool {
	subject := l.numbers[0].subject
	if len(r.costs) != 1 || r.costs[0].Sheet != p.sheet || !subject.word.Is(words.Remark) {
		return false
	}
	return !slices.ContainsFunc(l.numbers, func(n *leftover) bool {
		own := sampleOf(r.costs[0])
		if subject == n.heading {
			own.Rows = shared(own.Rows, []int{n.at.Row})
		} else {
			own.Cols = shared(own.Cols, []int{n.at.Col})
		}
		return n.value != 0 && !hasDifference(own, n.value)
	})
}

// hasDifference counts a number itself too, as that is the penalty of a line with one lane left.
func hasDifference(block proposal.Block, difference float64) bool {
	for a := range numbersIn(block) {
		for b := range numbersIn(block) {
			if cost := block.Sheet.Approx(a); near(difference, cost) || near(difference, cost-block.Sheet.Approx(b)) {
				return true
			}
		}
	}
	return false
}
