package export

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/flowmodel"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

const networkLPLegend = `\ Sites are numbered from 1. x_FROM_TO is what a lane carries, and used_FROM_TO whether it may.
\ Parallel lanes have a third number. volume_SITE is a site's volume, short_SITE what it
\ goes without, and open_SITE whether it is open.
`

// networkLP writes a network's programme, which is mixed-integer if the network has choices.
// Every cost is on a variable, so the objective needs no constant.
type networkLP struct {
	*lpWriter
	flowmodel.Volumes
	p *solver.Problem
	// leaving and arriving yield the lanes at a site.
	leaving, arriving func(site int) iter.Seq[laneID]
	// most bounds what leaves each site, and what arrives there, in some best plan.
	most []decimal.Decimal
	// terms counts those of the sum being written.
	terms int
}

// laneID names a lane's variables. Parallel counts the earlier lanes with the same ends.
type laneID struct{ from, to, parallel int32 }

func (id laneID) String() string {
	if id.parallel > 0 {
		return fmt.Sprintf("%d_%d_%d", id.from+1, id.to+1, id.parallel+1)
	}
	return strconv.Itoa(int(id.from)+1) + "_" + strconv.Itoa(int(id.to)+1)
}

func newNetworkLP(lp *lpWriter, p *solver.Problem) *networkLP {
	n := &networkLP{lpWriter: lp, Volumes: flowmodel.VolumesOf(p.Sites()), p: p}
	if denseNetwork(p) {
		n.leaving, n.arriving = n.tried(false), n.tried(true)
	} else {
		out, in := make([][]laneID, len(n.Sites)), make([][]laneID, len(n.Sites))
		for id := range n.lanes() {
			out[id.from], in[id.to] = append(out[id.from], id), append(in[id.to], id)
		}
		n.leaving = func(site int) iter.Seq[laneID] { return slices.Values(out[site]) }
		n.arriving = func(site int) iter.Seq[laneID] { return slices.Values(in[site]) }
	}
	if p.Traits().Discrete() {
		n.findBounds()
	}
	return n
}

// tried finds a dense network's lanes at a site by trying all others, which spares a list of them.
func (n *networkLP) tried(arriving bool) func(int) iter.Seq[laneID] {
	sources, destinations := ends(n.p)
	others := map[bool][]int{true: sources, false: destinations}[arriving]
	return func(site int) iter.Seq[laneID] {
		return func(yield func(laneID) bool) {
			for _, other := range others {
				from, to := site, other
				if arriving {
					from, to = other, site
				}
				if _, open := n.p.Lane(from, to); open && !yield(laneID{from: int32(from), to: int32(to)}) {
					return
				}
			}
		}
	}
}

// lanes yields the open lanes, until writing fails.
func (n *networkLP) lanes() iter.Seq2[laneID, solver.Lane] {
	return func(yield func(laneID, solver.Lane) bool) {
		var last laneID
		for lane := range n.p.Lanes() {
			id := laneID{from: int32(lane.Source), to: int32(lane.Destination)}
			if id.from == last.from && id.to == last.to {
				id.parallel = last.parallel + 1
			}
			if last = id; n.err != nil || !yield(id, lane) {
				return
			}
		}
	}
}

// findBounds takes a site's limit as a bound on its lanes only where it is one: a source or
// a destination may pass on more than its supply or its demand.
func (n *networkLP) findBounds() {
	most := flowmodel.MostFlow(n.p)
	n.most = slices.Repeat([]decimal.Decimal{most}, len(n.Sites))
	left, reached := make([]bool, len(n.Sites)), make([]bool, len(n.Sites))
	for id := range n.lanes() {
		left[id.from], reached[id.to] = true, true
	}
	for k, site := range n.Sites {
		passesOn := site.Role() != solver.Hub && left[k] && reached[k]
		if limit := site.Limit(); limit != nil && !passesOn {
			n.most[k] = least(most, *limit)
		}
	}
}

func least(numbers ...decimal.Decimal) decimal.Decimal {
	return slices.MinFunc(numbers, decimal.Decimal.Cmp)
}

// hasSwitch reports whether a lane has a binary variable.
func (n *networkLP) hasSwitch(lane solver.Lane) bool {
	return !lane.FixedCost.IsZero() || n.Sites[lane.Destination].SingleSource
}

var one = decimal.FromInt(1)

func (n *networkLP) begin(name string, site int) {
	n.printf(" %s_%d:", name, site+1)
	n.terms = 0
}

func (n *networkLP) term(factor decimal.Decimal, variable, index string) {
	text := n.text[:0]
	if n.terms++; n.terms%termsPerLine == 0 {
		text = append(text, "\n   "...)
	}
	if text = appendSigned(text, factor); factor.Abs().Equal(one) {
		text = text[:len(text)-len(" 1")]
	}
	n.text = append(append(append(append(text, ' '), variable...), '_'), index...)
	if n.err == nil {
		_, n.err = n.w.Write(n.text)
	}
}

func (n *networkLP) siteTerm(factor decimal.Decimal, variable string, site int) {
	n.term(factor, variable, strconv.Itoa(site+1))
}

func (n *networkLP) laneTerms(factor decimal.Decimal, variable string, lanes iter.Seq[laneID]) {
	for id := range lanes {
		n.term(factor, variable, id.String())
	}
}

