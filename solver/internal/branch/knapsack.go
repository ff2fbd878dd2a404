package branch

import (
	"math"
	"slices"
)

// candidate is an item that may be worth taking, with its reduced cost a unit.
type candidate struct {
	rate, room float64
	item       int32
}

// fill solves a part's knapsack: which of its lanes it would use if it were open.
func (r *relaxation) fill(p *part, prices []float64) {
	throughputRate, worthwhile := r.throughputRate(p, prices), 0.0
	if p.least > 0 {
		worthwhile = math.Inf(1)
	}
	items := r.items[p.items.first:p.items.end]
	r.candidates = slices.Grow(r.candidates[:0], len(items))
	candidates := r.candidates[:gather(r.candidates[:len(items)], items, prices, throughputRate, worthwhile)]
	var gainful float64
	for _, c := range candidates {
		if c.rate < 0 {
			gainful += c.room
		}
	}

	p.takes.first, p.roomPrice, p.value, p.open = int32(len(r.takes)), 0, 0, !p.undecided
	amount, full, rest := min(max(gainful, p.least), p.most), len(candidates), 0.0
	if amount != gainful || p.least > 0 {
		full, rest = cheapestFirst(candidates, amount)
	}
	if amount != gainful {
		p.roomPrice = -marginalRate(candidates, full)
	}
	for _, c := range candidates[:full] {
		p.value += mul(c.rate, c.room)
	}
	if rest > 0 {
		p.value += mul(candidates[full].rate, rest)
	}
	p.splitValue = p.value

	if rest > 0 && p.whole && p.least == 0 {
		if value, taken, solved := r.knapsack.solve(candidates, full, rest); solved {
			p.value, candidates, full, rest = value, taken, len(taken), 0
		}
	}
	for _, c := range candidates[:full] {
		r.takes = append(r.takes, take{p.items.first + c.item, c.room})
	}
	if rest > 0 {
		r.takes = append(r.takes, take{p.items.first + candidates[full].item, rest})
	}
	p.takes.end = int32(len(r.takes))
}

// marginalRate returns the rate that parts the candidates taken in full from the others. If a
// minimum takes them all, that is the dearest's.
func marginalRate(candidates []candidate, full int) (rate float64) {
	if full < len(candidates) {
		return candidates[full].rate
	}
	for _, c := range candidates {
		rate = max(rate, c.rate)
	}
	return rate
}

// gather writes the items whose reduced cost is under a limit, and counts them. Most of a search's
// time goes here, so it takes no branch that is hard to predict.
func gather(into []candidate, items []item, prices []float64, throughputRate, limit float64) (count int) {
	for k := range items {
		it := &items[k]
		rate := it.rate + throughputRate - prices[it.head]
		into[count] = candidate{rate, it.room, int32(k)}
		count += int(math.Float64bits(rate-limit) >> 63)
	}
	return count
}

// cheapestFirst reorders candidates so that the cheapest that fit an amount come first. It counts
// those, and returns what is left for the next, which is the cheapest of the others.
func cheapestFirst(candidates []candidate, amount float64) (full int, rest float64) {
	for low, high := 0, len(candidates); low < high; {
		// The pivot goes to the middle, with the cheaper before it. Equals alternate.
		part, cheaper, room := candidates[low:high], 0, 0.0
		last := len(part) - 1
		part[len(part)/2], part[last] = part[last], part[len(part)/2]
		pivot := part[last]
		for k, c := range part[:last] {
			if c.rate < pivot.rate || c.rate == pivot.rate && k%2 == 0 {
				part[k], part[cheaper] = part[cheaper], c
				cheaper, room = cheaper+1, room+c.room
			}
		}
		part[last], part[cheaper] = part[cheaper], pivot
		switch {
		case room > amount:
			high = low + cheaper
		case room+pivot.room > amount:
			return low + cheaper, amount - room
		default:
			low, amount = low+cheaper+1, amount-room-pivot.room
			full = low
		}
	}
	return full, 0
}

// knapsack finds the best set of whole items by a depth-first search. It starts from the
// best that splitting allows, and changes the items in order of what each change must lose.
type knapsack struct {
	changes []change
	// path has the changes being tried, and best those of the best set.
	path, best []int32
	bestLoss   float64
	roomPrice  float64
	steps      int
	taken      []candidate
}

// change is taking an item, or with a negative room, leaving it.
type change struct {
	loss, room float64
	candidate  int32
}

// maxKnapsackSteps bounds the search. Beyond it, the bound makes do with split items.
const maxKnapsackSteps = 2000

// solve takes candidates as [cheapestFirst] has left them.
//
// Against the split optimum, a set loses |rate + roomPrice| on each unit of every item that it
// changes, and roomPrice on each unit of the room that it leaves empty.
func (k *knapsack) solve(candidates []candidate, full int, rest float64) (value float64, taken []candidate, solved bool) {
	k.roomPrice = -candidates[full].rate
	k.changes, k.best, k.bestLoss, k.steps = k.changes[:0], k.best[:0], mul(k.roomPrice, rest), 0
	for at, c := range candidates {
		next := change{mul(math.Abs(c.rate+k.roomPrice), c.room), c.room, int32(at)}
		if at < full {
			next.room = -c.room
		}
		if next.loss >= k.bestLoss {
			continue
		}
		place := len(k.changes)
		if k.changes = append(k.changes, next); place > maxKnapsackSteps/10 {
			return 0, nil, false
		}
		for ; place > 0 && k.changes[place-1].loss > next.loss; place-- {
			k.changes[place] = k.changes[place-1]
		}
		k.changes[place] = next
	}
	if k.try(0, 0, rest); k.steps > maxKnapsackSteps {
		return 0, nil, false
	}

	k.taken = k.taken[:0]
	for at, c := range candidates {
		if wasTaken, changed := at < full, slices.Contains(k.best, int32(at)); wasTaken != changed {
			k.taken, value = append(k.taken, c), value+mul(c.rate, c.room)
		}
	}
	return value, k.taken, true
}

// try adds each further change in turn to a set that has this loss and leaves this room.
func (k *knapsack) try(from int, loss, room float64) {
	for at := from; at < len(k.changes) && loss+k.changes[at].loss < k.bestLoss && k.steps <= maxKnapsackSteps; at++ {
		c := k.changes[at]
		k.steps++
		k.path = append(k.path, c.candidate)
		left := room - c.room
		if total := loss + c.loss + mul(k.roomPrice, left); left >= 0 && total < k.bestLoss {
			k.bestLoss, k.best = total, append(k.best[:0], k.path...)
		}
		k.try(at+1, loss+c.loss, left)
		k.path = k.path[:len(k.path)-1]
	}
}
