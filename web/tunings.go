package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/api"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) listTunings(w http.ResponseWriter, r *http.Request, m store.Member) error {
	paging := pagingOf(r)
	tunings, total, err := s.Store.Tunings(r.Context(), m, paging.Offset(), view.PerPage)
	if err != nil {
		return err
	}
	paging.Total = total
	return render(w, r, view.Tunings(tunings, paging))
}

func (s *Server) showNewTuning(w http.ResponseWriter, r *http.Request, m store.Member) error {
	sets, err := s.Store.Sets(r.Context(), m)
	if err != nil {
		return err
	}
	defaults := url.Values{
		"held_out": {strconv.Itoa(experiments.DefaultHeldOutPercent)}, "settings": {strconv.Itoa(experiments.DefaultSettings)}, "seed": {"1"},
	}
	if len(sets) > 0 {
		defaults.Set("set", fmt.Sprint(sets[0].ID))
	}
	return render(w, r, view.NewTuning(formWith(r.Form, defaults), sets))
}

func (s *Server) startTuning(w http.ResponseWriter, r *http.Request, m store.Member) error {
	sets, err := s.Store.Sets(r.Context(), m)
	if err != nil {
		return err
	}
	form := view.NewForm(r.PostForm)
	request := experiments.TuningRequest{
		Name: form.Get("name"), HeldOutPercent: wholeNumber(form, "held_out"),
		Settings: wholeNumber(form, "settings"), Seed: int64(wholeNumber(form, "seed")),
	}
	request.Problems, err = selectionOf(form.Get("set"), 0)
	if form.Reject("set", err); form.Rejected() {
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.NewTuning(form, sets))
	}
	id, err := s.Experiments.StartTuning(r.Context(), m, request)
	if err != nil {
		return reject(w, r, form, "", err, view.NewTuning(form, sets))
	}
	return s.redirect(w, r, view.TuningPath(id), "")
}

func (s *Server) pathTuning(r *http.Request, m store.Member) (experiments.Tuning, error) {
	id, err := endpoint.PathID[store.TuningID](r, "id")
	if err != nil {
		return experiments.Tuning{}, err
	}
	return s.Experiments.Tuning(r.Context(), m, id)
}

func (s *Server) showTuning(w http.ResponseWriter, r *http.Request, m store.Member) error {
	tuning, err := s.pathTuning(r, m)
	if err != nil {
		return err
	}
	return render(w, r, view.Tuning(tuning))
}

func (s *Server) showTrials(w http.ResponseWriter, r *http.Request, m store.Member) error {
	tuning, err := s.pathTuning(r, m)
	if err != nil {
		return err
	}
	trials, err := tuning.Trials()
	if err != nil {
		return err
	}
	return render(w, r, view.TuningTrials(tuning.Tuning, trials, pagingOf(r)))
}

func (s *Server) downloadTrials(w http.ResponseWriter, r *http.Request, m store.Member) error {
	tuning, err := s.pathTuning(r, m)
	if err != nil {
		return err
	}
	return api.SendTrials(r.Context(), w, tuning, r.Form.Get("format"))
}

func (s *Server) downloadConvergence(w http.ResponseWriter, r *http.Request, m store.Member) error {
	tuning, err := s.pathTuning(r, m)
	if err != nil {
		return err
	}
	return api.SendConvergence(r.Context(), w, tuning, r.Form.Get("format"))
}

func (s *Server) cancelTuning(r *http.Request, m store.Member, id store.TuningID) (path, flash string, err error) {
	return view.TuningPath(id), "", s.Experiments.CancelTuning(r.Context(), m, id)
}

func (s *Server) retryTuning(r *http.Request, m store.Member, id store.TuningID) (path, flash string, err error) {
	return view.TuningPath(id), "", s.Experiments.RetryTuning(r.Context(), m, id)
}

func (s *Server) deleteTuning(r *http.Request, m store.Member, id store.TuningID) (path, flash string, err error) {
	return "/tunings", "Deleted the tuning.", s.Store.DeleteTuning(r.Context(), m, id)
}
