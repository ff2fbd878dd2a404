package start

// ranking keeps each line's one or two cheapest open cells, or its dearest. They are
// the line's front, and the cells behind it wait in its queue.
type ranking struct {
	queues
	depth  int
	fronts []front

	dependents *dependents // nil unless asked for
	// costsOnly says that dependents need only hear of a change in a front's costs,
	// and not of one in its cells.
	costsOnly bool
}

type front struct {
	first, second key // noKey where there is no such cell
	// watched has the partners that list the line among their dependents.
	watched [2]line
}

// newRanking ranks the cells of the open lines below end.
func newRanking(tab *tableau, end line, depth int, dearest bool) *ranking {
	r := &ranking{queues: newQueues(tab, dearest), depth: depth, fronts: make([]front, tab.lines)}
	for l := range r.fronts {
		r.fronts[l] = front{first: noKey, second: noKey, watched: [...]line{noLine, noLine}}
	}
	r.topUp(0, tab.rows)
	r.topUp(tab.rows, end)
	return r
}

// trackDependents makes the ranking keep dependents.
func (r *ranking) trackDependents() *ranking {
	r.dependents = newDependents(r.lines, r.depth)
	return r
}

// top returns a line's first cell, unless it has no open ones.
func (r *ranking) top(l line) (k key, found bool) {
	k = r.fronts[l].first
	return k ^ r.flip, k != noKey
}

// costs returns the first two costs of a line, or the first twice if it has only
// one in its front.
func (r *ranking) costs(l line) (first, second int64) {
	f := &r.fronts[l]
	first = r.cost(f.first ^ r.flip)
	if f.second == noKey {
		return first, first
	}
	return first, r.cost(f.second ^ r.flip)
}

// refresh brings an open line's front up to date.
func (r *ranking) refresh(l line) {
	f := &r.fronts[l]
	if f.second != noKey && !r.stillOpen(l, r.partner(f.second)) {
		f.second = noKey
	}
	if f.first != noKey && !r.stillOpen(l, r.partner(f.first)) {
		f.first, f.second = f.second, noKey
	}
	if f.first == noKey {
		f.first = r.next(l)
	}
	if f.second == noKey && r.depth > 1 {
		f.second = r.next(l)
	}
	if r.dependents != nil {
		r.watch(l)
	}
}

// watch makes a line depend on the partners of its front.
//
// Where costs tie, all fronts crowd on the lowest partners, which are also the next to
// close. But a front's costs hold as long as enough cells at those costs are open, so if
// only costs matter, the line watches the last such cells in its queue instead.
func (r *ranking) watch(l line) {
	f := &r.fronts[l]
	first, second := f.first, f.second
	if r.costsOnly && first != noKey {
		tied, found := r.tiedWith(l, first), 0
		for i := len(tied) - 1; i >= 0 && found < r.depth; i-- {
			if r.stillOpen(l, r.partner(tied[i])) {
				first, second, found = tied[i], first, found+1
			}
		}
	}
	before := f.watched
	for i, k := range [...]key{first, second} {
		if k == noKey || i == r.depth {
			return
		}
		partner := r.partner(k)
		if f.watched[i] = partner; partner != before[0] && partner != before[1] {
			r.dependents.add(partner, l)
		}
	}
}

// skipPast drops a line's cells up to the given cost from a ranking of the one
// cheapest cell.
func (r *ranking) skipPast(l line, cost int64) {
	last := r.key(cost+1, 0) - 1
	if r.fronts[l].first <= last {
		r.fronts[l].first = noKey
	}
	r.dropThrough(l, last)
}
