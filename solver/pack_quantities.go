package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// WithLines returns a plain table with the same lanes, and as many other sources and destinations.
// The two problems share the memory of their costs.
func (p *Problem) WithLines(sources, destinations []Line) (*Problem, error) {
	if p.network != nil || len(sources) != p.table.Rows || len(destinations) != p.table.Cols {
		return nil, errors.New("only a plain table can have other lines, and only as many as it has")
	}
	other := *p
	h := &other.header
	h.Sources, h.Destinations, h.Notes = slices.Clone(sources), slices.Clone(destinations), slices.Clip(h.Notes)
	if err := cmp.Or(prepareLines(Sources, h.Sources), prepareLines(Destinations, h.Destinations)); err != nil {
		return nil, err
	}
	// Capacities share the quantities' scale, which may change.
	var capacities laneValues
	if other.table.Capacity = nil; p.HasCapacities() {
		for lane := range p.Lanes() {
			if lane.Limited {
				capacities.add(lane.Source, lane.Destination, lane.Capacity)
			}
		}
	}
	if err := other.packQuantities(&capacities); err != nil {
		return nil, err
	}
	h.QuantityError = h.QuantityError.Add(p.header.QuantityError)
	return &other, nil
}

// packQuantities scales supply, demand and capacities, once the lanes are laid out.
func (p *Problem) packQuantities(capacities *laneValues) error {
	t := &p.table
	places, err := p.capacityPlaces(capacities)
	if err != nil {
		return err
	}
	for _, lines := range [][]Line{p.header.Sources, p.header.Destinations} {
		for _, line := range lines {
			places = max(places, line.Quantity.Places())
		}
	}

	supply, demand := p.Totals()
	largest := slices.MaxFunc([]decimal.Decimal{supply, demand}, decimal.Decimal.Cmp)
	// Each line may round up by less than one unit.
	scale := newScaler(places, largest, table.MaxTotal-int64(t.Rows+t.Cols))
	t.QuantityScale = scale.scale
	t.Supply, t.Demand = packLines(p.header.Sources, &scale), packLines(p.header.Destinations, &scale)
	err = p.fillCapacities(capacities, &scale, p.unreachable)

	p.header.Notes = append(p.header.Notes, scale.notes("Quantities")...)
	p.header.QuantityError = scale.maxError
	return err
}

// packLines scales the lines' quantities, and leaves in lines what it kept of them.
func packLines(lines []Line, scale *scaler) []int64 {
	units := make([]int64, len(lines))
	for i := range lines {
		units[i] = scale.units(lines[i].Quantity)
		lines[i].Quantity = decimal.New(units[i], scale.scale)
	}
	return units
}

// capacityPlaces checks the lanes' capacities, and returns the most decimal places among them.
func (p *Problem) capacityPlaces(capacities *laneValues) (places int, err error) {
	finder := p.laneFinder()
	for c, capacity := range capacities.all() {
		if capacity.Sign() < 0 && c.placed() {
			return 0, p.laneError(p.endsOf(c), "capacity", fmt.Sprintf("has the capacity %v, which cannot be negative", capacity))
		}
		if capacity.Places() <= places {
			continue
		}
		if _, open := finder.find(c); open {
			places = capacity.Places()
		}
	}
	return places, nil
}

// unreachable reports whether a capacity is more than all the goods together, and so no limit.
func (p *Problem) unreachable(capacity decimal.Decimal) bool {
	// The comparison takes a big number, unless the capacity has the table's scale.
	if units, fits := capacity.Units(p.table.QuantityScale); fits {
		return units > table.MaxTotal
	}
	return capacity.Cmp(p.quantity(table.MaxTotal)) > 0
}

func (p *Problem) fillCapacities(capacities *laneValues, scale *scaler, limitless func(decimal.Decimal) bool) error {
	t, finder := &p.table, p.laneFinder()
	for c, capacity := range capacities.all() {
		lane, open := finder.find(c)
		if !open || limitless(capacity) {
			continue
		}
		if t.Capacity == nil {
			t.Capacity = repeated[int64](table.Unlimited, t.Cells())
		}
		if t.Capacity[lane] != table.Unlimited {
			return p.laneError(p.endsOf(c), "capacity", "is given two capacities")
		}
		t.Capacity[lane] = scale.units(capacity)
	}
	return nil
}
