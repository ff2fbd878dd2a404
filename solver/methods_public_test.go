package solver_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// optionsFor reads a setting such as "dso-vam alpha=1 ties=first".
func optionsFor(setting string) solver.Options {
	words := strings.Fields(setting)
	options := solver.Options{Method: words[0], Params: solver.Params{}}
	for _, word := range words[1:] {
		name, value, _ := strings.Cut(word, "=")
		options.Params[name] = value
	}
	return options
}

func solveBy(tb testing.TB, p *solver.Problem, setting string) *solver.Result {
	tb.Helper()
	result, err := solver.Solve(tb.Context(), p, optionsFor(setting))
	if err != nil {
		tb.Fatalf("%s, %s: %v", p.Name(), setting, err)
	}
	return result
}

func problemFromJSON(tb testing.TB, name string, text []byte) *solver.Problem {
	tb.Helper()
	p, err := format.Read(tb.Context(), format.Options{}, format.File{Name: name, Content: bytes.NewReader(text)})
	if err != nil {
		tb.Fatal(err)
	}
	return p.Named(name)
}

func startingMethodIDs() (ids []string) {
	for _, m := range solver.Methods() {
		if !m.Exact {
			ids = append(ids, m.ID)
		}
	}
	return ids
}

// checkTotal takes nil to mean that there is no plan.
func checkTotal(tb testing.TB, p *solver.Problem, setting string, want *decimal.Decimal) {
	tb.Helper()
	got := solveBy(tb, p, setting).Objective
	if (got == nil) != (want == nil) || got != nil && !got.Equal(*want) {
		tb.Errorf("%s, %s: the total is %v, want %v", p.Name(), setting, got, want)
	}
}

func TestRulesGiveTheirKnownTotals(t *testing.T) {
	checked := 0
	for _, c := range testenv.Cases(t, "published.jsonl") {
		p := problemFromJSON(t, c.Name, c.Problem)
		for setting, want := range c.ByRule {
			checkTotal(t, p, setting, &want)
			checked++
		}
	}
	if checked == 0 {
		t.Error("no case has totals by rule")
	}
}

func TestKSAMGivesThePrintedTotals(t *testing.T) {
	for _, c := range testenv.Cases(t, "mathirajan-640.jsonl") {
		checkTotal(t, problemFromJSON(t, c.Name, c.Problem), "ksam", new(c.Printed["ksam"]))
	}
}

func TestEveryStartLeadsToTheKnownOptimum(t *testing.T) {
	for _, set := range []string{"traps.jsonl", "published.jsonl"} {
		for _, c := range testenv.Cases(t, set) {
			p := problemFromJSON(t, c.Name, c.Problem)
			for _, id := range startingMethodIDs() {
				if status := solveBy(t, p, id).Status; (status == solver.Infeasible) != (c.Optimum == nil) {
					t.Errorf("%s, %s: the status is %s, but the optimum is %v", c.Name, id, status, c.Optimum)
				}
				checkTotal(t, p, "modi start="+id, c.Optimum)
			}
		}
	}
}

func TestMODIFindsTheLargerKnownOptima(t *testing.T) {
	for _, set := range []string{"mathirajan-640.jsonl", "mnist.jsonl"} {
		for _, c := range testenv.Cases(t, set) {
			checkTotal(t, problemFromJSON(t, c.Name, c.Problem), "modi", c.Optimum)
		}
	}
}
