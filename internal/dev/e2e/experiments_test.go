package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// lab is an editor with a set of five small problems.
type lab struct {
	*apptest.User
	t    *testing.T
	site *apptest.Site
	set  int64
}

func newLab(t *testing.T, changes ...func(*app.Config)) lab {
	site := apptest.Start(t, changes...)
	u := site.NewUser("Lab", store.Editor)
	set := u.API(http.MethodPost, "/api/v1/sets/generate", `{"name": "Five", "count": 5, "family": "uniform", "sources": 4, "destinations": 5}`)
	return lab{u, t, site, set.Expect(http.StatusCreated).ID()}
}

func webOnly(c *app.Config) { c.Workers = 0 }

// start runs an experiment on the set, with further fields of the request.
func (l lab) start(fields string) int64 {
	l.t.Helper()
	return l.API(http.MethodPost, "/api/v1/experiments", `{"set_id": %d, %s}`, l.set, fields).Expect(http.StatusAccepted).ID()
}

func experimentAPI(id int64, below string) string {
	return fmt.Sprint("/api/v1/experiments/", id, below)
}

// await returns the report of an experiment once it is in the state.
func (l lab) await(id int64, state store.State) (digest report.Digest) {
	l.t.Helper()
	apptest.Eventually(l.t, fmt.Sprint("experiment ", id, " to be ", state), func() bool {
		var e struct{ State store.State }
		l.Get(experimentAPI(id, "")).Decode(&e)
		return e.State == state
	})
	l.Get(experimentAPI(id, "/report")).Expect(http.StatusOK).Decode(&digest)
	return digest
}

func (l lab) expectRows(table string, want int) {
	l.t.Helper()
	var got int
	if err := l.site.Store.Pool().QueryRow(l.t.Context(), `SELECT count(*) FROM `+table).Scan(&got); err != nil || got != want {
		l.t.Fatalf("%s has %d rows (%v), want %d", table, got, err, want)
	}
}

const (
	justVAM    = `"methods": [{"method": "vam"}]`
	vamAndGrid = `"methods": [{"method": "vam"}, {"method": "dso-vam", "params": {"alpha": "0, 1", "beta": 0}}]`
)

