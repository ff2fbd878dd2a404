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
	if !complete && r.namesAreNumbers(first) {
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

// namesAreNumbers reports whether the first row with numbers is a header all the same.
func (r region) namesAreNumbers(first int) bool {
	if first == len(r.rows)-1 || len(r.cols) < 2 {
		return false
	}
	cells, below, edge := r.row(r.rows[first]), r.row(r.rows[first+1]), r.column(r.cols[0])
	if slices.ContainsFunc(r.cols[1:], func(col int) bool {
		return cells.word(col).Exactly(words.Supply|words.Demand|words.Capacity|words.Total) && below.numeric(col)
	}) {
		return true
	}
	corner, headings := cells.word(r.cols[0]), cells.over(filter(cells.along, func(col int) bool { return col != r.cols[0] && cells.numeric(col) }))
	switch next := r.rows[first+1]; {
	case cells.numeric(r.cols[0]) || corner.Is(words.Aside&^words.Flow):
		return false
	case corner.Exact && corner.Known() && headings.isNumbering() && len(headings.along) > 2:
		return true
	case !edge.filled(next):
		return isKey(corner) && len(headings.along) > 1
	case !cells.filled(r.cols[0]):
		// Under an empty corner, numbers may be a first row whose first lane is closed.
		bothNumbered := headings.isNumbering() && edge.approx(next) <= 1
		return !edge.numeric(next) || bothNumbered || cells.has(cells.isText)
	case corner.Exact && corner.Known() || strings.ContainsAny(cells.name(r.cols[0]), `\`):
		return len(headings.along) > 1 && !edge.word(next).Exact
	default:
		return headings.isNumbering() && edge.numeric(next)
	}
}
