package store

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// Role is what a member may do in a team.
type Role string

// The roles. Each may do all that the next one may.
const (
	Owner  Role = "owner"  // manages the team's members
	Editor Role = "editor" // saves problems and queues runs
	Viewer Role = "viewer" // reads and downloads
)

// Includes reports whether r may do all that other may.
func (r Role) Includes(other Role) bool {
	ascending := []Role{Viewer, Editor, Owner}
	return r.check() == nil && slices.Index(ascending, r) >= slices.Index(ascending, other)
}

func (r Role) check() error {
	if r != Owner && r != Editor && r != Viewer {
		return fault.New(fault.Invalid, "the role must be owner, editor or viewer")
	}
	return nil
}

// Member is a user acting in one team.
type Member struct {
	UserID   UserID
	Email    string
	TeamID   TeamID
	TeamName string
	Role     Role
}

// selectMembers yields the fields of [Member], in order.
const selectMembers = `
	SELECT u.id, u.email, t.id, t.name, m.role
	FROM memberships m JOIN users u ON u.id = m.user_id JOIN teams t ON t.id = m.team_id `
