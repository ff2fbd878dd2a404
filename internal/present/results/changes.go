package results

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Changes is what differs between two plans. Lanes are matched by their names, so
// the plans may be of revisions whose lines were added, removed or reordered.
type Changes struct {
	Before decimal.Decimal `json:"objective_before"`
	After  decimal.Decimal `json:"objective_after"`
	Change decimal.Decimal `json:"change"`
	// Served and Unmet are amounts of demand. A better total is no gain if ServesLess is set, or more is unmet.
	ServedBefore decimal.Decimal `json:"served_before"`
	ServedAfter  decimal.Decimal `json:"served_after"`
	UnmetBefore  decimal.Decimal `json:"unmet_before"`
	UnmetAfter   decimal.Decimal `json:"unmet_after"`
	ServesLess   bool            `json:"serves_less"`
	// Unserved names the destinations that get nothing afterwards, though they have a demand or got something before.
	Unserved []string `json:"unserved_destinations"`
	// Lanes has those whose quantity or cost differs, the largest effect first. Their
	// changes and those of Sites add up to Change.
	Lanes []LaneChange `json:"lanes"`
	// Sites has those of a network that open or close, or whose costs differ.
	Sites []SiteChange `json:"sites,omitempty"`
	// Unchanged counts the lanes that both plans use alike.
	Unchanged int `json:"unchanged_lanes"`
	// Measures has the totals of the further measures that both plans have, and of the cost if the others here are weighted.
	Measures []MeasureChange `json:"measures,omitempty"`
	// Repriced says that the plans' runs differ in criterion, and that all costs here are by the default one.
	Repriced bool `json:"repriced,omitempty"`

	sense solver.Sense
	// params are the later plan's, and give the criterion of both.
	params solver.Params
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
	was, is := ServiceOf(before), ServiceAfter(before, after)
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
	amount := func(s solver.Shipment) decimal.Decimal { return s.Cost().Add(InTotal(after.Sense, s.FixedCost)) }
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
		ServedBefore: was.Served, ServedAfter: is.Served, UnmetBefore: was.Unmet, UnmetAfter: is.Unmet,
		ServesLess: is.Served.Cmp(was.Served) < 0, Unserved: append([]string{}, is.Unserved...),
		Lanes: []LaneChange{}, Sites: siteChanges(after.Sense, before.Sites, after.Sites), sense: after.Sense, params: after.Params,
	}
	c.Measures = measureChanges(before, after)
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

// Style returns the style for a page that shows these changes alone.
func (c Changes) Style(units solver.Units) Style {
	amounts := []decimal.Decimal{c.Before, c.After}
	for _, lane := range c.Lanes {
		amounts = append(amounts, lane.Change, lane.FixedCostBefore, lane.FixedCostAfter)
	}
	for _, site := range c.Sites {
		amounts = append(amounts, site.Change)
	}
	return StyleFor(units, amounts...).Apart(c.Before, c.After).By(c.params)
}

func (c Changes) outcomes() (before, after Outcome) {
	return Outcome{c.Before, Service{Served: c.ServedBefore, Unmet: c.UnmetBefore}}, Outcome{c.After, Service{c.ServedAfter, c.UnmetAfter, c.Unserved}}
}

// where gives "on 3 lanes and at 1 site". It is empty if nothing changes.
func (c Changes) where() string {
	var places []string
	if len(c.Lanes) > 0 {
		places = append(places, "on "+numfmt.Count(len(c.Lanes), "lane"))
	}
	if len(c.Sites) > 0 {
		places = append(places, "at "+numfmt.Count(len(c.Sites), "site"))
	}
	return strings.Join(places, " and ")
}

// Answer sums the changes up in a few sentences.
func (c Changes) Answer(style Style) string {
	answer := c.totalAnswer(style) + c.measureMovements(style)
	if c.Repriced {
		answer += " The runs weigh or rank differently, so here both plans count by their " + TermsOf(c.sense).Noun + " alone, and the default ranking."
	}
	return answer
}

