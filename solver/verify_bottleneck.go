package solver

import (
	"errors"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// verifyBottleneck checks that the named lines must be served in full and cannot
// be: each line on the other side gives at most its own quantity, and at most what
// its lanes to them carry.
func verifyBottleneck(p *Problem, result *Result) error {
	b := result.Bottleneck
	if b == nil {
		return errors.New("the result claims to be infeasible, but has no bottleneck to prove it")
	}
	if result.Objective != nil || len(result.Shipments) > 0 {
		return errors.New("the result claims to be infeasible, but has a plan")
	}
	own, other := p.header.Destinations, p.header.Sources
	if b.Side == Sources {
		own, other = other, own
	} else if b.Side != Destinations {
		return fmt.Errorf("the bottleneck's side %q is neither %s nor %s", b.Side, Sources, Destinations)
	}
	if total(own).Cmp(total(other)) > 0 {
		return fmt.Errorf("the bottleneck is among the %s, which need not be served in full", b.Side)
	}

	var required decimal.Decimal
	named := make([]bool, len(own))
	for _, line := range b.Lines {
		if line < 0 || line >= len(own) || named[line] {
			return fmt.Errorf("the bottleneck's line %d is repeated, or not in the problem", line)
		}
		named[line] = true
		required = required.Add(own[line].Quantity)
	}
	available := total(other).Sub(outOfReach(p, b.Side, named, other))

	if required.Cmp(available) <= 0 {
		return fmt.Errorf("the bottleneck proves nothing: it requires %v, and %v is available", required, available)
	}
	if !b.Required.Equal(required) || !b.Available.Equal(available) || !b.Shortfall.Equal(required.Sub(available)) {
		return fmt.Errorf("the bottleneck's figures are wrong: it requires %v, and %v is available", required, available)
	}
	return nil
}

// outOfReach is the part of the other side's total that no lane to a named line can carry.
func outOfReach(p *Problem, side Side, named []bool, other []Line) decimal.Decimal {
	left := quantities(other)
	for lane := range p.Lanes() {
		own, partner := lane.Destination, lane.Source
		if side == Sources {
			own, partner = partner, own
		}
		switch {
		case !named[own]:
		case lane.Limited && lane.Capacity.Cmp(left[partner]) < 0:
			left[partner] = left[partner].Sub(lane.Capacity)
		default:
			left[partner] = decimal.Decimal{}
		}
	}
	var sum decimal.Decimal
	for _, quantity := range left {
		sum = sum.Add(quantity)
	}
	return sum
}
