package web

import (
	"cmp"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/api"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) listExperiments(w http.ResponseWriter, r *http.Request, m store.Member) (err error) {
	list, get := view.ExperimentList{Form: view.NewForm(r.Form), Paging: pagingOf(r)}, r.Form.Get
	filter := api.ExperimentQuery{
		Search: get("search"), Problem: get("problem"), Set: get("set"), Method: get("method"), Params: get("params"),
		Person: get("person"), State: get("state"), From: get("from"), To: get("to"), Sort: get("sort"),
	}.Filter(func(name string, err error) { list.Form.Reject(name, err) })
	if list.Choices, err = s.Store.FilterChoices(r.Context(), m, store.RunFilter{Problem: filter.Problem, Set: filter.Set}); err != nil {
		return err
	}
	if list.Form.Rejected() {
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.Experiments(list))
	}
	if list.Experiments, list.Total, err = s.Store.Experiments(r.Context(), m, filter, list.Offset(), view.PerPage); err != nil {
		return err
	}
	return render(w, r, view.Experiments(list))
}

// pathReport returns the report that a request names. Its links begin with origin.
func (s *Server) pathReport(r *http.Request, m store.Member, origin string) (experiments.Report, error) {
	id, err := endpoint.PathID[store.ExperimentID](r, "id")
	if err != nil {
		return experiments.Report{}, err
	}
	return s.Experiments.Report(r.Context(), m, id, r.Form, origin)
}

func (s *Server) showExperiment(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, err := s.pathReport(r, m, "")
	if err != nil {
		return err
	}
	found.RoundTotals()
	tables, err := found.Tables(report.MainTables...)
	if err != nil {
		return err
	}
	return render(w, r, view.Report(found, tables))
}

func (s *Server) showExperimentTable(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, err := s.pathReport(r, m, "")
	if err != nil {
		return err
	}
	found.RoundTotals()
	table, err := found.Table(cmp.Or(r.Form.Get("table"), report.CostsTable))
	if err != nil {
		return err
	}
	return render(w, r, view.ReportTable(found, table, pagingOf(r)))
}

func (s *Server) downloadExperimentTables(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, err := s.pathReport(r, m, "")
	if err != nil {
		return err
	}
	return api.SendTables(r.Context(), w, found, r.Form.Get("table"), r.Form.Get("format"))
}

func (s *Server) downloadExperimentChart(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, err := s.pathReport(r, m, s.origin(r))
	if err != nil {
		return err
	}
	return api.SendChart(r.Context(), w, found, r.Form.Get("chart"), r.Form.Get("format"))
}

func (s *Server) cancelExperiment(r *http.Request, m store.Member, id store.ExperimentID) (path, flash string, err error) {
	cancelled, err := s.Experiments.Cancel(r.Context(), m, id)
	return view.ExperimentPath(id), "Cancelled " + numfmt.Count(cancelled, "run") + ".", err
}

func (s *Server) retryExperiment(r *http.Request, m store.Member, id store.ExperimentID) (path, flash string, err error) {
	retried, err := s.Experiments.Retry(r.Context(), m, id)
	return view.ExperimentPath(id), "Queued " + numfmt.Count(retried, "run") + " again.", err
}

func (s *Server) repeatExperiment(r *http.Request, m store.Member, id store.ExperimentID) (path, flash string, err error) {
	repeat, err := s.Experiments.Repeat(r.Context(), m, id)
	return view.ExperimentPath(repeat), "", err
}

func (s *Server) renameExperiment(r *http.Request, m store.Member, id store.ExperimentID) (path, flash string, err error) {
	return view.ExperimentPath(id), "Renamed the experiment.", s.Store.RenameExperiment(r.Context(), m, id, r.PostForm.Get("name"))
}

func (s *Server) deleteExperiment(r *http.Request, m store.Member, id store.ExperimentID) (path, flash string, err error) {
	return "/experiments", "Deleted the experiment.", s.Store.DeleteExperiment(r.Context(), m, id)
}
