package format

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/export"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// NumberFormats has a workbook's format codes, such as #,##0.00. Any may be empty.
type NumberFormats struct {
	// Price is for the money of one unit, and Amount for all other money.
	Amount, Price, Quantity string
}

// ResultSheets returns the sheets that [WriteResult] writes as XLSX, the summary first, for a
// caller who adds to them. Errors are as for WriteResult.
func ResultSheets(result *solver.Result, formats NumberFormats) ([]spreadsheet.Table, error) {
	sheets, err := export.ResultSheets(result, export.NumberFormats(formats))
	if err != nil {
		return nil, public(err, "")
	}
	return sheets, nil
}
