package experiments

import (
	"cmp"
	"context"
	"math"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The most that is generated at once, since it is all saved in one transaction.
const (
	maxGeneratedProblems = 5000
	maxGeneratedLanes    = 20_000_000
	maxGeneratedLines    = 1_000_000
	// A cost is drawn from every hub to every destination, though few become lanes.
	maxGeneratedHubPairs = 1_000_000_000
)

// Generate adds count problems to the set with a name, which it creates if need be.
// An empty name is made up. Their seeds count up from the spec's, and their tag is its family.
func (s *Service) Generate(ctx context.Context, m store.Member, setName string, spec generate.Spec, count int) (set store.Set, err error) {
	if err := s.Problems.CheckSpec(spec); err != nil {
		return set, err
	}
	if count < 1 || count > maxGeneratedProblems {
		return set, fault.New(fault.Invalid, "the number of problems is %d, but must be from 1 to %s", count, numfmt.Int(maxGeneratedProblems))
	}
	lanes, lines := count*spec.OpenLanes(), count*(spec.Sources+spec.Hubs+spec.Destinations)
	switch {
	case spec.Seed > math.MaxInt64-int64(count):
		return set, fault.New(fault.Invalid, "the seed is too large to count up from")
	case lanes > maxGeneratedLanes || lines > maxGeneratedLines:
		return set, fault.New(fault.TooLarge, "that makes %s between %s sites, but at most %s and %s are generated at once; add the rest in further steps",
			numfmt.Count(lanes, "lane"), numfmt.Int(lines), numfmt.Int(maxGeneratedLanes), numfmt.Int(maxGeneratedLines))
	case count*spec.Hubs*spec.Destinations > maxGeneratedHubPairs:
		return set, fault.New(fault.TooLarge, "that makes %s pairs of a hub and a destination, but at most %s are generated at once; add the rest in further steps",
			numfmt.Int(count*spec.Hubs*spec.Destinations), numfmt.Int(maxGeneratedHubPairs))
	}

	release, err := s.Problems.ReserveToGenerate(ctx, spec, count)
	if err != nil {
		return set, err
	}
	defer release()
	problems := make([]store.NewProblem, count)
	for i := range problems {
		problems[i].Tags, problems[i].Changes = []string{spec.Family}, []string{"Generated: " + spec.String() + "."}
		if problems[i].Problem, err = generate.Problem(ctx, spec); err != nil {
			return set, err
		}
		spec.Seed++
	}

	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		if set, err = tx.EnsureSet(ctx, m, cmp.Or(setName, setNameOf(spec))); err != nil {
			return err
		}
		saved, err := tx.CreateProblems(ctx, m, problems)
		if err != nil {
			return err
		}
		ids := make([]store.ProblemID, len(saved))
		for i, p := range saved {
			ids[i] = p.ID
		}
		set.Problems += len(ids)
		return tx.AddToSet(ctx, m, set.ID, ids)
	})
	return set, err
}

// setNameOf keeps networks out of the set of plain tables of the same size.
func setNameOf(spec generate.Spec) string {
	name := spec.Family + " " + numfmt.NetworkSize(spec.Sources, spec.Destinations, spec.Hubs)
	if spec.FixedCosts != "" {
		name += ", fixed costs on " + string(spec.FixedCosts)
	}
	if spec.SingleSource {
		name += ", single sourcing"
	}
	return name
}
