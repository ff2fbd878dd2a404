package simplex

import (
	"context"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// pivoter chooses the arcs that enter a tree.
type pivoter struct {
	tree
	candidates candidates

	ctx    context.Context
	report table.Report
	pivots int64
}

func newPivoter(ctx context.Context, report table.Report, nodes, arcs int) pivoter {
	return pivoter{tree: newTree(nodes, arcs), ctx: ctx, report: report}
}

// checkpoint reports progress, and returns an error if the solve is to stop.
func (s *pivoter) checkpoint() error {
	if s.pivots == 0 {
		s.report(table.Preparing, 0)
	} else {
		s.report(table.Pivoting, s.pivots)
	}
	return s.ctx.Err()
}

// pivotToOptimum pivots until no listed arc improves the plan. The first candidates are the arcs
// whose reduced cost is within a margin.
func (s *pivoter) pivotToOptimum(margin int64) error {
	s.candidates.margin = margin
	for s.chooseCandidates() {
		if err := s.pivotOnCandidates(); err != nil {
			return err
		}
	}
	return nil
}

// candidates are the listed arcs that improve the plan, or nearly do.
type candidates struct {
	indices []int32
	// margin is the reduced cost up to which an arc is near enough.
	margin int64
}

// room returns the memory of the candidates' indices, with the given length.
func (s *pivoter) room(count int) []int32 {
	s.candidates.indices = slices.Grow(s.candidates.indices[:0], cap(s.arcs))[:count]
	return s.candidates.indices
}

// chooseCandidates chooses new candidates, and reports whether any improves the plan. The
// next margin is a quarter of their mean improvement, so they thin out as the optimum nears.
func (s *pivoter) chooseCandidates() bool {
	s.tour.renumber()
	c := &s.candidates
	// The tree's arcs are kept out by a surcharge, which is cheaper than a test.
	const surcharge = 1 << 61
	s.chargeTree(surcharge)
	near, improving, sum := filterArcs(s.room(len(s.arcs)), s.arcs, s.tour.visits, min(c.margin, surcharge-1))
	s.chargeTree(-surcharge)
	c.indices, c.margin = c.indices[:near], int64(sum/float64(4*max(improving, 1)))
	return improving > 0
}

func (n *tree) chargeTree(amount int64) {
	for _, node := range n.nodes[:n.root] {
		n.arcs[node.arc].cost += amount
	}
}

// filterArcs fills indices with the arcs whose reduced cost is at most margin, and counts
// and adds up the improvements. It takes no branch that is hard to predict.
func filterArcs(indices []int32, arcs []arc, visits []visit, margin int64) (near, improving int, sum float64) {
	for index, a := range arcs {
		reduced := a.cost + visits[a.tail].base - visits[a.head].base
		indices[near] = int32(index)
		near += int(uint64(reduced-margin-1) >> 63)
		improving -= int(reduced >> 63)
		sum -= float64(reduced & (reduced >> 63))
	}
	return near, improving, sum
}

// pivotOnCandidates goes round the candidates block by block, and pivots on the best
// of each. It stops when none improves the plan, or when it has looked at enough of
// them to repay choosing new ones.
func (s *pivoter) pivotOnCandidates() error {
	c := &s.candidates
	block := max(int(math.Sqrt(float64(len(c.indices))))/2, 8)
	for at, idle, budget := 0, 0, 2*len(s.arcs); idle < len(c.indices) && budget > 0; {
		end := min(at+block, len(c.indices))
		idle, budget = idle+end-at, budget-(end-at)
		if best := s.tour.cheapest(s.arcs, c.indices[at:end]); best >= 0 {
			if err := s.enter(best); err != nil {
				return err
			}
			idle = 0
		}
		if at = end; at == len(c.indices) {
			at = 0
		}
	}
	return nil
}

func (s *pivoter) enter(index int32) error {
	s.pivot(index)
	s.tour.renumberIfDue()
	return s.countPivot()
}

// countPivot makes a checkpoint of every so many.
func (s *pivoter) countPivot() error {
	const pivotsPerCheck = 256
	if s.pivots++; s.pivots%pivotsPerCheck == 1 {
		return s.checkpoint()
	}
	return nil
}

// cheapest returns the one of the given arcs with the most negative reduced cost, or -1.
// Inlined, its loop would run short of registers.
//
//go:noinline
func (t *eulerTour) cheapest(arcs []arc, indices []int32) int32 {
	visits, offsets, pieceAt := t.visits, t.offsets, t.pieceAt
	best, lowest := int32(-1), int64(0)
	for _, index := range indices {
		a := &arcs[index]
		tail, head := &visits[a.tail], &visits[a.head]
		if reduced := a.cost + tail.base - head.base + offsets[pieceAt[tail.down]] - offsets[pieceAt[head.down]]; reduced < lowest {
			best, lowest = index, reduced
		}
	}
	return best
}
