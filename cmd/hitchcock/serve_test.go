//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

const (
	anyPort = "--addr=127.0.0.1:0"
	// Its optimum is 9.
	smallProblem = `{"supply": [5, 4], "demand": [3, 3], "costs": [[2, 4], [null, 1]]}`
)

// script returns a client of the API that a process serves.
func script(p *process, token string) *apptest.User {
	p.t.Helper()
	u := apptest.Connect(p.t, p.url(), nil).Visitor()
	u.Token = strings.TrimSpace(token)
	return u
}

func queueRun(u *apptest.User) int64 {
	problem := u.API("POST", "/api/v1/problems?name=Small", smallProblem).ID()
	return u.API("POST", "/api/v1/runs", `{"problem_id": %d}`, problem).ID()
}

func expectSolved(u *apptest.User, run int64) {
	u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=25", run)).Expect(http.StatusOK, `"state":"done"`, `"objective":9`)
}

// postmaster returns the id of the private Postgres, or "" if it has shut down cleanly.
func postmaster(dir string) string {
	content, _ := os.ReadFile(filepath.Join(dir, "postgres", "postmaster.pid"))
	pid, _, _ := strings.Cut(string(content), "\n")
	return pid
}

// TestPrivatePostgres follows one data directory through its life.
func TestPrivatePostgres(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(storetest.DataDir(t), "data")
	private := "--data-dir=" + dir

	t.Log("the first start, with commands beside it, and Ctrl-C")
	server := launch(t, "", "DATABASE_URL=postgres:///other?host="+dir, "serve", anyPort, private)
	script(server, "").Get(server.await(`(http\S+/setup/\S+)\n`)).Expect(http.StatusOK)
	launch(t, apptest.Password, "user", "add", "a@example.com", "--team=Acme", "--password-stdin", private).finish(0)
	token, _ := launch(t, "", "token", "create", "a@example.com", "--team=Acme", private).finish(0)
	solved := queueRun(script(server, token))
	expectSolved(script(server, token), solved)
	server.stopCleanly(syscall.SIGINT)
	if pid := postmaster(dir); pid != "" {
		t.Fatalf("Postgres (%s) outlived the server", pid)
	}

	t.Log("the next start has the data, and is killed")
	server = launch(t, "", "serve", anyPort, private, "--workers=0")
	expectSolved(script(server, token), solved)
	if strings.Contains(server.out.String(), "/setup/") {
		t.Error("a link for the first account is printed although there is one")
	}
	waiting := queueRun(script(server, token))
	orphan := postmaster(dir)
	server.signal(syscall.SIGKILL)
	server.finish(-1)

	t.Log("the next adopts Postgres, and a backup moves its data to another server")
	server = launch(t, "", "serve", anyPort, private, "--workers=0")
	script(server, token).Get(fmt.Sprint("/api/v1/runs/", waiting)).Expect(http.StatusOK, `"state":"queued"`)
	if pid := postmaster(dir); pid != orphan {
		t.Errorf("Postgres is process %s, want the orphan %s", pid, orphan)
	}
	checkMove(t, private, token, waiting)

	t.Log("a worker keeps Postgres running after the server has gone")
	worker := launch(t, "", "worker", private)
	expectSolved(script(server, token), waiting)
	server.stopCleanly(syscall.SIGTERM)
	if pid := postmaster(dir); pid != orphan {
		t.Errorf("Postgres is process %q, want still %s", pid, orphan)
	}
	worker.stopCleanly(syscall.SIGHUP)

	t.Log("a command with no server starts Postgres and stops it")
	launch(t, "", "backup", "-", private).finish(0)
	if pid := postmaster(dir); pid != "" {
		t.Errorf("Postgres (%s) was left running", pid)
	}
}

// checkMove restores a backup into a database that a server has been started on once.
func checkMove(t *testing.T, source, token string, waiting int64) {
	t.Helper()
	file, target := filepath.Join(t.TempDir(), "team.backup"), "--database-url="+storetest.EmptyURL(t)
	launch(t, "", "backup", file, source).finish(0)
	if _, err := launch(t, "", "backup", file, source).finish(exitError); !strings.Contains(err, "already exists") {
		t.Errorf("a second backup to the same file: %s", err)
	}

	tried := launch(t, "", "serve", anyPort, target)
	tried.url()
	tried.stopCleanly(syscall.SIGINT)
	launch(t, "", "restore", file, target).finish(0)
	launch(t, "", "restore", file, target).finish(exitError)

	moved := launch(t, "", "serve", anyPort, target)
	u := script(moved, token)
	expectSolved(u, waiting)
	expectSolved(u, queueRun(u))
	moved.stopCleanly(syscall.SIGINT)
}

