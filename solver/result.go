package solver

import (
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Result is the outcome of a solve. It names its lines, so that it can be shown
// without its problem. Indices start at 0.
type Result struct {
	Status Status `json:"status"`
	// Objective is the plan's total cost or profit, and nil if there is no plan.
	Objective *decimal.Decimal `json:"objective"`
	Sense     Sense            `json:"sense"`
	// Breakdown has the parts of Objective.
	Breakdown *Breakdown `json:"breakdown,omitempty"`
	// Totals has the plan's total of each measure, by name. That of [CostMeasure] is Objective, unless the
	// parameter "weights" makes Objective and all other costs here a weighted sum.
	Totals map[string]decimal.Decimal `json:"totals,omitempty"`
	// UncertainTotal is the total cost at the four corners, if the problem is [Traits.Uncertain]. The
	// cost in Totals is its rank.
	UncertainTotal *Uncertain `json:"uncertain_total,omitempty"`
	// Bound is set by a search, on a problem that is [Traits.Discrete]: no plan is better than this.
	Bound *decimal.Decimal `json:"bound,omitempty"`
	// Milestones show how that search's best total and its bound closed in.
	Milestones []Milestone `json:"milestones,omitempty"`

	Method string `json:"method"`
	// Params has every parameter of the method, defaults too.
	Params        Params `json:"params"`
	SolverVersion string `json:"solver_version"`
	// SolveSeconds covers the method alone: no reading, verifying or writing.
	SolveSeconds float64 `json:"solve_seconds"`
	// Pivots is set by the simplex methods.
	Pivots *int64 `json:"pivots,omitempty"`
	// TimedOut says that the time limit stopped the method with this plan in hand.
	TimedOut bool `json:"timed_out,omitempty"`

	// Shipments lists the used lanes, in order of source, destination and name.
	Shipments    []Shipment `json:"shipments"`
	UnusedSupply []Leftover `json:"unused_supply,omitempty"`
	UnmetDemand  []Leftover `json:"unmet_demand,omitempty"`
	// Sites says what the plan does at each site of a network, by position.
	Sites []SiteUse `json:"sites,omitempty"`
	// OpenSites names the open ones among the sites that have a fixed cost. It is nil unless
	// the problem is [Traits.Discrete].
	OpenSites []string `json:"open_sites,omitzero"`

	// Duals is set if the status is Optimal and no search proves that. Bottleneck is set
	// if it is Infeasible.
	Duals      *Duals      `json:"duals,omitempty"`
	Bottleneck *Bottleneck `json:"bottleneck,omitempty"`

	// RoundingBound is how far the total can be from that of the unrounded
	// numbers. It is 0 unless the problem had more digits than fit.
	RoundingBound decimal.Decimal `json:"rounding_bound,omitzero"`
	// Notes has the problem's notes and the solve's own, as sentences.
	Notes []string `json:"notes,omitempty"`

	// Corners is set by [Frontier].
	Corners []FrontierCorner `json:"corners,omitempty"`
	// Steps is set if [Options] asked for a trace.
	Steps []trace.Step `json:"steps,omitempty"`
}

// Status is what a solve established.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // the best plan, proved by its duals or its bound
	Feasible   Status = "feasible"   // a valid plan, with no proof that it is the best
	Infeasible Status = "infeasible" // no plan exists, proved by a bottleneck
)

// Breakdown has the parts of a plan's total. When minimising, the total is their sum. When
// maximising, it is Lanes less the other three.
type Breakdown struct {
	// Lanes is the cost, or the profit, of the shipments.
	Lanes decimal.Decimal `json:"lanes"`
	// Sites is the sum of the unit costs, Shortage of the shortage costs, and Fixed of the
	// fixed costs of sites and lanes.
	Sites    decimal.Decimal `json:"sites"`
	Shortage decimal.Decimal `json:"shortage"`
	Fixed    decimal.Decimal `json:"fixed"`
}

// Gap returns by how much a better plan could improve on this one at most, as a fraction of its total,
// to six places. It is known only if the result has a Bound, and a total other than 0 or no gap.
func (r *Result) Gap() (gap decimal.Decimal, known bool) {
	return Milestone{Best: r.Objective, Bound: r.Bound}.Gap()
}

