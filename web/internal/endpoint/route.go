// Package endpoint holds what pages and API operations have in common: who may
// call a route, how much it may take, and what its errors mean in HTTP.
package endpoint

import (
	"net/http"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Route describes one page or API operation.
type Route struct {
	// Pattern is a method and a path, as [http.ServeMux] takes them.
	Pattern string
	Access  Access
	Limits  Limits
}

// Handler answers a request made by m, who is zero on a route open to [Anyone]. It
// returns an error instead of writing one.
type Handler func(w http.ResponseWriter, r *http.Request, m store.Member) error

// Access is the least that a caller must be. The zero value admits nobody.
type Access int

// The levels of access.
const (
	Anyone   Access = iota + 1
	SignedIn        // has an account, though perhaps no team
	Viewer
	Editor
	Owner
)

// Check returns a fault unless a signed-in user with m's role has this access.
func (a Access) Check(m store.Member) error {
	switch {
	case a == Anyone, a == SignedIn,
		a == Viewer && m.Role.Includes(store.Viewer),
		a == Editor && m.Role.Includes(store.Editor),
		a == Owner && m.Role.Includes(store.Owner):
		return nil
	case a == Editor:
		return fault.New(fault.Forbidden, "this takes an editor or an owner, and your role in %s is %s", m.TeamName, m.Role)
	default:
		return fault.New(fault.Forbidden, "this takes an owner, and your role in %s is %s", m.TeamName, m.Role)
	}
}

// ErrNoRoute answers an address that leads nowhere.
var ErrNoRoute = fault.New(fault.NotFound, "there is nothing at this address")

// PathID reads the named wildcard of the request's path as an id.
func PathID[ID ~int64](r *http.Request, name string) (ID, error) {
	id, err := strconv.ParseInt(r.PathValue(name), 10, 64)
	if err != nil || id <= 0 {
		return 0, ErrNoRoute
	}
	return ID(id), nil
}