func (n *networkLP) write() {
	n.printf("\\ Network %s\n%s%s\n total:", intake.Clean(n.p.Name()), networkLPLegend, lpSenses[n.p.Sense()])
	n.writeObjective()
	n.printf("\nSubject To\n")
	for k := 0; k < len(n.Sites) && n.err == nil; k++ {
		n.writeSite(k)
	}
	if n.p.Traits().Discrete() {
		n.writeSwitches()
		n.writeSiteLimit()
	}
	n.writeBounds()
	n.writeBinaries()
	n.printf("End\n")
}

func (n *networkLP) writeObjective() {
	// When maximising, only the lanes carry profits.
	paid := func(cost decimal.Decimal) decimal.Decimal {
		if n.p.Sense() == solver.Maximize {
			return cost.Neg()
		}
		return cost
	}
	for id, lane := range n.lanes() {
		if n.term(lane.Cost, "x", id.String()); !lane.FixedCost.IsZero() {
			n.term(paid(lane.FixedCost), "used", id.String())
		}
	}
	for k, site := range n.Sites {
		if !site.UnitCost.IsZero() || n.terms == 0 { // the format has no empty sum
			n.siteTerm(paid(site.UnitCost), "volume", k)
		}
		if site.ShortageCost != nil {
			n.siteTerm(paid(*site.ShortageCost), "short", k)
		}
		if site.FixedCost != nil {
			n.siteTerm(paid(*site.FixedCost), "open", k)
		}
	}
}

func (n *networkLP) writeSite(k int) {
	site := n.Sites[k]
	defineVolume := func(name string, plus, minus iter.Seq[laneID]) {
		n.begin(name, k)
		n.laneTerms(one, "x", plus)
		n.laneTerms(one.Neg(), "x", minus)
		n.siteTerm(one.Neg(), "volume", k)
		n.printf(" = 0\n")
	}
	n.printf("\\ %s\n", intake.Clean(site.Name))
	switch none := slices.Values([]laneID{}); site.Role() {
	case solver.Source:
		defineVolume("source", n.leaving(k), n.arriving(k))
	case solver.Destination:
		defineVolume("destination", n.arriving(k), n.leaving(k))
	default:
		defineVolume("arrives", n.arriving(k), none)
		defineVolume("leaves", n.leaving(k), none)
	}
	if site.ShortageCost != nil {
		n.printf(" demand_%[1]d: + volume_%[1]d + short_%[1]d = %[2]v\n", k+1, site.Demand)
	}
	if site.FixedCost != nil && site.Limit() != nil {
		n.printf(" limit_%[1]d: + volume_%[1]d - %[2]v open_%[1]d <= 0\n", k+1, least(*site.Limit(), n.most[k]))
	}
	if site.SingleSource {
		n.begin("single", k)
		if n.laneTerms(one, "used", n.arriving(k)); n.terms == 0 {
			n.siteTerm(decimal.Decimal{}, "volume", k)
		}
		n.printf(" <= 1\n")
	}
}

// writeSwitches lets a lane carry something only if it is used, and its ends are open.
func (n *networkLP) writeSwitches() {
	for id, lane := range n.lanes() {
		most := least(n.most[lane.Source], n.most[lane.Destination])
		if lane.Limited {
			most = least(most, lane.Capacity)
		}
		if n.hasSwitch(lane) {
			n.printf(" lane_%[1]v: + x_%[1]v - %[2]v used_%[1]v <= 0\n", id, most)
		}
		if n.Sites[lane.Source].FixedCost != nil {
			n.printf(" from_%[1]v: + x_%[1]v - %[2]v open_%[3]d <= 0\n", id, most, lane.Source+1)
		}
		if n.Sites[lane.Destination].FixedCost != nil {
			n.printf(" to_%[1]v: + x_%[1]v - %[2]v open_%[3]d <= 0\n", id, most, lane.Destination+1)
		}
	}
}

func (n *networkLP) writeSiteLimit() {
	most, limited := n.p.MaxOpenSites()
	if !limited || !slices.ContainsFunc(n.Sites, func(site solver.Site) bool { return site.FixedCost != nil }) {
		return
	}
	n.printf(" open_sites:")
	n.terms = 0
	for k, site := range n.Sites {
		if site.FixedCost != nil {
			n.siteTerm(one, "open", k)
		}
	}
	n.printf(" <= %d\n", most)
}

func (n *networkLP) writeBounds() {
	bound := func(variable string, low decimal.Decimal, high *decimal.Decimal) {
		switch {
		case high != nil && high.Equal(low):
			n.printf(" %s = %v\n", variable, low)
		case high != nil:
			n.printf(" %v <= %s <= %v\n", low, variable, high)
		case !low.IsZero():
			n.printf(" %s >= %v\n", variable, low)
		}
	}
	n.printf("Bounds\n")
	for k, site := range n.Sites {
		bound("volume_"+strconv.Itoa(k+1), n.LeastVolume(site), site.Limit())
	}
	for id, lane := range n.lanes() {
		if lane.Limited {
			bound("x_"+id.String(), lane.Minimum, &lane.Capacity)
		} else if !lane.Minimum.IsZero() {
			bound("x_"+id.String(), lane.Minimum, nil)
		}
	}
}

func (n *networkLP) writeBinaries() {
	if !n.p.Traits().Discrete() {
		return
	}
	n.printf("Binary\n")
	for k, site := range n.Sites {
		if site.FixedCost != nil {
			n.printf(" open_%d\n", k+1)
		}
	}
	for id, lane := range n.lanes() {
		if n.hasSwitch(lane) {
			n.printf(" used_%v\n", id)
		}
	}
}
