package intake

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// AddLanes settles the repeats in a lane list, which it reorders, and opens its lanes.
func (d *Draft) AddLanes(lanes *LaneList, at func(entry int) Place) error {
	lanes.Sort()
	d.ExpectLanes(lanes.Len())
	var lane Lane
	for first, end := range lanes.Runs() {
		if lanes.get(first, &lane); end > first+1 {
			switch d.Settings.Duplicates {
			case KeepLast:
				lanes.get(end-1, &lane)
			case KeepFirst:
			default:
				return d.givenTwice(&lane, at(lanes.Entry(first)), at(lanes.Entry(first+1)))
			}
			d.Notef("Of each repeated lane, the %s was kept.", d.Settings.Duplicates)
		}
		if err := d.AddListed(&lane, at); err != nil {
			return err
		}
	}
	if d.Sites != nil {
		d.LocateLanes(func(wanted solver.Lane, _ words.Term) (Place, bool) {
			first, end := lanes.Search(wanted.Source, wanted.Destination, wanted.Name, 0)
			if first == end {
				return Place{}, false
			} else if d.Settings.Duplicates == KeepLast {
				first = end - 1
			}
			return at(lanes.Entry(first)), true
		})
	}
	return nil
}

func (d *Draft) givenTwice(lane *Lane, first, again Place) error {
	err := again.Errorf("%s is given twice, first at %s", d.describe(*lane), first.Within)
	if d.Sites != nil {
		err.Cause += ", and parallel lanes must differ in name"
	}
	return err.SettledBy(OptionDuplicates, KeepFirst, KeepLast)
}

// ClosedWithMinimum is the fault of a lane, to follow its description.
const ClosedWithMinimum = "has a minimum, but its cost closes it"

// AddListed opens one lane of a list, and leaves it to [Draft.Finish] to refuse a repeat.
func (d *Draft) AddListed(lane *Lane, at func(entry int) Place) error {
	extra := lane.extra()
	switch {
	case lane.Capacity.Sign() < 0:
		return at(int(lane.Entry)).Errorf("%s has the capacity %v, which cannot be negative", d.describe(*lane), lane.Capacity)
	case lane.Closed && !extra.Minimum.IsZero():
		return at(int(lane.Entry)).Errorf("%s %s", d.describe(*lane), ClosedWithMinimum)
	case lane.Closed:
	case lane.Extra == nil && !isLong(lane.Cost) && !isLong(lane.Capacity):
		d.AddPlain(int(lane.Source), int(lane.Destination), lane.Cost, lane.Capacity, lane.Limited)
	default:
		d.Add(solver.Lane{
			Source: int(lane.Source), Destination: int(lane.Destination), Cost: lane.Cost, Capacity: lane.Capacity, Limited: lane.Limited,
			Name: extra.Name, Minimum: extra.Minimum, FixedCost: extra.FixedCost, Uncertain: extra.Uncertain, Measures: extra.Measures,
		})
	}
	return nil
}

// AddPlain opens a lane whose numbers are plainly spelt, and so need no checks.
func (d *Draft) AddPlain(source, destination int, cost, capacity decimal.Decimal, limited bool) {
	d.remember(source, destination, nil)
	if d.Builder.AddLane(source, destination, cost); limited {
		d.Builder.LimitLane(source, destination, capacity)
	}
}

func (d *Draft) describe(lane Lane) string {
	end := func(side solver.Side, line int32) string {
		if d.Sites != nil {
			return number.Quote(d.Sites[line].Name)
		}
		return number.Quote(cmp.Or((*d.Lines(side))[line].Name, DefaultName(side, int(line))))
	}
	noun := "the lane"
	if name := lane.extra().Name; name != "" {
		noun += " " + number.Quote(name)
	}
	return noun + " from " + end(solver.Sources, lane.Source) + " to " + end(solver.Destinations, lane.Destination)
}

// Skipped stands for a name whose lanes are left out.
const Skipped = -1

// Resolve returns the line that a lane names, and settles a name that has no quantity.
func (d *Draft) Resolve(side solver.Side, index *Index, name string, at func() Place) (int, error) {
	if line, found := index.Find(name); found {
		return line, nil
	}
	line, err := d.AddUnknown(side, name, at)
	if line != Skipped {
		index.Add(name, line)
	}
	return line, err
}

// AddUnknown settles a name that has no quantity, and returns its new line or [Skipped].
func (d *Draft) AddUnknown(side solver.Side, name string, at func() Place) (int, error) {
	keep, err := d.SettleUnknown(side, name, at)
	if !keep {
		return Skipped, err
	}
	if err := CheckName(name); err != nil {
		return Skipped, at().Errorf("%v", err)
	}
	lines := d.Lines(side)
	*lines = append(*lines, solver.Line{Name: name})
	return len(*lines) - 1, d.Settings.CheckLines(Place{}, side, len(*lines))
}

// SettleUnknown says whether to keep a line that has costs but no quantity.
func (d *Draft) SettleUnknown(side solver.Side, name string, at func() Place) (keep bool, err error) {
	noun, quantity := Words(side)
	d.leftOut = true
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
func (s *Settings) CheckEntries(at Place, count int) error {
	if count > MaxEntries {
		return at.tooManyLanes(min(s.MaxLanes, MaxEntries))
	}
	return s.CheckLanes(at, int64(count), count)
}
