package web

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// showNewExperiment also counts the runs of a form that is sent back to it.
func (s *Server) showNewExperiment(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.experimentForm(r, m, r.Form)
	if err != nil {
		return err
	}
	if !r.Form.Has("counted") {
		page.Form = formWith(r.Form, startingValues(page))
	}
	if _, err := s.estimate(r, m, &page); err != nil && !page.Form.Reject(view.PlanField, err) {
		return err
	}
	return render(w, r, view.NewExperiment(page))
}

// startExperiment starts only what the form has counted, so that a page without
// scripts also says first how many runs there will be.
func (s *Server) startExperiment(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.experimentForm(r, m, r.PostForm)
	if err != nil {
		return err
	}
	request, err := s.estimate(r, m, &page)
	if err == nil && page.Form.Get("counted") != strconv.Itoa(page.Size.Runs) {
		page.Recounted = true
		return render(w, r, view.NewExperiment(page))
	}
	var id store.ExperimentID
	if err == nil {
		id, err = s.Experiments.Start(r.Context(), m, request)
	}
	if err != nil {
		return reject(w, r, page.Form, view.PlanField, err, view.NewExperiment(page))
	}
	return s.redirect(w, r, view.ExperimentPath(id), "")
}

// startQuickExperiment compares the starting methods on the ticked problems, or else on all.
func (s *Server) startQuickExperiment(w http.ResponseWriter, r *http.Request, m store.Member) error {
	problems, err := tickedIDs[store.ProblemID](r.PostForm, "problem")
	if err != nil {
		return err
	}
	id, err := s.Experiments.Start(r.Context(), m, experiments.Request{Problems: store.Selection{Problems: problems}})
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ExperimentPath(id), "")
}

// experimentForm loads what the form offers.
func (s *Server) experimentForm(r *http.Request, m store.Member, values url.Values) (page view.ExperimentForm, err error) {
	page.Form = view.NewForm(values)
	if page.Sets, err = s.Store.Sets(r.Context(), m); err != nil {
		return page, err
	}
	if page.Presets, err = s.Store.Presets(r.Context(), m); err != nil {
		return page, err
	}
	cloned, err := tickedIDs[store.ExperimentID](values, "experiment")
	if len(cloned) > 0 {
		page.Original, err = s.Store.Experiment(r.Context(), m, cloned[0])
	}
	return page, err
}

// estimate puts the size of what the form asks for into its page, with its problems.
func (s *Server) estimate(r *http.Request, m store.Member, page *view.ExperimentForm) (request experiments.Request, err error) {
	problems, err := selectionOf(page.Form.Get("set"), page.Original.ID)
	if err != nil {
		return request, err
	}
	if page.Problems, err = s.Store.Subjects(r.Context(), m, problems); err != nil {
		return request, err
	}
	if page.Brought, err = s.Store.BroughtMethods(r.Context(), m, store.RevisionsOf(page.Problems)); err != nil {
		return request, err
	}
	if request, err = requestOf(*page, problems); err != nil {
		return request, fault.Mark(fault.Invalid, err)
	}
	page.Size, err = s.Experiments.Estimate(r.Context(), m, request)
	return request, cmp.Or(err, page.Size.Err())
}

// selectionOf reads the choice of problems that experiments and tunings offer.
func selectionOf(choice string, original store.ExperimentID) (store.Selection, error) {
	switch choice {
	case view.AllProblems:
		return store.Selection{}, nil
	case view.SameRevisions:
		return store.Selection{Experiment: original}, nil
	}
	set, err := strconv.ParseInt(choice, 10, 64)
	if err != nil {
		return store.Selection{}, fault.New(fault.Invalid, "choose the problems")
	}
	return store.Selection{Set: store.SetID(set)}, nil
}

func requestOf(page view.ExperimentForm, problems store.Selection) (request experiments.Request, err error) {
	form := page.Form
	request.Name, request.Problems = form.Get("name"), problems
	if !page.NothingApplies() {
		if request.Presets, err = tickedIDs[store.PresetID](form.Values, "preset"); err != nil {
			return request, err
		}
	}
	design := &request.Design
	design.Pivots, design.Fresh = form.Has("pivots", "on"), form.Has("fresh", "on")
	if design.TimeLimitSeconds, err = strconv.ParseFloat(cmp.Or(form.Get("time_limit"), "0"), 64); err != nil {
		return request, errors.New("the time limit must be a number of seconds")
	}
	if design.Entries, err = entriesOf(page); err != nil {
		return request, err
	}
	if len(design.Entries)+len(request.Presets) == 0 {
		if page.NothingApplies() && len(page.Brought) == 0 {
			return request, errors.New("there is nothing to compare, since the methods are not applicable to these problems")
		}
		return request, errors.New("tick at least one method")
	}
	if gap := form.Get(view.GapField); gap != "" && page.Searches() {
		design.Entries = append(design.Entries, compare.Entry{Method: solver.DefaultMethod, Params: solver.Params{view.GapField: gap}})
	}
	return request, nil
}

