package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// region is a part of a sheet, without its empty rows and columns.
type region struct {
	sheet      *worksheet.Sheet
	rows, cols []int
}

// maxDepth bounds how often cuts across and cuts down may alternate.
const maxDepth = 6

func wholeSheet(sheet *worksheet.Sheet) region {
	rows, cols := sheet.Size()
	return region{sheet, span(0, rows-1), span(0, cols-1)}.trimmed()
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

// split cuts the region into its tables, in reading order.
func (r region) split(depth int) []region {
	if len(r.rows) == 0 {
		return nil
	}
	parts := r.bands()
	if len(parts) == 1 {
		parts = r.sideBySide()
	}
	if len(parts) == 1 || depth == 0 {
		return []region{r}
	}
	var tables []region
	for _, part := range parts {
		tables = append(tables, part.trimmed().split(depth-1)...)
	}
	return tables
}

// bands cuts the region wherever a header or a caption follows numbers. An empty row
// alone is no boundary.
func (r region) bands() []region {
	var bands []region
	start, previous := 0, none
	for i, row := range r.rows {
		if !r.hasNumber(row) {
			continue
		}
		if previous != none {
			if cut, found := r.boundary(previous, i); found {
				bands, start = append(bands, region{r.sheet, r.rows[start:cut], r.cols}), cut
			}
		}
		previous = i
	}
	return append(bands, region{r.sheet, r.rows[start:], r.cols})
}

// boundary looks between two rows of numbers for the start of a table, which takes
// along the text just above it. All three are indices into rows.
func (r region) boundary(previous, next int) (cut int, found bool) {
	if next == previous+1 && (r.isMarginPair(next) || r.isMarginPair(previous-1)) {
		return next, true
	}
	lastGap := none
	for i := previous + 1; i <= next; i++ {
		if r.rows[i] > r.rows[i-1]+1 {
			lastGap = i
		}
		apart := lastGap != none
		startsWithText := i < next && (r.isCaption(r.rows[i], apart) || r.isHeader(r.rows[i], r.rows[next], apart))
		startsWithNumbers := i == next && r.isNumberedHeader(i, apart || next > previous+1)
		if startsWithText || startsWithNumbers {
			if apart {
				return lastGap, true
			}
			return i, true
		}
	}
	return 0, false
}

// isMarginPair reports whether the row at an index and the next are a row of supplies
// and one of demands. Both cannot be margins of one matrix, so they stand alone.
func (r region) isMarginPair(i int) bool {
	if i < 0 || i+1 >= len(r.rows) {
		return false
	}
	labels := r.column(r.cols[0])
	a, b := labels.word(r.rows[i]), labels.word(r.rows[i+1])
	differ := a.Roles != b.Roles && a.Roles != 0 && b.Roles != 0
	coverBothSides := a.Roles|b.Roles == words.Supply|words.Demand
	return a.Exact && b.Exact && differ && coverBothSides
}

func (r region) isCaption(row int, apart bool) bool {
	cells := r.row(row)
	first := r.sheet.Word(cells.cell(cells.along[slices.IndexFunc(cells.along, cells.filled)]))
	alone := count(cells.along, cells.filled) == 1
	// Without a gap above it, such as "Supply 2" is the name of a row.
	namesContents := first.Is(words.Amount|words.Price|words.Flow) && (apart || !first.Named)
	return first.Exactly(words.LaneCapacity) || alone && namesContents
}

// isHeader tells a header from a row of a table that has text in place of its numbers.
func (r region) isHeader(row, below int, apart bool) bool {
	cells, numbers := r.row(row), r.row(below)
	over := filter(cells.along, func(col int) bool { return numbers.numeric(col) && cells.kind(col) >= worksheet.Marker })
	texts := filter(over, func(col int) bool { return cells.kind(col) == worksheet.Text })
	known := cells.has(func(col int) bool { return cells.word(col).Exact && cells.word(col).Known() })
	labelsNumbers := slices.ContainsFunc(texts, func(col int) bool { return cells.word(col).Exactly(words.Aside | words.Price) })
	if labelsNumbers || len(texts) > 0 && apart && known {
		return true
	}
	cornerless := !cells.filled(r.cols[0]) && numbers.filled(r.cols[0])
	if cornerless || known {
		texts = filter(over, func(col int) bool { return cells.kind(col) != worksheet.Sign })
	}
	// Headings differ from each other, unlike "n/a" in each cell.
	distinct := len(texts) > 1 && cells.cell(texts[0]) != cells.cell(texts[1])
	unlikeRow := apart || known || !cells.filled(r.cols[0])
	return distinct && unlikeRow
}

// isNumberedHeader reports whether a row with numbers starts a table.
func (r region) isNumberedHeader(i int, apart bool) bool {
	if i == len(r.rows)-1 || !apart {
		return false
	}
	cells, below := r.row(r.rows[i]), r.row(r.rows[i+1])
	first := slices.IndexFunc(cells.along, cells.numeric)
	corner := cells.word(cells.along[slices.IndexFunc(cells.along, cells.filled)])
	numbers := cells.over(filter(cells.along, cells.numeric))
	switch {
	case corner.Exactly(words.LaneCapacity | words.Flow | words.Price):
		return true
	case slices.ContainsFunc(cells.along[first:], func(col int) bool {
		return cells.word(col).Exactly(words.Supply|words.Demand|words.Total) && below.numeric(col)
	}):
		return true
	case first == 0 || !below.filled(cells.along[first-1]) || corner.Is(words.Aside):
		return false
	}
	hasCorner := corner.Exact && corner.Known() || !cells.filled(cells.along[first-1])
	return hasCorner && numbers.isNumbering()
}

// sideBySide cuts the region at the empty columns that have a table on either side.
func (r region) sideBySide() []region {
	var parts []region
	for start, end := 0, 1; end <= len(r.cols); end++ {
		if end < len(r.cols) && r.cols[end] == r.cols[end-1]+1 {
			continue
		}
		part := region{r.sheet, r.rows, r.cols[start:end]}
		if last := len(parts) - 1; last >= 0 && (last >= maxTables || parts[last].continuedBy(part)) {
			parts[last].cols = r.cols[start-len(parts[last].cols) : end]
		} else {
			parts = append(parts, part)
		}
		start = end
	}
	return parts
}

// continuedBy reports whether the columns to the right of a gap are more of the same table.
func (r region) continuedBy(right region) bool {
	r.rows = sample(r.rows)
	r.cols, right.rows = sample(r.cols), r.rows
	leftRows, rightRows := filter(r.rows, r.hasNumber), filter(r.rows, right.hasNumber)
	edge := right.column(right.cols[0])
	switch {
	case len(leftRows) == 0:
		return 2*count(rightRows, r.column(r.cols[len(r.cols)-1]).filled) > len(rightRows)
	case len(rightRows) == 0:
		return 2*count(leftRows, edge.filled) > len(leftRows)
	case 2*count(rightRows, func(row int) bool { return edge.kind(row) == worksheet.Text }) > len(rightRows):
		return false // it has names of its own
	}
	if top := slices.IndexFunc(r.rows, edge.filled); top >= 0 && edge.kind(r.rows[top]) == worksheet.Text {
		heading, header := edge.word(r.rows[top]), r.row(r.rows[top])
		repeatsHeading := header.has(func(col int) bool { return header.cell(col) == edge.cell(r.rows[top]) })
		headsNames := heading.Tier != 0 && heading.Exact && len(right.cols) > 1
		if repeatsHeading || headsNames {
			return false
		}
		// Such as Supply, level with the header, is a margin that was set apart.
		headsValues := heading.Exactly(words.Amount|words.Price) && !heading.Is(words.Total)
		inHeader := header.has(header.filled) && r.rows[top] < leftRows[0]
		if headsValues && inHeader {
			return true
		}
	}
	shared := count(rightRows, r.hasNumber)
	return shared == len(rightRows) && shared >= len(leftRows)-1
}
