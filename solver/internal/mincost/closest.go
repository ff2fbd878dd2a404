package mincost

import (
	"context"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Closest returns the optimal plan that differs from some wanted flows by the fewest units on its lanes.
//
// By complementary slackness, the optimal plans differ only on tied arcs, whose reduced cost is 0.
// Each tied lane first carries what is wanted of it. A second minimum-cost flow then balances the
// nodes again, at a cost of 1 for each unit that it adds to a tied lane or takes off one.
func Closest(ctx context.Context, n *table.Network, optimal table.Plan, wanted []table.Flow) ([]table.Flow, error) {
	flows, target := byLane(n, optimal.Flows), byLane(n, wanted)
	tied := tiedLanes(n, optimal.Prices, flows, target)

	supplies := make([]int64, n.Root+1)
	for _, lane := range tied {
		a := n.LaneArc(lane)
		start := min(max(target[lane], a.Least), a.Most)
		supplies[a.Tail] -= start - flows[lane]
		supplies[a.Head] += start - flows[lane]
		setFlow(flows, lane, start)
	}
	graph := simplex.NewGraph(ctx, func(table.Phase, int64) {}, supplies[:n.Root], int64(n.Root), len(tied)+len(flows)+2*len(n.Sites))
	for k, volume := range n.Volumes(optimal.Flows) {
		if a := n.SiteArc(k); isTied(a, optimal.Prices) {
			addBothWays(graph, a, volume, 0)
		}
	}
	moves := make([]twoWayArc, len(tied))
	for k, lane := range tied {
		moves[k] = addBothWays(graph, n.LaneArc(lane), flows[lane], 1)
	}
	if err := graph.Optimise(); err != nil {
		return nil, err
	}
	for k, lane := range tied {
		setFlow(flows, lane, flows[lane]+moves[k].net(graph))
	}
	closest := make([]table.Flow, 0, len(flows))
	for lane, quantity := range flows {
		closest = append(closest, table.Flow{Row: lane.Row, Col: lane.Col, Quantity: quantity})
	}
	return closest, nil
}

func byLane(n *table.Network, flows []table.Flow) map[table.Lane]int64 {
	quantities := make(map[table.Lane]int64, len(flows))
	for _, flow := range flows {
		quantities[n.LaneOf(flow)] = flow.Quantity
	}
	return quantities
}

func setFlow(flows map[table.Lane]int64, lane table.Lane, quantity int64) {
	if quantity == 0 {
		delete(flows, lane)
	} else {
		flows[lane] = quantity
	}
}

func isTied(a table.Arc, prices []int64) bool {
	return a.Cost+prices[a.Tail] == prices[a.Head] && a.Room() > 0
}

// atZeroReducedCost passes over the other lanes without making their arcs, as there may be 10^8 of them.
func atZeroReducedCost(n *table.Network, prices []int64) iter.Seq[table.Lane] {
	t := n.Table
	return func(yield func(table.Lane) bool) {
		for row, site := range n.From {
			tail := prices[n.Sites[site].Out]
			for index, end := t.RowLanes(row); index < end; index++ {
				cost, open := t.Cost(index)
				if col := t.ColOf(row, index); cost+tail == prices[n.To[col]] && open && !yield(table.Lane{Index: index, Row: int32(row), Col: int32(col)}) {
					return
				}
			}
		}
	}
}

// tiedLanes returns the tied lanes in the table's order. Where nearly all costs are equal, those that
// neither plan uses are thinned out evenly, so that time and memory follow the sites. The plan is
// then still optimal, and only perhaps not the closest.
func tiedLanes(n *table.Network, prices []int64, plans ...map[table.Lane]int64) []table.Lane {
	most := max(1<<16, 16*len(n.Sites))
	var tied []table.Lane
	seen, stride := 0, 1
	for lane := range atZeroReducedCost(n, prices) {
		if !isTied(n.LaneArc(lane), prices) {
			continue
		}
		if seen++; seen%stride == 0 {
			tied = append(tied, lane)
		}
		if len(tied) == most {
			for k := range most / 2 {
				tied[k] = tied[2*k+1]
			}
			tied, stride = tied[:most/2], 2*stride
		}
	}
	for _, plan := range plans {
		for lane := range plan {
			if isTied(n.LaneArc(lane), prices) {
				tied = append(tied, lane)
			}
		}
	}
	slices.SortFunc(tied, func(a, b table.Lane) int { return a.Index - b.Index })
	return slices.Compact(tied)
}

// twoWayArc is the room on either side of a flow. Either may be noArc.
type twoWayArc struct{ more, less simplex.ArcID }

func addBothWays(graph *simplex.Graph, a table.Arc, flow, cost int64) twoWayArc {
	both, above := twoWayArc{noArc, noArc}, table.Arc{Least: flow, Most: a.Most}
	if above.Room() > 0 {
		both.more = graph.AddArc(a.Tail, a.Head, cost, above.Room())
	}
	if flow > a.Least {
		both.less = graph.AddArc(a.Head, a.Tail, cost, flow-a.Least)
	}
	return both
}

func (a twoWayArc) net(graph *simplex.Graph) (change int64) {
	if a.more != noArc {
		change = graph.Flow(a.more)
	}
	if a.less != noArc {
		change -= graph.Flow(a.less)
	}
	return change
}
