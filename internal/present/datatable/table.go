// Package datatable is one model of a table, from which come a page's HTML and the
// table as text, CSV, XLSX, LaTeX and JSON.
package datatable

import (
	"context"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Table makes its rows when asked, so that a page pays only for those that it shows.
type Table struct {
	// Name is one word, for URLs, files and sheets.
	Name  string
	Title string
	// Note says how to read the table.
	Note    string
	Columns []Column
	Len     int
	Row     func(index int) []Cell
	// Footer sums the rows up.
	Footer [][]Cell
}

// Column describes a table's column.
type Column struct {
	Heading string
	Numeric bool
	// Pinned keeps a last column in sight while a narrow screen scrolls the others.
	Pinned bool
	// Unit is that of the cells' Numbers, whose Text names it anyway.
	Unit string
	// Colour is set if the column stands for a method.
	Colour string
}

// Cell is a value both as people read it and as programs do.
type Cell struct {
	Text string
	// Number is nil if the cell is only text.
	Number *decimal.Decimal
	// Format is how a [Workbook] shows the Number. Without one, it has every digit.
	Format NumberFormat
	// Best marks a winner.
	Best bool
	// Warning marks bad news, such as unmet demand. The words must say so without it.
	Warning bool
	Link    string
	// Colour is set if the cell stands for a method.
	Colour string
}

// NoValue is the text of a figure that does not exist. Spreadsheets get an empty cell.
const NoValue = "–"

// Slice returns the table with at most limit rows, from the given one on.
func (t Table) Slice(offset, limit int) Table {
	row := t.Row
	t.Len = max(0, min(limit, t.Len-offset))
	t.Row = func(index int) []Cell { return row(offset + index) }
	return t
}

// Rows yields the rows, without the footer.
func (t Table) Rows() iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		for i := range t.Len {
			if !yield(t.Row(i)) {
				return
			}
		}
	}
}

func (t Table) rowsAndFooter() [][]Cell { return append(slices.Collect(t.Rows()), t.Footer...) }

// Format is a way to write tables.
type Format struct {
	// Name is also its files' extension.
	Name      string
	Label     string
	MediaType string
	Write     func(ctx context.Context, w io.Writer, tables ...Table) error
}

// Formats lists them all.
var Formats = []Format{
	{"csv", "CSV", "text/csv; charset=utf-8", streaming(writeCSV)},
	{"xlsx", "XLSX", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", writeXLSX},
	{"tex", "LaTeX", "application/x-tex", streaming(writeLaTeX)},
	{"txt", "Text", "text/plain; charset=utf-8", streaming(WriteText)},
	{"json", "JSON", "application/json", streaming(writeJSON)},
}

// streaming is for a format that is written as it is made, and so stops when its writer fails.
func streaming(write func(io.Writer, ...Table) error) func(context.Context, io.Writer, ...Table) error {
	return func(_ context.Context, w io.Writer, tables ...Table) error { return write(w, tables...) }
}

// FindFormat returns the format with the given name.
func FindFormat(name string) (Format, error) {
	at := slices.IndexFunc(Formats, func(f Format) bool { return f.Name == name })
	if at < 0 {
		return Format{}, fmt.Errorf("there is no format %q; the formats are: csv, xlsx, tex, txt, json", name)
	}
	return Formats[at], nil
}
