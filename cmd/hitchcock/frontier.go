package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

type frontierCommand struct {
	Files     []string      `arg:"" name:"file" help:"The problem, in one file or several; - is standard input."`
	Measures  string        `placeholder:"A,B" help:"The two measures, as in cost,co2. Not needed if the lanes have only one beside their cost."`
	Param     []string      `short:"p" sep:"none" placeholder:"KEY=VALUE" help:"For uncertain costs, ranking or lean; may be repeated."`
	TimeLimit time.Duration `placeholder:"DURATION" help:"Stop after so long, as in 30s, and keep the corners found so far. Ctrl-C also keeps them."`
	JSON      bool          `help:"Print each corner, with its shipments, as JSON."`
	Progress  bool          `help:"Show progress even if standard error is not a terminal."`
	readFlags
}

func (c *frontierCommand) Run(ctx context.Context, streams console) error {
	params, err := paramsOf(c.Param)
	if err := cmp.Or(err, checkTimeLimit(c.TimeLimit)); err != nil {
		return err
	}
	params["measures"] = cmp.Or(c.Measures, params["measures"])
	status, summary := streams.statusLine(c.Progress), streams.out
	if c.JSON {
		summary = streams.err
	}
	problem, err := c.readProblem(ctx, streams, status, summary, c.Files)
	if err != nil {
		return err
	}
	result, interrupted := solver.Frontier(ctx, problem, solver.Options{
		Params: params, TimeLimit: c.TimeLimit, Progress: func(p solver.Progress) { status.show(results.StatusLine(p)) },
	})
	if status.clear(); result == nil {
		return interrupted
	}
	if c.JSON {
		err = writeCorners(streams.out, problem, result)
	} else {
		err = datatable.WriteText(streams.out, results.FrontierReport(problem, result)...)
	}
	if err == nil && result.Status == solver.Infeasible {
		return errInfeasible
	}
	return cmp.Or(err, interrupted)
}

// writeCorners streams a frontier with a line for each corner, as all their plans may not fit in memory.
func writeCorners(w io.Writer, problem *solver.Problem, frontier *solver.Result) error {
	head, err := json.Marshal(struct {
		Status       solver.Status      `json:"status"`
		Measures     [2]string          `json:"measures"`
		SolveSeconds float64            `json:"solve_seconds"`
		TimedOut     bool               `json:"timed_out,omitempty"`
		Notes        []string           `json:"notes,omitempty"`
		Bottleneck   *solver.Bottleneck `json:"bottleneck,omitempty"`
	}{frontier.Status, solver.FrontierMeasures(frontier.Params), frontier.SolveSeconds, frontier.TimedOut, frontier.Notes, frontier.Bottleneck})
	if err != nil {
		return err
	}
	// The writer keeps its first error for Flush.
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `%s,"corners":[`, head[:len(head)-1])
	separator, k := "", 0
	for plan, err := range frontier.CornerPlans(problem) {
		if err != nil {
			return err
		}
		line, err := json.Marshal(struct {
			Totals         map[string]decimal.Decimal `json:"totals"`
			UncertainTotal *solver.Uncertain          `json:"uncertain_total,omitempty"`
			Rate           *decimal.Decimal           `json:"rate,omitempty"`
			Shipments      []solver.Shipment          `json:"shipments"`
			UnmetDemand    []solver.Leftover          `json:"unmet_demand,omitempty"`
		}{plan.Totals, plan.UncertainTotal, frontier.Corners[k].Rate, plan.Shipments, plan.UnmetDemand})
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%s\n%s", separator, line)
		separator, k = ",", k+1
	}
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}
