package branch

// choice is what has been decided of a site or a lane.
type choice uint8

const (
	undecided choice = iota
	// open has the fixed cost paid. A lane that is open is its destination's single source.
	open
	closed
)

// choices has one for each of a model's sites and then, if its lanes have choices, for each of its arcs.
type choices []choice

// firstChoices opens what has no choice, and what a minimum forces into use.
func (m *model) firstChoices() choices {
	c := make(choices, len(m.sites))
	if m.laneChoices {
		c = make(choices, len(m.sites)+len(m.arcs))
	}
	for k, s := range m.sites {
		if !s.optional {
			c[k] = open
		}
		for at := s.through; at < s.end; at++ {
			a := &m.arcs[at]
			if a.Least > 0 {
				m.openEnds(c, int32(k), a)
			}
			if m.laneChoices && (a.Least > 0 || at == s.through || !a.hasChoice()) {
				c[m.laneChoice(at)] = open
			}
		}
	}
	return c
}

// laneChoice returns the index of an arc's choice.
func (m *model) laneChoice(arc int32) int { return len(m.sites) + int(arc) }

// ofLane returns the choice of an arc after a throughput arc. It is closed if its head is.
func (m *model) ofLane(c choices, at int32) choice {
	if head := m.arcs[at].Head; head != m.root && m.siteAt[head] != none && c[m.siteAt[head]] == closed {
		return closed
	}
	if !m.laneChoices {
		return open
	}
	return c[m.laneChoice(at)]
}

// openEnds opens the sites at both ends of an arc that has to carry something.
func (m *model) openEnds(c choices, from int32, a *arc) {
	c[from] = open
	if a.lane.Row != none && m.siteAt[a.Head] != none {
		c[m.siteAt[a.Head]] = open
	}
}

// least returns what an arc has to carry under its choice.
func (a *arc) least(c choice) int64 {
	if a.whole && c == open {
		return a.Most
	}
	return a.Least
}

// settle draws the plain consequences of some choices, and reports whether they may still allow a plan.
func (m *model) settle(c choices) bool {
	for {
		changed, ok := m.settleSingles(c)
		if !ok {
			return false
		}
		// Closing sites may leave a destination one lane, so the singles then need another look.
		closedAny, ok := m.settleOpenCount(c)
		if !ok || !changed && !closedAny {
			return ok
		}
	}
}

// settleOpenCount closes the undecided sites once no more may open.
func (m *model) settleOpenCount(c choices) (changed, ok bool) {
	count := 0
	for k, s := range m.sites {
		if s.optional && c[k] == open {
			count++
		}
	}
	for k := range m.sites {
		if count == m.network.MaxOpen && c[k] == undecided {
			c[k], changed = closed, true
		}
	}
	return changed, count <= m.network.MaxOpen
}

// settleSingles closes the rivals of each chosen lane and the lanes that no longer fit their
// site, and chooses a lane that is the last for a destination that needs one.
func (m *model) settleSingles(c choices) (changed, ok bool) {
	if m.singles == nil {
		return false, true
	}
	for k := range m.sites {
		if !m.closeWhatCannotFit(c, int32(k)) {
			return false, false
		}
	}
	for _, s := range m.singles {
		chosen, left, last := 0, 0, int32(none)
		for _, at := range s.lanes {
			switch c[m.laneChoice(at)] {
			case open:
				chosen++
			case undecided:
				left, last = left+1, at
			case closed:
			}
		}
		switch {
		case chosen > 1, s.whole && chosen+left == 0:
			return false, false
		case chosen == 1 && left > 0:
			m.closeUndecided(c, s.lanes)
		case chosen == 0 && left == 1 && s.whole:
			c[m.laneChoice(last)], changed = open, true
		}
	}
	return changed, true
}

func (m *model) closeUndecided(c choices, lanes []int32) {
	for _, at := range lanes {
		if c[m.laneChoice(at)] == undecided {
			c[m.laneChoice(at)] = closed
		}
	}
}

// closeWhatCannotFit also opens a site that has a whole lane to serve.
func (m *model) closeWhatCannotFit(c choices, k int32) bool {
	s := m.sites[k]
	lanes, arcs := c[m.laneChoice(s.through+1):m.laneChoice(s.end)], m.arcs[s.through+1:s.end]
	room := m.arcs[s.through].Most
	if c[k] == closed {
		room = 0
	}
	for i, lane := range lanes {
		if lane == open && arcs[i].whole {
			if room -= arcs[i].Most; room < 0 {
				return false
			}
			c[k] = open
		}
	}
	for i, lane := range lanes {
		if lane == undecided && arcs[i].whole && arcs[i].Most > room {
			lanes[i] = closed
		}
	}
	return true
}
