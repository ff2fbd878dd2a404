package flowdiagram

import (
	"cmp"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
)

// addWaypoints cuts each link into segments, so that a band that skips a layer has its own
// place there and passes behind no node.
func (g *graph) addWaypoints() {
	for _, l := range g.links {
		left, end := l.from, l.to
		if l.backward() {
			left, end = end, left
		}
		weight := results.Share(l.quantity, g.unit)
		for left != end {
			right := end
			if layer := left.layer + 1; layer < end.layer {
				right = &vertex{layer: layer}
				g.layers[layer] = append(g.layers[layer], right)
			}
			s := &segment{left, right, weight}
			l.segments, left.right, right.left = append(l.segments, s), append(left.right, s), append(right.left, s)
			left = right
		}
	}
}

func (l *link) backward() bool { return l.to.layer < l.from.layer }

// order sweeps to and fro, sorting each layer by the barycentres of its neighbours in the one
// before, and keeps the order with the least crossing.
func (g *graph) order() {
	const sweeps = 12
	for _, layer := range g.layers {
		sortLayer(layer, func(*vertex) float64 { return 0 })
	}
	var best [][]*vertex
	least := math.Inf(1)
	for sweep := range sweeps {
		for k := range g.layers {
			if sweep%2 == 0 {
				sortLayer(g.layers[k], func(v *vertex) float64 { return v.barycentre(v.left) })
			} else {
				sortLayer(g.layers[len(g.layers)-1-k], func(v *vertex) float64 { return v.barycentre(v.right) })
			}
		}
		if crossing := g.crossing(); crossing < least {
			least, best = crossing, nil
			for _, layer := range g.layers {
				best = append(best, slices.Clone(layer))
			}
		}
	}
	g.layers = best
	for _, layer := range g.layers {
		number(layer)
	}
}

// sortLayer keeps merged sites below single ones, and those without a band below both.
func sortLayer(layer []*vertex, key func(*vertex) float64) {
	tier := func(v *vertex) int {
		switch {
		case v.left == nil && v.right == nil:
			return 2
		case len(v.sites) > 1:
			return 1
		default:
			return 0
		}
	}
	slices.SortStableFunc(layer, func(a, b *vertex) int { return cmp.Or(cmp.Compare(tier(a), tier(b)), cmp.Compare(key(a), key(b))) })
	number(layer)
}

func number(layer []*vertex) {
	for k, v := range layer {
		v.position = k
	}
}

// barycentre is the weighted mean position of the far ends of one side's segments. A vertex
// with none stays where it is.
func (v *vertex) barycentre(side []*segment) float64 {
	var moment, weight float64
	for _, s := range side {
		moment, weight = moment+s.weight*float64(s.farEnd(v).position), weight+s.weight
	}
	if weight == 0 {
		return float64(v.position)
	}
	return moment / weight
}

func (s *segment) farEnd(near *vertex) *vertex {
	if s.left == near {
		return s.right
	}
	return s.left
}

// crossing adds up the pairs of segments that cross. Wide bands count for more, as they hide more.
func (g *graph) crossing() (total float64) {
	for _, layer := range g.layers {
		var above []*segment
		for _, v := range layer {
			for _, s := range v.right {
				for _, other := range above {
					if other.right.position > s.right.position {
						total += math.Sqrt(s.weight * other.weight)
					}
				}
			}
			above = append(above, v.right...)
		}
	}
	return total
}
