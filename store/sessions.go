package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// SessionLifetime is how long a sign-in lasts.
const SessionLifetime = 30 * 24 * time.Hour

// Session is a signed-in browser.
type Session struct {
	// Member is the user in the team that they are working in. If they have no
	// team, only UserID and Email are set.
	Member Member
	// Teams is all of the user's memberships, by team name.
	Teams []Member

	secretHash []byte
}

var (
	errNoSession = fault.New(fault.Unauthorized, "you are not signed in")
	errNotInTeam = fault.New(fault.NotFound, "you are not a member of that team")
)

// In returns the user's membership of a team, or a NotFound fault.
func (s Session) In(team TeamID) (Member, error) {
	for _, m := range s.Teams {
		if m.TeamID == team {
			return m, nil
		}
	}
	return Member{}, errNotInTeam
}

// StartSession returns the secret of a new session in the given team, or in the
// user's oldest if that is zero.
func (s *Store) StartSession(ctx context.Context, login Login, team TeamID) (string, error) {
	secret := newSecret()
	return secret, s.InTx(ctx, func(tx Tx) error {
		if err := tx.holdLogin(ctx, login); err != nil {
			return err
		}
		_, err := tx.db.Exec(ctx, `
			WITH expired AS (DELETE FROM sessions WHERE user_id = $2 AND expires_at < now())
			INSERT INTO sessions (secret_hash, user_id, team_id, expires_at)
			VALUES ($1, $2,
			        coalesce(nullif($3::bigint, 0), (SELECT min(team_id) FROM memberships WHERE user_id = $2)),
			        now() + $4)`,
			hashSecret(secret), login.UserID, team, SessionLifetime)
		return err
	})
}

// Session returns the session with this secret, or an Unauthorized fault.
func (s *Store) Session(ctx context.Context, secret string) (Session, error) {
	if secret == "" {
		return Session{}, errNoSession
	}
	session := Session{secretHash: hashSecret(secret)}
	rows, _ := s.db.Query(ctx, `
		SELECT u.id, u.email, coalesce(t.id, 0), coalesce(t.name, ''), coalesce(m.role, ''), (t.id = s.team_id) IS TRUE
		FROM sessions s
		JOIN users u ON u.id = s.user_id
		LEFT JOIN memberships m ON m.user_id = u.id
		LEFT JOIN teams t ON t.id = m.team_id
		WHERE s.secret_hash = $1 AND s.expires_at > now()
		ORDER BY lower(t.name)`, session.secretHash)
	var m Member
	var current bool
	found, err := pgx.ForEachRow(rows, []any{&m.UserID, &m.Email, &m.TeamID, &m.TeamName, &m.Role, &current}, func() error {
		if current || len(session.Teams) == 0 {
			session.Member = m
		}
		if m.TeamID != 0 {
			session.Teams = append(session.Teams, m)
		}
		return nil
	})
	if err == nil && found.RowsAffected() == 0 {
		err = errNoSession
	}
	return session, err
}

// SwitchTeam moves a session to another of its user's teams.
func (s *Store) SwitchTeam(ctx context.Context, session Session, team TeamID) error {
	return s.changeOne(ctx, errNotInTeam, `
		UPDATE sessions s SET team_id = m.team_id FROM memberships m
		WHERE s.secret_hash = $1 AND m.user_id = s.user_id AND m.team_id = $2`, session.secretHash, team)
}

// EndSession ends the session with this secret, if there is one.
func (s *Store) EndSession(ctx context.Context, secret string) error {
	_, err := s.db.Exec(ctx, `DELETE FROM sessions WHERE secret_hash = $1`, hashSecret(secret))
	return err
}
