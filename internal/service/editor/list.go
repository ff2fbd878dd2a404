package editor

import (
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// List is the sites or the lanes of a problem of any size, of which a few rows are edited at a
// time. Its value is what one row is called.
type List string

// The lists.
const (
	SiteList List = "site"
	LaneList List = "lane"
)

// ListColumn is a [Column] of either list.
type ListColumn struct {
	Kind Kind
	// Field is its name in JSON.
	Field, Noun, Heading string
	Numeric              bool

	holds  holding
	absent string
}

// IsMeasure reports whether the column is a measure, whose name is then its Noun.
func (c ListColumn) IsMeasure() bool { return c.holds == holdsMeasure }

// Columns returns the list's columns in a problem with some measures, in the order in which they are shown.
func (l List) Columns(sense solver.Sense, measures []string) []ListColumn {
	if l == SiteList {
		return listColumns(SiteColumns, sense)
	}
	return listColumns(LaneColumns(measures), sense)
}

func listColumns[Row any](columns []Column[Row], sense solver.Sense) (listed []ListColumn) {
	n := Network{Sense: sense}
	for _, c := range columns {
		listed = append(listed, ListColumn{c.Kind, c.Field(), c.NounIn(n), c.Heading(n), c.Numeric(), c.holds, c.words("")})
	}
	return listed
}

// RowID finds a row in one revision. A lane goes by the positions of its ends among the sites,
// and by its name. A site's position is both From and To.
type RowID struct {
	From, To int
	Name     string
}

// Cells are a row's text.
type Cells map[Kind]string

func cellsOf[Row any](row Row, columns []Column[Row]) Cells {
	cells := make(Cells, len(columns))
	for _, c := range columns {
		cells[c.Kind] = c.Text(&row)
	}
	return cells
}

func rowOf[Row any](cells Cells, columns []Column[Row]) (row Row) {
	for _, c := range columns {
		c.Set(&row, cells[c.Kind])
	}
	return row
}

// ListRow is a site or a lane, as it is saved and as someone has typed it.
type ListRow struct {
	ID RowID
	// New marks a lane to be added, whose cells name its ends.
	New bool
	// Remove asks to remove the site or to close the lane.
	Remove bool
	// Saved is in standard form. Typed may lack the cells that were not shown.
	Saved, Typed Cells
}

// SiteRow returns the row of the site at a position.
func SiteRow(position int, site solver.Site) ListRow {
	cells := cellsOf(siteOf(site), SiteColumns)
	return ListRow{ID: RowID{From: position, To: position}, Saved: cells, Typed: cells}
}

// LaneRow returns the row of one of [LanesOf].
func LaneRow(lane solver.Lane, sites []solver.Site) ListRow {
	var measures []string
	for name := range lane.Measures.All() {
		measures = append(measures, name)
	}
	cells := cellsOf(laneOf(lane, sites[lane.Source].Name, sites[lane.Destination].Name), LaneColumns(measures))
	return ListRow{ID: RowID{lane.Source, lane.Destination, lane.Name}, Saved: cells, Typed: cells}
}

// LanesOf yields a problem's lanes with their ends as positions among its sites, in a plain table
// too. Each is valid until the next.
func LanesOf(p *solver.Problem) iter.Seq[*solver.Lane] {
	return func(yield func(*solver.Lane) bool) {
		firstDestination := 0
		if !p.Traits().Sites {
			firstDestination, _ = p.Size()
		}
		var lane solver.Lane
		for lane = range p.Lanes() {
			if lane.Destination += firstDestination; !yield(&lane) {
				return
			}
		}
	}
}

// LanesUntil is [LanesOf], but stops early once the context is done, which its caller must then check.
func LanesUntil(ctx context.Context, p *solver.Problem) iter.Seq[*solver.Lane] {
	return func(yield func(*solver.Lane) bool) {
		source := unknownSite
		for lane := range LanesOf(p) {
			if lane.Source != source && ctx.Err() != nil || !yield(lane) {
				return
			}
			source = lane.Source
		}
	}
}

// Site returns a row of the sites as it is saved.
func (r ListRow) Site() Site { return rowOf(r.Saved, SiteColumns) }

// Lane returns a row of the lanes as it is saved or, if it is new, typed, without its measures.
func (r ListRow) Lane() Lane {
	if r.New {
		return rowOf(r.Typed, laneColumns)
	}
	return rowOf(r.Saved, laneColumns)
}

// Subject names the row in a sentence.
func (l List) Subject(r ListRow) string {
	switch lane := r.Lane(); {
	case l == SiteList:
		return r.Site().Name
	case lane.From == "" || lane.To == "":
		return "the new lane"
	default:
		return "the lane " + lane.Route()
	}
}

// onlyOfRole has the fields of a site that go with one role.
var onlyOfRole = map[string]solver.Role{
	"supply": solver.Source, "capacity": solver.Hub,
	"demand": solver.Destination, "shortage_cost": solver.Destination, "single_source": solver.Destination,
}

// Takes reports whether a cell can be changed. A site keeps its role, and a lane its ends and its name.
func (l List) Takes(r ListRow, c ListColumn) bool {
	if l == LaneList {
		return r.New || c.Numeric
	}
	role, bound := onlyOfRole[c.Field]
	return !bound || role == r.Site().Role()
}

// savedRows returns the cells of those rows that a problem has.
func (l List) savedRows(p *solver.Problem, sites []solver.Site, rows []ListRow) map[RowID]Cells {
	saved, wanted, leaves := map[RowID]Cells{}, map[RowID]bool{}, make([]bool, len(sites))
	for _, r := range rows {
		if k := r.ID.From; k >= 0 && k < len(sites) {
			wanted[r.ID], leaves[k] = true, true
		}
	}
	if l == SiteList {
		for id := range wanted {
			row := SiteRow(id.From, sites[id.From])
			saved[row.ID] = row.Saved
		}
		return saved
	}
	for lane := range LanesOf(p) {
		if id := (RowID{lane.Source, lane.Destination, lane.Name}); leaves[id.From] && wanted[id] {
			saved[id] = LaneRow(*lane, sites).Saved
		}
	}
	return saved
}

// isChanged reports whether saving the row would do anything, or show a mistake.
func (r ListRow) isChanged(columns []ListColumn) bool {
	if r.New {
		return !r.Remove && slices.ContainsFunc(columns, func(c ListColumn) bool { return tidyName(r.Typed[c.Kind]) != "" })
	}
	return r.Remove || !maps.Equal(r.Saved, r.Typed)
}
