// Package jsonfile streams problems from JSON: one object, an array of them, or one
// on each line.
package jsonfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
)

var errStopped = errors.New("the caller wants no more problems")

// Read yields the problems in UTF-8 text. A fault in a problem's content is yielded
// in its place; one that leaves the position in the text unsure ends the sequence.
func Read(ctx context.Context, source io.Reader, settings intake.Settings) iter.Seq2[*solver.Problem, error] {
	return func(yield func(*solver.Problem, error) bool) {
		s, count := newScanner(source), 0
		next := func(int) error {
			count++
			p := &parser{scanner: s, draft: intake.Draft{Settings: settings}, seen: map[field]bool{}}
			p.draft.Settings.Memory = settings.Memory.Fresh()
			defer p.draft.Settings.Memory.Release()
			if err := p.object(p.member); err != nil {
				return numbered(err, count, count > 1)
			}
			problem, err := p.finish(ctx)
			if !yield(problem, numbered(err, count, count > 1 || s.peek() != end)) {
				return errStopped
			}
			return nil
		}
		var err error
		for err == nil && s.peek() != end {
			if s.peek() == '[' {
				err = s.array(next)
			} else {
				err = next(0)
			}
			s.take(',')
		}
		if err = cmp.Or(err, s.failure()); err == nil && count == 0 {
			err = intake.Place{}.Errorf("the JSON holds no problem")
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	}
}

// numbered adds to a fault which of several problems it is in.
func numbered(err error, count int, several bool) error {
	if fault, ok := errors.AsType[*intake.Error](err); ok && several {
		fault.Within = strings.TrimSuffix(fmt.Sprintf("problem %d, %s", count, fault.Within), ", ")
	}
	return err
}

// parser reads one problem, whose keys may come in any order.
type parser struct {
	*scanner
	draft intake.Draft
	seen  map[field]bool

	sources, destinations side
	sites                 []solver.Site
	costs, capacities     table
	measures              []*table
	measureNames          []string
	lanes                 laneList
	currency, unit        string
}

func at(format string, args ...any) intake.Place {
	return intake.Place{Within: fmt.Sprintf(format, args...)}
}

func (p *parser) member(key string) error {
	if label, isLabel := map[string]*string{"currency": &p.currency, "unit": &p.unit, "units": &p.unit}[intake.Key(key)]; isLabel && p.peek() == '"' {
		text, err := p.text()
		*label = intake.Clean(text)
		return err
	}
	f, known := fieldOf(key)
	if !known || f == fieldMeasures && named.Lists(p.draft.Settings.Ignore, key) || f == fieldSense && p.peek() != '"' && strings.EqualFold(key, "objective") {
		return p.unknown(key, problemFields)
	}
	if p.null() {
		return nil
	}
	// A case and the problem inside it may both have a name.
	if p.seen[f] && (f != fieldName || !p.seen[fieldProblem]) {
		return intake.Line(p.line).Errorf("%q is given twice", f)
	}
	p.seen[f] = true
	return p.value(f)
}

func (p *parser) value(f field) (err error) {
	switch f {
	case fieldProblem:
		return p.object(p.member)
	case fieldName:
		p.draft.Name, err = p.name()
	case fieldSense:
		return p.sense()
	case fieldSources:
		return p.lines(&p.sources, solver.Sources)
	case fieldDestinations:
		return p.lines(&p.destinations, solver.Destinations)
	case fieldSites:
		return p.array(p.site)
	case fieldMaxOpenSites:
		return p.maxOpenSites()
	case fieldSupply:
		return p.quantities(&p.sources, solver.Sources)
	case fieldDemand:
		return p.quantities(&p.destinations, solver.Destinations)
	case fieldCosts:
		return p.costTable()
	case fieldCapacities:
		return p.table(f, &p.capacities)
	case fieldMeasures:
		return p.measureTables()
	case fieldLanes:
		return p.array(p.lane)
	case fieldRatePerMile:
		return p.rate(f, solver.Mile)
	default:
		return p.rate(f, solver.Kilometre)
	}
	return err
}

// rate reads what makes the costs of a problem that has none, and is otherwise only a record.
func (p *parser) rate(f field, per solver.Length) error {
	if p.draft.Rate != nil {
		return at("%s", f).Errorf(intake.TwoRates)
	}
	cost, err := p.number(func() intake.Place { return at("%s", f) })
	p.draft.FileRate = solver.Rate{Cost: cost, Per: per}
	p.draft.Rate = new(p.draft.FileRate)
	return err
}

func (p *parser) sense() error {
	text, err := p.name()
	if err != nil || text == "" {
		return err
	}
	var known bool
	if p.draft.Sense, known = intake.ParseSense(text); !known && p.draft.Settings.Sense == "" {
		return at("sense").Errorf(`%.40q is neither "min" nor "max"`, text).SettledBy(intake.OptionSense, "min", "max")
	}
	return nil
}

func (p *parser) finish(ctx context.Context) (*solver.Problem, error) {
	finishEnds := p.finishLines
	if p.seen[fieldSites] {
		finishEnds = p.finishSites
	}
	if err := finishEnds(); err != nil {
		return nil, err
	}
	if err := cmp.Or(p.finishCosts(ctx), p.capacities.finish(ctx, &p.draft)); err != nil {
		return nil, err
	}
	if err := p.finishMeasures(ctx); err != nil {
		return nil, err
	}
	p.draft.Units = units.Stated(p.currency, p.unit)
	return p.draft.Finish()
}

// finishLines is for the table form, which is a network only if it has what a table cannot hold.
func (p *parser) finishLines() error {
	d := &p.draft
	if err := cmp.Or(p.sources.finish(d, solver.Sources), p.destinations.finish(d, solver.Destinations)); err != nil {
		return err
	}
	if err := p.lanes.resolveLines(d); err != nil {
		return err
	}
	if len(p.sources.extras)+len(p.destinations.extras) > 0 || d.MaxOpenSites != nil || p.lanes.needSites(d) {
		return p.linesToSites()
	}
	p.lanes.dropNames(d)
	return nil
}

func (p *parser) finishCosts(ctx context.Context) error {
	d := &p.draft
	switch {
	case p.seen[fieldCosts] && p.seen[fieldLanes]:
		return intake.Place{}.Errorf(`there are both "costs" and "lanes", but a problem takes one of them`)
	case p.costs.cells != nil:
		return p.costs.finish(ctx, d)
	case p.lanes.hasExtras && p.capacities.cells != nil:
		return at("capacities").Errorf(`give each of the "lanes" its own "capacity" instead`)
	case p.seen[fieldCosts] || p.seen[fieldLanes]:
		return d.AddLanes(&p.lanes.lanes, p.lanes.at)
	case d.Sites == nil && d.Sources[0].Place != nil, d.Sites != nil && d.Sites[0].Place != nil:
		return d.AddDistances(ctx)
	case p.seen[fieldSites]:
		return intake.Place{}.Errorf(`"lanes" is missing`)
	}
	return intake.Place{}.Errorf(`"costs" is missing`)
}
