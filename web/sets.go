package web

import (
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) listSets(w http.ResponseWriter, r *http.Request, m store.Member) error {
	sets, err := s.Store.Sets(r.Context(), m)
	if err != nil {
		return err
	}
	return render(w, r, view.Sets(sets))
}

func (s *Server) pathSet(r *http.Request, m store.Member) (store.Set, error) {
	id, err := endpoint.PathID[store.SetID](r, "id")
	if err != nil {
		return store.Set{}, err
	}
	return s.Store.Set(r.Context(), m, id)
}

func (s *Server) showSet(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page := view.SetPage{Paging: pagingOf(r)}
	var err error
	if page.Set, err = s.pathSet(r, m); err != nil {
		return err
	}
	if page.Problems, err = s.Store.SetProblems(r.Context(), m, page.Set.ID, page.Offset(), view.PerPage); err != nil {
		return err
	}
	const recent = 5
	if page.Experiments, _, err = s.Store.Experiments(r.Context(), m, store.ExperimentFilter{Set: page.Set.ID}, 0, recent); err != nil {
		return err
	}
	return render(w, r, view.Set(page))
}

func newSetForm(given url.Values) *view.Form {
	return formWith(given, url.Values{
		"family": {generate.Families()[0].ID}, "count": {"200"}, "sources": {"10"}, "destinations": {"20"}, "surplus": {"0"}, "seed": {"1"},
	})
}

func (*Server) showNewSet(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	return render(w, r, view.NewSet(newSetForm(r.Form)))
}

func (s *Server) generateSet(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := view.NewForm(r.PostForm)
	recipe := typedRecipe(form)
	if form.Rejected() {
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.NewSet(form))
	}
	set, added, err := s.Experiments.Generate(r.Context(), m, form.Get("name"), recipe)
	if err != nil {
		return reject(w, r, form, "", err, view.NewSet(form))
	}
	return s.redirect(w, r, view.SetPath(set.ID), "Generated "+numfmt.Count(added, "problem")+".")
}

// typedRecipe rejects each field that it cannot read.
func typedRecipe(form *view.Form) (recipe experiments.Recipe) {
	var err error
	recipe.Count = wholeNumber(form, "count")
	recipe.Spec, err = typedSpec(form)
	form.Reject("", err)
	recipe.Sizes, err = experiments.ParseSizes(form.Get("sizes"))
	form.Reject("sizes", err)
	recipe.CostRanges, err = experiments.ParseCostRanges(form.Get("cost-ranges"))
	form.Reject("cost-ranges", err)
	recipe.Surpluses, err = experiments.ParseWholeNumbers[int](form.Get("surpluses"))
	form.Reject("surpluses", err)
	recipe.Seeds, err = experiments.ParseWholeNumbers[int64](form.Get("seeds"))
	form.Reject("seeds", err)
	return recipe
}

// createSet makes an empty set, and leads on to filling it.
func (s *Server) createSet(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := newSetForm(r.PostForm)
	set, err := s.Store.EnsureSet(r.Context(), m, form.Get("set"))
	switch {
	case err != nil:
		return reject(w, r, form, "set", err, view.NewSet(form))
	case form.Has("then", "upload"):
		return s.redirect(w, r, view.UploadToSetPath(set), "")
	default:
		return s.redirect(w, r, view.SetPath(set.ID)+"/add", "")
	}
}

func (s *Server) showSetPicker(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page := view.SetPicker{Paging: pagingOf(r), Form: view.NewForm(r.Form)}
	var err error
	if page.Set, err = s.pathSet(r, m); err != nil {
		return err
	}
	filter := store.ProblemFilter{Search: page.Form.Get("q")}
	if page.Problems, page.Total, err = s.Store.Problems(r.Context(), m, filter, page.Offset(), view.PerPage); err != nil {
		return err
	}
	return render(w, r, view.PickForSet(page))
}

// addToSet adds the ticked problems, or all that match a search, to the named set.
func (s *Server) addToSet(w http.ResponseWriter, r *http.Request, m store.Member) error {
	problems, err := tickedIDs[store.ProblemID](r.PostForm, "problem")
	if r.PostForm.Has("matching") {
		problems, err = s.Store.ProblemIDs(r.Context(), m, store.ProblemFilter{Search: r.PostForm.Get("matching")})
	}
	if err != nil {
		return err
	}
	if len(problems) == 0 {
		return s.redirect(w, r, referringPath(r, "/sets"), "Nothing was added. Tick some problems first.")
	}
	var set store.Set
	err = s.Store.InTx(r.Context(), func(tx store.Tx) error {
		if set, err = tx.EnsureSet(r.Context(), m, r.PostForm.Get("set")); err != nil {
			return err
		}
		return tx.AddToSet(r.Context(), m, set.ID, problems)
	})
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.SetPath(set.ID), "Added "+numfmt.Count(len(problems), "problem")+".")
}

func (s *Server) removeFromSet(r *http.Request, m store.Member, id store.SetID) (path, flash string, err error) {
	problems, err := tickedIDs[store.ProblemID](r.PostForm, "problem")
	if err == nil {
		err = s.Store.RemoveFromSet(r.Context(), m, id, problems)
	}
	return view.SetPath(id), "Took " + numfmt.Count(len(problems), "problem") + " out of the set.", err
}

func (s *Server) renameSet(r *http.Request, m store.Member, id store.SetID) (path, flash string, err error) {
	return view.SetPath(id), "Renamed the set.", s.Store.RenameSet(r.Context(), m, id, r.PostForm.Get("name"))
}

func (s *Server) deleteSet(r *http.Request, m store.Member, id store.SetID) (path, flash string, err error) {
	if r.PostForm.Has("problems") {
		return "/sets", "Deleted the set and its problems.", s.Store.DeleteSetWithProblems(r.Context(), m, id)
	}
	return "/sets", "Deleted the set. Its problems are kept.", s.Store.DeleteSet(r.Context(), m, id)
}
