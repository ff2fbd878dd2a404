package restate

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// NetworkPlan returns the network's plan for one of the table's. An Infeasible plan has no cut yet.
func (t *Table) NetworkPlan(plan table.Plan) table.Plan {
	n := t.network
	restored := table.Plan{Status: plan.Status, Pivots: plan.Pivots, Rerouted: plan.Rerouted}
	if plan.Status != table.Feasible && plan.Status != table.Optimal {
		return restored
	}
	restored.Flows = t.Minimums()
	position := make(map[[2]int32]int, len(restored.Flows))
	for k, flow := range restored.Flows {
		position[[2]int32{flow.Row, flow.Col}] = k
	}
	for _, flow := range plan.Flows {
		if int(flow.Row) == len(n.From) || int(flow.Col) == len(t.Destinations) {
			continue
		}
		flow.Col = t.networkCol(flow.Row, flow.Col)
		if k, found := position[[2]int32{flow.Row, flow.Col}]; found {
			restored.Flows[k].Quantity += flow.Quantity
		} else {
			restored.Flows = append(restored.Flows, flow)
		}
	}
	if plan.Status == table.Optimal {
		restored.Prices = t.prices(plan.U, plan.V)
	}
	return restored
}

// networkCol finds which of a destination's columns in the network has a row's lane.
func (t *Table) networkCol(row, col int32) int32 {
	own, _ := slices.BinarySearch(t.colOf, col)
	for {
		if _, open := t.network.Table.Find(int(row), own); open {
			return int32(own)
		}
		own++
	}
}

// prices takes the unit costs out of the duals again. The last lines stand for the root, whose
// price is 0; where there is no such line, the first source's dual is, as in textbooks.
func (t *Table) prices(u, v []int64) []int64 {
	var origin int64
	switch {
	case t.UnusedCol:
		origin = -v[len(v)-1]
	case t.UnmetRow:
		origin = u[len(u)-1]
	case t.Surplus() == 0:
		origin = u[0]
	}
	n := t.network
	prices := make([]int64, n.Root+1)
	for row, site := range n.From {
		prices[site] = n.Sites[site].UnitCost - (u[row] - origin)
	}
	for col, site := range t.Destinations {
		prices[site] = v[col] + origin - n.Sites[site].UnitCost
	}
	return prices
}

// TablePlan returns the table's plan for a Feasible one of the network, which must leave no more
// demand unmet than the table allows.
func (t *Table) TablePlan(plan table.Plan) table.Plan {
	n := t.network
	restated := table.Plan{Status: plan.Status, Rerouted: plan.Rerouted}
	supply, demand := slices.Clone(t.Supply), slices.Clone(t.Demand)
	ship := func(row, col int, quantity int64) {
		if quantity > 0 {
			restated.Flows = append(restated.Flows, table.Flow{Row: int32(row), Col: int32(col), Quantity: quantity})
			supply[row] -= quantity
			demand[col] -= quantity
		}
	}
	for _, flow := range plan.Flows {
		ship(int(flow.Row), int(t.colOf[flow.Col]), flow.Quantity-n.LaneArc(n.LaneOf(flow)).Least)
	}
	if t.UnmetRow {
		for col := range t.Destinations {
			ship(t.Rows-1, col, demand[col])
		}
	}
	if t.UnusedCol {
		for row := range supply {
			ship(row, t.Cols-1, supply[row])
		}
	}
	return restated
}
