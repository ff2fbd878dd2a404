package experiments

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// trialEntries begins with the tuned setting and ends with VAM.
func trialEntries(tuned solver.Params) []compare.Entry {
	return []compare.Entry{{Name: "Tuned DSO-VAM", Method: tune.Method, Params: tuned}, {Method: tune.Method}, {Method: "vam"}}
}

// Trial is how a tuning's result does on the held-out problems.
type Trial struct {
	Report
	// Defaults and VAM are positions among the variants. The tuned setting is the
	// report's chosen one, and is Defaults if nothing beat them.
	Defaults, VAM int
}

// Tuning is a tuning with its trial, which is nil until the search is done, and once
// its experiment is deleted.
type Tuning struct {
	store.Tuning
	Trial *Trial
}

// Tuning returns one of the team's tunings.
func (s *Service) Tuning(ctx context.Context, m store.Member, id store.TuningID) (Tuning, error) {
	t, err := s.Store.Tuning(ctx, m, id)
	if err != nil || t.Experiment == 0 {
		return Tuning{Tuning: t}, err
	}
	r, err := s.Report(ctx, m, t.Experiment, report.Choices{Chosen: compare.Reference + 1}.Query(), "")
	return Tuning{t, &Trial{Report: r, Defaults: r.Experiment.Variants - 2, VAM: r.Experiment.Variants - 1}}, err
}

// Sentence says whether the tuning helped, or is empty while that is not known.
func (t Trial) Sentence() string {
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
