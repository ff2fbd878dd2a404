package branch

import (
	"math"
	"slices"
)

// relaxation is the problem under some choices, with the balance of goods dropped at each node
// that lanes reach. Each such node has a price instead, which the arcs that leave it pay and
// those that reach it earn. What is left falls apart into a knapsack for each site, and the
// choice of which to open. Under any prices, its optimum is a bound.
//
// An undecided lane's fixed cost is spread over the most that it can carry.
type relaxation struct {
	*model
	parts []part
	items []item
	// constant is what the choices and the minimums cost, and forced has what they
	// take from each node less what they bring.
	constant float64
	forced   []float64
	// flexible lists the root's other arcs that have room.
	flexible []int32
	// size has the most that reaches each node on one arc.
	size []float64
	// magnitude and quantity bound the sums of the terms of a value: its costs, and the quantities that are priced.
	magnitude, quantity float64
	// uncovered is the required demand beyond the open sites' limits, and mayOpen how many more can open.
	uncovered int64
	mayOpen   int

	// regions are the further rules that have prices, with their working memory.
	regions                []regionTerms
	earned, taken, brought []float64

	// takes and opening are the last solution, and candidates its working memory.
	takes      []take
	candidates []candidate
	opening    opening
	knapsack   knapsack
}

// part is a site that is not closed. Its items' flows must add up to between least and most.
type part struct {
	site        int32
	items       span
	least, most float64
	undecided   bool
	// whole says that each of its items is taken whole or not at all.
	whole bool

	// These are from the last solution. value is what the site adds if it is open, and
	// splitValue what it would if items could be split. Its room is then worth roomPrice a unit.
	value, splitValue, roomPrice float64
	// credit is what the regions pay it for opening.
	credit float64
	takes  span
	open   bool
}

type span struct{ first, end int32 }

// item is the room on an arc after a throughput arc, above the least that it carries.
type item struct {
	rate, room float64
	head, arc  int32
}

type take struct {
	item   int32
	amount float64
}

// prepare sets the relaxation up for settled choices, and reports whether the sites' limits allow a plan.
func (r *relaxation) prepare(c choices) bool {
	r.parts, r.items, r.flexible = r.parts[:0], r.items[:0], r.flexible[:0]
	r.forced, r.size = cleared(r.forced, int(r.root)+1), cleared(r.size, int(r.root)+1)
	r.constant, r.magnitude, r.quantity = 0, 0, 0
	r.uncovered, r.mayOpen = r.required, r.network.MaxOpen
	for k := range r.sites {
		if c[k] != closed && !r.addPart(c, int32(k)) {
			return false
		}
	}
	for at := r.rootArcs; int(at) < len(r.arcs); at++ {
		a := &r.arcs[at]
		r.force(a, a.Least)
		r.account(math.Abs(float64(a.Cost)), a.Most, 0)
		if a.Least < a.Most {
			r.flexible = append(r.flexible, at)
		}
	}
	return r.opening.prepare(r)
}

// beatsFlow reports whether the relaxation can give a higher bound than the flow.
func (r *relaxation) beatsFlow() bool {
	return slices.ContainsFunc(r.parts, func(p part) bool { return p.undecided || p.whole && p.items.first < p.items.end })
}

func cleared[T any](memory []T, length int) []T {
	memory = slices.Grow(memory[:0], length)[:length]
	clear(memory)
	return memory
}

func (r *relaxation) force(a *arc, flow int64) {
	r.constant += mul(float64(a.Cost), float64(flow))
	r.forced[a.Tail] += float64(flow)
	r.forced[a.Head] -= float64(flow)
}

func (r *relaxation) account(rate float64, most int64, charges float64) {
	r.magnitude += mul(rate, float64(most)) + charges
	r.quantity += float64(most)
}

