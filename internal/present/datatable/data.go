package datatable

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// The formats for programs and spreadsheets give numbers in full, and put their unit
// in the heading.

func (c Column) headingWithUnit() string {
	if c.Unit == "" {
		return c.Heading
	}
	return c.Heading + " (" + c.Unit + ")"
}

func writeCSV(w io.Writer, tables ...Table) error { return spreadsheet.WriteCSV(w, sheets(tables)...) }

func writeXLSX(ctx context.Context, w io.Writer, tables ...Table) error {
	return spreadsheet.WriteXLSX(ctx, w, sheets(tables)...)
}

func sheets(tables []Table) []spreadsheet.Table {
	sheets := make([]spreadsheet.Table, len(tables))
	for i, t := range tables {
		var headings []spreadsheet.Cell
		for _, column := range t.Columns {
			headings = append(headings, spreadsheet.Heading(column.headingWithUnit()))
		}
		rows := [][]spreadsheet.Cell{headings}
		for _, cells := range t.rowsAndFooter() {
			row := make([]spreadsheet.Cell, len(cells))
			for at, cell := range cells {
				row[at] = cell.value()
			}
			rows = append(rows, row)
		}
		sheets[i] = spreadsheet.Table{Name: t.Name, Rows: slices.Values(rows)}
	}
	return sheets
}

func (c Cell) value() spreadsheet.Cell {
	switch {
	case c.Number != nil:
		return spreadsheet.Number(*c.Number)
	case c.Text == NoValue:
		return spreadsheet.Cell{}
	default:
		return spreadsheet.Text(c.Text)
	}
}

// MarshalJSON writes the cell's number, its text, or null.
func (c Cell) MarshalJSON() ([]byte, error) {
	switch {
	case c.Number != nil:
		return c.Number.MarshalJSON()
	case c.Text == "" || c.Text == NoValue:
		return []byte("null"), nil
	default:
		return json.Marshal(c.Text)
	}
}

// writeJSON writes each table as an object on a line of its own.
func writeJSON(w io.Writer, tables ...Table) error {
	for _, t := range tables {
		var columns []string
		for _, column := range t.Columns {
			columns = append(columns, column.headingWithUnit())
		}
		err := json.NewEncoder(w).Encode(struct {
			Name    string   `json:"name"`
			Title   string   `json:"title"`
			Columns []string `json:"columns"`
			Rows    [][]Cell `json:"rows"`
			Footer  [][]Cell `json:"footer,omitempty"`
		}{t.Name, t.Title, columns, slices.AppendSeq([][]Cell{}, t.Rows()), t.Footer})
		if err != nil {
			return err
		}
	}
	return nil
}
