package start

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// NorthWestCorner fills the first open cell of the first row that has one.
func NorthWestCorner(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, func(tab *tableau) rule { return &corner{tableau: tab, firstCol: tab.rows} })
}

// corner only moves on, since a cell that it has passed never opens again.
type corner struct {
	*tableau
	row, firstCol line // firstCol is the first open column
	passed        int  // slots of the row
}

func (c *corner) pick() (winner candidate, found bool) {
	for !c.isOpen(c.firstCol) {
		c.firstCol++
	}
	for ; c.row < c.rows; c.row, c.passed = c.row+1, 0 {
		if !c.isOpen(c.row) {
			continue
		}
		for k := range c.openCells(c.row, max(c.passed, c.slotFrom(c.row, c.firstCol)), 1) {
			c.passed = c.slotFrom(c.row, c.partner(k))
			return c.candidateAt(c.row, k), true
		}
	}
	return candidate{}, false
}

func (*corner) update(cell) {}

func (c *corner) explain(_ *trace.Step, winner candidate) (why string, candidates []candidate) {
	return fmt.Sprintf("%s is the open cell furthest to the north-west.", c.laneName(winner.cell)), []candidate{winner}
}
