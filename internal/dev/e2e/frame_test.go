package e2e_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestSignInIsGuarded(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	user, visitor := site.NewUser("Acme", store.Viewer), site.Visitor()

	const wrong = "The email address or the password is wrong."
	visitor.SignIn("nobody@example.com", apptest.Password).Expect(422, wrong, `value="nobody@example.com"`)
	visitor.SignIn("\x00\xff", apptest.Password).Expect(422, wrong)
	elsewhere := url.Values{"email": {user.Email}, "password": {apptest.Password}, "next": {"//example.com"}}
	if next := visitor.PostForm("/sign-in", elsewhere).Expect(303).Location(); next != "/" {
		t.Errorf("signing in led to %s", next)
	}

	for range 8 {
		if page := visitor.SignIn(user.Email, "a wrong guess").Expect(422, wrong); strings.Contains(page.Body, "a wrong guess") {
			t.Fatal("the page repeats the password")
		}
	}
	visitor.SignIn(user.Email, apptest.Password).Expect(429, "try again in 10 minutes")
}

func TestSigningOutEndsTheSessionItself(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	user := site.NewUser("Acme", store.Viewer)
	withOldCookie := user.Request("GET", "/team", nil)
	for _, cookie := range user.Client.Jar.Cookies(withOldCookie.URL) {
		withOldCookie.AddCookie(cookie)
	}
	site.Visitor().Do(withOldCookie).Expect(200)
	user.PostForm("/sign-out", nil).Expect(303)
	site.Visitor().Do(withOldCookie).Expect(303)
}

func TestBehindATLSProxy(t *testing.T) {
	t.Parallel()
	proxy := httptest.NewUnstartedServer(nil)
	public := "https://" + proxy.Listener.Addr().String()
	inner := apptest.Start(t, func(c *app.Config) { c.Web.PublicURL = public })
	target, err := url.Parse(inner.URL)
	if err != nil {
		t.Fatal(err)
	}
	// Like many, this proxy replaces the Host header.
	proxy.Config.Handler = &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(target) }}
	proxy.StartTLS()
	defer proxy.Close()
	user := apptest.Connect(t, public, inner.Store).Visitor()
	user.Client.Transport = proxy.Client().Transport

	form := url.Values{"email": {"owner@example.com"}, "password": {apptest.Password}, "team": {"Acme"}}
	r := user.Request("POST", inner.App.SetupURL, strings.NewReader(form.Encode()))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	r.Header.Set("Origin", public)
	answer := user.Do(r).Expect(303)
	cookie, err := http.ParseSetCookie(answer.Header.Get("Set-Cookie"))
	if err != nil || cookie.Name != "__Host-hitchcock_session" || !cookie.Secure || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
		t.Errorf("the session's cookie is %v, %v", cookie, err)
	}
	if answer.Header.Get("Strict-Transport-Security") == "" {
		t.Error("browsers are not told to keep to TLS")
	}
	user.PostForm("/team/invitations", url.Values{"role": {"viewer"}}).Expect(200, public+"/invitation/")
	user.Get(inner.App.SetupURL).Expect(410, "This link no longer works")
}

func TestAPIErrorsAreProblemDetails(t *testing.T) {
	t.Parallel()
	user := apptest.Start(t).NewUser("Acme", store.Editor)
	for _, c := range []struct {
		method, path, body string
		status             int
		detail             string
	}{
		{"GET", "/api/v1/nothing", "", 404, "nothing at this address"},
		{"DELETE", "/api/v1/me", "", 405, "only GET"},
		{"GET", "/api/v1/runs/999", "", 404, "run"},
		{"GET", "/api/v1/runs/first", "", 404, "nothing at this address"},
		{"POST", "/api/v1/runs", `{"method": "private`, 400, "unexpected end"},
		{"POST", "/api/v1/runs", `{"problem_id": 1, "method": ["private"]}`, 422, "body.method"},
		{"POST", "/api/v1/runs", strings.Repeat(" ", 1<<20+1), 413, "1.0 MiB"},
	} {
		answer := user.API(c.method, c.path, c.body).Expect(c.status)
		var problem struct {
			Status        int
			Title, Detail string
		}
		answer.Decode(&problem)
		if answer.Header.Get("Content-Type") != "application/problem+json" || problem.Status != c.status || problem.Title == "" ||
			!strings.Contains(problem.Detail, c.detail) || strings.Contains(answer.Body, "private") {
			t.Errorf("%s %s: %v %s", c.method, c.path, answer.Header, answer.Body)
		}
	}
}

func TestOpenAPIDescribesEveryOperation(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	const address = "/api/v1/openapi.json"
	var document struct {
		Paths map[string]map[string]struct{ OperationID, Summary string }
	}
	site.Visitor().Get(address).Expect(200,
		`"objective":{"type":["number","null"]}`,
		`"quantity":{"type":"number"}`,
		`"additionalProperties":{"type":["number","string"]}`,
	).Decode(&document)
	for _, route := range site.App.Web.Routes() {
		method, path, _ := strings.Cut(route.Pattern, " ")
		if op := document.Paths[path][strings.ToLower(method)]; strings.HasPrefix(path, "/api/") && path != address && (op.OperationID == "" || op.Summary == "") {
			t.Errorf("%s is not described", route.Pattern)
		}
	}
}

func TestStaticFilesAreKeptUntilTheyChange(t *testing.T) {
	t.Parallel()
	visitor := apptest.Start(t).Visitor()
	stylesheet := regexp.MustCompile(`/static/\w+/app\.css`).FindString(visitor.Get("/sign-in").Body)
	for path, kept := range map[string]bool{stylesheet: true, "/static/older/app.css": false} {
		caching := visitor.Get(path).Expect(200, "--accent").Header.Get("Cache-Control")
		if strings.Contains(caching, "immutable") != kept {
			t.Errorf("%s: Cache-Control: %s", path, caching)
		}
	}
	visitor.Get("/static/older/static.go").Expect(404, "There is nothing at this address.")
}

func TestAPageWaitsForTheDatabase(t *testing.T) {
	t.Parallel()
	postgres := storetest.NewServer(t)
	site := apptest.StartOn(t, storetest.Open(t, postgres.URL()), func(c *app.Config) { c.Workers = 0 })
	user := site.NewUser("Acme", store.Owner)
	b := user.Browser()
	b.Tolerate("status of 503")

	if err := postgres.Stop(t.Context()); err != nil {
		t.Fatal(err)
	}
	user.Get("/healthz").Expect(503)
	user.Get("/api/v1/me").Expect(503, "the database is unavailable")
	user.PostForm("/team/name", url.Values{"team": {"Other"}}).Expect(503, "may not have been saved")
	b.Open("/team")
	b.See("The database is unavailable")
	b.Check("database-unavailable")

	if err := postgres.Start(t.Context()); err != nil {
		t.Fatal(err)
	}
	b.See("The team has 1 member")
}
