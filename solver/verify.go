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
// its bottleneck. The result may come from any program. Names, unit costs,
// leftovers, the breakdown and the use of sites are checked where it has them.
//
// A problem that is [Traits.Discrete] has no short proof. There Verify checks the plan and its
// total, and that the status agrees with the bound, but takes the search's word for the bound
// and for finding no plan.
//
// An infeasible plan gives a [*PlanError]. The result's Params say by which criterion it counts: see [CriterionParams].
func Verify(p *Problem, result *Result) error {
	w, err := p.weighBy(result.Params)
	if err != nil {
		return err
	}
	return w.verify(result)
}

// verify is for a result that counts by the problem's own costs.
func verify(p *Problem, result *Result) error {
	if result.Sense != "" && result.Sense != p.Sense() {
		return fmt.Errorf("the result's sense is %s, but the problem's is %s", result.Sense, p.Sense())
	}
	switch result.Status {
	case Infeasible:
		return verifyBottleneck(p, result)
	case Feasible, Optimal:
		a, err := auditPlan(p, result)
		switch {
		case err != nil:
			return err
		case p.Traits().Discrete():
			return a.verifyChoices(result)
		case result.Status == Optimal:
			return a.verifyDuals(result.Duals)
		}
		return nil
	default:
		return fmt.Errorf("the status %q is none of %s, %s and %s", result.Status, Optimal, Feasible, Infeasible)
	}
}

// audit is a plan as the verifier has added it up.
type audit struct {
	problem *Problem
	// sites and firstDestination are as [Problem.siteList] gives them.
	sites            []Site
	firstDestination int
	inFull           func(Site) bool

	// shipped is by place in the table.
	shipped         map[int]decimal.Decimal
	used            []tableLane
	arrives, leaves []decimal.Decimal
	parts           Breakdown
	faults          PlanError
}

// tableLane is a lane's row, and its place in the table.
type tableLane struct{ row, at int }

// servedInFull returns the test of whether a site's volume must reach its limit.
func servedInFull(p *Problem, sites []Site) func(Site) bool {
	for _, site := range sites {
		if site.ShortageCost != nil {
			return func(s Site) bool { return s.Role() == Destination && s.ShortageCost == nil }
		}
	}
	supply, demand := p.Totals()
	order := supply.Cmp(demand)
	return func(s Site) bool { return s.Role() == Source && order <= 0 || s.Role() == Destination && order >= 0 }
}

// auditShipments adds a plan up. It goes on past a fault, so that a [*PlanError] has them all.
func auditShipments(p *Problem, shipments []Shipment) (*audit, error) {
	a := &audit{problem: p, shipped: make(map[int]decimal.Decimal, len(shipments))}
	a.sites, a.firstDestination = p.siteList()
	a.inFull = servedInFull(p, a.sites)
	a.arrives, a.leaves = make([]decimal.Decimal, len(a.sites)), make([]decimal.Decimal, len(a.sites))
	for k, shipment := range shipments {
		if err := a.ship(shipment); err != nil {
			return nil, fmt.Errorf("shipment %d: %w", k+1, err)
		}
	}
	a.checkLaneMinimums()
	for k := range a.sites {
		a.settle(k)
	}
	if p.Traits().Discrete() {
		a.checkChoices(shipments)
	}
	if a.faults.Count > 0 {
		return nil, new(a.faults)
	}
	return a, nil
}

func auditPlan(p *Problem, result *Result) (*audit, error) {
	a, err := auditShipments(p, result.Shipments)
	if err != nil {
		return nil, err
	}
	return a, cmp.Or(
		a.verifyLeftovers(Source, 0, result.UnusedSupply),
		a.verifyLeftovers(Destination, a.firstDestination, result.UnmetDemand),
		a.verifyUses(result.Sites),
		a.verifyTotal(result),
	)
}

