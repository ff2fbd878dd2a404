package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

type solveCommand struct {
	Files       []string      `arg:"" name:"file" help:"The problem, in one file or several: a workbook (.xlsx, .xls, .ods), CSV, text, JSON, DIMACS or model data (.dat, .mod, .dzn); - is standard input."`
	Method      string        `short:"m" default:"optimal" placeholder:"ID" help:"The method; \"hitchcock methods\" lists them."`
	Param       []string      `short:"p" sep:"none" placeholder:"KEY=VALUE" help:"One of the method's parameters, or weights, ranking or lean; may be repeated."`
	TimeLimit   time.Duration `placeholder:"DURATION" help:"Stop after so long, as in 30s, and keep the plan if there is one. A search, for fixed costs or single sourcing, stops after 60s by default; Ctrl-C also keeps its best plan."`
	Steps       bool          `help:"Show each step, for a problem of up to about 30 x 30."`
	Sensitivity bool          `help:"Show how an optimal plan answers to changes."`
	JSON        bool          `help:"Print the result as JSON."`
	Output      string        `short:"o" placeholder:"FILE" help:"Also write the result to a .json, .csv or .xlsx file."`
	Progress    bool          `help:"Show progress even if standard error is not a terminal."`
	fromFlags
	readFlags
}

func (c *solveCommand) Run(ctx context.Context, streams console) error {
	options, err := c.solverOptions()
	if err != nil {
		return err
	}
	var saveAs format.Kind
	if c.Output != "" {
		if saveAs, err = resultKind(c.Output); err != nil {
			return err
		}
	}
	status := streams.statusLine(c.Progress)
	summary := streams.out
	if c.JSON {
		summary = streams.err
	}
	problem, err := c.readProblem(ctx, streams, status, summary, c.Files)
	if err != nil {
		return err
	}
	if options.From, err = c.planToContinue(ctx, streams, c.readFlags, problem); err != nil {
		return err
	}
	if problem.MemoryBytes() > memory.Small {
		// The method can then reuse the reader's buffers, and the peak stays lower.
		runtime.GC()
	}

	options.Progress = func(p solver.Progress) { status.show(results.StatusLine(p)) }
	// A search that is interrupted still gives its best plan.
	result, interrupted := solver.Solve(ctx, problem, options)
	if status.clear(); result == nil {
		return interrupted
	}
	var sensitivity *solver.Sensitivity
	var refusal error
	showsSensitivity := c.Sensitivity && result.Status != solver.Infeasible
	if showsSensitivity || saveAs == format.XLSX {
		sensitivity, refusal = solver.Analyze(ctx, problem, result)
	}
	// The result is printed even if its sensitivity cannot be had, and the error then says why.
	if showsSensitivity {
		err = errors.Join(refusal, c.print(streams.out, problem, result, sensitivity))
	} else {
		err = c.print(streams.out, problem, result, nil)
	}
	if c.Output != "" {
		err = errors.Join(err, streams.create(c.Output, func(w io.Writer) error {
			if saveAs != format.XLSX {
				return format.WriteResult(w, saveAs, result)
			}
			// A plan that Ctrl-C has kept is saved too.
			return workbookOf(problem, result, sensitivity, refusal).Write(context.WithoutCancel(ctx), w)
		}))
	}
	if err == nil && result.Status == solver.Infeasible {
		return errInfeasible
	}
	return cmp.Or(err, interrupted)
}

// solverOptions checks the method and its parameters before a large file is read.
func (c *solveCommand) solverOptions() (solver.Options, error) {
	params, err := paramsOf(c.Param)
	options := solver.Options{Method: c.Method, Params: params, TimeLimit: c.TimeLimit, Trace: c.Steps}
	if err := cmp.Or(err, checkTimeLimit(c.TimeLimit)); err != nil {
		return options, err
	}
	method, err := solver.FindMethod(c.Method)
	if err != nil {
		return options, err
	}
	if c.From != "" && !method.Continues() {
		return options, fmt.Errorf("--from needs --method modi, as %s cannot continue from a plan", method.ID)
	}
	if c.Sensitivity && !method.Exact {
		return options, fmt.Errorf("--sensitivity needs an optimal plan, which %s does not promise", method.ID)
	}
	_, err = method.Resolve(options.Params)
	return options, err
}

// paramsOf reads the values of --param.
func paramsOf(pairs []string) (solver.Params, error) {
	params := solver.Params{}
	for _, pair := range pairs {
		name, value, found := strings.Cut(pair, "=")
		if !found {
			return nil, fmt.Errorf("--param %q must have the form KEY=VALUE, as in alpha=0.5", pair)
		}
		params[strings.TrimSpace(name)] = value
	}
	return params, nil
}

func checkTimeLimit(limit time.Duration) error {
	if limit < 0 {
		return fmt.Errorf("--time-limit is %v, but cannot be negative", limit)
	}
	return nil
}

func (c *solveCommand) print(w io.Writer, problem *solver.Problem, result *solver.Result, sensitivity *solver.Sensitivity) error {
	switch {
	case !c.JSON:
		return datatable.WriteText(w, results.Report(problem, result, sensitivity)...)
	case sensitivity == nil:
		return format.WriteResult(w, format.JSON, result)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		*solver.Result
		Sensitivity *solver.Sensitivity `json:"sensitivity"`
	}{result, sensitivity})
}
