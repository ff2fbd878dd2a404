package simplex

// Trial is what a pivot would do, whether or not it lowers the cost.
type Trial struct {
	// Amount goes round the cycle, at Rate for each unit.
	Amount, Rate int64
	// Charges is the sum over the arcs that come into use, less that over those that fall empty.
	Charges float64
}

// Try works out the pivot on an arc, where each arc in use also pays its entry in charges. It
// reports false for an arc that is in the tree. The potentials must be those of [Graph.Optimise]
// or [Graph.Reprice].
func (g *Graph) Try(id ArcID, charges []float64) (_ Trial, possible bool) {
	if g.inTree(int(id)) {
		return Trial{}, false
	}
	a, limit := g.arcs[id], g.limits[id]
	tail, head := g.cycle(a)
	t := Trial{Amount: min(tail.room, limit, head.room), Rate: g.reducedCost(a)}
	if t.Amount == 0 {
		return t, true
	}
	if a.tail == g.tails[id] {
		t.Charges = charges[id]
	} else if t.Amount == limit {
		t.Charges = -charges[id]
	}
	for _, at := range tail.path {
		n := &g.nodes[at]
		t.Charges += change(g.tails[n.arc] != at, n.roomUp, n.roomDown, t.Amount, charges[n.arc])
	}
	for _, at := range head.path {
		n := &g.nodes[at]
		t.Charges += change(g.tails[n.arc] == at, n.roomDown, n.roomUp, t.Amount, charges[n.arc])
	}
	return t, true
}

// change returns what an amount does to the charge of an arc in the tree, which has room ahead
// and behind. If the amount goes along the arc, its flow is the room behind.
func change(along bool, behind, ahead, amount int64, charge float64) float64 {
	switch {
	case along && behind == 0:
		return charge
	case !along && ahead == amount:
		return -charge
	default:
		return 0
	}
}

// Pivot makes the pivot that [Graph.Try] has worked out.
func (g *Graph) Pivot(id ArcID) {
	g.pivot(int32(id))
	g.tour.renumberIfDue()
	g.pivots++
}
