package audit

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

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
			recogniseAll(numbers, trusted, meaning)
			// Ones and zeros that are no plan say which lanes may be used.
			areFlags := meaning == "" && gridOf(other).isFlags()
			for i := 0; areFlags && i < len(numbers); i++ {
				if n := numbers[i]; n.concern == harmless && !n.subject.isWorking {
					n.concern = extra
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

// lookAlikes returns the blocks of a page that have the shape of the costs, and nothing that is read.
func (r *reading) lookAlikes(p *page, costs proposal.Block) (found []proposal.Block) {
	const mostFound, mostTried = 100, 10_000
	tried := map[position]bool{}
	for _, n := range p.leftovers {
		for _, start := range p.startsOf(n, costs) {
			if tried[start] || len(tried) > mostTried || len(found) == mostFound {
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

// startsOf returns where a look-alike with a number in it may start: at that number, if it is a
// corner, and beside the name of the costs' first row or under that of their first column.
func (p *page) startsOf(n *leftover, costs proposal.Block) (starts []position) {
	first := costs.Bounds().First
	rowName, colName := textAt(costs.Sheet, left.from(first)), textAt(costs.Sheet, up.from(first))
	isEdge := func(way step, name string) bool {
		return !p.hasNumber(way.from(n.at)) || textAt(p.sheet, way.from(n.at)) == name
	}
	if isEdge(up, colName) && isEdge(left, rowName) {
		starts = append(starts, n.at)
	}
	if n.label.isSite && n.label.text == rowName {
		starts = append(starts, right.from(n.label.at))
	}
	if n.heading.isSite && n.heading.text == colName {
		starts = append(starts, down.from(n.heading.at))
	}
	return starts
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
	for at := range b.Cells() {
		kind, n := kindAt(p.sheet, at), p.byPlace[at]
		if kind == worksheet.Text || kind == worksheet.Sign || kind == worksheet.Number && (n == nil || n.isName) {
			return false
		}
	}
	return true
}
