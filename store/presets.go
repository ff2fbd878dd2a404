package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Preset is a method with all its parameters, saved under a name.
type Preset struct {
	ID     PresetID
	Name   string
	Method string
	Params solver.Params
	// CreatedBy is an email address.
	CreatedBy string
	CreatedAt time.Time
}

var errNoPreset = fault.New(fault.NotFound, "there is no such preset")

const selectPresets = `
	SELECT p.id, p.name, p.method, p.params, u.email, p.created_at
	FROM presets p JOIN users u ON u.id = p.created_by WHERE p.team_id = $1 `

// Presets returns the team's presets by name.
func (s *Store) Presets(ctx context.Context, m Member) ([]Preset, error) {
	rows, _ := s.db.Query(ctx, selectPresets+`ORDER BY lower(p.name)`, m.TeamID)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Preset])
}

// Preset returns one of the team's presets.
func (s *Store) Preset(ctx context.Context, m Member, id PresetID) (Preset, error) {
	rows, _ := s.db.Query(ctx, selectPresets+`AND p.id = $2`, m.TeamID, id)
	return only(rows, pgx.RowToStructByPos[Preset], errNoPreset)
}

// CreatePreset checks a method's parameters, and saves them with the defaults filled
// in, so that the preset outlasts a change of defaults.
func (s *Store) CreatePreset(ctx context.Context, m Member, name, methodID string, params solver.Params) (Preset, error) {
	p := Preset{CreatedBy: m.Email}
	method, err := solver.FindMethod(methodID)
	if err == nil {
		p.Method = method.ID
		p.Params, err = method.Resolve(params)
	}
	if err != nil {
		return Preset{}, fault.Mark(fault.Invalid, err)
	}
	if p.Name, err = tidyTitle(name); err != nil {
		return Preset{}, err
	}
	err = s.db.QueryRow(ctx, `
		INSERT INTO presets (team_id, created_by, name, method, params) VALUES ($1, $2, $3, $4, $5) RETURNING id, created_at`,
		m.TeamID, m.UserID, p.Name, p.Method, p.Params).Scan(&p.ID, &p.CreatedAt)
	if isDuplicate(err) {
		return Preset{}, fault.New(fault.Conflict, "there is already a preset called “%s”", p.Name)
	}
	return p, err
}

// DeletePreset deletes a preset. Experiments keep their copies of it.
func (s *Store) DeletePreset(ctx context.Context, m Member, id PresetID) error {
	return s.changeOne(ctx, errNoPreset, `DELETE FROM presets WHERE team_id = $1 AND id = $2`, m.TeamID, id)
}
