package solver_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestOptimalFindsEveryPublishedOptimum(t *testing.T) {
	for _, name := range []string{"published.jsonl", "traps.jsonl", "mathirajan-640.jsonl", "mnist.jsonl"} {
		for _, c := range testenv.Cases(t, name) {
			p, err := format.Read(t.Context(), format.Options{}, format.File{Name: c.Name, Content: bytes.NewReader(c.Problem)})
			if err != nil {
				t.Fatal(err)
			}
			result, err := solver.Solve(t.Context(), p, solver.Options{})
			if err != nil {
				t.Fatalf("%s: %v", c.Name, err)
			}
			if got := result.Objective; (got == nil) != (c.Optimum == nil) || got != nil && !got.Equal(*c.Optimum) {
				t.Errorf("%s: got %v, want %v", c.Name, got, c.Optimum)
			}
		}
	}
}

func TestSolveRefusesBadOptions(t *testing.T) {
	p := sketchOf("1", "1", "1").build(t)
	for want, options := range map[string]solver.Options{
		`no method "vogel"; the methods are: `:      {Method: "vogel"},
		`no parameter "alpha"; it takes: gap`:       {Params: solver.Params{"alpha": "1"}},
		"alpha is 1.5, but must be at most 1":       {Method: "dso-vam", Params: solver.Params{"alpha": "1.5"}},
		"beta is -1, but must be at least 0":        {Method: "dso-vam", Params: solver.Params{"beta": "-1"}},
		`parameter gamma: "much" is not a number`:   {Method: "dso-vam", Params: solver.Params{"gamma": "much"}},
		`ties is "last", but must be one of: first`: {Method: "vam", Params: solver.Params{"ties": "last"}},
	} {
		_, err := solver.Solve(t.Context(), p, options)
		wantErrorWith(t, err, want)
	}
}

func TestEveryMethodReportsProgressAndCanBeCancelled(t *testing.T) {
	p := sketchOf("2 3", "4 1", "1 2", "4 3").build(t)
	for _, method := range solver.Methods() {
		var phases []solver.Phase
		_, err := solver.Solve(t.Context(), p, solver.Options{Method: method.ID, Progress: func(at solver.Progress) {
			phases = append(phases, at.Phase)
		}})
		if err != nil || slices.Index(phases, solver.Verifying) < 1 {
			t.Errorf("%s: got the phases %v, %v", method.ID, phases, err)
		}

		ctx, cancel := context.WithCancel(t.Context())
		_, err = solver.Solve(ctx, p, solver.Options{Method: method.ID, Progress: func(solver.Progress) { cancel() }})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v after cancelling", method.ID, err)
		}
	}
}

func TestParamsAreNumbersAndStringsInJSON(t *testing.T) {
	var params solver.Params
	if err := json.Unmarshal([]byte(`{"alpha": 0.60, "beta": "3e-1", "ties": "first"}`), &params); err != nil {
		t.Fatal(err)
	}
	if got, err := json.Marshal(params); err != nil || string(got) != `{"alpha":0.6,"beta":0.3,"ties":"first"}` {
		t.Errorf("got %s, %v", got, err)
	}
}
