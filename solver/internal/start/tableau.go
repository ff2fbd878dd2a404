package start

import (
	"context"
	"math/bits"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// tableau is a plan in the making. A line is open while it has quantity left, and a
// cell while both its lines are and its lane is neither closed nor full.
type tableau struct {
	balancedTable
	workCounter
	scanner
	ties Ties
	log  *narrate.Log

	// derived is set if the rule runs on other costs than the table's.
	derived *derivedCosts

	left      []int64
	openLines [2]int       // by side
	openCols  []uint64     // a bit for each column
	flows     []table.Flow // the dummy line's too
	full      []uint64     // a bit for each lane; nil without capacities
}

// derivedCosts stand in for the real costs while a rule runs.
type derivedCosts struct {
	// label names them, and formula defines them, for a trace.
	label, formula string
	// cost returns an open cell's cost for the rule, at most four times MaxCost.
	cost func(c cell, realCost int64) int64
	// show returns the same for a trace, if the cell has one, and work the pattern and operands
	// of its arithmetic.
	show func(c cell, realCost int64) (cost narrate.Number, found bool)
	work func(c cell, realCost int64) (pattern string, operands []narrate.Number)
}

func newTableau(ctx context.Context, task Task) *tableau {
	tab := &tableau{balancedTable: newBalancedTable(task.Table), workCounter: workCounter{ctx: ctx, report: task.Report}, ties: task.Ties, log: task.Log}
	tab.enter(table.Preparing)
	tab.partnerBits = uint8(bits.Len32(uint32(tab.lines - 1)))
	tab.left = make([]int64, tab.lines)
	tab.openCols = make([]uint64, (tab.lines-tab.rows)/64+1)
	tab.readCells = newCellReader(tab)
	tab.flows = make([]table.Flow, 0, tab.lines)
	for l := range tab.lines {
		if tab.left[l] = tab.quantity(l); tab.isOpen(l) {
			tab.toggle(l, +1)
		}
	}
	if capacities := tab.table.Capacity; capacities != nil {
		tab.full = make([]uint64, len(capacities)/64+1)
		for lane, capacity := range capacities {
			tab.full[lane/64] |= uint64(count(capacity == 0)) << (lane % 64)
		}
	}
	return tab
}

// fork returns a tableau with which another goroutine can scan while this one stays as it is.
func (tab *tableau) fork() *tableau {
	forked := *tab
	forked.workCounter = workCounter{ctx: tab.ctx, report: func(table.Phase, int64) {}}
	forked.scanner = scanner{partnerBits: tab.partnerBits, readCells: newCellReader(&forked)}
	return &forked
}

func (tab *tableau) finished() bool { return tab.openLines[0] == 0 }

func (tab *tableau) isOpen(l line) bool { return tab.left[l] > 0 }

func (tab *tableau) isFull(lane int) bool {
	return tab.full != nil && lane != dummyLane && tab.full[lane/64]>>(lane%64)&1 == 1
}

// stillOpen reports whether a cell that was open on l is so now, given that l is.
func (tab *tableau) stillOpen(l, partner line) bool {
	return tab.isOpen(partner) && (tab.full == nil || tab.hasRoom(l, partner))
}

func (tab *tableau) hasRoom(l, partner line) bool { return !tab.isFull(tab.lane(crossing(l, partner))) }

// shipment returns what filling an open cell would ship.
func (tab *tableau) shipment(c cell) int64 {
	quantity := min(tab.left[c.row], tab.left[c.col])
	if tab.full != nil {
		quantity = min(quantity, tab.limit(tab.lane(c)))
	}
	return quantity
}

// fill ships all that an open cell can take, which ends its being open.
func (tab *tableau) fill(c cell) {
	quantity := tab.shipment(c)
	tab.flows = append(tab.flows, table.Flow{Row: int32(c.row), Col: int32(c.col - tab.rows), Quantity: quantity})
	tab.filled++
	tab.take(c.row, quantity)
	tab.take(c.col, quantity)
	if tab.full != nil {
		if lane := tab.lane(c); quantity == tab.limit(lane) {
			tab.full[lane/64] |= 1 << (lane % 64)
		}
	}
}

func (tab *tableau) take(l line, quantity int64) {
	if tab.left[l] -= quantity; !tab.isOpen(l) {
		tab.toggle(l, -1)
	}
}

// toggle counts a line in among the open ones, or out.
func (tab *tableau) toggle(l line, by int) {
	tab.openLines[tab.side(l)] += by
	if col := l - tab.rows; col >= 0 {
		tab.openCols[col/64] ^= 1 << (col % 64)
	}
}

// candidateAt returns an open line's candidate for an open cell, without a score.
func (tab *tableau) candidateAt(l line, k key) candidate {
	c := crossing(l, tab.partner(k))
	return candidate{cell: c, nominator: l, cost: tab.cost(k), quantity: tab.shipment(c)}
}
