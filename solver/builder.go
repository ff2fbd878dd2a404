package solver

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Builder assembles a [Problem] lane by lane. Fields and lanes may be given in any
// order, and memory follows the lanes given: about four bytes each when they come
// row by row. The zero value is ready to use.
type Builder struct {
	Name string
	// Sense is Minimize if left empty.
	Sense Sense
	// Sources and Destinations make a plain table, whose lanes run from an index in the
	// one to an index in the other.
	Sources, Destinations []Line
	// Sites, in their place, make a network. Its lanes join any two positions in this list.
	Sites []Site
	// MaxOpenSites, if set, is how many of the sites that have a fixed cost may be open.
	MaxOpenSites *int
	// Notes are kept with the problem, before those that Build adds.
	Notes []string
	// Units and Rate are optional, and only kept with the problem.
	Units Units
	Rate  *Rate

	costs, capacities, minimums, fixedCosts laneValues
	corners                                 [4]laneValues
	measures                                map[string]*laneValues
	whole                                   wholeTable
	// lastMeasure saves looking up its name for each lane.
	lastMeasure     *laneValues
	lastMeasureName string
	// namedEnds are numbered from firstNamedEnd, and endNumbers finds them.
	namedEnds  []laneEnd
	endNumbers map[laneEnd]int
}

// AddLane opens a lane; one that is never added is closed. A cost of 1e15 or more
// (a profit of -1e15 or less) is a big M, and leaves the lane closed, with a note.
func (b *Builder) AddLane(source, destination int, cost decimal.Decimal) {
	b.costs.add(source, destination, cost)
}

// LimitLane gives a lane a capacity. It has no effect on a closed lane.
func (b *Builder) LimitLane(source, destination int, capacity decimal.Decimal) {
	b.capacities.add(source, destination, capacity)
}

// MeasureLane gives a lane its number of a further measure, such as "co2". It has no effect on a closed
// lane. An open lane that lacks one of the measures counts 0 there, with a note.
func (b *Builder) MeasureLane(source, destination int, name string, value decimal.Decimal) {
	if b.lastMeasure == nil || name != b.lastMeasureName {
		b.lastMeasure, b.lastMeasureName = b.measureNamed(name), name
	}
	if b.lastMeasure != nil {
		b.lastMeasure.add(source, destination, value)
	}
}

func (b *Builder) measureNamed(name string) *laneValues {
	values := b.measures[name]
	if values == nil {
		// One too many is enough for Build to refuse them.
		if len(b.measures) > MaxMeasures {
			return nil
		}
		if values = new(laneValues); b.measures == nil {
			b.measures = map[string]*laneValues{}
		}
		b.measures[name] = values
	}
	return values
}

// Add opens a lane with all that it has. Only a network's lanes have a name, a minimum or a
// fixed cost.
func (b *Builder) Add(lane Lane) {
	end := b.endNumber(laneEnd{lane.Destination, lane.Name})
	if u := lane.Uncertain; u != nil {
		if lane.Cost = yager.of(*u); !u.isExact() {
			for k, corner := range u {
				b.corners[k].add(lane.Source, end, corner)
			}
		}
	}
	b.costs.add(lane.Source, end, lane.Cost)
	for _, m := range lane.Measures.entries() {
		b.MeasureLane(lane.Source, end, m.name, m.value)
	}
	if lane.Limited {
		b.capacities.add(lane.Source, end, lane.Capacity)
	}
	if !lane.Minimum.IsZero() {
		b.minimums.add(lane.Source, end, lane.Minimum)
	}
	if !lane.FixedCost.IsZero() {
		b.fixedCosts.add(lane.Source, end, lane.FixedCost)
	}
}

func (b *Builder) endNumber(end laneEnd) int {
	if end.name == "" {
		return end.site
	}
	number, known := b.endNumbers[end]
	if !known {
		if b.endNumbers == nil {
			b.endNumbers = map[laneEnd]int{}
		}
		number = firstNamedEnd + len(b.namedEnds)
		b.endNumbers[end], b.namedEnds = number, append(b.namedEnds, end)
	}
	return number
}

func (b *Builder) laneValues() []*laneValues {
	all := []*laneValues{&b.costs, &b.capacities, &b.minimums, &b.fixedCosts, &b.corners[0], &b.corners[1], &b.corners[2], &b.corners[3]}
	for _, name := range slices.Sorted(maps.Keys(b.measures)) {
		all = append(all, b.measures[name])
	}
	return all
}

// Build checks what was given and returns the problem, leaving the Builder empty.
// Numbers with more digits than 64-bit arithmetic can carry are rounded to the
// most that it can; the problem's notes and every result then say so. The error for
// a lane, or for one of Sites, is an [*InputError].
func (b *Builder) Build() (*Problem, error) {
	given := *b
	*b = Builder{}

	p := &Problem{header: header{
		Name:         given.Name,
		Sense:        cmp.Or(given.Sense, Minimize),
		Sources:      slices.Clone(given.Sources),
		Destinations: slices.Clone(given.Destinations),
		Notes:        slices.Clone(given.Notes),
		Units:        given.Units,
		Rate:         cloned(given.Rate),
	}}
	if sense := p.header.Sense; sense != Minimize && sense != Maximize {
		return nil, fmt.Errorf("the sense is %q, but must be %q or %q", sense, Minimize, Maximize)
	}
	if err := given.Rate.check(); err != nil {
		return nil, err
	}
	pack := p.packTable
	if len(given.Sites) > 0 {
		pack = p.packNetwork
		given.listTable()
	}
	if err := pack(&given); err != nil {
		return nil, err
	}
	if err := p.packMeasures(&given); err != nil {
		return nil, err
	}
	return p, nil
}

