package solver

import (
	"fmt"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// siteCosts returns the sites' costs a unit, to be read or rounded. They share the lanes' scale.
func (n *network) siteCosts() []*decimal.Decimal {
	costs := make([]*decimal.Decimal, 0, len(n.Sites))
	for k := range n.Sites {
		site := &n.Sites[k]
		if costs = append(costs, &site.UnitCost); site.ShortageCost != nil {
			costs = append(costs, site.ShortageCost)
		}
	}
	return costs
}

// costScaler chooses the scale for lanes of up to the given places and size and for the
// sites' costs, and rounds the sites' costs to it.
func (n *network) costScaler(places int, largestLane decimal.Decimal) scaler {
	costs := n.siteCosts()
	sitePlaces, largest := digitsOf(costs)
	// A method may add both ends' costs to a lane's, and give each site two nodes.
	nodes := 2 * len(n.Sites)
	scale := newScaler(max(places, sitePlaces), largestLane.Add(largest).Add(largest), table.MaxCost(nodes, nodes))
	scale.round(costs)
	return scale
}

// digitsOf returns the most decimal places, and the greatest magnitude, among some numbers.
func digitsOf(numbers []*decimal.Decimal) (places int, largest decimal.Decimal) {
	for _, number := range numbers {
		if places = max(places, number.Places()); number.Abs().Cmp(largest) > 0 {
			largest = number.Abs()
		}
	}
	return places, largest
}

// packVolumes scales the quantities of a network's sites and lanes. Where a cycle gains, goods go
// round it until capacities stop them, so the scale must hold those too.
func (p *Problem) packVolumes(capacities, minimums *laneValues, gains bool) error {
	t, n := &p.table, p.network
	places, err := p.capacityPlaces(capacities)
	if err != nil {
		return err
	}
	// most is all that can be made to flow.
	var most decimal.Decimal
	for c, minimum := range minimums.all() {
		places, most = max(places, minimum.Places()), most.Add(minimum)
		if minimum.Sign() < 0 {
			return p.laneError(p.endsOf(c), "minimum", fmt.Sprintf("has the minimum %v, which cannot be negative", minimum))
		}
	}
	for _, site := range n.Sites {
		places = max(places, site.Minimum.Places(), orZero(site.Limit()).Places())
		most = most.Add(site.Minimum).Add(orZero(site.Supply)).Add(orZero(site.Demand))
	}
	limitless := p.unreachable
	if gains {
		limitless = func(capacity decimal.Decimal) bool { return capacity.Cmp(bigM) >= 0 }
		most = most.Add(n.totalCapacity(capacities, limitless))
	}

	// Each number may round up by less than one unit.
	scale := newScaler(places, most, table.MaxTotal/2-int64(2*len(n.Sites)+t.Open))
	t.QuantityScale = scale.scale
	for k := range n.Sites {
		site := &n.Sites[k]
		if site.Capacity != nil && limitless(*site.Capacity) {
			site.Capacity = nil
		}
		scale.round([]*decimal.Decimal{&site.Minimum, site.Limit()})
	}
	if err := p.fillCapacities(capacities, &scale, limitless); err != nil {
		return err
	}
	err = p.fillMinimums(minimums, &scale)
	p.header.Notes = append(p.header.Notes, scale.notes("Quantities")...)
	p.header.QuantityError = scale.maxError
	return err
}

// totalCapacity adds up the limits of the lanes and the hubs.
func (n *network) totalCapacity(ofLanes *laneValues, limitless func(decimal.Decimal) bool) (total decimal.Decimal) {
	add := func(capacity decimal.Decimal) {
		if capacity.Sign() > 0 && !limitless(capacity) {
			total = total.Add(capacity)
		}
	}
	for _, capacity := range ofLanes.all() {
		add(capacity)
	}
	for _, site := range n.Sites {
		add(orZero(site.Capacity))
	}
	return total
}

const closedWithMinimum = "has a minimum, but its cost closes it"

func (p *Problem) fillMinimums(minimums *laneValues, scale *scaler) error {
	t, n := &p.table, p.network
	for c, minimum := range minimums.all() {
		lane, open := p.openLane(c)
		if !open {
			return p.laneError(p.endsOf(c), "minimum", closedWithMinimum)
		}
		units := scale.units(minimum)
		if units > t.Limit(lane) {
			return p.laneError(p.endsOf(c), "minimum", fmt.Sprintf("has the minimum %v, which is above its capacity of %v", minimum, p.quantity(t.Limit(lane))))
		}
		setLaneNumber(&n.minimums, t, lane, units)
	}
	return nil
}

// packFixedCosts scales the fixed costs of sites and lanes. They are paid once and not for each
// unit, so they have a scale of their own.
func (p *Problem) packFixedCosts(laneCosts *laneValues) error {
	n := p.network
	var siteCosts []*decimal.Decimal
	for _, site := range n.Sites {
		if site.FixedCost != nil {
			siteCosts = append(siteCosts, site.FixedCost)
		}
	}
	places, largest := digitsOf(siteCosts)
	for c, cost := range laneCosts.all() {
		if _, open := p.openLane(c); !open {
			continue
		}
		if cost.Sign() < 0 {
			return p.laneError(p.endsOf(c), "fixed_cost", fmt.Sprintf("has the fixed cost %v, which cannot be negative", cost))
		}
		if places = max(places, cost.Places()); cost.Cmp(largest) > 0 {
			largest = cost
		}
	}

	scale := newScaler(places, largest, math.MaxInt64)
	scale.round(siteCosts)
	for c, cost := range laneCosts.all() {
		if lane, open := p.openLane(c); open {
			setLaneNumber(&n.fixedCosts, &p.table, lane, scale.units(cost))
		}
	}
	n.FixedScale, n.FixedError = scale.scale, scale.maxError
	p.header.Notes = append(p.header.Notes, scale.notes("Fixed costs")...)
	return nil
}

// setLaneNumber sets a lane's number in an array that is nil while all are 0.
func setLaneNumber(numbers *[]int64, t *table.Table, lane int, units int64) {
	if units == 0 {
		return
	}
	if *numbers == nil {
		*numbers = make([]int64, t.Cells())
	}
	(*numbers)[lane] = units
}
