package export

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// NumberFormats has a workbook's format codes for each kind of number. Any may be empty.
type NumberFormats struct {
	// Price is for the money of one unit, and Amount for all other money.
	Amount, Price, Quantity string
}

// of returns the format for the numbers that a heading or a label names, and whether it names any.
func (f NumberFormats) of(label spreadsheet.Cell) (format string, numeric bool) {
	among := func(texts ...string) bool { return slices.Contains(headings(texts...), label) }
	switch {
	case among("Unit cost", "Unit profit", "Unit weighted sum"):
		return f.Price, true
	case among("Total cost", "Total profit", "Total weighted sum", "Lane weighted sums", "Lane costs", "Lane profits", "Site costs", "Shortage costs", "Fixed costs", "Bound", "Fixed cost", "Fixed cost if open"):
		return f.Amount, true
	case among("Quantity", "Arrives", "Leaves", "Volume", "Limit", "Unused supply", "Unmet demand", "Demand served"):
		return f.Quantity, true
	default:
		return "", false
	}
}

func (f NumberFormats) applyByRow(labelled spreadsheet.Table) spreadsheet.Table {
	rows := slices.Collect(labelled.Rows)
	for _, row := range rows {
		format, _ := f.of(row[0])
		unmet := row[0] == spreadsheet.Heading("Unmet demand") && row[1] != countCell(0)
		row[0] = row[0].Styled(spreadsheet.Style{Bold: true, Layout: spreadsheet.Wrapped})
		row[1] = row[1].Styled(spreadsheet.Style{Format: format, Layout: spreadsheet.Wrapped, Warning: unmet})
	}
	return spreadsheet.Table{Name: labelled.Name, Rows: slices.Values(rows)}
}

func (f NumberFormats) applyByColumn(list spreadsheet.Table) spreadsheet.Table {
	return spreadsheet.Table{Name: list.Name, HeadingRow: 1, Rows: func(yield func([]spreadsheet.Cell) bool) {
		var styles []spreadsheet.Style
		var styled []spreadsheet.Cell
		for row := range list.Rows {
			isHeadings := styles == nil
			styled = styled[:0]
			for col, cell := range row {
				if isHeadings {
					styles = append(styles, f.columnStyle(cell))
				}
				style := styles[col]
				style.Bold = isHeadings
				styled = append(styled, cell.Styled(style))
			}
			if !yield(styled) {
				return
			}
		}
	}}
}

func (f NumberFormats) columnStyle(heading spreadsheet.Cell) spreadsheet.Style {
	if format, numeric := f.of(heading); numeric {
		return spreadsheet.Style{Format: format, Layout: spreadsheet.Right}
	}
	return spreadsheet.Style{}
}
