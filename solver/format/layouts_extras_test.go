package format_test

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// addExtras adds what people keep beside a problem: things that bind, which change the
// truth or leave none, and things that only look as if they did.
func (c *layoutCase) addExtras() {
	costs := &c.laneData[0]
	switch {
	case c.has(6, "profits"):
		c.sense, c.captioned, costs.heading = solver.Maximize, true, oneOf(c, "Profit", "Unit profit", "Profit per unit")
	case c.has(3, "distances as the only costs"):
		costs.heading = "Distance"
	case c.has(3, "binds: a rate"):
		rate := oneOf(c, decimal.New(5, 2), decimal.New(15, 1), decimal.FromInt(2), decimal.FromInt(90))
		for k := range c.lanes {
			c.lanes[k].Cost = c.lanes[k].Cost.Mul(rate)
		}
		c.captioned, costs.heading = true, "Distance (km)"
		c.addAside("Rate", oneOf(c, "Rate per km", "Cost per unit per km", "Freight per km"), rate)
	default:
		c.addToCosts()
	}
	if c.has(12, "harmless: a column of sites") {
		c.addHarmless(oneOf(c, &c.sources, &c.destinations))
	}
	if c.listsLanes() && c.has(20, "harmless: a column of lanes") {
		heading, value := c.harmless("Year", 2024, 2024) // years that differed would be periods
		c.addToLanes(heading, func(*solver.Lane) any { return value() })
	}
	// A plan could show which of two tables of costs is meant.
	if c.layout != solverLayout && !c.unreadable && c.has(8, "look-alike: a plan") {
		c.addPlan()
	}
	c.captioned = c.captioned || len(c.laneData) > 1
}

// addToCosts adds the extras that make sense only where the lanes' numbers are money spent.
func (c *layoutCase) addToCosts() {
	if c.has(5, "currency signs") {
		costs := c.laneData[0].cells
		for k := range costs {
			costs[k] = "$" + costs[k]
		}
	}
	if c.has(6, "look-alike: distances") {
		c.addToLanes(oneOf(c, "Distance", "Distance (km)", "Miles"), func(*solver.Lane) any { return c.number(5, 900, 0) })
	}
	if c.has(3, "look-alike: last year's costs") {
		c.addOtherCosts(oneOf(c, "Last year's cost", "Old cost", "Previous cost"))
	}
	if c.layout == hubLayout && c.has(30, "binds: hub capacity") {
		c.addToSites(&c.hubs, oneOf(c, "Capacity", "Max throughput"), 50, 900, func(s *solver.Site, n decimal.Decimal) { s.Capacity = &n })
	}
	if c.layout == hubLayout && c.has(20, "binds: handling cost") {
		c.addToSites(&c.hubs, "Handling cost", 1, 9, func(s *solver.Site, n decimal.Decimal) { s.UnitCost = n })
	}
	switch chance := c.IntN(100); {
	case chance < 20:
		c.addBinding()
	case chance < 30:
		c.addUnreadable()
	}
}

// addBinding adds something that the model has a place for.
func (c *layoutCase) addBinding() {
	heading := func(inList, overMatrix string) string {
		if c.listsLanes() {
			return inList
		}
		return overMatrix
	}
	kinds := []string{"fixed cost", "production cost", "site minimum", "lane capacity", "lane minimum", "lane fixed cost"}
	if c.layout != solverLayout { // whose signs would forbid a shortage
		kinds = append(kinds, "shortage cost")
	}
	kind := oneOf(c, kinds...)
	c.note("binds: " + kind)
	switch kind {
	case "fixed cost":
		c.addToSites(&c.sources, oneOf(c, "Fixed cost", "Opening cost"), 100, 999, func(s *solver.Site, n decimal.Decimal) { s.FixedCost = &n })
	case "production cost":
		c.addToSites(&c.sources, oneOf(c, "Production cost", "Production cost per unit"), 1, 20, func(s *solver.Site, n decimal.Decimal) { s.UnitCost = n })
	case "site minimum":
		c.addToSites(&c.sources, "Minimum", 1, 9, func(s *solver.Site, n decimal.Decimal) { s.Minimum = n })
	case "shortage cost":
		c.addToSites(&c.destinations, oneOf(c, "Shortage cost", "Shortage penalty"), 20, 99, func(s *solver.Site, n decimal.Decimal) { s.ShortageCost = &n })
	case "lane capacity":
		c.addToLanes(heading("Capacity", "Lane capacities"), func(lane *solver.Lane) any {
			if c.listsLanes() && c.medium != unevenText && c.IntN(3) == 0 {
				return ""
			}
			lane.Capacity, lane.Limited = c.number(10, 200, 0), true
			return lane.Capacity
		})
	case "lane minimum":
		c.addToLanes(heading("Minimum", "Lane minimums"), func(lane *solver.Lane) any {
			lane.Minimum = decimal.FromInt(oneOf[int64](c, 0, 0, 0, 1, 2, 5))
			return lane.Minimum
		})
	case "lane fixed cost":
		c.addToLanes(heading("Fixed cost", "Lane fixed costs"), func(lane *solver.Lane) any {
			lane.FixedCost = c.number(10, 200, 0)
			return lane.FixedCost
		})
	}
}

