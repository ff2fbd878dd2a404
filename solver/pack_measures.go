package solver

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// unmeasured marks a lane whose number has not been given yet.
const unmeasured = math.MinInt64

// packMeasures fills in the corners of uncertain costs and the further measures, once the table has its costs.
func (p *Problem) packMeasures(b *Builder) error {
	if err := p.packCorners(&b.corners); err != nil {
		return err
	}
	names := slices.SortedFunc(maps.Keys(b.measures), func(a, b string) int {
		return cmp.Or(cmp.Compare(foldedName(a), foldedName(b)), cmp.Compare(a, b))
	})
	if len(names) > MaxMeasures {
		return fmt.Errorf("the lanes have more than %d measures beside their cost", MaxMeasures)
	}
	for k, name := range names {
		if err := CheckMeasureName(name); err != nil {
			return err
		}
		if k > 0 && foldedName(names[k-1]) == foldedName(name) {
			return fmt.Errorf("the measures %q and %q differ only in case: give them the same name, or two different ones", names[k-1], name)
		}
		if err := p.packMeasure(name, b.measures[name]); err != nil {
			return err
		}
	}
	return nil
}

// onOpenCells yields those of the numbers that are an open lane's, with its place in the table.
func (p *Problem) onOpenCells(given *laneValues) iter.Seq2[int, decimal.Decimal] {
	return func(yield func(int, decimal.Decimal) bool) {
		finder := p.laneFinder()
		for c, value := range given.all() {
			if at, open := finder.find(c); open && !yield(at, value) {
				return
			}
		}
	}
}

// measureScaler returns the scale that keeps the most of some lists of numbers.
func measureScaler(lists ...iter.Seq2[int, decimal.Decimal]) scaler {
	var places int
	var largest decimal.Decimal
	for _, list := range lists {
		for _, value := range list {
			if places = max(places, value.Places()); value.Abs().Cmp(largest) > 0 {
				largest = value.Abs()
			}
		}
	}
	return newScaler(places, largest, math.MaxInt64)
}

func (m *measure) set(lane int, value decimal.Decimal, scale *scaler) {
	units := scale.units(value)
	m.values[lane], m.Largest = units, max(m.Largest, units, -units)
	m.Scale, m.Error = scale.scale, scale.maxError
}

func (p *Problem) packMeasure(name string, given *laneValues) error {
	m := measure{Name: name, values: repeated[int64](unmeasured, p.table.Cells())}
	scale, missing := scaler{}, p.table.Open
	if !given.areSmallAndWhole() {
		scale = measureScaler(p.onOpenCells(given))
	}
	finder := p.laneFinder()
	for c, value := range given.all() {
		at, open := finder.find(c)
		if !open {
			continue
		}
		if m.values[at] != unmeasured {
			return p.laneError(p.endsOf(c), "measures", "has its "+name+" given twice")
		}
		m.set(at, value, &scale)
		missing--
	}
	for at, units := range m.values {
		if units == unmeasured {
			m.values[at] = 0
		}
	}
	if missing > 0 {
		p.header.Notes = append(p.header.Notes, fmt.Sprintf("%d %s no number for %s, which counts as 0 there.", missing, phrase.Numbered(missing, "lane has", "lanes have"), name))
	}
	p.header.Notes = append(p.header.Notes, scale.notes("The numbers of "+name)...)
	p.measures.Further = append(p.measures.Further, m)
	return nil
}

// packCorners gives an exact cost four equal corners, if any other cost is uncertain.
func (p *Problem) packCorners(given *[4]laneValues) error {
	var uncertain []bool
	for at := range p.onOpenCells(&given[0]) {
		if uncertain == nil {
			uncertain = make([]bool, p.table.Cells())
		}
		uncertain[at] = true
	}
	if uncertain == nil {
		return nil
	}
	exactCosts := func(yield func(int, decimal.Decimal) bool) {
		for at := range uncertain {
			if cost, open := p.table.Cost(at); open && !uncertain[at] && !yield(at, p.cost(cost)) {
				return
			}
		}
	}
	// With one scale for all, rounding keeps a cost's corners in order.
	lists := []iter.Seq2[int, decimal.Decimal]{p.onOpenCells(&given[0]), p.onOpenCells(&given[1]), p.onOpenCells(&given[2]), p.onOpenCells(&given[3])}
	scale := measureScaler(append(lists, exactCosts)...)
	for _, corners := range lists {
		m := measure{values: make([]int64, len(uncertain))}
		for at, cost := range exactCosts {
			m.set(at, cost, &scale)
		}
		for at, corner := range corners {
			m.set(at, corner, &scale)
		}
		p.measures.Corners = append(p.measures.Corners, m)
	}
	p.header.Notes = append(p.header.Notes, scale.notes("Uncertain costs")...)
	for c := range given[0].all() {
		if at, open := p.openLane(c); open && !p.measures.cornersAt(at).rises() {
			return p.laneError(p.endsOf(c), "cost", fmt.Sprintf("has the uncertain cost %v, whose numbers must rise", [4]decimal.Decimal(p.measures.cornersAt(at))))
		}
	}
	return nil
}
