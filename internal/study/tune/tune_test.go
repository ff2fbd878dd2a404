package tune_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func itself(name string) string { return name }

// The first release split in this way, and a seed must keep its meaning.
func TestSplitWithoutTwinsIsAsReleased(t *testing.T) {
	var names []string
	for n := 1; n <= 40; n++ {
		names = append(names, []string{"Depots", fmt.Sprint("uniform 4 x 5, seed ", n)}[n%2]+strings.Repeat("0", n%3))
		for _, percent := range []int{1, 30, 50, 99} {
			var want [2][]string
			count := min(n-1, max(1, (n*percent+50)/100))
			for i, draw := range rand.New(rand.NewPCG(uint64(n), 0)).Perm(n) {
				if draw < count {
					want[1] = append(want[1], names[i])
				} else {
					want[0] = append(want[0], names[i])
				}
			}
			if training, heldOut := tune.Split(names, itself, percent, uint64(n)); !slices.Equal(training, want[0]) || !slices.Equal(heldOut, want[1]) {
				t.Fatalf("%d%% of %d holds out %q, want %q", percent, n, heldOut, want[1])
			}
		}
	}
}

func TestSplitKeepsTwinsTogether(t *testing.T) {
	var names []string
	for _, twin := range []generate.Spec{{}, {Surplus: -20}, {Surplus: 50, Costs: generate.CostRange{Low: 1, High: 20}}} {
		for i := range 10 {
			twin.Family, twin.Sources, twin.Destinations, twin.Seed = "uniform", 4+i%2, 5, int64(i/2)
			names = append(names, twin.String())
		}
	}
	for percent, want := range map[int]int{1: 3, 30: 9, 34: 9, 37: 12, 99: 27} {
		for seed := range uint64(20) {
			training, heldOut := tune.Split(names, itself, percent, seed)
			leaks := slices.ContainsFunc(heldOut, func(held string) bool {
				return slices.ContainsFunc(training, func(seen string) bool { return compare.Draws(seen) == compare.Draws(held) })
			})
			if leaks || len(heldOut) != want || len(training) != len(names)-want {
				t.Fatalf("%d%% with seed %d holds out %q", percent, seed, heldOut)
			}
		}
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
