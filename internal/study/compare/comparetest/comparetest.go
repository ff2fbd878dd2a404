// Package comparetest writes the data of a comparison briefly, for tests.
package comparetest

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

var endings = map[string]compare.Ending{
	"refused": compare.Refused, "cancelled": compare.Cancelled, "pending": compare.Pending,
	"failed": compare.Failed, "infeasible": compare.Infeasible, "n/a": compare.NotApplicable, "missing": compare.Missing,
}

// Data makes a problem of each row, such as "max 100 90 failed": the sense if it
// maximises, then the outcomes of the reference and of the methods A, B and so on. An
// outcome is an ending, or a total, with an exclamation mark if the run timed out. After
// "fixed", a problem has fixed costs and its reference proves nothing. Runs are numbered from 1.
func Data(rows ...string) (data compare.Data) {
	var run int64
	for i, row := range rows {
		p := compare.Problem{Name: fmt.Sprint("P", i+1), Sense: solver.Minimize, Sources: 2, Destinations: 2}
		if rest, maximises := strings.CutPrefix(row, "max "); maximises {
			p.Sense, row = solver.Maximize, rest
		}
		row, p.Traits.FixedCosts = strings.CutPrefix(row, "fixed ")
		for variant, word := range strings.Fields(row) {
			run++
			p.Outcomes = append(p.Outcomes, outcome(word, variant == compare.Reference && !p.Traits.FixedCosts, run))
		}
		data.Problems = append(data.Problems, p)
	}
	data.Variants = []compare.Variant{{Name: "Optimal", Method: "optimal", Exact: true}}
	for i := range len(data.Problems[0].Outcomes) - 1 {
		name := string(rune('A' + i))
		data.Variants = append(data.Variants, compare.Variant{Name: name, Method: name, Single: true})
	}
	return data
}

// UnderCriteria gives each variant of data the reference at the same place in references. A
// variant that is given its own position becomes a reference, and its totals are proved.
func UnderCriteria(data compare.Data, references ...int) compare.Data {
	for i, reference := range references {
		v := &data.Variants[i]
		v.Reference = reference
		if reference != compare.Reference {
			v.Params = solver.Params{"ranking": "blend", "lean": fmt.Sprint("0.", reference)}
		}
		if reference == i {
			v.Name, v.Method, v.Exact = strings.TrimSpace("Optimal "+v.Params.String()), "optimal", true
		}
		for _, p := range data.Problems {
			o := &p.Outcomes[i]
			o.Reference = reference
			if reference == i && o.HasPlan() && !p.Traits.FixedCosts {
				o.Ending = compare.Optimal
			}
		}
	}
	return data
}

func outcome(word string, proves bool, run int64) compare.Outcome {
	if ending, named := endings[word]; named {
		return compare.Outcome{Run: run, Ending: ending}
	}
	total, timedOut := strings.CutSuffix(word, "!")
	o := compare.Outcome{Run: run, Ending: compare.Feasible, Total: decimal.MustParse(total), Seconds: 0.001, TimedOut: timedOut}
	if proves {
		o.Ending = compare.Optimal
	}
	return o
}

// Awkward has one of each kind of problem that could distort an average.
func Awkward() compare.Data {
	return Data(
		"100 110 100",
		"max 100 90 80!",
		"-100 -90 -95",
		"0 0 7",
		"100 150 failed",
		"100 900 pending",
		"100 cancelled 900",
		"infeasible infeasible infeasible",
		"failed 900 100",
	)
}
