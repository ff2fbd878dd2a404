// Package generate makes random transportation problems from a seed.
//
// It uses integer arithmetic, correctly rounded square roots and a fixed
// generator, so a [Spec] gives the same problem on every platform and in every
// release.
package generate

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

const (
	maxLines   = 10_000_000
	maxSurplus = 10_000
)

// Spec describes a problem.
type Spec struct {
	// Family is the id of one of [Families].
	Family                string
	Sources, Destinations int
	Seed                  int64
	// Surplus is the percentage by which total supply exceeds total demand. If it
	// is negative, demand exceeds supply by that much.
	Surplus int
	// Lanes is how many lanes are open, or 0 for all. They are chosen at random,
	// around those of one feasible plan.
	Lanes int
	// Costs, unless it is zero, replaces the range of the family's costs.
	Costs CostRange

	// Hubs puts so many between the sources and the destinations, each with a capacity and a
	// handling cost. Every source reaches every hub at half the family's cost, and each destination
	// is reached from its ten cheapest hubs.
	Hubs int
	// FixedCosts says what has them, if anything.
	FixedCosts FixedCosts
	// SingleSource has each destination served by one lane.
	SingleSource bool
}

// FixedCosts says which parts of a problem have fixed costs.
type FixedCosts string

// The choices besides none.
const (
	// OnSites is the hubs, or else the sources. Those then have three times the demand between
	// them, unless a surplus is given, so that there is a choice.
	OnSites FixedCosts = "sites"
	OnLanes FixedCosts = "lanes"
)

// Validate says what is wrong with the spec, if anything. It sets no limit on
// memory: compare [Spec.OpenLanes] with your own.
func (s Spec) Validate() error {
	if _, err := findFamily(s.Family); err != nil {
		return err
	}
	if err := s.Costs.validate(); err != nil && s.Costs != (CostRange{}) {
		return err
	}
	fewest, all := s.Sources+s.Destinations-1, s.Sources*s.Destinations
	switch {
	case s.Sources < 1 || s.Sources > maxLines:
		return fmt.Errorf("the number of sources is %d, but must be from 1 to %d", s.Sources, maxLines)
	case s.Destinations < 1 || s.Destinations > maxLines:
		return fmt.Errorf("the number of destinations is %d, but must be from 1 to %d", s.Destinations, maxLines)
	case s.Surplus < -maxSurplus || s.Surplus > maxSurplus:
		return fmt.Errorf("the surplus is %d%%, but must be from %d%% to %d%%", s.Surplus, -maxSurplus, maxSurplus)
	case s.Lanes != 0 && (s.Lanes < fewest || s.Lanes > all):
		return fmt.Errorf("the number of lanes is %d, but must be from %d to %d at this size", s.Lanes, fewest, all)
	}
	return s.validateNetwork()
}

// OpenLanes returns how many lanes a valid spec's problem has.
func (s Spec) OpenLanes() int {
	if s.Hubs > 0 {
		return s.Sources*s.Hubs + s.Destinations*min(s.Hubs, hubsPerDestination)
	}
	if s.Lanes != 0 {
		return s.Lanes
	}
	return s.Sources * s.Destinations
}

// String returns the problem's name, such as "plane 40 x 60, seed 1".
func (s Spec) String() string {
	name := fmt.Sprintf("%s %d x %d", s.Family, s.Sources, s.Destinations)
	if s.Costs != (CostRange{}) {
		name += ", costs " + s.Costs.String()
	}
	if s.Lanes != 0 {
		name += fmt.Sprintf(", %d lanes", s.Lanes)
	}
	name += s.networkWords()
	if s.Surplus > 0 {
		name += fmt.Sprintf(", %d%% more supply", s.Surplus)
	} else if s.Surplus < 0 {
		name += fmt.Sprintf(", %d%% more demand", -s.Surplus)
	}
	return fmt.Sprintf("%s, seed %d", name, s.Seed)
}

// Family is a kind of problem.
type Family struct {
	ID string
	// Summary describes its costs and quantities in a sentence.
	Summary string

	draw func(r *random, sources, destinations int) instance
}

// Families returns every family.
func Families() []Family { return slices.Clone(families) }

func findFamily(id string) (Family, error) {
	var ids []string
	for _, family := range families {
		if family.ID == id {
			return family, nil
		}
		ids = append(ids, family.ID)
	}
	return Family{}, fmt.Errorf("there is no family %q; the families are %s", id, strings.Join(ids, ", "))
}

// Problem returns the spec's problem, which always has a plan. Its memory follows
// the open lanes.
func Problem(ctx context.Context, spec Spec) (*solver.Problem, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	family, _ := findFamily(spec.Family)
	r := newRandom(spec.Seed)
	if spec.isNetwork() {
		return network(ctx, spec, family, r)
	}
	drawn := family.draw(r, spec.Sources, spec.Destinations).within(r, spec.Costs)
	balance(drawn.supply, drawn.demand)

	var b solver.Builder
	for source, destinations := range openLanes(r, drawn.supply, drawn.demand, spec.OpenLanes()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, destination := range destinations {
			b.AddLane(source, destination, decimal.FromInt(drawn.cost(source, destination)))
		}
	}
	// Quantities only grow here, so the open lanes still carry a plan.
	addPercent(drawn.supply, max(spec.Surplus, 0))
	addPercent(drawn.demand, max(-spec.Surplus, 0))
	b.Name, b.Sources, b.Destinations = spec.String(), lines(drawn.supply), lines(drawn.demand)
	return b.Build()
}

func lines(quantities []int64) []solver.Line {
	lines := make([]solver.Line, len(quantities))
	for i, quantity := range quantities {
		lines[i].Quantity = decimal.FromInt(quantity)
	}
	return lines
}
