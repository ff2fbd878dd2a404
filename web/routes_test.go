package web_test

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// The walk does not take a route's declared access on trust. Every route needs a
// sign-in, and every change an editor, except for these.
var (
	openToAnyone = regexp.MustCompile(`^(GET (/healthz|/static/.*|/api/v1/openapi.json)|(GET|POST) (/sign-in|/(setup|invitation|reset)/\{secret\}))$`)
	ownAffairs   = regexp.MustCompile(`^POST (/sign-out|/account/password|/tokens(/\{id\}/revoke)?|/teams/\{id\}/(switch|leave))$`)
	ownersOnly   = regexp.MustCompile(`^POST (/teams$|/team/)`)
)

// TestEveryRoute walks the server's own list of routes, so it covers those added later.
func TestEveryRoute(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	routes, open := f.routes()
	for _, pattern := range open {
		if !openToAnyone.MatchString(pattern) {
			t.Errorf("%s is open to anyone", pattern)
		}
	}
	viewer, editor := f.site.NewUser(hostileName, store.Viewer), f.site.NewUser(hostileName, store.Editor)

	before := f.rows()
	f.walkSignedOut(routes)
	f.walkFromAnotherSite(routes)
	f.walkWithoutTheRole(routes, viewer, editor)
	f.walkAsAnotherTeam(routes)
	f.expectUntouched(before)
	f.walkAsTheOwner(routes)
}

func sentToSignIn(answer apptest.Response) bool {
	return answer.Status == http.StatusSeeOther && strings.HasPrefix(answer.Location(), "/sign-in")
}

func (f *fixture) walkSignedOut(routes []walkedRoute) {
	visitor := f.site.Visitor()
	for _, route := range routes {
		if answer := f.call(visitor, route); route.isAPI() && answer.Status != http.StatusUnauthorized || !route.isAPI() && !sentToSignIn(answer) {
			f.t.Errorf("%s with no sign-in: status %d", route.Pattern, answer.Status)
		}
	}
}

// walkFromAnotherSite sends what a page elsewhere could make the owner's browser send:
// its cookies, but no token.
func (f *fixture) walkFromAnotherSite(routes []walkedRoute) {
	for _, route := range routes {
		r, want := f.request(f.owner, route), http.StatusForbidden
		r.Header.Set("Sec-Fetch-Site", "cross-site")
		r.Header.Del("Authorization")
		if route.isAPI() {
			want = http.StatusUnauthorized
		} else if route.method == http.MethodGet {
			continue
		}
		if answer := f.send(f.owner, route, r); answer.Status != want {
			f.t.Errorf("%s from another site: status %d, want %d", route.Pattern, answer.Status, want)
		}
	}
}

func (f *fixture) walkWithoutTheRole(routes []walkedRoute, viewer, editor *apptest.User) {
	for _, route := range routes {
		if ownAffairs.MatchString(route.Pattern) {
			continue
		}
		mayRead := route.method == http.MethodGet && route.Access <= endpoint.Viewer
		if answer := f.call(viewer, route); mayRead && refused(answer) || !mayRead && answer.Status != http.StatusForbidden {
			f.t.Errorf("%s as a viewer: status %d", route.Pattern, answer.Status)
		}
		if ownersOnly.MatchString(route.Pattern) {
			if answer := f.call(editor, route); answer.Status != http.StatusForbidden {
				f.t.Errorf("%s as an editor: status %d", route.Pattern, answer.Status)
			}
		}
	}
}

// walkAsAnotherTeam tries the changes first, so that the reading afterwards would show
// anything that they had copied.
func (f *fixture) walkAsAnotherTeam(routes []walkedRoute) {
	stranger := f.site.NewUser("Strangers", store.Owner)
	check := func(what string, answer apptest.Response) {
		if answer.Status >= http.StatusInternalServerError || strings.Contains(fmt.Sprint(answer.Header, answer.Body), watermark) {
			f.t.Errorf("%s as another team: status %d, and an answer that may leak:\n%.2000s", what, answer.Status, answer.Body)
		}
	}
	for _, reading := range []bool{false, true} {
		for _, route := range routes {
			if reading != (route.method == http.MethodGet) || route.path == "/sign-out" || route.path == "/teams" {
				continue // the last two would move the stranger away from what they have made
			}
			answer := f.call(stranger, route)
			check(route.Pattern, answer)
			if route.namesRow() && answer.Status != http.StatusNotFound {
				f.t.Errorf("%s as another team: status %d, want 404", route.Pattern, answer.Status)
			}
			if !reading || route.namesRow() {
				continue
			}
			for name, ids := range f.references() {
				r := f.request(stranger, route)
				r.URL.RawQuery = name + "=" + ids[0]
				check(r.URL.RequestURI(), f.send(stranger, route, r))
			}
		}
	}
}

// expectUntouched fails if a row has changed or gone, or if the team has a new one.
func (f *fixture) expectUntouched(before []string) {
	after := f.rows()
	for _, row := range before {
		if !slices.Contains(after, row) {
			f.t.Errorf("someone without the right changed %.300s", row)
		}
	}
	ours := regexp.MustCompile(fmt.Sprintf(`"team_id": %d\b|%s`, f.owner.TeamID, watermark))
	for _, row := range after {
		if ours.MatchString(row) && !slices.Contains(before, row) {
			f.t.Errorf("someone without the right added %.300s", row)
		}
	}
}

func refused(answer apptest.Response) bool {
	return slices.Contains([]int{http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound}, answer.Status) ||
		answer.Status >= http.StatusInternalServerError || sentToSignIn(answer)
}

// walkAsTheOwner shows that the same requests do get through, and so that the others
// were refused for who sent them.
func (f *fixture) walkAsTheOwner(routes []walkedRoute) {
	for _, reading := range []bool{true, false} {
		for _, route := range routes {
			if reading != (route.method == http.MethodGet) {
				continue
			}
			answer := f.call(f.owner, route)
			if route.path == "/sign-out" || route.path == "/teams" {
				f.owner.SignIn(f.owner.Email, apptest.Password).Expect(http.StatusSeeOther)
				continue
			}
			if answer.Status == http.StatusNotFound {
				// An earlier route may have deleted it.
				f.furnish()
				answer = f.call(f.owner, route)
			}
			if refused(answer) {
				f.t.Errorf("%s as the owner: status %d", route.Pattern, answer.Status)
			}
		}
	}
}
