package export

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// smallTable is the most cells of a table whose form does not matter to the size of its file.
const smallTable = 400

// sparse reports whether a problem is better written as a list of lanes.
func sparse(p *solver.Problem) bool {
	sources, destinations := p.Size()
	return sources*destinations > smallTable && 3*p.OpenLanes() < sources*destinations
}

// laneValue is a lane's entry in a table.
type laneValue struct {
	number decimal.Decimal
	filled bool
	// uncertain, if set, stands for the number.
	uncertain *solver.Uncertain
}

func (v laneValue) cell() spreadsheet.Cell {
	if v.uncertain != nil {
		return spreadsheet.Text(v.uncertain.String())
	}
	return optional(v.number, v.filled)
}

// laneField picks one of a lane's numbers.
type laneField func(*solver.Lane) laneValue

func cost(lane *solver.Lane) laneValue { return laneValue{lane.Cost, true, lane.Uncertain} }
func capacity(lane *solver.Lane) laneValue {
	return laneValue{number: lane.Capacity, filled: lane.Limited}
}

func minimum(lane *solver.Lane) laneValue {
	return laneValue{number: lane.Minimum, filled: !lane.Minimum.IsZero()}
}

func fixedCost(lane *solver.Lane) laneValue {
	return laneValue{number: lane.FixedCost, filled: !lane.FixedCost.IsZero()}
}

func measured(name string) laneField {
	return func(lane *solver.Lane) (v laneValue) {
		v.number, v.filled = lane.Measures.Of(name)
		return v
	}
}

// in returns what finds the field of a problem's lanes. Lanes are large, so all pass through one variable.
func (f laneField) in(p *solver.Problem) func(source, destination int) laneValue {
	var lane solver.Lane
	return func(source, destination int) laneValue {
		var open bool
		if lane, open = p.Lane(source, destination); open {
			return f(&lane)
		}
		return laneValue{}
	}
}

// laneNumber is a column of a lane list, or a matrix.
type laneNumber struct {
	heading, title string
	field          laneField
}

// measureNumbers returns the further measures, headed so that no name can be taken for anything else.
func measureNumbers(p *solver.Problem) (numbers []laneNumber) {
	for _, name := range p.Traits().Measures {
		numbers = append(numbers, laneNumber{words.MeasurePrefix + name, words.MeasurePrefix + name, measured(name)})
	}
	return numbers
}

// matrix has only sites' names around it, and its title in its corner.
func (n laneNumber) matrix(p *solver.Problem, sheet string, rowNames, columnNames []string) spreadsheet.Table {
	sources, destinations := ends(p)
	valueAt := n.field.in(p)
	columns := []column[int]{{n.title + words.Corner, func(source int) spreadsheet.Cell { return spreadsheet.Heading(rowNames[source]) }}}
	for _, destination := range destinations {
		columns = append(columns, column[int]{columnNames[destination], func(source int) spreadsheet.Cell { return valueAt(source, destination).cell() }})
	}
	return listTable(sheet, slices.Values(sources), columns)
}

// measureMatrices returns a matrix for each further measure. A measure's name may not fit a sheet.
func measureMatrices(p *solver.Problem, rowNames, columnNames []string) (tables []spreadsheet.Table) {
	for i, number := range measureNumbers(p) {
		tables = append(tables, number.matrix(p, fmt.Sprint("Measure ", i+1), rowNames, columnNames))
	}
	return tables
}

// denseNetwork reports whether a network's lanes are so many, and so placed, that they are better
// written as a table of sources and destinations.
func denseNetwork(p *solver.Problem) bool {
	sources, destinations := p.Size()
	return p.Traits().Direct() && sources*destinations > smallTable && !sparse(p)
}

// ends returns the index that lanes give to each source and to each destination.
func ends(p *solver.Problem) (sources, destinations []int) {
	if !p.Traits().Sites {
		m, n := p.Size()
		all := make([]int, max(m, n))
		for i := range all {
			all[i] = i
		}
		return all[:m], all[:n]
	}
	for k, site := range p.Sites() {
		if site.Role() == solver.Source {
			sources = append(sources, k)
		} else if site.Role() == solver.Destination {
			destinations = append(destinations, k)
		}
	}
	return sources, destinations
}

// laneFields says which of a network's fields some lane has.
type laneFields struct{ name, minimum, fixedCost bool }

func usedBy(p *solver.Problem) (used laneFields) {
	for lane := range p.Lanes() {
		used.name = used.name || lane.Name != ""
		used.minimum = used.minimum || !lane.Minimum.IsZero()
		used.fixedCost = used.fixedCost || !lane.FixedCost.IsZero()
	}
	return used
}

func (f laneFields) hasExtras() bool { return f != laneFields{} }
