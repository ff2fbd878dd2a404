// Package planfile reads the shipments of a plan for a problem that is known.
//
// A file is first cut into drafts, one for each problem that it names. A draft is read only once
// its problem is at hand, as the problem's names show where a list or a table lies and which
// way it runs. Whether the plan is feasible is the verifier's business.
package planfile

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

type position = worksheet.Position

// Plan is what a draft gave. Its shipments have only their lanes and quantities.
type Plan struct {
	Shipments []solver.Shipment
	Notes     []string
}

// Draft is the part of a file that is about one problem. It has a Listing, a Grid, an Err or sheets.
type Draft struct {
	// Problem is what a key or a column calls the problem, if any does.
	Problem string
	// Place is where it begins, if the file may have others. Seconds is what a key claims that it took.
	Place   intake.Place
	Seconds string
	// Unit is what a key says that its quantities are in.
	Unit string

	Listing *Listing
	Grid    *Grid
	Err     error
	// Broken says that the Err is in the text itself, which may be no plan at all.
	Broken bool
	pages  []page
}

// End is one end of a shipment: a name, or else an index from 0.
type End struct {
	Name  string
	Index int
	At    position
}

// Entry is a shipment as a file has it.
type Entry struct {
	From, To End
	Lane     string
	Quantity decimal.Decimal
	// Via has the sites between the ends, and Others what else JSON says of the shipment.
	Via    []End
	Others []Field
}

// Listing is one way to read a list or a table.
type Listing struct {
	Entries []Entry
	Place   func(position) intake.Place
	notes   []string
}

// maxEntries is twice the lanes that a basic plan of the largest problem uses.
const maxEntries = 4_000_000

// Add appends an entry, within the limits.
func (l *Listing) Add(e Entry, memory *intake.Share) error {
	if err := hold(memory, len(l.Entries), e.Quantity); err != nil {
		return withPlace(err, l.Place(e.From.At))
	}
	l.Entries = append(l.Entries, e)
	return nil
}

// hold admits one more quantity, and counts what it takes until it is part of a verified result.
func hold(memory *intake.Share, count int, quantity decimal.Decimal) *intake.Error {
	const bytesPerEntry = 800
	if count >= maxEntries {
		return intake.Place{}.TooLarge("a plan may have at most %s shipments", phrase.Int(maxEntries))
	}
	if err := intake.CheckNumber(quantity); err != nil {
		return intake.Place{}.Errorf("%v", err)
	}
	memory.Hold(bytesPerEntry)
	memory.HoldNumber(quantity)
	return nil
}

func withPlace(err *intake.Error, place intake.Place) error {
	err.Place = place
	return err
}

// reader reads drafts for one problem.
type reader struct {
	ctx      context.Context
	settings intake.Settings
	*directory
}

// Read returns a draft's plan for a problem.
func Read(ctx context.Context, d *Draft, p *solver.Problem, settings intake.Settings) (Plan, error) {
	if d.Err != nil {
		return Plan{}, d.Err
	}
	r := &reader{ctx: ctx, settings: settings, directory: newDirectory(p)}
	settings.Memory.Hold(r.bytes())
	unit := units.NewPlanCheck(p.Units().Quantity)
	if d.Unit != "" {
		if objection := unit.Unit(d.Unit); objection != "" {
			return Plan{}, d.Place.Errorf("%s", objection)
		}
	}
	switch {
	case d.Listing != nil:
		return r.readKeyed(d.Listing, unit)
	case d.Grid != nil:
		return r.readGrid(d.Grid)
	}
	return r.readPages(d.pages)
}

// choose takes one of several ways to read the same cells, of which the first is the most natural.
// A later one is taken only if it is feasible where the first is not, or if the first is nonsense.
func (r *reader) choose(listings ...*Listing) (Plan, error) {
	var plans []Plan
	var firstErr error
	for _, listing := range listings {
		if plan, err := r.resolve(listing); err == nil {
			plans = append(plans, plan)
		} else {
			firstErr = cmp.Or(firstErr, err)
		}
	}
	switch len(plans) {
	case 0:
		return Plan{}, firstErr
	case 1:
		return plans[0], nil
	}
	if i := slices.IndexFunc(plans, r.isFeasible); i >= 0 {
		return plans[i], nil
	}
	return plans[max(slices.IndexFunc(plans, r.isMostlyOnLanes), 0)], nil
}

func (r *reader) isFeasible(plan Plan) bool {
	_, err := solver.Price(r.problem, plan.Shipments, nil)
	return err == nil
}

func (r *reader) isMostlyOnLanes(plan Plan) bool {
	open := 0
	for _, s := range plan.Shipments {
		if _, isOpen := r.problem.Lane(s.Source, s.Destination); isOpen {
			open++
		}
	}
	return 2*open >= len(plan.Shipments)
}
