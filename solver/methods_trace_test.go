package solver_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Example 1 of Rashid & Mondal 2026, doi 10.4236/ojop.2026.152003.
const dualSpreadExample = `{"supply": [20, 30, 25, 15], "demand": [25, 20, 30, 15],
	"costs": [[7, 5, 9, 8], [6, 4, 7, 6], [8, 6, 5, 7], [9, 7, 6, 5]]}`

func traceBy(t *testing.T, p *solver.Problem, setting string) *solver.Result {
	t.Helper()
	options := optionsFor(setting)
	options.Trace = true
	result, err := solver.Solve(t.Context(), p, options)
	if err != nil {
		t.Fatalf("%s, %s: %v", p.Name(), setting, err)
	}
	return result
}

func stepsOfKind(result *solver.Result, kind trace.Kind) []trace.Step {
	return slices.DeleteFunc(slices.Clone(result.Steps), func(step trace.Step) bool { return step.Kind != kind })
}

// labelled lists a step's figures with the given label: the whole step's, the
// rows', the columns' and the cells'.
func labelled(step trace.Step, label string) string {
	var found []string
	collect := func(place string, figures []trace.Figure) {
		for _, figure := range figures {
			if figure.Label == label {
				found = append(found, place+figure.Value.String())
			}
		}
	}
	collect("", step.Figures)
	for _, line := range slices.Concat(step.Rows, step.Columns) {
		collect("", line.Figures)
	}
	for i, cells := range step.Cells {
		for j, cell := range cells {
			collect(fmt.Sprintf("(%d,%d) ", i+1, j+1), cell.Figures)
		}
	}
	return strings.Join(found, " ")
}

func TestTraceOfThePapersExample(t *testing.T) {
	result := traceBy(t, problemFromJSON(t, "example", []byte(dualSpreadExample)), "dso-vam")
	for label, want := range map[string]string{
		"P":    "2.8 2.4 1.8 2.2 1.8 1.8 2.2 1.8",
		"mean": "6.5625",
		"OS":   "(1,2) 2.46875 (2,1) 3.16875 (2,2) 3.76875 (3,3) 3.46875 (4,4) 1.96875",
		"DI":   "(1,2) 0.33125 (2,1) -0.76875 (2,2) -1.36875 (3,3) -1.26875 (4,4) 0.23125",
	} {
		if got := labelled(result.Steps[0], label); got != want {
			t.Errorf("%s is %s, want %s", label, got, want)
		}
	}
	var order string
	for _, step := range stepsOfKind(result, trace.Ship) {
		order += fmt.Sprintf("(%d,%d)", step.Chosen.Row+1, step.Chosen.Column+1)
	}
	if want := "(1,2)(4,4)(3,3)(2,3)(2,1)"; order != want || result.Objective.String() != "485" {
		t.Errorf("the cells are %s and the total %v, want %s and 485", order, result.Objective, want)
	}
}

func TestStepsSayWhy(t *testing.T) {
	const (
		profits    = `{"sense": "max", "supply": [5, 4], "demand": [3, 3], "costs": [[2, 4], [3, 1]]}`
		oneWay     = `{"supply": [1, 1, 1], "demand": [1, 1, 1], "costs": [[1, null, 9], [null, 1, 9], [5, 5, null]]}`
		narrow     = `{"supply": [4, 4], "demand": [4, 4], "costs": [[1, 2], [2, 3]], "capacities": [[null, null], [null, 1]]}`
		infeasible = `{"supply": [5, 5], "demand": [3, 3, 4], "costs": [[1, 2, 3], [null, null, 1]]}`
	)
	for _, c := range []struct {
		problem, setting string
		step             int
		want             string
	}{
		{dualSpreadExample, "vam", 0, "S1 has the largest penalty, 2, and its cheapest open lane is S1 → D2. It ties with S2 → D2; the earliest nomination wins, rows before columns. Ship 20, which uses up S1 and satisfies D2."},
		{dualSpreadExample, "vam ties=largest", 0, "It ties with S1 → D2; the tie goes to the largest shipment, then the cheapest lane."},
		{dualSpreadExample, "dso-vam", 0, "S1 → D2 has the largest DI, 0.33125: the larger of its lines' P, 2.8, less its OS, 2.46875."},
		{dualSpreadExample, "dso-vam", 1, "S4 → D4 has the largest DI, about 0.2333:"},
		{dualSpreadExample, "hcdm", 0, "S4, D3 and S1 have the highest pointers (the tie rule leaves out S2, S3, D1, D2 and D4, also at 1)"},
		{dualSpreadExample, "russell", 0, "S3 → D3 has the largest score, u + v − cost = 12. It ties with S4 → D3;"},
		{dualSpreadExample, "zero-suffix", 0, "S1 → D2 is the zero with the largest suffix, 4."},
		{dualSpreadExample, "ksam", 0, "S2 → D2 is the best open lane, at about 2.667."},
		{dualSpreadExample, "ksam", -1, "Pass 2 has the cheaper plan, so it is kept, with a total cost of 515."},
		{dualSpreadExample, "modi start=lcm", -2, "S2 → D3 has the most negative reduced cost, -1, so it enters. It ties with S4 → D3; the first wins. Moving 5 round its loop saves 5. S1 → D3 leaves the basis."},
		{dualSpreadExample, "modi start=lcm", -1, "No reduced cost is negative, so the plan is optimal, with a total cost of 485, after 1 pivot."},
		{dualSpreadExample, "modi", -1, "The plan is degenerate, so the basis is completed with the cheapest lanes that close no loop: S2 → D2."},
		{profits, "lcm", 0, "S1 → D2 is the most profitable open lane, at 4."},
		{profits, "modi start=nwc", 4, "The plan is complete, with a total profit of 15."},
		{profits, "modi start=nwc", -1, "No reduced profit is positive, so the plan is optimal, with a total profit of 21, after 2 pivots."},
		{oneWay, "lcm", 1, "Closed or full lanes leave S3 a single choice, S3 → D2, so it goes first."},
		{narrow, "nwc", 2, "S2 has 3 left and D2 needs 3, but no lane with room joins them. Ship 3 more on S1 → D2 and S2 → D1, and 3 less on S1 → D1."},
		{infeasible, "vam", -1, "D1 and D2 together fall short by 1."},
	} {
		steps := traceBy(t, problemFromJSON(t, "problem", []byte(c.problem)), c.setting).Steps
		if got := steps[(c.step+len(steps))%len(steps)].Why; !strings.Contains(got, c.want) {
			t.Errorf("%s, step %d:\n got %q\nwant %q", c.setting, c.step, got, c.want)
		}
	}
}

