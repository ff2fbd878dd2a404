package sensitivity

// paths are the shortest ones from one node of a network.
type paths struct {
	origin            int
	network, reversed *network
	distance          []Bound
}

func pathsFrom(origin int, n, reversed *network) paths {
	return paths{origin, n, reversed, n.distances(noArc, origin)}
}

// detour returns the distance to a neighbour without the lane that joins it to the origin
// in both directions. Most lines of a plan use one lane alone, and need no new search.
func (p paths) detour(lane, neighbour int) (shortest Bound) {
	entering, leaving := p.reversed.arcs[neighbour], p.network.arcs[neighbour]
	if len(entering) > 1 && len(leaving) > 1 {
		return p.network.distances(lane, p.origin)[neighbour]
	}
	// Either nothing else leads there, or it leads only back to the origin. Then no
	// shortest path to another node passes through it, and their distances hold.
	for _, a := range entering {
		before := p.distance[a.to]
		if a.id != lane && before.Finite && (!shortest.Finite || before.Value+a.cost < shortest.Value) {
			shortest = Bound{before.Value + a.cost, true}
		}
	}
	return shortest
}
