package generate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// hubsPerDestination is how many hubs reach each destination.
const hubsPerDestination = 10

// maxHubPairs bounds the costs that are drawn to find each destination's cheapest hubs.
const maxHubPairs = 1_000_000_000

func (s Spec) isNetwork() bool { return s.Hubs > 0 || s.FixedCosts != "" || s.SingleSource }

func (s Spec) validateNetwork() error {
	switch {
	case s.Hubs < 0 || s.Hubs > maxLines || s.Hubs*s.Destinations > maxHubPairs:
		return fmt.Errorf("the number of hubs is %d, but must be from 0 to %d at this size", s.Hubs, min(maxLines, maxHubPairs/s.Destinations))
	case s.FixedCosts != "" && s.FixedCosts != OnSites && s.FixedCosts != OnLanes:
		return fmt.Errorf("fixed costs can be on %q or on %q, but not on %q", OnSites, OnLanes, s.FixedCosts)
	case s.Lanes != 0 && (s.Hubs > 0 || s.SingleSource):
		return errors.New("the number of lanes cannot be chosen with hubs or single sourcing")
	case s.SingleSource && s.Surplus < 0:
		return errors.New("single sourcing needs at least as much supply as demand")
	}
	return nil
}

// networkWords returns the part of the problem's name that a plain table lacks.
func (s Spec) networkWords() (words string) {
	if s.Hubs > 0 {
		words += ", " + phrase.Count(s.Hubs, "hub")
	}
	if s.FixedCosts != "" {
		words += ", fixed costs on " + string(s.FixedCosts)
	}
	if s.SingleSource {
		words += ", single sourcing"
	}
	return words
}

// networkDraw is a problem with sites in the making: its sources, then its hubs, then its destinations.
type networkDraw struct {
	Spec
	instance
	random  *random
	builder solver.Builder
	// loads has what each hub carries in one feasible plan.
	loads []int64
	// typicalCost is the mean of a sample of the family's costs.
	typicalCost int64
}

func network(ctx context.Context, spec Spec, family Family, r *random) (*solver.Problem, error) {
	// The family draws the hubs as further sources.
	d := networkDraw{Spec: spec, instance: family.draw(r, spec.Sources+spec.Hubs, spec.Destinations).within(r, spec.Costs), random: r}
	d.supply, d.loads = d.supply[:spec.Sources], make([]int64, spec.Hubs)
	balance(d.supply, d.demand)
	const samples = 64
	for range samples {
		d.typicalCost += d.cost(r.index(spec.Sources), r.index(spec.Destinations))
	}
	d.typicalCost = d.typicalCost/samples + 1

	addLanes := d.addDirectLanes
	if spec.Hubs > 0 {
		addLanes = d.addHubLanes
	}
	if err := addLanes(ctx); err != nil {
		return nil, err
	}
	if spec.FixedCosts == OnSites && spec.Hubs == 0 && spec.Surplus == 0 {
		d.Surplus = 200
	}
	// Quantities only grow here, so the lanes still carry a plan.
	addPercent(d.supply, max(d.Surplus, 0))
	addPercent(d.demand, max(-d.Surplus, 0))
	d.builder.Name, d.builder.Sites = spec.String(), d.sites()
	return d.builder.Build()
}

func (d *networkDraw) addLane(from, to int, cost int64) {
	lane := solver.Lane{Source: from, Destination: to, Cost: decimal.FromInt(cost)}
	if d.FixedCosts == OnLanes {
		lane.FixedCost = decimal.FromInt(d.random.between(5*d.typicalCost, 15*d.typicalCost))
	}
	d.builder.Add(lane)
}

func (d *networkDraw) addDirectLanes(ctx context.Context) error {
	if d.SingleSource {
		// Dealing the destinations out in turn is then a plan.
		clear(d.supply)
		for destination, demand := range d.demand {
			d.supply[destination%d.Sources] += demand
		}
	}
	for source, destinations := range openLanes(d.random, d.supply, d.demand, d.OpenLanes()) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, destination := range destinations {
			d.addLane(source, d.Sources+destination, d.cost(source, destination))
		}
	}
	return nil
}

func (d *networkDraw) addHubLanes(ctx context.Context) error {
	trunk := d.trunk
	if trunk == nil {
		trunk = func(source, hub int) int64 { return d.cost(source, hub%d.Destinations) }
	}
	for source := range d.Sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		for hub := d.Sources; hub < d.Sources+d.Hubs; hub++ {
			d.addLane(source, hub, trunk(source, hub)/2)
		}
	}
	for destination, demand := range d.demand {
		if err := ctx.Err(); err != nil {
			return err
		}
		hubs := d.cheapestHubs(destination)
		for _, reaching := range hubs {
			d.addLane(d.Sources+reaching.hub, d.Sources+d.Hubs+destination, reaching.cost)
		}
		d.loads[hubs[d.random.index(min(len(hubs), 2))].hub] += demand
	}
	return nil
}

type hubCost struct {
	hub  int
	cost int64
}

// cheapestHubs returns the hubs that reach a destination, cheapest first.
func (d *networkDraw) cheapestHubs(destination int) []hubCost {
	cheapest := make([]hubCost, 0, hubsPerDestination+1)
	for hub := range d.Hubs {
		cost, at := d.cost(d.Sources+hub, destination), len(cheapest)
		for at > 0 && cheapest[at-1].cost > cost {
			at--
		}
		if at < hubsPerDestination {
			cheapest = slices.Insert(cheapest, at, hubCost{hub, cost})
			cheapest = cheapest[:min(len(cheapest), hubsPerDestination)]
		}
	}
	return cheapest
}

func (d *networkDraw) sites() []solver.Site {
	number := func(n int64) *decimal.Decimal { return new(decimal.FromInt(n)) }
	// fixedCost is about a tenth of what it costs to ship a site's limit.
	fixedCost := func(applies bool, limit int64) *decimal.Decimal {
		if !applies || d.FixedCosts != OnSites {
			return nil
		}
		return number(limit * (d.random.between(d.typicalCost/2, 3*d.typicalCost/2)/10 + 1))
	}
	var sites []solver.Site
	for _, supply := range d.supply {
		sites = append(sites, solver.Site{Supply: number(supply), FixedCost: fixedCost(d.Hubs == 0, supply)})
	}
	// Between them, the hubs can carry a little more than all, or three times that if some are to close.
	percent := int64(125)
	if d.FixedCosts == OnSites {
		percent = 300
	}
	var total int64
	for _, load := range d.loads {
		total += load
	}
	for _, load := range d.loads {
		capacity := max(load, total*percent/100/int64(d.Hubs))
		sites = append(sites, solver.Site{
			Capacity: number(capacity), UnitCost: *number(d.random.between(0, d.typicalCost/50)), FixedCost: fixedCost(true, capacity),
		})
	}
	for _, demand := range d.demand {
		sites = append(sites, solver.Site{Demand: number(demand), SingleSource: d.SingleSource})
	}
	return sites
}
