package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

var errNoSuchMember = fault.New(fault.NotFound, "the team has no such member")

// Members lists m's team by email address.
func (s *Store) Members(ctx context.Context, m Member) ([]Member, error) {
	rows, _ := s.db.Query(ctx, selectMembers+`WHERE t.id = $1 ORDER BY lower(u.email)`, m.TeamID)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Member])
}

// MemberByName finds a membership for the command line.
func (s *Store) MemberByName(ctx context.Context, email, teamName string) (Member, error) {
	teamName, err := tidyTeamName(teamName)
	if err != nil {
		return Member{}, err
	}
	rows, _ := s.db.Query(ctx, selectMembers+`WHERE lower(u.email) = lower($1) AND lower(t.name) = lower($2)`, email, teamName)
	return only(rows, pgx.RowToStructByPos[Member], fault.New(fault.NotFound, "%s is not a member of a team named %q", email, teamName))
}

func (s *Store) member(ctx context.Context, team TeamID, user UserID) (Member, error) {
	rows, _ := s.db.Query(ctx, selectMembers+`WHERE t.id = $1 AND u.id = $2`, team, user)
	return only(rows, pgx.RowToStructByPos[Member], errNoSuchMember)
}

// join adds a membership, or returns a Conflict if there is one.
func (tx Tx) join(ctx context.Context, user UserID, team TeamID, role Role) (Member, error) {
	joined, err := tx.db.Exec(ctx, `
		INSERT INTO memberships (team_id, user_id, role) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`, team, user, role)
	if err != nil {
		return Member{}, err
	}
	m, err := tx.member(ctx, team, user)
	if err == nil && joined.RowsAffected() == 0 {
		err = fault.New(fault.Conflict, "%s is already a member of %s", m.Email, m.TeamName)
	}
	return m, err
}

// SetRole changes a member's role. Whoever stops being an owner loses the links that
// they gave out.
func (s *Store) SetRole(ctx context.Context, owner Member, user UserID, role Role) error {
	if err := role.check(); err != nil {
		return err
	}
	return s.asOwner(ctx, owner, func(tx Tx) error {
		if role != Owner {
			if err := tx.checkDispensable(ctx, owner.TeamID, user); err != nil {
				return err
			}
		}
		return tx.changeOne(ctx, errNoSuchMember, `
			WITH lapsed AS (DELETE FROM links WHERE team_id = $1 AND created_by = $2 AND $3 <> 'owner')
			UPDATE memberships SET role = $3 WHERE team_id = $1 AND user_id = $2`, owner.TeamID, user, role)
	})
}

// RemoveMember takes a user out of the team, with their tokens and links. What they
// saved stays.
func (s *Store) RemoveMember(ctx context.Context, owner Member, user UserID) error {
	return s.asOwner(ctx, owner, func(tx Tx) error { return tx.removeMember(ctx, owner.TeamID, user) })
}

// LeaveTeam is [Store.RemoveMember] for oneself, in any role.
func (s *Store) LeaveTeam(ctx context.Context, m Member) error {
	return s.InTx(ctx, func(tx Tx) error {
		if err := tx.lockMemberships(ctx, m.TeamID); err != nil {
			return err
		}
		return tx.removeMember(ctx, m.TeamID, m.UserID)
	})
}

func (tx Tx) removeMember(ctx context.Context, team TeamID, user UserID) error {
	if err := tx.checkDispensable(ctx, team, user); err != nil {
		return err
	}
	return tx.changeOne(ctx, errNoSuchMember, `DELETE FROM memberships WHERE team_id = $1 AND user_id = $2`, team, user)
}

// checkDispensable returns a Conflict if the user is the team's only owner.
func (tx Tx) checkDispensable(ctx context.Context, team TeamID, user UserID) error {
	var onlyOwner bool
	err := tx.db.QueryRow(ctx, `
		SELECT bool_and(user_id = $2) IS TRUE FROM memberships WHERE team_id = $1 AND role = 'owner'`,
		team, user).Scan(&onlyOwner)
	if err == nil && onlyOwner {
		return fault.New(fault.Conflict, "a team needs an owner; make someone else an owner first")
	}
	return err
}

// asOwner runs do while the team's memberships stand still, provided that m has not
// just lost the role. So two owners cannot remove each other.
func (s *Store) asOwner(ctx context.Context, m Member, do func(tx Tx) error) error {
	return s.InTx(ctx, func(tx Tx) error {
		if err := tx.lockMemberships(ctx, m.TeamID); err != nil {
			return err
		}
		current, err := tx.member(ctx, m.TeamID, m.UserID)
		if err != nil && !errors.Is(err, errNoSuchMember) {
			return err
		}
		if current.Role != Owner {
			return fault.New(fault.Forbidden, "only an owner of %s may do this", m.TeamName)
		}
		return do(tx)
	})
}

// lockMemberships takes a lock that does not hold up inserts which refer to the team.
func (tx Tx) lockMemberships(ctx context.Context, team TeamID) error {
	_, err := tx.db.Exec(ctx, `SELECT FROM teams WHERE id = $1 FOR NO KEY UPDATE`, team)
	return err
}
