package privatepg

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
)

// DefaultDatabase is the database that every cluster has from the start.
const DefaultDatabase = "postgres"

const (
	clusterName = "postgres"
	superuser   = "hitchcock"
	// socketDir is relative to the cluster, so that its path may be of any length.
	socketDir = "."
	port      = "5432" // only names the socket file
)

// Cluster is the Postgres in a data directory, under direct control: unlike [Open],
// it takes no account of other processes that use the directory.
type Cluster struct {
	// Disposable trades safety in a crash for speed. It is for tests.
	Disposable bool

	dataDir string
	socket  socketPath
	log     *slog.Logger
}

// NewCluster creates dataDir if need be, and starts nothing.
func NewCluster(dataDir string, log *slog.Logger) (*Cluster, error) {
	if errUnsupported != nil {
		return nil, errUnsupported
	}
	dataDir, err := filepath.Abs(dataDir)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dataDir, 0o700); err != nil {
		return nil, fmt.Errorf("create the data directory: %w", err)
	}
	c := &Cluster{dataDir: dataDir, log: log}
	c.socket, err = newSocketPath(c.dir())
	return c, err
}

// Close invalidates the cluster's URLs. It does not stop Postgres.
func (c *Cluster) Close() error { return c.socket.remove() }

// URL returns the address of one of the cluster's databases.
func (c *Cluster) URL(database string) string { return c.socket.url(database) }

func (c *Cluster) dir() string     { return filepath.Join(c.dataDir, clusterName) }
func (c *Cluster) logPath() string { return filepath.Join(c.dataDir, "postgres.log") }

// running reports whether any of Postgres's processes is alive. They all inherit a
// lock on the cluster, which unlike a process id cannot outlive them.
func (c *Cluster) running() (bool, error) { return conflicts(c.dir(), shared) }

// Start returns once Postgres accepts connections. It creates the cluster if there is
// none, and adopts a Postgres that is running already.
func (c *Cluster) Start(ctx context.Context) error {
	if !Exists(c.dataDir) {
		if err := c.create(ctx); err != nil {
			return err
		}
	}
	slow := time.AfterFunc(10*time.Second, func() {
		c.log.Info("waiting for the private Postgres, which may be recovering", "log", c.logPath())
	})
	defer slow.Stop()
	// One that is running may be on its way down, so this is decided afresh each time.
	launched := false
	return poll(ctx, func() (bool, error) {
		switch running, err := c.running(); {
		case err != nil:
			return false, err
		case running:
			return c.accepting(ctx)
		case launched:
			return false, fmt.Errorf("it did not start; %s ends with:\n%s", c.logPath(), c.logTail())
		default:
			launched = true
			return false, c.launch(ctx)
		}
	})
}

func (c *Cluster) accepting(ctx context.Context) (bool, error) {
	conn, err := pgconn.Connect(ctx, c.URL(DefaultDatabase))
	if err == nil {
		return true, conn.Close(ctx)
	}
	const cannotConnectNow = "57P03"
	if answer, ok := errors.AsType[*pgconn.PgError](err); ok && answer.Code != cannotConnectNow {
		return false, err
	}
	return false, nil
}

func (c *Cluster) launch(ctx context.Context) error {
	programs, err := c.programs(ctx)
	if err != nil {
		return err
	}
	account, err := accountFor(c.dir())
	if err != nil {
		return err
	}
	dir, err := os.Open(c.dir())
	if err != nil {
		return err
	}
	defer dir.Close()
	if err := poll(ctx, func() (bool, error) { return tryLock(dir, exclusive) }); err != nil {
		return err
	}
	if err := c.clearStaleLocks(); err != nil {
		return err
	}
	log, err := c.openLog()
	if err != nil {
		return err
	}
	defer log.Close()

	postgres := account.command(context.WithoutCancel(ctx), filepath.Join(programs, "postgres"), dir, c.settings()...)
	postgres.Stdout, postgres.Stderr = log, log
	if err := postgres.Start(); err != nil {
		return err
	}
	go postgres.Wait() //nolint:errcheck // Only reaps the process; its lock tells whether it runs.
	return nil
}

// settings are those that the configuration files must not override.
func (c *Cluster) settings() []string {
	settings := []string{
		"listen_addresses=",
		"unix_socket_directories=" + socketDir,
		"unix_socket_permissions=0700",
		"port=" + port,
	}
	if c.Disposable {
		settings = append(settings, "fsync=off", "synchronous_commit=off", "full_page_writes=off",
			"shared_buffers=64MB", "max_connections=400")
	}
	var flags []string
	for _, setting := range settings {
		flags = append(flags, "-c", setting)
	}
	return flags
}

// Stop shuts Postgres down cleanly, breaking off its sessions, and waits for the end.
func (c *Cluster) Stop(ctx context.Context) error { return c.end(ctx, syscall.SIGINT) }

// Crash ends Postgres without a checkpoint, so that its next start has to recover.
func (c *Cluster) Crash(ctx context.Context) error { return c.end(ctx, syscall.SIGQUIT) }

func (c *Cluster) end(ctx context.Context, signal os.Signal) error {
	signalled := false
	return poll(ctx, func() (bool, error) {
		if running, err := c.running(); err != nil || !running {
			return true, err
		}
		// A Postgres that has only just been launched has not written its id yet.
		if pid, _ := c.postmaster(); pid > 0 && !signalled {
			signalled = true
			process, err := os.FindProcess(pid)
			if err == nil {
				err = process.Signal(signal)
			}
			if !errors.Is(err, os.ErrProcessDone) {
				return false, err
			}
		}
		return false, nil
	})
}

// postmaster reads the id of Postgres's main process from its lock file, and whether
// this package started it. The id is 0 if there is none.
func (c *Cluster) postmaster() (pid int, ours bool) {
	content, err := os.ReadFile(filepath.Join(c.dir(), "postmaster.pid"))
	if err != nil {
		return 0, false
	}
	lines := strings.Split(string(content), "\n")
	pid, _ = strconv.Atoi(lines[0])
	return pid, slices.Contains(lines, socketDir)
}

// clearStaleLocks removes the lock files of a Postgres of ours that is known to be
// dead. Postgres would refuse to start if another process had taken over its id, as is
// likely in a restarted container. One that somebody started by hand is left alone.
func (c *Cluster) clearStaleLocks() error {
	if _, ours := c.postmaster(); !ours {
		return nil
	}
	for _, name := range []string{socketName + ".lock", "postmaster.pid"} {
		if err := os.Remove(filepath.Join(c.dir(), name)); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	return nil
}

// openLog starts a new log once the old one has grown large, and keeps one old one.
func (c *Cluster) openLog() (*os.File, error) {
	const large = 1 << 20
	if info, err := os.Stat(c.logPath()); err == nil && info.Size() > large {
		if err := os.Rename(c.logPath(), c.logPath()+".old"); err != nil {
			return nil, err
		}
	}
	return os.OpenFile(c.logPath(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
}

func (c *Cluster) logTail() string {
	content, err := os.ReadFile(c.logPath())
	if err != nil {
		return err.Error()
	}
	lines := strings.Split(strings.TrimSpace(string(content)), "\n")
	return strings.Join(lines[max(0, len(lines)-5):], "\n")
}
