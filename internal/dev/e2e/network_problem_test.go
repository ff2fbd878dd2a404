package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// problemPageOf returns the address of a new problem's page.
func problemPageOf(t *testing.T, site *apptest.Site, u *apptest.User, fill func(*solver.Builder)) string {
	t.Helper()
	var b solver.Builder
	fill(&b)
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	saved, err := site.Store.CreateProblems(t.Context(), u.Member, []store.NewProblem{{NewRevision: store.NewRevision{Problem: p}}})
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint("/problems/", saved[0].ID)
}

func TestGeneratingNetworks(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	b := u.Browser()
	b.Open("/problems/generate")
	b.Click("Hubs, fixed costs and single sourcing")
	b.Fill("Sources", "10")
	b.Fill("Destinations", "600")
	b.Fill("Hubs", "40")
	b.Fill("Fixed costs", "sites")
	b.Check("generate-network")
	b.Click("css=form .primary")
	b.See("Ship from 10 sources through 40 hubs to 600 destinations", "Hubs 40 capacities, unit costs, fixed costs",
		"Source to hub 400", "Hub to destination 6,000", "To 40 hubs, then 600 destinations", "From 10 sources, then 40 hubs")
	b.Check("network-problem-large")

	direct := u.API("POST", "/api/v1/problems/generate", `{"family": "plane", "sources": 2, "destinations": 3, "fixed_costs": "lanes", "single_source": true}`).
		Expect(http.StatusCreated, `"hub_count":0`, `"sites":true`, `"fixed_costs":true`, `"single_sourcing":true`)
	b.Open(fmt.Sprint("/problems/", direct.ID()))
	apptest.Eval[bool](b, `document.querySelector(".cost-table").rows[2].cells[3].click(), true`)
	b.Click("What if it closes?")
	b.See("from S2 to D3 closed")
	u.Get("/problems").Expect(http.StatusOK, "10 × 600, 40 hubs", "6,400 lanes, fixed costs", "fixed costs, single sourcing")
}

func TestPagesOfNetworksWithOnlyHubs(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	for _, test := range []struct {
		hubs, lanes int
		want        string
	}{{2, 0, "There are no lanes."}, {3, 2, "The lane from H2 to H3"}, {600, 0, "Every lane is closed."}, {600, 599, "Hub to hub"}} {
		page := problemPageOf(t, site, u, func(b *solver.Builder) {
			b.Sites = make([]solver.Site, test.hubs)
			for from := range test.lanes {
				b.AddLane(from, from+1, decimal.FromInt(1))
			}
		})
		u.Get(page).Expect(http.StatusOK, fmt.Sprintf("Ship through %d hubs", test.hubs), test.want)
		u.Get(page+"/revisions").Expect(http.StatusOK, fmt.Sprintf("%d hubs", test.hubs))
		u.Get(u.PostForm(page+"/duplicate", nil).Expect(http.StatusSeeOther).Location()).Expect(http.StatusOK, test.want)
		if test.hubs > store.SmallSide {
			u.Get(page+"/edit").Expect(http.StatusRequestEntityTooLarge, "network is too large for the editor")
		} else {
			u.Get(openEditor(u, page).press("save", "").Expect(http.StatusSeeOther).Location()).Expect(http.StatusOK, "Nothing had changed")
		}
	}
}

func TestClosingAParallelLaneOfAPlan(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	page := problemPageOf(t, site, u, func(b *solver.Builder) {
		b.Sites = []solver.Site{{Name: "Kew", Demand: new(decimal.FromInt(5))}, {Name: "Ash", Supply: new(decimal.FromInt(5))}}
		b.Add(solver.Lane{Source: 1, Name: "rail", Cost: decimal.FromInt(2)})
		b.Add(solver.Lane{Source: 1, Name: "road", Cost: decimal.FromInt(3)})
	})
	run := u.API("POST", "/api/v1/runs", `{"problem_id": 1, "method": "optimal"}`).ID()
	closing := fmt.Sprintf("/runs/%d/close-lane", run)
	u.PostForm(closing, url.Values{"lane": {"1,0"}}).Expect(http.StatusUnprocessableEntity, "no such lane")
	u.PostForm(closing, url.Values{"lane": {"1,0"}, "lane_name": {"rail"}}).Expect(http.StatusSeeOther)
	u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=45", run+1)).Expect(http.StatusOK, `"objective":15`)
	u.Get(page+"/revisions").Expect(http.StatusOK, "Closed the lane “rail” from Ash to Kew")
}

func TestStoredPreviewsOfTablesAndNetworksOpen(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	const table, network = `"Problems": [{"Sources": 1, "Destinations": 1, "OpenLanes": 1}]`, `"Problems": [{"OpenLanes": 1, "Traits": {"sites": true, "hubs": 2}}]`
	for want, preview := range map[string]string{
		"up to 7":        table + `, "Grid": {"Sources": [{"Name": "A"}], "Destinations": [{"Name": "X"}], "Cells": [[{"Cost": "1", "Capacity": "7"}]]}`,
		"Sources 1 to 1": table + `, "Grid": null, "HeatMap": {"means": [[1]], "lowest": 1, "highest": 1}`,
		"by barge":       network + `, "Network": {"Sites": [{"Name": "A"}, {"Name": "B"}], "Lanes": [{"From": "A", "To": "B", "Name": "by barge", "Cost": "1"}]}`,
	} {
		files := []store.DraftFile{{Name: "given", Content: strings.NewReader("")}}
		id, err := site.Store.CreateDraft(t.Context(), u.Member, files, []byte(`{"ProblemCount": 1, `+preview+`}`))
		if err != nil {
			t.Fatal(err)
		}
		u.Get(fmt.Sprint("/drafts/", id)).Expect(http.StatusOK, want)
	}
}

func TestANetworksPreviewOffersNoRanges(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	const sheet = "Site,Supply,Demand\nAsh,10,\nHub,,\nKew,,10\n\nFrom,To,Cost\nAsh,Hub,1\nHub,Kew,2\n"
	draft := u.PostFiles("/drafts", url.Values{"text": {sheet}}).Expect(http.StatusSeeOther).Location()
	if page := u.Get(draft).Expect(http.StatusOK, "through 1 hub"); strings.Contains(page.Body, "Range of costs") {
		t.Error("ranges are offered")
	}
}
