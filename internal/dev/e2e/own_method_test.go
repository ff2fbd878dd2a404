package e2e_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestTheManualsOwnMethodRuns(t *testing.T) {
	t.Parallel()
	for _, program := range []string{"python3", "curl", "jq"} {
		testenv.Program(t, program)
	}
	manual, l := testenv.Manual(t, "own-method.md"), newLab(t)
	shell := exec.CommandContext(t.Context(), testenv.Program(t, "bash"), "-eo", "pipefail", "-c", strings.Join(testenv.Examples(manual, "sh"), ""))
	shell.Dir = t.TempDir()
	shell.Env = []string{"TOKEN=" + l.Token, "HITCHCOCK=" + l.site.URL, "PATH=" + filepath.Dir(apptest.Binary(t)) + ":" + os.Getenv("PATH")}
	if err := os.WriteFile(filepath.Join(shell.Dir, "mine.py"), []byte(testenv.Examples(manual, "python")[0]), 0o600); err != nil {
		t.Fatal(err)
	}
	printed, err := shell.CombinedOutput()
	output := string(printed)
	if err != nil || !strings.Contains(output, "Mine") || strings.Contains(output, "no plan") || !strings.Contains(output, "[10,0,[]]") {
		t.Fatalf("the script ended with %v:\n%s", err, output)
	}
	if mine := summaryOf(t, l.await(1, store.Done), "Mine"); mine.Solved != 10 || mine.MeanGap <= 0 {
		t.Errorf("the method's summary is %+v", mine)
	}
}

func summaryOf(t *testing.T, digest report.Digest, name string) compare.Summary {
	t.Helper()
	at := slices.IndexFunc(digest.Ranking, func(s compare.Summary) bool { return digest.Variants[s.Variant].Name == name })
	if at < 0 {
		t.Fatalf("%s is not among %+v", name, digest.Variants)
	}
	return digest.Ranking[at]
}

// Each problem of a twins' lab is this one, which has these two plans, at 6 and at 24.
const (
	twinProblem = `{"name": %q, "supply": [3, 3], "demand": [3, 3], "costs": [[1, 4], [4, 1]]}`
	bestPlan    = `[[3, 0], [0, 3]]`
	worstPlan   = `[[0, 3], [3, 0]]`
)

// newTwinsLab returns the ids of the problems too, as the set's file has them.
func newTwinsLab(t *testing.T, names ...string) (l lab, keys []string) {
	l = newLab(t)
	l.set = l.API(http.MethodPost, "/api/v1/sets", `{"name": "Twins"}`).ID()
	for _, name := range names {
		l.API(http.MethodPost, "/api/v1/problems?set=Twins", twinProblem, name).Expect(http.StatusCreated)
	}
	for line := range strings.Lines(l.Get(fmt.Sprint("/api/v1/sets/", l.set, "/download")).Expect(http.StatusOK).Body) {
		var p struct{ ID, Name string }
		if err := json.Unmarshal([]byte(line), &p); err != nil || p.Name != names[len(keys)] {
			t.Fatalf("the set's file has %s (%v)", line, err)
		}
		keys = append(keys, p.ID)
	}
	return l, keys
}

func planLine(problem, shipments string) string {
	return fmt.Sprintf(`{"problem": %q, "seconds": 2, "shipments": %s}`+"\n", problem, shipments)
}

func (l lab) uploadPlans(query string, lines ...string) apptest.Response {
	return l.API(http.MethodPost, fmt.Sprint("/api/v1/sets/", l.set, "/plans?", query), "%s", strings.Join(lines, ""))
}

func TestBrokenLinesOfAnUploadAreListed(t *testing.T) {
	t.Parallel()
	l, keys := newTwinsLab(t, "Good", "Cut")
	l.uploadPlans("method=Mine", "solving...\n", planLine(keys[0], bestPlan), planLine(keys[1], bestPlan)[:40]).
		Expect(http.StatusCreated, `"plans":1`, `"place":"line 1"`, "solving...", `"place":"line 3"`)
}

