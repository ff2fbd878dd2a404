package results

import (
	"fmt"
	"slices"
	"strings"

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
	// changes and those of Sites add up to Change.
	Lanes []LaneChange `json:"lanes"`
	// Sites has those of a network that open or close, or whose costs differ.
	Sites []SiteChange `json:"sites,omitempty"`
	// Unchanged counts the lanes that both plans use alike.
	Unchanged int `json:"unchanged_lanes"`

	sense solver.Sense
}

// LaneChange is one lane in both plans. A plan that does not use it has no unit cost.
type LaneChange struct {
	Source         string           `json:"source_name"`
	Destination    string           `json:"destination_name"`
	LaneName       string           `json:"lane_name,omitempty"`
	QuantityBefore decimal.Decimal  `json:"quantity_before"`
	QuantityAfter  decimal.Decimal  `json:"quantity_after"`
	UnitCostBefore *decimal.Decimal `json:"unit_cost_before"`
	UnitCostAfter  *decimal.Decimal `json:"unit_cost_after"`
	// The fixed costs are those paid.
	FixedCostBefore decimal.Decimal `json:"fixed_cost_before,omitzero"`
	FixedCostAfter  decimal.Decimal `json:"fixed_cost_after,omitzero"`
	// Change is the lane's share of the change in the total.
	Change decimal.Decimal `json:"change"`
}

// ChangesBetween compares two results, which must both have a plan.
func ChangesBetween(before, after *solver.Result) Changes {
	before, after = likeNetwork(before, after), likeNetwork(after, before)
	var lanes []LaneChange
	position := map[laneNames]int{}
	laneOf := func(s solver.Shipment) *LaneChange {
		key := laneNames{s.SourceName, s.DestinationName, s.LaneName}
		if _, seen := position[key]; !seen {
			position[key] = len(lanes)
			lanes = append(lanes, LaneChange{Source: s.SourceName, Destination: s.DestinationName, LaneName: s.LaneName})
		}
		return &lanes[position[key]]
	}
	amount := func(s solver.Shipment) decimal.Decimal { return s.Cost().Add(inTotal(after.Sense, s.FixedCost)) }
	for _, s := range before.Shipments {
		lane := laneOf(s)
		lane.QuantityBefore, lane.UnitCostBefore, lane.FixedCostBefore = s.Quantity, &s.UnitCost, s.FixedCost
		lane.Change = amount(s).Neg()
	}
	for _, s := range after.Shipments {
		lane := laneOf(s)
		lane.QuantityAfter, lane.UnitCostAfter, lane.FixedCostAfter = s.Quantity, &s.UnitCost, s.FixedCost
		lane.Change = lane.Change.Add(amount(s))
	}

	c := Changes{
		Before: *before.Objective, After: *after.Objective, Change: after.Objective.Sub(*before.Objective),
		Lanes: []LaneChange{}, Sites: siteChanges(after.Sense, before.Sites, after.Sites), sense: after.Sense,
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
	if len(c.Lanes)+len(c.Sites) == 0 {
		return fmt.Sprintf("The plans are the same. %s stays at %s.", total, numfmt.Number(c.After))
	}
	var places []string
	if len(c.Lanes) > 0 {
		places = append(places, "on "+numfmt.Count(len(c.Lanes), "lane"))
	}
	if len(c.Sites) > 0 {
		places = append(places, "at "+numfmt.Count(len(c.Sites), "site"))
	}
	where := strings.Join(places, " and ")
	if c.Change.IsZero() {
		return fmt.Sprintf("%s stays at %s, with changes %s.", total, numfmt.Number(c.After), where)
	}
	direction, amount := "rises", numfmt.Number(c.Change.Abs())
	if c.Change.Sign() < 0 {
		direction = "falls"
	}
	if share, ok := compare.Gap(solver.Minimize, c.After, c.Before); ok {
		amount += " (" + numfmt.Percent(max(share, -share)) + ")"
	}
	return fmt.Sprintf("%s %s by %s, from %s to %s, with changes %s.",
		total, direction, amount, numfmt.Number(c.Before), numfmt.Number(c.After), where)
}

// Table lists the changed lanes that match the query.
func (c Changes) Table(query string) datatable.Table {
	lanes := searchLanes(c.Lanes, query, func(l LaneChange) laneNames { return laneNames{l.Source, l.Destination, l.LaneName} })
	table := tableOf("What moved", "", lanes,
		textField("From", func(l LaneChange) string { return l.Source }),
		textField("To", func(l LaneChange) string { return l.Destination }),
		textField("Lane", func(l LaneChange) string { return l.LaneName }).ifAny(lanes),
		textField("What", LaneChange.kind),
		numericField("Before", func(l LaneChange) datatable.Cell { return number(l.QuantityBefore) }),
		numericField("After", func(l LaneChange) datatable.Cell { return number(l.QuantityAfter) }),
		numericField("Moved", func(l LaneChange) datatable.Cell { return signed(l.QuantityAfter.Sub(l.QuantityBefore)) }),
		numericField("Unit "+TermsOf(c.sense).Noun, LaneChange.unitCost),
		numericField("Fixed cost paid", LaneChange.fixedCost).ifAny(lanes),
		changeField(c.sense, lanes, func(l LaneChange) decimal.Decimal { return l.Change }))
	table.Name = "changes"
	return table
}

// changeField is the column of the rows' shares in the change in the total.
func changeField[R any](sense solver.Sense, rows []R, change func(R) decimal.Decimal) field[R] {
	var total decimal.Decimal
	for _, row := range rows {
		total = total.Add(change(row))
	}
	f := numericField("Change in "+TermsOf(sense).Noun, func(row R) datatable.Cell { return signed(change(row)) })
	f.footer = signed(total)
	return f
}

func (l LaneChange) kind() string {
	switch {
	case l.UnitCostBefore == nil:
		return "Newly used"
	case l.UnitCostAfter == nil:
		return "No longer used"
	default:
		return movement(l.QuantityBefore, l.QuantityAfter)
	}
}

// movement says why a lane or a site that is in both plans has changed.
func movement(before, after decimal.Decimal) string {
	switch moved := after.Cmp(before); {
	case moved > 0:
		return "More"
	case moved < 0:
		return "Less"
	default:
		return "Repriced"
	}
}

func (l LaneChange) fixedCost() datatable.Cell {
	if l.FixedCostBefore.Equal(l.FixedCostAfter) {
		return numberOr(unlessZero(l.FixedCostAfter), datatable.NoValue)
	}
	return beforeAndAfter(l.FixedCostBefore, l.FixedCostAfter)
}

func beforeAndAfter(before, after decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Number(before) + " → " + numfmt.Number(after)}
}

func (l LaneChange) unitCost() datatable.Cell {
	switch {
	case l.UnitCostAfter == nil:
		return number(*l.UnitCostBefore)
	case l.UnitCostBefore == nil || l.UnitCostBefore.Equal(*l.UnitCostAfter):
		return number(*l.UnitCostAfter)
	default:
		return beforeAndAfter(*l.UnitCostBefore, *l.UnitCostAfter)
	}
}

func signed(d decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Signed(d), Number: &d}
}
