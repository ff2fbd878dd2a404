package layout

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// readList makes one side's lines of its list's entries, and returns those. A list that serves both
// sides gives each the names that it uses.
func (b *builder) readList(c *candidate, side int, used iter.Seq[string]) ([]entry, error) {
	entries, err := b.entriesOf(c, side, used)
	if err != nil {
		return nil, err
	}
	nameAt, quantityAt := b.putLines(c.joins[side], side, entries)
	return entries, b.CheckDistinctLines(sides[side], nameAt, quantityAt)
}

// entry is a line as its list gives it.
type entry struct {
	solver.Line
	at int
	// key is that of the name, if [builder.entriesOf] has read it.
	key worksheet.Key
}

func (e *entry) name() worksheet.Name { return worksheet.Name{Text: e.Name, Key: e.key} }

// quantity reads one of a list's numbers.
func (b *builder) quantity(l *list, side, at int) (decimal.Decimal, error) {
	b.taken[side] = append(b.taken[side], at)
	return b.peekQuantity(l, at)
}

// peekQuantity leaves it to its caller to record that the number was taken.
func (b *builder) peekQuantity(l *list, at int) (decimal.Decimal, error) {
	if l.down {
		if err := l.table.checkLength(at, l.across); err != nil {
			return decimal.Decimal{}, err
		}
	}
	value, err := b.numbers.Read(l.sheet, l.position(at))
	if l.magnitudes {
		value = value.Abs()
	}
	return value, err
}

// setLines puts a side's lines into the draft. Their names stand in the list, unless
// nameAt says where else.
func (b *builder) setLines(j join, side int, entries []entry, nameAt func(line int) intake.Place) error {
	inList, quantityAt := b.putLines(j, side, entries)
	if nameAt == nil {
		nameAt = inList
	}
	return b.CheckLines(sides[side], nameAt, quantityAt)
}

// putLines leaves the checks to its caller, and returns where the list has each line's name and quantity.
func (b *builder) putLines(j join, side int, entries []entry) (nameAt, quantityAt func(line int) intake.Place) {
	lines, positions := make([]solver.Line, len(entries)), make([]int, len(entries))
	for i, e := range entries {
		lines[i], positions[i] = e.Line, e.at
	}
	*b.Lines(sides[side]), b.entries[side] = lines, positions
	nameAt = func(line int) intake.Place { return j.list.beside(j.key).place(positions[line]) }
	return nameAt, func(line int) intake.Place { return j.list.place(positions[line]) }
}

// entriesOf reads a list that has names, and settles those that it repeats.
func (b *builder) entriesOf(c *candidate, side int, used iter.Seq[string]) ([]entry, error) {
	j := c.joins[side]
	along, err := b.ownEntries(c, side, used)
	if err != nil {
		return nil, err
	}
	r := &entryReader{builder: b, join: j, side: side, names: j.list.beside(j.key), settlesRepeats: c.matrix != nil || c.lanes != nil}
	r.entries = make([]entry, 0, min(len(along), b.keys.Room()))
	r.index = b.keys.NewNameIndex(len(along), func(line int) string { return r.entries[line].Name })
	for rest := r.passRepeats(along); len(rest) > 0; rest = r.passRepeats(rest[1:]) {
		if err := r.read(rest[0]); err != nil {
			return nil, err
		}
	}
	if b.taken[side] = along; r.totals != nil {
		b.taken[side] = filter(along, func(at int) bool { return !inSorted(r.totals, at) })
	}
	if c.lanes != nil && j.link == inMargin && r.index.SharesKeys() {
		return mergeSpellings(r.entries), nil
	}
	return r.entries, nil
}

// mergeSpellings drops what only repeats an earlier entry in another letter case.
func mergeSpellings(entries []entry) []entry {
	seen := map[string]decimal.Decimal{}
	return slices.DeleteFunc(entries, func(e entry) bool {
		quantity, repeated := seen[intake.Key(e.Name)]
		seen[intake.Key(e.Name)] = e.Quantity
		return repeated && quantity.Equal(e.Quantity)
	})
}

