-- +goose Up

-- History finds the runs of a rare parameter value here, without reading a whole index of
-- its order, and for a common one the first and the last run that has it.
CREATE INDEX runs_by_params ON runs (params_key, team_id, id);
