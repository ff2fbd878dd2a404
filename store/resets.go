package store

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store/internal/password"
)

// CreateResetLink returns the secret of a link that sets a member's password, and
// that member. Whoever holds the link holds the account, so the owner must own
// every team that the account belongs to.
func (s *Store) CreateResetLink(ctx context.Context, owner Member, user UserID) (secret string, m Member, err error) {
	err = s.asOwner(ctx, owner, func(tx Tx) error {
		if user == owner.UserID {
			// Otherwise a stolen session would be enough to change the password.
			return fault.New(fault.Conflict, "change your own password on your account page")
		}
		link := Link{Purpose: ForReset, TeamID: owner.TeamID, CreatedBy: owner.UserID, UserID: user}
		if m, err = tx.checkResettable(ctx, link); err != nil {
			return err
		}
		secret, err = tx.insertLink(ctx, link)
		return err
	})
	return secret, m, err
}

// CreateResetLinkByEmail is [Store.CreateResetLink] for the command line, which may
// reset any account.
func (s *Store) CreateResetLinkByEmail(ctx context.Context, email string) (string, error) {
	login, err := s.findLogin(ctx, email)
	if err != nil {
		return "", orMissing(err, fault.New(fault.NotFound, "%s has no account", email))
	}
	return s.insertLink(ctx, Link{Purpose: ForReset, UserID: login.UserID})
}

// checkResettable returns the member whom an owner's link is for, if the account
// opens nothing that the owner does not own already.
func (tx Tx) checkResettable(ctx context.Context, link Link) (Member, error) {
	m, err := tx.member(ctx, link.TeamID, link.UserID)
	if err != nil {
		return m, err
	}
	var reachesFurther bool
	err = tx.db.QueryRow(ctx, `
		SELECT EXISTS (
			SELECT team_id FROM memberships WHERE user_id = $1
			EXCEPT
			SELECT team_id FROM memberships WHERE user_id = $2 AND role = 'owner')`,
		link.UserID, link.CreatedBy).Scan(&reachesFurther)
	if err == nil && reachesFurther {
		err = fault.New(fault.Conflict, `%s also belongs to a team with other owners, so only whoever runs this server can reset the password, with "hitchcock user reset"`, m.Email)
	}
	return m, err
}

// ResetPassword uses a reset link, and ends the account's sessions and other such links.
func (s *Store) ResetPassword(ctx context.Context, link Link, newPassword string) (Login, error) {
	hash, err := password.Hash(ctx, newPassword)
	if err != nil {
		return Login{}, err
	}
	return Login{UserID: link.UserID, passwordHash: hash}, s.InTx(ctx, func(tx Tx) error {
		// The account is locked before its links, as in any change of password. This
		// lock also keeps it from joining a team meanwhile.
		if _, err := tx.db.Exec(ctx, `SELECT FROM users WHERE id = $1 FOR UPDATE`, link.UserID); err != nil {
			return err
		}
		if link.CreatedBy != 0 {
			// It may have joined one since the link was made.
			if _, err := tx.checkResettable(ctx, link); err != nil {
				return err
			}
		}
		return tx.redeem(ctx, link, func(tx Tx) error { return tx.setPassword(ctx, link.UserID, hash) })
	})
}
