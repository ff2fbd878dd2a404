package datatable

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// Workbook is a report as an XLSX file for people to read: a first sheet with the title and the
// facts, and then a sheet for each table, which is named by its Name or else its Title.
type Workbook struct {
	Title  string
	Facts  []Fact
	Sheets []Table
}

// Fact is a line of a workbook's first sheet.
type Fact struct {
	Label string
	Value Cell
}

// Write writes the workbook. It stops with ctx's error soon after ctx ends.
func (b Workbook) Write(ctx context.Context, w io.Writer) error {
	return b.WriteAfter(ctx, w, spreadsheet.Table{Name: "Summary", Rows: slices.Values([][]spreadsheet.Cell(nil))})
}

// WriteAfter adds the workbook to sheets whose cells must keep their places. The title and the
// facts go below the rows of the first.
func (b Workbook) WriteAfter(ctx context.Context, w io.Writer, first spreadsheet.Table, others ...spreadsheet.Table) error {
	first.Rows = slices.Values(b.appendFacts(collectRows(first)))
	sheets := append([]spreadsheet.Table{first}, others...)
	for _, t := range b.Sheets {
		sheet := t.sheet()
		if sheet.HeadingRow+t.Len+len(t.Footer) > spreadsheet.MaxRows || len(t.Columns) > spreadsheet.MaxColumns {
			return fault.New(fault.TooLarge, "the table %q, with %s and %s, is too large for a workbook",
				t.Title, numfmt.Count(t.Len, "row"), numfmt.Count(len(t.Columns), "column"))
		}
		sheets = append(sheets, sheet)
	}
	for i := range sheets {
		sheets[i].PageHeader = printable(b.Title)
	}
	err := spreadsheet.WriteXLSX(ctx, w, sheets...)
	if errors.Is(err, spreadsheet.ErrTextTooLong) {
		return fault.Mark(fault.TooLarge, spreadsheet.ErrTextTooLong)
	}
	return err
}

func collectRows(sheet spreadsheet.Table) (rows [][]spreadsheet.Cell) {
	for row := range sheet.Rows {
		rows = append(rows, slices.Clone(row))
	}
	return rows
}

func (b Workbook) appendFacts(rows [][]spreadsheet.Cell) [][]spreadsheet.Cell {
	if len(rows) > 0 {
		rows = append(rows, nil)
	}
	rows = append(rows, textRow(b.Title, spreadsheet.Title))
	for _, fact := range b.Facts {
		label := spreadsheet.Text(fact.Label).Styled(spreadsheet.Style{Bold: true, Layout: spreadsheet.Wrapped})
		rows = append(rows, []spreadsheet.Cell{label, fact.Value.styled(spreadsheet.Style{Layout: spreadsheet.Wrapped})})
	}
	return rows
}

func textRow(text string, layout spreadsheet.Layout) []spreadsheet.Cell {
	return []spreadsheet.Cell{spreadsheet.Text(shortened(text)).Styled(spreadsheet.Style{Layout: layout})}
}

// sheet has the table's title and note above its headings.
func (t Table) sheet() spreadsheet.Table {
	top := [][]spreadsheet.Cell{textRow(t.Title, spreadsheet.Title)}
	for _, line := range brokenIntoLines(t.Note) {
		top = append(top, textRow(line, spreadsheet.Note))
	}
	headings := make([]spreadsheet.Cell, len(t.Columns))
	for i, column := range t.Columns {
		headings[i] = spreadsheet.Text(column.headingWithUnit()).Styled(column.style(true))
	}
	top = append(top, nil, headings)
	styled := func(cells []Cell, bold bool) []spreadsheet.Cell {
		row := make([]spreadsheet.Cell, len(cells))
		for i, cell := range cells {
			row[i] = cell.styled(t.Columns[i].style(bold))
		}
		return row
	}
	rows := func(yield func([]spreadsheet.Cell) bool) {
		more := true
		for k := 0; more && k < len(top); k++ {
			more = yield(top[k])
		}
		for k := 0; more && k < t.Len; k++ {
			more = yield(styled(t.Row(k), false))
		}
		for k := 0; more && k < len(t.Footer); k++ {
			more = yield(styled(t.Footer[k], true))
		}
	}
	return spreadsheet.Table{Name: numfmt.Capitalised(cmp.Or(t.Name, t.Title)), Rows: rows, HeadingRow: len(top)}
}

// brokenIntoLines keeps a note within a screen and a page, as a cell that runs on does not wrap.
func brokenIntoLines(note string) (lines []string) {
	const longest = 90
	for paragraph := range strings.Lines(note) {
		for k, word := range strings.Fields(paragraph) {
			if last := len(lines) - 1; k > 0 && len(lines[last])+len(word) < longest {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
	}
	return lines
}

func (c Column) style(bold bool) spreadsheet.Style {
	if c.Numeric {
		return spreadsheet.Style{Bold: bold, Layout: spreadsheet.Right}
	}
	return spreadsheet.Style{Bold: bold}
}

// styled adds what the cell itself says to the style of its place.
func (c Cell) styled(style spreadsheet.Style) spreadsheet.Cell {
	style.Bold, style.Warning = style.Bold || c.Best, c.Warning
	if c.Number != nil {
		style.Format = string(cmp.Or(c.Format, QuantityFormat(c.Number.Places())))
	}
	c.Text = shortened(c.Text)
	return c.value().Styled(style)
}

// shortened keeps a name from before there were limits, or a very long list, from making the whole report impossible.
func shortened(text string) string {
	const longest = 16_000 // A cell holds 32,767 UTF-16 units, and a character may take two.
	if utf8.RuneCountInString(text) <= longest {
		return text
	}
	return string([]rune(text)[:longest]) + "… (too long for a cell)"
}
