package intake

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// Draft is a problem being read.
type Draft struct {
	solver.Builder
	Settings Settings
	// FileRate is the rate by which the file has its distances turned into costs. Its length is empty
	// if that is neither the kilometre nor the mile.
	FileRate solver.Rate
	// tableRate is the rate that a table of distances was multiplied by, if their length is known.
	tableRate *solver.Rate

	empty, marked closedCells
	minusInfinity *Place
	overlong      *overlongNumber
	// leftOut is set once an unknown name has been settled by an option.
	leftOut bool
	// open has the lanes, if they are yet to get measures.
	open []OpenLane

	// These find the place of what the builder refuses in a network.
	siteAt      SitePlacer
	lanePlacers []LanePlacer
}

// closedCells counts the cells that closed their lanes in one way.
type closedCells struct {
	count int
	first Place
	text  string
}

// Lines returns one side's lines.
func (d *Draft) Lines(side solver.Side) *[]solver.Line {
	if side == solver.Sources {
		return &d.Sources
	}
	return &d.Destinations
}

// Notef adds a note, unless it is there already.
func (d *Draft) Notef(format string, args ...any) {
	const most = 20
	if note := fmt.Sprintf(format, args...); len(d.Notes) < most && !slices.Contains(d.Notes, note) {
		d.Notes = append(d.Notes, note)
	}
}

// NoteClosed records a cost cell that is empty, or whose text closes its lane.
func (d *Draft) NoteClosed(text string, at func() Place) {
	cells := &d.empty
	if text != "" {
		cells = &d.marked
		if d.minusInfinity == nil && text[0] != 'M' && number.Infinity(text) < 0 {
			d.minusInfinity = new(at())
		}
	}
	if cells.count++; cells.count == 1 {
		cells.first, cells.text = at(), text
	}
}

// Finish builds the problem.
func (d *Draft) Finish() (*solver.Problem, error) {
	if err := d.addMeasures(); err != nil {
		return nil, err
	}
	if long := d.overlong; long != nil {
		return nil, Place{}.Errorf("the %s of %s: %v", long.what, d.describe(long.lane), long.cause)
	}
	if err := CheckName(d.Name); err != nil {
		return nil, Place{Within: "the problem's name"}.Errorf("%v", err)
	}
	if err := cmp.Or(CheckName(d.Units.Currency), CheckName(d.Units.Quantity)); err != nil {
		return nil, Place{Within: "the currency or the unit"}.Errorf("%v", err)
	}
	d.Sense = cmp.Or(d.Settings.Sense, d.Sense)
	if d.minusInfinity != nil && d.Sense != solver.Maximize {
		return nil, d.minusInfinity.Errorf("a cost of minus infinity closes a lane only when maximising").
			SettledBy(OptionSense, string(solver.Maximize))
	}
	if d.Settings.FileNotes != nil {
		d.Notes = append(d.Notes, d.Settings.FileNotes()...)
	}
	if d.tableRate != nil && d.hasPlaces() {
		d.Rate = d.tableRate
	}
	if d.Rate != nil && CheckNumber(d.Rate.Cost) != nil {
		return nil, Place{Within: "the rate"}.Errorf("%v", CheckNumber(d.Rate.Cost))
	}
	d.noteClosed(d.empty, "empty")
	d.noteClosed(d.marked, "marked "+number.Quote(d.marked.text))
	problem, err := d.Build()
	if err != nil {
		return nil, d.placeOf(err).Errorf("%v", err)
	}
	if supply, demand := problem.Totals(); d.leftOut && (problem.OpenLanes() == 0 || supply.IsZero() || demand.IsZero()) {
		return nil, Place{}.Errorf("nothing is left to ship without the names that are unknown: the costs and the quantities must name the same sites")
	}
	return problem, nil
}

func (d *Draft) noteClosed(cells closedCells, how string) {
	switch {
	case cells.count == 1:
		d.Notes = append(d.Notes, fmt.Sprintf("1 lane is closed, as its cost is %s (%s).", how, cells.first.Within))
	case cells.count > 1:
		d.Notes = append(d.Notes, fmt.Sprintf("%s lanes are closed, as their costs are %s (the first at %s).",
			phrase.Int(cells.count), how, cells.first.Within))
	}
}
