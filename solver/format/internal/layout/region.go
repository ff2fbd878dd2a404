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
	r.rows = filter(r.rows, func(row int) bool { cells := r.row(row); return cells.has(cells.filled) })
	// Row by row, as that is how the cells lie in memory.
	empty := slices.Clone(r.cols)
	for _, row := range r.rows {
		if cells := r.sheet.Row(row); len(empty) > 0 && empty[0] < cells.Len() {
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

// isMarginPair reports whether two rows are one of supplies and one of demands. Both cannot be
// margins of one matrix, so they stand alone.
func (r region) isMarginPair(upper, lower int) bool {
	a, b := r.row(upper).word(r.firstCell(upper)), r.row(lower).word(r.firstCell(lower))
	return r.hasNumber(upper) && r.hasNumber(lower) && a.Exact && b.Exact && a.Roles != 0 && b.Roles != 0 && a.Roles != b.Roles && a.Roles|b.Roles == words.Supply|words.Demand
}

// captionIn returns what a row says of the table below it, if it is a caption.
func (r region) captionIn(row int, apart bool) (said words.Word, isCaption bool) {
	cells := r.row(row)
	first := r.sheet.Word(cells.cell(r.firstCell(row)))
	// Without a gap above it, such as "Supply 2" is the name of a row.
	if words.IsExtra(cells.name(r.firstCell(row))) && apart {
		first.Roles |= words.Capacity
	}
	if strings.HasSuffix(cells.name(r.firstCell(row)), ":") && !first.Is(words.Amount|words.Price|words.Flow) {
		return words.Word{Roles: words.Name}, count(cells.along, cells.filled) == 1
	}
	namesContents := first.Is(words.Amount|words.Price|words.Flow) && (apart || !first.Named)
	return first, first.Exactly(words.LaneCapacity) || namesContents && count(cells.along, cells.filled) == 1
}

// isHeader tells a header from a row of a table that has text in place of its numbers.
func (r region) isHeader(row, below int, apart bool) bool {
	cells, numbers := r.row(row), r.row(below)
	over := filter(cells.along, func(col int) bool { return numbers.numeric(col) && (cells.isText(col) || cells.isMarker(col)) })
	texts := filter(over, cells.isText)
	known := cells.has(func(col int) bool { return cells.word(col).Exact && cells.word(col).Known() })
	cornerless := r.firstCell(row) > r.firstCell(below) && numbers.has(numbers.isText)
	switch isLone := count(cells.along, cells.filled) == 1; {
	case cells.has(func(col int) bool { return cells.kind(col) == worksheet.Sign }):
		return false
	case slices.ContainsFunc(texts, func(col int) bool { return cells.word(col).Exactly(words.Aside | words.Price) }):
		return !isLone || apart || 2 >= count(numbers.along, numbers.numeric)
	case apart && (known || cornerless) && len(over) > 0 && (!isLone || cornerless):
		return len(texts) > 0 || cornerless || len(over) > 1 && cells.cell(over[0]) != cells.cell(over[1])
	case cornerless || known:
		texts = over
	}
	// Headings differ from each other, unlike "n/a" in each cell.
	distinct := len(texts) > 1 && cells.cell(texts[0]) != cells.cell(texts[1])
	return distinct && (apart || known || cornerless) || cornerless && len(texts) == 1 && cells.isText(texts[0]) && count(numbers.along, numbers.numeric) == 1
}
