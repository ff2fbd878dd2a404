package export

import (
	"math"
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
