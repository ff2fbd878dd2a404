-- +goose Up
ALTER TABLE runs
    -- Those of the parameters that weigh measures or rank uncertain costs, or NULL for the cost alone.
    -- Totals compare only within one criterion.
    ADD COLUMN criterion text,
    -- The plan came from elsewhere, and the method is what its sender calls it.
    ADD COLUMN brought_in boolean NOT NULL DEFAULT false,
    -- The run whose plan this one begins from. It is no foreign key, as this run stands without it.
    ADD COLUMN from_run bigint;

DROP INDEX runs_optimum;
CREATE INDEX runs_optimum ON runs (revision_id) WHERE status = 'optimal' AND scenario_id IS NULL AND criterion IS NULL;
CREATE INDEX runs_criterion_optimum ON runs (revision_id) WHERE status = 'optimal' AND scenario_id IS NULL AND criterion IS NOT NULL;
