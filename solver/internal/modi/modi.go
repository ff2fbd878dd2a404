// Package modi is the textbook transportation simplex: the modified distribution
// (u-v) method, with stepping-stone loops.
//
// The basis is a spanning tree of the balanced table's lanes, or a forest if closed
// lanes split the table. Every other lane is empty or full. A pivot prices all lanes
// and brings in the one that saves the most per unit, the first of equals; of the
// lanes that limit its loop, the first leaves. That rule can cycle through degenerate
// pivots, so if a basis comes round again, Bland's rule takes over until the plan
// next improves.
//
// A pivot costs O(lanes). The method is here to be followed and to count the pivots
// that a start leaves; package simplex is the fast one.
package modi

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Solve improves a Feasible plan, which need not be basic, until it is Optimal. If ctx ends
// first it returns ctx's error, with the Feasible plan that it has reached. The log may be nil.
func Solve(ctx context.Context, t *table.Table, start table.Plan, report table.Report, log *narrate.Log) (table.Plan, error) {
	s := &simplex{tableau: newTableau(t, start.Flows), log: log}
	err := s.run(ctx, report)
	plan := table.Plan{Status: table.Feasible, Flows: s.realFlows(), Pivots: s.pivots, Rerouted: start.Rerouted}
	if err == nil {
		plan.Status = table.Optimal
		plan.U, plan.V = s.allDuals()
	}
	return plan, err
}

type simplex struct {
	*tableau
	log    *narrate.Log
	pivots int64
	guard  cycleGuard
	loop   []corner
}

// corner is a lane of a loop, and the sign of its change.
type corner struct {
	lane int32
	sign int8
}

// move is a pivot, worked out but not yet made. Its loop begins at entering.
type move struct {
	entering, leaving int32
	loop              []corner
	quantity          int64
}

func (s *simplex) run(ctx context.Context, report table.Report) error {
	report(table.Pivoting, 0)
	if s.log != nil && len(s.log.Steps) == 0 {
		s.recordGivenPlan()
	}
	if err := s.findBasis(ctx); err != nil {
		return err
	}
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.computeDuals()
		entering, found := s.price()
		if !found {
			break
		}
		m := s.moveFor(entering, s.lanes[entering].state)
		if s.log != nil {
			s.recordPivot(m)
		}
		s.apply(m)
		s.guard.note(m)
		s.pivots++
		report(table.Pivoting, s.pivots)
	}
	if s.log != nil {
		s.recordOptimum()
	}
	return nil
}

// saving returns how much the total falls for each unit that a lane's flow moves
// from its bound. It is 0 for a basic lane.
func (s *simplex) saving(l *lane) int64 { return -int64(l.state) * s.reducedCost(l) }

func (s *simplex) price() (entering int32, found bool) {
	var best int64
	for i := range s.lanes {
		if saving := s.saving(&s.lanes[i]); saving > best {
			if best, entering = saving, int32(i); s.guard.cycling {
				break
			}
		}
	}
	return entering, best > 0
}

// moveFor works out the loop that changes a lane's flow in the given direction.
func (s *simplex) moveFor(entering int32, direction state) move {
	s.loop = s.appendLoop(s.loop[:0], entering, int8(direction))
	m := move{entering: entering, leaving: entering, loop: s.loop, quantity: table.Unlimited}
	for _, c := range m.loop {
		if slack := s.slack(c); slack < m.quantity || slack == m.quantity && c.lane < m.leaving {
			m.leaving, m.quantity = c.lane, slack
		}
	}
	return m
}

// slack returns how far a corner can move.
func (s *simplex) slack(c corner) int64 {
	if c.sign > 0 {
		return s.limits[c.lane] - s.flows[c.lane]
	}
	return s.flows[c.lane]
}

func (s *simplex) apply(m move) {
	for _, c := range m.loop {
		s.flows[c.lane] += int64(c.sign) * m.quantity
	}
	s.link(m.entering)
	s.unlink(m.leaving)
}
