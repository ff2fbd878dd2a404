package store_test

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

// accounts is a store with short ways to set accounts up.
type accounts struct {
	*store.Store
	t *testing.T
}

func newAccounts(t *testing.T) accounts {
	t.Parallel()
	return accounts{storetest.New(t), t}
}

func credentialsOf(name string) store.Credentials {
	return store.Credentials{Email: name + "@example.com", Password: "password of " + name}
}

func (a accounts) add(name, team string, role store.Role) store.Member {
	a.t.Helper()
	m, _, err := a.AddMember(a.t.Context(), credentialsOf(name), team, role)
	a.succeeds(err)
	return m
}

func (a accounts) link(purpose store.Purpose, secret string, err error) store.Link {
	a.t.Helper()
	a.succeeds(err)
	link, err := a.Link(a.t.Context(), purpose, secret)
	a.succeeds(err)
	return link
}

func (a accounts) succeeds(err error) {
	a.t.Helper()
	if err != nil {
		a.t.Fatal(err)
	}
}

func (a accounts) refuses(what string, want fault.Code, err error) {
	a.t.Helper()
	if code, _ := fault.Of(err); code != want {
		a.t.Errorf("%s: got %v, want a fault with code %d", what, err, want)
	}
}

// race runs the attempts at once, and fails unless one succeeds and the others are refused.
func (a accounts) race(what string, attempts ...func() error) {
	a.t.Helper()
	errs := make([]error, len(attempts))
	var all sync.WaitGroup
	for i, attempt := range attempts {
		all.Go(func() { errs[i] = attempt() })
	}
	all.Wait()
	refused := 0
	for _, err := range errs {
		if code, _ := fault.Of(err); code != fault.Internal {
			refused++
		} else {
			a.succeeds(err)
		}
	}
	if refused != len(attempts)-1 {
		a.t.Fatalf("%s: %v, want one success", what, errs)
	}
}

func TestATeamKeepsAnOwner(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	first := a.add("first", "home", store.Owner)
	second := a.add("second", "home", store.Editor)
	a.refuses("leaving", fault.Conflict, a.LeaveTeam(ctx, first))
	a.refuses("removing oneself", fault.Conflict, a.RemoveMember(ctx, first, first.UserID))
	a.refuses("stepping down", fault.Conflict, a.SetRole(ctx, first, first.UserID, store.Editor))
	a.refuses("promoting oneself", fault.Forbidden, a.SetRole(ctx, second, second.UserID, store.Owner))

	moves := []func(m, other store.Member) error{
		func(m, _ store.Member) error { return a.LeaveTeam(ctx, m) },
		func(m, _ store.Member) error { return a.SetRole(ctx, m, m.UserID, store.Viewer) },
		func(m, other store.Member) error { return a.RemoveMember(ctx, m, other.UserID) },
		func(m, other store.Member) error { return a.SetRole(ctx, m, other.UserID, store.Viewer) },
	}
	for round := range 10 * len(moves) {
		one, err := a.CreateTeam(ctx, first.UserID, fmt.Sprint("team ", round))
		a.succeeds(err)
		secret, err := a.Invite(ctx, one, store.Owner, "")
		a.succeeds(a.Join(ctx, a.link(store.ForInvitation, secret, err), second.UserID))
		other := one
		other.UserID = second.UserID
		move := moves[round%len(moves)]
		a.race("two owners", func() error { return move(one, other) }, func() error { return move(other, one) })
	}
}

func TestOnlyOneFirstAccount(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	setUp := func(name string) func() error {
		secret, err := a.CreateSetupLink(ctx)
		link := a.link(store.ForSetup, secret, err)
		return func() error {
			_, _, err := a.SetUp(ctx, link, credentialsOf(name), name)
			return err
		}
	}
	unused, err := a.CreateSetupLink(ctx)
	a.succeeds(err)
	a.race("setting up", setUp("first"), setUp("second"), setUp("third"))
	_, err = a.Link(ctx, store.ForSetup, unused)
	a.refuses("a later link", fault.NotFound, err)
}

func TestAnInvitationWorksOnce(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	secret, err := a.Invite(ctx, a.add("owner", "home", store.Owner), store.Viewer, "")
	link := a.link(store.ForInvitation, secret, err)
	signUp := func(name string) func() error {
		return func() error {
			_, err := a.SignUp(ctx, link, credentialsOf(name))
			return err
		}
	}
	a.refuses("an address that is taken", fault.Conflict, signUp("OWNER")())
	_, err = a.Link(ctx, store.ForReset, secret)
	a.refuses("another purpose", fault.NotFound, err)
	a.race("signing up", signUp("first"), signUp("second"))
}

func TestLinksLapse(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	founder := a.add("founder", "home", store.Owner)
	for name, end := range map[string]func(store.Member, store.Link) error{
		"withdrawn": func(_ store.Member, link store.Link) error { return a.WithdrawLink(ctx, founder, link.ID) },
		"demoted":   func(m store.Member, _ store.Link) error { return a.SetRole(ctx, founder, m.UserID, store.Editor) },
		"removed":   func(m store.Member, _ store.Link) error { return a.RemoveMember(ctx, founder, m.UserID) },
		"expired": func(store.Member, store.Link) error {
			_, err := a.Pool().Exec(ctx, `UPDATE links SET expires_at = expires_at - interval '7 days'`)
			return err
		},
	} {
		owner := a.add(name, "home", store.Owner)
		secret, err := a.Invite(ctx, owner, store.Owner, "")
		a.succeeds(end(owner, a.link(store.ForInvitation, secret, err)))
		_, err = a.Link(ctx, store.ForInvitation, secret)
		a.refuses(name, fault.NotFound, err)
	}
}

