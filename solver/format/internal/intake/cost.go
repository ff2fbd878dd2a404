package intake

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Cost is a lane's cost for a unit, as a file gives it.
type Cost struct {
	// Exact counts only if Uncertain is nil.
	Exact     decimal.Decimal
	Uncertain *solver.Uncertain
}

// CostOf returns the cost that one number, or two to four rising ones, stand for.
func CostOf(numbers ...decimal.Decimal) (Cost, error) {
	if len(numbers) == 1 {
		return Cost{Exact: numbers[0]}, nil
	}
	corners, err := solver.UncertainOf(numbers...)
	return Cost{Uncertain: &corners}, err
}

// Times returns the cost multiplied by a distance or a rate.
func (c Cost) Times(factor decimal.Decimal) Cost {
	if c = c.mapped(factor.Mul); c.Uncertain != nil && factor.Sign() < 0 {
		slices.Reverse(c.Uncertain[:])
	}
	return c
}

// Plus returns the cost with a part added.
func (c Cost) Plus(part decimal.Decimal) Cost { return c.mapped(part.Add) }

func (c Cost) mapped(change func(decimal.Decimal) decimal.Decimal) Cost {
	if c.Uncertain == nil {
		return Cost{Exact: change(c.Exact)}
	}
	var corners solver.Uncertain
	for k, corner := range c.Uncertain {
		corners[k] = change(corner)
	}
	return Cost{Uncertain: &corners}
}

// AddCost opens a lane that has nothing but its cost.
func (d *Draft) AddCost(source, destination int, cost Cost) {
	if cost.Uncertain == nil {
		d.AddLane(source, destination, cost.Exact)
	} else {
		d.Add(solver.Lane{Source: source, Destination: destination, Uncertain: cost.Uncertain})
	}
}
