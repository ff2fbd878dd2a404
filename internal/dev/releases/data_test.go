package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/klauspost/compress/zstd"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/migrations"
)

// The second promise: what users stored with a release opens, whole.

func TestReleasedMigrationsAreUnchanged(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		checksums, err := migrationChecksums(testenv.Root())
		must(t, err)
		for _, broken := range r.facts(t, migrationsFile).brokenBy(checksums) {
			t.Error(broken)
		}
	})
}

func TestReleasedDatabaseIsUpgraded(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p := today(t, storetest.EmptyURL(t))
		loadAsReleased(t, p.database, r.read(t, backupFile))
		checkData(t, p, r.answers(t))
	})
}

func TestReleasedBackupIsRestored(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p := today(t, storetest.EmptyURL(t))
		_, err := p.run(t.Context(), "", "restore", r.path(backupFile))
		must(t, err)
		checkData(t, p, r.answers(t))
	})
}

// loadAsReleased leaves a database as the release did: its schema, and the backup's rows.
// It shares no code with restore, which would also upgrade it.
func loadAsReleased(t *testing.T, url string, backup []byte) {
	ctx := t.Context()
	decoder, err := zstd.NewReader(nil)
	must(t, err)
	defer decoder.Close()
	text, err := decoder.DecodeAll(backup, nil)
	must(t, err)
	parts := bytes.SplitN(text, []byte("\n"), 3)
	var manifest struct {
		Schema struct{ Tables, Queue int }
		Tables []struct {
			Name    string
			Columns []string
		}
		Sequences map[string]int64
	}
	must(t, json.Unmarshal(parts[1], &manifest))

	pool, err := pgxpool.New(ctx, url)
	must(t, err)
	defer pool.Close()
	queue, err := rivermigrate.New(riverpgxv5.New(pool), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
	must(t, err)
	_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{TargetVersion: manifest.Schema.Queue})
	must(t, err)
	db := stdlib.OpenDBFromPool(pool)
	defer db.Close()
	tables, err := goose.NewProvider(goose.DialectPostgres, db, migrations.Files)
	must(t, err)
	_, err = tables.UpTo(ctx, int64(manifest.Schema.Tables))
	must(t, err)

	conn, err := pgx.Connect(ctx, url)
	must(t, err)
	defer conn.Close(ctx)
	// As on a replica, triggers and foreign keys are off, so the tables load in any order.
	_, err = conn.Exec(ctx, `SET session_replication_role = replica`)
	must(t, err)
	contents := regexp.MustCompile(`(?m)^\\\.\n`).Split(string(parts[2]), -1)
	for i, table := range manifest.Tables {
		statement := fmt.Sprintf(`COPY %s ("%s") FROM STDIN`, table.Name, strings.Join(table.Columns, `", "`))
		_, err := conn.PgConn().CopyFrom(ctx, strings.NewReader(contents[i]), statement)
		must(t, err)
	}
	for sequence, last := range manifest.Sequences {
		_, err := conn.Exec(ctx, `SELECT setval($1, $2)`, sequence, last)
		must(t, err)
	}
}

// withPage matches the API's paths that are also those of a page.
var withPage = regexp.MustCompile(`^/(problems|runs|sets|experiments|tunings)(/\d+(/revisions|/steps|/sensitivity)?)?$`)

// checkData holds today's program to what the release said of the same database.
func checkData(t *testing.T, p program, released answers) {
	must(t, p.serve(t.Context(), 0, released.Token, func(c *client) {
		c.signIn(members[0])
		for path, body := range released.API {
			answer := c.call(http.MethodGet, api+path, "")
			if c.err != nil {
				return
			}
			for _, loss := range losses("", parse(t, body), parse(t, answer)) {
				t.Errorf("%s: %s", path, loss)
			}
			if withPage.MatchString(path) {
				c.call(http.MethodGet, path, "")
			}
		}
		for _, m := range members {
			c.signIn(m)
			if page := c.call(http.MethodGet, "/account", ""); !strings.Contains(page, m.team) || !strings.Contains(page, m.email) {
				t.Errorf("%s is no longer in %s", m.email, m.team)
			}
		}
	}))
	must(t, p.serve(t.Context(), 1, released.Token, func(c *client) {
		if run := c.awaitRun(released.QueuedRun); run.State != "done" || run.Objective != released.QueuedRunTotal {
			t.Errorf("the queued run is %s with the total %q, want %s", run.State, run.Objective, released.QueuedRunTotal)
		}
		// New rows must find their ids free.
		addWaitingWork(c)
	}))
}

func parse(t *testing.T, text string) (value any) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	must(t, decoder.Decode(&value))
	return value
}

// corrections has the answers that a release got wrong, each with the one that must now be given.
var corrections = map[any]any{
	// Three methods tie there.
	"Tuned DSO-VAM and VAM tie for first place on 1 problem, with equal totals throughout.": "Tuned DSO-VAM, VAM and DSO-VAM tie for first place on 1 problem, with equal totals throughout.",
}

// losses lists where a JSON value differs from an earlier one, other than by new fields.
func losses(place string, earlier, later any) (found []string) {
	switch earlier := earlier.(type) {
	case map[string]any:
		fields, _ := later.(map[string]any)
		for key, field := range earlier {
			if laterField, kept := fields[key]; kept {
				found = append(found, losses(place+"."+key, field, laterField)...)
			} else {
				found = append(found, place+"."+key+" is gone")
			}
		}
	case []any:
		elements, isList := later.([]any)
		if !isList || len(elements) != len(earlier) {
			return []string{fmt.Sprintf("%s had %d elements, and is now %.200v", place, len(earlier), later)}
		}
		for i := range earlier {
			found = append(found, losses(fmt.Sprintf("%s[%d]", place, i), earlier[i], elements[i])...)
		}
	default:
		if correction, wasWrong := corrections[earlier]; wasWrong {
			earlier = correction
		}
		if earlier != later && !sameMoment(earlier, later) {
			found = append(found, fmt.Sprintf("%s was %v, and is now %v", place, earlier, later))
		}
	}
	slices.Sort(found)
	return found
}

// sameMoment allows for times, which a server writes in its own zone.
func sameMoment(earlier, later any) bool {
	first, firstErr := time.Parse(time.RFC3339, fmt.Sprint(earlier))
	second, secondErr := time.Parse(time.RFC3339, fmt.Sprint(later))
	return firstErr == nil && secondErr == nil && first.Equal(second)
}