func TestAResetOpensNoOtherTeam(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	owner, member := a.add("owner", "home", store.Owner), a.add("member", "home", store.Viewer)
	secret, _, err := a.CreateResetLink(ctx, owner, member.UserID)
	early := a.link(store.ForReset, secret, err)

	outsider := a.add("outsider", "away", store.Owner)
	a.add("member", "away", store.Viewer)
	a.add("owner", "away", store.Editor)
	_, _, err = a.CreateResetLink(ctx, owner, member.UserID)
	a.refuses("a member of a team that the owner does not own", fault.Conflict, err)
	_, err = a.ResetPassword(ctx, early, "taken over")
	a.refuses("a link from before they joined it", fault.Conflict, err)
	_, _, err = a.CreateResetLink(ctx, owner, outsider.UserID)
	a.refuses("no member at all", fault.NotFound, err)

	a.succeeds(a.SetRole(ctx, outsider, owner.UserID, store.Owner))
	secret, _, err = a.CreateResetLink(ctx, owner, member.UserID)
	late := a.link(store.ForReset, secret, err)
	reset := func(link store.Link) func() error {
		return func() error {
			_, err := a.ResetPassword(ctx, link, "now it is allowed")
			return err
		}
	}
	a.race("two links of an owner of both teams", reset(early), reset(late))
}

func TestANewPasswordEndsAllThatTheOldOneOpened(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	m := a.add("user", "home", store.Owner)
	login, err := a.Authenticate(ctx, credentialsOf("user"))
	a.succeeds(err)
	session, err := a.StartSession(ctx, login, 0)
	a.succeeds(err)
	reset, err := a.CreateResetLinkByEmail(ctx, m.Email)
	a.succeeds(err)

	_, err = a.ChangePassword(ctx, login, "a new password")
	a.succeeds(err)
	_, err = a.Session(ctx, session)
	a.refuses("the session", fault.Unauthorized, err)
	_, err = a.Link(ctx, store.ForReset, reset)
	a.refuses("the reset link", fault.NotFound, err)
	if _, err = a.StartSession(ctx, login, 0); !errors.Is(err, store.ErrWrongPassword) {
		t.Errorf("a sign-in that was under way: %v", err)
	}
	_, err = a.Authenticate(ctx, store.Credentials{Email: " USER@example.com", Password: "a new password"})
	a.succeeds(err)
}

func TestATokenFollowsItsMembership(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	owner, m := a.add("owner", "home", store.Owner), a.add("member", "home", store.Editor)
	_, err := a.CreateToken(ctx, owner, "the owner's")
	a.succeeds(err)
	token, err := a.CreateToken(ctx, m, "the member's")
	a.succeeds(err)
	all, _ := a.Tokens(ctx, owner)
	if own, _ := a.Tokens(ctx, m); len(all) != 2 || len(own) != 1 {
		t.Fatalf("the owner sees %v, and the member %v", all, own)
	}
	a.refuses("revoking the owner's", fault.NotFound, a.RevokeToken(ctx, m, all[1].ID))

	a.succeeds(a.SetRole(ctx, owner, m.UserID, store.Viewer))
	if acting, err := a.MemberByToken(ctx, token); acting.Role != store.Viewer || acting.UserID != m.UserID {
		t.Errorf("the token acts as %+v, %v", acting, err)
	}
	a.succeeds(a.RemoveMember(ctx, owner, m.UserID))
	a.add("member", "home", store.Editor)
	_, err = a.MemberByToken(ctx, token)
	a.refuses("after leaving and coming back", fault.Unauthorized, err)
}

func TestSecretsAreNotStoredAndSessionsExpire(t *testing.T) {
	a, ctx := newAccounts(t), t.Context()
	m := a.add("user", "home", store.Owner)
	login, loginErr := a.Authenticate(ctx, credentialsOf("user"))
	session, sessionErr := a.StartSession(ctx, login, 0)
	token, tokenErr := a.CreateToken(ctx, m, "script")
	link, linkErr := a.Invite(ctx, m, store.Viewer, "")
	a.succeeds(errors.Join(loginErr, sessionErr, tokenErr, linkErr))

	var rows string
	a.succeeds(a.Pool().QueryRow(ctx, `SELECT concat(u, s, k, l) FROM users u, sessions s, api_tokens k, links l`).Scan(&rows))
	for _, secret := range []string{credentialsOf("user").Password, session, token, link} {
		if strings.Contains(rows, secret) || strings.Contains(rows, fmt.Sprintf("%x", secret)) {
			t.Errorf("%q is in %s", secret, rows)
		}
	}

	_, err := a.Pool().Exec(ctx, `UPDATE sessions SET expires_at = expires_at - interval '30 days 1 hour'`)
	a.succeeds(err)
	_, err = a.Session(ctx, session)
	a.refuses("an old session", fault.Unauthorized, err)
}