// ownEntries returns the positions in a list that are one side's.
func (b *builder) ownEntries(c *candidate, side int, used iter.Seq[string]) ([]int, error) {
	j, opposite := c.joins[side], c.joins[1-side]
	l, names := j.list, j.list.beside(j.key)
	along := l.over(l.entries()).keep(isFull, l.filled)
	if opposite.list == l {
		return b.splitShared(c, side, along, used)
	}
	if other := opposite.list; other.table != l.table || other.down != l.down || opposite.key != j.key {
		return along, nil
	}
	// In one table of all places, a dash or a 0 says that a place is of the other side.
	wanted := sync.OnceValue(func() *intake.KeySet { return keysOf(used) })
	return filter(along, func(at int) bool {
		if !l.numeric(at) {
			return !l.isMarker(at)
		}
		isZero := l.approx(at) == 0 && l.sheet.Fault(l.cell(at)) == ""
		// A 0 stays if the other side has nothing either, or if the costs name the place.
		return !isZero || opposite.list.approx(at) == 0 || wanted().Has(names.name(at))
	}), nil
}

// splitShared picks one side's entries from a list of both, and after the second side
// checks that each entry went to exactly one.
func (b *builder) splitShared(c *candidate, side int, along []int, used iter.Seq[string]) ([]int, error) {
	l, names, wanted := c.joins[side].list, c.joins[side].list.beside(c.joins[side].key), keysOf(used)
	own := func(at int) bool { return wanted.Has(names.name(at)) }
	if side == demandSide {
		sources := slices.Sorted(slices.Values(b.entries[supplySide]))
		for _, at := range along {
			_, isSource := slices.BinarySearch(sources, at)
			if isSource && own(at) {
				return nil, names.place(at).Errorf("%s both sends and receives, so this is not a transportation problem", number.Quote(names.name(at)))
			}
			onNeitherSide := !isSource && !own(at)
			if onNeitherSide && l.approx(at) != 0 && b.Settings.UnknownNames != intake.SkipUnknown {
				return nil, names.place(at).Errorf("%s has no lanes, so its quantity could be a supply or a demand", number.Quote(names.name(at))).
					SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
			}
		}
	}
	return filter(along, own), nil
}

func (b *builder) settleRepeat(l *list, side int, kept *entry, repeat entry) error {
	_, noun := intake.Words(sides[side])
	switch b.Settings.Duplicates {
	case intake.KeepFirst, intake.KeepLast:
		if b.Settings.Duplicates == intake.KeepLast {
			*kept = repeat
		}
		b.Notef("Of each repeated %s, the %s was kept.", noun, b.Settings.Duplicates)
	case intake.SumRepeats:
		kept.Quantity = kept.Quantity.Add(repeat.Quantity)
		b.Notef("Each repeated %s was added up.", noun)
	default:
		how := fmt.Sprintf("as both %v and %v", kept.Quantity, repeat.Quantity)
		if kept.Quantity.Equal(repeat.Quantity) {
			how = "twice"
		}
		return l.place(repeat.at).Errorf("the %s of %s is given %s, first at %s", noun, number.Quote(kept.Name), how, l.place(kept.at).Within).
			SettledBy(intake.OptionDuplicates, intake.KeepFirst, intake.KeepLast, intake.SumRepeats)
	}
	return nil
}

// namesOf yields a strip's names, those of like cells only once.
func namesOf(s strip) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := range s.distinct() {
			if !yield(s.name(at)) {
				return
			}
		}
	}
}

func checkName(s strip, at int) error {
	if fault := s.sheet.Fault(s.cell(at)); fault != "" {
		return s.place(at).Errorf("%s", fault)
	}
	return nil
}

func keysOf(names iter.Seq[string]) *intake.KeySet {
	keys := &intake.KeySet{}
	for name := range names {
		keys.Entry(name)
	}
	return keys
}
