package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// BenchmarkScenario has the target of a second, from the click to the page with the answer, on
// 2000 x 2000. It compares that with solving the problem as it is, from the request to its plan's page.
//
//	go test ./internal/dev/e2e -run '^$' -bench Scenario -benchtime 10x
func BenchmarkScenario(b *testing.B) {
	site := durableSite(b)
	u := site.NewUser("Planning", store.Editor)
	// Each round asks something new, as the same question is not solved twice.
	clicks := map[string]func(round int) (page string, fields url.Values){
		"demand": func(round int) (string, url.Values) {
			return "/scenarios/new", url.Values{"kind": {"demand"}, "how": {"percent"}, "amount": {fmt.Sprint(round + 1)}}
		},
		"fuel": func(round int) (string, url.Values) {
			return "/scenarios/new", url.Values{"kind": {"cost"}, "how": {"percent"}, "amount": {fmt.Sprint(round + 1)}}
		},
		"lane": func(round int) (string, url.Values) {
			return "/what-if", url.Values{"from": {fmt.Sprint("S", 2000-round)}, "to": {"D7"}}
		},
		"site": func(round int) (string, url.Values) {
			return "/what-if", url.Values{"site": {fmt.Sprint("S", round+1)}}
		},
	}
	for _, family := range []string{"uniform", "plane", "tied"} {
		for _, kind := range []string{"demand", "fuel", "lane", "site"} {
			b.Run(family+"/"+kind, func(b *testing.B) {
				problem := saveGenerated(b, site, u, generate.Spec{Family: family, Sources: 2000, Destinations: 2000, Surplus: 5, Seed: 1})
				var plain, asked []time.Duration
				for round := 0; b.Loop(); round++ {
					started := time.Now()
					run := u.API("POST", "/api/v1/runs", `{"problem_id": %d}`, problem.ID).ID()
					u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=60&result=false", run))
					u.Get(fmt.Sprint("/runs/", run)).Expect(http.StatusOK, "The cheapest plan")
					plain = append(plain, time.Since(started))

					page, fields := clicks[kind](round)
					started = time.Now()
					answer := u.PostForm(fmt.Sprint("/problems/", problem.ID, page), fields).Expect(http.StatusSeeOther).Location()
					// As a browser does, it reads the page at once, and again when the run has ended.
					if !strings.Contains(u.Get(answer).Body, "Excel workbook") {
						u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=60&result=false", run+1))
						u.Get(answer).Expect(http.StatusOK, "Excel workbook")
					}
					asked = append(asked, time.Since(started))
				}
				b.ReportMetric(float64(reportQuantiles(b, "scenario", asked))/float64(reportQuantiles(b, "plain", plain)), "scenario/plain")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}
