package store_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/klauspost/compress/zstd"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func execSQL(t *testing.T, db *store.Store, sql string) {
	t.Helper()
	if _, err := db.Pool().Exec(t.Context(), sql); err != nil {
		t.Fatal(err)
	}
}

// unmigrated returns a store on a database without tables.
func unmigrated(t *testing.T) *store.Store {
	t.Helper()
	return connect(t, storetest.EmptyURL(t))
}

// connect returns a store that has left its database as it is.
func connect(t *testing.T, url string) *store.Store {
	t.Helper()
	db, err := store.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(db.Close)
	return db
}

func backUp(t *testing.T, db *store.Store) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := db.WriteBackup(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func restore(t *testing.T, db *store.Store, file []byte) (skipped []string, err error) {
	backup, err := store.ReadBackup(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	defer backup.Close()
	return db.Restore(t.Context(), backup)
}

// fingerprint sums up every table's rows, and all sequences, constraints and triggers.
func fingerprint(t *testing.T, db *store.Store) map[string]string {
	t.Helper()
	rows, _ := db.Pool().Query(t.Context(), `
		SELECT tablename::text, query_to_xml(format('SELECT md5(string_agg(t::text, '''' ORDER BY t::text)) FROM %I t', tablename), true, true, '')::text
		FROM pg_tables WHERE schemaname = 'public' AND tablename NOT IN ('goose_db_version', 'river_migration')
		UNION ALL SELECT sequencename, coalesce(last_value, 0)::text FROM pg_sequences
		UNION ALL SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
		UNION ALL SELECT tgrelid::regclass || '.' || tgname, tgenabled::text FROM pg_trigger WHERE NOT tgisinternal`)
	sums := map[string]string{}
	var name, sum string
	if _, err := pgx.ForEachRow(rows, []any{&name, &sum}, func() error { sums[name] = sum; return nil }); err != nil {
		t.Fatal(err)
	}
	return sums
}

func expectSameData(t *testing.T, got, want map[string]string) {
	t.Helper()
	if !maps.Equal(got, want) {
		maps.DeleteFunc(want, func(name, sum string) bool { return got[name] == sum })
		t.Errorf("the databases differ in %v", slices.Sorted(maps.Keys(want)))
	}
}

// laterTables stand for a future migration's: their keys form a cycle, and their values
// are awkward for a format of lines.
const laterTables = `
	CREATE TABLE hens (id serial PRIMARY KEY, egg integer, name text, size integer GENERATED ALWAYS AS (length(name)) STORED);
	CREATE TABLE "odd ""eggs""" (id integer PRIMARY KEY, hen integer REFERENCES hens, shell bytea, weight float8, age interval);
	ALTER TABLE hens ADD FOREIGN KEY (egg) REFERENCES "odd ""eggs""";
	CREATE TABLE lines (line text)`

func TestBackupRoundTrip(t *testing.T) {
	t.Parallel()
	source := storetest.New(t)
	m, _, err := source.AddMember(t.Context(), store.Credentials{Email: "a@example.com", Password: "long enough"}, "Ålesund", store.Owner)
	if err != nil {
		t.Fatal(err)
	}
	storetest.SeedHistory(t, source, []store.Member{m}, 1)
	execSQL(t, source, laterTables+`;
		INSERT INTO hens (name) VALUES (E'tab\t line\n\\.\n'), (NULL);
		INSERT INTO "odd ""eggs""" VALUES (1, 1, convert_to(repeat(md5('x'), 50000), 'UTF8'), 0.1::float8 + 0.2, '-1 day +2 hours');
		UPDATE hens SET egg = 1;
		INSERT INTO lines VALUES ('\.'), (''), (repeat('x', 1048575) || '\.'), (repeat('x', 1048576))`)
	file := backUp(t, source)

	target := storetest.New(t)
	execSQL(t, target, laterTables)
	empty := fingerprint(t, target)
	flipped := slices.Clone(file)
	flipped[len(flipped)-1] ^= 1
	for name, bad := range map[string][]byte{"cut short": file[:len(file)*9/10], "with a bit flipped": flipped} {
		if _, err := restore(t, target, bad); err == nil || !strings.Contains(err.Error(), "damaged or incomplete") {
			t.Errorf("restoring a backup %s: %v", name, err)
		}
		expectSameData(t, fingerprint(t, target), empty)
	}

	if skipped, err := restore(t, target, file); err != nil || skipped != nil {
		t.Fatalf("Restore = %v, %v", skipped, err)
	}
	expectSameData(t, fingerprint(t, target), fingerprint(t, source))

	execSQL(t, target, `UPDATE teams SET name = 'Changed since'`)
	changed := fingerprint(t, target)
	if _, err := restore(t, target, file); err == nil || !strings.Contains(err.Error(), "never overwrites") {
		t.Errorf("restoring over data: %v", err)
	}
	expectSameData(t, fingerprint(t, target), changed)
}

// interferingWriter changes the database as the first bytes of its backup come out.
type interferingWriter struct {
	bytes.Buffer
	interfere func()
}

func (w *interferingWriter) Write(p []byte) (int, error) {
	if w.Len() == 0 {
		w.interfere()
	}
	return w.Buffer.Write(p)
}

func TestBackupShowsOneMoment(t *testing.T) {
	t.Parallel()
	source := storetest.New(t)
	// This table comes first, and is large enough for output to begin before its end.
	execSQL(t, source, `
		CREATE TABLE a_ballast AS SELECT md5(n::text) FROM generate_series(1, 100000) n;
		INSERT INTO teams (name) VALUES ('Before')`)
	file := interferingWriter{interfere: func() {
		if _, err := source.Pool().Exec(t.Context(), `UPDATE teams SET name = 'After'`); err != nil {
			t.Error(err)
		}
	}}
	if err := source.WriteBackup(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	target := unmigrated(t)
	if skipped, err := restore(t, target, file.Bytes()); err != nil || !slices.Equal(skipped, []string{"a_ballast"}) {
		t.Fatalf("Restore = %v, %v", skipped, err)
	}
	expectOnlyTeam(t, source, "After")
	expectOnlyTeam(t, target, "Before")
}

func expectOnlyTeam(t *testing.T, db *store.Store, want string) {
	t.Helper()
	var names string
	if err := db.Pool().QueryRow(t.Context(), `SELECT string_agg(name, ',') FROM teams`).Scan(&names); err != nil || names != want {
		t.Errorf("the teams are %q, %v; want %q", names, err, want)
	}
}

// firstFormat is a backup in the format of the first release, taken at an early schema.
// Every later release must restore it.
const firstFormat = `hitchcock backup 1
{"taken_at":"2026-01-31T12:00:00Z","schema":{"tables":1,"queue":6},"tables":[{"name":"teams","columns":["id","name","created_at"]}],"sequences":{"teams_id_seq":7}}
7	Old hands	2026-01-01 09:30:00+00
\.
`

func zstdOf(t *testing.T, text string) []byte {
	t.Helper()
	encoder, err := zstd.NewWriter(nil)
	if err != nil {
		t.Fatal(err)
	}
	return encoder.EncodeAll([]byte(text), nil)
}

func TestRestoreMigratesAnOldBackup(t *testing.T) {
	t.Parallel()
	old := unmigrated(t)
	if err := old.MigrateAsOldRelease(t.Context(), 1, 6); err != nil {
		t.Fatal(err)
	}
	execSQL(t, old, `INSERT INTO teams (name) VALUES ('Old hands')`)
	asItWas := fingerprint(t, old)
	takenNow := backUp(t, old)
	expectSameData(t, fingerprint(t, old), asItWas)

	for _, file := range [][]byte{zstdOf(t, firstFormat), takenNow} {
		target := unmigrated(t)
		if _, err := restore(t, target, file); err != nil {
			t.Fatal(err)
		}
		expectOnlyTeam(t, target, "Old hands")
		if _, err := target.Vitals(t.Context()); err != nil {
			t.Errorf("the schema is not the latest: %v", err)
		}
	}
}

func TestRestoreRefusals(t *testing.T) {
	t.Parallel()
	target := storetest.New(t)
	for _, c := range []struct {
		file []byte
		want string
	}{
		{nil, "not a file that"},
		{[]byte("PGDMP and so on\n"), "not a file that"},
		{zstdOf(t, "hitchcock backup 2\n"), "upgrade Hitchcock"},
		{zstdOf(t, strings.Replace(firstFormat, `"tables":1`, `"tables":9999`, 1)), "upgrade Hitchcock"},
		{zstdOf(t, firstFormat), "needs a database without tables"},
	} {
		if _, err := restore(t, target, c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("restoring %q: %v, want %q", c.file, err, c.want)
		}
	}
}
