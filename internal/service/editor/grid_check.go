package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Check returns the grid in its standard form, or every mistake in it. In that
// form each line has a key and a name, equal numbers are equal text, and lines
// that were added but left blank are gone.
func (g Grid) Check() (Grid, []Remark) {
	c := checker{Grid: g.Clone()}
	c.blankRows, c.blankCols = c.blankLines()
	if !slices.Contains(c.blankRows, false) || !slices.Contains(c.blankCols, false) {
		return g, []Remark{{Field: Field{Kind: Cost}, Message: "The table is empty. Type a cost for each lane, a supply for each source and a demand for each destination."}}
	}
	// Every other message repeats names, for each cell.
	if c.checkNames(); len(c.mistakes) > 0 {
		return g, c.mistakes
	}
	c.checkLines(c.Sources, c.blankRows, "S", func(row int) (Field, Field) {
		return Field{Kind: SourceName, Row: row}, Field{Kind: Supply, Row: row}
	})
	c.checkLines(c.Destinations, c.blankCols, "D", func(col int) (Field, Field) {
		return Field{Kind: DestinationName, Col: col}, Field{Kind: Demand, Col: col}
	})
	c.priceNewLines()
	for row := range c.Cells {
		for col := range c.Cells[row] {
			c.checkCell(row, col)
		}
	}
	if len(c.mistakes) > 0 {
		return g, c.mistakes
	}
	c.dropBlankLines()
	assignKeys(c.Sources, (*Line).identity)
	assignKeys(c.Destinations, (*Line).identity)
	if c.Measures != nil {
		c.measured().zeroUnused()
	}
	return c.Grid, nil
}

type checker struct {
	Grid
	blankRows, blankCols []bool
	mistakeList
}

func (g Grid) blankLines() (rows, cols []bool) {
	blank := func(lines []Line) (flags []bool) {
		for _, line := range lines {
			flags = append(flags, strings.TrimSpace(line.Name+line.Quantity+line.Place) == "")
		}
		return flags
	}
	rows, cols = blank(g.Sources), blank(g.Destinations)
	for row := range g.Cells {
		for col, cell := range g.Cells[row] {
			if strings.TrimSpace(cell.Cost) != "" {
				rows[row], cols[col] = false, false
			}
		}
	}
	return rows, cols
}

func (c *checker) dropBlankLines() {
	for row, blank := range slices.Backward(c.blankRows) {
		if blank {
			c.RemoveSource(row)
		}
	}
	for col, blank := range slices.Backward(c.blankCols) {
		if blank {
			c.RemoveDestination(col)
		}
	}
}

func (c *checker) checkNames() {
	check := func(field Field, number int, line Line) {
		if err := format.CheckName(tidyName(line.Name)); err != nil {
			c.fail(field, "In %s %d, %v.", field.Kind, number, err)
		}
	}
	for row, line := range c.Sources {
		check(Field{Kind: SourceName, Row: row}, row+1, line)
	}
	for col, line := range c.Destinations {
		check(Field{Kind: DestinationName, Col: col}, col+1, line)
	}
}

func (c *checker) checkLines(lines []Line, blank []bool, prefix string, fields func(int) (name, quantity Field)) {
	names, keys := map[string]bool{}, map[string]bool{}
	for i := range lines {
		line := &lines[i]
		if blank[i] {
			line.Name = "" // not a run of spaces, which each of its cells would repeat
			continue
		}
		nameField, quantityField := fields(i)
		line.Name = cmp.Or(tidyName(line.Name), freeName(lines, prefix, i+1))
		if names[line.Name] {
			c.fail(nameField, "Two %ss are named “%s”.", nameField.Kind, line.Name)
		}
		if line.Key = tidyName(line.Key); keys[line.Key] || format.CheckName(line.Key) != nil {
			line.Key = ""
		}
		names[line.Name], keys[line.Key] = true, true

		what := fmt.Sprintf("The %s of %s", quantityField.Kind, line.Name)
		var given bool
		if line.Quantity, given = c.number(quantityField, what, line.Quantity); !given {
			c.fail(quantityField, "%s is missing.", what)
		}
		var err error
		if line.Place, err = standardPlace(line.Place); err != nil {
			c.fail(nameField.Place(), "The coordinates of %s: %v.", line.Name, err)
		}
	}
}

// freeName returns the first of S3, S4, … that no line has.
func freeName(lines []Line, prefix string, number int) string {
	for ; ; number++ {
		name := prefix + strconv.Itoa(number)
		if !slices.ContainsFunc(lines, func(line Line) bool { return line.Name == name }) {
			return name
		}
	}
}

func (c *checker) checkCell(row, col int) {
	cell, lane := &c.Cells[row][col], c.laneName(row, col)
	cost, err := standardCost(cell.Cost)
	if err != nil {
		c.fail(Field{Cost, row, col}, "The %s %s: %v.", costWord(c.Sense), lane, err)
	}
	if cost == "" && err == nil {
		*cell = Cell{}
		return
	}
	cell.Cost = cost
	cell.Capacity, _ = c.number(Field{Capacity, row, col}, "The capacity "+lane, cell.Capacity)
	for _, name := range c.Measures {
		standard, err := holdsMeasure.standard(cell.Measures.Of(name))
		if cell.Measures = cell.Measures.With(name, standard); err != nil {
			c.fail(Field{MeasureKind(name), row, col}, "The %s %s: %v.", name, lane, err)
		}
	}
}

// number returns a field's quantity in its standard form, unless the field is empty
// or has a mark that stands for no number.
func (c *checker) number(field Field, what, text string) (standard string, given bool) {
	value, filled, err := format.ParseCell(text, "")
	switch {
	case err != nil:
		c.fail(field, "%s: %v.", what, err)
	case !filled:
		return "", false
	case value.Sign() < 0:
		c.fail(field, "%s is %v, but cannot be negative.", what, value)
	}
	return value.String(), true
}

func (g Grid) laneName(row, col int) string {
	return fmt.Sprintf("from %s to %s", g.Sources[row].Name, g.Destinations[col].Name)
}

func costWord(sense solver.Sense) string {
	if sense == solver.Maximize {
		return "profit"
	}
	return "cost"
}

// Problem builds the problem of a grid in standard form.
func (g Grid) Problem() (*solver.Problem, error) {
	var numbers numberReader
	lines := func(typed []Line) (built []solver.Line) {
		for _, line := range typed {
			built = append(built, solver.Line{Name: line.Name, Quantity: numbers.orZero(line.Quantity), Place: placeIn(line.Place)})
		}
		return built
	}
	b := solver.Builder{Sense: g.Sense, Rate: g.Rate, Sources: lines(g.Sources), Destinations: lines(g.Destinations)}
	for row := range g.Cells {
		for col, cell := range g.Cells[row] {
			if cell.Cost != "" {
				b.Add(numbers.lane(row, col, cell.lane(), g.Measures))
			}
		}
	}
	if numbers.err != nil {
		return nil, numbers.err
	}
	return b.Build()
}
