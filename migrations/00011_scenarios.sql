-- +goose Up
-- Like its name, a problem's units belong to no revision.
ALTER TABLE problems ADD COLUMN currency text NOT NULL DEFAULT '', ADD COLUMN unit text NOT NULL DEFAULT '';

-- A scenario holds only its changes, and can be run on any revision of its problem.
CREATE TABLE scenarios (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id    bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    problem_id bigint NOT NULL REFERENCES problems ON DELETE CASCADE,
    name       text NOT NULL,
    -- Not jsonb, which refuses the NUL that a site's name may hold.
    definition json NOT NULL,
    -- It rises with each edit of the definition, which leaves the earlier runs behind.
    version    integer NOT NULL DEFAULT 1,
    -- The numbers of the revisions that its changes became.
    adoptions  integer[] NOT NULL DEFAULT '{}',
    created_by bigint NOT NULL REFERENCES users,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX scenarios_problem ON scenarios (problem_id, id);

ALTER TABLE runs
    -- A scenario's run keeps the changes that it solves, and the traits that they give its revision.
    ADD COLUMN scenario_id bigint REFERENCES scenarios ON DELETE CASCADE,
    ADD COLUMN scenario_version integer,
    ADD COLUMN changes json,
    ADD COLUMN traits jsonb,
    -- What the plan makes of the demand. A plan that is older than these columns serves the smaller
    -- of its revision's totals.
    ADD COLUMN served numeric,
    ADD COLUMN unmet numeric,
    -- That of the bottleneck, where there is no plan.
    ADD COLUMN shortfall numeric;
CREATE INDEX runs_scenario ON runs (scenario_id) WHERE scenario_id IS NOT NULL;

-- A scenario's optimum is not its revision's.
DROP INDEX runs_optimum;
CREATE INDEX runs_optimum ON runs (revision_id) WHERE status = 'optimal' AND scenario_id IS NULL;
