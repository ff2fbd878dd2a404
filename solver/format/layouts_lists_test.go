package format_test

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// list makes a table with a heading over each column and a row for each site or lane.
func (c *layoutCase) list(name string, columns []attribute) block {
	count := len(columns[0].cells)
	if len(columns) > 2 && c.has(25, "columns in any order") {
		columns = shuffled(c, columns)
	}
	var rows [][]string
	for i := range count {
		rows = append(rows, cellsAt(columns, i))
	}
	if c.naming != nameless && c.has(20, "rows in any order") {
		rows = shuffled(c, rows)
	}
	rows = slices.Insert(rows, 0, headingsOf(columns))
	if c.naming.hasLetters() && c.has(8, "harmless: ids") {
		first := oneOf(c, 1, 101)
		for i := range rows {
			rows[i] = slices.Insert(rows[i], 0, fmt.Sprint(first+i-1))
		}
		rows[0][0] = oneOf(c, "ID", "No.", "#")
	}
	return block{name: name, rows: rows}
}

func (c *layoutCase) laneList(more ...attribute) block {
	names := c.siteNames()
	ends := oneOf(c, [2]string{"From", "To"}, [2]string{"Origin", "Destination"})
	if c.layout != hubLayout && c.IntN(2) == 0 {
		ends = [2]string{c.sources.noun, c.destinations.noun}
	}
	return c.list("Lanes", slices.Concat([]attribute{
		attributeOf(ends[0], len(c.lanes), func(k int) any { return names[c.lanes[k].Source] }),
		attributeOf(ends[1], len(c.lanes), func(k int) any { return names[c.lanes[k].Destination] }),
	}, c.laneData, more))
}

func (c *layoutCase) lanesAndQuantities() []block {
	if len(c.laneData) == 1 && len(c.asides) == 0 && c.has(5, "parallel lanes") {
		c.addParallelLane()
	}
	switch {
	case c.onlyQuantities() && c.has(30, "quantities in the lanes' columns"):
		return []block{c.laneList(c.quantitiesByLane()...)}
	case c.has(4, "refuse: a column of products or periods"):
		c.unreadable = true
		return c.repeatByKey(c.laneList(), c.list("Supply", c.sources.columns()), c.list("Demand", c.destinations.columns()))
	}
	return append([]block{c.laneList()}, c.siteBlocks()...)
}

// addParallelLane doubles one road with a railway of limited capacity.
func (c *layoutCase) addParallelLane() {
	for k := range c.lanes {
		c.lanes[k].Name = "road"
	}
	rail := c.lanes[c.IntN(len(c.lanes))]
	rail.Name, rail.Cost, rail.Capacity, rail.Limited = "rail", c.number(1, 9, 0), c.number(5, 9, 0), true
	c.lanes = append(c.lanes, rail)
	c.laneData[0].cells = append(c.laneData[0].cells, rail.Cost.String())
	c.addToLanes("Mode", func(lane *solver.Lane) any { return lane.Name })
	c.addToLanes("Capacity", func(lane *solver.Lane) any {
		if lane.Limited {
			return lane.Capacity
		}
		return c.blank()
	})
}

// quantitiesByLane gives each site's quantity on all of its lanes, or on its first alone.
func (c *layoutCase) quantitiesByLane() []attribute {
	once := c.medium != unevenText && c.has(30, "each quantity given once")
	given := map[int]bool{}
	quantity := func(site int) any {
		if once && given[site] {
			return ""
		}
		given[site] = true
		return c.sites[site].Limit()
	}
	return []attribute{
		attributeOf("Supply", len(c.lanes), func(k int) any { return quantity(c.lanes[k].Source) }),
		attributeOf("Demand", len(c.lanes), func(k int) any { return quantity(c.lanes[k].Destination) }),
	}
}

// repeatByKey gives each list's rows twice, for two products or two periods.
func (c *layoutCase) repeatByKey(lists ...block) []block {
	keys := oneOf(c, [3]string{"Product", "Steel", "Coal"}, [3]string{"Period", "1", "2"}, [3]string{"Month", "Jan", "Feb"})
	for i, list := range lists {
		rows := [][]string{append(list.rows[0], keys[0])}
		for _, row := range list.rows[1:] {
			rows = append(rows, slices.Concat(row, keys[1:2]), slices.Concat(row, keys[2:]))
		}
		lists[i].rows = rows
	}
	return lists
}

