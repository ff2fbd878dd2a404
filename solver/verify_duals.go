package solver

import (
	"cmp"
	"errors"
	"fmt"
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// verifyDuals checks complementary slackness, which with a feasible plan proves
// it optimal: a lane that the duals favour is full, and one that they do not is empty.
func (a *audit) verifyDuals(duals *Duals) error {
	p := a.problem
	if duals == nil {
		return errors.New("the result claims to be optimal, but has no duals to prove it")
	}
	if len(duals.Sources) != len(a.unused) || len(duals.Destinations) != len(a.unmet) {
		return fmt.Errorf("there are %d and %d duals for %d sources and %d destinations",
			len(duals.Sources), len(duals.Destinations), len(a.unused), len(a.unmet))
	}
	for c, quantity := range a.shipped {
		if lane, _ := p.Lane(c.row, c.col); quantity.Sign() > 0 && p.gainSign(reducedCost(lane, duals)) < 0 {
			return p.laneError(c.row, c.col, fmt.Sprintf("is used, but has the reduced cost %v", reducedCost(lane, duals)))
		}
	}
	for lane := range p.suspectLanes(duals) {
		full := lane.Limited && a.shipped[cell{lane.Source, lane.Destination}].Equal(lane.Capacity)
		if reduced := reducedCost(lane, duals); p.gainSign(reduced) > 0 && !full {
			return p.laneError(lane.Source, lane.Destination, fmt.Sprintf("has room, and the reduced cost %v", reduced))
		}
	}
	return cmp.Or(
		p.verifyDummyLanes(a.spareSupply, p.header.Sources, duals.Sources, a.unused),
		p.verifyDummyLanes(a.spareDemand, p.header.Destinations, duals.Destinations, a.unmet),
	)
}

func reducedCost(lane Lane, duals *Duals) decimal.Decimal {
	return lane.Cost.Sub(duals.Sources[lane.Source]).Sub(duals.Destinations[lane.Destination])
}

// gainSign is positive if a reduced cost says that more flow would improve the total.
func (p *Problem) gainSign(reduced decimal.Decimal) int {
	if p.header.Sense == Maximize {
		return reduced.Sign()
	}
	return -reduced.Sign()
}

// verifyDummyLanes applies the same test to the dummy line's free lanes, if any.
func (p *Problem) verifyDummyLanes(exist bool, lines []Line, duals, left []decimal.Decimal) error {
	for i, dual := range duals {
		gain := p.gainSign(dual.Neg())
		// The lane has no limit, so it is never full.
		wantsMore, wantsLess := gain > 0, gain < 0 && left[i].Sign() > 0
		if exist && (wantsMore || wantsLess) {
			return fmt.Errorf("%q has %v left, which its dual of %v does not allow", lines[i].Name, left[i], dual)
		}
	}
	return nil
}

// suspectLanes yields at least every lane that the duals favour. It rules the
// others out in integers where the duals allow, since there may be 10^8 of them.
func (p *Problem) suspectLanes(duals *Duals) iter.Seq[Lane] {
	u, v := p.storedDuals(duals.Sources), p.storedDuals(duals.Destinations)
	if u == nil || v == nil {
		return p.Lanes()
	}
	t := &p.table
	return func(yield func(Lane) bool) {
		for row := range t.Rows {
			first, end := t.RowLanes(row)
			if !t.Sparse() && t.Wide == nil && noneFavoured(t.Narrow[first:end], u[row], v) {
				continue
			}
			for lane := first; lane < end; lane++ {
				cost, open := t.Cost(lane)
				if open && cost < u[row]+v[t.ColOf(row, lane)] && !yield(p.laneAt(row, lane)) {
					return
				}
			}
		}
	}
}

func noneFavoured(costs []int32, u int64, v []int64) bool {
	for col, cost := range costs[:len(v)] {
		if int64(cost)-v[col] < u && cost != table.ClosedNarrow {
			return false
		}
	}
	return true
}
