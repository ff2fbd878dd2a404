package flowdiagram

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// What a reader can take in.
const (
	maxNodesPerLayer = 16
	maxIdleNodes     = 3
	maxParallelBands = 4
	maxBands         = 120
)

// summarise makes the graph with as many nodes in a layer as leave it few enough bands. If even one
// node leaves too many, it drops the smallest.
func summarise(result *solver.Result, layerOf []int) *graph {
	g := merge(result, layerOf, maxNodesPerLayer)
	for perLayer := maxNodesPerLayer / 2; perLayer > 0 && len(g.links) > maxBands; perLayer /= 2 {
		g = merge(result, layerOf, perLayer)
	}
	kept := min(len(g.links), maxBands)
	for _, l := range g.links[kept:] {
		g.omitted += len(l.shipments)
	}
	g.links = g.links[:kept]
	return g
}

// merge makes a graph in which a crowded layer's smaller sites share a node.
func merge(result *solver.Result, layerOf []int, perLayer int) *graph {
	byLayer := make([][]*solver.SiteUse, slices.Max(layerOf)+1)
	for k, layer := range layerOf {
		byLayer[layer] = append(byLayer[layer], &result.Sites[k])
	}
	g, vertexOf := &graph{}, make(map[*solver.SiteUse]*vertex, len(layerOf))
	for _, sites := range byLayer {
		if sites == nil {
			continue
		}
		var layer []*vertex
		for _, group := range groups(sites, perLayer) {
			v := newNode(group, len(g.layers), layer == nil)
			for _, site := range group {
				vertexOf[site] = v
			}
			layer, g.merged, g.unit = append(layer, v), g.merged || len(group) > 1, larger(g.unit, v.size)
		}
		g.layers = append(g.layers, layer)
	}
	g.addLinks(result.Shipments, func(site int) *vertex { return vertexOf[&result.Sites[site]] })
	return g
}

func newNode(sites []*solver.SiteUse, layer int, first bool) *vertex {
	v := &vertex{sites: sites, layer: layer, size: sum(sites, size), unmet: sum(sites, unmet)}
	v.word(first)
	return v
}

// groups divides a layer into nodes. Many idle sites share one, and so do the smaller sites of a crowded layer.
func groups(sites []*solver.SiteUse, perLayer int) [][]*solver.SiteUse {
	var busy, idle []*solver.SiteUse
	for _, site := range sites {
		if size(site).IsZero() {
			idle = append(idle, site)
		} else {
			busy = append(busy, site)
		}
	}
	idleGroups := slices.Collect(slices.Chunk(idle, 1))
	if len(idle) > maxIdleNodes {
		idleGroups = [][]*solver.SiteUse{idle}
	}
	room := max(1, perLayer-len(idleGroups))
	if len(busy) <= room {
		return append(slices.Collect(slices.Chunk(busy, 1)), idleGroups...)
	}
	// A site with under a hundredth of the layer's goods would be a hairline.
	least := sum(busy, size).Shift(-2)
	slices.SortStableFunc(busy, func(a, b *solver.SiteUse) int { return size(b).Cmp(size(a)) })
	single := 0
	for single < room-1 && size(busy[single]).Cmp(least) >= 0 {
		single++
	}
	return slices.Concat(slices.Collect(slices.Chunk(busy[:single], 1)), [][]*solver.SiteUse{busy[single:]}, idleGroups)
}

// size is what passes a site, and what it lacks.
func size(site *solver.SiteUse) decimal.Decimal {
	return larger(site.Arrives, site.Leaves).Add(unmet(site))
}

func unmet(site *solver.SiteUse) decimal.Decimal { return results.Unmet(*site) }

// addLinks gives each shipment a link of its own, unless it starts or ends among merged sites or
// has too many parallel lanes beside it. The largest links come first.
func (g *graph) addLinks(shipments []solver.Shipment, vertexOf func(site int) *vertex) {
	between := map[[2]*vertex][]*link{}
	for k := range shipments {
		s := &shipments[k]
		from, to := vertexOf(s.Source), vertexOf(s.Destination)
		if from.layer == to.layer {
			g.omitted++
			continue
		}
		ends, most := [2]*vertex{from, to}, maxParallelBands
		if len(from.sites) > 1 || len(to.sites) > 1 {
			most = 1
		}
		if len(between[ends]) < most {
			l := &link{from: from, to: to}
			between[ends], g.links = append(between[ends], l), append(g.links, l)
		}
		l := between[ends][len(between[ends])-1]
		l.shipments, l.quantity = append(l.shipments, s), l.quantity.Add(s.Quantity)
	}
	slices.SortStableFunc(g.links, func(a, b *link) int { return b.quantity.Cmp(a.quantity) })
}

func sum(sites []*solver.SiteUse, of func(*solver.SiteUse) decimal.Decimal) (total decimal.Decimal) {
	for _, site := range sites {
		total = total.Add(of(site))
	}
	return total
}

func larger(a, b decimal.Decimal) decimal.Decimal {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}
