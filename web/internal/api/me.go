package api

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/store"
)

type me struct {
	Email string     `json:"email"`
	Team  string     `json:"team"`
	Role  store.Role `json:"role" enum:"owner,editor,viewer"`
}

func (*API) getMe(_ context.Context, m store.Member, _ *struct{}) (*body[me], error) {
	return &body[me]{me{Email: m.Email, Team: m.TeamName, Role: m.Role}}, nil
}
