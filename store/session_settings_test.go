package store_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

// plainSession connects with none of our settings.
func plainSession(t *testing.T, url string) *pgx.Conn {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

// withDefaults gives a database's new sessions those of the defaults that its server knows.
func withDefaults(t *testing.T, url string, defaults map[string]string) string {
	t.Helper()
	conn := plainSession(t, url)
	for name, value := range defaults {
		_, err := conn.Exec(t.Context(), fmt.Sprintf(`DO $$ BEGIN
			IF current_setting('%[2]s', true) IS NOT NULL THEN ALTER DATABASE %[1]s SET %[2]s = '%[3]s'; END IF;
			END $$`, conn.Config().Database, name, value))
		if err != nil {
			t.Fatal(err)
		}
	}
	return url
}

var unusualDefaults = map[string]string{
	"default_transaction_isolation":       "serializable",
	"default_transaction_read_only":       "on",
	"default_transaction_deferrable":      "on",
	"statement_timeout":                   "1min",
	"lock_timeout":                        "1min",
	"transaction_timeout":                 "1min",
	"idle_in_transaction_session_timeout": "1min",
	"idle_session_timeout":                "1min",
	"client_encoding":                     "LATIN1",
	"DateStyle":                           "SQL, DMY",
	"IntervalStyle":                       "sql_standard",
	"TimeZone":                            "Asia/Kathmandu",
	"extra_float_digits":                  "-5",
	"bytea_output":                        "escape",
	"standard_conforming_strings":         "off",
	"array_nulls":                         "off",
	"transform_null_equals":               "on",
	"gin_fuzzy_search_limit":              "1",
	"exit_on_error":                       "on",
	"session_replication_role":            "replica",
}

func TestEveryConnectionHasOurSettings(t *testing.T) {
	t.Parallel()
	db := storetest.Open(t, withDefaults(t, storetest.EmptyURL(t), unusualDefaults))
	reserved, release, err := db.Reserve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer release()
	outside, err := db.ConnectOutsidePool(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer outside.Close(t.Context())

	want := store.SessionSettings()
	for name := range unusualDefaults {
		if _, ok := want[name]; !ok {
			t.Errorf("%s is left to the server", name)
		}
	}
	for kind, queryRow := range map[string]func(context.Context, string, ...any) pgx.Row{
		"pooled": db.Pool().QueryRow, "reserved": reserved.Pool().QueryRow, "unpooled": outside.QueryRow,
	} {
		for name, value := range want {
			var got string
			var major int
			err := queryRow(t.Context(), `
				SELECT coalesce(current_setting($1, true), 'unknown'), current_setting('server_version_num')::int / 10000`,
				name).Scan(&got, &major)
			if tooNew := name == "transaction_timeout" && major < 17; err != nil || got != value && !tooNew {
				t.Errorf("a %s connection has %s = %q, %v; want %q", kind, name, got, err, value)
			}
		}
	}
}

func TestBackupUnderUnusualDefaults(t *testing.T) {
	t.Parallel()
	source := accounts{storetest.Open(t, withDefaults(t, storetest.EmptyURL(t), unusualDefaults)), t}
	storetest.SeedHistory(t, source.Store, []store.Member{source.add("ana", "Łódź", store.Owner)}, 1)
	target := connect(t, withDefaults(t, storetest.EmptyURL(t), unusualDefaults))
	if _, err := restore(t, target, backUp(t, source.Store)); err != nil {
		t.Fatal(err)
	}
	expectOnlyTeam(t, target, "Łódź")
	expectSameData(t, fingerprint(t, target), fingerprint(t, source.Store))
}

func TestOwnersCannotRemoveEachOtherAtAnyIsolation(t *testing.T) {
	t.Parallel()
	for _, isolation := range []string{"repeatable read", "serializable"} {
		url := withDefaults(t, storetest.URL(t), map[string]string{"default_transaction_isolation": isolation})
		a, ctx := accounts{storetest.Open(t, url), t}, t.Context()
		first, second := a.add("first", "home", store.Owner), a.add("second", "home", store.Owner)

		answer := make(chan error, 1)
		a.succeeds(a.InTx(ctx, func(tx store.Tx) error {
			a.succeeds(tx.RemoveMember(ctx, first, second.UserID))
			go func() { answer <- a.RemoveMember(ctx, second, first.UserID) }()
			apptest.Eventually(t, "the second owner to wait for the first", func() (waiting bool) {
				a.succeeds(a.Pool().QueryRow(ctx, `
					SELECT EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock')`).Scan(&waiting))
				return waiting
			})
			return nil
		}))
		a.refuses("the later removal at "+isolation, fault.Forbidden, <-answer)
	}
}
