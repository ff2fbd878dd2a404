package start

// nominatingRule is the part that most rules share: each line nominates its cheapest open
// cell, and the highest score wins. A rule adds its scoring and its explanation.
type nominatingRule struct {
	*tableau
	scoring
	nominators         line // the lines below this one nominate
	cheap, above, dear *ranking
	tracked            []*ranking // those whose lines go stale when a front cell closes
	spreads            []spread
	candidates         *tournament

	// Every line may nominate its free cell on the dummy line, and all those
	// candidates change with each shipment there. But they keep their order while the
	// dummy has at least maxCrossing left, the largest quantity of a line that crosses
	// it. So they wait in dummyCandidates, scored as if it had just that, and only the
	// best is scored again.
	dummyCandidates *tournament
	maxCrossing     int64

	// stale has the lines whose spread or candidate may be out of date.
	stale   []line
	isStale []bool
}

// scoring says which lines nominate, and how a nomination is scored.
type scoring struct {
	rowsOnly bool
	// The parts of a spread that the scores depend on. With distinct, lowGap ends
	// at the smallest cost above c1. A score must not fall as a width grows.
	lowGap, distinct, highGap, width bool
	// crossed says that a score also depends on the crossing line's spread, and on
	// the quantities left.
	crossed bool
	score   func(n nomination) score
}

// nomination is what a score may depend on.
type nomination struct {
	byRow          bool
	cost           int64
	own, crossing  *spread
	left, opposite int64 // the quantities of the nominator and of the crossing line
}

// spread is what a rule can know of a line's open costs. Each is 0 if the line has
// one open cell, or if the rule did not ask for it.
type spread struct {
	lowGap  int64 // c2 - c1
	highGap int64 // between the two largest costs
	width   int64 // cmax - c1
}

func newNominatingRule(tab *tableau, by scoring) *nominatingRule {
	r := &nominatingRule{
		tableau: tab, scoring: by, nominators: tab.lines, candidates: newTournament(tab.ties, tab.lines),
		spreads: make([]spread, tab.lines), stale: make([]line, 0, tab.lines), isStale: make([]bool, tab.lines),
	}
	if by.rowsOnly {
		r.nominators = tab.rows
	}
	r.cheap = r.addRanking(1+count(by.lowGap && !by.distinct), false)
	if by.distinct {
		r.above = r.addRanking(1, false)
	}
	if by.highGap {
		r.dear = r.addRanking(2, true)
	} else if by.width {
		r.dear = newRanking(tab, r.nominators, 1, true) // not tracked: see refreshWidth
	}
	if tab.dummy != noLine && r.quantitiesCount() {
		for l, end := tab.span(1 - tab.side(tab.dummy)); l < end; l++ {
			r.maxCrossing = max(r.maxCrossing, tab.left[l])
		}
		r.dummyCandidates = newTournament(tab.ties, tab.lines)
	}

	for l := range r.nominators {
		if tab.isOpen(l) {
			r.refreshWidth(l)
			r.markStale(l)
		}
	}
	r.refreshSpreads()
	r.renominateStale()
	return r
}

func (r *nominatingRule) addRanking(depth int, dearest bool) *ranking {
	ranked := newRanking(r.tableau, r.nominators, depth, dearest).trackDependents()
	ranked.costsOnly = !r.quantitiesCount()
	r.tracked = append(r.tracked, ranked)
	return ranked
}

// quantitiesCount reports whether the quantities left can change a candidate's standing.
func (r *nominatingRule) quantitiesCount() bool { return r.crossed || r.ties != First }

// deferred reports whether the candidates for a line's cells wait in dummyCandidates.
func (r *nominatingRule) deferred(l line) bool {
	return l == r.dummy && r.dummyCandidates != nil && r.left[l] >= r.maxCrossing
}

func (r *nominatingRule) pick() (winner candidate, found bool) {
	for {
		if winner, found = r.bestSoFar(); !found || r.err != nil {
			return winner, found
		}
		r.review(&winner)
		if len(r.stale) == 0 {
			return winner, true
		}
		r.refreshSpreads()
		r.renominateStale()
	}
}

// review marks a candidate's lines stale if it is out of date. That can be in two
// ways, neither of which has kept it from the top: its cell has closed while others at the
// same cost are open, or its score rests on a width that has shrunk.
func (r *nominatingRule) review(c *candidate) {
	own, crossing := c.nominator, c.other(c.nominator)
	if !r.stillOpen(own, crossing) {
		r.markStale(own)
		return
	}
	if !r.width {
		return
	}
	// If neither width counts, each may be standing in for the other, so one is checked.
	ownCounts := r.widthCounts(c, own)
	if ownCounts {
		r.refreshWidth(own)
	}
	if !ownCounts || r.widthCounts(c, crossing) {
		r.refreshWidth(crossing)
	}
}

// widthCounts reports whether a candidate would score less if its line l had no width.
func (r *nominatingRule) widthCounts(c *candidate, l line) bool {
	width := r.spreads[l].width
	r.spreads[l].width = 0
	without := r.score(r.nominationOf(c, r.left[c.other(c.nominator)]))
	r.spreads[l].width = width
	return without.compare(c.score) != 0
}

