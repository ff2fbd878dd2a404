// Package restate turns a network whose lanes all run from a source to a destination into a
// plain table, as textbooks do, so that every method for tables runs on it.
//
//   - The lanes' minimums are shipped first.
//   - Each cell's cost includes the unit costs at both its ends.
//   - A last row, unmet demand, reaches each destination that may go short, at its shortage cost.
//   - A last column, unused supply, takes what the sources may keep.
//   - A site's minimum limits its lane in that row or column.
//
// Where the last two lines would be the usual dummy line, they are left to the method. A network
// with none of these things shares its costs with its table, and gets the plain table's plans.
package restate

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Shortage says how much demand a table lets go unmet.
type Shortage int

const (
	// Unavoidable is what the totals force. Starting rules get this, as they would fill any
	// free dummy lane first.
	Unavoidable Shortage = iota
	// Any lets each destination with a shortage cost go as short as it may.
	Any
)

// Table is a network as a table. Its rows are the network's, and then perhaps unmet demand.
type Table struct {
	table.Table
	network *table.Network
	// Destinations has the site of each column but that of unused supply.
	Destinations []int32
	// colOf has the column for each of the network's.
	colOf []int32
	// UnmetRow and UnusedCol say whether the table stores these lines.
	UnmetRow, UnusedCol bool
}

// New restates a direct network. It returns nil if the quantities alone show that it has no plan.
func New(n *table.Network, shortage Shortage) *Table {
	t := &Table{network: n}
	t.CostScale, t.QuantityScale, t.Thirds = n.Table.CostScale, n.Table.QuantityScale, n.Table.Thirds
	for _, site := range n.From {
		t.Supply = append(t.Supply, n.Sites[site].Limit)
	}
	for col, site := range n.To {
		if col == 0 || site != n.To[col-1] {
			t.Destinations, t.Demand = append(t.Destinations, site), append(t.Demand, n.Sites[site].Limit)
		}
		t.colOf = append(t.colOf, int32(len(t.Demand)-1))
	}
	for _, flow := range t.Minimums() {
		t.Supply[flow.Row] -= flow.Quantity
		t.Demand[t.colOf[flow.Col]] -= flow.Quantity
	}
	t.addLastLines(shortage)
	if slices.Min(t.Supply) < 0 || slices.Min(t.Demand) < 0 {
		return nil
	}
	t.Rows, t.Cols = len(t.Supply), len(t.Demand)

	if SharesLanes(n) {
		lanes := *n.Table
		lanes.Supply, lanes.Demand = t.Supply, t.Demand
		t.Table = lanes
	} else {
		t.fillLanes()
	}
	return t
}

// SharesLanes reports whether a direct network's own lanes serve as its table.
func SharesLanes(n *table.Network) bool {
	return n.Minimum == nil && len(n.From)+len(n.To) == len(n.Sites) &&
		!slices.ContainsFunc(n.Sites, func(s table.Site) bool { return s.UnitCost != 0 || s.MayGoShort || s.Minimum > 0 })
}

// Minimums returns the network's flows when each lane carries its minimum.
func (t *Table) Minimums() (flows []table.Flow) {
	n := t.network
	if n.Minimum == nil {
		return nil
	}
	for lane := range n.Lanes() {
		if least := n.Minimum[lane.Index]; least > 0 {
			flows = append(flows, table.Flow{Row: lane.Row, Col: lane.Col, Quantity: least})
		}
	}
	return flows
}

func (t *Table) addLastLines(shortage Shortage) {
	n := t.network
	if !slices.ContainsFunc(n.Sites, func(s table.Site) bool { return s.MayGoShort || s.Minimum > 0 }) {
		return
	}
	surplus := n.Surplus()
	unmet, choice := max(-surplus, 0), shortage == Any && n.HasShortageCosts()
	if choice {
		unmet = 0
		for _, k := range t.Destinations {
			unmet += n.Sites[k].Limit - n.Sites[k].Least()
		}
	}
	if t.UnmetRow = unmet > 0; t.UnmetRow {
		t.Supply = append(t.Supply, unmet)
	}
	// Even when it takes nothing, the column's dual shows that the sources may keep goods.
	if t.UnusedCol = surplus+unmet != 0 || choice; t.UnusedCol {
		t.Demand = append(t.Demand, surplus+unmet)
	}
}
