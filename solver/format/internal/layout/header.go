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
		if cells := r.row(row); startsWrittenMatrix(r.sheet, row) || cells.word(r.cols[0]).Exactly(words.LaneCapacity) && r.countFilled(row) > 1 {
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

// numberedRow is a row with numbers that may be a header all the same, and the row below it.
type numberedRow struct {
	cells, below, numbers strip
	// edge is the column before the numbers, where a header has its corner.
	edge   int
	corner words.Word
}

// isNumberedHeader reports whether a row's numbers are names, by what stands beside them and in the
// next row. Within a table, only the heading of a margin shows that.
func (r region) isNumberedHeader(row, next int, startsTable bool) bool {
	if startsWrittenMatrix(r.sheet, row) {
		return true
	}
	h := numberedRow{cells: r.row(row), below: r.row(next)}
	h.numbers = h.cells.over(filter(sample(h.cells.along), h.cells.numeric))
	if len(h.numbers.along) == 0 || !h.numbers.areCodes() || !h.below.has(h.below.mayBeCost) {
		return false
	}
	for h.edge = h.numbers.along[0] - 1; h.edge > r.cols[0] && !h.cells.filled(h.edge) && !h.below.filled(h.edge); {
		h.edge--
	}
	h.corner = h.cells.word(h.edge)
	if h.headsMargin(startsTable) {
		return true
	}
	const fewestCounted = 4 // fewer may be costs of 0, 1, 2
	isCount := h.edge < r.cols[0] && len(h.numbers.along) >= fewestCounted && h.numbers.isRun() && h.numbers.approx(r.cols[0]) == 0
	return startsTable && (isCount || h.hasCorner())
}

// headsMargin reports whether a word such as Supply stands beside the numbers, over a column of its own.
func (h numberedRow) headsMargin(startsTable bool) bool {
	isMargin := func(col int) bool { return h.cells.word(col).Exactly(words.Amount | words.Total) }
	followsNames := h.below.filled(h.edge-1) && (h.cells.filled(h.edge-1) || h.numbers.areSerial())
	if startsTable && followsNames && isMargin(h.edge) && h.below.numeric(h.edge) {
		return true
	}
	return h.cells.has(func(col int) bool {
		return col > h.edge && isMargin(col) && (h.below.numeric(col) || h.below.word(h.edge).Is(words.Amount))
	})
}

// hasCorner reports whether what comes before the numbers is a table's corner, and not a row's name.
func (h numberedRow) hasCorner() bool {
	text, beneath := h.cells.name(h.edge), h.below.word(h.edge)
	isCrossed := strings.Contains(text, `\`) || strings.Contains(text, "/") && h.corner.Tier != 0
	isMarginLabel := h.corner.Is(words.Amount|words.Total) && !h.corner.Is(words.LaneCapacity) && h.corner.Tier == 0 ||
		text == "" && h.cells.word(h.edge-1).Is(words.Amount)
	hasText := func(overNumber bool) bool {
		return h.cells.has(func(col int) bool { return col > h.edge && h.cells.isText(col) && h.below.numeric(col) == overNumber })
	}
	switch {
	case isMarginLabel || !h.below.filled(h.edge) && !isKey(h.corner):
		return false
	case isKey(h.corner) || isCrossed:
		return isCrossed || beneath.Is(words.Amount) || h.below.numeric(h.edge) || h.numbers.areSerial()
	case hasText(false):
		return false
	case text == "":
		// Under an empty corner, numbers may be a first row whose first lane is closed, or a margin.
		return !h.below.numeric(h.edge) || hasText(true) || h.numbersBothSides()
	case h.corner.Exact && h.corner.Known() || words.IsExtra(text):
		return !beneath.Exactly(words.Aside) && (len(h.numbers.along) > 1 || h.below.numeric(h.edge))
	}
	return h.numbers.isNumbering() && h.below.numeric(h.edge)
}

func (h numberedRow) numbersBothSides() bool {
	next := h.below.across
	down := strip{h.below.sheet, true, h.edge, []int{next, next + 1, next + 2}}
	return h.numbers.isRun() || down.isRun() || h.numbers.arePostcodes() && down.over(down.along[:1]).arePostcodes()
}
