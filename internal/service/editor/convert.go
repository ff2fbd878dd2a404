package editor

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// A grid's sources and destinations may share names and keys, but a network's sites may not.
// Such a destination carries these while it is a site. The first is that of [solver.SitesOf].
const (
	namesakeName = " (destination)"
	namesakeKey  = "/destination"
)

// Network returns a grid in standard form as sites and lanes.
func (g Grid) Network() Network {
	named := func(lines []Line) (named []solver.Line) {
		for _, line := range lines {
			named = append(named, solver.Line{Name: line.Name, Place: placeIn(line.Place)})
		}
		return named
	}
	n, sourceKeys := Network{Sense: g.Sense, Rate: g.Rate, Measures: g.Measures}, positions(g.Sources)
	for k, stated := range solver.SitesOf(named(g.Sources), named(g.Destinations)) {
		site := siteOf(stated)
		if k < len(g.Sources) {
			site.Key, site.Supply = g.Sources[k].Key, g.Sources[k].Quantity
		} else {
			line := g.Destinations[k-len(g.Sources)]
			site.Key, site.Demand = line.Key, line.Quantity
			if _, taken := sourceKeys[line.Key]; taken {
				site.Key += namesakeKey
			}
		}
		n.Sites = append(n.Sites, site)
	}
	separateNames(n.Sites)
	for row := range g.Cells {
		for col, cell := range g.Cells[row] {
			if cell.Cost != "" {
				lane := cell.lane()
				lane.From, lane.To = n.Sites[row].Name, n.Sites[len(g.Sources)+col].Name
				n.Lanes = append(n.Lanes, lane)
			}
		}
	}
	return n
}

func (c Cell) lane() Lane { return Lane{Cost: c.Cost, Capacity: c.Capacity, Measures: c.Measures} }

// Grid returns a network in standard form as a plain table, or says what would be lost.
func (n Network) Grid() (Grid, error) {
	if err := n.beyondTable(); err != nil {
		return Grid{}, fmt.Errorf("a plain table cannot hold this problem: %w", err)
	}
	g, _ := n.Tableau()
	sites, taken := n.Positions(), positions(g.Destinations)
	for col := range g.Destinations {
		line := &g.Destinations[col]
		key, marked := strings.CutSuffix(line.Key, namesakeKey)
		if _, clash := taken[key]; !marked || clash {
			continue
		}
		line.Key = key
		name := strings.TrimSuffix(line.Name, namesakeName)
		if k, found := sites[name]; found && n.Sites[k].Role() == solver.Source {
			line.Name = name
		}
	}
	return g, nil
}

// beyondTable names the first thing in the network that a plain table has no place for.
func (n Network) beyondTable() error {
	for _, s := range n.Sites {
		if s.Role() == solver.Hub {
			return fmt.Errorf("%s is a hub", s.Name)
		}
		rest := s
		rest.Name, rest.Supply, rest.Demand, rest.Latitude, rest.Longitude = "", "", "", "", ""
		if noun, has := firstFilled(rest, SiteColumns); has {
			return fmt.Errorf("%s has a %s", s.Name, noun)
		}
	}
	sites := n.Positions()
	for _, l := range n.Lanes {
		if n.Sites[sites[l.From]].Role() != solver.Source || n.Sites[sites[l.To]].Role() != solver.Destination {
			return fmt.Errorf("the lane %s does not run from a source to a destination", l.Route())
		}
		rest := l
		rest.From, rest.To, rest.Cost, rest.Capacity = "", "", "", ""
		if noun, has := firstFilled(rest, laneColumns); has {
			return fmt.Errorf("the lane %s has a %s", l.Route(), noun)
		}
	}
	if n.MaxOpenSites != "" {
		return errors.New("it limits the open sites")
	}
	return nil
}

func firstFilled[Row any](row Row, columns []Column[Row]) (noun string, found bool) {
	for _, column := range columns {
		if column.Text(&row) != "" {
			return column.Noun, true
		}
	}
	return "", false
}

// Tableau lays out a network in standard form whose lanes are [solver.Traits.Direct]. The
// grid has what a grid can hold, and lanes has all of each open cell's lane, by row and column.
func (n Network) Tableau() (g Grid, lanes map[[2]int]Lane) {
	g.Sense, g.Rate, g.Measures, lanes = n.Sense, n.Rate, n.Measures, make(map[[2]int]Lane, len(n.Lanes))
	lineOf := make(map[string]int, len(n.Sites))
	for _, site := range n.Sites {
		side, quantity := &g.Sources, site.Supply
		if site.Role() == solver.Destination {
			side, quantity = &g.Destinations, site.Demand
		}
		lineOf[site.Name] = len(*side)
		*side = append(*side, Line{Key: site.Key, Name: site.Name, Quantity: quantity, Place: placeText(site.place())})
	}
	for range g.Sources {
		g.Cells = append(g.Cells, make([]Cell, len(g.Destinations)))
	}
	for _, lane := range n.Lanes {
		row, col := lineOf[lane.From], lineOf[lane.To]
		g.Cells[row][col], lanes[[2]int{row, col}] = Cell{Cost: lane.Cost, Capacity: lane.Capacity, Measures: lane.Measures}, lane
	}
	return g, lanes
}
