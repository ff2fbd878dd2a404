package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// layoutCase is a random problem and the files that someone wrote it in. It is made in
// steps: the problem, the extras around it, a layout of blocks, and the files.
type layoutCase struct {
	*rand.Rand
	t      *testing.T
	seed   uint64
	layout string
	medium medium
	naming naming
	traits []string

	sense solver.Sense
	sites []solver.Site
	lanes []solver.Lane
	// bypass says that lanes run past the hubs as well as through them.
	bypass bool
	// unreadable says that only a refusal is right.
	unreadable bool

	sources, hubs, destinations siteGroup
	// laneData starts with the costs.
	laneData []attribute
	// captioned says that the costs would be mistaken without their heading.
	captioned bool
	// sharedNames says that both sides are numbered from 1.
	sharedNames bool
	closedMark  string
	// asides are blocks that stand apart from the layout's own, such as a rate.
	asides []block

	// truth is what a careful person would read, and nil if they would have to ask.
	truth *solver.Problem
	files []layoutFile
}

// siteGroup is the sites of one role.
type siteGroup struct {
	noun  string
	first int // the position of its first site among all
	names []string
	// data starts with the quantities, unless these are hubs.
	data       []attribute
	quantities []decimal.Decimal
}

// attribute is something written for each site of a group, or for each lane. A layout
// makes it a column, a row or a matrix.
type attribute struct {
	heading string
	cells   []string
}

// naming is a way to name sites.
type naming string

const (
	nameless  naming = "no names"
	oneWord   naming = "names of one word"
	twoWords  naming = "names of two words"
	counted   naming = "names like Plant 1"
	coded     naming = "names like S1"
	lettered  naming = "names that are letters"
	numeric   naming = "names that are numbers"
	postcoded naming = "names that are postcodes"
)

func (n naming) hasLetters() bool { return n != nameless && n != numeric && n != postcoded }

func newLayoutCase(t *testing.T, seed uint64) *layoutCase {
	c := &layoutCase{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, seed: seed, sense: solver.Minimize}
	c.layout = oneOf(c, tableauLayout, tableauLayout, tableauLayout, matrixLayout, matrixLayout, laneLayout, laneLayout, bareLayout, solverLayout, hubLayout)
	c.chooseMedium()
	c.chooseSites()
	c.chooseQuantities()
	c.chooseLanes()
	if c.layout != bareLayout {
		c.addExtras()
	}
	c.write(c.blocks())
	if !c.unreadable {
		c.truth = c.problem()
	}
	return c
}

// must stops the test at a fault of the generator's own.
func (c *layoutCase) must(err error) {
	if err != nil {
		c.t.Helper()
		c.t.Fatalf("seed %d: %v", c.seed, err)
	}
}

func oneOf[T any](c *layoutCase, choices ...T) T { return choices[c.IntN(len(choices))] }

