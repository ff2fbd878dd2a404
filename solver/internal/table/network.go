package table

import "iter"

// Network is a problem as a flow between nodes. Its lanes are those of a [Table], whose own
// supply and demand play no part: each row stands for a site that lanes leave, and each column
// for one that they reach. Methods only read it.
//
// A site's volume is the flow on its [Arc]: from the root to a source, from a destination to
// the root, or across a hub. So a plan is a circulation, in which all that reaches a node leaves it.
type Network struct {
	Table *Table
	// Minimum and FixedCost are nil, or have a number for each lane.
	Minimum, FixedCost []int64
	// From has each row's site, and To each column's. Both ascend.
	From, To []int32
	Sites    []Site

	// A stored fixed cost f stands for f / 10^FixedScale.
	FixedScale int
	// MaxOpen is how many Optional sites may be open.
	MaxOpen int

	// Root is the last node. Node k is where lanes reach site k.
	Root int32
}

// Role is what a site does.
type Role uint8

// The roles.
const (
	Source Role = iota
	Hub
	Destination
)

// Site is a site in the table's units. Its costs are costs in either sense.
type Site struct {
	Role Role
	// MayGoShort says that the site has a shortage cost, and Optional that it has a fixed cost.
	MayGoShort, Optional, SingleSource bool
	// InFull says that the volume must reach Limit. Connect sets it, and Out.
	InFull bool
	// Out is the node that its lanes leave: its own, unless it is a hub.
	Out int32

	Minimum, Limit                    int64
	UnitCost, ShortageCost, FixedCost int64
}

// Least returns the smallest volume that a plan may give the site.
func (s *Site) Least() int64 {
	if s.InFull {
		return s.Limit
	}
	return s.Minimum
}

// Arc is a way between two nodes, for a flow from Least to Most.
type Arc struct {
	Tail, Head        int32
	Cost, Least, Most int64
}

// Room returns how far the flow may rise above its least, or Unlimited.
func (a Arc) Room() int64 {
	if a.Most == Unlimited {
		return Unlimited
	}
	return a.Most - a.Least
}

// Connect numbers the nodes, and decides who is served in full.
func (n *Network) Connect() {
	surplus, shortageCosts := n.Surplus(), n.HasShortageCosts()
	n.Root = int32(len(n.Sites))
	for k := range n.Sites {
		site := &n.Sites[k]
		site.Out = int32(k)
		switch site.Role {
		case Source:
			site.InFull = !shortageCosts && surplus <= 0
		case Destination:
			site.InFull = !site.MayGoShort && (shortageCosts || surplus >= 0)
		case Hub:
			site.Out = n.Root
			n.Root++
		}
	}
}

// Surplus is total supply less total demand.
func (n *Network) Surplus() (surplus int64) {
	for k := range n.Sites {
		switch site := &n.Sites[k]; site.Role {
		case Source:
			surplus += site.Limit
		case Destination:
			surplus -= site.Limit
		case Hub:
		}
	}
	return surplus
}

// HasShortageCosts reports whether any destination has one.
func (n *Network) HasShortageCosts() bool {
	for k := range n.Sites {
		if n.Sites[k].MayGoShort {
			return true
		}
	}
	return false
}

// SiteArc returns the arc of a site's volume. A unit that a destination gets saves its shortage cost.
func (n *Network) SiteArc(k int) Arc {
	site := &n.Sites[k]
	a := Arc{Tail: int32(k), Head: site.Out, Cost: site.UnitCost - site.ShortageCost, Least: site.Least(), Most: site.Limit}
	switch site.Role {
	case Source:
		a.Tail = n.Root
	case Destination:
		a.Head = n.Root
	case Hub:
	}
	return a
}

// LaneArc returns an open lane's arc.
func (n *Network) LaneArc(lane Lane) Arc {
	cost, _ := n.Table.Cost(lane.Index)
	a := Arc{Tail: n.Sites[n.From[lane.Row]].Out, Head: n.To[lane.Col], Cost: cost, Most: n.Table.Limit(lane.Index)}
	if n.Minimum != nil {
		a.Least = n.Minimum[lane.Index]
	}
	return a
}

// Lanes yields the open lanes, row by row.
func (n *Network) Lanes() iter.Seq[Lane] { return n.Table.Lanes() }

// LaneOf returns the lane that a flow is on.
func (n *Network) LaneOf(flow Flow) Lane {
	index, _ := n.Table.Find(int(flow.Row), int(flow.Col))
	return Lane{index, flow.Row, flow.Col}
}

// Volumes returns each site's volume under a plan.
func (n *Network) Volumes(flows []Flow) []int64 {
	volumes := make([]int64, len(n.Sites))
	for _, flow := range flows {
		from, to := n.From[flow.Row], n.To[flow.Col]
		switch n.Sites[from].Role {
		case Source:
			volumes[from] += flow.Quantity
		case Destination:
			volumes[from] -= flow.Quantity
		case Hub:
		}
		if n.Sites[to].Role == Source {
			volumes[to] -= flow.Quantity
		} else {
			volumes[to] += flow.Quantity
		}
	}
	return volumes
}
