package anneal

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
	"github.com/hitchcock-solver/hitchcock/solver/internal/unionfind"
)

// grouping leads from a mesh to its coarser one. Its memory serves every attempt.
type grouping struct {
	coarser *mesh
	groupOf []int32
	// heaviest has the bits of the flow on each point's heaviest link, and then its other end.
	heaviest []uint64
	members  []int32 // in order of group
}

// cleared returns so many zero values, in the memory of a slice if it has the room.
func cleared[T any](values []T, count int) []T {
	values = slices.Grow(values[:0], count)[:count]
	clear(values)
	return values
}

// coarsen makes the coarser mesh of the present flows, unless too few points would merge.
func (m *mesh) coarsen() bool {
	groups := m.group()
	if groups < 2 || 4*groups > 3*len(m.points) {
		return false
	}
	if m.coarser == nil {
		m.coarser = new(mesh)
	}
	c := m.coarser
	c.points, c.links = cleared(c.points, groups), c.links[:0]

	ends := make([]int32, groups)
	for k, group := range m.groupOf {
		ends[group]++
		c.points[group].supply += m.points[k].supply
	}
	quick.Accumulate(ends)
	m.members = cleared(m.members, len(m.points))
	for k, group := range m.groupOf {
		m.members[ends[group]] = int32(k)
		ends[group]++
	}

	flows, first := make([]float32, groups), int32(0)
	for group, end := range ends {
		m.linkGroup(int32(group), m.members[first:end], flows)
		c.points[group].factor, c.points[group].end, first = 1, int32(len(c.links)), end
	}
	m.wellMixed = 10*len(c.links) > 7*len(m.links)
	c.wellMixed = m.wellMixed
	return true
}

// group joins each point to the other end of its heaviest link, and counts the groups.
func (m *mesh) group() (groups int) {
	points, heaviest, first := m.points, cleared(m.heaviest, len(m.points)), int32(0)
	for tail := range points {
		inverse, own := 1/points[tail].factor, heaviest[tail]
		for _, l := range m.links[first:points[tail].end] {
			flow := uint64(math.Float32bits(m.flow(l, inverse))) << 32
			if own = max(own, flow|uint64(l.head)); flow > heaviest[l.head] {
				heaviest[l.head] = flow | uint64(tail)
			}
		}
		heaviest[tail], first = own, points[tail].end
	}
	joined := unionfind.New(int32(len(points)))
	for k, l := range heaviest {
		if l != 0 {
			joined.Join(int32(k), int32(l))
		}
	}
	m.heaviest, m.groupOf = heaviest, cleared(m.groupOf, len(points))
	for k := range int32(len(points)) {
		if leader := joined.Find(k); leader != k {
			m.groupOf[k] = m.groupOf[leader]
		} else {
			m.groupOf[k] = int32(groups)
			groups++
		}
	}
	return groups
}

// flow returns a link's, given the inverse of its tail's factor.
func (m *mesh) flow(l link, inverse float64) float32 {
	return float32(float64(l.weight) * m.points[l.head].factor * inverse)
}

// linkGroup gives the coarser mesh one link from a group to each other that its members reach.
// It adds them up in flows, which it leaves all 0 again.
func (m *mesh) linkGroup(group int32, members []int32, flows []float32) {
	links, before := m.coarser.links, len(m.coarser.links)
	flows[group] = 1 // so that it gets no link to itself
	for _, tail := range members {
		first, inverse := int32(0), 1/m.points[tail].factor
		if tail > 0 {
			first = m.points[tail-1].end
		}
		for _, l := range m.links[first:m.points[tail].end] {
			head := m.groupOf[l.head]
			if flows[head] == 0 {
				links = append(links, link{head: head})
			}
			flows[head] += m.flow(l, inverse)
		}
	}
	for k := before; k < len(links); k++ {
		links[k].weight, flows[links[k].head] = flows[links[k].head], 0
	}
	m.coarser.links, flows[group] = links, 0
}
