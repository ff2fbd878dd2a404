package e2e_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// largeProblem saves a 2000 x 2000 table of a family. That of "places" has a map, and costs with five decimals.
func largeProblem(b *testing.B, site *apptest.Site, u *apptest.User, family string) int64 {
	const size = 2000
	if family != "places" {
		return int64(saveGenerated(b, site, u, generate.Spec{Family: family, Sources: size, Destinations: size, Surplus: 5, Seed: 1}).ID)
	}
	random := rand.New(rand.NewPCG(1, 1))
	var list strings.Builder
	list.WriteString("Rate per km,0.11\n\nName,Latitude,Longitude,Supply,Demand\n")
	for k := range size {
		place := func() string { return fmt.Sprintf("%.3f,%.3f", 30+18*random.Float64(), -120+45*random.Float64()) }
		fmt.Fprintf(&list, "S%d,%s,%d,\nD%[1]d,%[4]s,,%d\n", k+1, place(), 6+random.IntN(99), place(), 1+random.IntN(99))
	}
	return u.Post("/api/v1/problems", "text/csv", strings.NewReader(list.String())).Expect(http.StatusCreated).ID()
}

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
	for _, family := range []string{"uniform", "tied", "places"} {
		for _, kind := range []string{"demand", "fuel", "lane", "site"} {
			b.Run(family+"/"+kind, func(b *testing.B) {
				problem := largeProblem(b, site, u, family)
				var plain, asked []time.Duration
				for round := 0; b.Loop(); round++ {
					started := time.Now()
					run := u.API("POST", "/api/v1/runs", `{"problem_id": %d}`, problem).ID()
					u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=60&result=false", run))
					u.Get(fmt.Sprint("/runs/", run)).Expect(http.StatusOK, "The cheapest plan")
					plain = append(plain, time.Since(started))

					page, fields := clicks[kind](round)
					started = time.Now()
					answer := u.PostForm(fmt.Sprint("/problems/", problem, page), fields).Expect(http.StatusSeeOther).Location()
					// As a browser does, it reads the page again if the run had not ended.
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
