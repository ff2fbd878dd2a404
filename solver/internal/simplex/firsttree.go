package simplex

import "slices"

// treeBuilder builds the first tree from a greedy plan. A line that runs out hangs from
// the line that emptied it, and the rest hang from the root.
//
// When both run out the receiver hangs, so an empty arc always points towards the
// root and the tree is strongly feasible.
type treeBuilder struct {
	*network
	left []int64 // of each line's quantity
	hung []int32 // children before their parents
}

func newTreeBuilder(n *network) *treeBuilder {
	return &treeBuilder{network: n, left: slices.Concat(n.supply, n.demand), hung: n.tailPath[:0]}
}

// joinsUnattached reports whether neither end of an arc hangs yet.
func (b *treeBuilder) joinsUnattached(a arc) bool {
	return b.nodes[a.tail].parent == b.root && b.nodes[a.head].parent == b.root
}

// fill ships as much as it can on a listed lane.
func (b *treeBuilder) fill(index int32) {
	a, limit := b.arcs[index], b.limit(index)
	if !b.joinsUnattached(a) {
		return
	}
	amount := min(b.left[a.tail], b.left[a.head], limit)
	switch amount {
	case b.left[a.head]:
		b.hang(a.head, a.tail, index)
	case limit:
		b.arcs[index] = a.reversed()
	default:
		b.hang(a.tail, a.head, index)
	}
	b.left[a.tail] -= amount
	b.left[a.head] -= amount
}

// hang puts a line in the tree, with all that it has left on the arc to its parent.
func (b *treeBuilder) hang(line, parent, index int32) {
	up, down := b.limit(index)-b.left[line], b.left[line]
	if !b.sends(line) {
		up, down = down, up
	}
	b.nodes[line] = node{parent: parent, size: b.nodes[line].size, arc: index, roomUp: up, roomDown: down}
	b.nodes[parent].size += b.nodes[line].size
	b.hung = append(b.hung, line)
}

// complete hangs the remaining lines from the root, and lays out the tour.
func (b *treeBuilder) complete() {
	b.hangRest()
	b.layOutTour(b.hung)
}

func (b *treeBuilder) hangRest() {
	for line := range b.root {
		if b.nodes[line].parent == b.root {
			b.hang(line, b.root, line)
		}
	}
}
