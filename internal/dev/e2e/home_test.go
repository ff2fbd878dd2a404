package e2e_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestHomeOfNewTeam(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Owner)
	u.Get("/").Expect(http.StatusOK, "No problems yet", "Solve a problem of your own")
	if err := problems.AddSamples(t.Context(), site.Store, u.Member); err != nil {
		t.Fatal(err)
	}
	if page := site.NewUser("Acme", store.Viewer).Get("/").Expect(http.StatusOK); strings.Contains(page.Body, "Compare methods") {
		t.Error("a viewer is offered a comparison to start")
	}

	b := u.Browser()
	b.Open("/")
	b.Check("home-new")
	b.Click("Compare methods on the samples")
	if !strings.HasPrefix(b.Path(), "/experiments/") {
		t.Fatalf("one click leads to %s, want a comparison", b.Path())
	}
	b.Click("Home")
	b.See("Nothing is running or waiting", "Latest runs", "Done")
	b.SeeNo("Compare methods on the samples")
}

func TestHomeShowsTuningUnderWay(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t, func(c *app.Config) { c.Workers = 0 }).NewUser("Acme", store.Editor)
	set := u.API("POST", "/api/v1/sets/generate", `{"count": 10, "family": "uniform", "sources": 3, "destinations": 3}`).ID()
	u.API("POST", "/api/v1/tunings", `{"set_id": %d, "settings": 10}`, set).ID()
	for _, path := range []string{"/", "/queue"} {
		u.Get(path).Expect(http.StatusOK, "1 tuning is under way", "Tunings under way", "No worker is running")
	}
}