func TestEveryFaultOfAnUploadIsReported(t *testing.T) {
	t.Parallel()
	l, keys := newTwinsLab(t, "Good", "By name", "Short", "Twice", "Edited", "Misread", "Forgotten")
	l.API(http.MethodPost, "/api/v1/problems/10/revisions", twinProblem, "Edited").Expect(http.StatusCreated)
	var upload store.PlanUpload
	l.uploadPlans("method=Mine", planLine(keys[0], bestPlan), planLine("by NAME", bestPlan), planLine(keys[2], `[[3, 0], [0, 2]]`),
		planLine(keys[3], bestPlan), planLine(keys[3], worstPlan), planLine(keys[4], bestPlan), planLine("Edited", bestPlan),
		planLine(keys[5], `[["S1", "Nowhere", 3]]`), planLine("p1r1", bestPlan),
	).Expect(http.StatusCreated).Decode(&upload)
	wants := []string{
		"Edited|line 6|the plan is for revision 1", "Edited|line 7|the problem has been edited", "|line 9|the set has no problem",
		"Short|line 3|", "Twice|line 5|the problem has 2 plans", "Misread|line 8", "Forgotten||the file has no plan",
	}
	matches := func(f store.PlanFault, want string) bool {
		return strings.HasPrefix(f.Problem+"|"+f.Place+"|"+f.Cause, want)
	}
	if upload.Plans != 2 || upload.WithoutPlan != 5 || !slices.EqualFunc(upload.Faults, wants, matches) {
		t.Errorf("the answer is %+v", upload)
	}

	const both = `"methods": [{"method": "mine"}, {"method": "nwc"}]`
	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, %s}`, l.set, both).Expect(http.StatusOK, `"brought_in":2,"missing":5`)
	digest := l.await(l.start(both), store.Done)
	if last := digest.Ranking[1]; digest.Variants[last.Variant].Name != "Mine" || last.Failed != 5 || last.MeanSeconds != 2 {
		t.Errorf("the last is %+v", last)
	}
	if mine := summaryOf(t, l.await(l.start(both+`, "time_limit_seconds": 1.5`), store.Done), "Mine"); mine.Failed != 7 {
		t.Errorf("over the time limit, the summary is %+v", mine)
	}

	l.uploadPlans("method=Other", planLine(keys[2], `[[3, 0], [0, 2]]`)).Expect(http.StatusUnprocessableEntity, "nothing was saved", "line 1, Short")
	l.uploadPlans("method=dso+vam", planLine(keys[0], bestPlan)).Expect(http.StatusUnprocessableEntity, "own methods")
	l.uploadPlans("method=Other", planLine(keys[0], bestPlan), "{oops").Expect(http.StatusCreated, "line 2")
	l.API(http.MethodPost, "/api/v1/experiments", `{"set_id": %d, "methods": [{"method": "Mine", "params": {"ranking": "low"}}]}`, l.set).
		Expect(http.StatusUnprocessableEntity, "priced by the cost alone")
}

func TestExperimentsKeepThePlansThatTheyTook(t *testing.T) {
	t.Parallel()
	l, keys := newTwinsLab(t, "A", "B")
	const mine = `"methods": [{"method": "Mine"}], "pivots": true`
	expect := func(id int64, gap compare.Figure, failed int, pivots compare.Figure) {
		t.Helper()
		if s := summaryOf(t, l.await(id, store.Done), "Mine"); s.MeanGap != gap || s.Failed != failed || s.MeanPivots != pivots || s.Pivoted != s.Solved {
			t.Errorf("in experiment %d, the summary is %+v", id, s)
		}
	}
	l.uploadPlans("method=Mine", planLine(keys[0], worstPlan), planLine(keys[1], worstPlan)).Expect(http.StatusCreated)
	first := l.start(mine)
	expect(first, 3, 0, 1)
	// MODI from those plans has the parameters of MODI from VAM, and must not stand in for it.
	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, "methods": [{"method": "modi"}]}`, l.set).Expect(http.StatusOK, `"runs":4,"reused":2`)

	l.uploadPlans("method=Mine", "problem,from,to,quantity\n", keys[0]+",S1,D1,3\n", keys[0]+",S2,D2,3\n").Expect(http.StatusCreated)
	expect(l.start(mine), 0, 1, 0)
	repeat := l.API(http.MethodPost, experimentAPI(first, "/repeat"), "").ID()
	l.Get(fmt.Sprint("/experiments/new?experiment=", first)).Expect(http.StatusOK, `value="name=Mine" checked`, "Mine (1 of 2 problems)")
	l.API(http.MethodDelete, experimentAPI(first, ""), "").Expect(http.StatusNoContent)
	expect(repeat, 3, 0, 1)
	l.API(http.MethodDelete, experimentAPI(repeat, ""), "").Expect(http.StatusNoContent)
	l.expectRows("runs WHERE brought_in", 3)
}