// addUnreadable adds something that the model lacks, or that leaves two problems.
func (c *layoutCase) addUnreadable() {
	c.unreadable = true
	switch {
	case c.has(25, "refuse: a toll"):
		c.addToLanes("Toll", func(*solver.Lane) any { return c.number(1, 9, 0) })
	case c.has(33, "refuse: a budget"):
		c.addAside("Budget", oneOf(c, "Budget", "Budget limit", "Maximum spend"), c.number(500, 9000, 0))
	case c.layout != solverLayout && c.has(50, "refuse: two tables of costs"): // an objective would choose one
		headings := oneOf(c, [2]string{"Cost", "Cost"}, [2]string{"Cost A", "Cost B"}, [2]string{"Cost, scenario 1", "Cost, scenario 2"})
		c.laneData[0].heading = headings[0]
		c.addOtherCosts(headings[1])
	default:
		c.note("refuse: a demand for each product or period")
		headings := oneOf(c, [2]string{"Demand Jan", "Demand Feb"}, [2]string{"Demand week 1", "Demand week 2"}, [2]string{"Demand (steel)", "Demand (coal)"})
		c.destinations.data[0].heading = headings[0]
		c.destinations.add(headings[1], func(int) any { return c.number(10, 99, 0) })
	}
}

func (c *layoutCase) addToSites(g *siteGroup, heading string, low, high int64, set func(*solver.Site, decimal.Decimal)) {
	g.add(heading, func(i int) any {
		n := c.number(low, high, 0)
		set(&c.sites[g.first+i], n)
		return n
	})
}

func (c *layoutCase) addOtherCosts(heading string) {
	c.addToLanes(heading, func(lane *solver.Lane) any { return lane.Cost.Add(c.number(1, 6, 0)) })
}

func (c *layoutCase) addAside(name, label string, value decimal.Decimal) {
	c.asides = append(c.asides, block{name: name, rows: [][]string{{label, value.String()}}})
}

// harmless picks a column that has no bearing on a plan: years, weights or emissions.
func (c *layoutCase) harmless(year string, first, last int64) (heading string, value func() decimal.Decimal) {
	if c.IntN(3) == 0 {
		return year, func() decimal.Decimal { return c.number(first, last, 0) }
	}
	places := c.IntN(2)
	return oneOf(c, "Weight", "Weight (kg)", "CO2", "CO2 (kg)"), func() decimal.Decimal { return c.number(1, 60, places) }
}

func (c *layoutCase) addHarmless(g *siteGroup) {
	heading, value := c.harmless("Year opened", 1970, 2024)
	g.add(heading, func(int) any { return value() })
}

// addPlan adds shipments to the lanes' data, and at times what they cost.
func (c *layoutCase) addPlan() {
	flows := c.chooseFlows()
	c.laneData = append(c.laneData, c.planOf(flows))
	if c.sense == solver.Minimize && c.has(35, "look-alike: cost times plan") {
		c.laneData = append(c.laneData, attributeOf(oneOf(c, "Total cost", "Cost x shipments"), len(flows), func(k int) any { return flows[k].Mul(c.lanes[k].Cost) }))
	}
}

func (c *layoutCase) planOf(flows []decimal.Decimal) attribute {
	return attributeOf(oneOf(c, "Shipments", "Plan", "Units shipped", "Solution"), len(flows), func(k int) any { return flows[k] })
}

// chooseFlows returns a flow for each lane: a solved plan, or Solver's starting values.
func (c *layoutCase) chooseFlows() []decimal.Decimal {
	flows := make([]decimal.Decimal, len(c.lanes))
	switch {
	case c.has(25, "a plan of zeros"):
	case c.has(25, "a plan of ones"):
		flows = slices.Repeat([]decimal.Decimal{decimal.FromInt(1)}, len(flows))
	default:
		c.note("a solved plan") // or zeros, if there is none
		result, err := solver.Solve(c.t.Context(), c.problem(), solver.Options{})
		c.must(err)
		for _, shipment := range result.Shipments {
			flows[c.laneBetween(shipment.Source, shipment.Destination)] = shipment.Quantity
		}
	}
	return flows
}

// laneBetween returns a lane's index, or -1 if it is closed.
func (c *layoutCase) laneBetween(from, to int) int {
	return slices.IndexFunc(c.lanes, func(lane solver.Lane) bool { return lane.Source == from && lane.Destination == to })
}

// title returns a block to stand above the costs, with numbers that are no data.
func (c *layoutCase) title() block {
	title := block{title: true, caption: oneOf(c, "Transportation problem 3", "Exercise 7.2", "Distribution 2024", "Week 12, version 2", "Q3 2025 review",
		fmt.Sprintf("Example with %d sources and %d destinations", len(c.sources.names), len(c.destinations.names)))}
	if c.naming.hasLetters() && c.has(25, "a title with a cell that is a number") {
		title.rows = [][]string{oneOf(c, []string{"Version", "3"}, []string{"Year", "2024"}, []string{"Student number", "20417"})}
	}
	return title
}