func (r *relaxation) addPart(c choices, k int32) bool {
	s, through := r.sites[k], &r.arcs[r.sites[k].through]
	p := part{site: k, items: span{first: int32(len(r.items))}, undecided: c[k] == undecided, whole: true}
	var forced, room int64
	var dearest, charges float64
	for at := s.through + 1; at < s.end; at++ {
		choice := r.ofLane(c, at)
		if choice == closed {
			continue
		}
		a := &r.arcs[at]
		least, rate := a.least(choice), float64(a.Cost)
		charges, dearest = charges+a.charge, max(dearest, math.Abs(rate))
		if choice == open {
			r.constant += a.charge
		} else if a.charge > 0 {
			rate += a.charge / float64(a.Most)
		}
		if least > 0 {
			r.force(a, least)
			forced += least
		}
		if least < a.Most {
			r.items = append(r.items, item{rate: rate, room: float64(a.Most - least), head: a.Head, arc: at})
			room, p.whole = min(room+a.Most-least, through.Most), p.whole && a.whole
			r.size[a.Head] = max(r.size[a.Head], float64(a.Most))
		}
	}
	r.force(through, forced)
	r.account(dearest+math.Abs(float64(through.Cost)), through.Most, charges+through.charge)
	p.items.end, p.least, p.most = int32(len(r.items)), float64(max(through.Least-forced, 0)), float64(through.Most-forced)
	r.parts = append(r.parts, p)
	if !p.undecided {
		r.constant += through.charge
		if s.covers {
			r.uncovered = max(r.uncovered-min(through.Most, forced+room), 0)
		}
		if s.optional {
			r.mayOpen--
		}
	}
	return forced <= through.Most && through.Least <= forced+room
}

// solve returns the optimum under some prices, of which the root's is 0. It is off by at most margin.
func (r *relaxation) solve(prices []float64) float64 {
	value, earned := r.priceRegions(prices)
	value += r.constant
	for node, forced := range r.forced[:len(r.network.Sites)] {
		value += mul(prices[node], forced)
	}
	for _, at := range r.flexible {
		a := &r.arcs[at]
		value += mul(min(reducedCost(a, prices), 0), float64(a.Most-a.Least))
	}
	r.takes = r.takes[:0]
	for k := range r.parts {
		p := &r.parts[k]
		if r.fill(p, earned); !p.undecided {
			value += p.value
		}
	}
	return value + r.opening.solve(r)
}

func reducedCost(a *arc, prices []float64) float64 {
	return float64(a.Cost) + prices[a.Tail] - prices[a.Head]
}

// margin bounds the rounding error of a value that is worked out under some prices.
func (r *relaxation) margin(prices []float64) float64 {
	var highest float64
	for _, price := range prices {
		highest = max(highest, math.Abs(price))
	}
	for _, price := range r.regionPrices(prices) {
		highest += price
	}
	longest := 0
	for _, p := range r.parts {
		longest = max(longest, int(p.items.end-p.items.first))
	}
	return roundingMargin(2*longest+2*len(prices), r.magnitude+mul(4*highest, r.quantity))
}

// throughputRate returns what a unit costs at a part's throughput arc.
func (r *relaxation) throughputRate(p *part, prices []float64) float64 {
	through := &r.arcs[r.sites[p.site].through]
	return float64(through.Cost) + prices[through.Tail]
}

// imbalances writes what the last solution takes from each node less what it brings. Prices
// that rise with it give a higher bound.
func (r *relaxation) imbalances(prices, into []float64) {
	copy(into, r.forced)
	for _, at := range r.flexible {
		if a := &r.arcs[at]; reducedCost(a, prices) < 0 {
			into[a.Tail] += float64(a.Most - a.Least)
			into[a.Head] -= float64(a.Most - a.Least)
		}
	}
	for k := range r.parts {
		p := &r.parts[k]
		if !p.open {
			continue
		}
		var sent float64
		for _, t := range r.takes[p.takes.first:p.takes.end] {
			into[r.items[t.item].head] -= t.amount
			sent += t.amount
		}
		into[r.arcs[r.sites[p.site].through].Tail] += sent
	}
	// The nodes after the throughput arcs keep their balance, and the root's follows from the others.
	clear(into[len(r.network.Sites):])
	r.regionShortfalls(r.regionPrices(into))
}