func TestAnUploadCanBeWithdrawn(t *testing.T) {
	t.Parallel()
	l, keys := newTwinsLab(t, "A")
	for _, query := range []string{"method=My+VAN", "method=My+VAM&ranking=low"} {
		l.uploadPlans(query, planLine(keys[0], bestPlan)).Expect(http.StatusCreated)
	}
	const mistyped = `"methods": [{"method": "My VAN"}]`
	before, page := l.start(mistyped), fmt.Sprint("/sets/", l.set, "/plans")
	l.Get(l.PostForm(page+"/withdraw", url.Values{"upload": {"1"}}).Location()).Expect(http.StatusOK, "have been withdrawn")
	l.Get(page).Expect(http.StatusOK, "Withdrawn")
	form := fmt.Sprint("/experiments/new?counted=0&set=", l.set)
	if body := l.Get(form+"&others=my+vam+ranking%3Dlow").Expect(http.StatusOK, "Brought in: 1 plan").Body; strings.Contains(body, "My VAN") {
		t.Error("the form still offers the method")
	}
	l.API(http.MethodPost, "/api/v1/experiments", `{"set_id": %d, %s}`, l.set, mistyped).Expect(http.StatusUnprocessableEntity)
	summaryOf(t, l.await(l.API(http.MethodPost, experimentAPI(before, "/repeat"), "").ID(), store.Done), "My VAN")

	stranger := l.site.NewUser("Strangers", store.Editor)
	theirs := stranger.API(http.MethodPost, "/api/v1/sets", `{"name": "Theirs"}`).ID()
	stranger.API(http.MethodDelete, fmt.Sprint("/api/v1/sets/", theirs, "/plans?upload=2"), "").Expect(http.StatusNotFound)
	l.API(http.MethodDelete, "/api/v1"+page+"?upload=2", "").Expect(http.StatusNoContent)
	l.API(http.MethodDelete, "/api/v1"+page+"?upload=3", "").Expect(http.StatusNotFound)
	l.uploadPlans("method=My+VAN", planLine(keys[0], bestPlan)).Expect(http.StatusCreated)
	if body := l.Get(form).Expect(http.StatusOK, "My VAN").Body; strings.Contains(body, "My VAM") {
		t.Error("the form still offers the other method")
	}
	l.expectRows("runs WHERE brought_in", 3)
}

func TestAResearcherBringsAMethod(t *testing.T) {
	t.Parallel()
	l, keys := newTwinsLab(t, "Ash", "Birch", "Cedar", "Douglas")
	upload := func(b *apptest.Browser, lines ...string) {
		path := filepath.Join(t.TempDir(), "plans.jsonl")
		if err := os.WriteFile(path, []byte(strings.Join(lines, "")), 0o600); err != nil {
			t.Fatal(err)
		}
		b.Upload("File of plans", path)
		b.Click("Upload and verify")
	}
	b := l.Browser()
	b.Open(fmt.Sprint("/sets/", l.set))
	b.Click("Test your own method")
	if name, content := b.Download("Download 4 problems"); name != "Twins.jsonl" || !strings.Contains(string(content), keys[3]) {
		t.Errorf("the download is %s: %s", name, content)
	}
	b.Check("own-method")
	b.Fill("Name of your method", "Greedy+")
	upload(b, planLine(keys[0], bestPlan), planLine(keys[1], worstPlan), planLine(keys[2], `[[3, 1], [0, 1]]`), planLine("Elm", bestPlan))
	b.See("Greedy+ has a valid plan for 2 of 4 problems", "plans.jsonl, line 3", "The file has no plan for it.")
	b.Check("own-method-faults")
	b.Click("Compare with DSO-VAM and the rest")
	b.See("Improvement of Greedy+ (brought in) over", "Zero Suffix", "(2 failed)")
	b.Check("own-method-report")
	b.Open(fmt.Sprint("/sets/", l.set, "/plans?upload=1"))
	b.Click("Choose the methods")
	b.See("Greedy+ (2 of 4 problems)", "Missing, and counted as failures: 2 brought-in plans.")
	b.Check("own-method-form")
	b.Open(fmt.Sprint("/sets/", l.set, "/plans?upload=1"))
	b.Click("Withdraw")
	b.Click("Withdraw the method")
	b.See("These plans have been withdrawn")
}