func TestExperimentsShareRunsWithoutHarm(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	single := l.API(http.MethodPost, "/api/v1/runs", `{"problem_id": 1, "method": "vam"}`).ID()
	l.Get(fmt.Sprint("/api/v1/runs/", single, "?wait=30")).Expect(http.StatusOK, `"state":"done"`)

	first := l.start(justVAM)
	l.await(first, store.Done)
	l.expectRows("runs", 10)

	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, %s}`, l.set, vamAndGrid).Expect(http.StatusOK, `"runs":20,"reused":10`)
	second := l.start(vamAndGrid)
	before := l.await(second, store.Done)
	l.expectRows("runs", 20)

	repeat := l.API(http.MethodPost, experimentAPI(first, "/repeat"), "").Expect(http.StatusAccepted, "Repeat of Comparison on Five").ID()
	l.await(repeat, store.Done)
	l.expectRows("runs", 30)

	l.API(http.MethodPost, experimentAPI(first, "/cancel"), "").Expect(http.StatusOK, `"state":"done"`)
	l.API(http.MethodDelete, experimentAPI(first, ""), "").Expect(http.StatusNoContent)
	if after := l.await(second, store.Done); after.Coverage.Scored != 5 || after.Answer != before.Answer {
		t.Errorf("after the first is deleted, the second says %+v, and before %+v", after.Answer, before.Answer)
	}

	// What the second inherited goes with it, and the run that a person asked for stays.
	l.API(http.MethodDelete, experimentAPI(second, ""), "").Expect(http.StatusNoContent)
	l.API(http.MethodDelete, experimentAPI(repeat, ""), "").Expect(http.StatusNoContent)
	l.expectRows("runs", 1)
	l.expectRows("run_results", 1)
}

func TestExperimentIsCancelledAndRetried(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly)
	cancelled, other, deleted := l.start(justVAM), l.start(justVAM), l.start(justVAM)
	page := fmt.Sprint("/experiments/", cancelled)
	l.Get(page).Expect(http.StatusOK, "No problem has all its results yet.", "0 of 10 runs finished.", "data-live")

	l.PostForm(page+"/cancel", nil).Expect(http.StatusSeeOther)
	l.Get(page).Expect(http.StatusOK, "Left out: 5 problems with cancelled runs.", "Retry 10 runs")
	l.Get(experimentAPI(other, "")).Expect(http.StatusOK, `"unfinished":10`)
	l.PostForm(fmt.Sprint("/experiments/", deleted, "/delete"), nil).Expect(http.StatusSeeOther)
	l.expectRows("river_job WHERE id NOT IN (SELECT job_id FROM runs WHERE job_id IS NOT NULL)", 0)

	l.PostForm(page+"/retry", nil).Expect(http.StatusSeeOther)
	apptest.StartOn(t, l.site.Store)
	if digest := l.await(cancelled, store.Done); digest.Coverage.Scored != 5 {
		t.Errorf("after the retry its coverage is %+v", digest.Coverage)
	}
}

func TestExperimentKeepsItsRevisions(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	first := l.start(vamAndGrid + `, "pivots": true`)
	if best := l.await(first, store.Done).Ranking[0]; best.Pivoted != 5 {
		t.Errorf("the pivots cover %d problems", best.Pivoted)
	}
	totals := func(id int64) string {
		return l.Get(experimentAPI(id, "/export?table=costs")).Expect(http.StatusOK).Body
	}
	before := totals(first)

	l.PostForm("/problems/1/close-lane", url.Values{"revision": {"1"}, "source": {"0"}, "destination": {"0"}}).Expect(http.StatusSeeOther)
	l.API(http.MethodPatch, fmt.Sprint("/api/v1/sets/", l.set), `{"remove": [2]}`).Expect(http.StatusOK, `"problem_count":4`)
	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, %s}`, l.set, justVAM).Expect(http.StatusOK, `"runs":8,"reused":6`)
	repeat := l.API(http.MethodPost, experimentAPI(first, "/repeat"), "").ID()
	if l.await(repeat, store.Done); totals(first) != before || totals(repeat) != before {
		t.Errorf("the totals were\n%s\nand are now\n%s\nand when repeated\n%s", before, totals(first), totals(repeat))
	}

	l.API(http.MethodDelete, "/api/v1/problems/3", "").Expect(http.StatusNoContent)
	l.Get(fmt.Sprint("/experiments/", first)).Expect(http.StatusOK, "on 4 problems", "1 problem deleted since the experiment began")
	l.API(http.MethodDelete, fmt.Sprint("/api/v1/sets/", l.set, "?problems=true"), "").Expect(http.StatusNoContent)
	l.expectRows("problems WHERE id <= 5", 1)
}

func TestRunsThatGiveNoPlanAreAccountedFor(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	l.API(http.MethodPost, "/api/v1/sets/generate", `{"name": "five", "count": 1, "family": "uniform", "sources": 513, "destinations": 513}`).
		Expect(http.StatusCreated, `"problem_count":6`)
	refusing := l.start(`"methods": [{"method": "zero-suffix"}, {"method": "nwc"}]`)
	if digest := l.await(refusing, store.Done); !strings.Contains(digest.Answer.Sentence, "having solved 6 where Zero Suffix solved 5") {
		t.Errorf("the answer is %q", digest.Answer.Sentence)
	}
	l.Get(fmt.Sprint("/experiments/", refusing)).Expect(http.StatusOK, "too large", "(1 failed)")

	hurried := l.start(`"methods": [{"method": "russell"}], "time_limit_seconds": 0.000001`)
	if digest := l.await(hurried, store.Failed); digest.Coverage.Scored != 6 || digest.Ranking[0].Failed == 0 {
		t.Errorf("in a microsecond it gets %+v on %+v", digest.Ranking[0], digest.Coverage)
	}
	l.Get(fmt.Sprint("/experiments/", hurried)).Expect(http.StatusOK, "See why", "Retry")
}

