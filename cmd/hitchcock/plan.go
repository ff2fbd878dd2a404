package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// planFlags are for a plan from elsewhere. Of the flags for reading its problem, --decimal,
// --encoding and --unknown-names hold for the plan too.
type planFlags struct {
	PlanSheet string `group:"Reading" placeholder:"NAME" help:"The sheet that holds the plan."`
}

// readPlan returns a file's plan, checked and priced. It says on standard error how the file was understood.
func (f planFlags) readPlan(ctx context.Context, streams console, reading readFlags, p *solver.Problem, file format.File) (*solver.Result, error) {
	options, err := reading.options()
	if err != nil {
		return nil, err
	}
	options = format.Options{
		Sheet: f.PlanSheet, DecimalMark: options.DecimalMark, Encoding: options.Encoding,
		UnknownNames: options.UnknownNames, Limits: options.Limits,
	}
	plan, err := format.ReadPlan(ctx, options, p, file)
	if fault, ok := errors.AsType[*format.Error](err); ok && fault.Option == format.OptionSheet {
		fault.Option = "plan-sheet"
	}
	if err != nil {
		return nil, inFlags(err)
	}
	for _, note := range plan.Notes {
		fmt.Fprintln(streams.err, "Note:", note)
	}
	result, err := solver.Price(p, plan.Shipments, nil)
	if refusal, infeasible := errors.AsType[*solver.PlanError](err); infeasible {
		return nil, errors.New(listFaults(refusal))
	}
	return result, err
}

func listFaults(refusal *solver.PlanError) string {
	lines := []string{"the plan is not feasible, and has " + numfmt.Count(refusal.Count, "fault") + ":"}
	for _, fault := range refusal.Faults {
		lines = append(lines, fault.Message)
	}
	if more := refusal.Count - len(refusal.Faults); more > 0 {
		lines = append(lines, "and "+numfmt.Int(more)+" more")
	}
	return strings.Join(lines, "\n  ")
}

// fromFlags name the plan that a solve begins from.
type fromFlags struct {
	From string `placeholder:"PLAN" help:"With --method modi, begin from the plan in this file: a list or a table of quantities, or a result."`
	planFlags
}

// planToContinue returns nil if there is none.
func (f fromFlags) planToContinue(ctx context.Context, streams console, reading readFlags, p *solver.Problem) ([]solver.Shipment, error) {
	if f.From == "" {
		return nil, nil
	}
	name, content, err := streams.open(f.From)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	given, err := f.readPlan(ctx, streams, reading, p, format.File{Name: name, Content: content})
	if err != nil {
		return nil, err
	}
	return given.Shipments, nil
}
