package layout

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// findHeader returns the index of the header among the rows, or none. The row at the
// index first is the first that has a number.
func (r region) findHeader(first int) int {
	for i, row := range r.rows[:first+1] {
		if cells := r.row(row); cells.word(r.cols[0]).Exactly(words.LaneCapacity) && count(cells.along, cells.filled) > 1 {
			return i
		}
	}
	body := sample(r.rows[first:])
	numeric := filter(r.cols, func(col int) bool { cells := r.column(col).over(body); return cells.has(cells.numeric) })
	header, complete := r.textHeader(first, numeric)
	if !complete && first+1 < len(r.rows) && len(r.cols) > 1 && r.isNumberedHeader(r.rows[first], r.rows[first+1], true) {
		return first
	}
	return header
}

// textHeader finds the lowest row of text that covers most columns of numbers. That
// row gives way to a fuller header above it, since it is then a row of units, of
// closed lanes or of mistakes.
func (r region) textHeader(first int, numeric []int) (header int, complete bool) {
	const reach = 200
	header = none
	weak := false
	for i := first - 1; i >= max(first-reach, 0); i-- {
		cells := r.row(r.rows[i])
		over := filter(numeric, func(col int) bool { return cells.isText(col) || cells.isMarker(col) })
		covers := len(over) == len(numeric) || len(over) == len(numeric)-1 && !cells.filled(r.cols[0])
		distinct := len(over) < 2 || cells.cell(over[0]) != cells.cell(over[1])
		namesRole := slices.ContainsFunc(over, func(col int) bool { return cells.word(col).Exactly(words.Amount | words.Price) })
		markersOnly := !slices.ContainsFunc(over, cells.isText)
		wide := count(cells.along, cells.filled) > 1
		likely := 2*len(over) > len(numeric) || covers && len(over) > 0 || namesRole && wide
		// One marker over and over is a row of closed lanes.
		isFirst := header == none && likely && (distinct || !markersOnly)
		isBetter := covers && distinct && wide && (namesRole || weak)
		if isFirst || isBetter {
			header, complete, weak = i, covers, markersOnly && cells.filled(r.cols[0])
			if namesRole {
				break
			}
		}
	}
	return header, complete
}

// isNumberedHeader reports whether a row with numbers is a header all the same, by what stands
// beside those numbers and in the next row. Within a table, the signs must be stronger.
func (r region) isNumberedHeader(row, next int, startsTable bool) bool {
	cells, below := r.row(row), r.row(next)
	numbers := cells.over(filter(sample(cells.along), cells.numeric))
	if next == none || len(numbers.along) == 0 || !numbers.areCodes() || !slices.ContainsFunc(numbers.along, below.mayBeCost) && !below.has(below.numeric) {
		return false
	}
	edge := numbers.along[0] - 1
	for edge > r.cols[0] && !cells.filled(edge) && !below.filled(edge) {
		edge--
	}
	corner, isCrossed := cells.word(edge), strings.ContainsAny(cells.name(edge), `\/`) && cells.word(edge).Tier != 0 || strings.Contains(cells.name(edge), `\`)
	headsMargin := cells.has(func(col int) bool {
		isBeside := col > edge || col == edge && startsTable && below.filled(edge-1) && (cells.filled(edge-1) || numbers.isRun() || numbers.arePostcodes())
		return isBeside && cells.word(col).Exactly(words.Amount|words.Total) && (below.numeric(col) || col > edge && below.word(edge).Is(words.Amount))
	})
	switch {
	case headsMargin, startsTable && edge < r.cols[0] && len(numbers.along) > 3 && numbers.isRun() && numbers.approx(r.cols[0]) == 0:
		return true
	case corner.Is(words.Amount|words.Total) && !corner.Is(words.LaneCapacity) && corner.Tier == 0, !below.filled(edge) && !isKey(corner):
		return false
	case !cells.filled(edge) && cells.word(edge-1).Is(words.Amount):
		return false
	case isKey(corner) || isCrossed:
		return startsTable && (isCrossed || below.word(edge).Is(words.Amount) || below.numeric(edge) || numbers.isRun() || numbers.arePostcodes())
	case !startsTable || cells.has(func(col int) bool { return col > edge && cells.isText(col) && !below.numeric(col) }):
		return false
	case !cells.filled(edge):
		// Under an empty corner, numbers may be a first row whose first lane is closed, or a margin.
		return !below.numeric(edge) || cells.has(func(col int) bool { return col > edge && cells.isText(col) }) || numbers.isRun() || r.column(edge).over([]int{next, next + 1, next + 2}).isRun() || numbers.arePostcodes() && below.over([]int{edge}).arePostcodes()
	case corner.Exact && corner.Known() || words.IsExtra(cells.name(edge)):
		return !below.word(edge).Exactly(words.Aside) && (len(numbers.along) > 1 || below.numeric(edge))
	}
	return numbers.isNumbering() && below.numeric(edge)
}
