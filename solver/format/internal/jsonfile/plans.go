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
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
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
	unitKeys     = []string{"unit", "uom"}
	// readKeys leave nothing of a shipment unread.
	readKeys = slices.Concat(problemKeys, fromKeys, toKeys, laneKeys, quantityKeys)
)

// planParser reads plans. A position is a line, and the number of a shipment or a row.
type planParser struct {
	*scanner
	settings intake.Settings
	meanings map[string]keyMeaning
}

func newPlanParser(source io.Reader, settings intake.Settings) planParser {
	return planParser{newScanner(source), settings, map[string]keyMeaning{}}
}

// ReadPlans returns a draft for each plan in UTF-8 text: an object, an array of them, or one on each line.
// Shipments that stand alone make one plan for each problem that they name.
func ReadPlans(source io.Reader, settings intake.Settings) ([]*planfile.Draft, error) {
	p := newPlanParser(source, settings)
	var found planSet
	if err := p.values(&found); err != nil {
		return nil, err
	}
	return found.drafts, nil
}

// values reads up to the end of the scanner's text.
func (p planParser) values(found *planSet) error {
	for p.peek() != end {
		// Several bare lists are several plans.
		if p.peek() == '[' {
			var list planSet
			if err := p.list(&list, 0); err != nil {
				return err
			}
			found.drafts = append(found.drafts, list.drafts...)
		} else if err := p.item(found, 0); err != nil {
			return err
		}
		p.take(',')
	}
	return p.failure()
}

// planSet gathers the plans in one list.
type planSet struct {
	drafts    []*planfile.Draft
	byProblem map[string]*planfile.Draft
	items     int
	// brokenProblem is what an object had called its problem when a fault ended it.
	brokenProblem string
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

type shipmentFields struct {
	from, to, quantity, lane scalar
	via                      []scalar
	others                   []planfile.Field
}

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
	e := planfile.Entry{From: from, To: to, Lane: fields.lane.text, Quantity: quantity, Others: fields.others}
	for _, stop := range fields.via {
		site, viaErr := endOf(stop, "via")
		e.Via, err = append(e.Via, site), cmp.Or(err, viaErr)
	}
	// A fault spoils only its own draft, so the text is read on.
	d.Err = cmp.Or(d.Err, fromErr, toErr, err)
	return p.keep(d, e)
}

// keep adds an entry to a draft that has no fault, within the limits.
func (p planParser) keep(d *planfile.Draft, e planfile.Entry) (tooLarge error) {
	if d.Err == nil {
		p.holdTexts(e)
		tooLarge = d.Listing.Add(e, p.settings.Memory)
	}
	return tooLarge
}

func (p planParser) holdTexts(e planfile.Entry) {
	const bytesPerField = 100
	p.settings.Memory.Hold(bytesPerField * (len(e.Via) + len(e.Others)))
	p.settings.Memory.HoldText(len(e.Lane))
	for _, f := range e.Others {
		p.settings.Memory.HoldText(len(f.Key) + len(f.Text))
	}
}

// members are what an object has: plans under one key, and plain values under others.
type members struct {
	inside    planSet
	insideKey string
	values    map[string]scalar
	// via and others matter if the object is a shipment.
	via    []scalar
	others []planfile.Field
}

// first returns the value of the first of some keys that has one.
func (m *members) first(keys []string) scalar {
	for _, key := range keys {
		if m.values[key].text != "" {
			return m.values[key]
		}
	}
	return scalar{}
}

// mostKeys is how many values of an object, or sites of a route, are kept.
const mostKeys = 100

