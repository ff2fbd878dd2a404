package solvermodel

import (
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// network is a programme seen as flows: a node for each row, and a lane for each variable.
type network struct {
	*programme
	// nodes are in the order of the sheet.
	nodes []*node
	lanes []*lane
	// components are the sets of nodes that lanes join.
	components [][]*node
	// grandTotal, if set, limits the sum of all lanes.
	grandTotal *row

	switches  []*onOff
	openSites *row
	// unbalanced is set if only the totals of supply and demand keep the model from having a plan.
	unbalanced bool
	// capped is a node that had no upper limit, and was given the most that the others allow.
	capped *node
}

type node struct {
	*row
	// net limits what leaves less what arrives.
	net     interval
	in, out []*lane
	// through, if set, limits all that arrives, or all that leaves.
	through *row
	// opener, if set, is the switch that opens the node. To find it, the lanes that are not closed are counted.
	opener          *variable
	openIn, openOut int
	// label is the cell with the name, if there is one.
	label cell
}

func (k *node) role() solver.Role {
	switch {
	case positive(k.net.high):
		return solver.Source
	case negative(k.net.low), len(k.out) == 0:
		return solver.Destination
	case len(k.in) == 0:
		return solver.Source
	}
	return solver.Hub
}

type lane struct {
	*variable
	from, to *node
	opener   *variable
}

// newNetwork finds the network in a programme, up to the direction of each component.
func newNetwork(p *programme) (*network, error) {
	n := &network{programme: p}
	rows, err := n.takeSwitches()
	if err != nil {
		return nil, err
	}
	if rows, err = p.unitRows(rows); err != nil {
		return nil, err
	}
	n.chooseNodes(rows)
	ends := make([][]end, len(p.variables))
	for _, k := range n.nodes {
		for _, t := range k.terms {
			ends[t.variable] = append(ends[t.variable], end{k, t.coefficient.Sign()})
		}
	}
	if r := n.crowdedRow(ends); r != nil {
		return nil, p.misfit(r, noRole)
	}
	if err := n.addOpenEnds(ends); err != nil {
		return nil, err
	}
	slices.SortStableFunc(n.nodes, func(a, b *node) int { return compareCells(a.at, b.at) })
	if err := n.addLanes(ends); err != nil {
		return nil, err
	}
	return n, n.checkNumbers()
}

// end is a node that a variable is in, with the variable's sign there.
type end struct {
	node *node
	sign int
}

// addOpenEnds gives a node of its own to each variable that is in only one, as a quantity
// made, bought or left over is. The variable's limits pass to that node.
func (n *network) addOpenEnds(ends [][]end) error {
	if !slices.ContainsFunc(ends, func(e []end) bool { return len(e) == 2 }) {
		return errUndeclared // one side's constraints are missing
	}
	for i, v := range n.variables {
		switch {
		case len(ends[i]) == 2 || v.isSwitch:
		case v.low == nil || v.low.Sign() < 0:
			return v.mayBeNegative()
		case len(ends[i]) == 1 && !v.closed():
			r := &row{at: v.at, terms: []term{{variable: i, coefficient: one}}, interval: v.interval, from: join(v.lowFrom, v.highFrom)}
			v.interval, v.lowFrom, v.highFrom = interval{low: zero}, nil, nil
			n.nodes = append(n.nodes, &node{row: r})
			ends[i] = append(ends[i], end{n.nodes[len(n.nodes)-1], 1})
		case positive(v.low) || !v.closed() && n.loss(v).Sign() < 0:
			return generalAt(v.at, "this changing cell counts towards no supply or demand")
		}
	}
	return nil
}

// addLanes finds a sign for each row such that every variable leaves one and enters the
// other, which is to colour a graph with two colours.
func (n *network) addLanes(ends [][]end) error {
	signs := map[*node]int{}
	for _, root := range n.nodes {
		if signs[root] == 0 {
			component, err := n.colour(root, ends, signs)
			if err != nil {
				return err
			}
			n.components = append(n.components, component)
		}
		root.net = root.times(big.NewRat(int64(signs[root]), 1))
	}
	for i, e := range ends {
		if len(e) < 2 {
			continue
		}
		l := &lane{variable: n.variables[i], from: e[0].node, to: e[1].node}
		if e[0].sign != signs[l.from] {
			l.from, l.to = l.to, l.from
		}
		n.lanes, l.from.out, l.to.in = append(n.lanes, l), append(l.from.out, l), append(l.to.in, l)
	}
	return nil
}

func (n *network) colour(root *node, ends [][]end, signs map[*node]int) ([]*node, error) {
	component := []*node{root}
	signs[root] = 1
	for next := 0; next < len(component); next++ {
		k := component[next]
		for _, t := range k.terms {
			for _, other := range ends[t.variable] {
				switch wanted := -signs[k] * t.coefficient.Sign() * other.sign; {
				case other.node == k:
				case signs[other.node] == 0:
					signs[other.node], component = wanted, append(component, other.node)
				case signs[other.node] != wanted:
					return nil, n.misfit(other.node.row, noRole)
				}
			}
		}
	}
	return component, nil
}

// reverse turns every lane of a component round, which changes no total.
func reverse(component []*node) {
	for _, k := range component {
		for _, l := range k.out {
			l.from, l.to = l.to, l.from
		}
		k.in, k.out, k.net = k.out, k.in, k.net.times(minusOne)
	}
}

// bipartite reports whether no node passes goods on.
func (n *network) bipartite() bool {
	return !slices.ContainsFunc(n.nodes, func(k *node) bool { return len(k.in) > 0 && len(k.out) > 0 })
}
