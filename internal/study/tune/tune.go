// Package tune searches for the parameters with which DSO-VAM comes closest to the
// optimum on some problems. The same problems and seed give the same search, unless the
// clock ends the search for an optimum.
package tune

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Method is the id of the method that is tuned.
const Method = "dso-vam"

// AppliesTo reports whether [Method] applies to a problem with these traits.
func AppliesTo(traits solver.Traits) bool {
	_, refuses := compare.Variant{Method: Method}.Refuses(compare.Shape{Traits: traits})
	return !refuses
}

// ErrNoGaps ends a search that has nothing to go by.
var ErrNoGaps = errors.New("every training problem is infeasible or has a best total of zero, so there are no gaps to reduce")

// Search describes a search.
type Search struct {
	Problems int
	// Load is called in every round, so that one problem is in memory at a time.
	Load func(ctx context.Context, problem int) (*solver.Problem, error)
	// Settings is how many to try.
	Settings int
	Seed     uint64
	// ReferenceTime limits the search for each optimum that needs one; 0 is the solver's default.
	ReferenceTime time.Duration
	// Progress is told the share done, after each problem.
	Progress func(done float64)
}

// Trial is a setting with its mean gap on the training problems.
type Trial struct {
	Params  solver.Params `json:"params"`
	MeanGap float64       `json:"mean_gap"`
	Round   int           `json:"round,omitempty" doc:"From 1, for a setting that was drawn around the best so far"`
}

// The positions of the trials with which every search begins.
const (
	DefaultsTrial = iota
	VAMTrial
)

// Findings are what a search found. Tunings store them.
type Findings struct {
	Best     Trial `json:"best"`
	Defaults Trial `json:"defaults"`
	// Problems counts those that have gaps, which the means cover.
	Problems      int `json:"problems"`
	BestKnown     int `json:"best_known" doc:"Those of them whose optimum is not proved. Gaps there are to the best known total, the best of all runs"`
	NotApplicable int `json:"not_applicable" doc:"Problems left out because DSO-VAM is not applicable to them"`
	// Trials is nil in findings that are older than that record.
	Trials []Trial `json:"trials,omitempty" doc:"Every setting, in the order of the search. Lists leave it out, and tunings of the first release have none"`
}

// Run tries half of the settings all over the space, and the rest in rounds that
// draw ever closer around the best so far. A gap is a step function of the
// parameters, so there is no slope to follow. Of equal settings the earlier wins,
// and the defaults are tried first.
func (s Search) Run(ctx context.Context) (Findings, error) {
	const rounds, parents = 4, 3
	method, err := solver.FindMethod(Method)
	if err != nil {
		return Findings{}, err
	}
	random := rand.New(rand.NewPCG(s.Seed, 1))
	run := scorer{Search: s, method: method}

	// The second is VAM, so the best setting is never worse than it on these problems.
	batch := []solver.Params{{}, {"alpha": "1", "beta": "0", "gamma": "0"}}
	perRound := s.Settings / 2 / rounds
	for len(batch) < s.Settings-rounds*perRound {
		batch = append(batch, anywhere(random))
	}
	var ranked []*candidate
	for round := 0; round <= rounds && len(batch) > 0; round++ {
		if err := run.try(ctx, round, batch); err != nil {
			return Findings{}, err
		}
		ranked = slices.SortedStableFunc(slices.Values(run.tried), func(a, b *candidate) int { return cmp.Compare(a.MeanGap, b.MeanGap) })

		batch = nil
		for i := range perRound {
			batch = append(batch, near(random, ranked[i%parents].Params, math.Pow(0.6, float64(round))))
		}
	}
	findings := run.coverage()
	findings.Best, findings.Defaults = ranked[0].Trial, run.tried[DefaultsTrial].Trial
	for _, c := range run.tried {
		findings.Trials = append(findings.Trials, c.Trial)
	}
	return findings, nil
}
