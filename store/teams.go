package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

func tidyTeamName(name string) (string, error) { return tidyLabel("a team's name", name) }

// The command line finds a team by its name, so no two may share one.
var errTeamNameTaken = fault.New(fault.Conflict, "another team has this name")

// CreateTeam makes a team whose only member, and owner, is the user.
func (s *Store) CreateTeam(ctx context.Context, user UserID, name string) (m Member, err error) {
	err = s.InTx(ctx, func(tx Tx) error {
		team, isNew, err := tx.ensureTeam(ctx, name)
		if err != nil {
			return err
		}
		if !isNew {
			return errTeamNameTaken
		}
		m, err = tx.join(ctx, user, team, Owner)
		return err
	})
	return m, err
}

func (tx Tx) ensureTeam(ctx context.Context, name string) (team TeamID, isNew bool, err error) {
	if name, err = tidyTeamName(name); err != nil {
		return 0, false, err
	}
	err = tx.db.QueryRow(ctx, `INSERT INTO teams (name) VALUES ($1) ON CONFLICT DO NOTHING RETURNING id`, name).Scan(&team)
	if !errors.Is(err, pgx.ErrNoRows) {
		return team, true, err
	}
	err = tx.db.QueryRow(ctx, `SELECT id FROM teams WHERE lower(name) = lower($1)`, name).Scan(&team)
	return team, false, err
}

// RenameTeam renames m's team.
func (s *Store) RenameTeam(ctx context.Context, m Member, name string) error {
	name, err := tidyTeamName(name)
	if err != nil {
		return err
	}
	_, err = s.db.Exec(ctx, `UPDATE teams SET name = $2 WHERE id = $1`, m.TeamID, name)
	if isDuplicate(err) {
		return errTeamNameTaken
	}
	return err
}

// Added says what [Store.AddMember] had to create.
type Added struct{ Account, Team bool }

// AddMember puts a person in the named team, on the authority of whoever can reach
// the database. It creates the account and the team if they are new; an account that
// exists keeps its password.
func (s *Store) AddMember(ctx context.Context, c Credentials, teamName string, role Role) (m Member, added Added, err error) {
	if err := role.check(); err != nil {
		return m, added, err
	}
	user, err := prepareUser(ctx, c)
	if err != nil {
		return m, added, err
	}
	err = s.InTx(ctx, func(tx Tx) error {
		login, err := tx.insertUser(ctx, user)
		if added.Account = err == nil; errors.Is(err, errEmailTaken) {
			login, err = tx.findLogin(ctx, user.email)
		}
		if err != nil {
			return err
		}
		var team TeamID
		if team, added.Team, err = tx.ensureTeam(ctx, teamName); err != nil {
			return err
		}
		m, err = tx.join(ctx, login.UserID, team, role)
		return err
	})
	return m, added, err
}
