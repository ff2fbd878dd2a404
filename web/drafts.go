package web

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// startDraft takes files or pasted text, and leads to their preview.
func (s *Server) startDraft(w http.ResponseWriter, r *http.Request, m store.Member) error {
	parts, err := r.MultipartReader()
	if err != nil {
		return fault.New(fault.Invalid, "the files must be sent as a multipart form")
	}
	var upload problems.Upload
	defer upload.Close()
	if err := upload.AddForm(parts); err != nil {
		return err
	}
	revised, err := s.revisedProblem(r, m, upload.Fields)
	if err != nil {
		return err
	}
	err = s.withProgress(w, r, func(meter *problems.Meter) (path, flash string, err error) {
		id, err := s.Problems.StartDraft(r.Context(), m, &upload, meter)
		return view.DraftPath(id), "", err
	})
	if err != nil {
		upload.Fields.Set("text", upload.Text())
		return s.renderUpload(w, r, view.UploadView{Form: view.NewForm(upload.Fields), Revised: revised}, err)
	}
	return nil
}

// revisedProblem returns the problem that an upload is the next revision of, if any.
func (s *Server) revisedProblem(r *http.Request, m store.Member, fields url.Values) (revised *store.Problem, err error) {
	if id, _ := problems.Revises(fields); id != 0 {
		revised = new(store.Problem)
		*revised, err = s.Store.Problem(r.Context(), m, id)
	}
	return revised, err
}

func (s *Server) draftInPath(r *http.Request, m store.Member) (page view.DraftView, err error) {
	id, err := endpoint.PathID[store.DraftID](r, "id")
	if err != nil {
		return page, err
	}
	if page.Draft, err = s.Problems.Draft(r.Context(), m, id); err != nil {
		return page, err
	}
	if page.Revised, err = s.revisedProblem(r, m, page.Fields); err != nil {
		return page, err
	}
	page.Form = view.NewForm(page.Fields)
	page.Sets, err = s.Store.Sets(r.Context(), m)
	return page, err
}

func (s *Server) showDraft(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.draftInPath(r, m)
	if err != nil {
		return err
	}
	return render(w, r, view.DraftPage(page))
}

// submitDraft saves a draft as it was shown, or reads it again. Changed options
// always lead to a new preview, so that nothing is saved unseen.
func (s *Server) submitDraft(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.draftInPath(r, m)
	if err != nil {
		return err
	}
	draft, fields := page.Draft, r.PostForm
	if correction, ok := problems.ParseCorrection(fields.Get("settle")); ok {
		correction.Apply(fields)
	}
	if correction, ok := problems.ParseCorrection(fields.Get("retract")); ok {
		correction.Retract(fields)
	}
	wantsSave := fields.Has("save")
	fields.Del("settle")
	fields.Del("retract")
	fields.Del("save")
	if page.Revised != nil && !wantsSave {
		fields.Set("after", strconv.Itoa(page.Revised.Newest.Number))
	}
	draft.Fields, page.Form = fields, view.NewForm(fields)

	err = s.withProgress(w, r, func(meter *problems.Meter) (path, flash string, err error) {
		if wantsSave && problems.SameReading(page.Fields, fields) {
			return afterSaving(s.Problems.SaveDraft(r.Context(), m, draft, meter))
		}
		if wantsSave {
			flash = "The options had changed, so the files were read again. Check the result, then save."
		}
		return view.DraftPath(draft.ID), flash, s.Problems.Reread(r.Context(), m, draft, meter)
	})
	if err != nil {
		return reject(w, r, page.Form, "", err, view.DraftPage(page))
	}
	return nil
}

// afterSaving returns the page that best shows what was saved.
func afterSaving(saved problems.Saved, err error) (path, flash string, _ error) {
	if errors.Is(err, store.ErrStale) {
		err = fault.New(fault.Conflict, "%v; to replace that one too, choose “Read again” and then save", err)
	}
	if err != nil {
		return "", "", err
	}
	flash = "Saved " + numfmt.Count(len(saved.Problems), "problem") + "."
	switch first := saved.Problems[0]; {
	case saved.Set != 0:
		return fmt.Sprintf("/sets/%d", saved.Set), flash, nil
	case len(saved.Problems) > 1:
		return "/problems", flash, nil
	case first.Newest.Number > 1:
		return view.ProblemPath(first.ID), fmt.Sprintf("Saved revision %d.", first.Newest.Number), nil
	default:
		return view.ProblemPath(first.ID), "Saved the problem.", nil
	}
}

func (s *Server) discardDraft(w http.ResponseWriter, r *http.Request, m store.Member) error {
	id, err := endpoint.PathID[store.DraftID](r, "id")
	if err != nil {
		return err
	}
	if err := s.Store.DeleteDraft(r.Context(), m, id); err != nil {
		return err
	}
	return s.redirect(w, r, "/problems/new", "Discarded the upload.")
}
