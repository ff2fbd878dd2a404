package store

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// sessionSettings are what our SQL, River, goose and pgx take for granted, and what a
// server, a database, a role or the URL could have set otherwise. Every connection gets
// them. Names are spelt as in pg_settings, and values as SHOW gives them.
var sessionSettings = []struct{ name, value string }{
	// We lock a row and then look again, which needs a new snapshot for each statement.
	{"default_transaction_isolation", "read committed"},
	{"default_transaction_read_only", "off"},
	{"default_transaction_deferrable", "off"},

	// Contexts limit our work. A migration, a backup or an upload takes as long as it
	// needs, and the sessions that listen or hold the schema lock are idle by design.
	{"statement_timeout", "0"},
	{"lock_timeout", "0"},
	{"transaction_timeout", "0"}, // since Postgres 17
	{"idle_in_transaction_session_timeout", "0"},
	{"idle_session_timeout", "0"},

	// Values have the same text on any server, which backups depend on too.
	{"client_encoding", utf8Encoding},
	{"DateStyle", "ISO, MDY"},
	{"IntervalStyle", "postgres"},
	{"TimeZone", "UTC"},
	{"extra_float_digits", "3"},
	{"bytea_output", "hex"},

	// Statements mean what they say.
	{"standard_conforming_strings", "on"},
	{"array_nulls", "on"},
	{"transform_null_equals", "off"},
	{"gin_fuzzy_search_limit", "0"},
	{"exit_on_error", "off"},
	{"session_replication_role", "origin"}, // or triggers and foreign keys do nothing

	// Every query has an index, and a plan made for a small table must still do for a large one.
	{"enable_seqscan", "off"},
	// Compiling a query, or starting processes for it, takes longer than ours run.
	{"jit", "off"},
	{"max_parallel_workers_per_gather", "0"},
}

// setUpSession applies the settings by a query, since PgBouncer refuses most of them as
// startup parameters. It passes over those that this version of Postgres lacks, and
// those that need a privilege unless they are wrong. The others are set even if they are
// right, so that they stay so when the server reloads its configuration.
func setUpSession(ctx context.Context, conn *pgconn.PgConn) error {
	rememberDefaultEncoding(conn)
	rows := make([]string, len(sessionSettings))
	for i, setting := range sessionSettings {
		rows[i] = fmt.Sprintf("('%s', '%s')", setting.name, setting.value)
	}
	// Under the defaults that it replaces, even this query could have to wait.
	return conn.Exec(ctx, `
		BEGIN ISOLATION LEVEL READ COMMITTED;
		SELECT set_config(name, value, false)
		FROM (VALUES `+strings.Join(rows, ", ")+`) ours (name, value) JOIN pg_settings USING (name)
		WHERE context = 'user' OR setting <> value;
		COMMIT`).Close()
}
