package solver

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// resultOf states a method's plan in the user's names and units.
func (p *Problem) resultOf(plan table.Plan) *Result {
	result := &Result{
		Status: Feasible, Sense: p.header.Sense, SolverVersion: Version,
		Shipments: make([]Shipment, 0, len(plan.Flows)), Notes: p.Notes(),
	}
	if plan.Status == table.Infeasible {
		result.Status, result.Bottleneck = Infeasible, p.bottleneck(plan.Bottleneck)
		return result
	}

	p.addShipments(result, plan.Flows)
	if plan.Status == table.Optimal {
		result.Status, result.Duals = Optimal, p.duals(plan)
	}
	if plan.Rerouted {
		result.Notes = append(result.Notes, "The rule ran into a dead end, so shipments were rerouted to complete the plan.")
	}
	if result.RoundingBound = p.roundingBound(); !result.RoundingBound.IsZero() {
		result.Notes = append(result.Notes, "Rounding moves the total by at most "+result.RoundingBound.String()+".")
	}
	return result
}

// addShipments sets the shipments and what follows from them.
func (p *Problem) addShipments(result *Result, flows []table.Flow) {
	slices.SortFunc(flows, func(a, b table.Flow) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col))
	})
	supply, demand := slices.Clone(p.table.Supply), slices.Clone(p.table.Demand)
	var objective decimal.Decimal
	for _, flow := range flows {
		lane, _ := p.Lane(int(flow.Row), int(flow.Col))
		shipment := Shipment{
			Source: int(flow.Row), SourceName: p.header.Sources[flow.Row].Name,
			Destination: int(flow.Col), DestinationName: p.header.Destinations[flow.Col].Name,
			Quantity: p.quantity(flow.Quantity), UnitCost: lane.Cost,
		}
		result.Shipments = append(result.Shipments, shipment)
		objective = objective.Add(shipment.Cost())
		supply[flow.Row] -= flow.Quantity
		demand[flow.Col] -= flow.Quantity
	}
	result.Objective = &objective
	result.UnusedSupply = p.leftovers(p.header.Sources, supply)
	result.UnmetDemand = p.leftovers(p.header.Destinations, demand)
}

func (p *Problem) leftovers(lines []Line, left []int64) []Leftover {
	var leftovers []Leftover
	for i, quantity := range left {
		if quantity > 0 {
			leftovers = append(leftovers, Leftover{Index: i, Name: lines[i].Name, Quantity: p.quantity(quantity)})
		}
	}
	return leftovers
}

// duals fixes the first source's dual at 0, as textbooks do, unless a dummy line
// already holds that place.
func (p *Problem) duals(plan table.Plan) *Duals {
	var offset int64
	if p.table.Surplus() == 0 {
		offset = plan.U[0]
	}
	shifted := func(stored []int64, by int64) []decimal.Decimal {
		duals := make([]decimal.Decimal, len(stored))
		for i, dual := range stored {
			duals[i] = p.cost(dual + by)
		}
		return duals
	}
	return &Duals{Sources: shifted(plan.U, -offset), Destinations: shifted(plan.V, offset)}
}

// roundingBound bounds the effect on the total of the rounding done in building:
// each unit shipped is off by at most CostError, and each quantity's error moves
// that much flow along one path.
func (p *Problem) roundingBound() decimal.Decimal {
	t, h := &p.table, &p.header
	if h.CostError.IsZero() && h.QuantityError.IsZero() {
		return decimal.Decimal{}
	}
	// Where every lane is open and unlimited, a shortest path has at most three.
	quantities, pathLanes := t.Rows+t.Cols, 3
	if !t.Complete() {
		pathLanes = t.Rows + t.Cols
	}
	if t.Capacity != nil {
		quantities += t.Open
	}
	supply, demand := p.Totals()
	shipped := slices.MinFunc([]decimal.Decimal{supply, demand}, decimal.Decimal.Cmp)
	dearest := decimal.New(max(-t.Lowest, t.Highest), t.CostScale).Add(h.CostError)
	moved := h.QuantityError.Mul(decimal.FromInt(int64(quantities) * int64(pathLanes)))
	return h.CostError.Mul(shipped).Add(moved.Mul(dearest))
}

// planOf is the inverse of resultOf for a verified optimal result. It fails if the
// result has digits that the table's scales lack.
func (p *Problem) planOf(result *Result) (plan table.Plan, ok bool) {
	for _, s := range result.Shipments {
		quantity, fits := s.Quantity.Units(p.table.QuantityScale)
		if !fits {
			return table.Plan{}, false
		}
		plan.Flows = append(plan.Flows, table.Flow{Row: int32(s.Source), Col: int32(s.Destination), Quantity: quantity})
	}
	plan.Status = table.Optimal
	plan.U, plan.V = p.storedDuals(result.Duals.Sources), p.storedDuals(result.Duals.Destinations)
	return plan, plan.U != nil && plan.V != nil
}

// storedDuals returns duals in the table's units and sense, or nil unless all fit
// with room to form a reduced cost.
func (p *Problem) storedDuals(duals []decimal.Decimal) []int64 {
	const limit = 3 << 60
	stored := make([]int64, len(duals))
	for i, dual := range duals {
		if p.header.Sense == Maximize {
			dual = dual.Neg()
		}
		units, fits := dual.Units(p.table.CostScale)
		if !fits || units > limit || units < -limit {
			return nil
		}
		stored[i] = units
	}
	return stored
}
