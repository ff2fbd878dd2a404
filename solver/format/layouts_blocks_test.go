package format_test

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// block is a table with an optional caption. A layout is a list of them, the costs first.
type block struct {
	// name is for a file or a sheet that the block has to itself.
	name    string
	caption string
	rows    [][]string
	// list says that the name can stand in for the first row.
	list bool
	// title says that nothing stands beside it.
	title bool
}

const (
	tableauLayout = "tableau"
	matrixLayout  = "matrix and lists"
	laneLayout    = "lane list"
	bareLayout    = "bare numbers"
	solverLayout  = "Solver sheet"
	hubLayout     = "sites and lanes"
)

func (c *layoutCase) listsLanes() bool { return c.layout == laneLayout || c.layout == hubLayout }

// rowsByConvention says that no name, length or margin shows that the matrix has a row for
// each source. Nothing may then hint otherwise, as demand beside it or supply across would.
func (c *layoutCase) rowsByConvention() bool {
	return c.layout == matrixLayout && c.square() && (c.naming == nameless || c.sharedNames)
}

func (c *layoutCase) blocks() []block {
	var blocks []block
	switch c.layout {
	case tableauLayout:
		blocks = c.tableau()
	case matrixLayout:
		turned := !c.rowsByConvention() && c.has(20, "transposed")
		blocks = append(c.matrices(c.laneData, frame{from: &c.sources, to: &c.destinations, turned: turned}), c.siteBlocks()...)
	case laneLayout:
		blocks = c.lanesAndQuantities()
	case bareLayout:
		blocks = []block{{rows: c.bareNumbers()}}
	case solverLayout:
		blocks = c.solverSheet()
	case hubLayout:
		blocks = c.network()
	}
	return append(blocks, c.asides...)
}

// frame is what stands around a matrix. Unless it is turned, each site of from has a row.
type frame struct {
	from, to         *siteGroup
	fromData, toData []attribute
	// fromFirst and toFirst put that margin between the names and the matrix.
	fromFirst, toFirst bool
	turned             bool
	// corner stands where the first two margins cross.
	corner string
}

func (c *layoutCase) matrix(data attribute, f frame) block {
	join := func(name string, margin, body []string, marginFirst bool) []string {
		if marginFirst {
			return slices.Concat([]string{name}, margin, body)
		}
		return slices.Concat([]string{name}, body, margin)
	}
	header := join("", headingsOf(f.fromData), f.to.names, f.fromFirst)
	var body, margins [][]string
	for i, name := range f.from.names {
		cells := slices.Repeat([]string{c.closedMark}, len(f.to.names))
		for j := range cells {
			if k := c.laneBetween(f.from.first+i, f.to.first+j); k >= 0 {
				cells[j] = data.cells[k]
			}
		}
		body = append(body, join(name, cellsAt(f.fromData, i), cells, f.fromFirst))
	}
	for i, margin := range f.toData {
		crossing := make([]string, len(f.fromData))
		if i == 0 && f.corner != "" {
			crossing[0] = f.corner
		}
		margins = append(margins, join(margin.heading, crossing, margin.cells, f.fromFirst))
	}
	if f.toFirst {
		body, margins = margins, body
	}

	b := block{name: data.heading, rows: slices.Concat([][]string{header}, body, margins)}
	down, across := f.from.noun, f.to.noun
	if f.turned {
		b.rows, down, across = transposed(b.rows), across, down
	}
	switch {
	case c.naming == nameless:
		b.caption, b.rows = data.heading, withoutEmptyEdges(b.rows)
	case c.captioned && c.has(25, "a caption in the corner"):
		b.rows[0][0] = data.heading
	case c.captioned || c.IntN(3) == 0:
		b.caption = data.heading
		fallthrough
	default:
		b.rows[0][0] = oneOf(c, "", "", down, down+"/"+across)
	}
	return b
}

// matrices has one for each attribute, with the margins on the first.
func (c *layoutCase) matrices(data []attribute, f frame) (blocks []block) {
	for _, a := range data {
		blocks = append(blocks, c.matrix(a, f))
		f = frame{from: f.from, to: f.to, turned: f.turned}
	}
	return blocks
}

// withoutEmptyEdges drops the first row and the first column if they are empty.
func withoutEmptyEdges(rows [][]string) [][]string {
	for range 2 {
		if slices.Max(rows[0]) == "" {
			rows = rows[1:]
		}
		rows = transposed(rows)
	}
	return rows
}

func headingsOf(data []attribute) (headings []string) {
	for _, a := range data {
		headings = append(headings, a.heading)
	}
	return headings
}

func cellsAt(data []attribute, i int) (cells []string) {
	for _, a := range data {
		cells = append(cells, a.cells[i])
	}
	return cells
}

// onlyQuantities says that nothing else is written about the sources and destinations.
func (c *layoutCase) onlyQuantities() bool {
	return len(c.sources.data) == 1 && len(c.destinations.data) == 1
}