// ship books one shipment. Even a faulty one counts at its sites, whose faults are then their own.
func (a *audit) ship(s Shipment) error {
	p := a.problem
	if !p.hasEnds(s.Source, s.Destination) {
		return fmt.Errorf("source %d or destination %d is not in the problem", s.Source, s.Destination)
	}
	from, to := s.Source, a.firstDestination+s.Destination
	a.leaves[from], a.arrives[to] = a.leaves[from].Add(s.Quantity), a.arrives[to].Add(s.Quantity)

	var zero decimal.Decimal
	c, at, open := p.findLane(s.Source, s.Destination, s.LaneName)
	if !open {
		lane := Lane{Source: s.Source, Destination: s.Destination, Name: s.LaneName}
		a.laneFault(FaultNoLane, lane, s.Quantity, zero, "%s, but carries %v", p.whyNoLane(s), s.Quantity)
		return nil
	}
	lane := p.laneAt(c.row, at)
	switch _, repeated := a.shipped[at]; {
	case repeated:
		a.laneFault(FaultRepeated, lane, s.Quantity, zero, "is listed twice")
	case s.Quantity.Sign() < 0:
		a.laneFault(FaultTooLittle, lane, s.Quantity, zero, "carries %v, which is negative", s.Quantity)
	case lane.Limited && s.Quantity.Cmp(lane.Capacity) > 0:
		a.laneFault(FaultTooMuch, lane, s.Quantity, lane.Capacity, "carries %v, over its capacity of %v", s.Quantity, lane.Capacity)
	}
	a.shipped[at], a.used = s.Quantity, append(a.used, tableLane{c.row, at})
	if a.parts.Lanes = a.parts.Lanes.Add(s.Quantity.Mul(lane.Cost)); !s.Quantity.IsZero() {
		a.parts.Fixed = a.parts.Fixed.Add(lane.FixedCost)
	}
	return a.verifyDescription(s, lane)
}

// verifyDescription checks a shipment's names and costs, where it has them.
func (a *audit) verifyDescription(s Shipment, lane Lane) error {
	described := s.SourceName != "" || s.DestinationName != "" || !s.UnitCost.IsZero()
	from, to := a.problem.endNames(s.Source, s.Destination)
	var cause string
	switch {
	case described && !s.UnitCost.Equal(lane.Cost):
		cause = fmt.Sprintf("costs %v, not %v", lane.Cost, s.UnitCost)
	case !s.FixedCost.IsZero() && !s.FixedCost.Equal(lane.FixedCost):
		cause = fmt.Sprintf("has the fixed cost %v, not %v", lane.FixedCost, s.FixedCost)
	case described && (s.SourceName != from || s.DestinationName != to):
		cause = fmt.Sprintf("is given as from %q to %q", s.SourceName, s.DestinationName)
	default:
		return nil
	}
	return errors.New(a.problem.describe(lane) + " " + cause)
}

func (p *Problem) whyNoLane(s Shipment) string {
	if other, open := p.Lane(s.Source, s.Destination); open && s.LaneName == "" {
		return fmt.Sprintf("needs its lane_name, such as %q", other.Name)
	}
	return "is closed"
}

// on returns what the plan ships on an open lane.
func (a *audit) on(lane Lane) decimal.Decimal {
	_, at, _ := a.problem.findLane(lane.Source, lane.Destination, lane.Name)
	return a.shipped[at]
}

func (a *audit) checkLaneMinimums() {
	p := a.problem
	if p.network == nil || p.network.minimums == nil {
		return
	}
	for lane := range p.Lanes() {
		if lane.Minimum.IsZero() {
			continue
		}
		if carried := a.on(lane); carried.Cmp(lane.Minimum) < 0 {
			a.laneFault(FaultTooLittle, lane, carried, lane.Minimum, "carries %v, under its minimum of %v", carried, lane.Minimum)
		}
	}
}

func (a *audit) verifyTotal(result *Result) error {
	charges := a.parts.Sites.Add(a.parts.Shortage).Add(a.parts.Fixed)
	sum, claimed := a.parts.Lanes.Add(a.problem.oriented(charges)), result.Breakdown
	switch {
	case result.Objective == nil:
		return errors.New("the result has no objective")
	case !result.Objective.Equal(sum) && charges.IsZero():
		return fmt.Errorf("the objective is %v, but the shipments add up to %v", result.Objective, sum)
	case !result.Objective.Equal(sum):
		return fmt.Errorf("the objective is %v, but the plan's total is %v: %s", result.Objective, sum, a.parts.words())
	case claimed != nil && claimed.words() != a.parts.words():
		return fmt.Errorf("the breakdown is wrong: the plan has %s", a.parts.words())
	}
	return nil
}

func (b *Breakdown) words() string {
	return fmt.Sprintf("lanes %v, sites %v, shortage %v and fixed %v", b.Lanes, b.Sites, b.Shortage, b.Fixed)
}
