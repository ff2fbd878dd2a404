package solver

import (
	"iter"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Problem is a transportation problem: a plain table of sources and destinations, or a
// network of sites. It is immutable, so any number of solves may share it.
// Make one with [NewProblem] or a [Builder].
type Problem struct {
	header
	table table.Table
	// network is nil for a plain table.
	network  *network
	measures laneMeasures
}

// header is all of a problem but its lanes.
type header struct {
	Name         string   `json:"name"`
	Sense        Sense    `json:"sense"`
	Sources      []Line   `json:"sources"`
	Destinations []Line   `json:"destinations"`
	Notes        []string `json:"notes,omitempty"`
	Units        Units    `json:"units,omitzero"`
	Rate         *Rate    `json:"rate,omitempty"`
	// How far building may have moved any one cost or quantity.
	CostError     decimal.Decimal `json:"cost_error,omitzero"`
	QuantityError decimal.Decimal `json:"quantity_error,omitzero"`
}

// Sense says whether a problem's total is to be minimised or maximised.
type Sense string

// The senses.
const (
	Minimize Sense = "min" // the lanes carry costs
	Maximize Sense = "max" // the lanes carry profits
)

// Line is a source with its supply, or a destination with its demand.
type Line struct {
	// Name may be left empty in a [Builder]: it becomes S1, S2, … or D1, D2, ….
	Name     string          `json:"name"`
	Quantity decimal.Decimal `json:"quantity"`
	// Place is optional. It serves maps and has no effect on a solve.
	Place *Place `json:"place,omitempty"`
}

// Place is a point on the globe, in degrees.
type Place struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// Lane is an open way from a source to a destination, or from one site to another.
type Lane struct {
	// Source and Destination are indices from 0: in a network, positions among its sites.
	Source, Destination int
	// Cost is per unit shipped; it is a profit when maximising.
	Cost decimal.Decimal
	// Capacity holds only if Limited is set.
	Capacity decimal.Decimal
	Limited  bool

	// Name tells parallel lanes apart, and may be empty.
	Name string
	// Minimum is the least that it carries. FixedCost is paid once if it carries anything.
	Minimum, FixedCost decimal.Decimal
	// Uncertain is nil if the cost is exact. Otherwise Cost is its default rank, and [Builder.Add] ignores that.
	Uncertain *Uncertain
	// Measures has a number for each of the problem's [Traits.Measures].
	Measures Measures
}

// Name returns the problem's name, which may be empty.
func (p *Problem) Name() string { return p.header.Name }

// Named returns the same problem under another name. The two share their memory.
func (p *Problem) Named(name string) *Problem {
	renamed := *p
	renamed.header.Name = name
	return &renamed
}

// Sense returns whether the problem minimises or maximises.
func (p *Problem) Sense() Sense { return p.header.Sense }

// Size returns the numbers of sources and destinations. [Traits] counts the hubs.
func (p *Problem) Size() (sources, destinations int) {
	return len(p.header.Sources), len(p.header.Destinations)
}

// Sources returns a copy of the sources.
func (p *Problem) Sources() []Line { return slices.Clone(p.header.Sources) }

// Destinations returns a copy of the destinations.
func (p *Problem) Destinations() []Line { return slices.Clone(p.header.Destinations) }

// Totals returns the total supply and the total demand.
func (p *Problem) Totals() (supply, demand decimal.Decimal) {
	return total(p.header.Sources), total(p.header.Destinations)
}

// OpenLanes returns the number of lanes that are not closed.
func (p *Problem) OpenLanes() int { return p.table.Open }

// HasCapacities reports whether any lane has a capacity.
func (p *Problem) HasCapacities() bool { return p.table.Capacity != nil }

// Notes returns sentences on how the input was understood, such as big-M costs
// that closed their lanes, and digits that were rounded away.
func (p *Problem) Notes() []string { return slices.Clone(p.header.Notes) }

// MemoryBytes estimates the memory that the problem occupies. With sites or measures, it counts any
// copy that a method will make of it.
func (p *Problem) MemoryBytes() int64 {
	const perLine = 96
	t := &p.table
	bytes := 4*(len(t.Narrow)+len(t.Col)) + 8*(len(t.Wide)+len(t.Capacity)) + perLine*(t.Rows+t.Cols)
	// A negative scale stands for the zeros at the end of each quantity.
	bytes += max(-t.QuantityScale, 0) / 2 * (t.Rows + t.Cols)
	for _, lines := range [][]Line{p.header.Sources, p.header.Destinations} {
		for _, line := range lines {
			bytes += len(line.Name)
		}
	}
	for _, note := range p.header.Notes {
		bytes += len(note)
	}
	if p.network != nil {
		bytes += p.network.memoryBytes() + p.workingBytes()
	}
	if arrays := p.measures.count(); arrays > 0 {
		// One more holds their weighted sum.
		bytes += 8 * (arrays + 1) * t.Cells()
	}
	return int64(bytes)
}

// Lane returns the lane from a source to a destination, unless it is closed or
// out of range. Of parallel lanes, it returns the first.
func (p *Problem) Lane(source, destination int) (lane Lane, open bool) {
	if !p.hasEnds(source, destination) {
		return Lane{}, false
	}
	row, first, end := source, destination, destination+1
	if n := p.network; n != nil {
		if row, open = n.row(source); !open {
			return Lane{}, false
		}
		first, end = n.columns(destination)
	}
	for col := first; col < end; col++ {
		if at, open := p.table.Find(row, col); open {
			p.fillLane(&lane, row, at)
			return lane, true
		}
	}
	return Lane{}, false
}

// findLane returns the place in the table of the open lane with these ends and this name.
func (p *Problem) findLane(source, destination int, name string) (c cell, at int, open bool) {
	c, open = cell{source, destination}, name == ""
	if p.network != nil {
		c, open = p.network.namedCell(source, destination, name)
	}
	if !open || !p.hasEnds(source, destination) {
		return cell{}, 0, false
	}
	at, open = p.openLane(c)
	return c, at, open
}

func (p *Problem) openLane(c cell) (at int, open bool) {
	if !c.placed() {
		return 0, false
	}
	return p.table.Find(c.row, c.col)
}

// endCounts returns how many indices a lane's source and its destination may have.
func (p *Problem) endCounts() (sources, destinations int) {
	if p.network != nil {
		return len(p.network.Sites), len(p.network.Sites)
	}
	return p.Size()
}

func (p *Problem) hasEnds(source, destination int) bool {
	sources, destinations := p.endCounts()
	return source >= 0 && source < sources && destination >= 0 && destination < destinations
}

func (p *Problem) endNames(source, destination int) (from, to string) {
	if n := p.network; n != nil {
		return n.Sites[source].Name, n.Sites[destination].Name
	}
	return p.header.Sources[source].Name, p.header.Destinations[destination].Name
}

// endsOf returns the ends and the name of a cell's lane.
func (p *Problem) endsOf(c cell) Lane {
	if n := p.network; n != nil {
		return Lane{Source: int(n.From[c.row]), Destination: int(n.To[c.col]), Name: n.laneName(c.col)}
	}
	return Lane{Source: c.row, Destination: c.col}
}

// Lanes yields the open lanes, in order of source, destination and name.
func (p *Problem) Lanes() iter.Seq[Lane] {
	return func(yield func(Lane) bool) {
		// Copying a Lane that has just been written stalls the processor, so some are filled before any is yielded.
		var lanes [16]Lane
		for row := range p.table.Rows {
			for at, end := p.table.RowLanes(row); at < end; at += len(lanes) {
				for k := range p.fillLanes(lanes[:min(len(lanes), end-at)], row, at) {
					if !yield(lanes[k]) {
						return
					}
				}
			}
		}
	}
}

// fillLanes fills in the open ones among a row's lanes from first on, and counts them. The given
// lanes are zero, or have been filled by it before.
func (p *Problem) fillLanes(lanes []Lane, row, first int) (count int) {
	t := &p.table
	hasMore := t.Capacity != nil || p.network != nil || p.measures.count() > 0
	for at := first; at < first+len(lanes); at++ {
		cost, open := t.Cost(at)
		if !open {
			continue
		}
		if lane := &lanes[count]; hasMore {
			*lane = Lane{}
			p.fillLane(lane, row, at)
		} else {
			lane.Source, lane.Destination, lane.Cost = row, t.ColOf(row, at), p.cost(cost)
		}
		count++
	}
	return count
}

func (p *Problem) laneAt(row, at int) (lane Lane) {
	p.fillLane(&lane, row, at)
	return lane
}

// fillLane fills in a lane that is zero.
func (p *Problem) fillLane(lane *Lane, row, at int) {
	cost, _ := p.table.Cost(at)
	col := p.table.ColOf(row, at)
	lane.Source, lane.Destination, lane.Cost = row, col, p.cost(cost)
	if limit := p.table.Limit(at); limit != table.Unlimited {
		lane.Capacity, lane.Limited = p.quantity(limit), true
	}
	if n := p.network; n != nil {
		lane.Source, lane.Destination, lane.Name = int(n.From[row]), int(n.To[col]), n.laneName(col)
		if n.minimums != nil {
			lane.Minimum = p.quantity(n.minimums[at])
		}
		if n.fixedCosts != nil {
			lane.FixedCost = decimal.New(n.fixedCosts[at], n.FixedScale)
		}
	}
	if p.measures.count() > 0 {
		p.measures.addTo(lane, at)
	}
}

// cost turns a stored cost or dual into the user's units and sense.
func (p *Problem) cost(stored int64) decimal.Decimal {
	if p.header.Sense == Maximize {
		stored = -stored
	}
	return decimal.New(stored, p.table.CostScale)
}

// oriented returns a cost as it counts in the total: negated when maximising.
func (p *Problem) oriented(cost decimal.Decimal) decimal.Decimal {
	if p.header.Sense == Maximize {
		return cost.Neg()
	}
	return cost
}

// quantity turns a stored quantity into the user's units.
func (p *Problem) quantity(stored int64) decimal.Decimal {
	return decimal.New(stored, p.table.QuantityScale)
}

func total(lines []Line) decimal.Decimal {
	var sum decimal.Decimal
	for _, line := range lines {
		sum = sum.Add(line.Quantity)
	}
	return sum
}

// Side is one side of a problem.
type Side string

// The sides.
const (
	Sources      Side = "sources"
	Destinations Side = "destinations"
)

// words returns what one line of the side, and its quantity, are called.
func (s Side) words() (line, quantity string) {
	if s == Sources {
		return "source", "supply"
	}
	return "destination", "demand"
}

func (s Side) defaultName(index int) string {
	if s == Sources {
		return "S" + strconv.Itoa(index+1)
	}
	return "D" + strconv.Itoa(index+1)
}
