package tune_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func TestSplit(t *testing.T) {
	items := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}
	for percent, want := range map[int]int{1: 1, 30: 3, 99: 9} {
		training, heldOut := tune.Split(items, percent, 1)
		if all := slices.Sorted(slices.Values(slices.Concat(training, heldOut))); len(heldOut) != want || !slices.Equal(all, items) {
			t.Errorf("%d%% parts into %v and %v", percent, training, heldOut)
		}
	}
	_, first := tune.Split(items, 50, 1)
	_, again := tune.Split(items, 50, 1)
	_, other := tune.Split(items, 50, 2)
	if !slices.Equal(first, again) || slices.Equal(first, other) {
		t.Errorf("seed 1 holds out %v and then %v, and seed 2 %v", first, again, other)
	}
}

func generated(ctx context.Context, problem int) (*solver.Problem, error) {
	return generate.Problem(ctx, generate.Spec{Family: "uniform", Sources: 6, Destinations: 8, Seed: int64(problem)})
}

func meanGap(t *testing.T, problems int, options solver.Options) (mean float64) {
	for i := range problems {
		p, err := generated(t.Context(), i)
		if err != nil {
			t.Fatal(err)
		}
		best, bestErr := solver.Solve(t.Context(), p, solver.Options{})
		result, err := solver.Solve(t.Context(), p, options)
		if err := errors.Join(bestErr, err); err != nil {
			t.Fatal(err)
		}
		gap, _ := compare.Gap(p.Sense(), *result.Objective, *best.Objective)
		mean += gap / float64(problems)
	}
	return mean
}

func TestSearchFindsWhatItClaims(t *testing.T) {
	var done float64
	search := tune.Search{Problems: 20, Load: generated, Settings: 125, Seed: 7, Progress: func(share float64) { done = share }}
	found, err := search.Run(t.Context())
	if err != nil || done != 1 {
		t.Fatalf("it ends at %v with %v", done, err)
	}
	for _, trial := range []tune.Trial{found.Best, found.Defaults} {
		if actual := meanGap(t, 20, solver.Options{Method: tune.Method, Params: trial.Params}); math.Abs(actual-trial.MeanGap) > 1e-12 {
			t.Errorf("%+v has a mean gap of %v", trial, actual)
		}
	}
	vam := meanGap(t, 20, solver.Options{Method: "vam", Params: solver.Params{"ties": "cheapest"}})
	if found.Defaults.Params["alpha"] != "0.6" || found.Best.MeanGap >= min(vam, found.Defaults.MeanGap) {
		t.Errorf("it finds %+v, where VAM has %v", found, vam)
	}
	if again, err := search.Run(t.Context()); err != nil || !reflect.DeepEqual(again, found) {
		t.Errorf("the same seed finds %+v (%v), after %+v", again, err, found)
	}
}

func TestSearchNeedsGaps(t *testing.T) {
	free := func(context.Context, int) (*solver.Problem, error) {
		return solver.NewProblem([]int{1}, []int{1}, [][]int{{0}})
	}
	if _, err := (tune.Search{Problems: 2, Load: free, Settings: 10, Progress: func(float64) {}}).Run(t.Context()); !errors.Is(err, tune.ErrNoGaps) {
		t.Errorf("the error is %v", err)
	}
}

func TestSearchScoresAnUnprovedProblemAgainstTheBestOfAllItsRuns(t *testing.T) {
	specs := []generate.Spec{
		{Family: "uniform", Sources: 3, Destinations: 4, Hubs: 2},
		{Family: "uniform", Sources: 20, Destinations: 30, FixedCosts: generate.OnLanes},
	}
	load := func(ctx context.Context, problem int) (*solver.Problem, error) {
		return generate.Problem(ctx, specs[problem])
	}
	found, err := tune.Search{Problems: 2, Load: load, Settings: 40, ReferenceTime: time.Nanosecond, Progress: func(float64) {}}.Run(t.Context())
	if err != nil || found.Problems != 1 || found.BestKnown != 1 || found.NotApplicable != 1 || found.Best.MeanGap < 0 {
		t.Fatalf("it finds %+v (%v)", found, err)
	}
	p, err := load(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	// The defaults were tried before the best, and still their gaps must be to the same total.
	var bestKnown []float64
	for _, trial := range []tune.Trial{found.Best, found.Defaults} {
		result, err := solver.Solve(t.Context(), p, solver.Options{Method: tune.Method, Params: trial.Params})
		if err != nil {
			t.Fatal(err)
		}
		bestKnown = append(bestKnown, result.Objective.Float64()/(1+trial.MeanGap))
	}
	if math.Abs(bestKnown[0]-bestKnown[1]) > 1e-6 || found.Best.MeanGap >= found.Defaults.MeanGap {
		t.Errorf("the gaps of %+v are to the totals %v", found, bestKnown)
	}
}
