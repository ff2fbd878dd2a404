package layers

import (
	"iter"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Some low and high estimates cannot be read. They make the finders fail for another cause than the true one.

// estimatesOn yields the first texts of a sheet that speak of a level.
func estimatesOn(sheet *worksheet.Sheet) iter.Seq2[worksheet.Ref, words.Estimate] {
	const mostTexts = 1000
	return func(yield func(worksheet.Ref, words.Estimate) bool) {
		seen := 0
		for at, cell := range sheet.Texts() {
			estimate := words.EstimateIn(sheet.Text(cell))
			isFound := estimate.Level != 0 && sheet.At(at.Row, at.Col) == cell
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
			case estimate.IsLimitWord, !term.IsQuantity() && !term.NeedsNetwork():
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

// AreEstimates reports whether some sites' names are such as "York low" and "York high", all of them.
func AreEstimates(sites []solver.Line) bool {
	return len(sites) > 0 && !slices.ContainsFunc(sites, func(site solver.Line) bool { return words.EstimateIn(site.Name).Level == 0 })
}

// InterleavedEstimates returns the fault of a tableau that has a low and a high column for each site, or nil.
func InterleavedEstimates(sheets []*worksheet.Sheet) *intake.Error {
	for _, sheet := range sheets {
		for cell, estimate := range estimatesOn(sheet) {
			after := func(columns int) words.Estimate {
				return words.EstimateIn(sheet.Text(sheet.At(cell.Row, cell.Col+columns)))
			}
			repeatsAfter := func(columns int) bool {
				high, next := after(columns-1), after(columns)
				// "Lower Saxony" and "Upper Saxony" are sites, and "Min" beside "Min cost" is a limit.
				isSitesMin := !estimate.IsBare() && strings.HasSuffix(strings.Trim(strings.ToLower(cell.Text()), ")"), "min")
				mayRepeat := !estimate.IsLimitWord || next == estimate || isSitesMin
				return mayRepeat && next.Level == words.Low && high.Level == words.High && high.Subject == estimate.Subject
			}
			if estimate.Level == words.Low && (repeatsAfter(2) || repeatsAfter(3) || repeatsAfter(4)) {
				return cell.Place().Errorf(`a tableau cannot have a low and a high column for each site: write each cost in one cell, as [3, 5], or give two tables headed "Low" and "High"`)
			}
		}
	}
	return nil
}
