package main

import (
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
)

func TestAccountCommands(t *testing.T) {
	t.Parallel()
	database := storetest.URL(t)
	site := apptest.StartOn(t, storetest.Open(t, database))
	expect := func(status int, says, input, line string) string {
		t.Helper()
		var out, errs strings.Builder
		got := run(t.Context(), append(strings.Fields(line), "--database-url", database), console{strings.NewReader(input), &out, &errs})
		if got != status || !strings.Contains(out.String()+errs.String(), says) {
			t.Fatalf("hitchcock %s: status %d, want %d and %q\n%s%s", line, got, status, says, &out, &errs)
		}
		return strings.TrimSuffix(out.String(), "\n")
	}

	expect(exitError, "at least 8 characters", "short\n", "user add a@example.com --team Acme --password-stdin")
	expect(exitError, "looks like name@example.com", "first password", "user add nobody --team Acme --password-stdin")
	expect(exitError, "give --password-stdin", "", "user add a@example.com --team Acme")
	expect(exitUsage, "must be one of", "", "user add a@example.com --team Acme --role chief")
	expect(0, "Created the team Acme.", "first password\r\n", "user add a@example.com --team Acme --password-stdin")
	expect(exitError, "already a member of Acme", "first password", "user add A@example.com --team acme --password-stdin")
	expect(0, "keeps its password", "other password", "user add a@example.com --team Other --role viewer --password-stdin")

	user := site.Visitor()
	user.SignIn("a@example.com", "first password").Expect(303)
	expect(exitError, "not a member", "", "token create a@example.com --team Third")
	for team, role := range map[string]string{"Acme": "owner", "Other": "viewer"} {
		user.Token = expect(0, "", "", "token create a@example.com --team "+team)
		user.Get("/api/v1/me").Expect(200, `"team":"`+team+`","role":"`+role+`"`)
	}

	expect(exitError, "has no account", "", "user reset b@example.com")
	link := expect(0, "", "", "user reset a@example.com --public-url "+site.URL)
	user.PostForm(link, url.Values{"password": {"second password"}}).Expect(303)
	user.SignIn("a@example.com", "second password").Expect(303)
}
