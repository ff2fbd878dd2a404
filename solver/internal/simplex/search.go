package simplex

import (
	"context"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// search is the state of one solve. Its memory serves each level in turn.
type search struct {
	network
	pattern pattern
	pricer  *pricer
	scaling scaling

	// duals has the rows' duals, u, and then the columns', v.
	duals, u, v []int64
	// scale is the reduced cost up to which the level's first list went: what counts
	// as small.
	scale int64

	// bottleneck is set once the table has proved infeasible.
	bottleneck []int
}

// fewLanes is the most lanes that are simply all listed.
const fewLanes = 1500

func newSearch(ctx context.Context, t *table.Table, report table.Report) *search {
	duals := make([]int64, t.Rows+t.Cols)
	return &search{network: newNetwork(ctx, t, report), duals: duals, u: duals[:t.Rows], v: duals[t.Rows:]}
}

// optimise pivots until no listed lane improves the plan, and then takes the tree's duals.
func (s *search) optimise() error {
	err := s.pivotToOptimum(math.MaxInt64)
	if err == nil {
		s.readDuals(s.duals)
	}
	return err
}

func (s *search) solve() error {
	if err := s.checkpoint(); err != nil {
		return err
	}
	if isSmall(s.table) {
		return s.solveSmall()
	}
	s.makeRoomForTour()
	if s.table.Open <= fewLanes {
		return s.solveListed()
	}
	s.pricer = newPricer(s.table)
	if s.sources+s.destinations > coarsest {
		s.pattern = findPattern(s.table)
	}
	if s.pattern == patternless {
		return s.solveLevel(s.level, false)
	}
	if order, found := findMongeOrder(s.table); found {
		return s.solveFromStaircase(order)
	}
	for k, level := range levels(s.table, s.level) {
		if err := s.solveLevel(level, k > 0); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) solveListed() error {
	s.listAll()
	newTreeBuilder(&s.network).complete()
	s.liftCeilings()
	if err := s.optimise(); err != nil || !s.usesArtificialArcs() {
		return err
	}
	return s.findBottleneck()
}

// solveLevel moves on to a level. If it is guided, the last one was a coarser form of it.
func (s *search) solveLevel(next level, guided bool) error {
	coarser := s.level
	s.reset(next)
	if guided {
		if err := s.extendDuals(coarser); err != nil {
			return err
		}
	}
	headroom, err := s.estimate()
	if err != nil {
		return err
	}
	if err := s.buildGreedyTree(); err != nil {
		return err
	}
	return s.converge(headroom)
}

// converge pivots and prices in turn, until the plan is proved optimal or the table
// infeasible.
//
// A short list seldom carries a good plan at first, and an unchecked simplex would
// make up for that with long detours, and duals far from the true ones. So lines may
// trade with the root instead, at a price only a headroom above their present duals.
// While any does, the headroom grows (the boxstep method of Marsten, Hogan and
// Blankenship). Once it exceeds the spread of the costs, the ceilings are lifted.
func (s *search) converge(headroom int64) error {
	const growth = 3
	s.raiseCeilings(headroom)
	for round, lifted := 0, false; ; round++ {
		if err := s.optimise(); err != nil {
			return err
		}
		artificial, ample := s.usesArtificialArcs(), headroom > s.spread()
		if s.isCoarse() && round > 0 && (!artificial || ample) {
			return nil
		}
		if artificial && lifted {
			if err := s.findBottleneck(); err != nil || s.bottleneck != nil {
				return err
			}
		}
		if improvable, err := s.priceAll(); err != nil || !improvable && !artificial {
			return err
		}
		s.relist(2 * s.scale)

		switch {
		case !artificial || lifted:
		case ample && !s.isCoarse():
			s.liftCeilings()
			lifted = true
		default:
			headroom *= growth
			s.raiseCeilings(headroom)
		}
	}
}

// priceAll picks the lanes that improve the plan or nearly do, and reports whether
// any does.
func (s *search) priceAll() (improvable bool, err error) {
	const perLine = 4
	spec := s.listingPass()
	spec.perRow, spec.perCol, spec.bound = min(spec.perRow, perLine), min(spec.perCol, perLine), s.scale/2
	s.pricer.blocked = s.fullLanes()
	if err := s.price(spec); err != nil {
		return false, err
	}
	for col := range s.v {
		if lowest, found := s.pricer.lowestInColumn(col); found && lowest < 0 {
			return true, nil
		}
	}
	return false, nil
}

func (s *search) price(spec passSpec) error {
	if err := s.checkpoint(); err != nil {
		return err
	}
	return s.pricer.pass(s.ctx, s.u, s.v, spec)
}

func (s *search) findBottleneck() (err error) {
	s.bottleneck, err = s.searchBottleneck(s.ctx)
	return err
}

func (s *search) spread() int64 { return s.table.Highest - s.table.Lowest + 1 }

// hasDummyLane reports whether a line's arc to the root is a real lane of the dummy line.
// That is free, so the line's dual is at most 0.
func (s *search) hasDummyLane(line int32) bool { return s.surplus > 0 && s.sends(line) }

// setEstimate sets a line's dual, as far as the dummy line allows.
func (s *search) setEstimate(line int32, dual int64) {
	if s.hasDummyLane(line) {
		dual = min(dual, 0)
	}
	s.duals[line] = dual
}

func (s *search) raiseCeilings(headroom int64) {
	s.setCeilings(func(line int32) int64 {
		if s.hasDummyLane(line) {
			return 0
		}
		return s.duals[line] + headroom
	})
}

// liftCeilings makes an artificial arc dearer than any path of lanes. That price never
// shows in the duals of a plan, as a strongly feasible tree has no empty arc from the root.
func (s *search) liftCeilings() {
	bigM := int64(s.root)*max(s.table.Highest, -s.table.Lowest) + 1
	s.setCeilings(func(line int32) int64 {
		if s.sends(line) {
			return 0
		}
		return bigM
	})
}
