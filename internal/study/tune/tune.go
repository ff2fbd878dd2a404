// Package tune searches for the parameters with which DSO-VAM comes closest to the
// optimum on some problems. The same problems and seed give the same search.
package tune

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Method is the id of the method that is tuned.
const Method = "dso-vam"

// ErrNoGaps ends a search that has nothing to go by.
var ErrNoGaps = errors.New("every training problem is infeasible or has an optimum of zero, so there are no gaps to reduce")

// Split parts items at random, into the given percentage to hold out and the rest to
// train on. Both keep their order, and neither is empty if there are two items.
func Split[T any](items []T, heldOutPercent int, seed uint64) (training, heldOut []T) {
	count := max(1, min(len(items)-1, (len(items)*heldOutPercent+50)/100))
	for i, draw := range rand.New(rand.NewPCG(seed, 0)).Perm(len(items)) {
		if draw < count {
			heldOut = append(heldOut, items[i])
		} else {
			training = append(training, items[i])
		}
	}
	return training, heldOut
}

// Search describes a search.
type Search struct {
	Problems int
	// Load is called in every round, so that one problem is in memory at a time.
	Load func(ctx context.Context, problem int) (*solver.Problem, error)
	// Settings is how many to try.
	Settings int
	Seed     uint64
	// Progress is told the share done, after each problem.
	Progress func(done float64)
}

// Trial is a setting with its mean gap on the training problems.
type Trial struct {
	Params  solver.Params `json:"params"`
	MeanGap float64       `json:"mean_gap"`
}

// Findings are what a search found. Tunings store them.
type Findings struct {
	Best     Trial `json:"best"`
	Defaults Trial `json:"defaults"`
	// Problems counts those that have gaps, which the means cover.
	Problems int `json:"problems"`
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
	run := searcher{Search: s, optima: map[int]*decimal.Decimal{}}

	// The second is VAM, so the best setting is never worse than it on these problems.
	batch := []solver.Params{{}, {"alpha": "1", "beta": "0", "gamma": "0"}}
	perRound := s.Settings / 2 / rounds
	for len(batch) < s.Settings-rounds*perRound {
		batch = append(batch, anywhere(random))
	}
	var result Findings
	var trials []Trial
	for round := 0; round <= rounds && len(batch) > 0; round++ {
		tried, problems, err := run.try(ctx, method, batch)
		if err != nil {
			return Findings{}, err
		}
		if round == 0 {
			result.Defaults, result.Problems = tried[0], problems
		}
		trials = append(trials, tried...)
		slices.SortStableFunc(trials, func(a, b Trial) int { return cmp.Compare(a.MeanGap, b.MeanGap) })

		batch = nil
		for i := range perRound {
			batch = append(batch, near(random, trials[i%parents].Params, math.Pow(0.6, float64(round))))
		}
	}
	result.Best = trials[0]
	return result, nil
}

type searcher struct {
	Search
	// optima has nil for a problem without gaps.
	optima map[int]*decimal.Decimal
	solves int
}

func (s *searcher) try(ctx context.Context, method solver.Method, batch []solver.Params) (trials []Trial, problems int, err error) {
	trials = make([]Trial, len(batch))
	for i, params := range batch {
		if trials[i].Params, err = method.Resolve(params); err != nil {
			return nil, 0, err
		}
	}
	for index := range s.Problems {
		p, err := s.Load(ctx, index)
		if err != nil {
			return nil, 0, err
		}
		optimum, err := s.optimum(ctx, index, p)
		if optimum != nil {
			problems++
			err = addGaps(ctx, trials, p, *optimum)
		}
		if err != nil {
			return nil, 0, err
		}
		s.solves += len(batch)
		s.Progress(float64(s.solves) / float64(s.Settings*s.Problems))
	}
	if problems == 0 {
		return nil, 0, ErrNoGaps
	}
	for i := range trials {
		trials[i].MeanGap /= float64(problems)
	}
	return trials, problems, nil
}

func (s *searcher) optimum(ctx context.Context, index int, p *solver.Problem) (*decimal.Decimal, error) {
	if _, known := s.optima[index]; !known {
		result, err := solver.Solve(ctx, p, solver.Options{})
		if err != nil {
			return nil, err
		}
		s.optima[index] = nil
		if result.Objective != nil && !result.Objective.IsZero() {
			s.optima[index] = result.Objective
		}
	}
	return s.optima[index], nil
}

func addGaps(ctx context.Context, trials []Trial, p *solver.Problem, optimum decimal.Decimal) error {
	for i := range trials {
		result, err := solver.Solve(ctx, p, solver.Options{Method: Method, Params: trials[i].Params})
		if err != nil {
			return fmt.Errorf("trying %v: %w", trials[i].Params, err)
		}
		gap, _ := compare.Gap(p.Sense(), *result.Objective, optimum)
		trials[i].MeanGap += gap
	}
	return nil
}
