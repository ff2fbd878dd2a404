package branch

import (
	"cmp"
	"math"
	"slices"
)

// assignment gives each destination that needs one whole lane a site, by local search. A site may
// be overloaded at a fine, which grows while it is. Costs are lanes' costs plus the price of goods
// at the site, so the flow that follows may still find that the goods cannot get there.
type assignment struct {
	customers []customer
	// room, fine and served are by part.
	room, fine []float64
	served     [][]int32
	work       int
}

type customer struct {
	demand float64
	// ways has its best few lanes, and chosen is one of them.
	ways   []way
	chosen int
}

type way struct {
	part, arc int32
	cost      float64
	// use is the lane's in the ascent, and rate its reduced cost there.
	use, rate float64
}

const maxWays = 6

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
	return len(chosen) == len(s.customers)
}

func (e *explorer) newAssignment(c choices, prices []float64) (_ *assignment, possible bool) {
	a := &e.ascent
	s := &assignment{room: make([]float64, len(a.parts)), fine: make([]float64, len(a.parts)), served: make([][]int32, len(a.parts))}
	ways, needs := make([][]way, len(e.singles)), make([]bool, len(e.singles))
	for k := range a.parts {
		p := &a.parts[k]
		s.room[k] = p.most
		gateRate := a.gateRate(p, prices)
		for at := p.items.first; at < p.items.end; at++ {
			it, lane := a.items[at], &e.arcs[a.items[at].arc]
			if !lane.whole {
				continue
			}
			if needs[lane.single] = true; c[p.site] == open && c[e.laneChoice(it.arc)] != closed {
				rate := it.rate + gateRate
				ways[lane.single] = append(ways[lane.single], way{int32(k), it.arc, mul(rate, it.room), a.itemUse[at], rate + p.rent})
			}
		}
	}
	var spread, demand float64
	for single, ways := range ways {
		if !needs[single] {
			continue
		}
		if ways == nil {
			return nil, false
		}
		slices.SortStableFunc(ways, func(x, y way) int { return cmp.Or(cmp.Compare(y.use, x.use), cmp.Compare(x.rate, y.rate)) })
		next := customer{demand: float64(e.arcs[ways[0].arc].Most), ways: ways[:min(len(ways), maxWays)]}
		spread, demand = spread+math.Abs(ways[min(1, len(ways)-1)].cost-ways[0].cost), demand+next.demand
		s.customers = append(s.customers, next)
		s.place(int32(len(s.customers)-1), 0)
	}
	for k := range s.fine {
		s.fine[k] = (spread + 1) / (demand + 1)
	}
	return s, true
}

func (s *assignment) place(who int32, way int) {
	c := &s.customers[who]
	c.chosen = way
	part := c.ways[way].part
	s.room[part], s.served[part] = s.room[part]-c.demand, append(s.served[part], who)
}

func (s *assignment) move(who int32, way int) {
	c := &s.customers[who]
	part := c.ways[c.chosen].part
	at := slices.Index(s.served[part], who)
	s.room[part], s.served[part] = s.room[part]+c.demand, slices.Delete(s.served[part], at, at+1)
	s.place(who, way)
}

// search returns the lanes of the cheapest assignment that it finds within the sites' limits, if any.
func (s *assignment) search() (arcs []int32) {
	const rounds, raise, relax = 12, 1.5, 0.6
	best := math.Inf(1)
	for range rounds {
		for improved := true; improved; {
			improved = false
			for who := range s.customers {
				improved = s.improve(int32(who)) || improved
			}
		}
		fits := slices.Min(s.room) >= 0
		for part, room := range s.room {
			if room < 0 {
				s.fine[part] = mul(s.fine[part], raise)
			} else if fits {
				s.fine[part] = mul(s.fine[part], relax)
			}
		}
		var cost float64
		for _, c := range s.customers {
			cost += c.ways[c.chosen].cost
		}
		if fits && cost < best {
			best, arcs = cost, arcs[:0]
			for _, c := range s.customers {
				arcs = append(arcs, c.ways[c.chosen].arc)
			}
		}
	}
	return arcs
}

// extraFine returns what a further load adds to a part's fine.
func (s *assignment) extraFine(part int32, load float64) float64 {
	return mul(s.fine[part], max(load-s.room[part], 0)-max(-s.room[part], 0))
}

// improve moves a customer to another site, or swaps it with one there, if that saves something.
func (s *assignment) improve(who int32) bool {
	c := &s.customers[who]
	now := c.ways[c.chosen]
	// A saving must be more than rounding, or moves could go round in circles.
	noise := mul(1e-9, math.Abs(now.cost)+mul(s.fine[now.part], c.demand))
	for k, next := range c.ways {
		if next.part == now.part {
			continue
		}
		extra := next.cost - now.cost
		relief := s.extraFine(now.part, -c.demand)
		if extra+relief >= -noise {
			continue
		}
		if extra+relief+s.extraFine(next.part, c.demand) < -noise {
			s.move(who, k)
			return true
		}
		s.work += maxWays * len(s.served[next.part])
		for _, other := range s.served[next.part] {
			o := &s.customers[other]
			back := slices.IndexFunc(o.ways, func(w way) bool { return w.part == now.part })
			if back < 0 {
				continue
			}
			fines := s.extraFine(now.part, o.demand-c.demand) + s.extraFine(next.part, c.demand-o.demand)
			if extra+o.ways[back].cost-o.ways[o.chosen].cost+fines < -noise {
				s.move(who, k)
				s.move(other, back)
				return true
			}
		}
	}
	s.work += maxWays
	return false
}
