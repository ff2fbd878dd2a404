-- +goose Up

-- A team uses far fewer sets of parameters than it has runs. History finds those that
-- match a filter here, and then their runs by a key that fits in an index. Nothing is
-- unique, so that queueing never waits for another transaction.
CREATE TABLE used_params (
    team_id    bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    params     jsonb NOT NULL,
    params_key bigint GENERATED ALWAYS AS (jsonb_hash_extended(params, 0)) STORED
);
CREATE INDEX used_params_key ON used_params (team_id, params_key);

-- +goose StatementBegin
CREATE FUNCTION note_used_params() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO used_params
    SELECT team_id, params
    FROM (SELECT DISTINCT ON (team_id, params_key) team_id, params_key, params FROM added) a
    WHERE NOT EXISTS (SELECT FROM used_params u WHERE (u.team_id, u.params_key) = (a.team_id, a.params_key));
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER note_used_params AFTER INSERT ON runs REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION note_used_params();

-- One index for each order of history, and none for each filter. Runs come in large
-- blocks of alike ones, so the first match may lie a million entries in. The trailing
-- columns let Postgres skip that far, under any filters, without reading the table.
-- The partial ones are written once for a run, when it is done.
CREATE INDEX runs_by_age ON runs (team_id, created_at, id, problem_id, created_by, params_key, method, state);
CREATE INDEX runs_by_objective ON runs (team_id, objective, id, problem_id, created_by, params_key, created_at, method)
    WHERE objective IS NOT NULL;
CREATE INDEX runs_by_seconds ON runs (team_id, solve_seconds, id, problem_id, created_by, params_key, created_at, method)
    WHERE solve_seconds IS NOT NULL;

-- The few runs that the queue's page is about.
CREATE INDEX runs_not_done ON runs (team_id, state, created_at, id) WHERE state <> 'done';

-- An index spares reading the table only where vacuum has been, and by default that
-- waits until a fifth of the table has changed.
ALTER TABLE runs SET (autovacuum_vacuum_scale_factor = 0.02, autovacuum_analyze_scale_factor = 0.02);
