package table

// Status is what a method has established.
type Status int

const (
	// Unsolved means that the method was stopped before it had a plan.
	Unsolved Status = iota
	// Feasible means that Flows is a valid plan.
	Feasible
	// Optimal means that U and V prove Flows to be the cheapest plan.
	Optimal
	// Infeasible means that Bottleneck proves that no plan exists.
	Infeasible
)

// Flow is a positive quantity on the lane from Row to Col.
type Flow struct {
	Row, Col int32
	Quantity int64
}

// Plan is a method's answer, in the table's units and without the dummy line.
type Plan struct {
	Status Status

	// Flows has each used lane once, in any order.
	Flows []Flow

	// U and V are the duals of every row and column, zero lines included. The
	// reduced cost c - U[i] - V[j] is at least 0 on an open lane with room left,
	// and at most 0 on a used one. That holds for the dummy line's lanes too,
	// with its dual at 0.
	U, V []int64

	// Bottleneck lists lines that together need more than can reach them. They lie
	// on the side that must be met in full: columns, or rows if Surplus < 0.
	Bottleneck []int

	// Prices and Cut take the place of those three in the plan of a [Network]. Prices has each
	// node's, with the root's at 0. An arc's cost plus its tail's price less its head's is at
	// least 0 if it has room, and at most 0 if it carries more than its least.
	Prices []int64
	Cut    *Cut

	// Pivots counts the pivots of a simplex method.
	Pivots int64

	// Rerouted says that a starting rule met a dead end, and shipments were moved
	// to complete its plan.
	Rerouted bool
}

// Cut is a set of nodes, without the root, at which no flow can balance.
type Cut struct {
	Inside []bool
	// NeedsMore says that more must leave the set than can reach it; otherwise it is the reverse.
	NeedsMore bool
}

// Phase names what a method is doing.
type Phase string

// The phases, in the order in which they can occur.
const (
	Preparing Phase = "preparing"
	Shipping  Phase = "shipping"
	Rerouting Phase = "rerouting"
	Pivoting  Phase = "pivoting"
)

// Report takes a method's progress: the cells filled while Shipping, the pivots
// made while Pivoting. It is cheap and never nil. A method calls it from its own
// goroutine, as often as it checks for cancellation.
type Report func(phase Phase, steps int64)
