package web

import (
	"cmp"
	"context"
	"maps"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/plans"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// runsPanel reads the part of a problem's page that queues and lists runs.
func (s *Server) runsPanel(r *http.Request, m store.Member, shown store.Revision) (panel view.RunsPanel, err error) {
	ctx := r.Context()
	panel.Shown = shown
	if panel.Presets, err = s.Store.Presets(ctx, m); err != nil {
		return panel, err
	}
	before, _ := strconv.ParseInt(r.Form.Get("before"), 10, 64)
	if panel.Runs, err = s.Store.ProblemRuns(ctx, m, shown.ProblemID, store.RunID(before), view.RunsPerPanel+1); err != nil {
		return panel, err
	}
	// After the runs: once those are all finished, the page stops updating, and must have the optimum.
	panel.Optimal, err = s.Store.OptimalRuns(ctx, m, shown.ProblemID, shown.Number)
	return panel, err
}

// queueRuns leads back to the problem or, if the form asks, to a tab of its one run.
func (s *Server) queueRuns(w http.ResponseWriter, r *http.Request, m store.Member) error {
	problem, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	presets, err := s.Store.Presets(r.Context(), m)
	if err != nil {
		return err
	}
	form := view.NewForm(r.PostForm)
	var ids []store.RunID
	specs, err := specsIn(form, revision, presets)
	if err == nil {
		err = s.inheritScenario(r, m, specs)
	}
	if err == nil {
		ids, err = s.enqueueWithOptimum(r.Context(), m, specs...)
	}
	if err != nil {
		return reject(w, r, form, "", err, view.SolvePage(problem, view.RunsPanel{Shown: revision, Presets: presets}, form))
	}
	switch tab := form.Get("then"); {
	case specs[0].Method == solver.FrontierMethod:
		return s.redirect(w, r, view.RunPath(ids[0]), "")
	case tab != "":
		return s.redirect(w, r, localPath(view.RunPath(ids[0])+"/"+tab, "/"), "")
	case revision.ID == problem.Newest.ID:
		return s.redirect(w, r, view.ProblemPath(problem.ID), "")
	default:
		return s.redirect(w, r, view.ProblemPath(problem.ID)+"?revision="+strconv.Itoa(revision.Number), "")
	}
}

// inheritScenario gives runs the changes of the run in the field "scenario_run", if there is one.
func (s *Server) inheritScenario(r *http.Request, m store.Member, specs []store.RunSpec) error {
	ids, err := tickedIDs[store.RunID](r.Form, "scenario_run")
	if err != nil || len(ids) == 0 {
		return err
	}
	earlier, err := s.Store.Run(r.Context(), m, ids[0])
	for k := range specs {
		specs[k].RevisionID, specs[k].Scenario = earlier.RevisionID, earlier.Scenario
	}
	return err
}

// enqueueWithOptimum queues runs of one revision, and the exact method too if their
// gaps need it.
func (s *Server) enqueueWithOptimum(ctx context.Context, m store.Member, specs ...store.RunSpec) (ids []store.RunID, err error) {
	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		// Whoever limits the time does not want an unlimited run beside theirs.
		ids, err = runs.Enqueue(ctx, tx, s.Queue, m, specs[0].TimeLimit == 0, specs...)
		return err
	})
	return ids, err
}

// specsIn returns a run for each method and preset that is ticked, or else the frontier that is asked for.
func specsIn(form *view.Form, of store.Revision, presets []store.Preset) ([]store.RunSpec, error) {
	limit, err := timeLimitIn(form.Get("time-limit"))
	if err != nil {
		return nil, err
	}
	revision, criterion := of.ID, criterionIn(form, of.Traits)
	if form.Get("frontier") != "" {
		delete(criterion, "weights")
		criterion["measures"] = strings.Join(form.Values["measure"], ",")
		return []store.RunSpec{{RevisionID: revision, Method: solver.FrontierMethod, Params: criterion, TimeLimit: limit}}, nil
	}
	var specs []store.RunSpec
	for _, id := range form.Values["method"] {
		method, err := solver.FindMethod(id)
		if err != nil {
			return nil, fault.Mark(fault.Invalid, err)
		}
		specs = append(specs, store.RunSpec{RevisionID: revision, Method: method.ID, Params: paramsIn(form, method), TimeLimit: limit})
	}
	for _, preset := range presets {
		if form.Has("preset", strconv.FormatInt(int64(preset.ID), 10)) {
			specs = append(specs, store.RunSpec{RevisionID: revision, Method: preset.Method, Params: preset.Params, TimeLimit: limit})
		}
	}
	if len(specs) == 0 {
		return nil, fault.New(fault.Invalid, "tick at least one method")
	}
	for k, spec := range specs {
		// A preset's own criterion stays.
		if spec.Params.Criterion() == nil {
			specs[k].Params = maps.Clone(criterion)
			maps.Copy(specs[k].Params, spec.Params)
		}
	}
	return specs, nil
}

// criterionIn reads the fields that count for all methods. The weights come in one field, or in one for each measure.
func criterionIn(form *view.Form, traits solver.Traits) solver.Params {
	criterion := plans.CriterionIn(func(name string) string { return form.Get(view.CriterionField(name)) })
	var weights []string
	for _, measure := range append([]string{solver.CostMeasure}, traits.Measures...) {
		if field := view.WeightField(measure); form.Values.Has(field) {
			weights = append(weights, measure+":"+cmp.Or(form.Get(field), "0"))
		}
	}
	if weights != nil {
		criterion["weights"] = strings.Join(weights, ",")
	}
	return criterion
}

// paramsIn reads a method's fields, and those of the method that it starts from.
func paramsIn(form *view.Form, method solver.Method) solver.Params {
	params := solver.Params{}
	for _, param := range method.Params {
		if value := form.Get(view.ParamField(method.ID, param.Name)); value != "" {
			params[param.Name] = value
		}
	}
	if start, err := solver.FindMethod(params["start"]); err == nil && !start.Exact {
		maps.Copy(params, paramsIn(form, start))
	}
	return params
}

func timeLimitIn(seconds string) (time.Duration, error) {
	if seconds == "" {
		return 0, nil
	}
	limit, err := time.ParseDuration(seconds + "s")
	if _, notNumber := strconv.ParseFloat(seconds, 64); notNumber != nil || err != nil || limit <= 0 {
		return 0, fault.New(fault.Invalid, "the time limit %.20q is not a positive number of seconds", seconds)
	}
	return limit, nil
}
