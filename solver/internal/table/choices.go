package table

import "slices"

// WithChoicesOf returns the network in which a plan's choices of yes or no are made. The lanes that they
// rule out have the capacity 0: those of an optional site that the plan leaves closed, and the unused
// ones that have a fixed cost or lead to a destination with a single source.
func (n *Network) WithChoicesOf(flows []Flow) *Network {
	used, open := make(map[int]bool, len(flows)), make([]bool, len(n.Sites))
	for _, flow := range flows {
		used[n.LaneOf(flow).Index], open[n.From[flow.Row]], open[n.To[flow.Col]] = true, true, true
	}
	closed := func(site int32) bool { return n.Sites[site].Optional && !open[site] }

	chosen, lanes := *n, *n.Table
	chosen.Table, lanes.Capacity = &lanes, slices.Repeat([]int64{Unlimited}, lanes.Cells())
	copy(lanes.Capacity, n.Table.Capacity)
	for lane := range n.Lanes() {
		from, to := n.From[lane.Row], n.To[lane.Col]
		isChoice := n.Sites[to].SingleSource || n.FixedCost != nil && n.FixedCost[lane.Index] > 0
		if closed(from) || closed(to) || isChoice && !used[lane.Index] {
			lanes.Capacity[lane.Index] = 0
		}
	}
	return &chosen
}

// Proves reports whether a feasible plan's prices show it to be the cheapest flow.
func (n *Network) Proves(plan Plan) bool {
	agrees := func(a Arc, flow int64) bool {
		reduced := a.Cost + plan.Prices[a.Tail] - plan.Prices[a.Head]
		return (reduced >= 0 || flow == a.Most) && (reduced <= 0 || flow == a.Least)
	}
	flows := make(map[int]int64, len(plan.Flows))
	for _, flow := range plan.Flows {
		flows[n.LaneOf(flow).Index] = flow.Quantity
	}
	for lane := range n.Lanes() {
		if !agrees(n.LaneArc(lane), flows[lane.Index]) {
			return false
		}
	}
	for k, volume := range n.Volumes(plan.Flows) {
		if !agrees(n.SiteArc(k), volume) {
			return false
		}
	}
	return true
}