// entriesOf leaves out the ticks that the form hides.
func entriesOf(page view.ExperimentForm) (entries []compare.Entry, err error) {
	if !page.NothingApplies() {
		if entries, err = ownEntriesOf(page.Form, page.Brought); err != nil {
			return nil, err
		}
	}
	criteria := page.Criteria()
	if len(entries) == 0 && len(criteria) > 0 {
		entries = []compare.Entry{{Method: solver.DefaultMethod}}
	}
	for i, entry := range entries {
		entries[i] = entry.Under(criteria)
	}
	for _, value := range page.Form.Values[view.BroughtField] {
		entries = append(entries, view.ParseBroughtValue(value))
	}
	return entries, nil
}

// ownEntriesOf reads the choice among Hitchcock's own methods, and the typed lines, which may also name a brought-in one.
func ownEntriesOf(form *view.Form, brought []store.BroughtMethod) (entries []compare.Entry, err error) {
	for _, id := range form.Values["method"] {
		entries = append(entries, compare.Entry{Method: id})
	}
	for _, method := range view.SweepableMethods() {
		if !form.Has("sweep", method.ID) {
			continue
		}
		entry := compare.Entry{Method: method.ID, Params: solver.Params{}}
		for _, param := range method.Params {
			if values := strings.TrimSpace(strings.Join(form.Values[view.SweepField(method.ID, param.Name)], ",")); values != "" {
				entry.Params[param.Name] = values
			}
		}
		entries = append(entries, entry)
	}
	names := make([]string, len(brought))
	for i, method := range brought {
		names[i] = method.Name
	}
	for i, line := range strings.Split(form.Values.Get("others"), "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		entry, err := compare.ParseEntry(line, names...)
		if err != nil {
			return nil, fmt.Errorf("other settings, line %d: %w", i+1, err)
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// startingValues fills a new form, with the original's design if it is a clone.
func startingValues(page view.ExperimentForm) url.Values {
	values := url.Values{
		"set": {view.AllProblems}, "dso-vam.alpha": {"0 to 1 by 0.1"}, "dso-vam.beta": {"0 to 1 by 0.2"},
	}
	original := page.Original
	if original.ID == 0 {
		values["method"] = []string{"dso-vam", "vam", "lcm", "nwc"}
		if len(page.Sets) > 0 && page.Sets[0].Problems > 0 {
			values.Set("set", fmt.Sprint(page.Sets[0].ID))
		}
		return values
	}

	values.Set("set", view.SameRevisions)
	if original.Design.Pivots {
		values.Set("pivots", "on")
	}
	if original.Design.Fresh {
		values.Set("fresh", "on")
	}
	if limit := original.Design.TimeLimitSeconds; limit > 0 {
		values.Set("time_limit", strconv.FormatFloat(limit, 'f', -1, 64))
	}
	var own []compare.Entry
	for _, entry := range original.Design.Entries {
		preset := slices.IndexFunc(page.Presets, func(p store.Preset) bool { return experiments.EntryOf(p).String() == entry.String() })
		switch {
		case entry.BroughtIn:
			variants, _ := entry.Variants() // it has run
			for _, v := range variants {
				values.Add(view.BroughtField, view.BroughtValue(v.Method, v.Params))
			}
		case preset >= 0:
			values.Add("preset", fmt.Sprint(page.Presets[preset].ID))
		case entry.SetsReference():
			values.Set(view.GapField, entry.Params[view.GapField])
		default:
			own = append(own, entry)
		}
	}
	for _, entry := range addSharedCriteria(values, own) {
		addEntry(values, entry)
	}
	return values
}

// addSharedCriteria fills in the form's criteria if all the entries have the same, and
// returns the entries without those.
func addSharedCriteria(values url.Values, entries []compare.Entry) []compare.Entry {
	differs := func(e compare.Entry) bool { return !maps.Equal(e.Criteria(), entries[0].Criteria()) }
	if len(entries) == 0 || slices.ContainsFunc(entries, differs) {
		return entries
	}
	shared, bare := entries[0].Criteria(), slices.Clone(entries)
	for _, param := range solver.CriterionParams() {
		if text, given := shared[param.Name]; given {
			values[param.Name] = fieldValues(param, text)
		}
	}
	for i := range bare {
		bare[i].Params = maps.Clone(bare[i].Params)
		maps.DeleteFunc(bare[i].Params, func(name, _ string) bool { return shared[name] != "" })
	}
	return bare
}

// fieldValues returns what a parameter's field holds: its text, or else each of its choices.
func fieldValues(param solver.Param, text string) []string {
	if param.Choices == nil {
		return []string{text}
	}
	choices, _ := compare.Values(strings.ToLower(text)) // it has run
	return choices
}

// addEntry puts an entry for one of our methods into the part of the form that suits it best.
func addEntry(values url.Values, entry compare.Entry) {
	sweepable := view.SweepableMethods()
	sweep := slices.IndexFunc(sweepable, func(m solver.Method) bool { return m.ID == entry.Method })
	switch {
	case entry.SetsReference():
		values.Set(view.GapField, entry.Params[view.GapField])
	case entry.Name == "" && len(entry.Params) == 0:
		values.Add("method", strings.ToLower(strings.TrimSpace(entry.Method)))
	case entry.Name == "" && sweep >= 0 && len(entry.Criteria()) == 0 && !slices.Contains(values["sweep"], entry.Method):
		values.Add("sweep", entry.Method)
		for _, param := range sweepable[sweep].Params {
			values[view.SweepField(entry.Method, param.Name)] = fieldValues(param, entry.Params[param.Name])
		}
	default:
		values.Set("others", values.Get("others")+entry.String()+"\n")
	}
}