// TestDeployment starts three processes on an empty database at once, with the commands
// and settings of docker-compose.yml.
func TestDeployment(t *testing.T) {
	t.Parallel()
	url := storetest.EmptyURL(t)
	compose := func(args ...string) *process {
		return launch(t, "", append([]string{
			"DATABASE_URL=" + url, "HITCHCOCK_ADDR=127.0.0.1:0", "HITCHCOCK_METRICS_ADDR=127.0.0.1:0",
			"HITCHCOCK_MEMORY=1GiB", "HITCHCOCK_LOG_FORMAT=json", "HITCHCOCK_WORKERS=2",
			"HITCHCOCK_PUBLIC_URL=", "HITCHCOCK_TRUSTED_PROXIES=",
		}, args...)...)
	}
	web, first, second := compose("serve", "--workers=0"), compose("worker"), compose("worker")
	first.await("(working the queue)")
	second.await("(working the queue)")
	db := storetest.Open(t, url)
	u := apptest.Connect(t, web.url(), db).NewUser("Acme", store.Owner)
	expectSolved(u, queueRun(u))

	apptest.Eventually(t, "a log to name the run", func() bool {
		return strings.Contains(first.err.String()+second.err.String(), `"run":1}`)
	})

	u.Get("/metrics").Expect(http.StatusNotFound)
	metrics := web.await(`"url":"(\S+/metrics)"`)
	apptest.Eventually(t, "both workers", func() bool { return strings.Contains(u.Get(metrics).Body, "hitchcock_workers 2") })
	u.Get(metrics).Expect(http.StatusOK, "hitchcock_runs_accepted_total 1", `hitchcock_runs{state="queued"} 0`,
		`hitchcock_http_request_duration_seconds_count{code="202",route="POST /api/v1/runs"} 1`)

	for _, p := range []*process{web, first, second} {
		p.stopCleanly(syscall.SIGTERM)
		for line := range strings.Lines(p.err.String()) {
			if !json.Valid([]byte(line)) {
				t.Errorf("a line of the log is not JSON: %s", line)
			}
		}
	}

	if _, err := db.Pool().Exec(t.Context(), `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)`); err != nil {
		t.Fatal(err)
	}
	if _, err := compose("serve").finish(exitError); !strings.Contains(err, "upgrade Hitchcock") {
		t.Errorf("on a newer schema, serve says: %s", err)
	}
}

func TestPagesOutlastPostgres(t *testing.T) {
	t.Parallel()
	postgres := storetest.NewServer(t)
	server := launch(t, "", "serve", anyPort, "--metrics-addr=127.0.0.1:0", "--database-url="+postgres.URL())
	u := apptest.Connect(t, server.url(), storetest.Open(t, postgres.URL())).NewUser("Acme", store.Owner)
	u.Get("/runs").Expect(http.StatusOK)

	if err := postgres.Crash(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{"/", "/runs", "/queue", "/api/v1/runs", "/healthz"} {
		u.Get(path).Expect(http.StatusServiceUnavailable, "database is unavailable")
	}
	u.Get(server.await(`url=(\S+/metrics)`)).Expect(http.StatusOK, "hitchcock_database_up 0")
	late := launch(t, "", "worker", "--database-url="+postgres.URL())
	late.await("(waiting for the database)")
	late.signal(syscall.SIGTERM)
	late.finish(0)

	if err := postgres.Start(t.Context()); err != nil {
		t.Fatal(err)
	}
	apptest.Eventually(t, "the pages to recover", func() bool { return u.Get("/").Status == http.StatusOK })
	expectSolved(u, queueRun(u))
}

func TestBadSettings(t *testing.T) {
	t.Parallel()
	nowhere := filepath.Join(t.TempDir(), "nowhere")
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"serve --data-dir=DIR --database-url=postgres:///x", exitUsage, "not both"},
		{"serve --data-dir=DIR --addr=8080", exitUsage, "not an address"},
		{"serve --data-dir=DIR --trusted-proxies=proxy", exitUsage, "not an IP address"},
		{"HITCHCOCK_MEMORY=lots serve --data-dir=DIR", exitUsage, "not a size"},
		{"serve --data-dir=DIR --max-lanes=0", exitUsage, "above 0"},
		{"worker --data-dir=DIR --workers=0", exitUsage, "at least 1"},
		{"serve --database-url=postgres://me:se/cret@:x", exitError, "URL is not valid"},
		{"backup - --data-dir=DIR", exitError, "there is no database"},
		{"restore - --data-dir=DIR", exitError, "not a file that"},
	} {
		args := strings.Fields(c.line)
		for i := range args {
			args[i] = strings.Replace(args[i], "DIR", nowhere, 1)
		}
		if _, err := launch(t, "", args...).finish(c.status); !strings.Contains(err, c.want) || strings.Contains(err, "cret") {
			t.Errorf("%s says %q, want %q", c.line, err, c.want)
		}
	}
	if _, err := os.Stat(nowhere); err == nil {
		t.Error("a command that was refused has created its data directory")
	}
}