func (p planParser) member(m *members, name string, depth int) error {
	key, c := intake.Key(name), p.peek()
	switch holdsPlan := slices.Contains(planKeys, key) && (c == '[' || c == '{'); {
	case holdsPlan && m.insideKey != "":
		return intake.Line(p.line).Errorf("both %q and %q could be the plan", m.insideKey, name)
	case holdsPlan && c == '[':
		m.insideKey = name
		return p.list(&m.inside, depth+1)
	case holdsPlan:
		m.insideKey = name
		return p.item(&m.inside, depth+1)
	}
	meaning := p.meaningOf(key, name)
	switch {
	case meaning == viaKey && c == '[':
		return p.array(func(int) error { return p.stop(m) })
	case meaning == viaKey:
		return p.stop(m)
	}
	value, err := p.scalar()
	if len(m.values) < mostKeys {
		m.values[key] = value
		if meaning == otherKey && value.text != "" {
			m.others = append(m.others, planfile.Field{Key: name, Text: value.text, Quoted: value.quoted})
		}
	}
	return err
}

// keyMeaning is what a key is to a shipment.
type keyMeaning int

const (
	// usualKey is read, or has costs, which are never used.
	usualKey keyMeaning = iota
	viaKey
	otherKey
)

// meaningOf remembers its answers, as every shipment has the same keys.
func (p planParser) meaningOf(key, name string) keyMeaning {
	meaning, known := p.meanings[name]
	switch {
	case known:
	case slices.Contains(readKeys, key) || words.Of(name).Is(words.Cost|words.Profit):
	case words.IsViaHeading(name):
		meaning = viaKey
	default:
		meaning = otherKey
	}
	if !known && len(p.meanings) < mostKeys {
		p.meanings[name] = meaning
	}
	return meaning
}

// stop reads a site that a shipment passes through.
func (p planParser) stop(m *members) error {
	if c := p.peek(); c == '[' || c == '{' || len(m.via) >= mostKeys {
		return intake.Line(p.line).Errorf("a shipment may pass through up to %d sites, each given by its name or its position", mostKeys)
	}
	site, err := p.scalar()
	if site.text != "" {
		m.via = append(m.via, site)
	}
	return err
}

// item reads an object, which is a shipment or has plans inside.
func (p planParser) item(set *planSet, depth int) error {
	const deepest = 6
	if p.peek() != '{' || depth > deepest {
		return p.expected("a shipment or a plan")
	}
	set.items++
	at := worksheet.Position{Row: p.line, Col: set.items}
	m := &members{values: map[string]scalar{}}
	if err := p.object(func(name string) error { return p.member(m, name, depth) }); err != nil {
		set.brokenProblem = m.problem()
		return err
	}
	fields := shipmentFields{from: m.first(fromKeys), to: m.first(toKeys), quantity: m.first(quantityKeys), lane: m.first(laneKeys)}
	if m.insideKey == "" && cmp.Or(fields.from, fields.to, fields.quantity, fields.lane) != (scalar{}) {
		// A lane calls its name "name", so here that names no problem.
		fields.lane, m.values["name"] = cmp.Or(fields.lane, m.values["name"]), scalar{}
		fields.via, fields.others = m.via, m.others
		return p.addShipment(p.draftFor(set, m.first(problemKeys).text), at, fields)
	}
	drafts := m.inside.drafts
	switch {
	case m.values["status"].text == "infeasible":
		drafts = []*planfile.Draft{{Err: intake.Line(at.Row).Errorf("this result says that the problem is infeasible, so it has no plan")}}
	case m.insideKey == "":
		drafts = []*planfile.Draft{{Err: intake.Line(at.Row).Errorf(`the object has no "shipments", and is no shipment with a "source", a "destination" and a "quantity"`)}}
	}
	for _, d := range drafts {
		d.Problem, d.Place = cmp.Or(d.Problem, m.problem()), cmp.Or(d.Place, intake.Line(at.Row))
		d.Seconds, d.Unit = cmp.Or(d.Seconds, m.first(planfile.SecondsKeys).text), cmp.Or(d.Unit, m.first(unitKeys).text)
		p.settings.Memory.HoldLine()
		p.settings.Memory.HoldText(len(d.Problem) + len(d.Seconds) + len(d.Unit))
	}
	set.drafts = append(set.drafts, drafts...)
	return nil
}

// problem returns what a plan calls its problem. An id that is a number is rather that of a run.
func (m *members) problem() string {
	if id := m.values["id"]; id.quoted {
		return cmp.Or(m.first(problemKeys).text, id.text)
	}
	return m.first(problemKeys).text
}
