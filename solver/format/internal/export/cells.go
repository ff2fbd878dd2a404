package export

import (
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// headings returns a row of headings.
func headings(texts ...string) []spreadsheet.Cell {
	row := make([]spreadsheet.Cell, len(texts))
	for i, text := range texts {
		row[i] = spreadsheet.Heading(text)
	}
	return row
}

func countCell(n int64) spreadsheet.Cell { return spreadsheet.Number(decimal.FromInt(n)) }

// floatCell returns a cell with a measurement, or an empty one if that is not finite.
func floatCell(f float64) spreadsheet.Cell {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return spreadsheet.Cell{}
	}
	return spreadsheet.Number(decimal.MustParse(strconv.FormatFloat(f, 'e', -1, 64)))
}

func optionalNumber(value *decimal.Decimal) spreadsheet.Cell {
	if value == nil {
		return spreadsheet.Cell{}
	}
	return spreadsheet.Number(*value)
}

func optionalText(text string) spreadsheet.Cell {
	if text == "" {
		return spreadsheet.Cell{}
	}
	return spreadsheet.Text(text)
}

// column is one field of a list's items.
type column[T any] struct {
	heading string
	cell    func(T) spreadsheet.Cell
}

// filledColumns returns the columns in which some item has something.
func filledColumns[T any](items iter.Seq[T], columns []column[T]) []column[T] {
	return slices.DeleteFunc(columns, func(c column[T]) bool {
		for item := range items {
			if c.cell(item) != (spreadsheet.Cell{}) {
				return false
			}
		}
		return true
	})
}

// listTable has a row for each item, below the headings.
func listTable[T any](name string, items iter.Seq[T], columns []column[T]) spreadsheet.Table {
	return spreadsheet.Table{Name: name, Rows: func(yield func([]spreadsheet.Cell) bool) {
		row := make([]spreadsheet.Cell, len(columns))
		for i, c := range columns {
			row[i] = spreadsheet.Heading(c.heading)
		}
		for item := range items {
			if !yield(row) {
				return
			}
			for i, c := range columns {
				row[i] = c.cell(item)
			}
		}
		yield(row)
	}}
}
