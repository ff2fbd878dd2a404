package store

import (
	"context"
	"strings"
)

// Invite returns the secret of a link that lets one person join the owner's team.
// The note, which may be empty, reminds the owners whom it is for.
func (s *Store) Invite(ctx context.Context, owner Member, role Role, note string) (secret string, err error) {
	if err := role.check(); err != nil {
		return "", err
	}
	if note = strings.TrimSpace(note); note != "" {
		if note, err = tidyLabel("the note", note); err != nil {
			return "", err
		}
	}
	err = s.asOwner(ctx, owner, func(tx Tx) error {
		secret, err = tx.insertLink(ctx, Link{Purpose: ForInvitation, TeamID: owner.TeamID, CreatedBy: owner.UserID, Role: role, Note: note})
		return err
	})
	return secret, err
}

// Join uses an invitation for someone who has an account.
func (s *Store) Join(ctx context.Context, invitation Link, user UserID) error {
	return s.redeem(ctx, invitation, func(tx Tx) error {
		_, err := tx.join(ctx, user, invitation.TeamID, invitation.Role)
		return err
	})
}

// SignUp uses an invitation for a newcomer, whose account it creates.
func (s *Store) SignUp(ctx context.Context, invitation Link, c Credentials) (login Login, err error) {
	user, err := prepareUser(ctx, c)
	if err != nil {
		return login, err
	}
	err = s.redeem(ctx, invitation, func(tx Tx) error {
		if login, err = tx.insertUser(ctx, user); err != nil {
			return err
		}
		_, err = tx.join(ctx, login.UserID, invitation.TeamID, invitation.Role)
		return err
	})
	return login, err
}
