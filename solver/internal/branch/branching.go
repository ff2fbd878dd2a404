package branch

import "math"

// branching is the choice on which a node is split.
type branching struct {
	// choice is an index in the node's choices, or none.
	choice    int
	openFirst bool
	score     float64
}

func (b *branching) consider(choice int, score float64, openFirst bool) {
	if b.choice == none || score > b.score {
		*b = branching{choice, openFirst, score}
	}
}

// splitOfFlow picks an undecided site or lane that the last flow does not pay for in full or may
// not use as it does. If there is none, that flow is the node's best plan.
func (e *explorer) splitOfFlow(c choices) branching {
	sites, lanes := branching{choice: none}, branching{choice: none}
	arriving := make([]int32, len(e.singles))
	for _, u := range e.flow.used {
		if single := e.arcs[u.arc].single; single != none {
			arriving[single]++
		}
	}
	for _, u := range e.flow.used {
		a := &e.arcs[u.arc]
		use := float64(u.flow) / float64(a.Most)
		switch k := e.siteOfThroughput(a); {
		case k != none && c[k] == undecided:
			sites.consider(int(k), mul(a.charge+1, min(use, 1-use)), use > 0.5)
		case k != none || u.arc >= e.rootArcs || e.ofLane(c, u.arc) != undecided:
		case a.single != none && arriving[a.single] > 1:
			lanes.consider(e.laneChoice(u.arc), a.charge+float64(u.flow), true)
		case a.charge > 0:
			lanes.consider(e.laneChoice(u.arc), mul(a.charge, mul(1-use, math.Sqrt(use))), use > 0.5)
		}
	}
	if sites.choice != none {
		return sites
	}
	return lanes
}

// splitOfAverage picks the site that the last ascent is least sure of, or else such a whole lane.
func (e *explorer) splitOfAverage(c choices) branching {
	a, split := &e.ascent, branching{choice: none}
	for k, p := range a.parts {
		if use := a.siteUse[k]; c[p.site] == undecided {
			split.consider(int(p.site), min(use, 1-use), use > 0.5)
		}
	}
	if split.choice != none || e.singles == nil {
		return split
	}
	for k, it := range a.items {
		if use := a.itemUse[k] / it.room; e.arcs[it.arc].whole && c[e.laneChoice(it.arc)] == undecided {
			split.consider(e.laneChoice(it.arc), mul(it.room, min(use, 1-use)), use > 0.3)
		}
	}
	return split
}
