package planfile

import (
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// numbers reads a page's cells.
type numbers struct {
	page
	numbers *worksheet.Numbers
}

// numbersOf takes the decimal mark from the given cells.
func numbersOf(p page, mark number.Mark, cells iter.Seq[position]) numbers {
	used := func(*worksheet.Sheet) iter.Seq[position] { return cells }
	return numbers{p, worksheet.NewNumbers(mark, []*worksheet.Sheet{p.Sheet}, used)}
}

// read takes a blank, a dash and the like for 0.
func (n numbers) read(row, col int) (decimal.Decimal, error) {
	if n.isNothing(row, col) {
		return decimal.Decimal{}, nil
	}
	return n.numbers.Read(n.Sheet, n.position(row, col))
}

// quantities reads the numbers of one list or table, which must all be in the problem's unit.
type quantities struct {
	numbers
	unit *units.PlanCheck
	// firstAmount is the first cell such as "20 t", and hasBare says that another has no unit.
	firstAmount *position
	hasBare     bool
}

// quantitiesOf refuses a block whose sheet, or whose titles at and above its corner, name another unit.
func (r *reader) quantitiesOf(p page, corner position, cells iter.Seq[position]) (*quantities, error) {
	q := &quantities{numbers: numbersOf(p, r.settings.Mark, cells), unit: units.NewPlanCheck(r.problem.Units().Quantity)}
	if at, found := p.unitSetting(); found {
		if err := q.refuse(at.Row, at.Col, q.unit.Setting(p.text(at.Row, at.Col))); err != nil {
			return nil, err
		}
	}
	for _, at := range p.titleCells(corner) {
		if title := p.text(at.Row, at.Col); p.kind(at.Row, at.Col) == worksheet.Text && !r.isSite(End{Name: title}) {
			if err := q.refuse(at.Row, at.Col, q.unit.Title(title)); err != nil {
				return nil, err
			}
		}
	}
	return q, nil
}

// unitSetting finds the value in a whole sheet's line such as "Unit, kg".
func (p page) unitSetting() (value position, found bool) {
	if p.rows != nil {
		return value, false
	}
	for at, cell := range p.Texts() {
		standsApart := p.cell(at.Row, at.Col-1) == 0 && p.cell(at.Row, at.Col+2) == 0
		if standsApart && p.kind(at.Row, at.Col+1) == worksheet.Text && words.UnitSettingOf(p.Text(cell)) == words.Unit {
			return position{Row: at.Row, Col: at.Col + 1}, true
		}
	}
	return value, false
}

func (q *quantities) refuse(row, col int, objection string) error {
	if objection == "" {
		return nil
	}
	return q.place(row, col).Errorf("%s", objection)
}

// checkUnit takes the unit that a shipment's cell has typed in it, or that its format shows.
func (q *quantities) checkUnit(row, col int) error {
	isAmount := q.IsAmount(q.cell(row, col))
	if isAmount && q.firstAmount == nil {
		q.firstAmount = &position{Row: row, Col: col}
	}
	q.hasBare = q.hasBare || !isAmount
	var objection string
	if isAmount {
		objection = q.unit.Amount(q.text(row, col))
	} else if affix := q.AffixAt(q.position(row, col)); affix != "" && units.IsGoods(affix) {
		objection = q.unit.Unit(affix)
	}
	// Whoever writes a unit in only some cells may mean that those differ from the rest.
	if at := q.firstAmount; objection == "" && at != nil && q.hasBare && !q.unit.IsKnown() {
		return q.place(at.Row, at.Col).Errorf("%s has a unit, but other quantities have none, and may be in another: give it to all of them, or in their heading",
			number.Quote(q.text(at.Row, at.Col)))
	}
	return q.refuse(row, col, objection)
}

// readShipped reads a cell of a table, in which every number is a shipment.
func (q *quantities) readShipped(row, col int) (decimal.Decimal, error) {
	quantity, err := q.read(row, col)
	if err != nil || quantity.IsZero() {
		return quantity, err
	}
	return quantity, q.checkUnit(row, col)
}
