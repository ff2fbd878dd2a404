package solvermodel

import (
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// onOff is a switch: a binary variable without which some others must be 0.
type onOff struct {
	*variable
	// gated has the indexes of those others.
	gated   []int
	counted bool
}

// takeSwitches finds the switches and the limit on their number. It returns the other rows,
// as they are when every switch is on.
func (n *network) takeSwitches() (rows []*row, err error) {
	switches := map[int]*onOff{}
	for _, r := range n.rows {
		if gate, rest := n.splitLink(r); rest != nil {
			s := switches[gate]
			if s == nil {
				s = &onOff{variable: n.variables[gate]}
				s.isSwitch, switches[gate], n.switches = true, s, append(n.switches, s)
			}
			for _, t := range rest.terms {
				s.gated = append(s.gated, t.variable)
			}
			r = rest
		}
		rows = append(rows, r)
	}
	var others, counts []*row
	for _, r := range rows {
		switch {
		case !slices.ContainsFunc(r.terms, func(t term) bool { return switches[t.variable] != nil }):
			others = append(others, r)
		case r.implied || slices.ContainsFunc(r.terms, func(t term) bool { return switches[t.variable] == nil }):
			return nil, n.misfit(r, "uses a binary cell other than to open a site or a lane")
		default:
			counts = append(counts, r)
		}
	}
	for _, s := range n.switches {
		slices.Sort(s.gated)
		s.gated = slices.Compact(s.gated)
	}
	return others, n.takeCount(counts, switches)
}

// splitLink takes the switch out of a row such as x₁ + x₂ − M y ≤ 0, which leaves x₁ + x₂ ≤ M.
// For any other row, rest is nil.
func (p *programme) splitLink(r *row) (gate int, rest *row) {
	sign := -1 // of the switch's coefficient
	switch {
	case r.high == nil && equal(r.low, zero):
		sign = 1
	case r.low != nil || !equal(r.high, zero):
		return 0, nil
	}
	opposed := func(t term) bool { return t.coefficient.Sign() == sign }
	others := slices.DeleteFunc(slices.Clone(r.terms), opposed)
	if len(others) == 0 || len(others) != len(r.terms)-1 {
		return 0, nil
	}
	t := r.terms[slices.IndexFunc(r.terms, opposed)]
	if !p.variables[t.variable].binary() {
		return 0, nil
	}
	rest = new(*r)
	rest.terms, rest.interval, rest.from, rest.implied = others, r.plus(exactly(neg(t.coefficient))), t.from, true
	return t.variable, rest
}

func (n *network) takeCount(counts []*row, switches map[int]*onOff) error {
	counts, err := n.unitRows(counts)
	if err != nil || len(counts) == 0 {
		return err
	}
	r := counts[len(counts)-1]
	if len(counts) > 1 || !r.isSum() || r.empty() || negative(r.high) || !r.whole() {
		return n.misfit(r, "ties binary cells together, other than by one limit on the open sites")
	}
	free := true
	for _, t := range r.terms {
		switches[t.variable].counted, free = true, free && switches[t.variable].price.Sign() == 0
	}
	// A site that costs nothing can be open and idle.
	if positive(r.low) && (!free || r.low.Cmp(big.NewRat(int64(len(r.terms)), 1)) > 0) {
		return r.at.place().Errorf("the Solver model sets a least number of open sites, but only a greatest is supported")
	}
	n.openSites = r
	return nil
}

// impliedSites returns a row without limits for each switch that gates lanes one by one, with
// no row to add them up: a site that has no capacity.
func (n *network) impliedSites(rows []*row) (sites []*row) {
	degree := make([]int, len(n.variables))
	for _, r := range rows {
		for _, t := range r.terms {
			degree[t.variable] += min(len(r.terms)-1, 1)
		}
	}
	for _, s := range n.switches {
		if len(s.gated) > 1 && !slices.ContainsFunc(s.gated, func(i int) bool { return degree[i] > 1 }) {
			r := &row{at: s.at}
			for _, i := range s.gated {
				r.terms = append(r.terms, term{variable: i, coefficient: one})
				degree[i]++
			}
			sites = append(sites, r)
		}
	}
	return sites
}

// placeSwitches finds the site or the lane that each switch opens.
func (n *network) placeSwitches() error {
	lanes := map[*variable]*lane{}
	for _, l := range n.lanes {
		if !l.closed() {
			lanes[l.variable] = l
			l.from.openOut++
			l.to.openIn++
		}
	}
	for _, s := range n.switches {
		var gated []*lane
		for _, i := range s.gated {
			if l := lanes[n.variables[i]]; l != nil {
				gated = append(gated, l)
			}
		}
		switch {
		case s.fixed() || s.empty():
			return s.at.place().Errorf("the Solver model holds this binary cell at one value, which is not supported")
		case n.loss(s.variable).Sign() < 0:
			return generalAt(s.at, "this binary cell earns money by itself")
		case len(gated) == 0:
		case len(gated) == 1 && !s.counted && gated[0].opener == nil:
			gated[0].opener = s.variable
		case n.openSites != nil && !s.counted:
			return n.misfit(n.openSites, "counts only some of the sites that can be opened")
		case !gated[0].from.openBy(s, gated) && !gated[0].to.openBy(s, gated):
			return generalAt(s.at, "this binary cell opens neither one lane nor one whole site")
		}
	}
	return nil
}

// openBy gives a node a switch, if the gated lanes are all that leave a source, all that reach
// a destination, or either at a hub. The node is then open just when one of them is used.
func (k *node) openBy(s *onOff, gated []*lane) bool {
	allOut := len(gated) == k.openOut && !slices.ContainsFunc(gated, func(l *lane) bool { return l.from != k })
	allIn := len(gated) == k.openIn && !slices.ContainsFunc(gated, func(l *lane) bool { return l.to != k })
	opens := k.opener == nil && (allOut && k.role() != solver.Destination || allIn && k.role() != solver.Source)
	if opens {
		k.opener = s.variable
	}
	return opens
}
