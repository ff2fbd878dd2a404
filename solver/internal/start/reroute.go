package start

import (
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// rerouter completes a plan by shortest augmenting paths (Dinic's algorithm).
//
// Receivers are the lines of the side that must be met in full, and senders the others.
// A path leads from a receiver with quantity left to a sender with quantity left. It goes
// to a sender by a lane with room, which gains, and on from it by a used lane, which loses.
type rerouter struct {
	*tableau
	receivers int // their side

	flowAt  map[cell]int // indices in flows
	carried [][]int      // by sender, likewise

	level   []int32 // a line's distance from the open receivers, from 1; 0 if not reached
	cursor  []int   // by line: its first slot, or carried flow, not yet found useless
	reached []line
	path    []line
}

// reroute completes the tableau's plan if it can. If not, it returns the receivers that
// the last search reached: the smallest set with the largest shortfall.
func reroute(tab *tableau) (bottleneck []int) {
	tab.enter(table.Rerouting)
	r := &rerouter{
		tableau: tab, receivers: count(tab.surplus >= 0), flowAt: make(map[cell]int, len(tab.flows)),
		carried: make([][]int, tab.lines), level: make([]int32, tab.lines), cursor: make([]int, tab.lines),
	}
	for at := 0; at < len(tab.flows) && tab.spend(stepWork); at++ {
		r.register(at)
	}
	for !r.finished() && r.search() {
		clear(r.cursor)
		for l, end := r.span(r.receivers); l < end; l++ {
			for r.isOpen(l) && r.findPath(l) {
				r.augment()
			}
		}
	}
	if r.finished() {
		return nil
	}
	for _, l := range r.reached {
		if r.side(l) == r.receivers {
			bottleneck = append(bottleneck, r.index(l))
		}
	}
	return bottleneck
}

func (r *rerouter) cellOf(flow int) cell {
	return cell{row: line(r.flows[flow].Row), col: r.rows + line(r.flows[flow].Col)}
}

func (r *rerouter) register(flow int) {
	c := r.cellOf(flow)
	sender := c.row
	if r.side(sender) == r.receivers {
		sender = c.col
	}
	r.flowAt[c], r.carried[sender] = flow, append(r.carried[sender], flow)
}

// flowOn returns a cell's entry in flows, which it adds if there is none.
func (r *rerouter) flowOn(c cell) *table.Flow {
	if _, used := r.flowAt[c]; !used {
		r.flows = append(r.flows, table.Flow{Row: int32(c.row), Col: int32(c.col - r.rows)})
		r.register(len(r.flows) - 1)
	}
	return &r.flows[r.flowAt[c]]
}

// room returns how much more a lane can carry.
func (r *rerouter) room(c cell, lane int) int64 {
	if _, open := r.realCost(lane); !open {
		return 0
	}
	room := r.limit(lane)
	if room != table.Unlimited {
		if flow, used := r.flowAt[c]; used {
			room -= r.flows[flow].Quantity
		}
	}
	return room
}

// advance returns the first line at the given level that a path can go on to from
// l, looking from the cursor on and leaving it there.
func (r *rerouter) advance(l line, cursor *int, level int32) (next line, found bool) {
	if r.side(l) == r.receivers {
		for end := r.slots(l); *cursor < end && r.spend(4); *cursor++ {
			if sender, lane := r.slot(l, *cursor); r.level[sender] == level && r.room(crossing(l, sender), lane) > 0 {
				return sender, true
			}
		}
		return noLine, false
	}
	for ; *cursor < len(r.carried[l]) && r.spend(4); *cursor++ {
		flow := r.carried[l][*cursor]
		if receiver := r.cellOf(flow).other(l); r.level[receiver] == level && r.flows[flow].Quantity > 0 {
			return receiver, true
		}
	}
	return noLine, false
}

// search sets levels breadth first, and reports whether it reached an open sender.
func (r *rerouter) search() bool {
	clear(r.level)
	r.reached = r.reached[:0]
	for l, end := r.span(r.receivers); l < end; l++ {
		if r.isOpen(l) {
			r.level[l], r.reached = 1, append(r.reached, l)
		}
	}
	// Going on past the nearest open sender lets one round serve paths of all lengths.
	openSenders := r.openLines[1-r.receivers]
	for i := 0; i < len(r.reached) && openSenders > 0; i++ {
		l, cursor := r.reached[i], 0
		for next, found := r.advance(l, &cursor, 0); found; next, found = r.advance(l, &cursor, 0) {
			r.level[next], r.reached = r.level[l]+1, append(r.reached, next)
			openSenders -= count(r.isOpen(next))
		}
	}
	return openSenders < r.openLines[1-r.receivers] && r.err == nil
}

// findPath looks depth first for a path that goes up one level at each line.
func (r *rerouter) findPath(receiver line) bool {
	for r.path = append(r.path[:0], receiver); len(r.path) > 0; {
		l := r.path[len(r.path)-1]
		if r.side(l) != r.receivers && r.isOpen(l) {
			return true
		}
		if next, found := r.advance(l, &r.cursor[l], r.level[l]+1); found {
			r.path = append(r.path, next)
		} else {
			r.level[l], r.path = 0, r.path[:len(r.path)-1]
		}
	}
	return false
}

// augment shifts as much as it can along the path.
func (r *rerouter) augment() {
	receiver, sender := r.path[0], r.path[len(r.path)-1]
	quantity := min(r.left[receiver], r.left[sender])
	for i := range len(r.path) - 1 {
		if c := crossing(r.path[i], r.path[i+1]); i%2 == 0 {
			quantity = min(quantity, r.room(c, r.lane(c)))
		} else {
			quantity = min(quantity, r.flowOn(c).Quantity)
		}
	}
	if r.log != nil {
		r.recordRerouting(r.path, quantity)
	}
	for i := range len(r.path) - 1 {
		r.flowOn(crossing(r.path[i], r.path[i+1])).Quantity += quantity * int64(alternate(i))
	}
	r.take(receiver, quantity)
	r.take(sender, quantity)
	r.spend(stepWork * len(r.path))
}

// alternate returns the sign of the change to a path's lane.
func alternate(i int) int { return 1 - i%2*2 }
