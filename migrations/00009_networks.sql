-- +goose Up

-- How a revision goes beyond a plain table, as solver.Traits in JSON. A plain table has none.
ALTER TABLE revisions ADD COLUMN traits jsonb NOT NULL DEFAULT '{}';

-- Margins now say how far they hold.
TRUNCATE run_sensitivities;
