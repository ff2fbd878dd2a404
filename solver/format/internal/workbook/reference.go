package workbook

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// reference is a cell in a formula, or one end of a range.
type reference struct {
	worksheet.Position
	fixedRow, fixedCol bool
	// noRow marks a whole column, and noCol a whole row.
	noRow, noCol bool
}

// String spells the reference as XLSX does: $B3.
func (r reference) String() string {
	var text string
	if !r.noCol {
		text = dollar(r.fixedCol) + strings.TrimSuffix(worksheet.Position{Col: r.Col}.String(), "1")
	}
	if !r.noRow {
		text += dollar(r.fixedRow) + strconv.Itoa(r.Row+1)
	}
	return text
}

func dollar(fixed bool) string {
	if fixed {
		return "$"
	}
	return ""
}

// moved returns the reference as it is in a copy of its formula, so many rows and columns
// away. It wraps around a sheet of the given size, as in a spreadsheet.
func (r reference) moved(by worksheet.Position, rows, cols int) reference {
	if !r.fixedRow {
		r.Row = (r.Row + by.Row + rows) % rows
	}
	if !r.fixedCol {
		r.Col = (r.Col + by.Col + cols) % cols
	}
	return r
}

var bareSheetName = regexp.MustCompile(`^[\pL_][\pL\pN_.]*$`)

// sheetPrefix returns what stands before a reference to a sheet: Costs! or 'Unit costs'!.
func sheetPrefix(name string) string {
	if at, isCell := worksheet.ParsePosition(name); bareSheetName.MatchString(name) && (!isCell || at.Col >= maxColumns) {
		return name + "!"
	}
	return "'" + strings.ReplaceAll(name, "'", "''") + "'!"
}
