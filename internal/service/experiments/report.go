package experiments

import (
	"context"
	"fmt"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Report is an experiment with what its runs have come to so far.
type Report struct {
	Experiment store.Experiment
	*report.Report
	deleted int
}

// links returns the links from an experiment's figures to the pages of its runs.
func links(origin string, id store.ExperimentID) report.Links {
	return report.Links{
		Run: func(run int64) string { return fmt.Sprintf("%s/runs/%d", origin, run) },
		Runs: func(choices report.Choices) string {
			return fmt.Sprintf("%s/experiments/%d/tables?table=%s&%s", origin, id, report.CostsTable, choices.Query().Encode())
		},
	}
}

// lightReportRuns is the most runs whose report takes only a moment.
const lightReportRuns = 50_000

// Report returns an experiment's report, with the choices in a URL's query. Its links
// begin with origin, which may be empty.
func (s *Service) Report(ctx context.Context, m store.Member, id store.ExperimentID, query url.Values, origin string) (Report, error) {
	choices, err := report.ParseChoices(query)
	if err != nil {
		return Report{}, err
	}
	// In this order, an experiment that is said to be finished has all its results.
	e, err := s.Store.Experiment(ctx, m, id)
	if err == nil && e.Runs.Total > lightReportRuns {
		err = fair.Heavy(ctx)
	}
	if err != nil {
		return Report{}, err
	}
	data, err := s.Store.ExperimentData(ctx, m, id)
	if err != nil {
		return Report{}, err
	}
	r, err := report.New(data, choices, links(origin, id))
	return Report{e, r, e.Problems - len(data.Problems)}, err
}

// Digest is that of the report, with all the [Report.Caveats].
func (r Report) Digest() report.Digest {
	digest := r.Report.Digest()
	digest.Caveats = r.Caveats()
	return digest
}

// Caveats adds the problems that are gone to those of the report.
func (r Report) Caveats() []string {
	caveats := r.Report.Caveats()
	if r.deleted > 0 {
		caveats = append(caveats, "Left out: "+numfmt.Count(r.deleted, "problem")+" deleted since the experiment began.")
	}
	return caveats
}
