-- +goose Up
CREATE TABLE teams (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name       text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX teams_name ON teams (lower(name));

CREATE TABLE users (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    email         text NOT NULL,
    password_hash text NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX users_email ON users (lower(email));

CREATE TABLE memberships (
    team_id bigint NOT NULL REFERENCES teams ON DELETE CASCADE,
    user_id bigint NOT NULL REFERENCES users ON DELETE CASCADE,
    role    text NOT NULL CHECK (role IN ('owner', 'editor', 'viewer')),
    PRIMARY KEY (team_id, user_id)
);
CREATE INDEX memberships_user ON memberships (user_id);

-- Sessions, tokens and links are kept as the SHA-256 of their secret, so that a
-- copy of the database opens nothing.
CREATE TABLE sessions (
    secret_hash bytea PRIMARY KEY,
    user_id     bigint NOT NULL REFERENCES users ON DELETE CASCADE,
    -- The team that the user is working in, while they are a member of it.
    team_id     bigint REFERENCES teams ON DELETE SET NULL,
    expires_at  timestamptz NOT NULL
);
CREATE INDEX sessions_user ON sessions (user_id);

-- A token has its membership's role, and ends with it.
CREATE TABLE api_tokens (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    secret_hash bytea NOT NULL UNIQUE,
    team_id     bigint NOT NULL,
    user_id     bigint NOT NULL,
    name        text NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT now(),
    used_at     timestamptz,
    FOREIGN KEY (team_id, user_id) REFERENCES memberships ON DELETE CASCADE
);

-- A link works once. An owner's links end with the owner's membership; those of
-- the command line have neither a team nor a creator.
CREATE TABLE links (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    secret_hash bytea NOT NULL UNIQUE,
    purpose     text NOT NULL CHECK (purpose IN ('setup', 'invitation', 'reset')),
    team_id     bigint,
    created_by  bigint,
    -- What an invitation grants, and whom the owner meant it for.
    role        text CHECK (role IN ('owner', 'editor', 'viewer')),
    note        text NOT NULL DEFAULT '',
    -- Whose password a reset link sets.
    user_id     bigint REFERENCES users ON DELETE CASCADE,
    expires_at  timestamptz NOT NULL,
    FOREIGN KEY (team_id, created_by) REFERENCES memberships MATCH FULL ON DELETE CASCADE,
    CHECK ((purpose = 'invitation') = (role IS NOT NULL)),
    CHECK ((purpose = 'reset') = (user_id IS NOT NULL))
);
