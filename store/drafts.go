package store

import (
	"context"
	"encoding/json"
	"io"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// DraftID identifies uploaded files that are not yet a saved problem.
type DraftID int64

// A draft lasts for a day after its last change, and a team keeps only its newest.
const (
	draftLifetime = 24 * time.Hour
	draftsPerTeam = 50
)

// Draft is an upload that waits for someone to check how it was read. Being in the
// database, it can be continued through any web process.
type Draft struct {
	ID        DraftID
	FileNames []string
	// Preview is the caller's account of the last reading.
	Preview json.RawMessage
}

// DraftFile is one of the files of a new draft.
type DraftFile struct {
	Name    string
	Content io.Reader
}

var errNoDraft = fault.New(fault.NotFound, "this upload has been saved, has been discarded or has expired")

// CreateDraft stores files with their preview, and clears away old drafts.
func (s *Store) CreateDraft(ctx context.Context, m Member, files []DraftFile, preview json.RawMessage) (DraftID, error) {
	_, err := s.db.Exec(ctx, `
		DELETE FROM drafts WHERE id IN (
			SELECT id FROM drafts
			WHERE expires_at <= now() OR id IN (SELECT id FROM drafts WHERE team_id = $1 ORDER BY expires_at DESC OFFSET $2)
			FOR UPDATE SKIP LOCKED)`, m.TeamID, draftsPerTeam-1)
	if err != nil {
		return 0, err
	}
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = storable(file.Name)
	}
	var id DraftID
	err = s.InTx(ctx, func(tx Tx) error {
		err := tx.db.QueryRow(ctx, `
			INSERT INTO drafts (team_id, file_names, preview, expires_at) VALUES ($1, $2, $3, now() + $4) RETURNING id`,
			m.TeamID, names, preview, draftLifetime).Scan(&id)
		if err != nil {
			return err
		}
		streams := make([]stream, len(files))
		for i, file := range files {
			streams[i] = stream{key: []any{id, i}, write: func(w io.Writer) error {
				_, err := io.Copy(w, file.Content)
				return err
			}}
		}
		return tx.copyChunks(ctx, "draft_chunks", []string{"draft_id", "file"}, streams)
	})
	return id, err
}

// Draft returns a draft without its files.
func (s *Store) Draft(ctx context.Context, m Member, id DraftID) (Draft, error) {
	d := Draft{ID: id}
	err := s.db.QueryRow(ctx, `SELECT file_names, preview FROM drafts WHERE team_id = $1 AND id = $2 AND expires_at > now()`,
		m.TeamID, id).Scan(&d.FileNames, &d.Preview)
	return d, orMissing(err, errNoDraft)
}

// ReadDraftFile passes the content of a draft's file to read, which should be quick:
// it holds a connection. A draft that has gone reads as empty.
func (s *Store) ReadDraftFile(ctx context.Context, m Member, id DraftID, file int, read func(io.Reader) error) error {
	rows, _ := s.db.Query(ctx, `
		SELECT c.data FROM draft_chunks c JOIN drafts d ON d.id = c.draft_id
		WHERE d.team_id = $1 AND d.id = $2 AND c.file = $3 ORDER BY c.position`, m.TeamID, id, file)
	defer rows.Close()
	return read(&chunkReader{rows: rows})
}

// UpdateDraft replaces a draft's preview.
func (s *Store) UpdateDraft(ctx context.Context, m Member, id DraftID, preview json.RawMessage) error {
	return s.changeOne(ctx, errNoDraft, `UPDATE drafts SET preview = $3, expires_at = now() + $4 WHERE team_id = $1 AND id = $2`,
		m.TeamID, id, preview, draftLifetime)
}

// DeleteDraft deletes a draft and its files. In the transaction that saves its
// problems, it makes sure that they are saved only once.
func (s *Store) DeleteDraft(ctx context.Context, m Member, id DraftID) error {
	return s.changeOne(ctx, errNoDraft, `DELETE FROM drafts WHERE team_id = $1 AND id = $2`, m.TeamID, id)
}
