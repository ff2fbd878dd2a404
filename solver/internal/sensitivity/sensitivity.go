// Package sensitivity works out how an optimal plan answers to changes.
//
// Every price is the length of a shortest path in the plan's residual network:
// the cheapest way to move one unit from one node to another. A plan is optimal
// while that network has no negative cycle, so a lane's cost may move until the
// best cycle through it costs nothing. A price holds for as many units as the shortest
// paths can carry together, which is a maximum flow. Unlike ranges read off a basis, these are
// exact under degeneracy.
//
// A table takes O(min(m, n)) runs of Dijkstra's algorithm, and with capacities up to O(m + n).
package sensitivity

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Bound is a figure in the table's cost units. The zero Bound is infinite.
type Bound struct {
	Value  int64
	Finite bool
}

func (b Bound) negated() Bound { return Bound{-b.Value, b.Finite} }

// Lane has the costs between which the plan stays optimal.
type Lane struct {
	table.Lane
	Cost, Flow int64
	Low, High  Bound
}

// Report is the sensitivity of one plan.
type Report struct {
	// Sites has a margin for each site. That of a hub with no capacity is empty.
	Sites       []Margin
	Lanes       []Lane
	OtherOptima bool
}

// Analyze takes a plan whose prices prove it optimal.
func Analyze(ctx context.Context, n *table.Network, plan table.Plan) (report Report, err error) {
	flows := make(map[int]int64, len(plan.Flows))
	for _, flow := range plan.Flows {
		flows[n.LaneOf(flow).Index] = flow.Quantity
	}
	// The lanes come first, and then the sites.
	usages := make([]usage, 0, n.Table.Open+len(n.Sites))
	for lane := range n.Lanes() {
		u := usage{n.LaneArc(lane), flows[lane.Index]}
		usages, report.Lanes = append(usages, u), append(report.Lanes, Lane{Lane: lane, Cost: u.Cost, Flow: u.flow})
	}
	for k, volume := range n.Volumes(plan.Flows) {
		usages = append(usages, usage{n.SiteArc(k), volume})
	}

	residual := residualNetwork(usages, plan.Prices)
	if report.Sites, err = margins(ctx, n, residual, usages[len(report.Lanes):]); err != nil {
		return Report{}, err
	}
	if err := setRanges(ctx, report.Lanes, usages, residual); err != nil {
		return Report{}, err
	}
	report.OtherOptima = slices.ContainsFunc(report.Lanes, func(lane Lane) bool {
		atCost := Bound{lane.Cost, true}
		return lane.Low == atCost || lane.High == atCost
	})
	return report, nil
}

// setRanges finds the best cycle each way through each lane.
func setRanges(ctx context.Context, lanes []Lane, usages []usage, forward *network) error {
	backward := forward.reversed()
	for near, group := range byBusierEnd(usages[:len(lanes)], len(forward.arcs)) {
		if len(group) == 0 {
			continue
		}
		outward, inward := pathsFrom(near, forward, backward), pathsFrom(near, backward, forward)
		for _, k := range group {
			if err := ctx.Err(); err != nil {
				return err
			}
			if u := usages[k]; int(u.Tail) == near {
				lanes[k].setRange(k, u, int(u.Head), outward, inward)
			} else {
				lanes[k].setRange(k, u, int(u.Tail), inward, outward)
			}
		}
	}
	return nil
}

// byBusierEnd groups the lanes by whichever end has more of them, since the paths from and to
// a node serve all its lanes.
func byBusierEnd(lanes []usage, nodes int) [][]int {
	count, groups := make([]int, nodes), make([][]int, nodes)
	for _, lane := range lanes {
		count[lane.Tail]++
		count[lane.Head]++
	}
	for k, lane := range lanes {
		near := lane.Tail
		if count[lane.Head] > count[lane.Tail] {
			near = lane.Head
		}
		groups[near] = append(groups[near], k)
	}
	return groups
}

// setRange sets the range of lane k. The paths along and against it all have its near end in
// common, and far is its other end.
func (l *Lane) setRange(k int, u usage, far int, along, against paths) {
	switch {
	case u.canFall() && u.canRise():
		// Both its arcs exist, and must not serve as their own way back.
		l.Low, l.High = against.detour(k, far).negated(), along.detour(k, far)
	case u.canFall():
		l.High = along.distance[far]
	case u.canRise():
		l.Low = against.distance[far].negated()
	}
}
