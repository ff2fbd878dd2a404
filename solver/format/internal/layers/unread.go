package layers

import (
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Some low and high estimates cannot be read. They make the finders fail for another cause than the true one.

// estimatesOn yields the first texts of a sheet that speak of a level, but not in a word for a limit.
func estimatesOn(sheet *worksheet.Sheet) iter.Seq2[worksheet.Ref, words.Estimate] {
	const mostTexts = 1000
	return func(yield func(worksheet.Ref, words.Estimate) bool) {
		seen := 0
		for at, cell := range sheet.Texts() {
			estimate := words.EstimateIn(sheet.Text(cell))
			isFound := estimate.Level != 0 && !estimate.IsLimitWord && sheet.At(at.Row, at.Col) == cell
			if seen++; seen > mostTexts || isFound && !yield(worksheet.Ref{Sheet: sheet, Position: at}, estimate) {
				return
			}
		}
	}
}

// UncertainQuantity returns the fault of headings such as "Demand (low)" and "Demand (high)", or nil.
func UncertainQuantity(sheets []*worksheet.Sheet) *intake.Error {
	for _, sheet := range sheets {
		lows := map[words.Term]string{}
		for cell, estimate := range estimatesOn(sheet) {
			switch term := words.TermOf(estimate.Subject); {
			case !term.IsQuantity() && !term.NeedsNetwork():
			case estimate.Level == words.Low:
				lows[term] = cell.Text()
			case estimate.Level == words.High && lows[term] != "":
				address := sheet.Address(worksheet.Range{First: cell.Position, Last: cell.Position}, len(sheets) > 1)
				return cell.Place().Errorf("%s and %s are the ends of an uncertain number, but %s: keep one of them",
					number.Quote(lows[term]), number.Quote(cell.Text()), number.OnlyCostsRule).SettledBy(intake.OptionColumns, address+"="+words.Ignore)
			}
		}
	}
	return nil
}

// InterleavedEstimates returns the fault of a tableau that has a low and a high column for each site, or nil.
func InterleavedEstimates(sheets []*worksheet.Sheet) *intake.Error {
	for _, sheet := range sheets {
		for cell, estimate := range estimatesOn(sheet) {
			repeatsAfter := func(columns int) bool {
				return words.EstimateIn(sheet.Text(sheet.At(cell.Row, cell.Col+columns))).Level == words.Low
			}
			if estimate.Level == words.Low && (repeatsAfter(2) || repeatsAfter(3)) {
				return cell.Place().Errorf(`a tableau cannot have a low and a high column for each site: write each cost in one cell, as [3, 5], or give two tables headed "Low" and "High"`)
			}
		}
	}
	return nil
}