func (c Changes) totalAnswer(style Style) string {
	before, after := c.outcomes()
	totals, service := style.contrast(c.sense, before, after)
	switch where := c.where(); {
	case where == "":
		return "The plans are the same. " + totals + service + "."
	case service == "":
		return totals + ", with changes " + where + "."
	default:
		return totals + service + ". There are changes " + where + "."
	}
}

// Table lists the changed lanes that match the query.
func (c Changes) Table(style Style, query string) datatable.Table {
	lanes := searchLanes(c.Lanes, query, func(l LaneChange) laneNames { return laneNames{l.Source, l.Destination, l.LaneName} })
	prices := style.ForPrices(c.unitCosts()...)
	table := tableOf("What moved", "", lanes,
		textField("From", func(l LaneChange) string { return l.Source }),
		textField("To", func(l LaneChange) string { return l.Destination }),
		textField("Lane", func(l LaneChange) string { return l.LaneName }).ifAny(lanes),
		textField("What", LaneChange.kind),
		numericField(style.Heading("Before"), func(l LaneChange) datatable.Cell { return number(l.QuantityBefore) }),
		numericField(style.Heading("After"), func(l LaneChange) datatable.Cell { return number(l.QuantityAfter) }),
		numericField(style.Heading("Moved"), func(l LaneChange) datatable.Cell { return signed(l.QuantityAfter.Sub(l.QuantityBefore)) }),
		numericField("Unit "+style.Terms(c.sense).Noun, func(l LaneChange) datatable.Cell { return l.unitCost(prices) }),
		numericField("Fixed cost paid", func(l LaneChange) datatable.Cell { return l.fixedCost(style) }).ifAny(lanes),
		changeField(style, c.sense, lanes, func(l LaneChange) decimal.Decimal { return l.Change }))
	before, after := c.outcomes()
	if setback := style.Setback(before.Service, after.Service); setback != "" {
		table.Note = "The later plan " + setback + ", so these changes are not like for like."
	}
	table.Name = "changes"
	return table
}

func (c Changes) unitCosts() (costs []decimal.Decimal) {
	for _, lane := range c.Lanes {
		costs = appendKnown(costs, lane.UnitCostBefore, lane.UnitCostAfter)
	}
	return costs
}

// changeField is the column of the rows' shares in the change in the total.
func changeField[R any](style Style, sense solver.Sense, rows []R, change func(R) decimal.Decimal) field[R] {
	var total decimal.Decimal
	for _, row := range rows {
		total = total.Add(change(row))
	}
	f := numericField("Change in "+style.Terms(sense).Noun, func(row R) datatable.Cell { return style.ChangeCell(change(row)) })
	f.footer, f.Pinned = style.ChangeCell(total), true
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

func (l LaneChange) fixedCost(style Style) datatable.Cell {
	if l.FixedCostBefore.IsZero() && l.FixedCostAfter.IsZero() {
		return datatable.Cell{Text: datatable.NoValue}
	}
	return beforeAndAfter(style, l.FixedCostBefore, l.FixedCostAfter)
}

func (l LaneChange) unitCost(prices Style) datatable.Cell {
	return beforeAndAfter(prices, *cmp.Or(l.UnitCostBefore, l.UnitCostAfter), *cmp.Or(l.UnitCostAfter, l.UnitCostBefore))
}

// beforeAndAfter is one amount if the two are equal.
func beforeAndAfter(style Style, before, after decimal.Decimal) datatable.Cell {
	if before.Equal(after) {
		return style.AmountCell(after)
	}
	style = style.Apart(before, after)
	return datatable.Cell{Text: style.Amount(before) + " → " + style.Amount(after)}
}

func signed(d decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Signed(d), Number: &d, Format: datatable.QuantityFormat(d.Places()).Signed()}
}
