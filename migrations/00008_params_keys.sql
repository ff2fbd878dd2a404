-- +goose Up

-- The key of a set of parameters becomes a hash of its text. Postgres's hash of jsonb gives
-- beta=0.0001, gamma=1 the same key as beta=1, gamma=0.0001. Dropping the column drops
-- history's indexes, which are made again as they were.
ALTER TABLE runs DROP COLUMN params_key,
    ADD COLUMN params_key bigint GENERATED ALWAYS AS (hashtextextended(params::text, 0)) STORED;
CREATE INDEX runs_by_age ON runs (team_id, created_at, id, problem_id, created_by, params_key, method, state);
CREATE INDEX runs_by_objective ON runs (team_id, objective, id, problem_id, created_by, params_key, created_at, method)
    WHERE objective IS NOT NULL;
CREATE INDEX runs_by_seconds ON runs (team_id, solve_seconds, id, problem_id, created_by, params_key, created_at, method)
    WHERE solve_seconds IS NOT NULL;

-- History finds the runs of a rare parameter value here, without reading a whole index of
-- its order, and for a common one the first and the last run that has it.
CREATE INDEX runs_by_params ON runs (params_key, team_id, id);

TRUNCATE used_params;
ALTER TABLE used_params DROP COLUMN params_key,
    ADD COLUMN params_key bigint GENERATED ALWAYS AS (hashtextextended(params::text, 0)) STORED;
INSERT INTO used_params SELECT DISTINCT ON (params_key, team_id) team_id, params FROM runs;
CREATE INDEX used_params_key ON used_params (team_id, params_key);

ANALYZE runs, used_params;
