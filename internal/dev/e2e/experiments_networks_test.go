package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The recipes of problems that no starting method takes, of ones whose optimum is soon
// proved, and of ones whose search is far from a proof when it reaches a wide gap.
const (
	withHubs     = `"sources": 4, "destinations": 5, "hubs": 2`
	soonProved   = `"sources": 3, "destinations": 4, "fixed_costs": "sites"`
	hardToProve  = `"sources": 50, "destinations": 100, "fixed_costs": "lanes"`
	vamAndAnyGap = `"methods": [{"method": "vam"}, {"method": "optimal", "params": {"gap": 0.5}}]`
)

func (l lab) generate(set string, count int, recipe string) int64 {
	l.t.Helper()
	return l.API(http.MethodPost, "/api/v1/sets/generate", `{"name": %q, "count": %d, "family": "uniform", %s}`, set, count, recipe).
		Expect(http.StatusCreated).ID()
}

func TestExperimentReusesOnlyAProvedReference(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	l.generate("Five", 1, withHubs)
	l.generate("Five", 1, soonProved)
	l.await(l.start(justVAM), store.Done)
	l.expectRows("runs", 13)

	l.generate("Five", 1, hardToProve)
	digest := l.await(l.start(vamAndAnyGap), store.Done)
	l.expectRows("runs", 15)
	if c, vam := digest.Coverage, digest.Ranking[0]; c.Scored != 7 || c.BestKnown != 1 || c.NotApplicable != 1 || vam.Failed != 0 || vam.NotApplicable != 1 {
		t.Errorf("VAM has %+v on %+v", vam, c)
	}
	l.API(http.MethodPost, "/api/v1/experiments/estimate", `{"set_id": %d, %s}`, l.set, vamAndAnyGap).
		Expect(http.StatusOK, `"runs":15,"reused":14,"refused":0`, `"not_applicable":1`)
}

func TestTuningLeavesOutWhatIsNotApplicable(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	hubs := l.generate("", 4, withHubs)
	l.Get(fmt.Sprint("/api/v1/sets/", hubs)).Expect(http.StatusOK, "uniform 4 × 5, 2 hubs")
	for _, path := range []string{"/api/v1/experiments", "/api/v1/tunings"} {
		l.API(http.MethodPost, path, `{"set_id": %d}`, hubs).Expect(http.StatusUnprocessableEntity, "not applicable", "hubs")
	}
	l.API(http.MethodPost, "/api/v1/sets/generate", `{"count": 2000, "family": "uniform", "sources": 1, "destinations": 1, "hubs": 500}`).
		Expect(http.StatusRequestEntityTooLarge, "1,004,000 sites")

	l.generate("", 1, soonProved)
	tuning := l.API(http.MethodPost, "/api/v1/tunings", `{"all_problems": true, "settings": 10}`).Expect(http.StatusAccepted, `"held_out_count":2`).ID()
	var found struct {
		State        store.State
		ExperimentID int64 `json:"experiment_id"`
	}
	apptest.Eventually(t, "the tuning to end", func() bool {
		l.Get(fmt.Sprint("/api/v1/tunings/", tuning)).Decode(&found)
		return found.State.Finished()
	})
	if digest := l.await(found.ExperimentID, store.Done); digest.Coverage.Scored != 2 {
		t.Errorf("the held-out test covers %+v", digest.Coverage)
	}
	l.Get(fmt.Sprint("/tunings/", tuning)).Expect(http.StatusOK, "On the 4 training problems", "4 problems to which DSO-VAM is not applicable")
}

func TestPlannerComparesMethodsOnNetworks(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	l.generate("Mixed", 3, `"sources": 4, "destinations": 5`)
	l.generate("Mixed", 2, withHubs)
	l.generate("Mixed", 1, hardToProve)
	b := l.Browser()

	b.Open("/sets/new")
	b.Fill("Number of problems", "2")
	b.Click("Hubs, fixed costs and single sourcing")
	b.Fill("Hubs", "3")
	b.Fill("Fixed costs", "On hubs, or else sources")
	b.Fill("Serve each destination by one lane", "on")
	b.Check("set-new-networks")
	b.Click("css=form[action^='/sets/generate'] button")
	b.See("uniform 10 × 20, 3 hubs, fixed costs on sites, single sourcing")

	b.Click("Compare methods")
	b.See("The starting methods and MODI are not applicable to these problems")
	b.SeeNo("Least Cost")
	b.Check("experiment-new-not-applicable")
	b.Fill("Run on", "Five (5 problems)")
	b.See("25 runs", "Least Cost", "proved optimum as the reference")
	b.SeeNo("not applicable", "Gap at which", "Sweep Optimal")

	b.Fill("Run on", "Mixed (6 problems)")
	b.See("22 runs", "Left out, as not applicable: 8 runs.")
	b.Fill("Gap at which the reference may stop", "0.5")
	b.Fill("MODI", "on")
	b.See("26 runs")
	b.Check("experiment-new-networks")
	b.Click("Start the experiment")
	awaitReport(b)
	b.See("The optimum is not proved on 1 of 4 problems", "Gap to the best known total", "not applicable", "MODI pivots as if there were none")
	b.SeeNo("failed")
	b.Check("report-networks")
	if _, csv := b.Download("Total by problem and method as CSV"); !strings.Contains(string(csv), "Best known,Proved optimal") {
		t.Errorf("the totals do not say which are proved:\n%s", csv)
	}

	b.Click("Clone")
	if gap := b.Value("Gap at which the reference may stop"); gap != "0.5" {
		t.Errorf("the clone has the gap %q", gap)
	}
}
