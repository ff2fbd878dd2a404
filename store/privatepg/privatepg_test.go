//go:build unix

package privatepg_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store/privatepg"
)

var quiet = slog.New(slog.DiscardHandler)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, dir string) *privatepg.Postgres {
	t.Helper()
	p, err := privatepg.Open(t.Context(), dir, quiet)
	must(t, err)
	return p
}

func ask(t *testing.T, p *privatepg.Postgres, sql string) (answer string, err error) {
	conn, err := pgx.Connect(t.Context(), p.URL())
	if err != nil {
		return "", err
	}
	defer conn.Close(t.Context())
	results, err := conn.PgConn().Exec(t.Context(), sql).ReadAll()
	if err != nil {
		return "", err
	}
	return string(results[len(results)-1].Rows[0][0]), nil
}

func expect(t *testing.T, p *privatepg.Postgres, sql, want string) {
	t.Helper()
	if got, err := ask(t, p, sql); got != want || err != nil {
		t.Fatalf("%s = %q, %v; want %q", sql, got, err, want)
	}
}

func pidFile(dir string) string { return filepath.Join(dir, "postgres", "postmaster.pid") }

// TestLife takes one cluster through everything, since making one takes seconds.
func TestLife(t *testing.T) {
	t.Parallel()
	// Only its owner can enter the parent, and the path is too long for a socket.
	dir := filepath.Join(storetest.DataDir(t), strings.Repeat("long ", 30), "it's, $HOME & «odd»")

	var shares [3]*privatepg.Postgres
	var opening errgroup.Group
	for i := range shares {
		opening.Go(func() (err error) {
			shares[i], err = privatepg.Open(t.Context(), dir, quiet)
			return err
		})
	}
	must(t, opening.Wait())
	expect(t, shares[0], `CREATE TABLE kept AS SELECT 'safe' AS word; SHOW fsync`, "on")
	expect(t, shares[0], `SHOW listen_addresses`, "")
	expect(t, shares[0], `SELECT lower('ÅLESUND')`, "ålesund")

	must(t, shares[0].Close())
	must(t, shares[1].Close())
	last := shares[2]
	expect(t, last, `TABLE kept`, "safe")

	lockFile, err := os.ReadFile(pidFile(dir))
	must(t, err)
	pidText, rest, _ := strings.Cut(string(lockFile), "\n")
	pid, err := strconv.Atoi(pidText)
	must(t, err)
	before, err := ask(t, last, `SELECT pg_postmaster_start_time()`)
	must(t, err)
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		if started, err := ask(t, last, `SELECT pg_postmaster_start_time()`); err == nil && started != before {
			break
		} else if time.Now().After(deadline) {
			t.Fatalf("Postgres was not restarted after being killed: %v", err)
		}
	}

	must(t, last.Close())
	if _, err := os.Stat(pidFile(dir)); !os.IsNotExist(err) {
		t.Fatalf("Postgres outlived its last user: %v", err)
	}

	// After a power cut, the lock file may name a process that is someone else by now.
	must(t, os.WriteFile(pidFile(dir), []byte(strconv.Itoa(os.Getppid())+"\n"+rest), 0o644))
	moved := filepath.Join(filepath.Dir(dir), "moved")
	must(t, os.Rename(dir, moved))
	again := open(t, moved)
	expect(t, again, `TABLE kept`, "safe")
	must(t, again.Close())
}

func TestOpenLeavesStrangeDataAlone(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"notes.txt":  "has been left as it is",
		"PG_VERSION": "no Postgres 99 is installed",
	} {
		dir := t.TempDir()
		file := filepath.Join(dir, "postgres", name)
		must(t, os.Mkdir(filepath.Dir(file), 0o700))
		must(t, os.WriteFile(file, []byte("99\n"), 0o600))
		if _, err := privatepg.Open(t.Context(), dir, quiet); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with only %s, Open = %v, want %q", name, err, want)
		}
		if _, err := os.Stat(file); err != nil {
			t.Error(err)
		}
	}
}
