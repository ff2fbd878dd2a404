package solvermodel

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

const noRole = "is no supply, demand, balance or capacity"

func generalAt(at cell, cause string) error {
	return at.place().Errorf("the Solver model is a general linear programme, not a transportation problem: %s", cause)
}

// misfit refuses a model for a row that no network has.
func (p *programme) misfit(r *row, cause string) error {
	if p.tiesCopies(r) {
		return r.at.place().Errorf("the Solver model has several products or periods, which the constraint on this cell ties together, but only one is supported")
	}
	return generalAt(r.at, "the constraint on this cell "+cause)
}

// tiesCopies reports whether, without a row's constraint, the model falls into parts of one
// size that the row joins.
func (p *programme) tiesCopies(tie *row) bool {
	const smallestTable = 4 // 2 × 2 has so many variables, and so many rows
	parent := make([]int, len(p.variables))
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for _, r := range p.rows {
		if r.constraint != tie.constraint {
			for _, t := range r.terms {
				parent[root(t.variable)] = root(r.terms[0].variable)
			}
		}
	}
	type size struct{ variables, rows int }
	sizes := make([]size, len(parent))
	for i := range parent {
		sizes[root(i)].variables++
	}
	for _, r := range p.rows {
		if r.constraint != tie.constraint && len(r.terms) > 1 {
			sizes[root(r.terms[0].variable)].rows++
		}
	}
	first := root(tie.terms[0].variable)
	return min(sizes[first].variables, sizes[first].rows) >= smallestTable &&
		slices.ContainsFunc(tie.terms, func(t term) bool { return root(t.variable) != first && sizes[root(t.variable)] == sizes[first] })
}

// crowdedRow returns the row that is likeliest to be one too many, if any variable is in
// more than two: that with the greatest share of such variables, and then the shortest.
func (n *network) crowdedRow(ends [][]end) (worst *row) {
	var worstShare float64
	for _, k := range n.nodes {
		crowded := 0
		for _, t := range k.terms {
			if len(ends[t.variable]) > 2 {
				crowded++
			}
		}
		share := float64(crowded) / float64(len(k.terms))
		if share > worstShare || crowded > 0 && share == worstShare && len(k.terms) <= len(worst.terms) {
			worst, worstShare = k.row, share
		}
	}
	return worst
}

func (v *variable) mayBeNegative() error {
	return v.at.place().Errorf("the Solver model lets this shipment be negative: have it make unconstrained variables non-negative")
}

func contradiction(at cell) error {
	return at.place().Errorf("the Solver model's limits on this cell cannot all hold")
}

// checkNumbers refuses a network whose numbers our model cannot take as they are.
func (n *network) checkNumbers() error {
	seen := map[*trace]bool{}
	for _, l := range n.lanes {
		switch {
		case l.low == nil || l.low.Sign() < 0:
			return l.mayBeNegative()
		case l.empty():
			return contradiction(l.at)
		case l.closed():
			continue
		}
		for _, c := range l.priceFrom.cells(seen) {
			if kind := c.kind(); kind != worksheet.Number && kind != worksheet.Empty {
				return c.place().Errorf("Solver counts %s as a cost of 0, and no constraint closes the lane in %s: give it a cost, or hold it at 0",
					number.Quote(c.text()), l.at.Position)
			}
		}
	}
	if n.constant.Sign() != 0 {
		amount, _ := toDecimal(n.constant)
		return n.objective.place().Errorf("the Solver model's objective has a constant part of %v, which a transportation problem cannot hold", amount)
	}
	// Rounding a quantity could leave a model without a plan.
	if at, found := n.limitThatFails(interval.decimal); found {
		return at.place().Errorf("the Solver model's limit on this cell comes to a fraction whose decimals do not end")
	}
	// With whole limits, some best plan is whole.
	if at, found := n.limitThatFails(interval.whole); found && slices.ContainsFunc(n.lanes, func(l *lane) bool { return l.integer }) {
		return at.place().Errorf("the Solver model wants whole shipments, but its limit on this cell is no whole number")
	}
	return nil
}

func (n *network) limitThatFails(test func(interval) bool) (at cell, found bool) {
	for _, k := range n.nodes {
		for _, r := range []*row{k.row, k.through} {
			if r != nil && !test(r.interval) {
				return r.at, true
			}
		}
	}
	for _, l := range n.lanes {
		if !test(l.interval) {
			return l.at, true
		}
	}
	return cell{}, false
}