func shuffled[T any](c *layoutCase, items []T) []T {
	items = slices.Clone(items)
	c.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

// has gives the case a trait, so many times in a hundred.
func (c *layoutCase) has(percent int, trait string) bool {
	if c.IntN(100) >= percent {
		return false
	}
	c.note(trait)
	return true
}

func (c *layoutCase) note(trait string) {
	if !slices.Contains(c.traits, trait) {
		c.traits = append(c.traits, trait)
	}
}

// number returns one from low to high, with at most so many decimal places.
func (c *layoutCase) number(low, high int64, places int) decimal.Decimal {
	unit, _ := decimal.FromInt(1).Units(places)
	return decimal.New(low*unit+c.Int64N((high-low)*unit+1), places)
}

func attributeOf(heading string, count int, value func(i int) any) attribute {
	cells := make([]string, count)
	for i := range cells {
		cells[i] = fmt.Sprint(value(i))
	}
	return attribute{heading, cells}
}

func (g *siteGroup) add(heading string, value func(i int) any) {
	g.data = append(g.data, attributeOf(heading, len(g.names), value))
}

func (g *siteGroup) total() (sum decimal.Decimal) {
	for _, quantity := range g.quantities {
		sum = sum.Add(quantity)
	}
	return sum
}

// surplus is the sign of the supply less the demand.
func (c *layoutCase) surplus() int { return c.sources.total().Cmp(c.destinations.total()) }

func (c *layoutCase) square() bool { return len(c.sources.names) == len(c.destinations.names) }

var (
	towns = strings.Fields("Ash Bath Cork Derby Essen Fargo Ghent Hull Ipswich Jena Kew Leeds Lyon Malmö Nice Oslo Porto Reno Rye Turin York Zürich")
	ports = strings.Split("New York,San Diego,Los Angeles,St Louis,El Paso,Las Vegas,Le Havre,Cape Town,Hong Kong,Tel Aviv,São Paulo,"+
		"La Paz,Abu Dhabi,Santa Fe,Fort Worth,Des Moines,Baton Rouge,Long Beach,Port Said,Den Haag", ",")
)

func (c *layoutCase) chooseSites() {
	c.naming = oneOf(c, oneWord, oneWord, oneWord, twoWords, counted, counted, coded, lettered, numeric, postcoded, nameless)
	switch {
	case c.layout == bareLayout:
		c.naming = nameless
	case c.naming == nameless && (c.listsLanes() || c.medium == unevenText):
		c.naming = oneWord
	}
	c.note(string(c.naming))
	c.sharedNames = c.naming == numeric && c.layout != hubLayout && c.has(60, "both sides numbered from 1")

	size := func() int { return oneOf(c, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8) }
	m, n, hubs := size(), size(), 0
	if c.IntN(5) == 0 {
		n = m
	}
	if m == n {
		c.note("square")
	}
	if min(m, n) == 1 {
		c.note("a side of one line")
	}
	if c.layout == hubLayout {
		hubs, c.bypass = 1+c.IntN(3), c.has(30, "lanes that bypass the hubs")
	}

	words := shuffled(c, towns)
	if c.naming == twoWords {
		words = shuffled(c, ports)
	}
	postcodes := c.Perm(90)
	group := func(count int, letters string, nouns ...string) siteGroup {
		g := siteGroup{noun: oneOf(c, nouns...), first: len(c.sites)}
		for i := range count {
			position := g.first + i
			name := map[naming]any{
				nameless: "", oneWord: words[position], twoWords: words[position], counted: fmt.Sprint(g.noun, " ", i+1),
				coded: fmt.Sprint(g.noun[:1], i+1), lettered: letters[i : i+1], numeric: position + 1,
				postcoded: fmt.Sprintf("%02d%03d", 1+postcodes[position], c.IntN(1000)),
			}[c.naming]
			if c.sharedNames {
				name = i + 1
			}
			g.names = append(g.names, fmt.Sprint(name))
			c.sites = append(c.sites, solver.Site{})
		}
		return g
	}
	c.sources = group(m, "ABCDEFGH", "Source", "Plant", "Factory", "Origin", "Supplier")
	c.hubs = group(hubs, "JKL", "Hub", "Warehouse")
	c.destinations = group(n, "STUVWXYZ"[8-n:], "Destination", "Customer", "Market")
}

// chooseQuantities keeps them at 10 or more, so that none passes for a size.
func (c *layoutCase) chooseQuantities() {
	places, scale := 0, oneOf[int64](c, 1, 1, 10)
	if c.has(12, "decimal quantities") {
		places, scale = 1, 1
	}
	for _, g := range []*siteGroup{&c.sources, &c.destinations} {
		for range g.names {
			g.quantities = append(g.quantities, c.number(10, 99, places).Mul(decimal.FromInt(scale)))
		}
	}
	if c.IntN(2) == 0 {
		gap, smaller := c.sources.total().Sub(c.destinations.total()), c.destinations.quantities
		if gap.Sign() < 0 {
			smaller = c.sources.quantities
		}
		i := c.IntN(len(smaller))
		smaller[i] = smaller[i].Add(gap.Abs())
	}
	c.note([]string{"short of supply", "balanced", "spare supply"}[c.surplus()+1])

	c.sources.add(oneOf(c, "Supply", "Supply", "Supply", "Capacity", "Available"), func(i int) any {
		c.sites[i].Supply = &c.sources.quantities[i]
		return c.sources.quantities[i]
	})
	c.destinations.add(oneOf(c, "Demand", "Demand", "Demand", "Requirement", "Required"), func(j int) any {
		c.sites[c.destinations.first+j].Demand = &c.destinations.quantities[j]
		return c.destinations.quantities[j]
	})
}

func (c *layoutCase) chooseLanes() {
	places, low, high := 0, int64(1), int64(30)
	if c.has(25, "decimal costs") {
		places = 1 + c.IntN(2)
	}
	if c.has(15, "costs in hundreds") {
		low, high = 100, 900
	}
	c.closedMark = oneOf(c, "M", "X", "-", "n/a", c.blank(), c.blank())
	if c.naming == nameless {
		c.closedMark = oneOf(c, "M", "-") // gaps would hide the matrix's shape
	}
	closing := c.IntN(4) == 0
	for _, stage := range c.stages() {
		from, to := stage[0], stage[1]
		for i := range from.names {
			for j := range to.names {
				// A diagonal stays open, so that every site has a lane.
				diagonal := i%len(to.names) == j || j%len(from.names) == i
				if diagonal || !closing || !c.has(25, "closed lanes") {
					c.lanes = append(c.lanes, solver.Lane{Source: from.first + i, Destination: to.first + j, Cost: c.number(low, high, places)})
				}
			}
		}
	}
	c.addToLanes(oneOf(c, "Cost", "Cost", "Unit cost", "Cost per unit", "Shipping cost", "Freight"), func(lane *solver.Lane) any { return lane.Cost })
}

// stages returns the pairs of groups that lanes join.
func (c *layoutCase) stages() [][2]*siteGroup {
	direct := [2]*siteGroup{&c.sources, &c.destinations}
	if c.layout != hubLayout {
		return [][2]*siteGroup{direct}
	}
	stages := [][2]*siteGroup{{&c.sources, &c.hubs}, {&c.hubs, &c.destinations}}
	if c.bypass {
		stages = append(stages, direct)
	}
	return stages
}

func (c *layoutCase) addToLanes(heading string, value func(lane *solver.Lane) any) {
	c.laneData = append(c.laneData, attributeOf(heading, len(c.lanes), func(k int) any { return value(&c.lanes[k]) }))
}

func (c *layoutCase) problem() *solver.Problem {
	builder := solver.Builder{Sense: c.sense, Sites: slices.Clone(c.sites)}
	if !c.sharedNames {
		for i, name := range c.siteNames() {
			builder.Sites[i].Name = name
		}
	}
	for _, lane := range c.lanes {
		builder.Add(lane)
	}
	p, err := builder.Build()
	c.must(err)
	return p
}

func (c *layoutCase) siteNames() []string {
	return slices.Concat(c.sources.names, c.hubs.names, c.destinations.names)
}