func TestExperimentFormCountsFirstAndClones(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly, func(c *app.Config) { c.MaxExperimentRuns = 50 })
	preset := l.API(http.MethodPost, "/api/v1/presets", `{"name": "Keen: α", "method": "dso-vam", "params": {"alpha": 0.9}}`).Expect(http.StatusCreated).ID()
	form := url.Values{
		"set": {fmt.Sprint(l.set)}, "method": {"lcm"}, "preset": {fmt.Sprint(preset)}, "others": {"modi start=nwc\r\n"}, "counted": {"25"},
		"sweep": {"dso-vam"}, "dso-vam.alpha": {"0 to 1 by 0.1"}, "dso-vam.pressure": {"max", "min"}, "time_limit": {"2.5"},
	}
	l.PostForm("/experiments", form).Expect(http.StatusRequestEntityTooLarge, "That makes 125 runs, but an experiment may have at most 50", "0 to 1 by 0.1")
	form.Set("dso-vam.alpha", "0, 1")
	l.PostForm("/experiments", form).Expect(http.StatusOK, "Nothing has started yet", "40 runs")
	l.expectRows("runs", 0)
	form.Set("counted", "40")
	page := l.PostForm("/experiments", form).Expect(http.StatusSeeOther).Location()

	clone := "/experiments/new?experiment=" + strings.TrimPrefix(page, "/experiments/")
	l.Get(clone).Expect(http.StatusOK, "40 runs", `value="0, 1"`, `value="min" checked`, `value="2.5"`, "modi start=nwc", fmt.Sprintf(`name="preset" value="%d" checked`, preset))
	l.API(http.MethodDelete, fmt.Sprint("/api/v1/presets/", preset), "").Expect(http.StatusNoContent)
	l.Get(clone).Expect(http.StatusOK, "40 runs", "Keen: α: dso-vam alpha=0.9")
}

func TestBadExperimentRequests(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly)
	stranger := l.site.NewUser("Others", store.Editor)
	theirs := stranger.API(http.MethodPost, "/api/v1/sets/generate", `{"count": 1, "family": "uniform", "sources": 2, "destinations": 2}`).ID()
	theirPreset := stranger.API(http.MethodPost, "/api/v1/presets", `{"name": "P", "method": "vam"}`).ID()
	empty := l.API(http.MethodPost, "/api/v1/sets", `{"name": "Empty"}`).Expect(http.StatusCreated).ID()
	const invalid, missing = http.StatusUnprocessableEntity, http.StatusNotFound
	for _, c := range []struct {
		path, body string
		status     int
		text       string
	}{
		{"experiments", `{}`, invalid, "exactly one of"},
		{"experiments", fmt.Sprintf(`{"set_id": %d}`, empty), invalid, "no problems to run"},
		{"experiments", fmt.Sprintf(`{"set_id": %d}`, theirs), missing, "no such set"},
		{"experiments", `{"problem_ids": [1, 6]}`, missing, "no such problem"},
		{"experiments", fmt.Sprintf(`{"all_problems": true, "preset_ids": [%d]}`, theirPreset), missing, "no such preset"},
		{"experiments", `{"all_problems": true, "methods": [{"method": "vam", "params": {"ties": "first, last"}}]}`, invalid, "must be one of"},
		{"experiments", `{"all_problems": true, "methods": [{"name": "\u0000", "method": "vam"}]}`, invalid, "NUL"},
		{"sets", `{"name": "Stolen", "problem_ids": [6]}`, missing, "no such problem"},
		{"sets", `{"name": " "}`, invalid, "a name is needed"},
		{"sets/generate", `{"count": 5000, "family": "uniform", "sources": 100, "destinations": 100}`, http.StatusRequestEntityTooLarge, "generated at once"},
		{"sets/generate", `{"count": 0, "family": "uniform", "sources": 1, "destinations": 1}`, invalid, "from 1 to 5,000"},
		{"presets", `{"name": "P", "method": "dso-vam", "params": {"alpha": 2}}`, invalid, "at most 1"},
		{"tunings", `{"problem_ids": [1, 2]}`, invalid, "at least 4 problems"},
		{"tunings", `{"all_problems": true, "held_out_percent": 100}`, invalid, "from 1% to 99%"},
	} {
		l.Post("/api/v1/"+c.path, "application/json", strings.NewReader(c.body)).Expect(c.status, c.text)
	}
	l.expectRows("runs", 0)
	l.expectRows("sets", 3)
	l.API(http.MethodPatch, fmt.Sprint("/api/v1/sets/", empty), `{"name": "FIVE"}`).Expect(http.StatusConflict)
}

