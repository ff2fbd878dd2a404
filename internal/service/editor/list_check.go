package editor

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Saved is a revision's problem, with the keys that were saved beside it.
type Saved struct {
	*solver.Problem
	Keys []string
}

// ListEdit is the changed rows of one revision's list. A remark's Row counts among them.
type ListEdit struct {
	List List
	Rows []ListRow

	// The rest is what [ListEdit.Rebase] must know of that revision.
	sites    []identity
	measures []string
	// lanesOfRemoved has a checksum of the lanes of each site that is to be removed, by its position.
	lanesOfRemoved map[int]uint64
}

// ErrNoRow says that a form names a row that its revision does not have.
var ErrNoRow = errors.New("the revision has no such site or lane")

// ReadList compares typed rows with the revision that they were shown from. It keeps those that
// differ, with all their cells, and in standard form but for the mistakes.
func ReadList(list List, base Saved, typed []ListRow) (e ListEdit, mistakes []Remark, err error) {
	sites, measures := base.Sites(), base.Traits().Measures
	c := listChecker{list: list, columns: list.Columns(base.Sense(), measures)}
	typed = slices.Clone(typed)
	for k := range typed {
		if row := &typed[k]; row.New {
			row.ID = newLaneID(rowOf(row.Typed, laneColumns), sites, base.Traits())
			row.Typed = pricedByRate(*row, sites, RateOf(base.Problem))
		}
	}
	saved, seen := list.savedRows(base.Problem, sites, typed), map[RowID]bool{}
	e = ListEdit{List: list, sites: identitiesOf(base, sites), measures: measures}
	for _, row := range typed {
		if !row.New {
			if row.Saved = saved[row.ID]; row.Saved == nil || seen[row.ID] {
				return ListEdit{}, nil, ErrNoRow
			}
			seen[row.ID] = true
		}
		earlier := len(c.mistakes)
		c.at = len(e.Rows)
		if row.Typed = c.standardCells(row); !row.isChanged(c.columns) && len(c.mistakes) == earlier {
			continue
		}
		if len(c.mistakes) == earlier && !row.Remove {
			c.checkRow(row, saved[row.ID])
		}
		e.Rows = append(e.Rows, row)
	}
	e.lanesOfRemoved = e.checksumLanes(base.Problem)
	return e, c.mistakes, nil
}

// unknownSite is the position of a name that no site has.
const unknownSite = -1

func newLaneID(lane Lane, sites []solver.Site, traits solver.Traits) RowID {
	find := func(name string) int {
		name = tidyName(name)
		return slices.IndexFunc(sites, func(s solver.Site) bool { return tidyName(s.Name) == name })
	}
	id := RowID{From: find(lane.From), To: find(lane.To), Name: tidyName(lane.Name)}
	if !traits.Sites && id.To != unknownSite && sites[id.To].Role() == solver.Source {
		if namesake := find(lane.To + namesakeName); namesake != unknownSite {
			id.To = namesake
		}
	}
	return id
}

// listChecker checks one row after another.
type listChecker struct {
	list    List
	columns []ListColumn
	at      int
	mistakeList
}

func (c *listChecker) failAt(kind Kind, message string, args ...any) {
	c.fail(Field{Kind: kind, Row: c.at}, message, args...)
}

// standardCells returns all of a row's cells, and leaves as typed those that it cannot read.
func (c *listChecker) standardCells(row ListRow) Cells {
	cells := Cells{}
	maps.Copy(cells, row.Saved)
	for _, column := range c.columns {
		text, shown := row.Typed[column.Kind]
		if !shown || text == row.Saved[column.Kind] || !c.list.Takes(row, column) {
			continue
		}
		standard, err := column.standard(text)
		if column.IsMeasure() && !row.New {
			standard = cmp.Or(standard, "0")
		}
		if cells[column.Kind] = standard; err != nil {
			cells[column.Kind] = text
		}
		if err != nil && !row.Remove {
			c.failAt(column.Kind, "The %s of %.200s: %v.", column.Noun, c.list.Subject(row), err)
		}
	}
	return cells
}

// mayBeNegative has the numbers that are not quantities.
var mayBeNegative = []string{"cost", "unit_cost", "shortage_cost", "latitude", "longitude"}

func (c ListColumn) standard(text string) (string, error) {
	if c.holds == holdsName {
		return tidyName(text), format.CheckName(tidyName(text))
	}
	standard, err := c.holds.standard(text)
	if strings.HasPrefix(standard, "-") && !c.IsMeasure() && !slices.Contains(mayBeNegative, c.Field) {
		return "", errors.New("it cannot be negative")
	}
	return standard, err
}

// checkRow takes the cells that are saved under the row's ID, if any.
func (c *listChecker) checkRow(row ListRow, saved Cells) {
	if c.list == SiteList {
		c.checkSite(rowOf(row.Typed, SiteColumns), row.Site().Role())
		return
	}
	if row.New {
		c.checkNewLane(row, saved)
	} else if row.Typed[laneCost] == "" {
		c.failAt(laneCost, "The %s of %s is missing. To close a lane, tick Close.", c.noun(laneCost), c.list.Subject(row))
	}
}

func (c *listChecker) noun(kind Kind) string {
	return c.columns[slices.IndexFunc(c.columns, func(column ListColumn) bool { return column.Kind == kind })].Noun
}

func (c *listChecker) checkSite(site Site, role solver.Role) {
	switch {
	case site.Name == "":
		c.failAt(siteName, "A site needs a name.")
	case role == solver.Source && site.Supply == "":
		c.failAt(siteSupply, "The supply of %s is missing.", site.Name)
	case role == solver.Destination && site.Demand == "":
		c.failAt(siteDemand, "The demand of %s is missing.", site.Name)
	}
	switch place := site.place(); {
	case site.Latitude == "" && site.Longitude != "":
		c.failAt(siteLatitude, "%s has a longitude, but no latitude.", site.Name)
	case site.Latitude != "" && site.Longitude == "":
		c.failAt(siteLongitude, "%s has a latitude, but no longitude.", site.Name)
	case place == nil || onGlobe(*place):
	case math.Abs(place.Latitude) > 90:
		c.failAt(siteLatitude, "A latitude is from -90 to 90.")
	default:
		c.failAt(siteLongitude, "A longitude is from -180 to 180.")
	}
}

func (c *listChecker) checkNewLane(row ListRow, saved Cells) {
	checkEnd := func(kind Kind, position int, verb string) {
		if name := row.Typed[kind]; name == "" {
			c.failAt(kind, "Say which site the lane %s.", verb)
		} else if position == unknownSite {
			c.failAt(kind, "No site is named “%s”.", name)
		}
	}
	checkEnd(laneFrom, row.ID.From, "leaves")
	checkEnd(laneTo, row.ID.To, "reaches")
	switch {
	case row.ID.From == row.ID.To && row.ID.To != unknownSite:
		c.failAt(laneTo, "A lane joins two different sites.")
	case saved != nil:
		c.failAt(laneTo, "This lane is open already, at a %s of %s. Change it in its own row, or give a second one a name.", c.noun(laneCost), saved[laneCost])
	case row.Typed[laneCost] == "" && row.ID.From != unknownSite && row.ID.To != unknownSite:
		c.failAt(laneCost, "The %s of %s is missing.", c.noun(laneCost), c.list.Subject(row))
	}
}
