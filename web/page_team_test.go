package web_test

import (
	"fmt"
	"html"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// twoTeams returns an owner of First, in which their session is, and of Second.
func twoTeams(t *testing.T) (site *apptest.Site, u *apptest.User, switchToSecond func()) {
	site = apptest.Start(t)
	u = site.NewUser("First", store.Owner)
	second, err := site.Store.CreateTeam(t.Context(), u.UserID, "Second")
	if err != nil {
		t.Fatal(err)
	}
	return site, u, func() { u.PostForm(fmt.Sprintf("/teams/%d/switch", second.TeamID), nil).Expect(http.StatusSeeOther) }
}

// addressOn returns the address in a page that begins with a path.
func addressOn(t *testing.T, page apptest.Response, attribute, path string) string {
	t.Helper()
	match := regexp.MustCompile(attribute + `="(` + regexp.QuoteMeta(path) + `(?:\?[^"]*)?)"`).FindStringSubmatch(page.Body)
	if match == nil {
		t.Fatalf("the page has no %s to %s", attribute, path)
	}
	return html.UnescapeString(match[1])
}

func TestWithoutScriptsAPageStaysInItsTeam(t *testing.T) {
	t.Parallel()
	_, u, switchToSecond := twoTeams(t)
	editor, upload := u.Get("/problems/type"), u.Get("/problems/new")

	switchToSecond()
	typed := url.Values{
		"name": {"Typed"}, "source": {"A"}, "source-key": {""}, "supply": {"1"},
		"destination": {"X"}, "destination-key": {""}, "demand": {"1"}, "cost": {"2"}, "capacity": {""},
	}
	u.PostForm(addressOn(t, editor, "action", "/problems/type"), typed).Expect(http.StatusSeeOther)

	switchToSecond()
	file := apptest.File{Field: "file", Name: "a.json", Content: `{"name": "Uploaded", "supply": [1], "demand": [1], "costs": [[1]]}`}
	preview := u.PostFiles(addressOn(t, upload, "action", "/drafts"), nil, file).Expect(http.StatusSeeOther).Location()
	switchToSecond()
	save := addressOn(t, u.Get(preview), "action", preview)
	switchToSecond()
	u.PostForm(save, url.Values{"save": {""}}).Expect(http.StatusSeeOther)

	// What a form leads on to stays in its team too, and so does an error page.
	inFirst := fmt.Sprint("?page-team=", u.TeamID)
	if next := u.PostForm("/problems/samples"+inFirst, nil).Location(); next != "/problems"+inFirst {
		t.Errorf("adding the samples leads on to %s", next)
	}
	switchToSecond()
	u.Get("/problems/99"+inFirst).Expect(http.StatusNotFound, `href="/problems`+inFirst)

	// The token is First's.
	u.Get("/api/v1/problems").Expect(http.StatusOK, "Typed", "Uploaded")
	switchToSecond()
	u.Get(addressOn(t, upload, "href", "/problems")).Expect(http.StatusOK, "Typed", "Uploaded", "This page belongs to First")
	// That was no browser opening a page, so the session has not moved.
	if page := u.Get("/problems").Body; strings.Contains(page, "Typed") || strings.Contains(page, "Uploaded") {
		t.Error("a problem was saved in the other team")
	}
}

func TestAChangeThatNamesNoUsableTeamIsRefused(t *testing.T) {
	t.Parallel()
	site, u, _ := twoTeams(t)
	fromBrowser := u.Request(http.MethodPost, "/problems/samples", nil)
	fromBrowser.Header.Set("Origin", site.URL)
	u.Do(fromBrowser).Expect(http.StatusConflict, "which of your teams")

	foreign := site.NewUser("Third", store.Owner)
	for _, team := range []string{fmt.Sprint(foreign.TeamID), "x"} {
		u.PostForm("/problems/samples?page-team="+team, nil).Expect(http.StatusNotFound, "not a member")
	}
	u.Get("/api/v1/problems").Expect(http.StatusOK, `"total":0`)
	foreign.Get("/api/v1/problems").Expect(http.StatusOK, `"total":0`)
}

func TestEverythingOnEveryPageNamesItsTeam(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	if _, err := f.site.Store.CreateTeam(t.Context(), f.owner.UserID, "Second"); err != nil {
		t.Fatal(err)
	}
	inAddress := fmt.Sprint("page-team=", f.owner.TeamID)
	inField := fmt.Sprintf(`name="page-team" value="%d"`, f.owner.TeamID)
	senders := regexp.MustCompile(`<a [^>]*href="[/?][^>]*>|<form [^>]*method="post"[^>]*>|<[^>]* formaction=[^>]*>`)
	checked := 0
	f.crawl(f.owner, func(address string, page apptest.Response) {
		if !strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") || page.Status != http.StatusOK {
			return
		}
		for _, tag := range senders.FindAllString(page.Body, -1) {
			if checked++; !strings.Contains(tag, inAddress) {
				t.Errorf("%s: %s", address, tag)
			}
		}
		for _, form := range formPattern.FindAllStringSubmatch(page.Body, -1) {
			if !strings.Contains(form[2], inField) {
				t.Errorf("%s: %s has no field for the team", address, form[1])
			}
		}
	})
	if checked == 0 {
		t.Error("the crawl met no link or form")
	}
}

func TestScriptsSendOnlyThroughOneModule(t *testing.T) {
	t.Parallel()
	scripts := os.DirFS("internal/static/js")
	sends := regexp.MustCompile(`\bfetch\(|new EventSource\(|new WebSocket\(|sendBeacon\(|\.open\("`)
	err := fs.WalkDir(scripts, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(scripts, name)
		for line := range strings.Lines(string(text)) {
			if sends.MatchString(line) && !strings.Contains(line, "inPageTeam(") {
				t.Errorf("%s does not name the page's team in: %s", name, line)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