func (c *layoutCase) tableau() []block {
	f := frame{from: &c.sources, to: &c.destinations, fromData: c.sources.data, toData: c.destinations.data}
	if c.naming.hasLetters() && c.onlyQuantities() && c.has(15, "margins without labels") {
		f.fromData[0].heading, f.toData[0].heading = "", "" // so supply is at the right and demand below
	} else {
		f.turned, f.fromFirst, f.toFirst = c.has(20, "transposed"), c.has(15, "supply before the costs"), c.has(15, "demand before the costs")
	}
	if c.has(25, "a total in the corner") {
		f.corner = oneOf(c, c.sources.total(), c.destinations.total()).String()
	}
	return c.matrices(c.laneData, f)
}

// solverSheet has the costs, then a plan with its sums, signs and limits, and an objective.
func (c *layoutCase) solverSheet() []block {
	c.captioned = true
	flows := c.chooseFlows()
	sums, objective := make([]decimal.Decimal, len(c.sites)), decimal.Decimal{}
	for k, lane := range c.lanes {
		sums[lane.Source], sums[lane.Destination] = sums[lane.Source].Add(flows[k]), sums[lane.Destination].Add(flows[k])
		objective = objective.Add(flows[k].Mul(lane.Cost))
	}
	costs := frame{from: &c.sources, to: &c.destinations, turned: c.has(10, "transposed")}
	shipments, signs := costs, c.chooseSigns()
	onCosts := c.has(30, "quantities beside the costs")
	margins := func(g *siteGroup, sum, sign string) (ofCosts, ofPlan []attribute) {
		ofPlan = []attribute{attributeOf(sum, len(g.names), func(i int) any { return sums[g.first+i] })}
		if sign != "" {
			ofPlan = append(ofPlan, attributeOf("", len(g.names), func(int) any { return sign }))
		}
		if sign != "" || !onCosts {
			ofPlan = append(ofPlan, g.data[0])
		}
		if onCosts {
			return g.data, ofPlan
		}
		return g.data[1:], ofPlan
	}
	costs.fromData, shipments.fromData = margins(&c.sources, oneOf(c, "Shipped", "Total", "Total out"), signs[0])
	costs.toData, shipments.toData = margins(&c.destinations, oneOf(c, "Received", "Total", "Total in"), signs[1])

	label := oneOf(c, "Total cost", "Objective")
	if c.sense == solver.Maximize {
		label = "Total profit"
	}
	total := [][]string{{label, objective.String()}}
	if c.IntN(3) == 0 {
		total = transposed(total)
	}
	return append(c.matrices(c.laneData, costs), c.matrix(c.planOf(flows), shipments), block{name: "Objective", rows: total})
}

// chooseSigns returns those of supply and demand. Ours is the model in which the smaller
// side is served in full and neither is exceeded.
func (c *layoutCase) chooseSigns() [2]string {
	switch surplus := c.surplus(); {
	case c.has(20, "no signs"):
		return [2]string{}
	case surplus != 0 && c.has(15, "refuse: contrary signs"):
		c.unreadable = true
		if surplus > 0 {
			return [2]string{"=", ">="}
		}
		return [2]string{">=", "="}
	case surplus < 0:
		return [2]string{"=", "<="}
	case surplus == 0:
		return [2]string{oneOf(c, "=", "<="), oneOf(c, "=", ">=")}
	case c.sense == solver.Maximize: // where >= would pay for exceeding demand
		return [2]string{"<=", "="}
	}
	return [2]string{"<=", oneOf(c, "=", ">=")}
}

// bareNumbers keeps to the shapes that the lines' lengths, or a convention, tell apart.
func (c *layoutCase) bareNumbers() [][]string {
	m, n := len(c.sources.names), len(c.destinations.names)
	supply, demand := [][]string{c.sources.data[0].cells}, [][]string{c.destinations.data[0].cells}
	costs := c.matrix(c.laneData[0], frame{from: &c.sources, to: &c.destinations}).rows
	thin := min(m, n) == 1

	var sizes, gap [][]string
	if thin || c.IntN(2) == 0 {
		c.note("a line of sizes")
		sizes = [][]string{{fmt.Sprint(m), fmt.Sprint(n)}}
	}
	if c.has(25, "blank lines between the parts") {
		gap = [][]string{nil}
	}
	switch {
	case !thin && c.has(40, "a bare tableau"):
		for i := range costs {
			costs[i] = append(costs[i], supply[0][i])
		}
		if c.has(35, "a total in the corner") {
			demand[0] = append(demand[0], oneOf(c, c.sources.total(), c.destinations.total()).String())
		} else if sizes != nil && c.has(25, "a zero in the corner") {
			demand[0] = append(demand[0], "0")
		}
		return slices.Concat(sizes, gap, costs, demand)
	case !thin && m != n && c.has(20, "demand before supply"):
		supply, demand = demand, supply
	case !thin && (m != n || gap != nil) && c.has(25, "costs before the quantities"):
		return slices.Concat(sizes, gap, costs, gap, supply, gap, demand)
	}
	return slices.Concat(sizes, gap, supply, gap, demand, gap, costs)
}
