package branch

import (
	"cmp"
	"math"
	"slices"
)

// assignment gives each destination that needs one whole lane a site, by local search. A site may
// be overloaded at a penalty, which grows while it is. Costs are lanes' costs plus the price of goods
// at the site, so the flow that follows may still find that the goods cannot get there.
type assignment struct {
	destinations []destination
	// room, penalty and served are by part.
	room, penalty []float64
	served        [][]int32
	work          int
}

type destination struct {
	demand float64
	// lanes has its best few lanes, and chosen is one of them.
	lanes  []rankedLane
	chosen int
	// place is its index among those that its site serves.
	place int
}

type rankedLane struct {
	part, arc int32
	cost      float64
	// use is the lane's in the ascent, and rate its reduced cost there.
	use, rate float64
}

const (
	// A destination has up to maxLanes lanes to choose from, and tries to swap with up to maxPartners
	// others at each site. The search as a whole stops at maxAssignWork.
	maxLanes, maxPartners = 6, 64
	maxAssignWork         = 30_000_000
)

// assign opens a lane to each destination that needs a whole one, from the sites that are open. It
// reports whether they all fit, and may beat the best plan.
func (e *explorer) assign(c choices, prices []float64) bool {
	s, possible := e.newAssignment(c, prices)
	if !possible {
		return false
	}
	chosen := s.search()
	e.work += 3 * s.work
	for _, arc := range chosen {
		c[e.laneChoice(arc)] = open
	}
	return len(chosen) == len(s.destinations)
}

func (e *explorer) newAssignment(c choices, prices []float64) (_ *assignment, possible bool) {
	a := &e.ascent
	s := &assignment{room: make([]float64, len(a.parts)), penalty: make([]float64, len(a.parts)), served: make([][]int32, len(a.parts))}
	lanes, needs := make([][]rankedLane, len(e.singles)), make([]bool, len(e.singles))
	for k := range a.parts {
		p := &a.parts[k]
		s.room[k] = p.most
		throughputRate := a.throughputRate(p, prices)
		for at := p.items.first; at < p.items.end; at++ {
			it, lane := a.items[at], &e.arcs[a.items[at].arc]
			if !lane.whole {
				continue
			}
			if needs[lane.single] = true; c[p.site] == open && c[e.laneChoice(it.arc)] != closed {
				rate := it.rate + throughputRate
				lanes[lane.single] = append(lanes[lane.single], rankedLane{int32(k), it.arc, mul(rate, it.room), a.itemUse[at], rate + p.roomPrice})
			}
		}
	}
	var spread, demand float64
	for single, lanes := range lanes {
		if !needs[single] {
			continue
		}
		if lanes == nil {
			return nil, false
		}
		slices.SortStableFunc(lanes, func(x, y rankedLane) int { return cmp.Or(cmp.Compare(y.use, x.use), cmp.Compare(x.rate, y.rate)) })
		next := destination{demand: float64(e.arcs[lanes[0].arc].Most), lanes: lanes[:min(len(lanes), maxLanes)]}
		spread, demand = spread+math.Abs(lanes[min(1, len(lanes)-1)].cost-lanes[0].cost), demand+next.demand
		s.destinations = append(s.destinations, next)
		s.place(int32(len(s.destinations)-1), 0)
	}
	// An overload must cost more than room is worth, or all would crowd into the cheapest site.
	for k := range s.penalty {
		s.penalty[k] = max(a.parts[k].roomPrice, 0) + (spread+1)/(demand+1)
	}
	return s, true
}

func (s *assignment) place(who int32, lane int) {
	c := &s.destinations[who]
	part := c.lanes[lane].part
	c.chosen, c.place = lane, len(s.served[part])
	s.room[part], s.served[part] = s.room[part]-c.demand, append(s.served[part], who)
}

func (s *assignment) move(who int32, lane int) {
	c := &s.destinations[who]
	part := c.lanes[c.chosen].part
	served := s.served[part]
	last := served[len(served)-1]
	served[c.place], s.destinations[last].place = last, c.place
	s.room[part], s.served[part] = s.room[part]+c.demand, served[:len(served)-1]
	s.place(who, lane)
}

// search returns the lanes of the cheapest assignment that it finds within the sites' limits, if any.
func (s *assignment) search() (arcs []int32) {
	const rounds, raise, relax = 12, 1.5, 0.6
	best := math.Inf(1)
	for range rounds {
		for improved := true; improved && s.work < maxAssignWork; {
			improved = false
			for who := range s.destinations {
				improved = s.improve(int32(who)) || improved
			}
		}
		fits := slices.Min(s.room) >= 0
		for part, room := range s.room {
			if room < 0 {
				s.penalty[part] = mul(s.penalty[part], raise)
			} else if fits {
				s.penalty[part] = mul(s.penalty[part], relax)
			}
		}
		var cost float64
		for _, c := range s.destinations {
			cost += c.lanes[c.chosen].cost
		}
		if fits && cost < best {
			best, arcs = cost, arcs[:0]
			for _, c := range s.destinations {
				arcs = append(arcs, c.lanes[c.chosen].arc)
			}
		}
	}
	return arcs
}

// extraPenalty returns what a further load adds to a part's penalty.
func (s *assignment) extraPenalty(part int32, load float64) float64 {
	return mul(s.penalty[part], max(load-s.room[part], 0)-max(-s.room[part], 0))
}

// improve moves a destination to another site, or swaps it with one there, if that saves something.
func (s *assignment) improve(who int32) bool {
	c := &s.destinations[who]
	now := c.lanes[c.chosen]
	// A saving must be more than rounding, or moves could go round in circles.
	noise := mul(1e-9, math.Abs(now.cost)+mul(s.penalty[now.part], c.demand))
	for k, next := range c.lanes {
		if next.part == now.part {
			continue
		}
		extra := next.cost - now.cost
		relief := s.extraPenalty(now.part, -c.demand)
		if extra+relief >= -noise {
			continue
		}
		if extra+relief+s.extraPenalty(next.part, c.demand) < -noise {
			s.move(who, k)
			return true
		}
		partners := s.served[next.part]
		if len(partners) > maxPartners {
			partners = partners[s.work%(len(partners)-maxPartners+1):][:maxPartners]
		}
		s.work += maxLanes*len(partners) + 1
		for _, other := range partners {
			o := &s.destinations[other]
			back := slices.IndexFunc(o.lanes, func(w rankedLane) bool { return w.part == now.part })
			if back < 0 {
				continue
			}
			penalties := s.extraPenalty(now.part, o.demand-c.demand) + s.extraPenalty(next.part, c.demand-o.demand)
			if extra+o.lanes[back].cost-o.lanes[o.chosen].cost+penalties < -noise {
				s.move(who, k)
				s.move(other, back)
				return true
			}
		}
	}
	s.work += maxLanes
	return false
}
