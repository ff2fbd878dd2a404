package solver_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// span has the least and the most that a printed expression can stand for.
type span [2]*big.Rat

func spanOf(values ...*big.Rat) span {
	return span{slices.MinFunc(values, (*big.Rat).Cmp), slices.MaxFunc(values, (*big.Rat).Cmp)}
}

// printed allows a rounded number the error of two decimal places and four significant digits.
func printed(value *big.Rat, rounded bool) span {
	if !rounded {
		return span{value, value}
	}
	slack := spanOf(big.NewRat(1, 200), new(big.Rat).Mul(new(big.Rat).Abs(value), big.NewRat(1, 2000)))[0]
	return span{new(big.Rat).Sub(value, slack), new(big.Rat).Add(value, slack)}
}

var operations = map[token.Token]func(z, x, y *big.Rat) *big.Rat{
	token.ADD: (*big.Rat).Add, token.SUB: (*big.Rat).Sub, token.MUL: (*big.Rat).Mul, token.QUO: (*big.Rat).Quo,
}

func evaluate(node ast.Expr, rounded bool) span {
	switch node := node.(type) {
	case *ast.BasicLit:
		return printed(decimal.MustParse(node.Value).Rat(), rounded)
	case *ast.ParenExpr:
		return evaluate(node.X, rounded)
	case *ast.UnaryExpr:
		return evaluate(&ast.BinaryExpr{X: &ast.BasicLit{Value: "0"}, Op: node.Op, Y: node.X}, rounded)
	case *ast.BinaryExpr:
		x, y, apply := evaluate(node.X, rounded), evaluate(node.Y, rounded), operations[node.Op]
		if !rounded {
			return printed(apply(new(big.Rat), x[0], y[0]), false)
		}
		return spanOf(apply(new(big.Rat), x[0], y[0]), apply(new(big.Rat), x[0], y[1]), apply(new(big.Rat), x[1], y[0]), apply(new(big.Rat), x[1], y[1]))
	default:
		call := node.(*ast.CallExpr)
		var lows, highs []*big.Rat
		for _, argument := range call.Args {
			s := evaluate(argument, rounded)
			lows, highs = append(lows, s[0]), append(highs, s[1])
		}
		end := slices.Index([]string{"min", "max"}, call.Fun.(*ast.Ident).Name)
		return span{spanOf(lows...)[end], spanOf(highs...)[end]}
	}
}

var asGo = strings.NewReplacer("−", "-", "×", "*")

func isTrue(e trace.Equation) bool {
	if e.Expression == "" {
		return true
	}
	node, err := parser.ParseExpr(asGo.Replace(e.Expression))
	if err != nil {
		return false
	}
	got, want := evaluate(node, e.Rounded), printed(e.Value.Rat(), e.Rounded)
	return got[0].Cmp(want[1]) <= 0 && want[0].Cmp(got[1]) <= 0
}

// checkWorking evaluates each equation, and looks among them for each number that a method has
// put in the tableau.
func checkWorking(t *testing.T, what string, result *solver.Result) {
	t.Helper()
	for k, step := range result.Steps {
		worked := map[string]bool{}
		for _, c := range step.Working {
			for _, e := range c.Equations {
				if !isTrue(e) {
					t.Fatalf("%s, step %d, %s: %+v is false", what, k+1, c.Title, e)
				}
				worked[e.Value.String()] = true
			}
		}
		for _, figure := range figuresOf(step) {
			if !worked[figure.Value.String()] {
				t.Fatalf("%s, step %d: nothing works out the %s of %v", what, k+1, figure.Label, figure.Value)
			}
		}
	}
}

func figuresOf(step trace.Step) []trace.Figure {
	figures := slices.Clone(step.Figures)
	for _, line := range slices.Concat(step.Rows, step.Columns) {
		figures = append(figures, line.Figures...)
	}
	for _, cell := range slices.Concat(step.Cells...) {
		figures = append(figures, cell.Figures...)
	}
	switch step.Kind {
	case trace.Plan, trace.Optimal:
		return append(figures, trace.Figure{Label: "total", Value: step.Total})
	case trace.Infeasible:
		return figures
	default:
		return append(figures, trace.Figure{Label: "quantity", Value: step.Quantity})
	}
}

func TestPrintedArithmeticIsTrue(t *testing.T) {
	t.Parallel()
	eachAwkwardProblem(t, 50, 5, 6, func(r *rand.Rand, p *solver.Problem) {
		for _, id := range startingMethodIDs() {
			setting := "modi start=" + awkwardSetting(r, id)
			checkWorking(t, p.Name()+", "+setting, traceBy(t, p, setting))
		}
	})
	r := rand.New(rand.NewPCG(7, 8))
	for range 150 {
		s := randomNet(r, true)
		options := solver.Options{Method: "modi", Params: solver.Params{"start": oneOf(r, startingMethodIDs()...)}, Trace: true}
		checkWorking(t, s.String(), s.solveWith(t, options))
	}
	checkWorking(t, "depots", depots.solveWith(t, solver.Options{Method: "modi", Trace: true}))
}

