-- +goose Up

-- The sensitivity of a large run, as JSON compressed with zstd. It can be worked out
-- again, so the table is unlogged, which also keeps it out of backups. A release that
-- changes the JSON empties the table.
CREATE UNLOGGED TABLE run_sensitivities (
    run_id bigint PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    data   bytea NOT NULL
);
ALTER TABLE run_sensitivities ALTER data SET STORAGE EXTERNAL;
