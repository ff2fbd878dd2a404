package layout

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// region is a part of a sheet, without its empty rows and columns.
type region struct {
	sheet      *worksheet.Sheet
	rows, cols []int
	// outerTitle is a text above it and to its left, if there is one.
	outerTitle worksheet.Cell
}

// row returns a row's cells, as far as it goes.
func (r region) row(row int) strip {
	end, _ := slices.BinarySearch(r.cols, r.sheet.Row(row).Len())
	return strip{r.sheet, false, row, r.cols[:end]}
}

func (r region) column(col int) strip { return strip{r.sheet, true, col, r.rows} }

func (r region) hasNumber(row int) bool {
	cells := r.row(row)
	return cells.has(cells.numeric)
}

func (r region) trimmed() region {
	hasFullColumn := func(skim worksheet.Skim) bool {
		return slices.ContainsFunc(sample(r.cols), func(col int) bool { return isFull(skim.Column(col)) })
	}
	r.rows = r.sheet.Skimmer(hasFullColumn).Keep(r.rows, func(row int) bool { return r.firstCell(row) != none })
	// Row by row, as that is how the cells lie in memory.
	empty := slices.Clone(r.cols)
	for i := 0; i < len(r.rows) && len(empty) > 0; i++ {
		if cells := r.sheet.Row(r.rows[i]); empty[0] < cells.Len() {
			end, _ := slices.BinarySearch(empty, cells.Len())
			left := slices.DeleteFunc(empty[:end], func(col int) bool { return cells.At(col) != 0 })
			if len(left) < end {
				empty = append(left, empty[end:]...)
			}
		}
	}
	r.cols = filter(r.cols, func(col int) bool { _, isEmpty := slices.BinarySearch(empty, col); return !isEmpty })
	return r
}

// firstCell returns the first filled cell of a row, or none.
func (r region) firstCell(row int) int {
	cells := r.row(row)
	if at := slices.IndexFunc(cells.along, cells.filled); at >= 0 {
		return cells.along[at]
	}
	return none
}

func (r region) countFilled(row int) int {
	cells := r.row(row)
	return count(cells.along, cells.filled)
}

// isMarginPair reports whether two rows are one of supplies and one of demands. Both cannot be
// margins of one matrix, so they stand alone.
func (r region) isMarginPair(upper, lower int) bool {
	a, b := r.row(upper).word(r.firstCell(upper)), r.row(lower).word(r.firstCell(lower))
	isSide := func(w words.Word) bool { return w.Exact && (w.Roles == words.Supply || w.Roles == words.Demand) }
	return isSide(a) && isSide(b) && a.Roles != b.Roles && r.hasNumber(upper) && r.hasNumber(lower)
}

// captionIn returns what a row says of the table below it, if it is a caption.
func (r region) captionIn(row int, apart bool) (said words.Word, isCaption bool) {
	cell := r.sheet.At(row, r.firstCell(row))
	said, text := r.sheet.Word(cell), r.sheet.Text(cell)
	switch {
	case said.Exactly(words.LaneCapacity):
		return said, true
	case r.countFilled(row) > 1:
		return said, false
	case apart && words.IsExtra(text):
		return words.Word{Roles: words.Capacity}, true
	case said.Is(words.Amount | words.Price | words.Flow):
		// Without a gap above it, such as "Supply 2" is the name of a row.
		return said, apart || !said.Named
	}
	if _, certainty := words.MeasureIn(text); apart && certainty == words.UsualMeasure {
		return words.Word{Roles: words.Effort}, true
	}
	return words.Word{Roles: words.Name}, strings.HasSuffix(text, ":")
}

// isHeader tells a header from a row of a table that has text in place of its numbers.
func (r region) isHeader(row, next int, apart bool) bool {
	cells, below := r.row(row), r.row(next)
	if cells.has(func(col int) bool { return cells.kind(col) == worksheet.Sign }) {
		return false
	}
	over := filter(cells.along, func(col int) bool { return below.numeric(col) && (cells.isText(col) || cells.isMarker(col)) })
	texts, numbers, isLone := filter(over, cells.isText), count(below.along, below.numeric), r.countFilled(row) == 1
	hasKnownWord := cells.has(func(col int) bool { return cells.word(col).Exact && cells.word(col).Known() })
	lacksCorner := r.firstCell(row) > r.firstCell(next) && below.has(below.isText)
	// Headings differ from each other, unlike "n/a" in each cell.
	differ := func(cols []int) bool { return len(cols) > 1 && cells.cell(cols[0]) != cells.cell(cols[1]) }
	switch {
	case apart && startsWrittenMatrix(r.sheet, row):
		return true
	case slices.ContainsFunc(texts, func(col int) bool { return cells.word(col).Exactly(words.Aside | words.Price) }):
		return !isLone || apart || numbers <= 2
	case lacksCorner:
		return apart && len(over) > 0 || differ(over) || len(texts) == 1 && numbers == 1
	case hasKnownWord:
		return apart && !isLone && len(texts) > 0 || differ(over)
	}
	return apart && differ(texts)
}
