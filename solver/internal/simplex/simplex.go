// Package simplex is the exact solver: a primal network simplex that pivots on a
// short list of lanes, and proves its plan by a pass over all of them.
//
// A large table goes through these steps.
//
//  1. Estimate the duals. If the costs have a pattern, merge like lines and solve
//     that coarser table first, by the same steps (coarse.go).
//  2. List the lanes of each line that look best under the estimate (pass.go), and
//     improve the estimate on that list (smooth.go).
//  3. Build a spanning tree from a greedy plan (firsttree.go).
//  4. Pivot until no listed lane improves the plan (pricing.go, pivot.go), with each
//     dual held under a ceiling near its estimate (search.go).
//  5. Pass over the table. If a lane improves the plan, or a ceiling binds, renew the
//     list, raise the ceilings and go back to 4.
//
// The estimates only decide how long this takes: the pivots and the last pass use
// exact integers. No step depends on the processor or the number of threads, so
// neither does the plan.
//
// Three kinds of table have a quicker way to the same pivots: a small one (small.go), one whose
// lines can be put in a staircase (staircase.go), and one with few lanes a line (sparse.go).
// The last becomes a [Graph], which has arcs between any nodes (solvegraph.go).
//
// Ahuja, Magnanti and Orlin's Network Flows, chapter 11, describes the network
// simplex and its strongly feasible trees.
package simplex

import (
	"context"
	"errors"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Solve returns an Optimal or Infeasible plan. If ctx ends first it returns ctx's
// error, and after a deadline also a Feasible plan if one is within easy reach.
func Solve(ctx context.Context, t *table.Table, report table.Report) (table.Plan, error) {
	if t.Sparse() && t.Open >= largeGraph && HasFewLanes(t) {
		return solveSparse(ctx, t, report)
	}
	s := newSearch(ctx, t, report)
	err := s.solve()

	var plan table.Plan
	switch {
	case errors.Is(err, context.DeadlineExceeded) && s.isCoarse():
		plan = finish(t, nil)
	case errors.Is(err, context.DeadlineExceeded):
		plan = finish(t, s.flows())
	case err != nil:
	case s.bottleneck != nil:
		plan = table.Plan{Status: table.Infeasible, Bottleneck: s.bottleneck}
	default:
		priceZeroLines(t, s.u, s.v)
		plan = table.Plan{Status: table.Optimal, Flows: s.flows(), U: s.u, V: s.v}
	}
	plan.Pivots = s.pivots
	return plan, err
}
