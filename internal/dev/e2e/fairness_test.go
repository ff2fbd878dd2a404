package e2e_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptrace"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// solveSaved returns the API's path of a run that has ended.
func solveSaved(u *apptest.User, problem store.ProblemID, method string) string {
	run := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": %q}`, problem, method).Location()
	u.Get(run+"?wait=40&result=false").Expect(http.StatusOK, `"state":"done"`)
	return run
}

// sendAll returns once the server has been sent so many copies of a request. Each must
// succeed in the end.
func sendAll(u *apptest.User, copies int, method, path, body string) *errgroup.Group {
	var answers errgroup.Group
	var sent sync.WaitGroup
	for range copies {
		sent.Add(1)
		request := u.Request(method, path, strings.NewReader(body))
		trace := &httptrace.ClientTrace{WroteRequest: func(httptrace.WroteRequestInfo) { sent.Done() }}
		answers.Go(func() error {
			return drain(u, request.WithContext(httptrace.WithClientTrace(request.Context(), trace)))
		})
	}
	sent.Wait()
	return &answers
}

func TestExperimentsThatWaitToStartHoldNoConnections(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	eager, other := site.NewUser("Eager", store.Editor), site.NewUser("Other", store.Editor)
	small := generate.Spec{Family: "uniform", Sources: 2, Destinations: 2}
	saveGenerated(t, site, eager, small)
	othersProblem := saveGenerated(t, site, other, small)
	waiting := func() (count int) {
		failOn(t, site.Store.Pool().QueryRow(t.Context(), `
			SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`).Scan(&count))
		return count
	}

	var starts *errgroup.Group
	failOn(t, site.Store.InTx(t.Context(), func(tx store.Tx) error {
		// As if a very large experiment were being started.
		failOn(t, tx.LockExperiments(t.Context(), eager.Member))
		starts = sendAll(eager, 24, "POST", "/api/v1/experiments", `{"all_problems": true, "methods": [{"method": "nwc"}]}`)
		apptest.Eventually(t, "a start to wait for the lock", func() bool { return waiting() > 0 })

		other.Get("/healthz").Expect(http.StatusOK)
		solveSaved(other, othersProblem.ID, "vam")
		eager.Get("/problems").Expect(http.StatusOK)
		if count := waiting(); count != 1 {
			t.Errorf("%d connections wait for the lock", count)
		}
		return nil
	}))
	failOn(t, starts.Wait())
	eager.Get("/api/v1/experiments").Expect(http.StatusOK, `"total":24`)
}

func TestABusyPoolIsStillHealthy(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	for range site.Store.Pool().Config().MaxConns {
		conn, err := site.Store.Pool().Acquire(t.Context())
		failOn(t, err)
		defer conn.Release()
	}
	site.Visitor().Get("/healthz").Expect(http.StatusOK)
}

func TestRequestsThatWaitForARunHoldNoTurn(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	u := site.NewUser("Acme", store.Editor)
	problem := saveGenerated(t, site, u, generate.Spec{Family: "uniform", Sources: 2, Destinations: 2})
	run := u.API("POST", "/api/v1/runs", `{"problem_id": %d}`, problem.ID).Location()
	waits := sendAll(u, 12, "GET", run+"?wait=60", "")
	u.Get("/problems").Expect(http.StatusOK)
	u.API("POST", run+"/cancel", "").Expect(http.StatusOK)
	failOn(t, waits.Wait())
}

func TestSlowDownloadsHoldNoMemory(t *testing.T) {
	t.Parallel()
	// The run needs all but 20 MB of this, and each download needs 36.
	site := apptest.Start(t, func(c *app.Config) { c.MemoryBytes = 170e6 })
	large := generate.Spec{Family: "tied", Sources: 3000, Destinations: 3000}
	slow, other := site.NewUser("Slow", store.Viewer), site.NewUser("Other", store.Editor)
	download := fmt.Sprintf("/problems/%d/download?format=csv", saveGenerated(t, site, slow, large).ID)
	for range 3 {
		unread, err := slow.Client.Do(slow.Request("GET", download, nil))
		failOn(t, err)
		defer unread.Body.Close()
		if unread.StatusCode != http.StatusOK || unread.ContentLength < 18e6 {
			t.Fatalf("the download has status %d and %d bytes", unread.StatusCode, unread.ContentLength)
		}
	}
	run := other.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "nwc"}`, saveGenerated(t, site, other, large).ID).Location()
	// Well before the server would give up on the downloads.
	other.Get(run+"?wait=20&result=false").Expect(http.StatusOK, `"state":"done"`)
}

func TestALargeSensitivityIsWorkedOutOnce(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	run := solveSaved(u, saveGenerated(t, site, u, generate.Spec{Family: "plane", Sources: 20, Destinations: 260}).ID, "optimal")
	first := u.Get(run+"/sensitivity").Expect(http.StatusOK, `"to_enter"`).Body

	// Without its table, it could not be worked out again.
	_, err := site.Store.Pool().Exec(t.Context(), `DELETE FROM revision_chunks`)
	failOn(t, err)
	if u.Get(run+"/sensitivity").Expect(http.StatusOK).Body != first {
		t.Error("the sensitivity that was kept is not the one that was worked out")
	}
	u.Get(strings.TrimPrefix(run, "/api/v1")+"/sensitivity").Expect(http.StatusOK, "In short")
	site.NewUser("Other", store.Owner).Get(run + "/sensitivity").Expect(http.StatusNotFound)
}

func TestAllStepsOfALargeTableComeInPages(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	allSteps := func(side int) string {
		problem := saveGenerated(t, site, u, generate.Spec{Family: "uniform", Sources: side, Destinations: side})
		return strings.TrimPrefix(solveSaved(u, problem.ID, "dso-vam"), "/api/v1") + "/steps?step=all"
	}
	if page := u.Get(allSteps(10)).Expect(http.StatusOK, "Step 1 of", "Step 15 of"); strings.Contains(page.Body, `rel="next"`) {
		t.Error("an exercise's steps do not fit on one page")
	}
	large := allSteps(32)
	if page := u.Get(large).Expect(http.StatusOK, "Step 4 of", `rel="next"`); len(page.Body) > 4e6 {
		t.Errorf("the page has %d bytes", len(page.Body))
	}
	u.Get(large+"&page=2").Expect(http.StatusOK, "Step 5 of", "Step 8 of")
	if page := u.Get(strings.TrimSuffix(large, "all")+"25").Expect(http.StatusOK, ">28</a>", ">40</a>"); strings.Contains(page.Body, ">35</a>") {
		t.Error("one step links to all the others")
	}
}

func failOn(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// drain sends a request that must succeed, and keeps none of the answer.
func drain(u *apptest.User, request *http.Request) error {
	answer, err := u.Client.Do(request)
	if err != nil {
		return err
	}
	defer answer.Body.Close()
	if answer.StatusCode >= http.StatusMultipleChoices {
		return errors.New(answer.Status)
	}
	_, err = io.Copy(io.Discard, answer.Body)
	return err
}