func TestExperimentsAreFilteredAndSorted(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly)
	l.start(vamAndGrid + `, "name": "B 100%"`)
	quick := l.PostForm("/experiments/quick", url.Values{"problem": {"1"}}).Expect(http.StatusSeeOther).Location()
	l.PostForm(quick+"/rename", url.Values{"name": {"A"}}).Expect(http.StatusSeeOther)
	l.PostForm(quick+"/cancel", nil).Expect(http.StatusSeeOther)
	for query, want := range map[string]string{
		"": "AB", "sort=oldest": "BA", "sort=largest": "BA", "sort=name&limit=1&offset=1": "B", "search=%25": "B",
		fmt.Sprint("set=", l.set): "B", "problem=1": "AB", "problem=2": "B", "method=nwc": "A", "state=running": "B", "state=cancelled": "A",
		"params=alpha=1.0": "B", "method=vam&params=alpha=1": "", "person=" + l.Email: "AB", "person=x@example.com": "",
		"from=2001-01-01": "AB", "to=2001-01-01": "",
	} {
		var list struct{ Experiments []struct{ Name string } }
		l.Get("/api/v1/experiments?" + query).Expect(http.StatusOK).Decode(&list)
		var got string
		for _, e := range list.Experiments {
			got += e.Name[:1]
		}
		if got != want {
			t.Errorf("%s finds %q, want %q", query, got, want)
		}
	}
	l.Get("/experiments?state=done").Expect(http.StatusOK, "No experiment matches")
	l.Get("/experiments?from=soon").Expect(http.StatusUnprocessableEntity, "is not a day")
}

func TestSetIsFilledByHand(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly)
	picker := l.PostForm("/sets", url.Values{"set": {"Mine"}, "then": {"pick"}}).Expect(http.StatusSeeOther).Location()
	page := strings.TrimSuffix(picker, "/add")
	l.Get(page).Expect(http.StatusOK, "This set is empty")
	l.Get(picker+"?q=seed+3").Expect(http.StatusOK, "Add all 1")
	l.PostForm("/sets/add", url.Values{"set": {"mine"}, "matching": {"seed 3"}}).Expect(http.StatusSeeOther)
	l.PostForm("/sets/add", url.Values{"set": {"Mine"}, "problem": {"1", "2", "3"}}).Expect(http.StatusSeeOther)
	l.PostForm(page+"/remove", url.Values{"problem": {"1"}}).Expect(http.StatusSeeOther)
	l.Get("/api/v1"+page+"/problems").Expect(http.StatusOK, "seed 2", "seed 3", `"total":2`)

	// Its problems are in another set too.
	l.PostForm(page+"/delete", url.Values{"problems": {"on"}}).Expect(http.StatusSeeOther)
	l.expectRows("problems", 5)
}

