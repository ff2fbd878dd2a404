package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// TokenID identifies an API token without revealing it.
type TokenID int64

// Token is an API token, less its secret. It acts as its member, in whatever role
// they have at the time.
type Token struct {
	ID        TokenID
	Name      string
	Email     string
	CreatedAt time.Time
	// UsedAt is right to within a minute, and nil if the token was never used.
	UsedAt *time.Time
}

var (
	errUnknownToken = fault.New(fault.Unauthorized, "the API token is unknown, or was revoked")
	errNoToken      = fault.New(fault.NotFound, "there is no such token")
)

// CreateToken returns the secret of a new API token, which cannot be read again.
func (s *Store) CreateToken(ctx context.Context, m Member, name string) (string, error) {
	name, err := tidyLabel("a token's name", name)
	if err != nil {
		return "", err
	}
	// The prefix lets a secret scanner recognise a token that has leaked.
	secret := "hitchcock_" + newSecret()
	_, err = s.db.Exec(ctx, `INSERT INTO api_tokens (secret_hash, team_id, user_id, name) VALUES ($1, $2, $3, $4)`,
		hashSecret(secret), m.TeamID, m.UserID, name)
	return secret, err
}

// MemberByToken returns whom a token acts as, or an Unauthorized fault.
func (s *Store) MemberByToken(ctx context.Context, secret string) (Member, error) {
	// Only a rare request writes, so the others do not wait for the disk or a lock.
	rows, _ := s.db.Query(ctx, `
		WITH used AS (
			UPDATE api_tokens SET used_at = now()
			WHERE secret_hash = $1 AND (used_at IS NULL OR used_at < now() - interval '1 minute')
		)`+selectMembers+`
		JOIN api_tokens k ON k.team_id = m.team_id AND k.user_id = m.user_id
		WHERE k.secret_hash = $1`, hashSecret(secret))
	return only(rows, pgx.RowToStructByPos[Member], errUnknownToken)
}

// Tokens lists the tokens that m may revoke, newest first: their own in this team,
// or all of the team's if they own it.
func (s *Store) Tokens(ctx context.Context, m Member) ([]Token, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT k.id, k.name, u.email, k.created_at, k.used_at
		FROM api_tokens k JOIN users u ON u.id = k.user_id
		WHERE k.team_id = $1 AND (k.user_id = $2 OR $3)
		ORDER BY k.id DESC`, m.TeamID, m.UserID, m.Role == Owner)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Token])
}

// RevokeToken ends one of the tokens that [Store.Tokens] lists.
func (s *Store) RevokeToken(ctx context.Context, m Member, id TokenID) error {
	return s.changeOne(ctx, errNoToken, `DELETE FROM api_tokens WHERE id = $4 AND team_id = $1 AND (user_id = $2 OR $3)`,
		m.TeamID, m.UserID, m.Role == Owner, id)
}
