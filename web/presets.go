package web

import (
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) listPresets(w http.ResponseWriter, r *http.Request, m store.Member) error {
	presets, err := s.Store.Presets(r.Context(), m)
	if err != nil {
		return err
	}
	return render(w, r, view.Presets(presets, formWith(r.Form, url.Values{"method": {tune.Method}})))
}

func (s *Server) createPreset(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := view.NewForm(r.PostForm)
	entry, err := compare.ParseEntry(form.Get("method") + " " + form.Get("params"))
	if err = fault.Mark(fault.Invalid, err); err == nil {
		var preset store.Preset
		if preset, err = s.Store.CreatePreset(r.Context(), m, form.Get("name"), entry.Method, entry.Params); err == nil {
			return s.redirect(w, r, "/presets", "Saved the preset “"+preset.Name+"”.")
		}
	}
	presets, listErr := s.Store.Presets(r.Context(), m)
	if listErr != nil {
		return listErr
	}
	return reject(w, r, form, "", err, view.Presets(presets, form))
}

func (s *Server) deletePreset(r *http.Request, m store.Member, id store.PresetID) (path, flash string, err error) {
	return "/presets", "Deleted the preset.", s.Store.DeletePreset(r.Context(), m, id)
}
