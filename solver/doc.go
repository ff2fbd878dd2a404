// Package solver solves transportation problems: given sources with supply,
// destinations with demand, and lanes between them with a cost per unit, it finds
// how much to ship on each lane.
//
// Make a [Problem] with [NewProblem], a [Builder] or package format, and pass it to
// [Solve]. The default method finds the optimum and proves it; [Methods] lists the
// others, from North West Corner to DSO-VAM. [Verify] checks any result, and
// [Analyze] says how an optimal plan answers to changes. After a change, [Closest]
// picks the best plan that is most like the old one.
//
// # The model
//
// The totals need not be equal: the smaller side is served in full, and the result
// names the unused supply or unmet demand. A lane may be closed or have a capacity,
// a cost may be negative, and a problem may maximise. Numbers are exact decimals.
// Where one has more digits than fit, it is rounded, and the result says so and
// bounds the effect on the total.
//
// # Networks
//
// A [Builder] with [Site]s makes a network: lanes between any two sites, through hubs or
// side by side, with minimums, unit costs and shortage costs. Its indices are positions among
// its sites. With fixed costs, single sourcing or a limit on open sites, the default method
// becomes a search, which ends with a plan and a [Result.Bound] on how good that is. [Traits]
// say which of these a problem has.
//
// # Measures and uncertain costs
//
// A lane may carry further [Measures], such as its CO2, and its cost may be [Uncertain]. Every method
// then works on a weighted sum or on a rank, as its [CriterionParams] say, and each result has the total
// of each measure. [Frontier] finds the whole trade-off between two of them.
//
// # Results and errors
//
// A problem without a plan is a result, with the status [Infeasible] and the
// [Bottleneck] that proves it. Errors are for bad input and for cancellation.
package solver
