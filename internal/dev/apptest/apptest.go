// Package apptest starts the whole program for a test, on a real Postgres, and uses
// it as people and scripts do: over HTTP and in Chromium. Its helpers end the test on
// failure, so call them from the test's own goroutine.
//
// Two environment variables extend [Browser.Check]. AXE_CORE is the path of
// axe-core's axe.min.js, which CI requires. SCREENSHOTS is a folder for pictures.
package apptest

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// patience is how long anything may take on a machine that is heavily loaded.
const patience = 45 * time.Second

// Site is a running Hitchcock.
type Site struct {
	URL   string
	Store *store.Store
	// App is nil if the program runs in another process.
	App *app.App

	tb    testing.TB
	users atomic.Int64
}

// Start runs the web server and two workers on a fresh database until the test ends.
// Each change may alter the configuration first.
func Start(tb testing.TB, changes ...func(*app.Config)) *Site {
	tb.Helper()
	return StartOn(tb, storetest.New(tb), changes...)
}

// StartOn is [Start] on a database that the test provides.
func StartOn(tb testing.TB, db *store.Store, changes ...func(*app.Config)) *Site {
	tb.Helper()
	config := app.Config{
		Addr:    "127.0.0.1:0",
		Workers: 2,
		Logger:  slog.New(slog.NewTextHandler(tb.Output(), &slog.HandlerOptions{Level: slog.LevelWarn})),
	}
	for _, change := range changes {
		change(&config)
	}
	// Not the test's context, which ends before the browsers have closed.
	ctx, stop := context.WithCancel(context.WithoutCancel(tb.Context()))
	running, err := app.Start(ctx, db, config)
	if err != nil {
		stop()
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		stop()
		if err := running.Wait(); err != nil {
			tb.Error(err)
		}
	})
	return &Site{URL: running.URL, Store: db, App: running, tb: tb}
}

// Connect returns the site that another process serves at url from db.
func Connect(tb testing.TB, url string, db *store.Store) *Site {
	return &Site{URL: url, Store: db, tb: tb}
}

// Password is that of every user whom [Site.NewUser] makes.
const Password = "correct horse battery"

// NewUser returns a signed-in member of the named team, which it makes if it is new.
func (s *Site) NewUser(team string, role store.Role) *User {
	s.tb.Helper()
	email := fmt.Sprintf("%s%d@example.com", role, s.users.Add(1))
	u := s.Visitor()
	var err error
	u.Member, _, err = s.Store.AddMember(s.tb.Context(), store.Credentials{Email: email, Password: Password}, team, role)
	must(s.tb, err)
	u.Token, err = s.Store.CreateToken(s.tb.Context(), u.Member, "tests")
	must(s.tb, err)
	u.SignIn(email, Password).Expect(http.StatusSeeOther)
	return u
}

// address completes a path, and leaves a whole URL as it is.
func (s *Site) address(path string) string {
	if strings.HasPrefix(path, "/") {
		return s.URL + path
	}
	return path
}

// Eventually waits until the condition holds. What describes it if it never does.
func Eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	if !poll(holds) {
		tb.Fatalf("gave up waiting for %s", what)
	}
}

func poll(holds func() bool) bool {
	deadline := time.Now().Add(patience)
	for pause := time.Millisecond; !holds(); pause = min(2*pause, 100*time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
		time.Sleep(pause)
	}
	return true
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
