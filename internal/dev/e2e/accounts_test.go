package e2e_test

import (
	"fmt"
	"net/url"
	"regexp"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestFromTheFirstAccountToATeam(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	owner := site.Visitor().Browser()
	owner.Open("/sign-in")
	owner.See("Nobody has an account yet")

	owner.Open(site.App.SetupURL)
	owner.Fill("Email address", "owner@example.com")
	owner.Fill("Password", "short")
	owner.Fill("Team name", "Northern depots")
	owner.Click("Create account")
	owner.See("A password needs at least 8 characters.")
	owner.Check("setup")
	owner.Fill("Password", apptest.Password)
	owner.Click("Create account")
	owner.See("Your team has a few sample problems", "Northern depots")

	owner.Click("Northern depots")
	owner.Click("Team")
	owner.Click("Viewer")
	owner.See("A team needs an owner")
	owner.Click("css=[name=role][value=viewer]")
	owner.Fill("Who it is for", "Finance")
	owner.Click("Create invitation link")
	invitation := owner.Value("New link")

	viewer := site.Visitor().Browser()
	viewer.Open(invitation)
	viewer.See("Join Northern depots", "You are invited as a viewer.")
	viewer.Fill("Email address", "viewer@example.com")
	viewer.Fill("Password", apptest.Password)
	viewer.Click("Create account and join")
	viewer.See("You have joined Northern depots.")
	viewer.Open("/team")
	viewer.See("The team has 2 members, and you are a viewer.")
	viewer.SeeNo("Invite someone", "Remove")

	owner.Open("/team")
	owner.Click("Reset password")
	owner.See("Send this link to viewer@example.com")
	owner.Check("team")
	owner.Click("Remove")
	owner.Click("Remove from the team")
	owner.See("The team has 1 member,")
	viewer.Open("/team")
	viewer.See("You are in no team")
}

func TestTokensAndPasswordInTheBrowser(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	user := site.NewUser("Northern depots", store.Owner)
	b := site.Visitor().Browser()
	b.Open("/tokens")
	b.Check("sign-in")
	b.Fill("Email address", user.Email)
	b.Fill("Password", apptest.Password)
	b.Click("Sign in")

	b.Fill("Name", "Nightly plan")
	b.Click("Create token")
	user.Token = b.Value("New token")
	user.Get("/api/v1/me").Expect(200, user.Email)
	b.Click("Revoke")
	b.See("Revoke Nightly plan?")
	b.Check("tokens")
	b.Click("Revoke the token")
	b.See("The token is revoked.")
	user.Get("/api/v1/me").Expect(401)

	b.Click("Account")
	b.Fill("Team name", "Southern depots")
	b.Click("Create team")
	b.Click("Account")
	b.Fill("Current password", apptest.Password)
	b.Fill("New password", "another long password")
	b.Click("Change password")
	b.See("Your password is changed")
	user.Get("/account").Expect(303)

	b.Click("Southern depots")
	b.Check("account")
	b.Click("Sign out")
	b.See("You are signed out.")
}

func TestASharedLinkOpensInItsOwnTeam(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	user, host := site.NewUser("Home", store.Owner), site.NewUser("Away", store.Owner)
	shared := fmt.Sprint("/problems/", host.API("POST", "/api/v1/problems?name=Depots", `{"supply": [1], "demand": [1], "costs": [[1]]}`).ID())
	user.Get(shared).Expect(404)
	invitation := linkOn(host.PostForm("/team/invitations", url.Values{"role": {"viewer"}}))
	user.PostForm(invitation, nil).Expect(303)

	b := site.Visitor().Browser()
	b.Open(shared)
	b.Fill("Email address", user.Email)
	b.Fill("Password", apptest.Password)
	b.Click("Sign in")
	b.See("Depots", "This page belongs to Away")
	b.Open("/team")
	b.See("you are a viewer")

	// Being an owner at home gives nothing here, and a token stays in its team.
	user.PostForm(fmt.Sprintf("/teams/%d/switch", user.TeamID), nil).Expect(303)
	user.Get(shared + "/edit").Expect(404)
	user.Get("/api/v1" + shared).Expect(404)
}

func TestAFormActsInTheTeamOfItsPage(t *testing.T) {
	t.Parallel()
	user := apptest.Start(t).NewUser("First", store.Owner)
	b := user.Browser()
	b.Open("/team")
	user.PostForm("/teams", url.Values{"team": {"Second"}}).Expect(303) // as in another tab
	b.Fill("Team name", "Renamed")
	b.Click("Rename")
	b.Click("Account")
	b.See("Renamed Current", "Second")
}

func TestAnUploadAndALivePageStayInTheirTeam(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	user := site.NewUser("First", store.Owner)
	b := user.Browser()
	b.Open("/problems/new")
	user.PostForm("/teams", url.Values{"team": {"Second"}}).Expect(303) // as in another tab
	b.Upload("css=[type=file]", plannersWorkbook(t))
	b.Click("Preview")
	b.Click("Save the problem")
	b.See("Parameters and time limit")
	user.Get("/api/v1/problems").Expect(200, `"total":1`)

	run := user.API("POST", "/api/v1/runs", `{"problem_id": 1}`).ID()
	b.Open("/runs")
	b.See("Queued")
	user.PostForm(fmt.Sprintf("/teams/%d/switch", user.TeamID+1), nil).Expect(303)
	user.API("POST", fmt.Sprintf("/api/v1/runs/%d/cancel", run), "").Expect(200)
	b.WaitFor(`document.querySelector("tbody")?.textContent.includes("Cancelled")`)
}

func TestAResetLinkSetsAPasswordOnce(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	owner, member := site.NewUser("Acme", store.Owner), site.NewUser("Acme", store.Editor)
	link := linkOn(owner.PostForm(fmt.Sprintf("/team/members/%d/reset", member.UserID), nil))
	holder := site.Visitor()
	holder.Get(link).Expect(200, member.Email)
	holder.PostForm(link, url.Values{"password": {"short"}}).Expect(422, "at least 8 characters")
	holder.PostForm(link, url.Values{"password": {"a new password"}}).Expect(303)
	holder.Get("/account").Expect(200, member.Email)
	holder.PostForm(link, url.Values{"password": {"yet another one"}}).Expect(410)

	member.Get("/account").Expect(303)
	member.SignIn(member.Email, apptest.Password).Expect(422)
	member.SignIn(member.Email, "a new password").Expect(303)
	member.PostForm("/account/password", url.Values{"current": {"a wrong guess"}, "password": {"yet another one"}}).Expect(422, "not your current password")
}

// linkOn returns the path of the invitation or reset link that a page shows.
func linkOn(page apptest.Response) string {
	return regexp.MustCompile(`/(invitation|reset)/\w+`).FindString(page.Expect(200).Body)
}
