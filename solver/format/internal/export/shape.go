package export

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// smallTable is the most cells of a table whose form does not matter to the size of its file.
const smallTable = 400

// sparse reports whether a problem is better written as a list of lanes.
func sparse(p *solver.Problem) bool {
	sources, destinations := p.Size()
	return sources*destinations > smallTable && 3*p.OpenLanes() < sources*destinations
}

// measure picks a lane's number for a table, if it has one.
type measure func(solver.Lane) (decimal.Decimal, bool)

func cost(lane solver.Lane) (decimal.Decimal, bool)     { return lane.Cost, true }
func capacity(lane solver.Lane) (decimal.Decimal, bool) { return lane.Capacity, lane.Limited }

func (m measure) at(p *solver.Problem, source, destination int) (decimal.Decimal, bool) {
	if lane, open := p.Lane(source, destination); open {
		return m(lane)
	}
	return decimal.Decimal{}, false
}

func minimum(lane solver.Lane) (decimal.Decimal, bool) { return lane.Minimum, !lane.Minimum.IsZero() }
func fixedCost(lane solver.Lane) (decimal.Decimal, bool) {
	return lane.FixedCost, !lane.FixedCost.IsZero()
}

// denseNetwork reports whether a network's lanes are so many, and so placed, that they are better
// written as a table of sources and destinations.
func denseNetwork(p *solver.Problem) bool {
	sources, destinations := p.Size()
	return p.Traits().Direct() && sources*destinations > smallTable && !sparse(p)
}

// ends returns the index that lanes give to each source and to each destination.
func ends(p *solver.Problem) (sources, destinations []int) {
	if !p.Traits().Sites {
		m, n := p.Size()
		all := make([]int, max(m, n))
		for i := range all {
			all[i] = i
		}
		return all[:m], all[:n]
	}
	for k, site := range p.Sites() {
		if site.Role() == solver.Source {
			sources = append(sources, k)
		} else if site.Role() == solver.Destination {
			destinations = append(destinations, k)
		}
	}
	return sources, destinations
}

// laneFields says which of a network's fields some lane has.
type laneFields struct{ name, minimum, fixedCost bool }

func usedBy(p *solver.Problem) (used laneFields) {
	for lane := range p.Lanes() {
		used.name = used.name || lane.Name != ""
		used.minimum = used.minimum || !lane.Minimum.IsZero()
		used.fixedCost = used.fixedCost || !lane.FixedCost.IsZero()
	}
	return used
}

func (f laneFields) hasExtras() bool { return f != laneFields{} }
