-- +goose Up

-- One method's plans for a set, as they were uploaded in one file. The valid ones are runs.
CREATE TABLE plan_uploads (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id      bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    set_id       bigint REFERENCES sets ON DELETE SET NULL,
    method       text NOT NULL,
    -- The criterion by which the plans were priced.
    params       jsonb NOT NULL,
    plans        integer NOT NULL,
    -- The set's revisions that got no valid plan. The method's earlier plans for them no longer count.
    without_plan bigint[] NOT NULL,
    faults       jsonb NOT NULL,
    notes        text[] NOT NULL,
    created_by   bigint NOT NULL REFERENCES users,
    created_at   timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX plan_uploads_team ON plan_uploads (team_id, id);

CREATE INDEX runs_brought_in ON runs (revision_id) WHERE brought_in;

-- The frozen revisions that have no run of the first reference to show for it, since they lack a
-- measure that it weighs.
ALTER TABLE experiments ADD COLUMN without_reference bigint[] NOT NULL DEFAULT '{}';
