package scenario

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Most changes to a plain table need no builder, which matters when it has millions of lanes.

// Copies returns how many times a full table's memory [Apply] usually needs beside it, if it has no
// capacities. The traits are those that result.
func (cs Changes) Copies(traits solver.Traits) (copies int64) {
	if growth := cs.Growth(solver.Traits{}); traits.Sites || growth > 0 {
		return MemoryFactor - 1 + growth
	}
	for _, c := range cs {
		switch spec, _ := c.Field.spec(); {
		case !spec.ofLanes || c.Site != "":
		case !c.isRepricing():
			return MemoryFactor - 1
		case c.Field == Open:
			copies = max(copies, 1)
		default:
			// The costs may need twice the width.
			copies = 2
		}
	}
	return copies
}

// isRepricing reports whether a change to lanes is a [solver.Repricing].
func (c Change) isRepricing() bool {
	return c.LaneName == nil && !c.setsUncertain() && (c.Field == Cost || c.Field == Open && !c.flag())
}

// repriced returns a plain table with its lanes changed, and its lines as they were. It reports false if that takes a builder.
func (r *Resolved) repriced(p *solver.Problem) (_ *solver.Problem, done bool, err error) {
	if r.Traits.Sites || len(r.laneEdits) == 0 {
		return p, !r.Traits.Sites, nil
	}
	repricings := make([]solver.Repricing, len(r.laneEdits))
	for k, e := range r.laneEdits {
		if !e.isRepricing() {
			return nil, false, nil
		}
		repricings[k] = solver.Repricing{Source: e.from, Destination: e.to - firstDestination(p), Close: e.Field == Open}
		if e.Field == Cost {
			// Any change of a number is a line through its values at 0 and at 1.
			repricings[k].Plus = e.of(decimal.Decimal{})
			repricings[k].Times = e.of(decimal.FromInt(1)).Sub(repricings[k].Plus)
		}
	}
	// This also finds the ends that are on the wrong side.
	if err := r.CheckLanes(p); err != nil {
		return nil, false, err
	}
	table, done := p.Repriced(repricings...)
	return table, done, nil
}
