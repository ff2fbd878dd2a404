// Package trace describes a solve step by step, as a textbook draws it. Ask for
// one with the solver's Trace option.
//
// Each [Step] stands alone and has the same shape whatever the method: a tableau,
// labelled figures, marks, a few sentences and the arithmetic behind them. Numbers are
// in the problem's own units and sense. Indices start at 0.
package trace

import "github.com/hitchcock-solver/hitchcock/solver/decimal"

// Kind says what a step does.
type Kind string

// The kinds of step.
const (
	Ship       Kind = "ship"       // a starting rule fills the chosen cell
	Reroute    Kind = "reroute"    // shipments move along a path, out of a dead end
	Plan       Kind = "plan"       // a starting rule's finished plan
	Pivot      Kind = "pivot"      // the chosen cell enters, and shipments move round a loop
	Optimal    Kind = "optimal"    // the final plan, with the figures that prove it best
	Infeasible Kind = "infeasible" // no plan exists
)

// Step is the tableau as it stands before a move, and the move.
type Step struct {
	Kind Kind `json:"kind"`
	// Stage heads a run of steps, such as "VAM" and then "MODI".
	Stage string `json:"stage"`
	// Why explains the step in a few sentences, by name.
	Why string `json:"why"`

	// Rows are the sources and Columns the destinations. If the totals differ, the
	// dummy line comes last. Cells has a slice for each row.
	Rows    []Line   `json:"rows"`
	Columns []Line   `json:"columns"`
	Cells   [][]Cell `json:"cells"`
	// CostLabel says what the cells' costs are: "cost" or "profit", perhaps "ranked"
	// or "weighted", or the name of what a rule derives from them.
	CostLabel string `json:"cost_label"`
	// Figures belong to the whole step, such as DSO-VAM's mean.
	Figures []Figure `json:"figures,omitempty"`
	// Total is the real cost or profit of what the tableau has shipped. TotalRounded
	// says that it is a fraction, shown to a few places.
	Total        decimal.Decimal `json:"total"`
	TotalRounded bool            `json:"total_rounded,omitempty"`

	// Chosen is the cell that is filled, or that enters the basis.
	Chosen *Position `json:"chosen,omitempty"`
	// Quantity is what the move ships, or shifts along Loop.
	Quantity decimal.Decimal `json:"quantity"`
	// Loop has, in order, the corners of a pivot's loop, beginning at Chosen, or of
	// a rerouting path, which does not close.
	Loop []Corner `json:"loop,omitempty"`
	// Leaving is the cell that limits a pivot, and is outside the basis after it.
	Leaving *Position `json:"leaving,omitempty"`

	// Working has the step's arithmetic, in the order in which it is done by hand.
	Working []Calculation `json:"working,omitempty"`
}

// Calculation is a part of a step's arithmetic, such as its penalties.
type Calculation struct {
	Title string `json:"title"`
	// Formula is the rule, in words or symbols, and Note has any sentences that go with it.
	Formula   string     `json:"formula,omitempty"`
	Note      string     `json:"note,omitempty"`
	Equations []Equation `json:"equations"`
}

// BasisCheck is the Title of the calculation that holds a plan's used cells against those of a basis.
const BasisCheck = "The m + n − 1 check"

// Equation is a line of arithmetic. It reads "Given, so Symbol = Expression = Value", without
// the parts that are empty.
type Equation struct {
	// Subject names the line, the lane or the amount that it is about.
	Subject string `json:"subject,omitempty"`
	// Given is the equation that this one solves, such as "u₁ + v₂ = 5".
	Given  string `json:"given,omitempty"`
	Symbol string `json:"symbol,omitempty"`
	// Expression is made of decimal numbers, the signs + − × and /, brackets, min and max.
	Expression string          `json:"expression,omitempty"`
	Value      decimal.Decimal `json:"value"`
	// Rounded says that Value, or a number in Expression, is a fraction shown to a few places.
	Rounded bool `json:"rounded,omitempty"`
	// Remark says why a value takes no arithmetic.
	Remark string `json:"remark,omitempty"`
	// Decisive marks the value that settles the step's choice.
	Decisive bool `json:"decisive,omitempty"`
}

// Line is a row or a column.
type Line struct {
	Name  string `json:"name"`
	Dummy bool   `json:"dummy,omitempty"`
	// Quantity is the line's supply or demand, and Left what is not yet shipped.
	Quantity decimal.Decimal `json:"quantity"`
	Left     decimal.Decimal `json:"left"`
	// Struck marks a line that takes no part in this step, as it has nothing left.
	Struck bool `json:"struck,omitempty"`
	// Figures are such as a penalty, or the dual u or v.
	Figures []Figure `json:"figures,omitempty"`
}

// Cell is a lane.
type Cell struct {
	// Cost is what the method runs on, and nil if the lane is closed. Rounded says
	// that it is a fraction, shown to a few places.
	Cost    *decimal.Decimal `json:"cost"`
	Rounded bool             `json:"rounded,omitempty"`
	// Capacity is nil if the lane has none.
	Capacity *decimal.Decimal `json:"capacity,omitempty"`
	Shipped  decimal.Decimal  `json:"shipped,omitzero"`
	// Basic marks a cell of the simplex basis, which may ship nothing.
	Basic bool `json:"basic,omitempty"`
	// Candidate marks a cell that competes in this step; Tied, one that scores as
	// well as the chosen cell and loses on the tie rule.
	Candidate bool `json:"candidate,omitempty"`
	Tied      bool `json:"tied,omitempty"`
	// Figures are such as a score, or the reduced cost.
	Figures []Figure `json:"figures,omitempty"`
}

// Figure is a number that a method works out, under the name that textbooks use.
type Figure struct {
	Label string          `json:"label"`
	Value decimal.Decimal `json:"value"`
	// Rounded says that Value is a fraction, shown to a few places. The method
	// itself compares exact values.
	Rounded bool `json:"rounded,omitempty"`
}

// Position is a cell's place in the tableau.
type Position struct {
	Row    int `json:"row"`
	Column int `json:"column"`
}

// Corner is a cell whose shipment a move changes.
type Corner struct {
	Position
	// Sign is +1 if the cell gains the step's quantity, and -1 if it loses it.
	Sign int `json:"sign"`
}
