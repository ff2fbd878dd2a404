-- +goose Up
CREATE TABLE problems (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id     bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    name        text NOT NULL,
    tags        text[] NOT NULL DEFAULT '{}',
    -- The number of the newest revision.
    revision    integer NOT NULL DEFAULT 1,
    created_at  timestamptz NOT NULL DEFAULT now(),
    updated_at  timestamptz NOT NULL DEFAULT now(),
    archived_at timestamptz
);
CREATE INDEX problems_by_change ON problems (team_id, updated_at DESC, id);

-- A revision never changes.
CREATE TABLE revisions (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id        bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    problem_id     bigint NOT NULL REFERENCES problems ON DELETE CASCADE,
    number         integer NOT NULL,
    sense          text NOT NULL CHECK (sense IN ('min', 'max')),
    sources        integer NOT NULL,
    destinations   integer NOT NULL,
    open_lanes     bigint NOT NULL,
    total_supply   numeric NOT NULL,
    total_demand   numeric NOT NULL,
    has_capacities boolean NOT NULL DEFAULT false,
    has_places     boolean NOT NULL DEFAULT false,
    notes          text[] NOT NULL DEFAULT '{}',
    -- What the problem takes in memory, by which workers admit its runs.
    memory_bytes   bigint NOT NULL,
    -- Sentences on where the revision came from, or how it differs from the one before.
    changes        text[] NOT NULL DEFAULT '{}',
    -- What follows each line through renaming, in a revision made in the editor.
    line_keys      text[] NOT NULL DEFAULT '{}',
    created_by     bigint NOT NULL REFERENCES users,
    created_at     timestamptz NOT NULL DEFAULT now(),
    UNIQUE (problem_id, number)
);

-- The solver's binary encoding, cut up because pg_dump cannot write a value over
-- 512 MiB, and compressed by us because TOAST compression is slow.
CREATE TABLE revision_chunks (
    revision_id bigint NOT NULL REFERENCES revisions ON DELETE CASCADE,
    position    integer NOT NULL,
    data        bytea NOT NULL,
    PRIMARY KEY (revision_id, position)
);
ALTER TABLE revision_chunks ALTER data SET STORAGE EXTERNAL;

-- What pages show of a revision that is too large for them to load.
CREATE TABLE revision_overviews (
    revision_id bigint PRIMARY KEY REFERENCES revisions ON DELETE CASCADE,
    heat_map    jsonb NOT NULL,
    -- The sources and destinations, as compressed JSON.
    lines       bytea NOT NULL
);
ALTER TABLE revision_overviews ALTER lines SET STORAGE EXTERNAL;

-- Uploaded files that wait for someone to check how they were read.
CREATE TABLE drafts (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    team_id    bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    file_names text[] NOT NULL,
    -- Not jsonb, which refuses the NUL that a file may hold.
    preview    json NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE TABLE draft_chunks (
    draft_id bigint NOT NULL REFERENCES drafts ON DELETE CASCADE,
    file     integer NOT NULL,
    position integer NOT NULL,
    data     bytea NOT NULL,
    PRIMARY KEY (draft_id, file, position)
);
ALTER TABLE draft_chunks ALTER data SET STORAGE EXTERNAL;
