// Package testnet has small networks of several shapes, for the tests of what shows their plans.
package testnet

import (
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Sketch is a network that a test may change before it is built.
type Sketch struct {
	Sense        solver.Sense
	Sites        []solver.Site
	Lanes        []Lane
	MaxOpenSites *int
}

// Lane joins two sites by their names. A Capacity of 0 is none.
type Lane struct {
	From, To, Name                     string
	Cost, Capacity, Minimum, FixedCost int64
}

// N returns a site's optional number.
func N(n int64) *decimal.Decimal { return new(decimal.FromInt(n)) }

// Dairy has all four kinds of cost. Its best plan closes South, fills North, uses both parallel
// lanes to Kew, has Kew pass goods on to Lee, and leaves both supply and demand over.
func Dairy() Sketch {
	return Sketch{
		Sites: []solver.Site{
			{Name: "Kew", Demand: N(30)},
			{Name: "Ash", Supply: N(60), UnitCost: *N(2)},
			{Name: "North", Capacity: N(55), UnitCost: *N(1), FixedCost: N(100)},
			{Name: "South", Capacity: N(50), FixedCost: N(900)},
			{Name: "Elm", Supply: N(25), UnitCost: *N(3)},
			{Name: "Lee", Demand: N(10)},
			{Name: "Rye", Demand: N(40), ShortageCost: N(20)},
		},
		Lanes: []Lane{
			{From: "Ash", To: "North", Cost: 1},
			{From: "Ash", To: "South", Cost: 1},
			{From: "Elm", To: "North", Cost: 3},
			{From: "Elm", To: "Rye", Cost: 4, Capacity: 15, FixedCost: 25},
			{From: "North", To: "Kew", Name: "rail", Cost: 2, Capacity: 25},
			{From: "North", To: "Kew", Name: "road", Cost: 3},
			{From: "North", To: "Rye", Cost: 2},
			{From: "South", To: "Rye", Cost: 1},
			{From: "Kew", To: "Lee", Cost: 1},
		},
	}
}

// Crates has a minimum that sends goods back, so that its plan has a cycle.
func Crates() Sketch {
	return Sketch{
		Sites: []solver.Site{{Name: "Mill", Supply: N(50)}, {Name: "Wash"}, {Name: "Pack"}, {Name: "Dock"}, {Name: "Spare"}, {Name: "Shop", Demand: N(50)}},
		Lanes: []Lane{
			{From: "Mill", To: "Wash", Cost: 1},
			{From: "Wash", To: "Pack", Cost: 1},
			{From: "Pack", To: "Dock", Cost: 1},
			{From: "Dock", To: "Wash", Cost: 1, Minimum: 12},
			{From: "Dock", To: "Shop", Cost: 1},
		},
	}
}

// Direct can be drawn as a tableau, which needs both a row of unmet demand and a column of unused supply.
func Direct() Sketch {
	return Sketch{
		Sites: []solver.Site{
			{Name: "Kew", Demand: N(20)},
			{Name: "Ash", Supply: N(30), FixedCost: N(10)},
			{Name: "Rye", Demand: N(25), ShortageCost: N(5)},
			{Name: "Elm", Supply: N(30)},
		},
		Lanes: []Lane{{From: "Ash", To: "Kew", Cost: 1}, {From: "Ash", To: "Rye", Cost: 2}, {From: "Elm", To: "Kew", Cost: 7}, {From: "Elm", To: "Rye", Cost: 9}},
	}
}

// Site returns the site with this name.
func (s Sketch) Site(name string) *solver.Site { return &s.Sites[s.position(name)] }

func (s Sketch) position(name string) int {
	return slices.IndexFunc(s.Sites, func(site solver.Site) bool { return site.Name == name })
}

// Build returns the problem, or ends the test.
func (s Sketch) Build(tb testing.TB) *solver.Problem {
	tb.Helper()
	b := solver.Builder{Name: "Network", Sense: s.Sense, Sites: s.Sites, MaxOpenSites: s.MaxOpenSites}
	for _, l := range s.Lanes {
		b.Add(solver.Lane{
			Source: s.position(l.From), Destination: s.position(l.To), Name: l.Name, Cost: *N(l.Cost),
			Capacity: *N(l.Capacity), Limited: l.Capacity > 0, Minimum: *N(l.Minimum), FixedCost: *N(l.FixedCost),
		})
	}
	problem, err := b.Build()
	if err != nil {
		tb.Fatal(err)
	}
	return problem
}

// Solve returns a problem's optimum, or ends the test.
func Solve(tb testing.TB, problem *solver.Problem) *solver.Result {
	tb.Helper()
	result, err := solver.Solve(tb.Context(), problem, solver.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}
