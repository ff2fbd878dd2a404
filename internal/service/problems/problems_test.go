package problems_test

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

type fixture struct {
	*problems.Service
	db     *store.Store
	budget *memory.Budget
	m      store.Member
}

func setUp(t *testing.T) fixture {
	t.Parallel()
	f := fixture{db: storetest.New(t), budget: memory.NewBudget(1 << 30)}
	f.Service = problems.New(f.db, f.budget, format.Limits{})
	var err error
	f.m, _, err = f.db.AddMember(t.Context(), store.Credentials{Email: "ann@example.com", Password: apptest.Password}, "Acme", store.Owner)
	must(t, err)
	return f
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// flatUpload returns a square problem in which every number is 1.
func flatUpload(t *testing.T, side int) *problems.Upload {
	row := "[" + strings.Repeat("1,", side-1) + "1]"
	text := fmt.Sprintf(`{"supply":%s,"demand":%[1]s,"costs":[%s%[1]s]}`, row, strings.Repeat(row+",", side-1))
	upload := &problems.Upload{}
	t.Cleanup(upload.Close)
	must(t, upload.Add("flat.json", strings.NewReader(text)))
	return upload
}

func TestSamplesShowWhatTheyPromise(t *testing.T) {
	f := setUp(t)
	must(t, problems.AddSamples(t.Context(), f.db, f.m))
	samples, _, err := f.db.Problems(t.Context(), f.m, store.ProblemFilter{}, 0, 100)
	must(t, err)

	// The optima are those of SciPy's HiGHS, or of GLPK.
	want := []string{
		"DSO-VAM paper, Example 1: 485",
		"Dairies to depots: 19197",
		"Orchards to markets: 45800",
		"European ports to cities: 53357",
		"Flour through depots: 35605", "Which warehouses to keep: 126590",
		"Timber by road or rail: 16610", "Gravel at uncertain costs: 1520", "Much spare supply: 3540",
		"A bottleneck: infeasible",
	}
	var got []string
	for _, sample := range samples {
		p, err := f.db.LoadRevision(t.Context(), f.m, sample.Newest.ID)
		must(t, err)
		result, err := solver.Solve(t.Context(), p, solver.Options{})
		must(t, err)
		outcome := string(result.Status)
		if result.Objective != nil {
			outcome = result.Objective.Round(0).String()
		}
		got = append(got, sample.Name+": "+outcome)
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestOnlyLargeUploadsWaitForMemory(t *testing.T) {
	f := setUp(t)
	release, err := f.budget.Reserve(t.Context(), 1<<30)
	must(t, err)
	start := func(ctx context.Context) <-chan error {
		var meter problems.Meter
		upload, done := flatUpload(t, 1800), make(chan error, 1)
		go func() {
			_, err := f.StartDraft(ctx, f.m, upload, &meter)
			done <- err
		}()
		apptest.Eventually(t, "the large upload to wait", func() bool { return meter.Progress().Phase == problems.Waiting })
		return done
	}

	ctx, giveUp := context.WithCancel(t.Context())
	abandoned, patient := start(ctx), start(t.Context())
	_, err = f.Import(t.Context(), f.m, flatUpload(t, 50))
	must(t, err)
	giveUp()
	if err := <-abandoned; !errors.Is(err, context.Canceled) {
		t.Errorf("the abandoned upload ended with %v", err)
	}
	release()
	must(t, <-patient)
	if _, free := f.budget.TryReserve(1 << 30); !free {
		t.Error("the uploads kept some of the budget")
	}
}

func TestASparseSetReservesWhatOneSparseProblemDoes(t *testing.T) {
	f := setUp(t)
	// A million sparse lanes need a little more than is left.
	const left = memory.Small + 1
	release, err := f.budget.Reserve(t.Context(), f.budget.Size()-left)
	must(t, err)
	defer release()

	ctx, giveUp := context.WithCancel(t.Context())
	done := make(chan error, 1)
	go func() {
		spec := generate.Spec{Family: "uniform", Sources: 1000, Destinations: 1000, Lanes: 100_000}
		_, _, err := (&experiments.Service{Store: f.db, Problems: f.Service}).Generate(ctx, f.m, "", experiments.Recipe{Spec: spec, Count: 10})
		done <- err
	}()
	apptest.Eventually(t, "the set to wait for memory", func() bool {
		release, nobodyWaits := f.budget.TryReserve(left)
		if nobodyWaits {
			release()
		}
		return !nobodyWaits || len(done) > 0
	})
	if giveUp(); !errors.Is(<-done, context.Canceled) {
		t.Error("the set did not wait")
	}
}

func TestEditsAtOnceAreAllKept(t *testing.T) {
	f := setUp(t)
	const editors = 8
	p, err := f.Generate(t.Context(), f.m, problems.Labels{}, generate.Spec{Family: "tied", Sources: editors, Destinations: 2}, &problems.Meter{})
	must(t, err)
	base, err := f.Content(t.Context(), f.m, p.Newest)
	must(t, err)

	var group errgroup.Group
	for row := range editors {
		edit := problems.Edit{Content: editor.Content{Grid: new(base.Grid.Clone())}, Base: 1}
		edit.Grid.Sources[row].Name = "Mill " + strconv.Itoa(row)
		edit.Grid.Cells[(row+1)%editors][0].Cost = strconv.Itoa(1000 + row)
		group.Go(func() error {
			_, err := f.SaveEdit(t.Context(), f.m, p.ID, edit)
			return err
		})
	}
	must(t, group.Wait())

	last, err := f.db.RevisionByNumber(t.Context(), f.m, p.ID, editors+1)
	must(t, err)
	merged, err := f.Content(t.Context(), f.m, last)
	must(t, err)
	for row := range editors {
		if name, cost := merged.Grid.Sources[row].Name, merged.Grid.Cells[(row+1)%editors][0].Cost; name != "Mill "+strconv.Itoa(row) || cost != strconv.Itoa(1000+row) {
			t.Errorf("editor %d's changes became %q and %s", row, name, cost)
		}
	}
	if len(last.Changes) != 2 {
		t.Errorf("the last editor is credited with %q", last.Changes)
	}
}
