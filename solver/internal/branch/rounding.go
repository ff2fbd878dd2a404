package branch

import (
	"cmp"
	"slices"
)

// tryAverage makes a plan of the last ascent. It opens the sites that were most in use, gives each
// destination with a single source one of them, and solves the flow.
func (e *explorer) tryAverage(n *node) error {
	a := &e.ascent
	c := slices.Clone(n.choices)
	least := e.roundSites(c, n)
	if least > e.best.cutoff || len(a.opening.options) == 0 && e.singles == nil {
		return nil
	}
	if feasible, err := e.complete(slices.Clone(c), n.prices); feasible || err != nil || len(a.opening.options) == 0 {
		return err
	}
	if reopened, err := e.reopenNeeded(c, n.choices); !reopened {
		return err
	}
	_, err := e.complete(c, n.prices)
	return err
}

// complete makes a plan under choices in which every site is decided, and reports whether it could.
func (e *explorer) complete(c choices, prices []float64) (feasible bool, err error) {
	if e.singles != nil && !e.assign(c, prices) {
		return false, nil
	}
	for e.settle(c) {
		if feasible, err := e.solveFlow(c); !feasible || e.allows(e.flow.used) {
			return feasible, err
		}
		e.keepLargestLanes(c)
	}
	return false, nil
}

// reopenNeeded opens again those of the sites that rounding has closed without which there is no flow,
// and reports whether there are any. Where few lanes reach each destination, there often are.
func (e *explorer) reopenNeeded(rounded, given choices) (reopened bool, err error) {
	c := slices.Clone(rounded)
	for k := range e.sites {
		if given[k] == undecided && c[k] == closed {
			c[k] = undecided
		}
	}
	e.flow.lastResort = true
	feasible, err := e.solveFlow(c)
	if e.flow.lastResort = false; !feasible {
		return false, err
	}
	for _, u := range e.flow.used {
		if k := e.siteOfThroughput(&e.arcs[u.arc]); k != none && c[k] == undecided {
			rounded[k], reopened = open, true
		}
	}
	return reopened, nil
}

// roundSites decides the undecided sites, and returns the relaxation's value under that choice.
func (e *explorer) roundSites(c choices, n *node) (least float64) {
	a := &e.ascent
	options := slices.Clone(a.opening.options)
	slices.SortStableFunc(options, func(x, y option) int { return cmp.Compare(a.siteUse[y.part], a.siteUse[x.part]) })
	var wanted float64
	for _, option := range options {
		wanted += a.siteUse[option.part]
	}
	least = a.solve(n.prices) - a.margin(n.prices)
	uncovered, opened := a.uncovered, 0
	for _, option := range options {
		k := a.parts[option.part].site
		s := e.sites[k]
		needed := uncovered > 0 && s.covers || float64(opened)+0.5 < wanted
		if c[k] == undecided {
			c[k] = closed
			if needed && opened < a.mayOpen {
				c[k] = open
			}
		}
		if option.open {
			least -= option.value
		}
		if c[k] == open {
			if least, opened = least+option.value, opened+1; s.covers {
				uncovered = max(uncovered-e.arcs[s.through].Most, 0)
			}
		}
	}
	return least
}

// keepLargestLanes gives each destination that the last flow serves by several lanes the busiest of them.
func (e *explorer) keepLargestLanes(c choices) {
	largest, arriving := make([]usedArc, len(e.singles)), make([]int, len(e.singles))
	for _, u := range e.flow.used {
		if single := e.arcs[u.arc].single; single != none {
			if arriving[single]++; u.flow > largest[single].flow {
				largest[single] = u
			}
		}
	}
	for single, u := range largest {
		if arriving[single] > 1 {
			c[e.laneChoice(u.arc)] = open
		}
	}
}