// The mean of two plans is feasible, and has loops wherever they differ.
func TestArithmeticIsTrueFromAPlanWithLoops(t *testing.T) {
	t.Parallel()
	r, loops := rand.New(rand.NewPCG(13, 14)), 0
	for round := range 60 {
		_, p := uncertainTwins(t, r)
		halves := map[[2]int]decimal.Decimal{}
		for _, s := range slices.Concat(solveBy(t, p, "nwc").Shipments, solveBy(t, p, "lcm").Shipments) {
			lane := [2]int{s.Source, s.Destination}
			halves[lane] = halves[lane].Add(s.Quantity.Mul(decimal.New(5, 1)))
		}
		options := solver.Options{Method: "modi", Trace: true}
		for lane, quantity := range halves {
			options.From = append(options.From, solver.Shipment{Source: lane[0], Destination: lane[1], Quantity: quantity})
		}
		result, err := solver.Solve(t.Context(), p, options)
		if err != nil {
			t.Fatal(err)
		}
		checkWorking(t, fmt.Sprint("round ", round), result)
		loops += strings.Count(workingText(result.Steps[0]), "not a basic plan")
	}
	if loops == 0 {
		t.Error("no plan had a loop")
	}
}

// uncertainTwins returns a problem with uncertain costs and a measure, and one whose exact costs
// are six times their graded means.
func uncertainTwins(t *testing.T, r *rand.Rand) (uncertain, sixfold *solver.Problem) {
	t.Helper()
	a := solver.Builder{Sense: oneOf(r, solver.Minimize, solver.Maximize)}
	for k := range 7 {
		lines := []*[]solver.Line{&a.Destinations, &a.Sources}[k%2]
		*lines = append(*lines, solver.Line{Quantity: *number(1 + r.IntN(30))})
	}
	b := solver.Builder{Sense: a.Sense, Sources: a.Sources, Destinations: a.Destinations}
	for i := range a.Sources {
		for j := range a.Destinations {
			c := []int{r.IntN(12) - 2, r.IntN(12), r.IntN(12), r.IntN(12)}
			slices.Sort(c)
			cost := solver.Uncertain{*number(c[0]), *number(c[1]), *number(c[2]), *number(c[3])}
			a.Add(solver.Lane{Source: i, Destination: j, Uncertain: &cost, Measures: solver.Measures{}.With("co2", *number(r.IntN(9)))})
			b.AddLane(i, j, *number(c[0] + 2*c[1] + 2*c[2] + c[3]))
		}
	}
	uncertain, err := a.Build()
	if err == nil {
		sixfold, err = b.Build()
	}
	if err != nil {
		t.Fatal(err)
	}
	return uncertain, sixfold
}

func TestArithmeticIsTrueUnderEachCriterion(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(9, 10))
	for round := range 150 {
		p, _ := uncertainTwins(t, r)
		setting := fmt.Sprintf("modi start=%s %s weights=%s", oneOf(r, startingMethodIDs()...),
			oneOf(r, "ranking=graded-mean", "ranking=graded-mean", "ranking=yager", "ranking=low", "ranking=high", "lean=0.3"),
			oneOf(r, "cost:1", "cost:1", "cost:2,co2:-0.5", "co2:1"))
		result := traceBy(t, p, setting)
		checkWorking(t, fmt.Sprint(round, " ", setting), result)
		first, last := result.Steps[0], result.Steps[len(result.Steps)-1]
		if !isTrue(trace.Equation{Expression: result.Objective.String(), Value: last.Total, Rounded: last.TotalRounded}) {
			t.Fatalf("%s: the steps end at %v, but the total is %v", setting, last.Total, result.Objective)
		}
		if !strings.HasPrefix(first.Working[0].Title, "How the") || !strings.Contains(last.Why, result.UncertainTotal.String()) {
			t.Fatalf("%s: the steps begin with %+v and end with %q", setting, first.Working[0], last.Why)
		}
	}
}

// With every cost six times as large, and gamma too, each DI is six times as large.
func TestDSOVAMDecidesOnTheTrueGradedMeans(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for round := range 300 {
		p, sixfold := uncertainTwins(t, r)
		reading := " opportunity=" + oneOf(r, "subtract", "add") + " pressure=" + oneOf(r, "max", "min")
		got, want := solveBy(t, p, "dso-vam ranking=graded-mean"+reading), solveBy(t, sixfold, "dso-vam gamma=0.6"+reading)
		if !slices.Equal(describeShipments(got), describeShipments(want)) {
			t.Fatalf("round %d: it ships %q, want %q", round, describeShipments(got), describeShipments(want))
		}
	}
}

