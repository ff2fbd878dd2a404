package simplex

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// HasFewLanes reports whether a table's lanes are best all put in a [Graph]. With more, passes
// over the table are quicker, and need far less memory.
func HasFewLanes(t *table.Table) bool {
	const lanesPerLine = 24
	return t.Open <= lanesPerLine*(t.Rows+t.Cols)
}

// sparseSolve is a table as a graph, with the nodes and the direction of a [network].
type sparseSolve struct {
	*Graph
	sides
	table *table.Table
	lanes []table.Lane // in the order of the graph's arcs
}

func solveSparse(ctx context.Context, t *table.Table, report table.Report) (plan table.Plan, err error) {
	report(table.Preparing, 0)
	s := newSparseSolve(ctx, t, report)
	err = s.Solve()
	switch feasible := s.Feasible(); {
	case feasible && errors.Is(err, context.DeadlineExceeded):
		plan = table.Plan{Status: table.Feasible, Flows: s.flows()}
	case err != nil:
	case feasible:
		plan = table.Plan{Status: table.Optimal, Flows: s.flows()}
		plan.U, plan.V = s.duals()
	default:
		plan = table.Plan{Status: table.Infeasible, Bottleneck: s.bottleneck()}
	}
	plan.Pivots = s.pivots
	return plan, err
}

func newSparseSolve(ctx context.Context, t *table.Table, report table.Report) *sparseSolve {
	s := &sparseSolve{sides: sidesOf(t), table: t}
	s.lanes = slices.DeleteFunc(t.LanesByLongerSide(), func(lane table.Lane) bool {
		return t.Supply[lane.Row] == 0 || t.Demand[lane.Col] == 0 || t.Limit(lane.Index) == 0
	})
	supplies := slices.Concat(t.Supply, t.Demand)
	for line := range supplies {
		if !s.sends(int32(line)) {
			supplies[line] = -supplies[line]
		}
	}
	s.Graph = NewGraph(ctx, report, supplies, int64(len(supplies))*max(t.Highest, -t.Lowest), len(s.lanes)+len(supplies))
	for _, lane := range s.lanes {
		cost, _ := t.Cost(lane.Index)
		a := s.laneArc(lane.Row, lane.Col, cost)
		s.AddArc(a.tail, a.head, a.cost, t.Limit(lane.Index))
	}
	for line, supply := range supplies {
		if s.surplus > 0 && supply > 0 {
			s.AddArc(int32(line), s.root, 0, table.Unlimited)
		}
	}
	return s
}

func (s *sparseSolve) flows() []table.Flow {
	flows := make([]table.Flow, 0, s.root)
	for k, lane := range s.lanes {
		if quantity := s.Flow(ArcID(s.root) + ArcID(k)); quantity > 0 {
			flows = append(flows, table.Flow{Row: lane.Row, Col: lane.Col, Quantity: quantity})
		}
	}
	return flows
}

func (s *sparseSolve) duals() (u, v []int64) {
	duals := make([]int64, s.root+1)
	s.Prices(duals, nil)
	for line := range s.root {
		if s.sends(line) {
			duals[line] = -duals[line]
		}
	}
	u, v = duals[:s.rows], duals[s.rows:s.root]
	priceZeroLines(s.table, u, v)
	return u, v
}

// bottleneck returns the receivers from which flow could move to a line that lacks some.
func (s *sparseSolve) bottleneck() (lines []int) {
	inside := s.Unmet(true)
	s.Flood(inside, true)
	if s.mirrored {
		inside = inside[:s.rows]
	} else {
		inside = inside[s.rows:s.root]
	}
	for line, is := range inside {
		if is {
			lines = append(lines, line)
		}
	}
	return lines
}
