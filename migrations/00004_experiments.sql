-- +goose Up
CREATE TABLE sets (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id    bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    name       text NOT NULL,
    created_by bigint NOT NULL REFERENCES users,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX sets_name ON sets (team_id, lower(name));

CREATE TABLE set_problems (
    set_id     bigint NOT NULL REFERENCES sets ON DELETE CASCADE,
    problem_id bigint NOT NULL REFERENCES problems ON DELETE CASCADE,
    PRIMARY KEY (set_id, problem_id)
);
CREATE INDEX set_problems_problem ON set_problems (problem_id);

CREATE TABLE presets (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id    bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    name       text NOT NULL,
    method     text NOT NULL,
    -- Every parameter, defaults too.
    params     jsonb NOT NULL,
    created_by bigint NOT NULL REFERENCES users,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX presets_name ON presets (team_id, lower(name));

-- An experiment's state is that of its runs, and their revisions are the ones that
-- it froze.
CREATE TABLE experiments (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id       bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    name          text NOT NULL,
    set_id        bigint REFERENCES sets ON DELETE SET NULL,
    -- What was asked for, from which a clone starts.
    design        jsonb NOT NULL,
    -- The list of methods with their parameters that the design came to.
    variants      jsonb NOT NULL,
    -- How many problems it began with. Some may since have been deleted.
    problem_count integer NOT NULL,
    variant_count integer GENERATED ALWAYS AS (jsonb_array_length(variants)) STORED,
    created_by    bigint NOT NULL REFERENCES users,
    created_at    timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX experiments_team ON experiments (team_id, id);

CREATE TABLE experiment_runs (
    experiment_id bigint NOT NULL REFERENCES experiments ON DELETE CASCADE,
    run_id        bigint NOT NULL REFERENCES runs ON DELETE CASCADE,
    -- A position in the experiment's variants, from 0.
    variant       integer NOT NULL,
    -- A run that an experiment queued has one owner, which alone cancels, retries
    -- and deletes it. Other experiments only borrow it, once it is done.
    owned         boolean NOT NULL,
    PRIMARY KEY (experiment_id, run_id)
);
CREATE INDEX experiment_runs_run ON experiment_runs (run_id);

CREATE TABLE tunings (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id       bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    name          text NOT NULL,
    set_id        bigint REFERENCES sets ON DELETE SET NULL,
    seed          bigint NOT NULL,
    settings      integer NOT NULL,
    -- The frozen revisions.
    training      bigint[] NOT NULL,
    held_out      bigint[] NOT NULL,
    created_by    bigint NOT NULL REFERENCES users,
    created_at    timestamptz NOT NULL DEFAULT now(),

    -- What every table of queued work has. Steps are thousandths of the search.
    state         text NOT NULL DEFAULT 'queued'
                  CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
    job_id        bigint CHECK ((job_id IS NOT NULL) = (state IN ('queued', 'running'))),
    crashes       smallint NOT NULL DEFAULT 0,
    phase         text,
    steps         bigint,
    failure       text,
    started_at    timestamptz,
    finished_at   timestamptz,

    result        jsonb,
    -- The experiment that tries the result on the held-out revisions.
    experiment_id bigint REFERENCES experiments ON DELETE SET NULL
);
CREATE INDEX tunings_team ON tunings (team_id, id);
CREATE INDEX tunings_job ON tunings (job_id) WHERE job_id IS NOT NULL;
CREATE TRIGGER announce_change AFTER INSERT OR UPDATE OR DELETE ON tunings
    FOR EACH ROW EXECUTE FUNCTION announce_change();
