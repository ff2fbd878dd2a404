-- +goose Up
-- The number of the revision that this one was restored or edited from, if not the one before it.
ALTER TABLE revisions ADD COLUMN started_from integer;
