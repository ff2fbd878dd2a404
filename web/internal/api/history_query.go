package api

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// HistoryQuery is a search of history as it stands in an address. The page takes the
// same parameters as the API.
type HistoryQuery struct {
	Problem    string `query:"problem" doc:"A problem's id."`
	Set        string `query:"set" doc:"A set's id, for the runs of the problems in it."`
	Experiment string `query:"experiment" doc:"An experiment's id, for the runs that it queued or reused."`
	Method     string `query:"method" example:"dso-vam"`
	Params     string `query:"params" example:"alpha=0.6,ties=first" doc:"Values that the run's parameters must include."`
	Person     string `query:"person" doc:"The email address of whoever asked for the run."`
	State      string `query:"state" enum:"queued,running,done,failed,cancelled"`
	From       string `query:"from" doc:"The first day on which the run may have been queued, in UTC, or an RFC 3339 time."`
	To         string `query:"to" doc:"The last such day, or the time before which it was."`
	Sort       string `query:"sort" enum:"created_at,-created_at,objective,-objective,solve_seconds,-solve_seconds" default:"-created_at" doc:"A minus sign puts the largest first. Runs that lack the figure are left out."`
	After      string `query:"after" doc:"A page's next, for the page after it."`
	Before     string `query:"before" doc:"A page's previous, for the page before it."`
}

// Search reads the query. It tells reject of each parameter that is wrong.
func (q HistoryQuery) Search(reject func(name string, err error)) store.RunSearch {
	return store.RunSearch{
		RunFilter: store.RunFilter{
			Problem:    parameter(reject, "problem", q.Problem, parseID[store.ProblemID]),
			Set:        parameter(reject, "set", q.Set, parseID[store.SetID]),
			Experiment: parameter(reject, "experiment", q.Experiment, parseID[store.ExperimentID]),
			Method:     parameter(reject, "method", q.Method, parseMethodID),
			Params:     parameter(reject, "params", q.Params, parseParamValues),
			Person:     strings.TrimSpace(q.Person),
			State:      parameter(reject, "state", q.State, parseState),
			Since:      parameter(reject, "from", q.From, momentParser(0)),
			Until:      parameter(reject, "to", q.To, momentParser(24*time.Hour)),
		},
		Order:  cmp.Or(parameter(reject, "sort", q.Sort, parseOrder), store.NewestFirst),
		After:  q.After,
		Before: q.Before,
	}
}

// parameter returns the zero value for text that is blank or wrong.
func parameter[T any](reject func(string, error), name, text string, parse func(string) (T, error)) (zero T) {
	if text = strings.TrimSpace(text); text == "" {
		return zero
	}
	value, err := parse(text)
	if err != nil {
		reject(name, fault.Mark(fault.Invalid, err))
		return zero
	}
	return value
}

func parseID[ID ~int64](text string) (ID, error) {
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id <= 0 {
		return 0, fmt.Errorf("%q is not an id", text)
	}
	return ID(id), nil
}

// parseMethodID leaves any other name than a method's as it is, since a plan from elsewhere may have it.
func parseMethodID(text string) (string, error) {
	if method, err := solver.FindMethod(text); err == nil {
		return method.ID, nil
	}
	return text, nil
}

var (
	spacedEquals = regexp.MustCompile(`\s*=\s*`)
	weightsValue = regexp.MustCompile(`weights=((?:[^=:]+:\s*[-+.\de]+)+)`)
)

// greekNames lets people paste parameters as pages show them.
var greekNames = strings.NewReplacer("α", "alpha", "β", "beta", "γ", "gamma")

// parseParamValues reads pairs such as alpha=0.6, with spaces or commas between them.
func parseParamValues(text string) (solver.Params, error) {
	text = greekNames.Replace(spacedEquals.ReplaceAllString(strings.ToLower(text), "="))
	params := solver.Params{}
	// Weights have commas and spaces of their own, and are stored in one spelling.
	if found := weightsValue.FindStringSubmatch(text); found != nil {
		var err error
		if params, err = solver.ResolveCriterion(solver.Params{"weights": found[1]}); err != nil {
			return nil, err
		}
		text = strings.Replace(text, found[0], " ", 1)
	}
	for pair := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		name, value, _ := strings.Cut(pair, "=")
		if name == "" || value == "" {
			return nil, fmt.Errorf("%q is not a name and a value, such as alpha=0.6", pair)
		}
		named := func(p solver.Param) bool { return p.Name == name }
		takes := func(m solver.Method) bool { return slices.ContainsFunc(m.Params, named) }
		if !slices.ContainsFunc(solver.Methods(), takes) && !slices.ContainsFunc(solver.CriterionParams(), named) {
			return nil, fmt.Errorf("no method has a parameter %q", name)
		}
		if _, repeated := params[name]; repeated {
			return nil, fmt.Errorf("a run has only one value of %s", name)
		}
		params[name] = value
	}
	return params, nil
}

func parseState(text string) (store.State, error) {
	switch state := store.State(text); state {
	case store.Queued, store.Running, store.Done, store.Failed, store.Cancelled:
		return state, nil
	default:
		return "", fmt.Errorf("%q is not one of: queued, running, done, failed, cancelled", text)
	}
}

// momentParser reads a time, or a day as the moment so far into it.
func momentParser(intoDay time.Duration) func(string) (time.Time, error) {
	return func(text string) (time.Time, error) {
		if day, err := time.Parse(time.DateOnly, text); err == nil {
			return day.Add(intoDay), nil
		}
		// The plus sign of an offset arrives as a space unless it was escaped.
		if moment, err := time.Parse(time.RFC3339, strings.ReplaceAll(text, " ", "+")); err == nil {
			return moment, nil
		}
		return time.Time{}, fmt.Errorf("%q is not a day such as 2026-01-31", text)
	}
}

func parseOrder(text string) (store.RunOrder, error) {
	name, descending := strings.CutPrefix(text, "-")
	switch key := store.RunKey(name); key {
	case store.ByAge, store.ByObjective, store.BySeconds:
		return store.RunOrder{By: key, Descending: descending}, nil
	default:
		return store.RunOrder{}, fmt.Errorf("runs cannot be sorted by %q, only by created_at, objective or solve_seconds", name)
	}
}
