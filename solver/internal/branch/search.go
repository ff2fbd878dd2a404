// Package branch solves a network with choices of yes or no: fixed costs, single sourcing, or a limit
// on open sites. It is a branch and bound.
//
// Every bound is the value of one Lagrangian relaxation (relaxation.go), less a margin for rounding,
// so it holds whatever prices went into it. The prices come from an ascent where sites or single
// sources are undecided (ascent.go), and otherwise from the simplex (flow.go). Rules for regions
// tighten it where a few sites must cover a cluster of destinations (regions.go). The relaxation also
// decides choices whose alternative is too dear (fixing.go). Plans come from flows, under choices
// rounded from the ascent (rounding.go, assign.go), and from improving the best: by its
// sites (relocate.go), or where lanes have fixed costs, by pivots (anneal.go). Their totals are exact.
//
// The search goes in rounds. Each hands the most promising nodes to explorers, which work in
// parallel for a counted amount of work and know only the best plan of the round's start. Their
// findings are merged in order. So the course of a search depends on neither the clock nor the
// number of processors.
//
// The relaxation and the branching on averaged solutions follow Görtz and Klose (2012).
package branch

import (
	"context"
	"math"
	"runtime"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// State is how far a search has come. Its totals are the user's, with profits negated.
type State struct {
	// Total is the best plan's and Bound is what no plan can beat. Each is nil until there is one.
	Total, Bound *decimal.Decimal
	// Flows returns the best plan's. Improved says that it is new.
	Flows    func() []table.Flow
	Improved bool
	// Finished says that the plan is the best, or that there is none.
	Finished      bool
	Nodes, Pivots int64
}

// Solve searches until it has finished, or until proceed, which it calls after each round, returns false.
// If ctx ends first, it returns ctx's error with the state that it has reached.
func Solve(ctx context.Context, n *table.Network, proceed func(State) bool) (State, error) {
	s := newSearch(ctx, newModel(n))
	for {
		before := s.best
		s.round()
		state := s.state()
		state.Improved = s.best != before
		if state.Finished {
			return state, nil
		}
		if err := ctx.Err(); err != nil || !proceed(state) {
			return state, err
		}
	}
}

type search struct {
	*model
	ctx   context.Context
	scale costScale

	best      *plan
	pool      pool
	explorers []*explorer
	improvers []improver
	rounds    int
}

const (
	// nodesPerRound and workPerNode make a round a few hundredths of a second on each of a few processors.
	nodesPerRound = 16
	workPerNode   = 2_000_000
	improvers     = 2
)

func newSearch(ctx context.Context, m *model) *search {
	s := &search{model: m, ctx: ctx, scale: costScaleOf(m), best: noPlan}
	s.explorers = make([]*explorer, min(runtime.GOMAXPROCS(0), maxWorkers(len(m.arcs))))
	if !m.impossible {
		s.pool.add(&node{choices: m.firstChoices(), bound: math.Inf(-1)})
	}
	return s
}

// job is a share of a round. It returns the best plan that it knows, and the nodes that it leaves.
type job func(*explorer) (*plan, []*node)

// improver looks for better plans beside the search. It keeps its own state between rounds.
type improver interface {
	// improve goes on for so much work, and returns the best plan.
	improve(best *plan, work int) *plan
}

func (s *search) round() {
	// The first rounds are short, so that a first plan is soon reported and shared.
	s.rounds++
	best, work := s.best, min(s.rounds*s.rounds*20_000, workPerNode)
	nodes, improving := s.shares()

	var jobs []job
	for k := range min(improvers, improving) {
		if k == len(s.improvers) {
			s.improvers = append(s.improvers, s.newImprover(uint64(k)))
		}
		jobs = append(jobs, func(*explorer) (*plan, []*node) { return s.improvers[k].improve(best, improving*work/improvers), nil })
	}
	for _, n := range s.pool.take(nodes) {
		jobs = append(jobs, func(e *explorer) (*plan, []*node) { return e.explore(n, best, work) })
	}

	for _, found := range s.run(jobs) {
		if found.best.betterThan(s.best) {
			s.best = found.best
		}
		s.pool.add(found.left...)
	}
	s.pool.dropAbove(s.best.cutoff)
}

func (s *search) newImprover(seed uint64) improver {
	if s.laneCharges {
		return newAnnealer(s.ctx, s.model, s.scale, seed)
	}
	return newRelocator(s.ctx, s.model, s.scale, seed)
}

// shares divides a round between the nodes and the improvers, in units of one node's work. The wider
// the gap, the less hope there is of closing it, and the more is left to gain from a better plan.
func (s *search) shares() (nodes, improving int) {
	const hopeless, wide = 0.03, 0.01
	exceeds := func(share float64) bool {
		return s.best.cutoff-s.pool.lowestBound() > mul(share, math.Abs(s.best.cutoff))
	}
	switch {
	case s.best == noPlan:
		return nodesPerRound, 0
	case s.laneCharges && exceeds(hopeless):
		return nodesPerRound / 8, 20
	case s.laneCharges:
		return nodesPerRound, 2
	case !s.laneChoices && exceeds(wide):
		return nodesPerRound, min(s.pool.Len(), nodesPerRound)
	default:
		return nodesPerRound, 0
	}
}

func (s *search) state() State {
	state := State{Finished: s.pool.Len() == 0}
	if best := s.best; best != noPlan {
		state.Total, state.Bound, state.Flows = &best.total, &best.total, func() []table.Flow { return s.flows(best) }
	}
	if !state.Finished {
		state.Bound = nil
		if lowest := s.pool.lowestBound(); !math.IsInf(lowest, 0) {
			state.Bound = new(s.exactBound(lowest))
		}
		if state.Bound != nil && state.Total != nil && state.Bound.Cmp(*state.Total) > 0 {
			state.Bound = state.Total
		}
	}
	for _, e := range s.explorers {
		if e != nil {
			state.Nodes, state.Pivots = state.Nodes+e.visits, state.Pivots+e.flow.allPivots()
		}
	}
	return state
}
