package flowdiagram

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// maxLayers is enough for a year of months. Longer chains share layers.
const maxLayers = 14

// layersOf gives each site a layer, so that goods travel to the right except to close a cycle.
// Destinations that pass nothing on share the last layer, and an idle site joins those of its role.
func layersOf(result *solver.Result) []int {
	sites := result.Sites
	next := make([][]int, len(sites))
	for _, s := range result.Shipments {
		next[s.Source] = append(next[s.Source], s.Destination)
	}
	order := flowOrder(sites, next)
	rank := make([]int, len(sites))
	for k, site := range order {
		rank[site] = k
	}

	isEnd := func(site int) bool { return sites[site].Role == solver.Destination && len(next[site]) == 0 }
	layers, last := make([]int, len(sites)), 1
	for _, site := range order {
		if isEnd(site) {
			continue
		}
		if sites[site].Role != solver.Source {
			layers[site] = max(layers[site], 1)
		}
		last = max(last, layers[site]+1)
		for _, to := range next[site] {
			if rank[to] > rank[site] {
				layers[to] = max(layers[to], layers[site]+1)
			}
		}
	}
	for site := range sites {
		switch {
		case isEnd(site):
			layers[site] = min(last, maxLayers-1)
		case last >= maxLayers && layers[site] > 0:
			layers[site] = 1 + (layers[site]-1)*(maxLayers-2)/(last-1)
		}
	}
	return layers
}

// flowOrder lists the sites so that only a shipment that closes a cycle leads to an earlier one. It is
// the reverse postorder of a depth-first search from the sources.
func flowOrder(sites []solver.SiteUse, next [][]int) []int {
	order, seen := make([]int, 0, len(sites)), make([]bool, len(sites))
	var visit func(site int)
	visit = func(site int) {
		if seen[site] {
			return
		}
		seen[site] = true
		for _, to := range next[site] {
			visit(to)
		}
		order = append(order, site)
	}
	for site := range sites {
		if sites[site].Role == solver.Source {
			visit(site)
		}
	}
	for site := range sites {
		visit(site)
	}
	slices.Reverse(order)
	return order
}
