package solver

import (
	"errors"
	"fmt"
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// verifyDuals checks complementary slackness, which with a feasible plan proves it optimal:
// a lane or a site that the duals favour is at its limit, and one that they do not is at its minimum.
func (a *audit) verifyDuals(duals *Duals) error {
	p := a.problem
	if duals == nil {
		return errors.New("the result claims to be optimal, but has no duals to prove it")
	}
	if sources, destinations := p.endCounts(); len(duals.Sources) != sources || len(duals.Destinations) != destinations {
		if p.network != nil {
			return fmt.Errorf("there are %d and %d duals, but each list needs one for each of the %d sites", len(duals.Sources), len(duals.Destinations), sources)
		}
		return fmt.Errorf("there are %d and %d duals for %d sources and %d destinations", len(duals.Sources), len(duals.Destinations), sources, destinations)
	}
	for _, used := range a.used {
		lane := p.laneAt(used.row, used.at)
		if reduced := reducedCost(lane, duals); a.shipped[used.at].Cmp(lane.Minimum) > 0 && p.gainSign(reduced) < 0 {
			return fmt.Errorf("%s is used, but has the reduced cost %v", p.describe(lane), reduced)
		}
	}
	for lane := range p.suspectLanes(duals) {
		full := lane.Limited && a.on(lane).Equal(lane.Capacity)
		if reduced := reducedCost(lane, duals); p.gainSign(reduced) > 0 && !full {
			return fmt.Errorf("%s has room, and the reduced cost %v", p.describe(lane), reduced)
		}
	}
	for k := range a.sites {
		if err := a.verifySiteDuals(k, duals); err != nil {
			return err
		}
	}
	return nil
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

// verifySiteDuals applies the same test to a site's volume. In a plain table, that is the test
// of its lane in the dummy line.
func (a *audit) verifySiteDuals(k int, duals *Duals) error {
	p, site := a.problem, a.sites[k]
	var dual decimal.Decimal
	if site.Role() != Destination {
		dual = duals.Sources[k]
	}
	if site.Role() != Source {
		dual = dual.Add(duals.Destinations[k-a.firstDestination])
	}
	if p.network != nil && site.Role() != Hub && !duals.Sources[k].Equal(duals.Destinations[k].Neg()) {
		return fmt.Errorf("the two duals of %q are %v and %v, but must be opposites", site.Name, duals.Sources[k], duals.Destinations[k])
	}

	gain := p.gainSign(dual.Add(p.oriented(site.UnitCost.Sub(orZero(site.ShortageCost)))))
	volume, limit := a.volume(k), site.Limit()
	wantsMore := gain > 0 && (limit == nil || volume.Cmp(*limit) < 0)
	wantsLess := gain < 0 && volume.Cmp(site.Minimum) > 0 && !a.inFull(site)
	switch {
	case !wantsMore && !wantsLess:
		return nil
	case site.Role() == Hub:
		return fmt.Errorf("%v passes through %q, which its duals, with the sum %v, do not allow", volume, site.Name, dual)
	default:
		return fmt.Errorf("%q has %v left, which its dual of %v does not allow", site.Name, limit.Sub(volume), dual)
	}
}

// suspectLanes yields at least every lane that the duals favour. It rules the
// others out in integers where the duals allow, since there may be 10^8 of them.
func (p *Problem) suspectLanes(duals *Duals) iter.Seq[Lane] {
	u, v := p.storedDuals(duals.Sources), p.storedDuals(duals.Destinations)
	if u == nil || v == nil {
		return p.Lanes()
	}
	if n := p.network; n != nil {
		u, v = bySite(u, n.From), bySite(v, n.To)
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

// bySite returns the dual of each row's, or each column's, site.
func bySite(duals []int64, sites []int32) []int64 {
	picked := make([]int64, len(sites))
	for k, site := range sites {
		picked[k] = duals[site]
	}
	return picked
}

func noneFavoured(costs []int32, u int64, v []int64) bool {
	for col, cost := range costs[:len(v)] {
		if int64(cost)-v[col] < u && cost != table.ClosedNarrow {
			return false
		}
	}
	return true
}
