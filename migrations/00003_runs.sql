-- +goose Up
CREATE TABLE runs (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id        bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    -- The revision's problem, repeated here for history's indexes.
    problem_id     bigint NOT NULL,
    revision_id    bigint NOT NULL REFERENCES revisions ON DELETE CASCADE,
    method         text NOT NULL,
    -- Every parameter, defaults too.
    params         jsonb NOT NULL,
    params_key     bigint GENERATED ALWAYS AS (jsonb_hash_extended(params, 0)) STORED,
    time_limit     interval,
    created_by     bigint NOT NULL REFERENCES users,
    created_at     timestamptz NOT NULL DEFAULT now(),

    -- What every table of queued work has.
    state          text NOT NULL DEFAULT 'queued'
                   CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
    -- The one River job that may work on the row. Each attempt is a new job.
    job_id         bigint CHECK ((job_id IS NOT NULL) = (state IN ('queued', 'running'))),
    -- How often a worker has died while it had the row.
    crashes        smallint NOT NULL DEFAULT 0,
    phase          text,
    steps          bigint,
    failure        text,
    started_at     timestamptz,
    finished_at    timestamptz,

    -- The summary of the result.
    status         text CHECK (status IN ('optimal', 'feasible', 'infeasible')),
    objective      numeric,
    pivots         bigint,
    solve_seconds  double precision,
    timed_out      boolean NOT NULL DEFAULT false,
    solver_version text
);
CREATE INDEX runs_problem ON runs (problem_id, id);
CREATE INDEX runs_revision ON runs (revision_id, method);
CREATE INDEX runs_optimum ON runs (revision_id) WHERE status = 'optimal';
CREATE INDEX runs_job ON runs (job_id) WHERE job_id IS NOT NULL;

-- The solver's result as JSON, compressed with zstd.
CREATE TABLE run_results (
    run_id bigint PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    data   bytea NOT NULL
);
ALTER TABLE run_results ALTER data SET STORAGE EXTERNAL;

-- A worker process, with its lease on the jobs that it is working.
CREATE TABLE workers (
    id            text PRIMARY KEY,
    host          text NOT NULL,
    slots         integer NOT NULL,
    memory_budget bigint NOT NULL,
    jobs          bigint[] NOT NULL,
    memory_held   bigint NOT NULL,
    started_at    timestamptz NOT NULL DEFAULT now(),
    seen_at       timestamptz NOT NULL DEFAULT now(),
    expires_at    timestamptz NOT NULL,
    -- Since when the worker has known of no outage.
    steady_since  timestamptz NOT NULL
);

-- Postgres folds equal notifications, so a transaction sends one for each team.
-- +goose StatementBegin
CREATE FUNCTION announce_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('hitchcock_changes', coalesce(NEW.team_id, OLD.team_id)::text);
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER announce_change AFTER INSERT OR UPDATE OR DELETE ON runs
    FOR EACH ROW EXECUTE FUNCTION announce_change();

-- Workers lock runs in order of id. A cascade takes them in any order, and could
-- deadlock with a worker unless it had its locks already.
-- +goose StatementBegin
CREATE FUNCTION lock_unfinished_runs() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM FROM runs WHERE problem_id = OLD.id AND job_id IS NOT NULL ORDER BY id FOR UPDATE;
    RETURN OLD;
END $$;
-- +goose StatementEnd
CREATE TRIGGER lock_unfinished_runs BEFORE DELETE ON problems
    FOR EACH ROW EXECUTE FUNCTION lock_unfinished_runs();
