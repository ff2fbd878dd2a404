package jsonfile

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// measureObject calls read for each key of "measures", which is at a place, with the place of its value.
func (p *parser) measureObject(place func() intake.Place, read func(name string, place func() intake.Place) error) error {
	if p.null() {
		return nil
	} else if p.peek() != '{' {
		return place().Errorf(`"measures" should be an object, with each measure under its name, such as "co2"`)
	}
	var seen []string
	return p.object(func(name string) error {
		if slices.Contains(seen, name) {
			return place().Errorf("the measure %s is given twice", number.Quote(name))
		}
		if seen = append(seen, name); !slices.Contains(p.measureNames, name) {
			if err := solver.CheckMeasureName(name); err != nil {
				return place().Errorf("%v", err)
			}
			if p.measureNames = append(p.measureNames, name); len(p.measureNames) > solver.MaxMeasures {
				return place().Errorf("there are more than %d measures beside the cost", solver.MaxMeasures)
			}
		}
		// The lanes share one copy of each name.
		name = p.measureNames[slices.Index(p.measureNames, name)]
		return read(name, func() intake.Place { return at("%s.%s", place().Within, name) })
	})
}

// measureTables reads the problem's "measures": a table like "costs" for each.
func (p *parser) measureTables() error {
	return p.measureObject(func() intake.Place { return at("%s", fieldMeasures) }, func(name string, place func() intake.Place) error {
		if p.peek() != '[' {
			return place().Errorf("a table should be here, with a row for each source and a value for each destination")
		}
		t := &table{measure: name}
		p.measures = append(p.measures, t)
		return p.table(field(place().Within), t)
	})
}

// laneMeasures reads a lane's "measures": a number for each.
func (p *parser) laneMeasures(lane func() intake.Place) (measures solver.Measures, err error) {
	place := func() intake.Place { return at("%s.%s", lane().Within, fieldMeasures) }
	err = p.measureObject(place, func(name string, place func() intake.Place) error {
		e, err := p.entry(place)
		if e.filled {
			measures = measures.With(name, e.value)
		}
		return err
	})
	return measures, err
}

func (p *parser) finishMeasures(ctx context.Context) error {
	for _, t := range p.measures {
		if p.lanes.hasExtras {
			return at("%s", t.field).Errorf(`give each of the "lanes" its own "measures" instead`)
		}
		if err := t.finish(ctx, &p.draft); err != nil {
			return err
		}
	}
	return nil
}

// uncertainCost reads a list of two to four rising numbers.
func (p *parser) uncertainCost(place func() intake.Place) (entry, error) {
	var numbers []decimal.Decimal
	wrongLength := func() error {
		return place().Errorf("a list here is an uncertain cost, which has two, three or four numbers")
	}
	err := p.array(func(i int) error {
		if i == number.MostCorners || p.peek() == '[' {
			return wrongLength()
		}
		value, err := p.number(place)
		numbers = append(numbers, value)
		return err
	})
	if err != nil {
		return entry{}, err
	} else if len(numbers) < 2 {
		return entry{}, wrongLength()
	}
	return costEntry(numbers, place)
}

func costEntry(numbers []decimal.Decimal, place func() intake.Place) (entry, error) {
	cost, err := intake.CostOf(numbers...)
	if err != nil {
		return entry{}, place().Errorf("%v", err)
	}
	return entry{value: cost.Exact, uncertain: cost.Uncertain, filled: true}, nil
}
