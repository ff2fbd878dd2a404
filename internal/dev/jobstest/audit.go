// Package jobstest runs workers as processes of their own, to be killed, frozen
// and stopped by tests and by the soak command.
package jobstest

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/store"
)

// Audit has the database note every write to a run that is already finished, for
// [DoubledOutcomes].
func Audit(ctx context.Context, db *store.Store) error {
	_, err := db.Pool().Exec(ctx, `
		CREATE TABLE rewritten (run_id bigint NOT NULL);
		CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS $$
		BEGIN
			INSERT INTO rewritten VALUES (NEW.id);
			RETURN NULL;
		END $$;
		CREATE TRIGGER audit AFTER UPDATE ON runs FOR EACH ROW
			WHEN (OLD.finished_at IS NOT NULL) EXECUTE FUNCTION audit()`)
	return err
}

// DoubledOutcomes counts the runs that were written to again after their outcome,
// as retried ones are too, or that have a result without being done.
func DoubledOutcomes(ctx context.Context, db *store.Store) (doubled int, err error) {
	err = db.Pool().QueryRow(ctx, `
		SELECT count(*) FROM (
			SELECT run_id FROM rewritten
			UNION SELECT run_id FROM run_results JOIN runs ON id = run_id WHERE state <> 'done') AS doubled`).Scan(&doubled)
	return doubled, err
}
