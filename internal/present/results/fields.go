package results

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// field is a column of a table whose rows are Rs. Tables that serve both plain problems and
// networks are lists of fields, so that each can leave out what its rows do not have.
type field[R any] struct {
	datatable.Column
	cell   func(R) datatable.Cell
	footer datatable.Cell
	hidden bool
}

func textField[R any](heading string, text func(R) string) field[R] {
	return field[R]{
		Column: datatable.Column{Heading: heading},
		cell:   func(row R) datatable.Cell { return datatable.Cell{Text: text(row)} },
	}
}

func numericField[R any](heading string, cell func(R) datatable.Cell) field[R] {
	return field[R]{Column: datatable.Column{Heading: heading, Numeric: true}, cell: cell}
}

// figureField writes numbers with their points in line, and a dash for a row that has none.
func figureField[R any](heading string, rows []R, figure func(R) *decimal.Decimal) field[R] {
	column := figuresOf(rows, figure)
	return summedField(heading, column.sum, figure, column.cell)
}

// moneyField is [figureField] for money.
func moneyField[R any](style Style, heading string, rows []R, amount func(R) *decimal.Decimal) field[R] {
	column := figuresOf(rows, amount)
	if !style.rounds {
		// These places line the points up, and lose nothing.
		style.money.Places, style.rounds = column.places, true
	}
	return summedField(heading, column.sum, amount, style.AmountCell)
}

func figuresOf[R any](rows []R, figure func(R) *decimal.Decimal) (column figures) {
	for _, row := range rows {
		if d := figure(row); d != nil {
			column.add(*d)
		}
	}
	return column
}

func summedField[R any](heading string, sum decimal.Decimal, figure func(R) *decimal.Decimal, cell func(decimal.Decimal) datatable.Cell) field[R] {
	f := numericField(heading, func(row R) datatable.Cell {
		if d := figure(row); d != nil {
			return cell(*d)
		}
		return datatable.Cell{Text: datatable.NoValue}
	})
	f.footer = cell(sum)
	return f
}

// warning shows what the column has to say as bad news.
func (f field[R]) warning() field[R] {
	plain := f.cell
	f.cell = func(row R) datatable.Cell {
		cell := plain(row)
		cell.Warning = cell.Text != "" && cell.Text != datatable.NoValue
		return cell
	}
	return f
}

// summedIf keeps the sum in the footer only where it means something.
func (f field[R]) summedIf(summed bool) field[R] {
	if !summed {
		f.footer = datatable.Cell{}
	}
	return f
}

func (f field[R]) unsummed() field[R] { return f.summedIf(false) }

func (f field[R]) shownIf(shown bool) field[R] {
	f.hidden = f.hidden || !shown
	return f
}

// ifAny hides a column in which no row has anything to say.
func (f field[R]) ifAny(rows []R) field[R] {
	return f.shownIf(slices.ContainsFunc(rows, func(row R) bool {
		text := f.cell(row).Text
		return text != "" && text != datatable.NoValue
	}))
}

// tableOf has a footer if any of its fields has.
func tableOf[R any](title, note string, rows []R, fields ...field[R]) datatable.Table {
	fields = slices.DeleteFunc(fields, func(f field[R]) bool { return f.hidden })
	table := datatable.Table{Title: title, Note: note, Len: len(rows)}
	footer := make([]datatable.Cell, len(fields))
	for i, f := range fields {
		table.Columns, footer[i] = append(table.Columns, f.Column), f.footer
		if f.footer.Text != "" {
			footer[0].Text, table.Footer = "Total", [][]datatable.Cell{footer}
		}
	}
	table.Row = func(k int) []datatable.Cell {
		cells := make([]datatable.Cell, len(fields))
		for i, f := range fields {
			cells[i] = f.cell(rows[k])
		}
		return cells
	}
	return table
}

func unlessZero(d decimal.Decimal) *decimal.Decimal {
	if d.IsZero() {
		return nil
	}
	return &d
}