func TestTuningIsAQueuedJob(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly)
	path := fmt.Sprint("/api/v1/tunings/", l.API(http.MethodPost, "/api/v1/tunings", `{"set_id": %d, "settings": 12}`, l.set).
		Expect(http.StatusAccepted, `"state":"queued"`, `"training_count":3,"held_out_count":2`).ID())
	l.API(http.MethodPost, path+"/cancel", "").Expect(http.StatusOK, `"state":"cancelled"`)
	l.Get(strings.TrimPrefix(path, "/api/v1")).Expect(http.StatusOK, "This tuning was cancelled")
	l.Get(path+"/export").Expect(http.StatusConflict, "has not finished its search")
	l.API(http.MethodPost, path+"/retry", "").Expect(http.StatusOK, `"state":"queued"`)

	apptest.StartOn(t, l.site.Store)
	var tuning struct {
		ExperimentID int64 `json:"experiment_id"`
	}
	apptest.Eventually(t, "the tuning's experiment", func() bool {
		l.Get(path).Decode(&tuning)
		return tuning.ExperimentID != 0
	})
	if digest := l.await(tuning.ExperimentID, store.Done); digest.Coverage.Scored != 2 || digest.Variants[1].Name != "Tuned DSO-VAM" {
		t.Errorf("the held-out test has %+v on %+v", digest.Variants, digest.Coverage)
	}
	l.expectRows("runs, tunings WHERE revision_id = ANY(training)", 0)
	l.Get("/tunings").Expect(http.StatusOK, "Tuning on Five", "Done")

	page := strings.TrimPrefix(path, "/api/v1")
	l.Get(path).Expect(http.StatusOK, `"trials":[{`)
	l.Get(page+"/trials").Expect(http.StatusOK, "Like VAM", "Round 4")
	l.Get(path+"/chart?format=pdf").Expect(http.StatusOK, "%PDF")
	if table := l.Get(page+"/export").Expect(http.StatusOK, "Best so far (%)", "1,Defaults,").Body; strings.Count(table, "\n") != 1+12 {
		t.Errorf("the trials are\n%s", table)
	}
	if list := l.Get("/api/v1/tunings").Body; strings.Contains(list, "trials") {
		t.Errorf("the list has the trials: %s", list)
	}
	// The first release stored none.
	if _, err := l.site.Store.Pool().Exec(t.Context(), `UPDATE tunings SET result = result - 'trials'`); err != nil {
		t.Fatal(err)
	}
	l.Get(page).Expect(http.StatusOK, "Best setting", "older than the record of trials")
	l.Get(path+"/chart").Expect(http.StatusConflict, "older than the record of trials")

	l.API(http.MethodDelete, path, "").Expect(http.StatusNoContent)
	l.expectRows("runs", 0)
}

// These two settings have the same hash as jsonb.
func TestSettingsWithSwappedValuesAreToldApart(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Lab", store.Editor)
	problem := saveGenerated(t, site, u, generate.Spec{Family: "uniform", Sources: 3, Destinations: 4}).ID
	const first, second = `{"beta": 0.0001, "gamma": 1}`, `{"beta": 1, "gamma": 0.0001}`
	solve := func(params string) {
		run := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "dso-vam", "params": %s}`, problem, params).Location()
		u.Get(run+"?wait=30").Expect(http.StatusOK, `"state":"done"`)
	}
	estimate := func(params string) apptest.Response {
		return u.API("POST", "/api/v1/experiments/estimate", `{"all_problems": true, "methods": [{"method": "dso-vam", "params": %s}]}`, params)
	}

	solve(first)
	estimate(first).Expect(http.StatusOK, `"reused":1`)
	estimate(second).Expect(http.StatusOK, `"reused":0`)
	solve(second)
	for query, id := range map[string]int64{"gamma=1": 1, "beta=1": 2} {
		var found struct{ Runs []struct{ ID int64 } }
		if u.Get("/api/v1/runs?params=" + query).Decode(&found); len(found.Runs) != 1 || found.Runs[0].ID != id {
			t.Errorf("%s finds the runs %v, want %d", query, found.Runs, id)
		}
	}
}
