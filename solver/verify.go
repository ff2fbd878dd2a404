package solver

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Verify checks a result against its problem, from the definitions alone and with
// none of the methods' logic: that the plan is feasible and its total right, that
// an optimal one is proved by its duals, and that an infeasible one is proved by
// its bottleneck. The result may come from any program. Names, unit costs and
// leftovers are checked where it has them.
func Verify(p *Problem, result *Result) error {
	if result.Sense != "" && result.Sense != p.Sense() {
		return fmt.Errorf("the result's sense is %s, but the problem's is %s", result.Sense, p.Sense())
	}
	switch result.Status {
	case Infeasible:
		return verifyBottleneck(p, result)
	case Feasible, Optimal:
		a, err := auditPlan(p, result)
		if err != nil || result.Status == Feasible {
			return err
		}
		return a.verifyDuals(result.Duals)
	default:
		return fmt.Errorf("the status %q is none of %s, %s and %s", result.Status, Optimal, Feasible, Infeasible)
	}
}

// audit is a plan as the verifier has added it up.
type audit struct {
	problem       *Problem
	shipped       map[cell]decimal.Decimal
	unused, unmet []decimal.Decimal
	spareSupply   bool // the totals leave supply unused
	spareDemand   bool // the totals leave demand unmet
}

func auditPlan(p *Problem, result *Result) (*audit, error) {
	supply, demand := p.Totals()
	a := &audit{
		problem: p, shipped: make(map[cell]decimal.Decimal, len(result.Shipments)),
		unused: quantities(p.header.Sources), unmet: quantities(p.header.Destinations),
		spareSupply: supply.Cmp(demand) > 0, spareDemand: demand.Cmp(supply) > 0,
	}
	var sum decimal.Decimal
	for k, shipment := range result.Shipments {
		cost, err := a.ship(shipment)
		if err != nil {
			return nil, fmt.Errorf("shipment %d: %w", k+1, err)
		}
		sum = sum.Add(cost)
	}
	err := cmp.Or(
		verifyLeft(Sources, p.header.Sources, a.unused, a.spareSupply, result.UnusedSupply),
		verifyLeft(Destinations, p.header.Destinations, a.unmet, a.spareDemand, result.UnmetDemand),
	)
	switch {
	case err != nil:
		return nil, err
	case result.Objective == nil:
		return nil, errors.New("the result has no objective")
	case !result.Objective.Equal(sum):
		return nil, fmt.Errorf("the objective is %v, but the shipments add up to %v", result.Objective, sum)
	}
	return a, nil
}

// ship books one shipment and returns its cost.
func (a *audit) ship(s Shipment) (cost decimal.Decimal, err error) {
	p := a.problem
	if s.Source < 0 || s.Source >= len(a.unused) || s.Destination < 0 || s.Destination >= len(a.unmet) {
		return cost, fmt.Errorf("source %d or destination %d is not in the problem", s.Source, s.Destination)
	}
	lane, open := p.Lane(s.Source, s.Destination)
	_, repeated := a.shipped[cell{s.Source, s.Destination}]
	described := s.SourceName != "" || s.DestinationName != "" || !s.UnitCost.IsZero()
	misnamed := s.SourceName != p.header.Sources[s.Source].Name || s.DestinationName != p.header.Destinations[s.Destination].Name

	var cause string
	switch {
	case !open:
		cause = "is closed"
	case repeated:
		cause = "is listed twice"
	case s.Quantity.Sign() < 0:
		cause = fmt.Sprintf("carries %v, which is negative", s.Quantity)
	case lane.Limited && s.Quantity.Cmp(lane.Capacity) > 0:
		cause = fmt.Sprintf("carries %v, over its capacity of %v", s.Quantity, lane.Capacity)
	case described && !s.UnitCost.Equal(lane.Cost):
		cause = fmt.Sprintf("costs %v, not %v", lane.Cost, s.UnitCost)
	case described && misnamed:
		cause = fmt.Sprintf("is given as from %q to %q", s.SourceName, s.DestinationName)
	default:
		a.shipped[cell{s.Source, s.Destination}] = s.Quantity
		a.unused[s.Source] = a.unused[s.Source].Sub(s.Quantity)
		a.unmet[s.Destination] = a.unmet[s.Destination].Sub(s.Quantity)
		return s.Quantity.Mul(lane.Cost), nil
	}
	return cost, p.laneError(s.Source, s.Destination, cause)
}

// verifyLeft checks what the shipments leave of one side's quantities.
func verifyLeft(side Side, lines []Line, left []decimal.Decimal, mayLeave bool, claimed []Leftover) error {
	noun, quantity := side.words()
	for i, rest := range left {
		if rest.Sign() < 0 || rest.Sign() > 0 && !mayLeave {
			return fmt.Errorf("%s %q has a %s of %v, but its shipments add up to %v",
				noun, lines[i].Name, quantity, lines[i].Quantity, lines[i].Quantity.Sub(rest))
		}
	}
	for _, c := range claimed {
		isLine := c.Index >= 0 && c.Index < len(left) && c.Name == lines[c.Index].Name
		if !isLine || !c.Quantity.Equal(left[c.Index]) {
			return fmt.Errorf("the shipments do not leave %v at %s %q", c.Quantity, noun, c.Name)
		}
	}
	return nil
}

func quantities(lines []Line) []decimal.Decimal {
	values := make([]decimal.Decimal, len(lines))
	for i, line := range lines {
		values[i] = line.Quantity
	}
	return values
}
