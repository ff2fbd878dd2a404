package experiments

import (
	"cmp"
	"context"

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

// Generate adds a recipe's problems to the set with a name, which it creates if need be, and
// says how many they are. An empty name is made up. Their tag is their family.
func (s *Service) Generate(ctx context.Context, m store.Member, setName string, recipe Recipe) (set store.Set, added int, err error) {
	specs, err := recipe.specs()
	if err == nil {
		err = s.checkSpecs(specs, len(recipe.Sizes) > 1)
	}
	if err != nil {
		return set, 0, err
	}
	release, err := s.Problems.ReserveToGenerate(ctx, specs...)
	if err != nil {
		return set, 0, err
	}
	defer release()
	problems := make([]store.NewProblem, len(specs))
	for i, spec := range specs {
		problems[i].Tags, problems[i].Changes = []string{spec.Family}, []string{"Generated: " + spec.String() + "."}
		if problems[i].Problem, err = generate.Problem(ctx, spec); err != nil {
			return set, 0, err
		}
	}

	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		if set, err = tx.EnsureSet(ctx, m, cmp.Or(setName, recipe.setName())); err != nil {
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
	return set, len(specs), err
}

// checkSpecs holds each problem, and all of them together, to the limits.
func (s *Service) checkSpecs(specs []generate.Spec, severalSizes bool) error {
	var lanes, sites, hubPairs int
	for _, spec := range specs {
		if err := s.Problems.CheckSpec(spec); err != nil {
			if code, message := fault.Of(err); severalSizes {
				return fault.New(code, "at %s, %s", numfmt.Size(spec.Sources, spec.Destinations), message)
			}
			return err
		}
		lanes += spec.OpenLanes()
		sites += spec.Sources + spec.Hubs + spec.Destinations
		hubPairs += spec.Hubs * spec.Destinations
	}
	switch {
	case lanes > maxGeneratedLanes || sites > maxGeneratedLines:
		return fault.New(fault.TooLarge, "that makes %s between %s sites, but at most %s and %s are generated at once; add the rest in further steps",
			numfmt.Count(lanes, "lane"), numfmt.Int(sites), numfmt.Int(maxGeneratedLanes), numfmt.Int(maxGeneratedLines))
	case hubPairs > maxGeneratedHubPairs:
		return fault.New(fault.TooLarge, "that makes %s pairs of a hub and a destination, but at most %s are generated at once; add the rest in further steps",
			numfmt.Int(hubPairs), numfmt.Int(maxGeneratedHubPairs))
	}
	return nil
}
