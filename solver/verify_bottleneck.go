package solver

import (
	"errors"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// verifyBottleneck checks that what the bottleneck names requires more than is available to it.
func verifyBottleneck(p *Problem, result *Result) error {
	b := result.Bottleneck
	if b == nil {
		return errors.New("the result claims to be infeasible, but has no bottleneck to prove it")
	}
	if result.Objective != nil || len(result.Shipments) > 0 {
		return errors.New("the result claims to be infeasible, but has a plan")
	}
	// Fixed costs alone never rule out a plan.
	if traits := p.Traits(); (traits.SingleSourcing || traits.SiteLimit) && b.Side == "" {
		return nil
	}
	if b.Side != Sources && b.Side != Destinations {
		return fmt.Errorf("the bottleneck's side %q is neither %s nor %s", b.Side, Sources, Destinations)
	}
	measure := measureLines
	if p.network != nil {
		measure = measureCut
	}
	required, available, err := measure(p, b)
	switch {
	case err != nil:
		return err
	case required.Cmp(available) <= 0:
		return fmt.Errorf("the bottleneck proves nothing: it requires %v, and %v is available", required, available)
	case !b.Required.Equal(required) || !b.Available.Equal(available) || !b.Shortfall.Equal(required.Sub(available)):
		return fmt.Errorf("the bottleneck's figures are wrong: it requires %v, and %v is available", required, available)
	}
	return nil
}

// measureLines measures a plain table's bottleneck: each line on the other side gives at most
// its own quantity, and at most what its lanes to the named lines carry.
func measureLines(p *Problem, b *Bottleneck) (required, available decimal.Decimal, err error) {
	own, other := p.header.Destinations, p.header.Sources
	if b.Side == Sources {
		own, other = other, own
	}
	if total(own).Cmp(total(other)) > 0 {
		return required, available, fmt.Errorf("the bottleneck is among the %s, which need not be served in full", b.Side)
	}

	named := make([]bool, len(own))
	for _, line := range b.Lines {
		if line < 0 || line >= len(own) || named[line] {
			return required, available, fmt.Errorf("the bottleneck's line %d is repeated, or not in the problem", line)
		}
		named[line] = true
		required = required.Add(own[line].Quantity)
	}
	return required, total(other).Sub(outOfReach(p, b.Side, named, other)), nil
}

// outOfReach is the part of the other side's total that no lane to a named line can carry.
func outOfReach(p *Problem, side Side, named []bool, other []Line) decimal.Decimal {
	left := make([]decimal.Decimal, len(other))
	for i, line := range other {
		left[i] = line.Quantity
	}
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
