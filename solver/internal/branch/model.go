package branch

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// model is a network in the form that the search works on. All that a site sends on, or keeps
// if it is a destination, passes along one arc, its throughput arc, so closing that closes the site.
// Every arc has a finite limit.
type model struct {
	network *table.Network
	units

	// arcs has each site's throughput arc followed by the arcs that leave the site, and then the root's other arcs.
	arcs  []arc
	sites []site
	// rootArcs is where the arcs begin that join a site to the root without a throughput arc.
	rootArcs int32
	// root is the last node. Node k is where lanes reach the network's site k.
	root int32
	// siteAt has the index in sites for each node that lanes reach, or none.
	siteAt []int32

	singles []single
	// laneChoices says that some lane has a fixed cost or competes to be a single source.
	laneChoices, laneCharges bool
	// required is what the sites that count as covering must carry between them.
	required int64
	// impossible says that the limits alone rule out every plan.
	impossible bool
}

const none = -1

type arc struct {
	table.Arc
	// charge is the fixed cost, in the units of a cost times a quantity.
	charge float64
	// lane has the Row none unless the arc is a lane.
	lane table.Lane
	// single is the index in singles of its head, or none.
	single int32
	// whole says that the arc carries its limit or nothing.
	whole bool
}

// hasChoice reports whether the search must decide to open or close the arc.
func (a *arc) hasChoice() bool { return a.charge > 0 || a.single != none }

// site is a throughput arc, and the arcs after it up to end.
type site struct {
	through, end int32
	// position is its place among the network's sites.
	position int32
	optional bool
	// covers says that it is one of the sites through which the required demand must pass.
	covers bool
}

// single is a destination that only one of its lanes may reach.
type single struct {
	lanes []int32
	// whole says that the lane then carries exactly its demand.
	whole bool
}

func newModel(n *table.Network) *model {
	m := &model{network: n, units: unitsOf(n), root: int32(len(n.Sites)), siteAt: slices.Repeat([]int32{none}, len(n.Sites))}
	b := modelBuilder{model: m, reached: make([]bool, len(n.Sites)), rowOf: slices.Repeat([]int{none}, len(n.Sites)), singleOf: map[int32]int32{}}
	for row, k := range n.From {
		b.rowOf[k] = row
	}
	for _, k := range n.To {
		b.reached[k] = true
	}
	for k := range n.Sites {
		if b.hasThroughputArc(k) {
			m.root++
		}
	}
	b.ceiling = flowCeiling(n)
	m.arcs = make([]arc, 0, n.Table.Open+2*len(n.Sites))
	for k := range n.Sites {
		if b.hasThroughputArc(k) {
			b.addSite(k)
		}
	}
	m.rootArcs = int32(len(m.arcs))
	for k, s := range n.Sites {
		if !b.hasThroughputArc(k) || s.Role == table.Source && b.reached[k] {
			b.add(b.volumeArc(k))
		}
		if _, listed := b.singleOf[int32(k)]; b.needsWhole(k) && s.Limit > 0 && !listed {
			m.impossible = true
		}
	}
	m.chooseCover()
	return m
}

type modelBuilder struct {
	*model
	reached  []bool
	rowOf    []int
	singleOf map[int32]int32
	ceiling  int64
}

func (b *modelBuilder) hasThroughputArc(k int) bool {
	s := &b.network.Sites[k]
	return s.Role != table.Destination || s.Optional || b.rowOf[k] != none
}

func (b *modelBuilder) needsWhole(k int) bool {
	s := &b.network.Sites[k]
	return s.SingleSource && s.Least() == s.Limit && b.rowOf[k] == none
}

// traffic returns the most that can pass through a site.
func (b *modelBuilder) traffic(k int) int64 {
	s := &b.network.Sites[k]
	if s.Role == table.Source && b.reached[k] || s.Role == table.Destination && b.rowOf[k] != none {
		return b.ceiling
	}
	return min(s.Limit, b.ceiling)
}

// volumeArc returns a source's or a destination's arc between the root and its first node.
func (b *modelBuilder) volumeArc(k int) arc {
	a := plainArc(b.network.SiteArc(k))
	if a.Tail == b.network.Root {
		a.Tail = b.root
	} else {
		a.Head = b.root
	}
	return a
}

func plainArc(a table.Arc) arc { return arc{Arc: a, lane: table.Lane{Row: none}, single: none} }

func (b *modelBuilder) addSite(k int) {
	n, s := b.network, &b.network.Sites[k]
	out := int32(len(n.Sites) + len(b.sites))
	through := plainArc(table.Arc{Tail: int32(k)})
	switch {
	case s.Role == table.Hub:
		through = plainArc(n.SiteArc(k))
	case s.Role == table.Source && !b.reached[k]:
		through = b.volumeArc(k)
	}
	through.Head, through.charge = out, b.charge(s.FixedCost)
	at := len(b.arcs)
	b.arcs = append(b.arcs, through)

	if s.Role == table.Destination {
		kept := b.volumeArc(k)
		kept.Tail = out
		b.add(kept)
	}
	if row := b.rowOf[k]; row != none {
		for index, end := n.Table.RowLanes(row); index < end; index++ {
			if _, open := n.Table.Cost(index); open {
				b.addLane(k, out, table.Lane{Index: index, Row: int32(row), Col: int32(n.Table.ColOf(row, index))})
			}
		}
	}

	most := int64(0)
	for _, a := range b.arcs[at+1:] {
		most = min(most+a.Most, b.traffic(k))
	}
	b.arcs[at].Most, b.impossible = most, b.impossible || most < through.Least
	b.siteAt[k] = int32(len(b.sites))
	b.sites = append(b.sites, site{through: int32(at), end: int32(len(b.arcs)), position: int32(k), optional: s.Optional})
}

func (b *modelBuilder) addLane(from int, out int32, lane table.Lane) {
	n := b.network
	a := arc{Arc: n.LaneArc(lane), lane: lane, single: none}
	to := &n.Sites[a.Head]
	a.Tail, a.Most, a.whole = out, min(a.Most, b.traffic(from), b.traffic(int(a.Head))), b.needsWhole(int(a.Head))
	if a.whole && a.Most < to.Limit {
		a.Most = 0
	}
	if n.FixedCost != nil {
		a.charge = b.charge(n.FixedCost[lane.Index])
	}
	if to.SingleSource && a.Most > 0 {
		var known bool
		if a.single, known = b.singleOf[a.Head]; !known {
			a.single, b.singles = int32(len(b.singles)), append(b.singles, single{whole: a.whole})
			b.singleOf[a.Head] = a.single
		}
		b.singles[a.single].lanes = append(b.singles[a.single].lanes, int32(len(b.arcs)))
	}
	b.add(a)
}

// add leaves out an arc that can carry nothing.
func (b *modelBuilder) add(a arc) {
	b.impossible = b.impossible || a.Most < a.Least
	if a.Most > 0 {
		b.arcs = append(b.arcs, a)
		b.laneChoices, b.laneCharges = b.laneChoices || a.hasChoice(), b.laneCharges || a.charge > 0 && !a.whole
	}
}
