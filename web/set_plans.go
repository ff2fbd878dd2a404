package web

import (
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/api"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) downloadSet(w http.ResponseWriter, r *http.Request, m store.Member) error {
	set, err := s.pathSet(r, m)
	if err != nil {
		return err
	}
	return api.SendSet(r.Context(), w, s.Experiments, m, set)
}

// setPlansPage loads the page on which a method's plans are brought to a set.
func (s *Server) setPlansPage(r *http.Request, m store.Member) (page view.SetPlansPage, err error) {
	if page.Set, err = s.pathSet(r, m); err != nil {
		return page, err
	}
	if page.Problems, err = s.Store.Subjects(r.Context(), m, store.Selection{Set: page.Set.ID}); err != nil {
		return page, err
	}
	if page.First, err = s.Store.SetProblems(r.Context(), m, page.Set.ID, 0, 1); err != nil {
		return page, err
	}
	page.Uploads, err = s.Store.PlanUploads(r.Context(), m, page.Set.ID, view.PerPage)
	return page, err
}

// showSetPlans shows the form, or else what became of the upload that the query names.
func (s *Server) showSetPlans(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.setPlansPage(r, m)
	if err != nil {
		return err
	}
	if !r.Form.Has("upload") {
		page.Form = view.NewForm(r.Form)
		return render(w, r, view.SetPlans(page))
	}
	upload, err := s.namedUpload(r, m, page.Set.ID, r.Form)
	if err != nil {
		return err
	}
	return render(w, r, view.PlanUpload(view.PlanUploadPage{Set: page.Set, Upload: upload, Latest: page.Uploads, Paging: pagingOf(r)}))
}

func (s *Server) namedUpload(r *http.Request, m store.Member, set store.SetID, values url.Values) (store.PlanUpload, error) {
	ids, err := tickedIDs[store.PlanUploadID](values, "upload")
	if err != nil || len(ids) != 1 {
		return store.PlanUpload{}, fault.New(fault.Invalid, "name one upload, by its id")
	}
	return s.Store.PlanUpload(r.Context(), m, set, ids[0])
}

func (s *Server) uploadSetPlans(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.setPlansPage(r, m)
	if err != nil {
		return err
	}
	parts, err := r.MultipartReader()
	if err != nil {
		return fault.New(fault.Invalid, "the files must be sent as a multipart form")
	}
	var files problems.Upload
	defer files.Close()
	if err := files.AddForm(parts); err != nil {
		return err
	}
	upload, err := s.Experiments.UploadPlans(r.Context(), m, page.Set.ID, &files)
	if err != nil {
		page.Form = view.NewForm(files.Fields)
		return reject(w, r, page.Form, "", err, view.SetPlans(page))
	}
	return s.redirect(w, r, view.PlanUploadPath(page.Set.ID, upload.ID), "")
}

// compareUpload leads to a report in which the upload's method is set against each other one.
func (s *Server) compareUpload(w http.ResponseWriter, r *http.Request, m store.Member) error {
	set, err := s.pathSet(r, m)
	if err != nil {
		return err
	}
	upload, err := s.namedUpload(r, m, set.ID, r.PostForm)
	if err != nil {
		return err
	}
	id, position, err := s.Experiments.CompareUpload(r.Context(), m, set, upload)
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ExperimentPath(id)+"?"+report.Choices{Chosen: position}.Query().Encode(), "")
}

func (s *Server) withdrawUpload(w http.ResponseWriter, r *http.Request, m store.Member) error {
	set, err := s.pathSet(r, m)
	if err != nil {
		return err
	}
	upload, err := s.namedUpload(r, m, set.ID, r.PostForm)
	if err != nil {
		return err
	}
	if err := s.Store.WithdrawPlans(r.Context(), m, set.ID, upload.ID); err != nil {
		return err
	}
	return s.redirect(w, r, view.PlanUploadPath(set.ID, upload.ID), "")
}
