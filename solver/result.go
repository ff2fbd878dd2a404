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

	// Shipments lists the used lanes, in order of source and then destination.
	Shipments    []Shipment `json:"shipments"`
	UnusedSupply []Leftover `json:"unused_supply,omitempty"`
	UnmetDemand  []Leftover `json:"unmet_demand,omitempty"`

	// Duals is set if the status is Optimal, Bottleneck if it is Infeasible.
	Duals      *Duals      `json:"duals,omitempty"`
	Bottleneck *Bottleneck `json:"bottleneck,omitempty"`

	// RoundingBound is how far the total can be from that of the unrounded
	// numbers. It is 0 unless the problem had more digits than fit.
	RoundingBound decimal.Decimal `json:"rounding_bound,omitzero"`
	// Notes has the problem's notes and the solve's own, as sentences.
	Notes []string `json:"notes,omitempty"`

	// Steps is set if [Options] asked for a trace.
	Steps []trace.Step `json:"steps,omitempty"`
}

// Status is what a solve established.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // the best plan, proved by its duals
	Feasible   Status = "feasible"   // a valid plan, with no proof that it is the best
	Infeasible Status = "infeasible" // no plan exists, proved by a bottleneck
)

// Shipment is a quantity sent on one lane.
type Shipment struct {
	Source          int             `json:"source"`
	Destination     int             `json:"destination"`
	Quantity        decimal.Decimal `json:"quantity"`
	SourceName      string          `json:"source_name"`
	DestinationName string          `json:"destination_name"`
	UnitCost        decimal.Decimal `json:"unit_cost"`
}

// Cost returns what the whole shipment costs, or earns when maximising.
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
type Duals struct {
	Sources      []decimal.Decimal `json:"sources"`
	Destinations []decimal.Decimal `json:"destinations"`
}

// Bottleneck proves that no plan exists: some lines must be served in full, and
// the other side cannot give or take that much over their lanes.
type Bottleneck struct {
	// Side is where Lines are: the side with the smaller total, or Destinations if
	// the totals are equal.
	Side  Side  `json:"side"`
	Lines []int `json:"lines"`
	// Shortfall is Required - Available.
	Required  decimal.Decimal `json:"required"`
	Available decimal.Decimal `json:"available"`
	Shortfall decimal.Decimal `json:"shortfall"`
	// Explanation says it in a sentence, by name.
	Explanation string `json:"explanation"`
}
