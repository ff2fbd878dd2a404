package worksheet

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// CostParts has the other columns of a lane list that make up the cost of a unit.
type CostParts struct {
	// Distance, unless it is nil, multiplies the cost, which is then one for each km or mile.
	Distance *int
	// Added has those that the user has called costs for a unit. No heading shows whether the cost
	// has them in it already.
	Added []int
	Notes []string
}

// CostPartsOf finds the parts by their headings, for the costs in one of a header's columns.
func (s *Sheet) CostPartsOf(header int, cols []int, costs int) (parts CostParts) {
	heading := func(col int) string { return s.Text(s.At(header, col)) }
	own, said := heading(costs), words.Of(heading(costs))
	if !said.Is(words.Cost) || said.Is(words.Profit) {
		return parts
	}
	var distances []int
	for _, col := range cols {
		switch text := heading(col); {
		case col == costs || strings.HasPrefix(text, words.MeasurePrefix):
		case s.written[Position{header, col}] && words.TermOf(text) == words.TermUnitCost:
			parts.Added = append(parts.Added, col)
			parts.Notes = append(parts.Notes, fmt.Sprintf("The column %s was added to each lane's cost.", number.Quote(text)))
		case words.IsRateFor(own, text):
			distances = append(distances, col)
		}
	}
	if len(distances) == 1 {
		parts.Distance = &distances[0]
		parts.Notes = append(parts.Notes, fmt.Sprintf("Each cost is %s times %s.", number.Quote(own), number.Quote(heading(distances[0]))))
	}
	return parts
}

// Columns returns all that the parts are in.
func (p CostParts) Columns() []int {
	if p.Distance == nil {
		return p.Added
	}
	return append([]int{*p.Distance}, p.Added...)
}

// WithParts returns the whole cost of the lane in a row. An empty part adds nothing.
func (n *Numbers) WithParts(cost intake.Cost, parts CostParts, sheet *Sheet, row int) (intake.Cost, error) {
	if parts.Distance != nil {
		distance, err := n.Read(sheet, Position{row, *parts.Distance})
		if err != nil {
			return cost, err
		}
		cost = cost.Times(distance)
	}
	for _, col := range parts.Added {
		if cell := sheet.At(row, col); cell == 0 || sheet.Text(cell) == "-" {
			continue
		}
		part, err := n.Read(sheet, Position{row, col})
		if err != nil {
			return cost, err
		}
		cost = cost.Plus(part)
	}
	return cost, nil
}
