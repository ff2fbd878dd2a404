package store

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// KeepSensitivity stores the sensitivity of one of the team's runs, to spare working it out
// again. It is in no backup, and a crash of Postgres loses it.
func (s *Store) KeepSensitivity(ctx context.Context, m Member, id RunID, sensitivity *solver.Sensitivity) error {
	text, err := json.Marshal(sensitivity)
	if err != nil {
		return err
	}
	_, err = s.db.Exec(ctx, `
		INSERT INTO run_sensitivities (run_id, data)
		SELECT id, $3 FROM runs WHERE `+teamsRun+` ON CONFLICT DO NOTHING`, planAfresh, m.TeamID, id, compressor.EncodeAll(text, nil))
	return err
}

// KeptSensitivity returns what [Store.KeepSensitivity] stored, if it is still there.
func (s *Store) KeptSensitivity(ctx context.Context, m Member, id RunID) (sensitivity *solver.Sensitivity, kept bool, err error) {
	var data []byte
	err = s.db.QueryRow(ctx, `
		SELECT data FROM run_sensitivities WHERE run_id = (SELECT id FROM runs WHERE `+teamsRun+`)`, planAfresh, m.TeamID, id).Scan(&data)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, false, nil
	}
	if err == nil {
		data, err = decompressor.DecodeAll(data, nil)
	}
	if err == nil {
		err = json.Unmarshal(data, &sensitivity)
	}
	return sensitivity, err == nil, err
}
