package jsonfile

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/planfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The keys of a plan and of a shipment, as [intake.Key] spells them. Of two that an object has, the
// earlier counts, so a result's names go before its indices.
var (
	problemKeys  = []string{"problem", "problemname", "instance", "name", "problemid"}
	planKeys     = []string{"shipments", "flows", "plan", "allocation", "allocations", "solution", "result", "plans", "runs"}
	fromKeys     = []string{"sourcename", "source", "from", "origin"}
	toKeys       = []string{"destinationname", "destination", "to"}
	laneKeys     = []string{"lanename", "lane", "mode"}
	quantityKeys = []string{"quantity", "qty", "flow", "amount"}
)

// planParser reads plans. A position is a line, and the number of a shipment or a row.
type planParser struct {
	*scanner
	settings intake.Settings
}

// ReadPlans returns a draft for each plan in UTF-8 text: an object, an array of them, or one on each line.
// Shipments that stand alone make one plan for each problem that they name.
func ReadPlans(source io.Reader, settings intake.Settings) ([]*planfile.Draft, error) {
	p := planParser{newScanner(source), settings}
	var found planSet
	for p.peek() != end {
		var err error
		// Several bare lists are several plans.
		if p.peek() == '[' {
			var list planSet
			err = p.list(&list, 0)
			found.drafts = append(found.drafts, list.drafts...)
		} else {
			err = p.item(&found, 0)
		}
		if err != nil {
			return nil, err
		}
		p.take(',')
	}
	return found.drafts, p.failure()
}

// planSet gathers the plans in one list.
type planSet struct {
	drafts    []*planfile.Draft
	byProblem map[string]*planfile.Draft
	items     int
}

func placeOfItem(noun string) func(worksheet.Position) intake.Place {
	return func(at worksheet.Position) intake.Place {
		return intake.Place{Within: fmt.Sprintf("line %d, %s %d", max(at.Row, 1), noun, max(at.Col, 1))}
	}
}

var placeOfShipment, placeOfRow = placeOfItem("shipment"), placeOfItem("row")

func (p planParser) draftFor(set *planSet, problem string) *planfile.Draft {
	if set.byProblem == nil {
		set.byProblem = map[string]*planfile.Draft{}
	}
	if set.byProblem[problem] == nil {
		p.settings.Memory.HoldLine()
		set.byProblem[problem] = &planfile.Draft{Problem: problem, Listing: &planfile.Listing{Place: placeOfShipment}}
		set.drafts = append(set.drafts, set.byProblem[problem])
	}
	return set.byProblem[problem]
}

// list reads shipments, plans or the rows of a table.
func (p planParser) list(set *planSet, depth int) error {
	var grid *planfile.Grid
	err := p.array(func(int) error {
		if p.peek() != '[' {
			return p.item(set, depth)
		}
		if grid == nil {
			grid = &planfile.Grid{Place: placeOfRow}
		}
		return p.row(set, grid)
	})
	switch {
	case grid != nil && grid.Rows > 0 && set.drafts != nil:
		return cmp.Or[error](err, intake.Line(p.line).Errorf("the list mixes rows of numbers with other shipments"))
	case grid != nil && grid.Rows > 0:
		set.drafts = append(set.drafts, &planfile.Draft{Grid: grid})
	case set.drafts == nil:
		p.draftFor(set, "")
	}
	return err
}

// scalar is a text or a number.
type scalar struct {
	text   string
	quoted bool
}

// scalar passes over a list or an object, which it takes for nothing, as it does null.
func (p planParser) scalar() (scalar, error) {
	switch p.peek() {
	case '"':
		text, err := p.text()
		return scalar{text, true}, err
	case '[', '{':
		return scalar{}, p.skip(0)
	}
	if p.null() {
		return scalar{}, nil
	}
	word, err := p.word()
	return scalar{text: string(word)}, err
}

func (p planParser) quantity(s scalar, at intake.Place) (decimal.Decimal, error) {
	if s.text == "" || s.quoted && number.ClosesLane(s.text) {
		return decimal.Decimal{}, nil
	}
	mark := number.Point
	if s.quoted {
		mark = p.settings.Mark
	} else if value, err := decimal.Parse(s.text); err == nil {
		return value, nil
	}
	value, err := number.Parse(s.text, mark)
	if err != nil {
		return value, at.Errorf("the quantity %v", err)
	}
	return value, nil
}

