package solvermodel

import (
	"math/big"
	"slices"
	"strconv"
)

// unitRows scales each row so that its first coefficient is 1 and the others are ±1, and
// merges those that then have the same terms.
func (p *programme) unitRows(rows []*row) (merged []*row, err error) {
	byTerms := map[string]*row{}
	for _, r := range rows {
		scale := new(big.Rat).Inv(r.terms[0].coefficient)
		unit := *r
		unit.terms, unit.interval = slices.Clone(r.terms), r.times(scale)
		for i, t := range r.terms {
			switch coefficient := mul(t.coefficient, scale); {
			case equal(coefficient, one):
				unit.terms[i].coefficient = one
			case equal(coefficient, minusOne):
				unit.terms[i].coefficient = minusOne
			default:
				return nil, p.misfit(r, "gives its changing cells unequal weights")
			}
		}
		if key := unit.signature(0); byTerms[key] == nil {
			byTerms[key], merged = &unit, append(merged, &unit)
		} else {
			byTerms[key].merge(&unit)
		}
	}
	return merged, nil
}

func (r *row) merge(same *row) {
	if r.implied && !same.implied {
		r.at, r.key, r.implied = same.at, same.key, false
	}
	r.interval, r.from = r.meet(same.interval), join(r.from, same.from)
}

// signature identifies a unit row's terms. Given a sign, it is that of the row which would
// add up just the variables that have that sign here.
func (r *row) signature(sign int) string {
	var key []byte
	for _, t := range r.terms {
		if sign == 0 || sign == t.coefficient.Sign() {
			key = strconv.AppendInt(append(key, "- +"[1+t.coefficient.Sign()*(sign|1)]), int64(t.variable), 10)
		}
	}
	return string(key)
}

func (r *row) isSum() bool {
	return !slices.ContainsFunc(r.terms, func(t term) bool { return t.coefficient.Sign() < 0 })
}

// chooseNodes makes a node of each row that has no other meaning. A row is given another
// only where its variables have two rows besides.
func (n *network) chooseNodes(rows []*row) {
	degree := make([]int, len(n.variables))
	count := func(r *row, step int) {
		for _, t := range r.terms {
			degree[t.variable] += step
		}
	}
	rows = append(rows, n.impliedSites(rows)...)
	nodes, sides := map[*row]*node{}, map[string]*node{}
	for _, r := range rows {
		nodes[r] = &node{row: r}
		if count(r, 1); !r.isSum() {
			sides[r.signature(1)], sides[r.signature(-1)] = nodes[r], nodes[r]
		}
	}
	for _, pass := range []func(*row) bool{
		n.asLaneLimit,
		func(r *row) bool { return asThroughput(r, sides[r.signature(0)]) },
		n.asGrandTotal,
	} {
		rows = slices.DeleteFunc(rows, func(r *row) bool {
			spare := r.isSum() && !slices.ContainsFunc(r.terms, func(t term) bool { return degree[t.variable] <= 2 })
			if spare = spare && pass(r); spare {
				count(r, -1)
			}
			return spare
		})
	}
	for _, r := range rows {
		n.nodes = append(n.nodes, nodes[r])
	}
}

// asLaneLimit applies a row that has one variable, or that closes all of its variables.
func (n *network) asLaneLimit(r *row) bool {
	if len(r.terms) > 1 && (!equal(r.high, zero) || r.empty()) {
		return false
	}
	for _, t := range r.terms {
		own := *r
		own.terms = []term{t}
		n.variables[t.variable].limit(&own)
	}
	return true
}

func asThroughput(r *row, hub *node) bool {
	switch {
	case hub == nil:
		return false
	case hub.through == nil:
		hub.through = r
	default:
		hub.through.merge(r)
	}
	return true
}

func (n *network) asGrandTotal(r *row) bool {
	if len(r.terms) != len(n.variables)-len(n.switches) {
		return false
	}
	n.grandTotal = r
	return true
}
