-- +goose Up

-- The experiment that queued a run, until the run is done. An experiment's progress is
-- then counted in one small index, with no join for stale statistics to mislead.
ALTER TABLE runs ADD COLUMN awaited_by bigint;
UPDATE runs SET awaited_by = (SELECT experiment_id FROM experiment_runs WHERE run_id = runs.id LIMIT 1)
WHERE state <> 'done';
CREATE INDEX runs_awaited ON runs (awaited_by, state) WHERE awaited_by IS NOT NULL;