func (c *layoutCase) network() []block {
	if len(c.laneData) > 1 || !c.has(25, "a matrix for each stage") {
		return append([]block{c.laneList()}, c.siteBlocks()...)
	}
	var blocks []block
	for _, stage := range c.stages() {
		b := c.matrix(c.laneData[0], frame{from: stage[0], to: stage[1]})
		b.name = stage[0].noun + " to " + stage[1].noun
		blocks = append(blocks, b)
	}
	return append(blocks, c.siteBlocks()...)
}

// siteBlocks has one table of all the sites, or a list for each role.
func (c *layoutCase) siteBlocks() []block {
	share := 15
	if c.layout == hubLayout {
		share = 60
	}
	if c.naming != nameless && !c.sharedNames && c.has(share, "one table of sites") {
		return []block{c.list("Sites", c.siteColumns())}
	}
	blocks := []block{c.quantityList("Supply", &c.sources), c.quantityList("Demand", &c.destinations)}
	if len(c.hubs.data) > 0 {
		blocks = append(blocks, c.list("Hubs", c.hubs.columns()))
	} else if c.layout == hubLayout {
		c.note("hubs that no table lists")
	}
	return blocks
}

func (g *siteGroup) columns() []attribute {
	if g.names[0] == "" {
		return g.data
	}
	return slices.Concat([]attribute{{g.noun, g.names}}, g.data)
}

func (c *layoutCase) quantityList(name string, g *siteGroup) block {
	b := c.list(name, g.columns())
	header := b.rows[0]
	switch {
	case c.naming != nameless && c.has(15, "a total under a list"):
		total := make([]string, len(header))
		total[slices.Index(header, g.noun)], total[slices.Index(header, g.data[0].heading)] = "Total", g.total().String()
		b.rows = append(b.rows, total)
	case (g != &c.sources || !c.rowsByConvention()) && c.has(15, "a list that runs across"):
		b.rows = transposed(b.rows)
	default:
		b.list = len(g.data) == 1 && len(header) <= 2
	}
	return b
}

// siteColumns has every site's name, quantity and other data.
func (c *layoutCase) siteColumns() []attribute {
	columns := []attribute{{oneOf(c, "Site", "Node", "Name", "Location"), c.siteNames()}}
	put := func(g *siteGroup, heading string, cells []string, elsewhere string) {
		at := slices.IndexFunc(columns, func(a attribute) bool { return a.heading == heading })
		if at < 0 {
			at, columns = len(columns), append(columns, attribute{heading, slices.Repeat([]string{elsewhere}, len(c.sites))})
		}
		copy(columns[at].cells[g.first:], cells)
	}
	from, to := &c.sources, &c.destinations
	none := oneOf(c, c.blank(), c.blank(), "0")
	switch {
	case c.has(25, "quantities beside a type"):
		put(from, "Type", slices.Repeat([]string{from.noun}, len(from.names)), c.hubs.noun)
		put(to, "Type", slices.Repeat([]string{to.noun}, len(to.names)), "")
		put(from, "Quantity", from.data[0].cells, none)
		put(to, "Quantity", to.data[0].cells, none)
	case c.has(25, "one signed column"):
		put(from, "Net supply", from.data[0].cells, "0")
		put(to, "Net supply", attributeOf("", len(to.names), func(j int) any { return to.quantities[j].Neg() }).cells, "0")
	default:
		put(from, "Supply", from.data[0].cells, none)
		put(to, to.data[0].heading, to.data[0].cells, none)
	}
	for _, g := range []*siteGroup{from, to} {
		for _, a := range g.data[1:] {
			put(g, a.heading, a.cells, c.blank())
		}
	}
	for _, a := range c.hubs.data {
		put(&c.hubs, a.heading, a.cells, c.blank())
	}
	return columns
}
