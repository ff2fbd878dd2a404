package scenario

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// MemoryFactor is how many times a problem's memory [Apply] may need. It holds the problem, a
// builder and the changed problem, and the last two may have costs of twice the width.
const MemoryFactor = 5

// Growth returns how many times more than [MemoryFactor] a problem's memory the changes may need. A
// first uncertain cost gives every lane four wide corners and their rank, where it had one narrow cost.
func (cs Changes) Growth(before solver.Traits) int64 {
	if before.Uncertain || !slices.ContainsFunc(cs, Change.setsUncertain) {
		return 0
	}
	return 10
}

// Apply returns the changed problem. A plain table stays one, unless it gets something that only a
// network has. Its errors are as those of [Resolve].
func Apply(ctx context.Context, p *solver.Problem, changes Changes) (*solver.Problem, error) {
	r, err := Resolve(OutlineOf(p), changes)
	if err != nil {
		return nil, err
	}
	table, done, err := r.repriced(p)
	switch {
	case err != nil:
		return nil, err
	case done:
		return explained(table.WithLines(r.Lines(p.Sources(), p.Destinations())))
	default:
		return r.rebuilt(ctx, p)
	}
}

// rebuilt makes any changes, lane by lane.
func (r *Resolved) rebuilt(ctx context.Context, p *solver.Problem) (_ *solver.Problem, err error) {
	b := solver.Builder{Name: p.Name(), Sense: p.Sense(), Units: p.Units()}
	if rate, stated := p.Rate(); stated {
		b.Rate = &solver.Rate{Cost: r.rateAfter(rate.Cost), Per: rate.Per}
	}
	if b.MaxOpenSites, err = r.siteLimit(p); err != nil {
		return nil, err
	}
	offset := 0
	if r.Traits.Sites {
		b.Sites = r.Sites
	} else {
		b.Sources, b.Destinations = r.Lines(p.Sources(), p.Destinations())
		offset = len(b.Sources)
	}
	source := anySite
	for lane, open := range r.changedLanes(p) {
		if lane.Source != source {
			if source = lane.Source; ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		switch lane.Destination -= offset; {
		case !open:
		case r.Traits.Sites || lane.Limited || lane.Uncertain != nil || r.Traits.Measures != nil:
			b.Add(*lane)
		default:
			// This spares a copy of each of a large table's lanes.
			b.AddLane(lane.Source, lane.Destination, lane.Cost)
		}
	}
	if err := r.unappliedError(); err != nil {
		return nil, err
	}
	return explained(b.Build())
}

func explained(changed *solver.Problem, err error) (*solver.Problem, error) {
	if err != nil {
		return nil, fault.New(fault.Invalid, "after the changes, %w", err)
	}
	return changed, nil
}

// Lines returns a plain table's lines as the changes leave them.
func (r *Resolved) Lines(sources, destinations []solver.Line) (changedSources, changedDestinations []solver.Line) {
	lines := slices.Concat(sources, destinations)
	for k, site := range r.Sites {
		lines[k].Quantity, lines[k].Place = *site.Limit(), site.Place
	}
	return lines[:len(sources):len(sources)], lines[len(sources):]
}

func (r *Resolved) siteLimit(p *solver.Problem) (most *int, err error) {
	if limit, limited := p.MaxOpenSites(); limited {
		most = &limit
	}
	for position, c := range r.changes {
		if c.Field != MaxOpenSites {
			continue
		}
		var number *decimal.Decimal
		if most != nil {
			number = new(decimal.FromInt(int64(*most)))
		}
		if most, number = nil, c.ofOptional(number); number == nil {
			continue
		}
		whole, isWhole := number.Units(0)
		if !isWhole || whole < 0 {
			return nil, r.changes.errorAt(position, r.Sense, errors.New("the limit must be a whole number, and not negative"))
		}
		most = new(int(whole))
	}
	return most, nil
}

// KeepBaseline returns, of the changed problem's best plans, the one that is most like the plan of
// the problem as it was. See [solver.Closest].
func KeepBaseline(ctx context.Context, before, changed *solver.Problem, baseline, result *solver.Result) (*solver.Result, error) {
	if baseline.Objective == nil {
		return result, nil
	}
	shipments := slices.Clone(baseline.Shipments)
	for k := range shipments {
		shipments[k].Destination += firstDestination(before) - firstDestination(changed)
	}
	return solver.Closest(ctx, changed, result, shipments)
}
