package worksheet

import (
	"iter"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Table is the cells where some rows cross some columns, if they can be read all at once: each is a
// plainly spelt number or closes its lane, all fit 32 bits with the same decimal places, and enough
// are open for a problem to store them all.
type Table struct {
	// Places is the most that any number has.
	Places int

	sheet      *Sheet
	rows, cols []int
	tally
}

// tally is what some rows have.
type tally struct {
	// largest has the greatest magnitude under each tag, plus 1, or 0 if no cell has the tag.
	largest [1 << tagBits]uint64
	// gapped has the rows with a cell that is no plainly spelt number.
	gapped []int
}

// TableAt returns nil unless the cells make a [Table]. The rows and the columns must rise.
func (s *Sheet) TableAt(rows, cols []int) *Table {
	const cellsPerTask = 1 << 20
	t := &Table{sheet: s, rows: rows, cols: cols}
	for _, part := range cores.Map(rows, cellsPerTask/len(cols)+1, t.tallyOf) {
		t.gapped = append(t.gapped, part.gapped...)
		for tag, largest := range part.largest {
			t.largest[tag] = max(t.largest[tag], largest)
		}
	}
	for tag := range t.tags() {
		t.Places = max(t.Places, placesOf(tag))
	}
	for tag := range t.tags() {
		if tag == tagLong || float64(t.largest[tag])*math.Pow10(t.Places-placesOf(tag)) > table.MaxNarrow {
			return nil
		}
	}
	open := len(rows) * len(cols)
	for at := range t.Closed() {
		kind := s.Kind(s.At(at.Row, at.Col))
		if open--; kind != Empty && kind != Marker || s.Spanning(at) != at || !table.StaysDense(len(rows), len(cols), open) {
			return nil
		}
	}
	return t
}

func placesOf(tag int) int {
	switch {
	case tag >= tagStored:
		return tag - tagStored
	case tag > tagComma:
		return tag - tagComma
	}
	return tag - tagPoint
}

// tags yields those of the table's numbers.
func (t *Table) tags() iter.Seq[int] {
	return func(yield func(int) bool) {
		for tag, largest := range t.largest {
			if tag != tagText && largest > 0 && !yield(tag) {
				return
			}
		}
	}
}

// run returns a row's cells in the table, if they lie side by side in single halves, as most do.
func (t *Table) run(row Row) (halves []int32, found bool) {
	first, end := t.cols[0], t.cols[len(t.cols)-1]+1
	if row.wide || end-first != len(t.cols) || end > len(row.halves) {
		return nil, false
	}
	return row.halves[first:end], true
}

func (t *Table) tallyOf(rows []int) (y tally) {
	count := func(c Cell) {
		if size := uint64(max(c.payload(), -c.payload())) + 1; size > y.largest[c.tag()] {
			y.largest[c.tag()] = size
		}
	}
	for _, row := range rows {
		cells := t.sheet.Row(row)
		if halves, found := t.run(cells); found {
			for _, half := range halves {
				count(Cell(half))
			}
		} else {
			for _, col := range t.cols {
				count(cells.At(col))
			}
		}
		if y.largest[tagText] > 0 {
			y.gapped, y.largest[tagText] = append(y.gapped, row), 0
		}
	}
	return y
}

// Closed yields the cells that are no numbers, row by row.
func (t *Table) Closed() iter.Seq[Position] {
	return t.find(t.gapped, func(c Cell) bool { return c.tag() == tagText })
}

func (t *Table) find(rows []int, test func(Cell) bool) iter.Seq[Position] {
	return func(yield func(Position) bool) {
		for _, row := range rows {
			cells := t.sheet.Row(row)
			for _, col := range t.cols {
				if test(cells.At(col)) && !yield(Position{row, col}) {
					return
				}
			}
		}
	}
}

// IsPlain reports whether all the numbers are spelt with the sheet's decimal mark. It has the first
// that needs a mark read, which settles that as reading cell by cell would.
func (t *Table) IsPlain(n *Numbers) bool {
	isPlainWith := func(mark number.Mark) bool {
		return !slices.ContainsFunc(slices.Collect(t.tags()), func(tag int) bool { _, plain := Cell(tag).Value(mark); return !plain })
	}
	if isPlainWith(n.Mark(t.sheet)) {
		return true
	}
	needsMark := func(c Cell) bool { _, free := c.Value(""); return !free && c.tag() != tagText }
	for at := range t.find(t.rows, needsMark) {
		_, err := n.Read(t.sheet, at)
		return err == nil && isPlainWith(n.Mark(t.sheet))
	}
	return false
}

// Take returns the numbers row by row, in units of the last of [Table.Places], with [table.ClosedNarrow]
// for the other cells. It releases the rows, as [Sheet.Release] does.
func (t *Table) Take() []int32 {
	s, width := t.sheet, len(t.cols)
	rows := make([]Row, len(t.rows))
	for i, row := range t.rows {
		rows[i] = s.Row(row)
	}
	if s.mayRelease() {
		for _, row := range t.rows {
			*s.own(row) = Row{}
		}
		s.isSpent = true
	}
	var units []int32
	if size := len(rows) * width; s.mayRelease() && t.fitsInPlace(rows) {
		units = s.slabs.reserve[:size:size]
		s.leaveReserve()
	} else {
		units = hugepage.Make[int32](size)
	}
	var factors, closed [1 << tagBits]int32
	for tag := range t.tags() {
		factors[tag] = int32(math.Pow10(t.Places - placesOf(tag)))
	}
	closed[tagText] = table.ClosedNarrow
	unitsOf := func(c Cell) int32 { return int32(c.payload())*factors[c.tag()] + closed[c.tag()] }
	for i, row := range rows {
		into := units[i*width:][:width]
		if halves, found := t.run(row); found {
			for k, half := range halves[:len(into)] {
				into[k] = unitsOf(Cell(half))
			}
			continue
		}
		for k, col := range t.cols {
			into[k] = unitsOf(row.At(col))
		}
	}
	return units
}

// fitsInPlace reports whether the table fills most of the reserve, and can be moved to its start without
// writing over a cell that is yet to be moved.
func (t *Table) fitsInPlace(rows []Row) bool {
	reserve, width := t.sheet.slabs.reserve, len(t.cols)
	if size := len(rows) * width; size > cap(reserve) || 3*size < 2*cap(reserve) {
		return false
	}
	for i, row := range rows {
		if start, found := startIn(reserve, row.halves); found && start < i*width {
			return false
		}
	}
	return true
}
