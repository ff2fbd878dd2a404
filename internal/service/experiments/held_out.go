package experiments

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// heldOutEntries begins with the tuned setting and ends with VAM.
func heldOutEntries(tuned solver.Params) []compare.Entry {
	return []compare.Entry{{Name: "Tuned DSO-VAM", Method: tune.Method, Params: tuned}, {Method: tune.Method}, {Method: "vam"}}
}

// HeldOutTest is how a tuning's result does on the held-out problems.
type HeldOutTest struct {
	Report
	// Defaults and VAM are positions among the variants. The tuned setting is the
	// report's chosen one, and is Defaults if nothing beat them.
	Defaults, VAM int
}

// Tuning is a tuning with its test, which is nil until the search is done, and once
// its experiment is deleted.
type Tuning struct {
	store.Tuning
	Test *HeldOutTest
}

// Tuning returns one of the team's tunings.
func (s *Service) Tuning(ctx context.Context, m store.Member, id store.TuningID) (Tuning, error) {
	t, err := s.Store.Tuning(ctx, m, id)
	if err != nil || t.Experiment == 0 {
		return Tuning{Tuning: t}, err
	}
	r, err := s.Report(ctx, m, t.Experiment, report.Choices{Chosen: compare.Reference + 1}.Query(), "")
	return Tuning{t, &HeldOutTest{Report: r, Defaults: r.Experiment.Variants - 2, VAM: r.Experiment.Variants - 1}}, err
}

// Trials returns the course of a tuning's search. It is a Conflict if there is none to show.
func (t Tuning) Trials() (report.Trials, error) {
	switch {
	case t.Result == nil:
		return report.Trials{}, fault.New(fault.Conflict, "this tuning has not finished its search, so it has no trials to show")
	case len(t.Result.Trials) == 0:
		return report.Trials{}, fault.New(fault.Conflict, "this tuning is older than the record of trials; a new one with the same problems and seed will have them")
	}
	return report.Trials{Findings: *t.Result}, nil
}

// Sentence says whether the tuning helped, or is empty while that is not known.
func (t HeldOutTest) Sentence() string {
	tuned := t.Summary(t.Chosen).MeanGap
	if !tuned.Known() {
		return ""
	}
	gap := func(variant int) string { return numfmt.Percent(float64(t.Summary(variant).MeanGap)) }
	problems := numfmt.Count(t.Coverage.Scored, "held-out problem")
	if t.Chosen == t.Defaults {
		return fmt.Sprintf("No setting beat the defaults. On %s they are %s from the %s on average, against %s for VAM.",
			problems, gap(t.Chosen), t.Benchmark(), gap(t.VAM))
	}
	return fmt.Sprintf("On %s, tuned DSO-VAM is %s from the %s on average, against %s with its defaults and %s for VAM.",
		problems, gap(t.Chosen), t.Benchmark(), gap(t.Defaults), gap(t.VAM))
}
