package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// LinkID identifies a link without revealing its secret.
type LinkID int64

// Purpose is what a link is for.
type Purpose string

// The purposes.
const (
	ForSetup      Purpose = "setup"      // creates the first account and team
	ForInvitation Purpose = "invitation" // joins a team
	ForReset      Purpose = "reset"      // sets an account's password
)

// Lifetime is how long a link with this purpose works.
func (p Purpose) Lifetime() time.Duration {
	if p == ForInvitation {
		return 7 * 24 * time.Hour
	}
	return 24 * time.Hour
}

// Link is a secret address that works once, and takes the place of mail.
type Link struct {
	ID      LinkID
	Purpose Purpose
	// The team and the owner who gave the link out, unless the command line did.
	TeamID    TeamID
	TeamName  string
	CreatedBy UserID
	// Role and Note are an invitation's.
	Role Role
	Note string
	// UserID and Email are the account of a reset link.
	UserID    UserID
	Email     string
	ExpiresAt time.Time
}

// selectLinks yields the fields of each [Link] that still works.
const selectLinks = `
	SELECT l.id, l.purpose, coalesce(l.team_id, 0), coalesce(t.name, ''), coalesce(l.created_by, 0),
	       coalesce(l.role, ''), l.note, coalesce(l.user_id, 0), coalesce(u.email, ''), l.expires_at
	FROM links l LEFT JOIN teams t ON t.id = l.team_id LEFT JOIN users u ON u.id = l.user_id
	WHERE l.expires_at > now() AND NOT (l.purpose = 'setup' AND EXISTS (SELECT FROM users)) `

// ErrLinkSpent is the answer to any link that does not work.
var ErrLinkSpent = fault.New(fault.NotFound, "this link has been used, was withdrawn or has expired")

// Link returns the link with this secret, and leaves it unused.
func (s *Store) Link(ctx context.Context, purpose Purpose, secret string) (Link, error) {
	rows, _ := s.db.Query(ctx, selectLinks+`AND l.purpose = $1 AND l.secret_hash = $2`, purpose, hashSecret(secret))
	return only(rows, pgx.RowToStructByPos[Link], ErrLinkSpent)
}

// Links lists the links of the owner's team that still work, newest first.
func (s *Store) Links(ctx context.Context, owner Member) ([]Link, error) {
	rows, _ := s.db.Query(ctx, selectLinks+`AND l.team_id = $1 ORDER BY l.id DESC`, owner.TeamID)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Link])
}

// WithdrawLink ends one of the team's links.
func (s *Store) WithdrawLink(ctx context.Context, owner Member, id LinkID) error {
	return s.changeOne(ctx, ErrLinkSpent, `DELETE FROM links WHERE id = $1 AND team_id = $2`, id, owner.TeamID)
}

// insertLink returns the new link's secret.
func (s *Store) insertLink(ctx context.Context, link Link) (string, error) {
	secret := newSecret()
	_, err := s.db.Exec(ctx, `
		WITH expired AS (DELETE FROM links WHERE expires_at < now())
		INSERT INTO links (secret_hash, purpose, team_id, created_by, role, note, user_id, expires_at)
		VALUES ($1, $2, nullif($3::bigint, 0), nullif($4::bigint, 0), nullif($5, ''), $6, nullif($7::bigint, 0), now() + $8)`,
		hashSecret(secret), link.Purpose, link.TeamID, link.CreatedBy, link.Role, link.Note, link.UserID, link.Purpose.Lifetime())
	return secret, err
}

// redeem uses a link up, unless do fails. Of two that race for it, one gets
// [ErrLinkSpent].
func (s *Store) redeem(ctx context.Context, link Link, do func(tx Tx) error) error {
	return s.InTx(ctx, func(tx Tx) error {
		if err := tx.changeOne(ctx, ErrLinkSpent, `DELETE FROM links WHERE id = $1`, link.ID); err != nil {
			return err
		}
		return do(tx)
	})
}

// CreateSetupLink returns the secret of a link that creates the first account.
func (s *Store) CreateSetupLink(ctx context.Context) (string, error) {
	return s.insertLink(ctx, Link{Purpose: ForSetup})
}

// SetUp creates the first account, as the owner of a new team.
func (s *Store) SetUp(ctx context.Context, link Link, c Credentials, teamName string) (login Login, m Member, err error) {
	user, err := prepareUser(ctx, c)
	if err != nil {
		return login, m, err
	}
	err = s.redeem(ctx, link, func(tx Tx) error {
		// Each start of a server prints a link of its own, and only one may win.
		if _, err := tx.db.Exec(ctx, `LOCK users IN SHARE ROW EXCLUSIVE MODE`); err != nil {
			return err
		}
		switch taken, err := tx.HasAccounts(ctx); {
		case err != nil:
			return err
		case taken:
			return ErrLinkSpent
		}
		if login, err = tx.insertUser(ctx, user); err != nil {
			return err
		}
		m, err = tx.CreateTeam(ctx, login.UserID, teamName)
		return err
	})
	return login, m, err
}
