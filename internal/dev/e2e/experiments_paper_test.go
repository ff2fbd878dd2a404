package e2e_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestCrossedSetIsSplitByEachList(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	form := url.Values{
		"family": {"uniform"}, "count": {"200"}, "sizes": {"10 x 3, 4×5"}, "cost-ranges": {"1 to 1000, 1..20"}, "surpluses": {"10, -10"}, "seeds": {"9 to 10"},
	}
	for _, bad := range [][3]string{
		{"sizes", "10 by 3", "is not a size"}, {"sizes", "4x5, 0x5", "At 0 × 5, the number of sources"}, {"cost-ranges", "9 to 1", "must rise"},
		{"surpluses", "1,000", "write thousands without"}, {"seeds", "1 to 3, 2", "seeds have 2 twice"}, {"seeds", "1 to 700", "make 5,600 problems"},
	} {
		typed := form.Get(bad[0])
		form.Set(bad[0], bad[1])
		l.PostForm("/sets/generate", form).Expect(http.StatusUnprocessableEntity, bad[1], bad[2])
		form.Set(bad[0], typed)
	}
	l.Get(l.PostForm("/sets/generate", form).Location()).Expect(http.StatusOK, "16 problems", "uniform 4 x 5, costs 1 to 20, 10% more demand, seed 10")

	const lists = `"family": "uniform", "name": "Crossed", "sizes": [{"sources": 10, "destinations": 3}, {"sources": 4, "destinations": 5}],
		"cost_ranges": [{"low": 1, "high": 1000}, {"low": 1, "high": 20}], "surpluses": [10, -10], "seeds": [10, 9]`
	l.API(http.MethodPost, "/api/v1/sets/generate", `{%s, "count": 3}`, lists).Expect(http.StatusUnprocessableEntity, "but not both")
	l.set = l.API(http.MethodPost, "/api/v1/sets/generate", `{%s}`, lists).Expect(http.StatusCreated, `"problem_count":16`).ID()
	id := l.start(justVAM)
	if digest := l.await(id, store.Done); !strings.Contains(strings.Join(digest.Caveats, " "), "16 problems share their family, size and seed") {
		t.Errorf("the caveats are %q", digest.Caveats)
	}
	for split, want := range map[string][]string{
		"size": {"4 × 5", "10 × 3"}, "costs": {"Costs 1 to 20", "Costs 1 to 1,000"},
		"imbalance": {"10% more demand", "10% more supply"}, "seed": {"Seed 9", "Seed 10"},
	} {
		var digest report.Digest
		l.Get(experimentAPI(id, "/report?split="+split)).Expect(http.StatusOK).Decode(&digest)
		if !slices.EqualFunc(digest.Groups, want, func(g report.GroupDigest, name string) bool { return g.Name == name && g.Coverage.Scored == 8 }) {
			t.Errorf("by %s, the groups are %+v", split, digest.Groups)
		}
	}
}

func TestEveryDownloadKeepsTheMethodsShown(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	id := l.start(`"methods": [{"method": "vam"}, {"method": "lcm"}, {"name": "東京", "method": "nwc"}]`)
	l.await(id, store.Done)
	page := l.Get(fmt.Sprintf("/experiments/%d?show=1&show=2", id)).Expect(http.StatusOK, "95% CI low", "Not shown: 1 other method").Body
	if count := strings.Count(page, "東京"); count != 2 {
		t.Errorf("the hidden method is named %d times, and not only in the two controls", count)
	}
	links := regexp.MustCompile(`href="(/experiments/\d+/(?:export|chart)\?[^"]*)"`).FindAllStringSubmatch(page, -1)
	if len(links) < 25 {
		t.Fatalf("the page has %d downloads", len(links))
	}
	for _, link := range links {
		path := html.UnescapeString(link[1])
		if !strings.Contains(path, "show=1&show=2") {
			t.Errorf("%s drops the choice", path)
		}
		// One PNG will do, as each takes a moment.
		if strings.Contains(path, "format=png") && !strings.Contains(path, "chart=bars") {
			continue
		}
		if file := l.Get(path).Expect(http.StatusOK); strings.Contains(file.Body, "東京") {
			t.Errorf("%s has the hidden method", path)
		}
	}
	l.Get(experimentAPI(id, "/chart?format=pdf&show=1,2")).Expect(http.StatusOK, "%PDF")
	l.Get(experimentAPI(id, "/chart?format=pdf")).Expect(http.StatusUnprocessableEntity, "take this chart as SVG")
}

func TestTuningHoldsOutNoTwinOfATrainingProblem(t *testing.T) {
	t.Parallel()
	l := newLab(t, webOnly)
	tuneOn := func(seeds string) apptest.Response {
		const recipe = `{"name": %q, "family": "plane", "sources": 3, "destinations": 4, "surpluses": [0, 10, 20, 30], "seeds": %[1]s}`
		set := l.API(http.MethodPost, "/api/v1/sets/generate", recipe, seeds).Expect(http.StatusCreated).ID()
		return l.API(http.MethodPost, "/api/v1/tunings", `{"set_id": %d}`, set)
	}
	tuneOn("[1]").Expect(http.StatusUnprocessableEntity, "several seeds")
	tuneOn("[1, 2]").Expect(http.StatusAccepted, `"held_out_count":4`)
}

func TestFormOffersEveryRanking(t *testing.T) {
	t.Parallel()
	form := newLab(t, webOnly).Get("/experiments/new?lean=0.5")
	for _, param := range solver.CriterionParams() {
		for _, choice := range param.Choices {
			form.Expect(http.StatusOK, fmt.Sprintf("name=%q value=%q", param.Name, choice))
		}
	}
}
