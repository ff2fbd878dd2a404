package api

import (
	"encoding/json"
	"net/http"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

type comparisonInput struct {
	ID        store.ProblemID    `path:"id"`
	Revision  int                `query:"revision" doc:"The newest, if left out."`
	Scenarios []store.ScenarioID `query:"scenario,explode" doc:"Repeat it for each scenario. All, if left out."`
	Format    format.Kind        `query:"format" enum:"json,xlsx" default:"json"`
}

func (a *API) compareScenarios(w http.ResponseWriter, r *http.Request, m store.Member, in *comparisonInput) error {
	p, revision, err := a.problemAndRevision(r.Context(), m, in.ID, in.Revision)
	if err != nil {
		return err
	}
	comparison, _, err := a.Scenarios.CompareChosen(r.Context(), m, p, revision, in.Scenarios)
	if err != nil {
		return err
	}
	return a.sendComparisonAs(w, r, m, comparison, in.Format)
}

type outcomeInput struct {
	ID       store.ScenarioID `path:"id"`
	Revision int              `query:"revision" doc:"The newest, if left out."`
	Format   format.Kind      `query:"format" enum:"json,xlsx" default:"json"`
}

func (a *API) compareScenario(w http.ResponseWriter, r *http.Request, m store.Member, in *outcomeInput) error {
	found, err := a.Store.Scenario(r.Context(), m, in.ID)
	if err != nil {
		return err
	}
	p, revision, err := a.problemAndRevision(r.Context(), m, found.ProblemID, in.Revision)
	if err != nil {
		return err
	}
	outcome, err := a.Scenarios.Outcome(r.Context(), m, p, revision, found)
	if err != nil {
		return err
	}
	return a.sendComparisonAs(w, r, m, outcome, in.Format)
}

type comparisonReport struct {
	Answer   string            `json:"answer"`
	Revision int               `json:"revision"`
	Finished bool              `json:"finished" doc:"No run is waiting or running."`
	Tables   []comparisonTable `json:"tables" doc:"The first has a row for the baseline and for each case."`
}

type comparisonTable struct {
	Name    string             `json:"name"`
	Columns []string           `json:"columns"`
	Rows    [][]datatable.Cell `json:"rows" doc:"Each cell is an exact number, a text or null."`
}

func comparisonTableOf(t datatable.Table) comparisonTable {
	headings := describeAll(t.Columns, func(column datatable.Column) string { return column.Heading })
	return comparisonTable{t.Name, headings, slices.Collect(t.Rows())}
}

func (a *API) sendComparisonAs(w http.ResponseWriter, r *http.Request, m store.Member, c scenarios.Comparison, kind format.Kind) error {
	if kind == format.XLSX {
		return a.SendComparison(w, r, m, c)
	}
	w.Header().Set("Content-Type", jsonType)
	return json.NewEncoder(w).Encode(comparisonReport{
		Answer: c.Summary(), Revision: c.Revision.Number, Finished: c.Awaited() == 0, Tables: describeAll(c.Tables(), comparisonTableOf),
	})
}

// SendComparison answers with a comparison as a workbook.
func (s Services) SendComparison(w http.ResponseWriter, r *http.Request, m store.Member, c scenarios.Comparison) error {
	book, err := s.Scenarios.Workbook(r.Context(), m, c, time.Now())
	if err != nil {
		return err
	}
	endpoint.Attach(w, c.Title(), string(format.XLSX), format.XLSX.MediaType())
	return book.Write(r.Context(), w)
}
