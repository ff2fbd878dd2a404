package jsonfile

import (
	"cmp"
	"context"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// table is "costs", "capacities" or one of "measures". Its cells are held until the problem has ended, as only
// then is it known which lanes they are: the sites may come after them.
type table struct {
	field field
	// measure is the name of a measure's table.
	measure string
	// uncertain has the costs that are no single number. Their cells are empty.
	uncertain []uncertainCell
	// cells is nil unless the table is given.
	cells            *worksheet.Sheet
	rows, width      int
	oddRow, oddWidth int // the first row that differs from row 0, if oddRow > 0
}

type uncertainCell struct {
	row, col int
	cost     *solver.Uncertain
}

func (p *parser) costTable() error {
	if p.peek() == '{' {
		return p.costsByName()
	}
	return p.table(fieldCosts, &p.costs)
}

func (p *parser) table(f field, t *table) error {
	settings := p.draft.Settings
	t.field, t.cells = f, worksheet.New("", settings)
	if err := settings.CheckTable(at("%s", f), len(p.sources.quantities), len(p.destinations.quantities)); err != nil {
		return err
	}
	var cells []worksheet.Cell
	widest := 0
	return p.array(func(row int) (err error) {
		if p.peek() != '[' && p.peek() != end {
			fault := at("%s[%d]", f, row).Errorf("a row should be here: a list with a value for each destination")
			if p.peek() == '{' {
				return foreignError{fault}
			}
			return fault
		}
		if cells, err = p.row(t, cells[:0]); row == 0 {
			t.width = len(cells)
		} else if len(cells) != t.width && t.oddRow == 0 {
			t.oddRow, t.oddWidth = row, len(cells)
		}
		t.rows, widest = t.rows+1, max(widest, len(cells))
		appendErr := t.cells.Append(cells)
		return cmp.Or(err, settings.CheckTable(at("%s", f), t.rows, widest), appendErr)
	})
}

// row appends the table's next row to cells.
func (p *parser) row(t *table, cells []worksheet.Cell) ([]worksheet.Cell, error) {
	place := func() intake.Place { return at("%s[%d][%d]", t.field, t.rows, len(cells)) }
	read := p.capacity
	if t.field == fieldCosts {
		read = p.cost
	} else if t.measure != "" {
		read = p.entry
	}
	err := p.array(func(int) error {
		if t.field != fieldCapacities {
			if cells = p.plainCosts(cells); p.peek() == ']' && len(cells) > 0 {
				return nil
			}
		}
		e, err := read(place)
		if cells = append(cells, 0); e.uncertain != nil {
			const bytesPerUncertainCell = 200
			t.cells.Hold(bytesPerUncertainCell)
			t.uncertain = append(t.uncertain, uncertainCell{t.rows, len(cells) - 1, e.uncertain})
		} else if e.filled {
			cells[len(cells)-1] = t.cells.Stored(e.value)
		}
		if err != nil || len(cells) <= p.draft.Settings.MaxLines {
			return err
		}
		return p.draft.Settings.CheckTable(at("%s[%d]", t.field, t.rows), 1, len(cells))
	})
	return cells, err
}

func (p *parser) capacity(place func() intake.Place) (entry, error) {
	e, err := p.entry(place)
	if e.value.Sign() < 0 {
		err = place().Errorf("the capacity is %v, but cannot be negative", e.value)
	}
	return e, err
}

// plainCosts appends costs as far as each is plainly spelt and followed by a comma. Nearly
// all of a large file passes here.
func (p *parser) plainCosts(cells []worksheet.Cell) []worksheet.Cell {
	rest := p.rest
	for {
		units, places, size := number.Plain(rest, '.')
		if size == 0 || size+1 >= len(rest) || rest[size] != ',' {
			p.rest = rest
			return cells
		}
		cells = append(cells, worksheet.Plain(rest, units, places, size))
		if size++; rest[size] == ' ' {
			size++
		}
		rest = rest[size:]
	}
}

// finish puts the table, if it is given, into the draft.
func (t *table) finish(ctx context.Context, d *intake.Draft) error {
	if t.cells == nil {
		return nil
	}
	sources, destinations := d.Ends(solver.Sources), d.Ends(solver.Destinations)
	if err := t.checkShape(d.Settings, len(sources), len(destinations)); err != nil {
		return err
	}
	if hubs := len(d.Sites) - len(sources) - len(destinations); hubs > 0 && t.field == fieldCosts {
		d.Notef(`No lane reaches a hub, as "costs" has only sources and destinations. Give "lanes" to use hubs.`)
	}
	for i, source := range sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		t.addRow(d, t.cells.Row(i), source, destinations)
		t.cells.Release(i)
		for ; len(t.uncertain) > 0 && t.uncertain[0].row == i; t.uncertain = t.uncertain[1:] {
			d.AddCost(source, destinations[t.uncertain[0].col], intake.Cost{Uncertain: t.uncertain[0].cost})
		}
	}
	return nil
}

func (t *table) addRow(d *intake.Draft, row worksheet.Row, source int, destinations []int) {
	costs := t.field == fieldCosts
	for j, destination := range destinations[:row.Len()] {
		cell := row.At(j)
		value, plain := cell.Value(number.Point)
		switch {
		case plain && costs:
			d.Builder.AddLane(source, destination, value) // a plain number needs none of the draft's checks
		case cell == 0:
		case t.measure != "":
			d.MeasureLane(source, destination, t.measure, t.cells.Spelling(cell).WithPoint)
		case costs:
			d.AddLane(source, destination, t.cells.Spelling(cell).WithPoint)
		default:
			d.LimitLane(source, destination, t.cells.Spelling(cell).WithPoint)
		}
	}
}

func (t *table) checkShape(settings intake.Settings, sources, destinations int) error {
	row, width := 0, t.width
	if width == destinations && t.oddRow > 0 {
		row, width = t.oddRow, t.oddWidth
	}
	switch {
	case t.rows != sources:
		return cmp.Or[error](settings.CheckTable(at("%s", t.field), sources, destinations),
			at("%s", t.field).Errorf("it has %s for %s", phrase.Count(t.rows, "row"), phrase.Count(sources, "source")))
	case width != destinations && sources > 0:
		return at("%s[%d]", t.field, row).Errorf("the row has %s for %s", phrase.Count(width, "value"), phrase.Count(destinations, "destination"))
	}
	return nil
}
