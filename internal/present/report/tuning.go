package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Trials presents the course of a tuning's search, which must have recorded its trials.
type Trials struct{ tune.Findings }

func (t Trials) benchmark() string { return benchmarkName(t.BestKnown) }

// ranked returns the positions of the trials, best first. Of equal ones the earlier wins, as in the search.
func (t Trials) ranked() []int {
	order := t.inTurn()
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(t.Trials[a].MeanGap, t.Trials[b].MeanGap) })
	return order
}

func (t Trials) inTurn() []int {
	order := make([]int, len(t.Trials))
	for i := range order {
		order[i] = i
	}
	return order
}

// Sentence says how the search converged.
func (t Trials) Sentence() string {
	best := t.ranked()[0]
	if best == 0 {
		return fmt.Sprintf("None of the other %s beat the defaults.", numfmt.Count(len(t.Trials)-1, "trial"))
	}
	sentence := fmt.Sprintf("The best setting came at trial %s of %s", numfmt.Int(best+1), numfmt.Int(len(t.Trials)))
	const nearlyAll = 0.9
	enough := t.Defaults.MeanGap - nearlyAll*(t.Defaults.MeanGap-t.Best.MeanGap)
	if first := slices.IndexFunc(t.Trials, func(trial tune.Trial) bool { return trial.MeanGap <= enough }); first >= 0 && first < best {
		sentence += fmt.Sprintf(", and nine tenths of its gain over the defaults by trial %s", numfmt.Int(first+1))
	}
	return sentence + "."
}

// Table lists every trial in the order of the search.
func (t Trials) Table() datatable.Table { return t.table("Trials", t.inTurn()) }

// Ranking lists every trial, best first.
func (t Trials) Ranking() datatable.Table { return t.table("Best trials", t.ranked()) }

func (t Trials) table(title string, order []int) datatable.Table {
	gap := percentage.fromBestKnown(t.BestKnown)
	columns := []datatable.Column{numberColumn("Trial"), {Heading: "Stage"}, gap.column("Mean gap"), gap.column("Best so far")}
	for _, name := range tune.Parameters {
		_, notNumber := decimal.Parse(t.Best.Params[name])
		columns = append(columns, datatable.Column{Heading: name, Numeric: notNumber == nil})
	}
	best, bestSoFar := 0, make([]float64, len(t.Trials))
	for i, trial := range t.Trials {
		if trial.MeanGap < t.Trials[best].MeanGap {
			best = i
		}
		bestSoFar[i] = t.Trials[best].MeanGap
	}
	return datatable.Table{
		Name: "trials", Title: title,
		Note:    fmt.Sprintf("Each setting's mean gap to the %s, on the %s.", t.benchmark(), numfmt.Count(t.Problems, "training problem")),
		Columns: columns,
		Len:     len(order),
		Row: func(i int) []datatable.Cell {
			at := order[i]
			trial := t.Trials[at]
			mean := gap.cell(compare.Figure(trial.MeanGap), "")
			mean.Best = at == best
			row := []datatable.Cell{countCell(at+1, ""), {Text: stage(at, trial)}, mean, gap.cell(compare.Figure(bestSoFar[at]), "")}
			for _, name := range tune.Parameters {
				cell := datatable.Cell{Text: trial.Params[name]}
				if number, err := decimal.Parse(cell.Text); err == nil {
					cell = numberCell(number, "")
				}
				row = append(row, cell)
			}
			return row
		},
	}
}

// stage says how the search came by a trial.
func stage(position int, trial tune.Trial) string {
	switch {
	case position == tune.DefaultsTrial:
		return "Defaults"
	case position == tune.VAMTrial:
		return "Like VAM"
	case trial.Round == 0:
		return "At random"
	default:
		return fmt.Sprint("Round ", trial.Round)
	}
}

// Chart draws how the search converged.
func (t Trials) Chart() Chart {
	c := Chart{Name: "convergence", Title: "How the search converged", Note: "Mean gaps on the training problems. Lower is better."}
	trials := chart.Trials{Title: c.Title, X: "Trial", Y: percentAxis("Mean gap to the " + t.benchmark()), Baseline: "Defaults", Colour: chart.Colour(tune.Method)}
	for _, trial := range t.Trials {
		trials.Values = append(trials.Values, trial.MeanGap)
	}
	c.Drawing = trials.Draw()
	return c
}
