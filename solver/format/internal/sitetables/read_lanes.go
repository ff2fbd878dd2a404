package sitetables

import (
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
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
		if err := newLaneReader(r, l).readAll(count, &held); err != nil {
			return err
		}
		count += len(l.lanes)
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
		for _, row := range l.lanes {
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
		for _, row := range l.lanes {
			from, starts := r.sites.find(l.nameIn(row, l.from), solver.Source)
			to, ends := r.sites.find(l.nameIn(row, l.to), solver.Destination)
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

// laneReader reads the rows of one list.
type laneReader struct {
	*reader
	list  *laneList
	price words.Word
	// width is that of the header.
	width           int
	takesPlainCosts bool
	// Each of these columns is -1 if the list has none.
	costs, capacities, minimums, fixedCosts int
	// starts and ends have 1 more than the site of each cell that has been found.
	starts, ends worksheet.CellMap[int32]
	// extra is that of the last lane that was read.
	extra intake.LaneExtra
}

func newLaneReader(r *reader, l *laneList) *laneReader {
	column := func(term words.Term) int {
		if col, found := l.numbers[term]; found {
			return col
		}
		return -1
	}
	return &laneReader{
		reader: r, list: l, price: l.priceWord(), width: l.sheet.Written(l.top),
		takesPlainCosts: r.rate.IsZero() && !l.sheet.HasEstimates() && l.sheet.TakesShortcuts(),
		costs:           column(words.TermCost),
		capacities:      column(words.TermCapacity), minimums: column(words.TermMinimum), fixedCosts: column(words.TermFixedCost),
	}
}

// readAll opens or holds the list's lanes, which follow so many others.
func (r *laneReader) readAll(before int, held *intake.LaneList) error {
	r.ExpectLanes(len(r.list.lanes))
	for i, row := range r.list.lanes {
		lane := intake.Lane{Entry: int32(before + i)}
		err := r.read(row, &lane)
		switch {
		case err != nil || lane.Source == intake.Skipped || lane.Destination == intake.Skipped:
		case r.Settings.KeepsOneRepeat():
			if lane.Extra != nil {
				lane.Extra = new(*lane.Extra)
			}
			held.Add(lane)
		default:
			err = r.AddListed(&lane, r.entryPlace)
		}
		if err == nil && i%1024 == 0 {
			err = r.ctx.Err()
		}
		if err == nil {
			err = r.Settings.CheckEntries(intake.Place{File: r.list.sheet.File}, before+i+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// site is [reader.end], which looks up each name only once.
func (r *laneReader) site(found *worksheet.CellMap[int32], cells worksheet.Row, row, col int, role solver.Role) (int32, error) {
	known := found.Entry(cells.At(col))
	if *known > 0 {
		return *known - 1, nil
	}
	site, err := r.end(r.list.area, row, col, role)
	if err == nil {
		*known = int32(site) + 1
	}
	return int32(site), err
}

func (r *laneReader) read(row int, lane *intake.Lane) error {
	l := r.list
	at := func(col int) worksheet.Position { return worksheet.Position{Row: row, Col: col} }
	cells := l.sheet.Row(row)
	if needed := max(l.from, l.to, r.costs); cells.Written() != r.width || r.width <= needed {
		if err := l.checkLength(row, needed); err != nil {
			return err
		}
	}
	// A row's numbers are read even after a fault, as they may show the decimal mark.
	var faults [6]error
	lane.Source, faults[0] = r.site(&r.starts, cells, row, l.from, solver.Source)
	lane.Destination, faults[1] = r.site(&r.ends, cells, row, l.to, solver.Destination)
	exact, open := cells.At(r.costs).Value(r.numbers.Mark(l.sheet))
	cost := intake.Cost{Exact: exact}
	if !open || !r.takesPlainCosts {
		cost, open, faults[2] = r.cost(l.sheet, at(r.costs), r.price)
	}
	if open && (l.parts.Distance != nil || l.parts.Added != nil) {
		cost, faults[2] = r.numbers.WithParts(cost, l.parts, l.sheet, row)
	}
	if lane.Cost, lane.Closed = cost.Exact, !open; r.capacities >= 0 {
		lane.Capacity, lane.Limited, faults[3] = r.numbers.Limit(l.sheet, at(r.capacities))
	}
	var minimum, fixedCost decimal.Decimal
	if max(r.minimums, r.fixedCosts) >= 0 {
		minimum, _, faults[4] = r.optional(l.sheet, at(r.minimums))
		fixedCost, _, faults[5] = r.optional(l.sheet, at(r.fixedCosts))
	}
	for _, fault := range &faults {
		if fault != nil {
			return fault
		}
	}
	if cost.Uncertain == nil && max(r.minimums, r.fixedCosts, l.names) < 0 {
		return nil
	}
	r.extra = intake.LaneExtra{Name: l.name(row, l.names), Minimum: minimum, FixedCost: fixedCost, Uncertain: cost.Uncertain}
	if err := intake.CheckName(r.extra.Name); err != nil {
		return l.place(row, l.names).Errorf("%v", err)
	}
	if r.extra.Count(r.Settings.Memory) {
		lane.Extra = &r.extra
	}
	return nil
}
