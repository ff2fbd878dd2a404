package editor

import (
	"context"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// laneTally counts lanes whose cost was set by hand, and keeps the first few.
type laneTally struct {
	count int
	first []Lane
}

func (t *laneTally) add(lane *solver.Lane, sites []solver.Site) {
	const mostKept = 10
	if t.count++; t.count <= mostKept {
		t.first = append(t.first, laneOf(*lane, sites[lane.Source].Name, sites[lane.Destination].Name))
	}
}

// sentence says what was done to the lanes, if there are any.
func (t laneTally) sentence(verb string) []string {
	if t.count == 0 {
		return nil
	}
	var lanes []string
	for _, lane := range t.first {
		lanes = append(lanes, lane.Route()+" "+bracketed(lane.Cost))
	}
	if more := t.count - len(t.first); more > 0 {
		lanes = append(lanes, "and "+numfmt.Int(more)+" more")
	}
	return []string{fmt.Sprintf("%s %s that did not follow the rate: %s.", verb, numfmt.Count(t.count, "lane"), strings.Join(lanes, ", "))}
}

func bracketed(cost string) string {
	if IsUncertain(cost) {
		return cost
	}
	return "(" + cost + ")"
}

// RateUse is how a problem's lanes stand to its rate.
type RateUse struct {
	// Rate is nil if there is none.
	Rate *solver.Rate
	// Suits is as [SuitsRate] reports.
	Suits bool
	// Following lanes cost what the rate gives them, and those ByHand do not. Unplaced lanes have
	// an end without coordinates.
	Following, ByHand, Unplaced int
	// FirstByHand are a few of the lanes ByHand.
	FirstByHand []Lane
}

// UseOfRate sorts a problem's lanes by what a new rate would do to them.
func UseOfRate(ctx context.Context, p *solver.Problem) (RateUse, error) {
	sites := p.Sites()
	use := RateUse{Rate: RateOf(p), Suits: SuitsRate(p, sites)}
	var byHand laneTally
	for lane := range LanesUntil(ctx, p) {
		switch from, to := sites[lane.Source].Place, sites[lane.Destination].Place; {
		case from == nil || to == nil:
			use.Unplaced++
		case followsRate(use.Rate, from, to, lane):
			use.Following++
		default:
			byHand.add(lane, sites)
		}
	}
	use.ByHand, use.FirstByHand = byHand.count, byHand.first
	return use, ctx.Err()
}

// SetRate gives a problem a rate, and reprices the lanes that followed the old one. Those whose
// cost was set by hand are repriced only if overwrite is set.
func SetRate(ctx context.Context, base Saved, rate *solver.Rate, overwrite bool) (Revised, error) {
	r := reshapingOf(base)
	old, following, unplaced := r.rate, 0, 0
	var byHand laneTally
	r.rate = rate
	r.change = func(lane *solver.Lane) {
		from, to := r.sites[lane.Source].Place, r.sites[lane.Destination].Place
		if from == nil || to == nil {
			unplaced++
			return
		}
		switch cost := rate.Between(*from, *to); {
		case followsRate(rate, from, to, lane):
		case followsRate(old, from, to, lane):
			lane.Cost = cost
			following++
		default:
			if byHand.add(lane, r.sites); overwrite {
				lane.Cost, lane.Uncertain = cost, nil
			}
		}
	}
	changed, err := r.build(ctx)
	changes := rateChanges(old, rate)
	if err != nil || changes == nil && (!overwrite || byHand.count == 0) {
		return Revised{}, err
	}
	if following > 0 {
		changes = append(changes, fmt.Sprintf("Repriced %s that followed the old rate.", numfmt.Count(following, "lane")))
	}
	if overwrite {
		changes = append(changes, byHand.sentence("Repriced")...)
	} else {
		changes = append(changes, byHand.sentence("Left")...)
	}
	if unplaced > 0 {
		changes = append(changes, fmt.Sprintf("Left %s with an end that has no coordinates.", numfmt.Count(unplaced, "lane")))
	}
	return withSentences(base, changed, changes), nil
}

// FollowMoves reprices the lanes of each site that has moved since an earlier state, if they
// followed the rate there and have not been changed. Both are in standard form.
func (c Content) FollowMoves(earlier Content) {
	if c.Network == nil || c.Network.Rate == nil {
		return
	}
	before, after := keyed(earlier.AsNetwork()), keyed(*c.Network)
	for row, key := range after.laneKeys {
		was, existed := before.lanes[key]
		from, to := after.sites[key.from].place(), after.sites[key.to].place()
		oldFrom, oldTo := before.sites[key.from].place(), before.sites[key.to].place()
		moved := from != nil && to != nil && (!samePlace(from, oldFrom) || !samePlace(to, oldTo))
		lane := &c.Network.Lanes[row]
		if !moved || !existed || lane.Cost != was.Cost {
			continue
		}
		if followsRate(before.Rate, oldFrom, oldTo, new(new(numberReader).lane(0, 0, was, nil))) {
			lane.Cost = after.Rate.Between(*from, *to).String()
		}
	}
}
