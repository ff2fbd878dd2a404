package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// ledger adds up a listing's entries by lane.
type ledger struct {
	*reader
	listing   *Listing
	shipments []solver.Shipment
	byLane    map[laneKey]int
	repeated  map[laneKey]bool
	hasDummy  bool

	// unknown has each name that the problem lacks, and firstUnknown the fault of the first.
	unknown      []string
	isUnknown    map[string]bool
	firstUnknown *intake.Error
}

type laneKey struct {
	from, to int
	name     string
}

// resolve puts a listing's entries on the problem's lanes.
func (r *reader) resolve(listing *Listing) (Plan, error) {
	l := ledger{reader: r, listing: listing, byLane: map[laneKey]int{}, repeated: map[laneKey]bool{}, isUnknown: map[string]bool{}}
	for _, e := range listing.Entries {
		if err := cmp.Or(r.ctx.Err(), l.add(e)); err != nil {
			return Plan{}, err
		}
	}
	if l.firstUnknown != nil && r.settings.UnknownNames != intake.SkipUnknown {
		if others := l.unknown[1:]; len(others) > 0 {
			l.firstUnknown.Cause += "; nor does it have " + quotedList(others, "or")
		}
		return Plan{}, l.firstUnknown.SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
	}
	rounded := l.dropFloatingError()
	plan := Plan{Notes: slices.Clone(listing.notes)}
	plan.Shipments = slices.DeleteFunc(l.shipments, func(s solver.Shipment) bool { return s.Quantity.IsZero() })
	note := func(applies bool, sentence string) {
		if applies {
			plan.Notes = append(plan.Notes, sentence)
		}
	}
	note(len(l.repeated) > 0, fmt.Sprintf("%s %s listed more than once, and the quantities were added up.",
		phrase.Count(len(l.repeated), "lane"), phrase.Numbered(len(l.repeated), "was", "were")))
	note(l.hasDummy, dummyNote)
	note(len(l.unknown) > 0, "Shipments with these unknown names were left out, as asked: "+quotedList(l.unknown, "and")+".")
	note(rounded, "Quantities with a floating-point error, as in 19.9999999999, were rounded.")
	return plan, nil
}

const dummyNote = "The dummy line was left out, as unused supply and unmet demand follow from the real shipments."

func (l *ledger) add(e Entry) error {
	if e.Quantity.IsZero() {
		return nil
	}
	if l.isDummy(l.origins, e.From.Name) || l.isDummy(l.targets, e.To.Name) {
		l.hasDummy = true
		return nil
	}
	if err := cmp.Or(l.checkIndex(l.origins, e.From), l.checkIndex(l.targets, e.To)); err != nil {
		return err
	}
	from, fromLane, knowsFrom := l.site(l.origins, e.From)
	to, toLane, knowsTo := l.site(l.targets, e.To)
	if !knowsFrom || !knowsTo {
		return nil
	}
	name, err := l.laneName(from, to, cmp.Or(e.Lane, toLane, fromLane))
	if err != nil {
		return l.listing.Place(e.To.At).Errorf("%v", err)
	}
	key := laneKey{from, to, name}
	if i, listed := l.byLane[key]; listed {
		l.shipments[i].Quantity, l.repeated[key] = l.shipments[i].Quantity.Add(e.Quantity), true
		return nil
	}
	l.byLane[key] = len(l.shipments)
	l.shipments = append(l.shipments, solver.Shipment{Source: from, Destination: to, LaneName: name, Quantity: e.Quantity})
	return nil
}

func (d *directory) isDummy(s *side, name string) bool {
	return name != "" && !d.has(s, name) && words.Of(name).Is(words.Dummy)
}

func (l *ledger) checkIndex(s *side, end End) error {
	if end.Name != "" || end.Index >= 0 && end.Index < len(s.names) {
		return nil
	}
	return l.listing.Place(end.At).Errorf("there is no %s %d: the problem has %s, counted from 0",
		s.noun, end.Index, phrase.Count(len(s.names), s.noun))
}

// site returns an end's index, or records its name as unknown.
func (l *ledger) site(s *side, end End) (index int, lane string, found bool) {
	if end.Name == "" {
		return end.Index, "", true
	}
	index, lane, found = l.findWithLane(s, end.Name)
	if found || l.isUnknown[end.Name] {
		return index, lane, found
	}
	if l.firstUnknown == nil {
		l.firstUnknown = l.listing.Place(end.At).Errorf("%s", l.whyUnknown(s, end.Name))
	}
	l.unknown, l.isUnknown[end.Name] = append(l.unknown, end.Name), true
	return 0, "", false
}

// dropFloatingError rounds what a floating-point solver meant to be a round quantity: one that is
// within a few billionths of the problem's last decimal place.
func (l *ledger) dropFloatingError() (rounded bool) {
	const noisePlaces = 8
	for i := range l.shipments {
		quantity := &l.shipments[i].Quantity
		if quantity.Places() <= l.places+noisePlaces {
			continue
		}
		if round := quantity.Round(l.places + noisePlaces); round.Places() <= l.places {
			*quantity, rounded = round, true
		}
	}
	return rounded
}

// asIndices returns the ways to read a listing whose ends are all whole numbers: counted from 0, and from 1.
func (r *reader) asIndices(l *Listing) (ways []*Listing) {
	index := func(end End, base int) (End, bool) {
		n, whole := wholeNumber(end.Name)
		return End{Index: n - base, At: end.At}, whole
	}
	for base := range 2 {
		way := &Listing{Place: l.Place, notes: slices.Clone(l.notes)}
		for _, e := range l.Entries {
			var fromIsWhole, toIsWhole bool
			e.From, fromIsWhole = index(e.From, base)
			if e.To, toIsWhole = index(e.To, base); !fromIsWhole || !toIsWhole {
				return nil
			}
			way.Entries = append(way.Entries, e)
		}
		if base == 1 {
			way.notes = append(way.notes, "The sites are given by position, and were counted from 1.")
		}
		ways = append(ways, way)
	}
	return ways
}

func wholeNumber(text string) (n int, whole bool) {
	value, err := number.Parse(text, number.Point)
	return wholeValue(value, err == nil)
}

func wholeValue(value decimal.Decimal, valid bool) (n int, whole bool) {
	units, fits := value.Units(0)
	return int(units), valid && fits && units >= 0 && units < 1<<31
}
