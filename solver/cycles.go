package solver

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/cycle"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// hasGainingCycle reports whether goods can go round some lanes at a gain, whatever their limits.
// It is asked while the table has its costs, but no capacities yet.
func (p *Problem) hasGainingCycle() (bool, error) {
	if p.findTraits(); p.Traits().Hubs == 0 && !p.Traits().PassingOn {
		return false, nil
	}
	n := p.flowNetwork()
	for k := range n.Sites {
		n.Sites[k].Limit = table.Unlimited
	}
	lanes, _, err := cycle.Paying(n)
	return lanes != nil, err
}

// checkCycles refuses lanes round which more and more could be sent at a gain.
func (p *Problem) checkCycles() error {
	cells, cost, err := cycle.Paying(p.flowNetwork())
	if cells == nil {
		return err
	}
	var steps []string
	for _, c := range cells {
		steps = append(steps, p.route(p.endsOf(cell{int(c.Row), int(c.Col)})))
	}
	gain := "lowers the cost"
	if p.Sense() == Maximize {
		gain = "raises the profit"
	}
	return &InputError{
		Site: -1, Lane: p.endsOf(cell{int(cells[0].Row), int(cells[0].Col)}), Field: "cost",
		message: fmt.Sprintf("the lanes %s form a cycle that %s by %v for each unit sent round it, without limit: give one of them a capacity under 1e15, or correct its cost",
			phrase.Listed(steps), gain, decimal.New(-cost, p.table.CostScale)),
	}
}