// afterMove returns the shipments that a step leaves.
func afterMove(step trace.Step) string {
	corners := step.Loop
	if step.Kind == trace.Ship {
		corners = []trace.Corner{{Position: *step.Chosen, Sign: 1}}
	}
	var shipped []decimal.Decimal
	for _, cell := range slices.Concat(step.Cells...) {
		shipped = append(shipped, cell.Shipped)
	}
	for _, c := range corners {
		at := &shipped[c.Row*len(step.Columns)+c.Column]
		*at = at.Add(step.Quantity.Mul(decimal.FromInt(int64(c.Sign))))
	}
	return fmt.Sprint(shipped)
}

// checkDuals holds a MODI step's u and v against its costs.
func checkDuals(t *testing.T, step trace.Step) {
	t.Helper()
	for i, row := range step.Rows {
		for j, col := range step.Columns {
			cell := step.Cells[i][j]
			if !cell.Basic && cell.Figures == nil {
				continue
			}
			var shown decimal.Decimal
			if !cell.Basic {
				shown = cell.Figures[0].Value
			}
			if want := cell.Cost.Sub(row.Figures[0].Value).Sub(col.Figures[0].Value); !shown.Equal(want) {
				t.Errorf("(%d,%d) shows the reduced cost %v, but c - u - v is %v", i+1, j+1, shown, want)
			}
		}
	}
}

func TestEachStepLeadsToTheNext(t *testing.T) {
	eachAwkwardProblem(t, 300, 7, 7, func(r *rand.Rand, p *solver.Problem) {
		setting := "modi start=" + awkwardSetting(r, oneOf(r, startingMethodIDs()...))
		result, untraced := traceBy(t, p, setting), solveBy(t, p, setting)
		if !slices.Equal(describeShipments(result), describeShipments(untraced)) || untraced.Steps != nil {
			t.Errorf("%s, %s: tracing changes the result", p.Name(), setting)
		}
		for i, step := range result.Steps[1:] {
			before := result.Steps[i]
			if newPass := before.Stage != step.Stage && strings.Contains(before.Stage, "pass"); newPass {
				continue
			}
			if got, want := afterMove(trace.Step{Columns: step.Columns, Cells: step.Cells}), afterMove(before); got != want {
				t.Errorf("%s, %s: step %d has %s, but the one before leaves %s", p.Name(), setting, i+1, got, want)
			}
			if step.Stage == "MODI" {
				checkDuals(t, step)
			}
		}
		last, pivots := result.Steps[len(result.Steps)-1], len(stepsOfKind(result, trace.Pivot))
		if string(last.Kind) != string(result.Status) || result.Objective != nil && !last.Total.Equal(*result.Objective) || int64(pivots) != *result.Pivots {
			t.Errorf("%s, %s: after %d pivots, the last step is %s at %v; the result is %+v", p.Name(), setting, pivots, last.Kind, last.Total, result)
		}
	})
}

func TestStepsSurviveJSON(t *testing.T) {
	steps := traceBy(t, problemFromJSON(t, "example", []byte(dualSpreadExample)), "modi start=ksam").Steps
	text, err := json.Marshal(steps)
	if err != nil {
		t.Fatal(err)
	}
	var read []trace.Step
	if err := json.Unmarshal(text, &read); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(read, steps) {
		t.Errorf("the steps change on their way through %s", text)
	}
}

func TestTraceIsRefusedWhereThereIsNone(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		method  string
		sources int
		want    string
	}{{"optimal", 3, "does not show its steps"}, {"vam", 33, "at most 32 sources and 32 destinations"}} {
		_, err := solver.Solve(t.Context(), awkwardProblem(t, r, c.sources, 3), solver.Options{Method: c.method, Trace: true})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: the error is %v, want one that says %q", c.method, err, c.want)
		}
	}
}
