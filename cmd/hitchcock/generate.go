package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

type generateCommand struct {
	Family       string              `required:"" placeholder:"F" help:"The kind of problem, from the list above."`
	Sources      int                 `required:"" placeholder:"M" help:"Number of sources."`
	Destinations int                 `required:"" placeholder:"N" help:"Number of destinations."`
	Seed         int64               `default:"1" help:"The same seed gives the same problem on any machine."`
	Surplus      int                 `placeholder:"PERCENT" help:"By how much supply exceeds demand; --surplus=-20 gives 20% more demand."`
	Costs        generate.CostRange  `placeholder:"LOW..HIGH" help:"The range of the costs, in place of the family's own."`
	Lanes        int                 `placeholder:"COUNT" help:"Open only so many lanes, for a sparse problem."`
	Hubs         int                 `placeholder:"COUNT" help:"Route all goods through so many hubs."`
	FixedCosts   generate.FixedCosts `placeholder:"ON" help:"Give fixed costs to the sites (the hubs, or else the sources) or to the lanes: sites or lanes."`
	SingleSource bool                `help:"Have each destination served by one lane."`
	writeFlags
	MaxLanes positive `env:"HITCHCOCK_MAX_LANES" default:"${max_lanes}" help:"Most lanes in a problem."`
}

// Help is called by kong, which prints it above the flags.
func (*generateCommand) Help() string {
	var text strings.Builder
	text.WriteString("The families:\n\n")
	for _, family := range generate.Families() {
		fmt.Fprintf(&text, "  %-11s %s\n", family.ID, family.Summary)
	}
	return text.String()
}

func (c *generateCommand) Run(ctx context.Context, streams console) error {
	spec := generate.Spec{
		Family: c.Family, Sources: c.Sources, Destinations: c.Destinations,
		Seed: c.Seed, Surplus: c.Surplus, Lanes: c.Lanes, Costs: c.Costs,
		Hubs: c.Hubs, FixedCosts: c.FixedCosts, SingleSource: c.SingleSource,
	}
	if err := spec.Validate(); err != nil {
		return err
	}
	if spec.OpenLanes() > int(c.MaxLanes) {
		return fmt.Errorf("that makes %d lanes, over the limit of %d; open fewer with --lanes, or raise --max-lanes", spec.OpenLanes(), c.MaxLanes)
	}
	problem, err := generate.Problem(ctx, spec)
	if err != nil {
		return err
	}
	return c.writeProblem(ctx, streams, problem)
}
