package results

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Changes is what differs between two plans. Lanes are matched by their names, so
// the plans may be of revisions whose lines were added, removed or reordered.
type Changes struct {
	Before decimal.Decimal `json:"objective_before"`
	After  decimal.Decimal `json:"objective_after"`
	Change decimal.Decimal `json:"change"`
	// Lanes has those whose quantity or cost differs, the largest effect first. Their
	// changes add up to Change.
	Lanes []LaneChange `json:"lanes"`
	// Unchanged counts the lanes that both plans use alike.
	Unchanged int `json:"unchanged_lanes"`

	sense solver.Sense
}

// LaneChange is one lane in both plans. A plan that does not use it has no unit cost.
type LaneChange struct {
	Source         string           `json:"source_name"`
	Destination    string           `json:"destination_name"`
	QuantityBefore decimal.Decimal  `json:"quantity_before"`
	QuantityAfter  decimal.Decimal  `json:"quantity_after"`
	UnitCostBefore *decimal.Decimal `json:"unit_cost_before"`
	UnitCostAfter  *decimal.Decimal `json:"unit_cost_after"`
	// Change is the lane's share of the change in the total.
	Change decimal.Decimal `json:"change"`
}

// ChangesBetween compares two results, which must both have a plan.
func ChangesBetween(before, after *solver.Result) Changes {
	var lanes []LaneChange
	position := map[[2]string]int{}
	laneOf := func(s solver.Shipment) *LaneChange {
		key := [2]string{s.SourceName, s.DestinationName}
		if _, seen := position[key]; !seen {
			position[key] = len(lanes)
			lanes = append(lanes, LaneChange{Source: s.SourceName, Destination: s.DestinationName})
		}
		return &lanes[position[key]]
	}
	for _, s := range before.Shipments {
		lane := laneOf(s)
		lane.QuantityBefore, lane.UnitCostBefore, lane.Change = s.Quantity, &s.UnitCost, s.Cost().Neg()
	}
	for _, s := range after.Shipments {
		lane := laneOf(s)
		lane.QuantityAfter, lane.UnitCostAfter, lane.Change = s.Quantity, &s.UnitCost, lane.Change.Add(s.Cost())
	}

	c := Changes{
		Before: *before.Objective, After: *after.Objective, Change: after.Objective.Sub(*before.Objective),
		Lanes: []LaneChange{}, sense: after.Sense,
	}
	for _, lane := range lanes {
		if lane.Change.IsZero() && lane.QuantityBefore.Equal(lane.QuantityAfter) {
			c.Unchanged++
		} else {
			c.Lanes = append(c.Lanes, lane)
		}
	}
	slices.SortStableFunc(c.Lanes, func(a, b LaneChange) int { return b.Change.Abs().Cmp(a.Change.Abs()) })
	return c
}

// Answer sums the changes up in a sentence.
func (c Changes) Answer() string {
	total := "The total " + TermsOf(c.sense).Noun
	if len(c.Lanes) == 0 {
		return fmt.Sprintf("The plans are the same. %s stays at %s.", total, numfmt.Number(c.After))
	}
	lanes := numfmt.Count(len(c.Lanes), "lane")
	if c.Change.IsZero() {
		return fmt.Sprintf("%s stays at %s, with changes on %s.", total, numfmt.Number(c.After), lanes)
	}
	direction, amount := "rises", numfmt.Number(c.Change.Abs())
	if c.Change.Sign() < 0 {
		direction = "falls"
	}
	if share, ok := compare.Gap(solver.Minimize, c.After, c.Before); ok {
		amount += " (" + numfmt.Percent(max(share, -share)) + ")"
	}
	return fmt.Sprintf("%s %s by %s, from %s to %s, with changes on %s.",
		total, direction, amount, numfmt.Number(c.Before), numfmt.Number(c.After), lanes)
}

// Table lists the changed lanes that match the query.
func (c Changes) Table(query string) datatable.Table {
	noun := TermsOf(c.sense).Noun
	lanes := Search(c.Lanes, query, func(lane LaneChange) (string, string) { return lane.Source, lane.Destination })
	var total decimal.Decimal
	for _, lane := range lanes {
		total = total.Add(lane.Change)
	}
	return datatable.Table{
		Name: "changes", Title: "What moved",
		Columns: columns([]string{"From", "To", "What"}, "Before", "After", "Moved", "Unit "+noun, "Change in "+noun),
		Len:     len(lanes),
		Row: func(k int) []datatable.Cell {
			lane := lanes[k]
			return []datatable.Cell{
				{Text: lane.Source}, {Text: lane.Destination}, {Text: lane.kind()},
				number(lane.QuantityBefore), number(lane.QuantityAfter), signed(lane.QuantityAfter.Sub(lane.QuantityBefore)),
				lane.unitCost(), signed(lane.Change),
			}
		},
		Footer: [][]datatable.Cell{{{Text: "Total"}, {}, {}, {}, {}, {}, {}, signed(total)}},
	}
}

func (l LaneChange) kind() string {
	switch moved := l.QuantityAfter.Cmp(l.QuantityBefore); {
	case l.UnitCostBefore == nil:
		return "Newly used"
	case l.UnitCostAfter == nil:
		return "No longer used"
	case moved > 0:
		return "More"
	case moved < 0:
		return "Less"
	default:
		return "Repriced"
	}
}

func (l LaneChange) unitCost() datatable.Cell {
	switch {
	case l.UnitCostAfter == nil:
		return number(*l.UnitCostBefore)
	case l.UnitCostBefore == nil || l.UnitCostBefore.Equal(*l.UnitCostAfter):
		return number(*l.UnitCostAfter)
	default:
		return datatable.Cell{Text: numfmt.Number(*l.UnitCostBefore) + " → " + numfmt.Number(*l.UnitCostAfter)}
	}
}

func signed(d decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Signed(d), Number: &d}
}
