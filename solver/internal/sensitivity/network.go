package sensitivity

import (
	"container/heap"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// noArc is the id of no lane or site.
const noArc = -1

// network has a problem's nodes, and an arc wherever a plan's flow can be added or taken back.
type network struct {
	arcs [][]arc
	// Under these potentials no arc has a negative length, as Dijkstra needs.
	potential []int64
}

type arc struct {
	// id is the same for both arcs of a lane or a site.
	to, id     int
	cost, room int64
}

// usage is an arc of the problem with its flow in the plan.
type usage struct {
	table.Arc
	flow int64
}

func (u usage) canRise() bool { return u.flow < u.Most }
func (u usage) canFall() bool { return u.flow > u.Least }

// residualNetwork takes each usage's index as its id.
func residualNetwork(usages []usage, prices []int64) *network {
	n := &network{arcs: make([][]arc, len(prices)), potential: prices}
	for id, u := range usages {
		n.add(id, u)
	}
	return n
}

func (n *network) add(id int, u usage) {
	if u.canRise() {
		room := table.Arc{Least: u.flow, Most: u.Most}.Room()
		n.arcs[u.Tail] = append(n.arcs[u.Tail], arc{int(u.Head), id, u.Cost, room})
	}
	if u.canFall() {
		n.arcs[u.Head] = append(n.arcs[u.Head], arc{int(u.Tail), id, -u.Cost, u.flow - u.Least})
	}
}

// clone returns a network to which arcs can be added.
func (n *network) clone() *network {
	c := &network{arcs: slices.Clone(n.arcs), potential: n.potential}
	for node := range c.arcs {
		c.arcs[node] = slices.Clip(c.arcs[node])
	}
	return c
}

// reversed returns the network in which distances from a node are n's distances to it.
func (n *network) reversed() *network {
	r := &network{arcs: make([][]arc, len(n.arcs)), potential: negated(n.potential)}
	for from, arcs := range n.arcs {
		for _, a := range arcs {
			r.arcs[a.to] = append(r.arcs[a.to], arc{from, a.id, a.cost, a.room})
		}
	}
	return r
}

// distances returns the cost from an origin to each node, avoiding the arcs with one id. The
// origin's own arcs may have any length.
func (n *network) distances(avoid, origin int) []Bound {
	distance := make([]Bound, len(n.arcs))
	var queue frontier
	reach := func(node int, cost int64) {
		if !distance[node].Finite || cost < distance[node].Value {
			distance[node] = Bound{cost, true}
			heap.Push(&queue, label{node, cost - n.potential[node]})
		}
	}
	reach(origin, 0)
	for queue.Len() > 0 {
		nearest := queue[0]
		heap.Pop(&queue)
		cost := distance[nearest.node].Value
		if nearest.key > cost-n.potential[nearest.node] {
			continue
		}
		for _, a := range n.arcs[nearest.node] {
			if a.id != avoid {
				reach(a.to, cost+a.cost)
			}
		}
	}
	return distance
}

func negated(values []int64) []int64 {
	opposites := make([]int64, len(values))
	for i, value := range values {
		opposites[i] = -value
	}
	return opposites
}

type label struct {
	node int
	key  int64
}

// frontier is a [heap.Interface] whose least label is read before it is popped.
type frontier []label

func (f *frontier) Len() int           { return len(*f) }
func (f *frontier) Less(a, b int) bool { return (*f)[a].key < (*f)[b].key }
func (f *frontier) Swap(a, b int)      { (*f)[a], (*f)[b] = (*f)[b], (*f)[a] }
func (f *frontier) Push(x any)         { *f = append(*f, x.(label)) }
func (f *frontier) Pop() any {
	*f = (*f)[:len(*f)-1]
	return nil
}
