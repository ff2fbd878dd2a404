package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// networkRuns saves problems in a site's store, and solves them through its queue.
type networkRuns struct {
	*apptest.User
	t    *testing.T
	site *apptest.Site
}

func startNetworkRuns(t *testing.T) networkRuns {
	site := apptest.Start(t)
	return networkRuns{site.NewUser("Acme", store.Editor), t, site}
}

// solved returns the path of a finished run. The settings are fields of the API's request.
func (n networkRuns) solved(problem *solver.Problem, settings string) string {
	n.t.Helper()
	saved, err := n.site.Store.CreateProblem(n.t.Context(), n.Member, store.NewProblem{NewRevision: store.NewRevision{Problem: problem}})
	if err != nil {
		n.t.Fatal(err)
	}
	path := fmt.Sprint("/runs/", n.API("POST", "/api/v1/runs", `{"problem_id": %d, %s}`, saved.ID, settings).ID())
	n.Get("/api/v1"+path+"?wait=60&result=false").Expect(http.StatusOK, `"done"`)
	return path
}

func (n networkRuns) optimum(sketch testnet.Sketch) string {
	n.t.Helper()
	return n.solved(sketch.Build(n.t), `"method": "optimal"`)
}

func (n networkRuns) generated(spec generate.Spec) *solver.Problem {
	n.t.Helper()
	problem, err := generate.Problem(n.t.Context(), spec)
	if err != nil {
		n.t.Fatal(err)
	}
	return problem
}

func TestANetworksPlanIsShown(t *testing.T) {
	t.Parallel()
	n := startNetworkRuns(t)
	run := n.optimum(testnet.Dairy())
	n.Get(run).Expect(http.StatusOK, `what-if?from=North&amp;lane_name=rail&amp;`, `aria-label="Close lane North to Kew (rail)"`)
	b := n.Browser()
	b.Open(run)
	b.See("The search, not the duals, proves", "Flow diagram", "Open: North. Closed: South.", "Shortage costs 200", "Unused supply", "Unmet demand")
	b.Check("network-plan")
	b.Click("Sensitivity")
	b.Click("Hubs")
	b.See("holds the plan's choices fixed", "North saves 14 costs 14 more 5 15")
	b.Click("Steps")
	b.See("no such table can hold this problem")
	b.SeeNo("MODI")

	cheaper := testnet.Dairy()
	cheaper.Site("South").FixedCost = testnet.N(50)
	b.Open("/compare?run=" + strings.TrimPrefix(run, "/runs/") + "&run=" + strings.TrimPrefix(n.optimum(cheaper), "/runs/"))
	b.See("South Opens")
}

func TestPagesOfOtherNetworks(t *testing.T) {
	t.Parallel()
	n := startNetworkRuns(t)

	direct := n.solved(testnet.Direct().Build(t), `"method": "modi"`)
	n.Get(direct).Expect(http.StatusOK, "The plan as a table", "Flow diagram")
	n.Get(direct+"/steps?step=all").Expect(http.StatusOK, "Unmet demand", "Unused supply", "which the steps leave out")
	starved := testnet.Direct()
	starved.Site("Kew").Demand = testnet.N(500)
	starved.Lanes[0].Minimum = 40
	n.Get(n.solved(starved.Build(t), `"method": "vam"`)+"/steps").Expect(http.StatusOK, "the method took no step")

	placed := testnet.Dairy()
	for k := range placed.Sites {
		placed.Sites[k].Place = &solver.Place{Latitude: 50 + float64(k%3), Longitude: float64(k)}
	}
	n.Get(n.optimum(placed)).Expect(http.StatusOK, "Flow map", "Closed by the plan", "South (hub): closed", "North to Kew: 40 on 2 lanes")

	choked := testnet.Dairy()
	choked.Site("North").Capacity = testnet.N(35)
	n.Get(n.optimum(choked)).Expect(http.StatusOK, "Short by", "On the edge, and full")

	limited := testnet.Dairy()
	limited.MaxOpenSites = new(0)
	n.Get(n.optimum(limited)).Expect(http.StatusOK, "Only the search shows this", "Let more sites open")

	large := n.solved(n.generated(generate.Spec{Family: "uniform", Sources: 5, Hubs: 30, Destinations: 600, Seed: 1}), `"method": "optimal"`)
	n.Get(large).Expect(http.StatusOK, "600 destinations", "See all 635")
	n.Get(large+"?show=sites&page=13").Expect(http.StatusOK, "601–635 of 635")
	n.Get(large+"?show=bottleneck").Expect(http.StatusOK, "Flow diagram")
}