// packTable is Build for a problem with sources and destinations.
func (p *Problem) packTable(b *Builder) error {
	if err := cmp.Or(prepareLines(Sources, p.header.Sources), prepareLines(Destinations, p.header.Destinations)); err != nil {
		return err
	}
	if b.MaxOpenSites != nil || len(b.namedEnds)+len(b.minimums.blocks)+len(b.fixedCosts.blocks) > 0 {
		return errors.New("lanes' names, minimums and fixed costs, and a limit on open sites, need sites in place of sources and destinations")
	}
	p.table = table.Table{Rows: len(p.header.Sources), Cols: len(p.header.Destinations)}
	adopted := p.adoptTable(b)
	if !adopted {
		b.listTable()
	}
	for _, values := range b.laneValues() {
		if err := p.checkRange(values); err != nil {
			return err
		}
	}
	if !adopted {
		if err := p.packCosts(&b.costs); err != nil {
			return err
		}
	}
	return p.packQuantities(&b.capacities)
}

// prepareLines checks one side's lines and names the unnamed ones.
func prepareLines(side Side, lines []Line) error {
	noun, quantity := side.words()
	if len(lines) == 0 {
		return fmt.Errorf("there are no %s", side)
	}
	named := newNameSet(len(lines), func(i int) string { return lines[i].Name })
	for i := range lines {
		line := &lines[i]
		if line.Name == "" {
			line.Name = side.defaultName(i)
		}
		if earlier, taken := named.add(line.Name, i); taken {
			return fmt.Errorf("%s %d and %d are both named %q", side, earlier+1, i+1, line.Name)
		}
		if line.Quantity.Sign() < 0 {
			return fmt.Errorf("%s %q: the %s is %v, but cannot be negative", noun, line.Name, quantity, line.Quantity)
		}
		if !line.Place.onGlobe() {
			return fmt.Errorf("%s %q: %s", noun, line.Name, line.Place.offGlobe())
		}
	}
	return nil
}

var errBadIndex = errors.New("a lane has a negative or oversized index")

func (p *Problem) checkRange(values *laneValues) error {
	if values.badIndex {
		return errBadIndex
	}
	rows, cols := values.extent()
	if rows > p.table.Rows {
		return fmt.Errorf("a lane leaves source number %d, but there are only %d sources", rows, p.table.Rows)
	}
	if cols > p.table.Cols {
		return fmt.Errorf("a lane reaches destination number %d, but there are only %d destinations", cols, p.table.Cols)
	}
	return nil
}

// Number is a Go number that [NewProblem] accepts.
type Number interface {
	int | int32 | int64 | float32 | float64
}

// NewProblem returns the problem of minimising the cost of a full table, with a
// row of costs for each source. A float stands for the decimal that it prints as,
// and a cost of +Inf closes its lane. For anything more, use a [Builder].
func NewProblem[N Number](supply, demand []N, costs [][]N) (*Problem, error) {
	sources, supplyErr := linesOf(Sources, supply)
	destinations, demandErr := linesOf(Destinations, demand)
	if err := cmp.Or(supplyErr, demandErr); err != nil {
		return nil, err
	}
	if len(costs) != len(supply) {
		return nil, fmt.Errorf("there are %d rows of costs for %d sources", len(costs), len(supply))
	}
	b := Builder{Sources: sources, Destinations: destinations}
	for i, row := range costs {
		if len(row) != len(demand) {
			return nil, fmt.Errorf("costs[%d] has %d costs for %d destinations", i, len(row), len(demand))
		}
		for j, number := range row {
			if math.IsInf(float64(number), 1) {
				continue
			}
			cost, err := decimalOf(number)
			if err != nil {
				return nil, fmt.Errorf("costs[%d][%d]: %w", i, j, err)
			}
			b.AddLane(i, j, cost)
		}
	}
	return b.Build()
}

func linesOf[N Number](side Side, quantities []N) ([]Line, error) {
	lines := make([]Line, len(quantities))
	for i, number := range quantities {
		quantity, err := decimalOf(number)
		if err != nil {
			_, noun := side.words()
			return nil, fmt.Errorf("%s[%d]: %w", noun, i, err)
		}
		lines[i].Quantity = quantity
	}
	return lines, nil
}

func decimalOf[N Number](number N) (decimal.Decimal, error) {
	if whole := int64(number); N(whole) == number && math.Abs(float64(number)) < 1<<24 {
		return decimal.FromInt(whole), nil
	}
	return decimal.Parse(fmt.Sprint(number))
}
