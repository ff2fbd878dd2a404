package solvermodel

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// balance gives each node finite limits on one side of 0, so that it is a source, a hub or a
// destination. It narrows them as far as it can without changing the optimum, so that the
// usual models need no minimums and no shortage costs.
func (n *network) balance() error {
	for _, k := range n.nodes {
		if len(k.in) == 0 {
			k.net.low = greatest(k.net.low, zero)
		}
		if len(k.out) == 0 {
			k.net.high = least(k.net.high, zero)
		}
		if k.net.empty() || k.through != nil && k.through.empty() {
			return contradiction(k.at)
		}
	}
	if err := n.applyGrandTotal(); err != nil {
		return err
	}
	if n.costly() && n.mayIdle() {
		return n.objective.place().Errorf("the Solver model's signs let nothing be shipped, and that is its best plan: one side needs = or >=")
	}
	// What holds for pushing goods out of sources holds, in reverse, for drawing them into destinations.
	for _, step := range []func(){n.matchTotals, n.dropSurplus, n.limitIntake} {
		for range 2 {
			step()
			reverse(n.nodes)
		}
	}
	for _, k := range n.nodes {
		switch {
		case k.net.low == nil || k.net.high == nil:
			return k.at.place().Errorf("the Solver model's signs set no upper limit on what is shipped here, from either side")
		case negative(k.net.low) && positive(k.net.high):
			return k.at.place().Errorf("the Solver model's sign lets this site be either a source or a destination")
		case k.through != nil && k.role() != solver.Hub:
			return n.misfit(k.through, "limits what passes through a site that is no hub")
		}
	}
	n.fillSmallerSide()
	return nil
}

// totals returns the limits on all that the sources send, and on all that the destinations
// receive, in a bipartite network or once it is balanced.
func (n *network) totals() (sent, received interval) {
	sent, received = exactly(zero), exactly(zero)
	for _, k := range n.nodes {
		if k.sends() {
			sent = sent.plus(k.net)
		} else {
			received = received.plus(k.net.times(minusOne))
		}
	}
	return sent, received
}

func (k *node) sends() bool { return k.net.high == nil || k.role() == solver.Source }

// fill holds each source, or each destination, at its greatest volume.
func (n *network) fill(sources bool) {
	for _, k := range n.nodes {
		switch {
		case k.sends() != sources:
		case sources:
			k.net.low = k.net.high
		default:
			k.net.high = k.net.low
		}
	}
}

// applyGrandTotal accepts a limit on the sum of all lanes that has one side served in full, or says nothing new.
func (n *network) applyGrandTotal() error {
	r := n.grandTotal
	if r == nil {
		return nil
	}
	if !n.bipartite() {
		return n.misfit(r, noRole)
	}
	switch sent, received := n.totals(); {
	case equal(r.low, received.high):
		n.fill(false)
	case equal(r.low, sent.high):
		n.fill(true)
	}
	sent, received := n.totals()
	if shipped := sent.meet(received); !r.contains(shipped.low) || r.high != nil && !r.contains(shipped.high) {
		return n.misfit(r, noRole)
	}
	return nil
}

// costly reports whether no lane gains.
func (n *network) costly() bool {
	return !slices.ContainsFunc(n.lanes, func(l *lane) bool { return !l.closed() && n.loss(l.variable).Sign() < 0 })
}

func (k *node) mustPass() bool { return k.through != nil && positive(k.through.low) }

func (n *network) mayIdle() bool {
	return !slices.ContainsFunc(n.nodes, func(k *node) bool { return !k.net.contains(zero) || k.mustPass() }) &&
		!slices.ContainsFunc(n.lanes, func(l *lane) bool { return positive(l.low) })
}

// matchTotals holds every node at its upper limit if those add up to 0, as net flows must.
// If they add up to less, there is no plan. Our model then applies, provided that no node
// has a second quantity, which it would lose.
func (n *network) matchTotals() {
	total, plain := exactly(zero), true
	for _, k := range n.nodes {
		total = total.plus(k.net)
		plain = plain && (k.net.fixed() || k.net.low == nil || k.net.low.Sign() == 0)
	}
	if equal(total.high, zero) || negative(total.high) && plain {
		n.unbalanced = n.unbalanced || negative(total.high)
		for _, k := range n.nodes {
			k.net.low = k.net.high
		}
	}
}

// dropSurplus keeps each node from taking in more than it must, if no lane gains and
// nothing is forced out of any node. Whatever arrives beyond that came by a path on which
// less can be sent, at no greater cost.
func (n *network) dropSurplus() {
	// forced has the net flows that the lanes' minimums make.
	forced := make([]*big.Rat, len(n.nodes))
	for i, k := range n.nodes {
		forced[i] = add(minimums(k.out), neg(minimums(k.in)))
		if k.mustPass() || k.net.low != nil && k.net.low.Cmp(forced[i]) > 0 {
			return
		}
	}
	if !n.costly() {
		return
	}
	for i, k := range n.nodes {
		if k.net.low == nil {
			k.net.low = least(k.net.high, least(forced[i], zero))
		}
	}
}

func minimums(lanes []*lane) *big.Rat {
	total := zero
	for _, l := range lanes {
		total = add(total, l.low)
	}
	return total
}

// limitIntake limits each node that may take in any amount to all that the others can send.
func (n *network) limitIntake() {
	total := zero
	for _, k := range n.nodes {
		if k.net.high == nil {
			return
		}
		total = add(total, k.net.high)
	}
	for _, k := range n.nodes {
		if k.net.low == nil {
			k.net.low, n.capped = add(k.net.high, neg(greatest(total, zero))), cmp.Or(n.capped, k)
		}
	}
}

// fillSmallerSide serves the smaller side in full if a lane that loses nothing and has room
// joins every source to every destination: any other plan can then be added to.
func (n *network) fillSmallerSide() {
	if n.unbalanced || len(n.switches) > 0 || !n.bipartite() {
		return
	}
	joined, sources := map[[2]*node]bool{}, 0
	for _, l := range n.lanes {
		if n.loss(l.variable).Sign() <= 0 && !l.binds() {
			joined[[2]*node{l.from, l.to}] = true
		}
	}
	for _, k := range n.nodes {
		if k.sends() {
			sources++
		}
	}
	if sent, received := n.totals(); len(joined) == sources*(len(n.nodes)-sources) {
		n.fill(sent.high.Cmp(received.high) < 0)
	}
}

// binds reports whether a lane's capacity is less than the limits of its ends allow.
func (l *lane) binds() bool {
	bySource := len(l.from.in) == 0 && l.high != nil && l.high.Cmp(l.from.net.high) >= 0
	byDestination := len(l.to.out) == 0 && l.high != nil && l.high.Cmp(neg(l.to.net.low)) >= 0
	return l.high != nil && !bySource && !byDestination
}
