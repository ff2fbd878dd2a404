package privatepg

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// tuning goes into a new cluster's configuration, where its owner can change it.
const tuning = `
# Hitchcock's choices
max_connections = 200
# Holds the history's indexes at a million runs. Memory is taken only as it fills.
shared_buffers = 512MB
work_mem = 16MB
max_wal_size = 2GB
random_page_cost = 1.1
log_checkpoints = off
log_min_error_statement = fatal
`

// locales are tried in turn. Under plain C, only ASCII letters have a case.
var locales = []string{"C.UTF-8", "en_US.UTF-8", "C"}

// create makes the cluster beside its place and renames it, so that whatever is found
// in that place is whole.
func (c *Cluster) create(ctx context.Context) error {
	programs, err := c.programs(ctx)
	if err != nil {
		return err
	}
	draft, err := os.MkdirTemp(c.dataDir, clusterName+".new-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(draft)
	if err := c.initdb(ctx, programs, draft); err != nil {
		return err
	}
	config, err := os.OpenFile(filepath.Join(draft, "postgresql.conf"), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = config.WriteString(tuning)
	if err := errors.Join(err, config.Sync(), config.Close()); err != nil {
		return err
	}
	if err := os.Rename(draft, c.dir()); err != nil {
		return err
	}
	parent, err := os.Open(c.dataDir)
	if err != nil {
		return err
	}
	return errors.Join(parent.Sync(), parent.Close())
}

func (c *Cluster) initdb(ctx context.Context, programs, path string) error {
	account, err := accountFor(path)
	if err != nil {
		return err
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	defer dir.Close()

	// Trusting is safe, since the socket lies in a directory that only its owner can enter.
	flags := []string{"--username=" + superuser, "--auth-local=trust", "--auth-host=reject", "--encoding=UTF8"}
	if c.Disposable {
		flags = append(flags, "--no-sync")
	}
	var output []byte
	for _, locale := range locales {
		initdb := account.command(ctx, filepath.Join(programs, "initdb"), dir, append(flags, "--locale="+locale)...)
		if output, err = initdb.CombinedOutput(); err == nil {
			return nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if !bytes.Contains(output, []byte("invalid locale")) {
			break
		}
	}
	return fmt.Errorf("initdb: %w\n%s", err, bytes.TrimSpace(output))
}
