package view

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/a-h/templ"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// sheetDrawing is a sheet's cells with its marks laid over them.
type sheetDrawing struct {
	format.Sheet
	width int
	// marks has for each cell the mark that holds there, or nil.
	marks [][]*format.Mark
}

// The most that a [format.Sheet] has of a sheet.
const mostDrawnRows, mostDrawnColumns = 40, 26

func drawSheet(sheet format.Sheet) sheetDrawing {
	d := sheetDrawing{Sheet: sheet, marks: make([][]*format.Mark, len(sheet.Cells))}
	for _, row := range sheet.Cells {
		d.width = max(d.width, len(row))
	}
	for row := range d.marks {
		d.marks[row] = make([]*format.Mark, d.width)
	}
	for i, mark := range sheet.Marks {
		for row := max(mark.Row, 0); row < min(mark.Row+mark.Rows, len(d.marks)); row++ {
			for col := max(mark.Column, 0); col < min(mark.Column+mark.Columns, d.width); col++ {
				d.marks[row][col] = &sheet.Marks[i]
			}
		}
	}
	return d
}

// mayGoOn reports whether the sheet may have more cells than are drawn.
func (d sheetDrawing) mayGoOn() bool {
	return len(d.Cells) >= mostDrawnRows || d.width >= mostDrawnColumns
}

func (d sheetDrawing) lastCell() string {
	return columnLetter(d.width-1) + numfmt.Int(len(d.Cells))
}

func columnLetter(col int) string { return string(rune('A' + col)) }

// textAt returns a cell's text, which is empty beyond the sheet's glimpse.
func textAt(sheet format.Sheet, row, col int) string {
	if row < 0 || row >= len(sheet.Cells) || col >= len(sheet.Cells[row]) {
		return ""
	}
	return sheet.Cells[row][col]
}

// needsALook reports whether some of a sheet's numbers were left out or not understood.
func needsALook(sheet format.Sheet) bool {
	return slices.ContainsFunc(sheet.Marks, func(mark format.Mark) bool {
		return mark.Use == format.UseIgnored || mark.Use == format.UseUnexplained
	})
}

// attributes returns a cell's classes for sheet.css and, if it is marked, its meaning.
func (d sheetDrawing) attributes(row, col int) templ.Attributes {
	var classes []string
	attributes := templ.Attributes{}
	if looksLikeNumber(textAt(d.Sheet, row, col)) {
		classes = append(classes, "num")
	}
	if mark := d.marks[row][col]; mark != nil {
		attributes["title"] = markInWords(*mark)
		classes = append(classes, "use-"+string(mark.Use))
		for _, side := range cellSides {
			if !d.isMarkedAlike(row+side.down, col+side.across, mark) {
				classes = append(classes, side.class)
			}
		}
	} else if d.spills(row, col) {
		classes = append(classes, "spills")
	}
	if classes != nil {
		attributes["class"] = strings.Join(classes, " ")
	}
	return attributes
}

// spills reports whether a text, such as a title, has room to run over the empty cells to
// its right, and so need not widen its column.
func (d sheetDrawing) spills(row, col int) bool {
	const lettersPerCell = 7
	text := textAt(d.Sheet, row, col)
	last := col + utf8.RuneCountInString(text)/lettersPerCell
	for next := col + 1; next <= last; next++ {
		if next >= d.width || textAt(d.Sheet, row, next) != "" || d.marks[row][next] != nil {
			return false
		}
	}
	return last > col && !looksLikeNumber(text)
}

var cellSides = []struct {
	class        string
	down, across int
}{{"edge-top", -1, 0}, {"edge-right", 0, 1}, {"edge-bottom", 1, 0}, {"edge-left", 0, -1}}

// isMarkedAlike reports whether a cell shares an outline with its neighbour that has this
// mark. The outline stays open where the mark runs on beyond the drawing.
func (d sheetDrawing) isMarkedAlike(row, col int, mark *format.Mark) bool {
	switch {
	case row < 0 || col < 0:
		return false
	case row >= len(d.marks) || col >= d.width:
		return row < mark.Row+mark.Rows && col < mark.Column+mark.Columns
	}
	other := d.marks[row][col]
	return other != nil && other.Use == mark.Use && other.Meaning == mark.Meaning
}

// looksLikeNumber only aligns a cell, so it need not agree with the reader.
func looksLikeNumber(text string) bool {
	return strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789.,+-−%$€£ ") == ""
}
