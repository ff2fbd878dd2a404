package intake

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// Lane is an entry of a lane list.
type Lane struct {
	Source, Destination int32
	// Entry rises through the list, and lets the parser find the lane's place.
	Entry           int32
	Closed, Limited bool
	Cost, Capacity  decimal.Decimal
}

// AddLanes settles the repeats in a lane list, which it reorders, and opens its lanes.
func (d *Draft) AddLanes(lanes []Lane, at func(entry int) Place) error {
	slices.SortFunc(lanes, func(a, b Lane) int {
		if a.Source != b.Source {
			return cmp.Compare(a.Source, b.Source)
		}
		return cmp.Or(cmp.Compare(a.Destination, b.Destination), cmp.Compare(a.Entry, b.Entry))
	})
	for len(lanes) > 0 {
		lane, repeats := lanes[0], 1
		for repeats < len(lanes) && lanes[repeats].Source == lane.Source && lanes[repeats].Destination == lane.Destination {
			repeats++
		}
		if repeats > 1 {
			switch d.Settings.Duplicates {
			case KeepLast:
				lane = lanes[repeats-1]
			case KeepFirst:
			default:
				return at(int(lanes[1].Entry)).Errorf("%s is given twice, first at %s", d.describe(lane), at(int(lane.Entry)).Within).
					SettledBy(OptionDuplicates, KeepFirst, KeepLast)
			}
			d.Notef("Of each repeated lane, the %s was kept.", d.Settings.Duplicates)
		}
		lanes = lanes[repeats:]

		if lane.Capacity.Sign() < 0 {
			return at(int(lane.Entry)).Errorf("%s has the capacity %v, which cannot be negative", d.describe(lane), lane.Capacity)
		}
		if !lane.Closed {
			d.AddLane(int(lane.Source), int(lane.Destination), lane.Cost)
		}
		if lane.Limited {
			d.LimitLane(int(lane.Source), int(lane.Destination), lane.Capacity)
		}
	}
	return nil
}

func (d *Draft) describe(lane Lane) string {
	name := func(side solver.Side, line int32) string {
		return number.Quote(cmp.Or((*d.Lines(side))[line].Name, DefaultName(side, int(line))))
	}
	return "the lane from " + name(solver.Sources, lane.Source) + " to " + name(solver.Destinations, lane.Destination)
}

// Skipped stands for a name whose lanes are left out.
const Skipped = -1

// Resolve returns the line that a lane names, and settles a name that has no quantity.
func (d *Draft) Resolve(side solver.Side, index *Index, name string, at func() Place) (int, error) {
	if line, found := index.Find(name); found {
		return line, nil
	}
	keep, err := d.SettleUnknown(side, name, at)
	if !keep {
		return Skipped, err
	}
	if err := CheckName(name); err != nil {
		return Skipped, at().Errorf("%v", err)
	}
	lines := d.Lines(side)
	index.Add(name, len(*lines))
	*lines = append(*lines, solver.Line{Name: name})
	return len(*lines) - 1, d.Settings.CheckLines(Place{}, side, len(*lines))
}

// SettleUnknown says whether to keep a line that has costs but no quantity.
func (d *Draft) SettleUnknown(side solver.Side, name string, at func() Place) (keep bool, err error) {
	noun, quantity := Words(side)
	switch d.Settings.UnknownNames {
	case SkipUnknown:
		d.Notef("The %s %s has no %s, and was left out.", noun, number.Quote(name), quantity)
		return false, nil
	case ZeroUnknown:
		d.Notef("The %s %s has no %s, which was taken as 0.", noun, number.Quote(name), quantity)
		return true, nil
	}
	return false, at().Errorf("no %s is given for the %s %s", quantity, noun, number.Quote(name)).
		SettledBy(OptionUnknownNames, SkipUnknown, ZeroUnknown)
}

// MaxEntries bounds a list of lanes or rows, whose entries take far more memory
// than a table's cells.
const MaxEntries = 20_000_000

// CheckEntries refuses a lane list that is too long.
func (s Settings) CheckEntries(at Place, count int) error {
	s.MaxLanes = min(s.MaxLanes, MaxEntries)
	return s.CheckLanes(at, int64(count), count)
}
