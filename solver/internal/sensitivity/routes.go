package sensitivity

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// routes are the shortest paths from one node of a network, and those to it.
type routes struct {
	centre          int
	outward, inward *shortestPaths
}

func newRoutes(n *network, centre int) *routes {
	return &routes{centre, newShortestPaths(n, centre), newShortestPaths(n.reversed(), centre)}
}

// between returns the paths between the centre and another node, and that node.
func (r *routes) between(from, to int) (*shortestPaths, int) {
	if from == r.centre {
		return r.outward, to
	}
	return r.inward, from
}

// cost returns the cheapest way from one node to another, of which one is the centre.
func (r *routes) cost(from, to int) Bound {
	paths, far := r.between(from, to)
	return paths.distance[far]
}

// capacity returns how many units can go that way at that cost, or [table.Unlimited].
func (r *routes) capacity(from, to int) int64 {
	paths, far := r.between(from, to)
	return paths.maxFlow(far)
}

// shortestPaths keeps those arcs of a network that lie on a shortest path from an origin. It
// finds maximum flows on them by Dinic's method, searching back from the far end, where the
// paths are few.
type shortestPaths struct {
	origin   int
	distance []Bound
	// links come in pairs: each even one leads back along an arc, and the next undoes it.
	links  []link
	atNode [][]int32

	// These serve one flow at a time.
	depth, tried []int32
	reached      []int32
	changed      []change
}

type link struct {
	to   int32
	room int64
}

// change is what a flow took from a link's room.
type change struct {
	link   int32
	amount int64
}

func newShortestPaths(n *network, origin int) *shortestPaths {
	nodes := len(n.arcs)
	p := &shortestPaths{
		origin: origin, distance: n.distances(noArc, origin),
		atNode: make([][]int32, nodes), depth: make([]int32, nodes), tried: make([]int32, nodes),
	}
	for from, arcs := range n.arcs {
		for _, a := range arcs {
			if d := p.distance[from]; d.Finite && d.Value+a.cost == p.distance[a.to].Value {
				back := int32(len(p.links))
				p.links = append(p.links, link{int32(from), a.room}, link{int32(a.to), 0})
				p.atNode[a.to], p.atNode[from] = append(p.atNode[a.to], back), append(p.atNode[from], back+1)
			}
		}
	}
	return p
}

// maxFlow returns how much the paths can carry to a node.
func (p *shortestPaths) maxFlow(to int) (total int64) {
	for total < table.Unlimited && p.findDepths(int32(to)) {
		total += p.push(int32(to), table.Unlimited-total)
	}
	for _, c := range slices.Backward(p.changed) {
		p.links[c.link].room += c.amount
		p.links[c.link^1].room -= c.amount
	}
	p.changed = p.changed[:0]
	return total
}

// findDepths numbers the nodes by their steps from start, counting from 1, until it meets the origin.
func (p *shortestPaths) findDepths(start int32) (found bool) {
	for _, node := range p.reached {
		p.depth[node], p.tried[node] = 0, 0
	}
	p.depth[start], p.reached = 1, append(p.reached[:0], start)
	for next := 0; next < len(p.reached) && p.depth[p.origin] == 0; next++ {
		node := p.reached[next]
		for _, k := range p.atNode[node] {
			if l := p.links[k]; l.room > 0 && p.depth[l.to] == 0 {
				p.depth[l.to], p.reached = p.depth[node]+1, append(p.reached, l.to)
			}
		}
	}
	return p.depth[p.origin] > 0
}

// push sends up to most from a node to the origin, one depth at a time, and returns how much.
func (p *shortestPaths) push(node int32, most int64) (sent int64) {
	if int(node) == p.origin {
		return most
	}
	for ; p.depth[node] < p.depth[p.origin] && int(p.tried[node]) < len(p.atNode[node]); p.tried[node]++ {
		k := p.atNode[node][p.tried[node]]
		l := &p.links[k]
		if l.room == 0 || p.depth[l.to] != p.depth[node]+1 {
			continue
		}
		if amount := p.push(l.to, min(most-sent, l.room)); amount > 0 {
			l.room -= amount
			p.links[k^1].room += amount
			sent, p.changed = sent+amount, append(p.changed, change{k, amount})
		}
		if sent == most {
			break
		}
	}
	return sent
}