// row reads a table's row, or a shipment such as ["Ash", "Kew", 20].
func (p planParser) row(set *planSet, grid *planfile.Grid) error {
	set.items++
	at := worksheet.Position{Row: p.line, Col: set.items}
	var cells []scalar
	err := p.array(func(col int) error {
		if c := p.peek(); c == '[' || c == '{' || col >= worksheet.MaxWidth {
			return placeOfRow(at).Errorf("a row may hold only numbers and names")
		}
		cell, err := p.scalar()
		cells = append(cells, cell)
		return err
	})
	if err != nil {
		return err
	}
	if len(cells) >= 3 && len(cells) <= 4 && cells[0].quoted && cells[1].quoted {
		cells = append(cells, scalar{})
		return p.addShipment(p.draftFor(set, ""), at, shipmentFields{from: cells[0], to: cells[1], quantity: cells[2], lane: cells[3]})
	}
	if grid.Rows > 0 && len(cells) != grid.Cols {
		return placeOfRow(at).Errorf("the row has %d numbers, but the first has %d", len(cells), grid.Cols)
	}
	for col, cell := range cells {
		value, err := p.quantity(cell, placeOfRow(at))
		if err := cmp.Or(err, grid.Set(grid.Rows, col, value, at, p.settings.Memory)); err != nil {
			return err
		}
	}
	grid.Rows, grid.Cols = grid.Rows+1, len(cells)
	return nil
}

type shipmentFields struct{ from, to, quantity, lane scalar }

func (p planParser) addShipment(d *planfile.Draft, at worksheet.Position, fields shipmentFields) error {
	place := placeOfShipment(at)
	endOf := func(s scalar, what string) (planfile.End, error) {
		// A program that keeps all its numbers as floats writes 2.0.
		index, err := strconv.Atoi(strings.TrimSuffix(s.text, ".0"))
		switch {
		case s.text == "":
			return planfile.End{}, place.Errorf("the shipment has no %q", what)
		case s.quoted:
			p.settings.Memory.HoldText(len(s.text))
			return planfile.End{Name: s.text, At: at}, nil
		case err != nil:
			return planfile.End{}, place.Errorf("the %s is %s, but must be a name or a position from 0", what, number.Quote(s.text))
		}
		return planfile.End{Index: index, At: at}, nil
	}
	from, fromErr := endOf(fields.from, "source")
	to, toErr := endOf(fields.to, "destination")
	quantity, err := p.quantity(fields.quantity, place)
	if fields.quantity.text == "" {
		err = place.Errorf(`the shipment has no "quantity"`)
	}
	if d.Err = cmp.Or(d.Err, fromErr, toErr, err); d.Err != nil {
		return nil //nolint:nilerr // the text can be read on, and the draft keeps its own fault
	}
	p.settings.Memory.HoldText(len(fields.lane.text))
	return d.Listing.Add(planfile.Entry{From: from, To: to, Lane: fields.lane.text, Quantity: quantity}, p.settings.Memory)
}

// item reads an object, which is a shipment or has plans inside.
func (p planParser) item(set *planSet, depth int) error {
	const deepest = 6
	if p.peek() != '{' || depth > deepest {
		return p.expected("a shipment or a plan")
	}
	set.items++
	at := worksheet.Position{Row: p.line, Col: set.items}
	values := map[string]scalar{}
	var inside planSet
	var insideKey string
	err := p.object(func(name string) (err error) {
		key, c := intake.Key(name), p.peek()
		switch {
		case slices.Contains(planKeys, key) && (c == '[' || c == '{') && insideKey != "":
			return intake.Line(p.line).Errorf("both %q and %q could be the plan", insideKey, name)
		case slices.Contains(planKeys, key) && c == '[':
			insideKey = name
			return p.list(&inside, depth+1)
		case slices.Contains(planKeys, key) && c == '{':
			insideKey = name
			return p.item(&inside, depth+1)
		}
		const mostKeys = 100
		value, err := p.scalar()
		if len(values) < mostKeys {
			values[key] = value
		}
		return err
	})
	if err != nil {
		return err
	}
	first := func(keys []string) (s scalar) {
		for _, key := range keys {
			if s.text == "" {
				s = values[key]
			}
		}
		return s
	}
	fields := shipmentFields{from: first(fromKeys), to: first(toKeys), quantity: first(quantityKeys), lane: first(laneKeys)}
	if insideKey == "" && fields != (shipmentFields{}) {
		// A lane calls its name "name", so here that names no problem.
		fields.lane, values["name"] = cmp.Or(fields.lane, values["name"]), scalar{}
		return p.addShipment(p.draftFor(set, first(problemKeys).text), at, fields)
	}
	switch {
	case values["status"].text == "infeasible":
		inside.drafts = []*planfile.Draft{{Err: intake.Line(at.Row).Errorf("this result says that the problem is infeasible, so it has no plan")}}
	case insideKey == "":
		inside.drafts = []*planfile.Draft{{Err: intake.Line(at.Row).Errorf(`the object has no "shipments", and is no shipment with a "source", a "destination" and a "quantity"`)}}
	}
	for _, d := range inside.drafts {
		d.Problem = cmp.Or(d.Problem, first(problemKeys).text)
		if id := values["id"]; id.quoted {
			d.Problem = cmp.Or(d.Problem, id.text)
		}
		d.Place, d.Seconds = cmp.Or(d.Place, intake.Line(at.Row)), cmp.Or(d.Seconds, first(planfile.SecondsKeys).text)
		p.settings.Memory.HoldLine()
		p.settings.Memory.HoldText(len(d.Problem) + len(d.Seconds))
	}
	set.drafts = append(set.drafts, inside.drafts...)
	return nil
}
