// Package sensitivity works out how an optimal plan answers to changes.
//
// Every figure is the length of a shortest path in the plan's residual network:
// the cheapest way to move one unit from one line to another. A plan is optimal
// while that network has no negative cycle, so a lane's cost may move until the
// best cycle through it costs nothing. Unlike ranges read off a basis, these are
// exact under degeneracy. It takes O(min(m, n)) runs of Dijkstra's algorithm, and
// with capacities up to O(m + n).
package sensitivity

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Bound is a figure in the table's cost units. The zero Bound is infinite.
type Bound struct {
	Value  int64
	Finite bool
}

func (b Bound) negated() Bound { return Bound{-b.Value, b.Finite} }

// Margin is the change in the optimum per unit more, and less, of a line's quantity.
type Margin struct{ More, Less Bound }

// Lane has the costs between which the plan stays optimal.
type Lane struct {
	Row, Col   int
	Cost, Flow int64
	Low, High  Bound

	room bool // it could carry more
}

// Report is the sensitivity of one plan.
type Report struct {
	Rows, Cols  []Margin
	Lanes       []Lane
	OtherOptima bool
}

// Analyze takes a plan whose duals prove it optimal.
func Analyze(ctx context.Context, t *table.Table, plan table.Plan) (Report, error) {
	lanes := openLanes(t, plan)
	forward := residualNetwork(t, plan, lanes)
	backward := forward.reversed()
	report := Report{Lanes: lanes}
	report.Rows, report.Cols = margins(t, forward, backward)

	// The paths from and to a line serve all its lanes, so the lines of the smaller side are used.
	byRow := t.Rows <= t.Cols
	lanesAt := make([][]int, t.Rows+t.Cols)
	for k, lane := range lanes {
		near, _ := lane.ends(t, byRow)
		lanesAt[near] = append(lanesAt[near], k)
	}
	for near, group := range lanesAt {
		if len(group) == 0 {
			continue
		}
		outward, inward := pathsFrom(near, forward, backward), pathsFrom(near, backward, forward)
		rowToCol, colToRow := outward, inward
		if !byRow {
			rowToCol, colToRow = inward, outward
		}
		for _, k := range group {
			if err := ctx.Err(); err != nil {
				return Report{}, err
			}
			_, far := lanes[k].ends(t, byRow)
			lanes[k].setRange(k, far, rowToCol, colToRow)
		}
	}
	report.OtherOptima = slices.ContainsFunc(lanes, func(lane Lane) bool {
		atCost := Bound{lane.Cost, true}
		return lane.Low == atCost || lane.High == atCost
	})
	return report, nil
}

// ends returns the lane's two nodes, the row first or the column first.
func (l Lane) ends(t *table.Table, rowFirst bool) (near, far int) {
	if rowFirst {
		return l.Row, t.Rows + l.Col
	}
	return t.Rows + l.Col, l.Row
}

// setRange finds the best cycle each way through lane k. The paths all have the lane's
// near end in common, and far is its other end.
func (l *Lane) setRange(k, far int, rowToCol, colToRow paths) {
	switch {
	case l.Flow > 0 && l.room:
		// Both its arcs exist, and must not serve as their own way back.
		l.Low, l.High = colToRow.detour(k, far).negated(), rowToCol.detour(k, far)
	case l.Flow > 0:
		l.High = rowToCol.distance[far]
	case l.room:
		l.Low = colToRow.distance[far].negated()
	}
}

func openLanes(t *table.Table, plan table.Plan) []Lane {
	flows := make(map[int]int64, len(plan.Flows))
	for _, flow := range plan.Flows {
		lane, _ := t.Find(int(flow.Row), int(flow.Col))
		flows[lane] = flow.Quantity
	}
	lanes := make([]Lane, 0, t.Open)
	for row := range t.Rows {
		first, end := t.RowLanes(row)
		for lane := first; lane < end; lane++ {
			if cost, open := t.Cost(lane); open {
				lanes = append(lanes, Lane{
					Row: row, Col: t.ColOf(row, lane), Cost: cost,
					Flow: flows[lane], room: flows[lane] < t.Limit(lane),
				})
			}
		}
	}
	return lanes
}

// margins prices a change in one line, which the dummy line has to absorb.
func margins(t *table.Table, forward, backward *network) (rows, cols []Margin) {
	dummy := t.Rows + t.Cols
	spare, short := []int{dummy}, []int{dummy}
	if t.Surplus() == 0 {
		// The change itself makes the dummy line: any row may be left with the
		// spare unit, or any column go short of one.
		nodes := make([]int, dummy)
		for node := range nodes {
			nodes[node] = node
		}
		spare, short = nodes[:t.Rows], nodes[t.Rows:]
	}
	toSpare, fromShort := backward.distances(noLane, spare...), forward.distances(noLane, short...)
	for row := range t.Rows {
		rows = append(rows, Margin{More: toSpare[row], Less: fromShort[row]})
	}
	for col := t.Rows; col < dummy; col++ {
		cols = append(cols, Margin{More: fromShort[col], Less: toSpare[col]})
	}
	return rows, cols
}