// refreshWidth marks an open line stale if its width is out of date.
//
// Most lines share their dearest partners, so refreshing them all when one closes would
// take most of the time. But that can only shrink a width, and so lower a score. A
// width is therefore left too large until a candidate that depends on it is about to win.
func (r *nominatingRule) refreshWidth(l line) {
	if !r.width {
		return
	}
	before, _ := r.dear.costs(l)
	r.dear.refresh(l)
	if after, _ := r.dear.costs(l); after != before {
		r.markStale(l)
	}
}

// bestSoFar returns the best of the candidates as they stand.
func (r *nominatingRule) bestSoFar() (winner candidate, found bool) {
	best := r.candidates.best()
	if best != nil {
		winner, found = *best, true
	}
	if r.dummyCandidates != nil && r.dummyCandidates.best() != nil {
		if rival, _ := r.candidateOf(r.dummyCandidates.best().nominator); !found || r.ties.beats(&rival, &winner) {
			winner, found = rival, true
		}
	}
	return winner, found
}

func (r *nominatingRule) update(filled cell) {
	ends := [...]line{filled.row, filled.col}
	for _, l := range ends {
		if r.isOpen(l) {
			r.markStale(l)
			continue
		}
		r.withdraw(l)
		for _, ranked := range r.tracked {
			for dependent := range ranked.dependents.of(l, r.left) {
				r.markStale(dependent)
				ranked.expect(dependent)
			}
		}
	}
	r.refreshSpreads()
	for _, l := range ends {
		if r.quantitiesCount() && r.isOpen(l) && !r.deferred(l) {
			r.markNominatorsStale(l)
		}
	}
	r.renominateStale()
}

func (r *nominatingRule) markStale(l line) {
	if !r.isStale[l] && l < r.nominators {
		r.isStale[l], r.stale = true, append(r.stale, l)
	}
}

// markNominatorsStale marks the lines that nominate a cell of l.
func (r *nominatingRule) markNominatorsStale(l line) {
	for dependent := range r.cheap.dependents.of(l, r.left) {
		if k, found := r.cheap.top(dependent); found && r.partner(k) == l {
			r.markStale(dependent)
		}
	}
}

// refreshSpreads renews the stale lines' spreads, and marks the lines that this affects.
func (r *nominatingRule) refreshSpreads() {
	for _, l := range r.stale {
		if s := r.spreadOf(l); s != r.spreads[l] {
			if r.spreads[l] = s; r.crossed {
				r.markNominatorsStale(l)
			}
		}
	}
}

func (r *nominatingRule) spreadOf(l line) (s spread) {
	r.cheap.refresh(l)
	if _, found := r.cheap.top(l); !found {
		return s
	}
	least, second := r.cheap.costs(l)
	if r.above != nil {
		r.above.skipPast(l, least)
		r.above.refresh(l)
		if k, found := r.above.top(l); found {
			second = r.cost(k)
		}
	}
	s.lowGap = second - least
	if r.highGap {
		r.dear.refresh(l)
	}
	if r.dear != nil {
		most, secondMost := r.dear.costs(l)
		s.highGap, s.width = most-secondMost, most-least
	}
	return s
}

func (r *nominatingRule) renominateStale() {
	for _, l := range r.stale {
		r.isStale[l] = false
		r.renominate(l)
	}
	r.spend(stepWork * len(r.stale))
	r.stale = r.stale[:0]
}

func (r *nominatingRule) renominate(l line) {
	k, found := r.cheap.top(l)
	if !found {
		r.withdraw(l)
		return
	}
	partner := r.partner(k)
	candidates, others, opposite := r.candidates, r.dummyCandidates, r.left[partner]
	if r.deferred(partner) {
		candidates, others, opposite = others, candidates, r.maxCrossing
	}
	if others != nil {
		others.withdraw(l)
	}
	// This is the hottest path, so it builds its values in place rather than by candidateAt.
	c := candidate{cell: crossing(l, partner), nominator: l, cost: r.cost(k)}
	c.quantity = r.shipment(c.cell)
	c.score = r.score(nomination{
		byRow: l < partner, cost: c.cost, own: &r.spreads[l], crossing: &r.spreads[partner], left: r.left[l], opposite: opposite,
	})
	candidates.place(&c)
}

func (r *nominatingRule) withdraw(l line) {
	r.candidates.withdraw(l)
	if r.dummyCandidates != nil {
		r.dummyCandidates.withdraw(l)
	}
}

func (r *nominatingRule) nominationOf(c *candidate, opposite int64) nomination {
	return nomination{
		byRow: c.nominator == c.row, cost: c.cost,
		own: &r.spreads[c.nominator], crossing: &r.spreads[c.other(c.nominator)],
		left: r.left[c.nominator], opposite: opposite,
	}
}

// candidateOf returns a line's candidate at its present value, if it has one.
func (r *nominatingRule) candidateOf(l line) (c candidate, found bool) {
	k, found := r.cheap.top(l)
	if !found || !r.isOpen(l) {
		return c, false
	}
	c = r.candidateAt(l, k)
	c.score = r.score(r.nominationOf(&c, r.left[r.partner(k)]))
	return c, true
}

// allCandidates returns the candidates in the order of their lines.
func (r *nominatingRule) allCandidates() (candidates []candidate) {
	for l := range r.nominators {
		if r.isOpen(l) {
			r.refreshWidth(l)
			r.markStale(l)
		}
	}
	r.refreshSpreads()
	r.renominateStale()
	for l := range r.nominators {
		if c, found := r.candidateOf(l); found {
			candidates = append(candidates, c)
		}
	}
	return candidates
}
