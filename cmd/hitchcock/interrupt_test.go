package main

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// interrupter stands for somebody who presses Ctrl-C on seeing a text.
type interrupter struct {
	on        string
	interrupt func()
}

func (i interrupter) Write(line []byte) (int, error) {
	if strings.Contains(string(line), i.on) {
		i.interrupt()
	}
	return len(line), nil
}

func TestAnInterruptedSearchKeepsItsPlan(t *testing.T) {
	problem, err := generate.Problem(t.Context(), generate.Spec{Family: "uniform", Sources: 40, Destinations: 80, Seed: 1, FixedCosts: generate.OnLanes})
	if err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	status := console{err: interrupter{"bound", interrupt}}.statusLine(true)
	result, err := solveUntilInterrupted(ctx, problem, solver.Options{}, status)
	if !errors.Is(err, context.Canceled) || result == nil || result.Status != solver.Feasible || result.Bound == nil {
		t.Fatalf("got %+v and %v", result, err)
	}
	if err := solver.Verify(problem, result); err != nil {
		t.Error(err)
	}
	if result, err := solveUntilInterrupted(ctx, problem, solver.Options{Method: "vam"}, status); result != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("without a search, got %+v and %v", result, err)
	}
}