// Demand returns how much of the problem's demand the plan serves, and how much it leaves unmet.
// Both are 0 if there is no plan.
func (r *Result) Demand() (served, unmet decimal.Decimal) {
	for _, left := range r.UnmetDemand {
		unmet = unmet.Add(left.Quantity)
	}
	for _, use := range r.Sites {
		if use.Role == Destination {
			served = served.Add(use.Volume)
		}
	}
	if r.Sites == nil {
		for _, s := range r.Shipments {
			served = served.Add(s.Quantity)
		}
	}
	return served, unmet
}

// SiteUse is what a plan does at a site.
type SiteUse struct {
	Name string `json:"name"`
	Role Role   `json:"role"`
	// Arrives and Leaves add up its lanes, and Volume is what [Site] makes of them.
	Arrives decimal.Decimal `json:"arrives"`
	Leaves  decimal.Decimal `json:"leaves"`
	Volume  decimal.Decimal `json:"volume"`
	// Limit is [Site.Limit], and FixedCost the site's, whether it is paid or not.
	Limit     *decimal.Decimal `json:"limit,omitempty"`
	FixedCost *decimal.Decimal `json:"fixed_cost,omitempty"`
	// Cost is what the plan pays here: unit costs, shortage costs and the fixed cost.
	Cost decimal.Decimal `json:"cost"`
}

// Open reports whether anything arrives or leaves.
func (u SiteUse) Open() bool { return !u.Arrives.IsZero() || !u.Leaves.IsZero() }

// Shipment is a quantity sent on one lane. Its indices are those of its [Lane].
type Shipment struct {
	Source          int             `json:"source"`
	Destination     int             `json:"destination"`
	Quantity        decimal.Decimal `json:"quantity"`
	SourceName      string          `json:"source_name"`
	DestinationName string          `json:"destination_name"`
	UnitCost        decimal.Decimal `json:"unit_cost"`
	LaneName        string          `json:"lane_name,omitempty"`
	FixedCost       decimal.Decimal `json:"fixed_cost,omitzero"`
	// UncertainCost and Measures are its lane's. Where UnitCost is a weighted sum, Measures has the cost too.
	UncertainCost *Uncertain `json:"uncertain_cost,omitempty"`
	Measures      Measures   `json:"measures,omitzero"`
}

// Cost returns what the whole shipment costs, or earns when maximising, without its fixed cost.
func (s Shipment) Cost() decimal.Decimal { return s.Quantity.Mul(s.UnitCost) }

// Leftover is the part of a line's supply or demand that a plan leaves.
type Leftover struct {
	Index    int             `json:"index"`
	Name     string          `json:"name"`
	Quantity decimal.Decimal `json:"quantity"`
}

// Duals prove a plan optimal. When minimising, Sources[i] + Destinations[j] is at
// most the cost of each open lane with room left, and at least that of each used
// one; when maximising, the reverse. If the totals differ, this also holds for the
// free lanes of the dummy line, whose dual is 0.
//
// In a network, both lists have a number for every site: Sources prices the lanes that leave it,
// and Destinations those that reach it. The two are opposites, except at a hub. A site's volume
// has a reduced cost too: its unit cost less its shortage cost (negated when maximising), plus
// Sources[k] at a source, Destinations[k] at a destination, and both at a hub. What the duals
// favour is at its limit, and what they disfavour is at its minimum.
type Duals struct {
	Sources      []decimal.Decimal `json:"sources"`
	Destinations []decimal.Decimal `json:"destinations"`
}

// Bottleneck proves that no plan exists: some lines must be served in full, and
// the other side cannot give or take that much over their lanes.
//
// In a network, Lines are any sites. If Side is Destinations, more must be consumed at them and
// leave them than can be supplied there and reach them; if it is Sources, the reverse. Where only
// a search shows that no plan exists, the bottleneck has nothing but its Explanation.
type Bottleneck struct {
	// In a plain table, Side is where Lines are: the side with the smaller total, or Destinations if
	// the totals are equal.
	Side  Side  `json:"side"`
	Lines []int `json:"lines"`
	// FullHubs and MinimumHubs lie on the bottleneck's edge, and not in Lines. The capacities of
	// the first are part of Available, and the minimums of the second part of Required.
	FullHubs    []int `json:"full_hubs,omitempty"`
	MinimumHubs []int `json:"minimum_hubs,omitempty"`
	// Shortfall is Required - Available.
	Required  decimal.Decimal `json:"required"`
	Available decimal.Decimal `json:"available"`
	Shortfall decimal.Decimal `json:"shortfall"`
	// Explanation says it in a sentence, by name.
	Explanation string `json:"explanation"`
}
