package sitetables

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// readLaneLists reads all the lists as one, so that a lane that two of them have is a repeat.
// Only if repeats are to be settled does it hold the lanes, which doubles the memory.
func (r *reader) readLaneLists() error {
	var held intake.LaneList
	count := 0
	for _, l := range r.laneLists {
		if err := r.settleRate(l.sheet, l.priceWord()); err != nil {
			return err
		}
		r.Notes = append(r.Notes, l.parts.Notes...)
		for _, col := range slices.Sorted(maps.Values(l.numbers)) {
			r.noteScale(l.text(l.top, col))
		}
		for row := range l.lanes() {
			lane, err := r.readLane(l, row)
			lane.Entry, count = int32(count), count+1
			switch {
			case err != nil || lane.Source == intake.Skipped || lane.Destination == intake.Skipped:
			case r.Settings.KeepsOneRepeat():
				held.Add(lane)
			default:
				err = r.AddListed(&lane, r.entryPlace)
			}
			if err := cmp.Or(err, r.ctx.Err(), r.Settings.CheckEntries(intake.Place{File: l.sheet.File}, count)); err != nil {
				return err
			}
		}
	}
	if r.Settings.KeepsOneRepeat() {
		return r.AddLanes(&held, r.entryPlace)
	}
	r.LocateLanes(r.lanePlace)
	return nil
}

// entryPlace returns the row of a lane, counted through all the lists.
func (r *reader) entryPlace(entry int) intake.Place {
	for _, l := range r.laneLists {
		for row := range l.lanes() {
			if entry--; entry < 0 {
				return l.sheet.RowPlace(row)
			}
		}
	}
	return intake.Place{}
}

// lanePlace is an [intake.LanePlacer]. Of a repeated lane it gives the last.
func (r *reader) lanePlace(lane solver.Lane, term words.Term) (at intake.Place, found bool) {
	for _, l := range r.laneLists {
		for row := range l.lanes() {
			from, starts := r.sites.find(l.name(row, l.from), solver.Source)
			to, ends := r.sites.find(l.name(row, l.to), solver.Destination)
			if !starts || !ends || from != lane.Source || to != lane.Destination || l.name(row, l.names) != lane.Name {
				continue
			}
			at, found = l.sheet.RowPlace(row), true
			if col, has := l.numbers[term]; has {
				at = l.place(row, col)
			}
		}
	}
	return at, found
}

func (r *reader) readLane(l *laneList, row int) (lane intake.Lane, err error) {
	at := func(term words.Term) worksheet.Position {
		if col, found := l.numbers[term]; found {
			return worksheet.Position{Row: row, Col: col}
		}
		return worksheet.Position{Row: row, Col: -1}
	}
	if err := l.checkLength(row, max(l.from, l.to, l.numbers[words.TermCost])); err != nil {
		return lane, err
	}
	from, fromErr := r.end(l.area, row, l.from, solver.Source)
	to, toErr := r.end(l.area, row, l.to, solver.Destination)
	cost, open, costErr := r.cost(l.sheet, at(words.TermCost), l.priceWord())
	if open {
		cost, costErr = r.numbers.WithParts(cost, l.parts, l.sheet, row)
	}
	capacity, limited, capacityErr := r.numbers.Limit(l.sheet, at(words.TermCapacity))
	minimum, _, minimumErr := r.optional(l.sheet, at(words.TermMinimum))
	fixedCost, _, fixedErr := r.optional(l.sheet, at(words.TermFixedCost))
	if err := cmp.Or(fromErr, toErr, costErr, capacityErr, minimumErr, fixedErr); err != nil {
		return lane, err
	}
	extra := intake.LaneExtra{Name: l.name(row, l.names), Minimum: minimum, FixedCost: fixedCost, Uncertain: cost.Uncertain}
	if err := intake.CheckName(extra.Name); err != nil {
		return lane, l.place(row, l.names).Errorf("%v", err)
	}
	return intake.Lane{
		Source: int32(from), Destination: int32(to), Cost: cost.Exact, Closed: !open, Capacity: capacity, Limited: limited,
		Extra: extra.Keep(r.Settings.Memory),
	}, nil
}