func workingText(step trace.Step) string {
	var lines []string
	for _, c := range step.Working {
		lines = append(lines, c.Formula, c.Note)
		for _, e := range c.Equations {
			lines = append(lines, strings.Join(strings.Fields(fmt.Sprint(e.Subject, " ", e.Given, " ", e.Symbol, " ", e.Expression, " = ", e.Value)), " "))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestWorkingReadsAsInATextbook(t *testing.T) {
	const (
		profits = `{"sense": "max", "supply": [5, 4], "demand": [3, 3], "costs": [[2, 4], [3, -1]]}`
		split   = `{"supply": [2, 3, 0], "demand": [2, 3], "costs": [[1, null], [null, 2], [1, 1]]}`
		narrow  = `{"supply": [4, 4], "demand": [4, 4], "costs": [[1, 2], [2, 3]], "capacities": [[null, null], [null, 1]]}`
	)
	for _, c := range []struct {
		problem, setting string
		step             int
		want             string
	}{
		{dualSpreadExample, "dso-vam", 0, "S1 P 0.6 × (7 − 5) + 0.4 × (9 − 5) = 2.8"},
		{dualSpreadExample, "dso-vam", 0, "mean (29 + 23 + 26 + 27) / 16 = 6.5625"},
		{dualSpreadExample, "dso-vam", 0, "S1 → D2 OS 0.3 × (6.5625 − 5) + 0.1 × max(20, 20) = 2.46875"},
		{dualSpreadExample, "dso-vam", 0, "S1 → D2 DI max(2.8, 1.8) − 2.46875 = 0.33125"},
		{dualSpreadExample, "dso-vam opportunity=add pressure=min", 0, "S2 → D1 OS 0.3 × (6.5625 − 6) + 0.1 × min(30, 25) = 2.66875"},
		{dualSpreadExample, "dso-vam opportunity=add", 0, "DI = max(row's P, column's P) + OS"},
		{dualSpreadExample, "dso-vam", -1, "20 × 5 + 25 × 6 + 5 × 7 + 25 × 5 + 15 × 5 = 485"},
		{dualSpreadExample, "dso-vam", -1, "The plan uses 5 cells, which is 2 too few, so it is degenerate.\n4 + 4 − 1 = 7"},
		{dualSpreadExample, "vam", 0, "S1 7 − 5 = 2"},
		{dualSpreadExample, "soomro", 0, "S4 9 − 7 = 2\nD1 7 − 6 = 1"},
		{dualSpreadExample, "tocm-vam", 0, "S1 → D1 (7 − 5) + (7 − 6) = 3"},
		{dualSpreadExample, "modi start=lcm", -2, "S1 u₁ = 0\nS1 → D1 u₁ + v₁ = 7 v₁ 7 − 0 = 7"},
		{dualSpreadExample, "modi start=lcm", -2, "Change in the total 5 × (−1) = -5"},
		{profits, "vam", 0, "Unused supply 9 − 6 = 3"},
		{profits, "vam", 0, "D2 4 − (−1) = 5"},
		{split, "modi", -1, "Closed lanes split the table into 2 parts, and the basis has one cell fewer for each. The plan uses 2 cells, as many as a basis has"},
		{narrow, "nwc", 2, "θ min(3, 3, 4) = 3"},
		{narrow, "nwc", -1, "Apart from 1 full lane, the plan uses 3 cells"},
	} {
		steps := traceBy(t, problemFromJSON(t, "problem", []byte(c.problem)), c.setting).Steps
		if got := workingText(steps[(c.step+len(steps))%len(steps)]); !strings.Contains(got, c.want) {
			t.Errorf("%s, step %d lacks %q in:\n%s", c.setting, c.step, c.want, got)
		}
	}
}

func TestALargeTablesArithmeticStaysShort(t *testing.T) {
	const side = 14
	quantities, costs := slices.Repeat([]int{5}, side), make([][]int, side)
	for k := range side * side {
		costs[k/side] = append(costs[k/side], k*k%17)
	}
	p, err := solver.NewProblem(quantities, quantities, costs)
	if err != nil {
		t.Fatal(err)
	}
	for _, id := range []string{"dso-vam", "russell", "zero-suffix", "tocm-vam"} {
		for _, step := range traceBy(t, p, "modi start="+id).Steps {
			for _, c := range step.Working {
				if len(c.Equations) > 2*side || slices.ContainsFunc(c.Equations, func(e trace.Equation) bool { return !isTrue(e) }) {
					t.Fatalf("%s: too long or false: %+v", id, c)
				}
			}
		}
	}
}
