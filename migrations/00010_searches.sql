-- +goose Up

ALTER TABLE runs
    -- The total of the run's kept plan, until the run is done and has its objective.
    ADD COLUMN best numeric,
    -- What a search has proved that no plan can beat, and how the two closed in. They
    -- outlast an attempt, and end as the result's.
    ADD COLUMN bound numeric,
    ADD COLUMN milestones jsonb,
    -- The kept plan was made the result before the search could end. Such a run also counts
    -- as timed_out, since it too was cut short and must not stand in for a whole one.
    ADD COLUMN stopped boolean NOT NULL DEFAULT false;

-- The best plan that a search has found, in the form of run_results, until the run is done.
CREATE TABLE kept_plans (
    run_id bigint PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    data   bytea NOT NULL
);
ALTER TABLE kept_plans ALTER data SET STORAGE EXTERNAL;
