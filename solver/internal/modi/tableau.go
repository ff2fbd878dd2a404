package modi

import (
	"cmp"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// tableau is a plan on the balanced table, with its basis. It leaves out the lanes
// that can carry nothing.
type tableau struct {
	table       *table.Table
	rows, lines int32
	dummy       int32 // none if the totals are equal

	// By lane, in order of row and then column.
	lanes         []lane
	flows, limits []int64

	forest
}

// lane joins two lines. Lines are numbered rows first, with the dummy last on its side.
type lane struct {
	cost     int64
	row, col int32
	state    state
}

// state is the direction in which a lane's flow can leave its bound.
type state int8

const (
	full  state = -1
	basic state = 0
	empty state = 1
)

const none = -1

func newTableau(t *table.Table, start []table.Flow) *tableau {
	b := &tableau{table: t, rows: int32(t.Rows), dummy: none}
	left := slices.Concat(t.Supply, t.Demand)
	if surplus := t.Surplus(); surplus > 0 {
		b.dummy, left = int32(len(left)), append(left, surplus)
	} else if surplus < 0 {
		b.dummy, b.rows, left = b.rows, b.rows+1, slices.Insert(left, t.Rows, -surplus)
	}
	b.lines = int32(len(left))
	b.forest = newForest(b.lines)
	b.addLanes(left)

	ship := func(row, col int32, quantity int64) {
		at, _ := slices.BinarySearchFunc(b.lanes, lane{row: row, col: col}, func(x, y lane) int {
			return cmp.Or(cmp.Compare(x.row, y.row), cmp.Compare(x.col, y.col))
		})
		b.flows[at], left[row], left[col] = b.flows[at]+quantity, left[row]-quantity, left[col]-quantity
	}
	for _, flow := range start {
		// A lane that can carry nothing is not in the tableau.
		if flow.Quantity > 0 {
			ship(flow.Row, b.rows+flow.Col, flow.Quantity)
		}
	}
	for line := range b.lines {
		if line != b.dummy && left[line] > 0 {
			ship(min(line, b.dummy), max(line, b.dummy), left[line])
		}
	}
	return b
}

func (b *tableau) addLanes(quantities []int64) {
	t := b.table
	b.lanes, b.limits = make([]lane, 0, t.Open+int(b.lines)), make([]int64, 0, t.Open+int(b.lines))
	add := func(row, col int32, cost, limit int64) {
		if min(quantities[row], quantities[col], limit) > 0 {
			b.lanes, b.limits = append(b.lanes, lane{cost: cost, row: row, col: col, state: empty}), append(b.limits, limit)
		}
	}
	for row := range t.Rows {
		for at, end := t.RowLanes(row); at < end; at++ {
			if cost, open := t.Cost(at); open {
				add(int32(row), b.rows+int32(t.ColOf(row, at)), cost, t.Limit(at))
			}
		}
		if b.dummy >= b.rows {
			add(int32(row), b.dummy, 0, table.Unlimited)
		}
	}
	if int(b.dummy) == t.Rows && b.dummy < b.rows {
		for col := b.rows; col < b.lines; col++ {
			add(b.dummy, col, 0, table.Unlimited)
		}
	}
	b.flows = make([]int64, len(b.lanes))
}

func (b *tableau) reducedCost(l *lane) int64 { return l.cost - b.duals[l.row] - b.duals[l.col] }

// allFlows returns the used lanes, the dummy line's too.
func (b *tableau) allFlows() (flows []table.Flow) {
	for i, l := range b.lanes {
		if b.flows[i] > 0 {
			flows = append(flows, table.Flow{Row: l.row, Col: l.col - b.rows, Quantity: b.flows[i]})
		}
	}
	return flows
}

func (b *tableau) realFlows() []table.Flow {
	return slices.DeleteFunc(b.allFlows(), func(f table.Flow) bool {
		return int(f.Row) == b.table.Rows || int(f.Col) == b.table.Cols
	})
}

// allDuals returns the duals of the real lines. A line without quantity gets the
// largest that leaves none of its lanes worth using, rows first.
func (b *tableau) allDuals() (u, v []int64) {
	t := b.table
	u, v = slices.Clone(b.duals[:t.Rows]), slices.Clone(b.duals[b.rows:][:t.Cols])
	surplus := t.Surplus()
	priceZeroLines(t, t.Supply, u, surplus > 0, func(row, col int, cost int64) {
		if t.Supply[row] == 0 && t.Demand[col] > 0 {
			u[row] = min(u[row], cost-v[col])
		}
	})
	priceZeroLines(t, t.Demand, v, surplus < 0, func(row, col int, cost int64) {
		if t.Demand[col] == 0 {
			v[col] = min(v[col], cost-u[row])
		}
	})
	return u, v
}

// priceZeroLines sets the duals of one side's lines without quantity, by letting each
// open lane lower them.
func priceZeroLines(t *table.Table, quantities, duals []int64, meetDummy bool, lower func(row, col int, cost int64)) {
	if !slices.Contains(quantities, 0) {
		return
	}
	for i, quantity := range quantities {
		if quantity == 0 && !meetDummy {
			duals[i] = math.MaxInt64
		}
	}
	for row := range t.Rows {
		for at, end := t.RowLanes(row); at < end; at++ {
			if cost, open := t.Cost(at); open {
				lower(row, t.ColOf(row, at), cost)
			}
		}
	}
	for i, dual := range duals {
		if dual == math.MaxInt64 {
			duals[i] = 0
		}
	}
}
