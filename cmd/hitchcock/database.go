package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"

	"github.com/alecthomas/kong"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/store/privatepg"
)

// databaseFlags choose the database, for every command that needs one.
type databaseFlags struct {
	DataDir     string `group:"Database" env:"HITCHCOCK_DATA_DIR" placeholder:"DIR" help:"Directory of the private Postgres (default: hitchcock in your user data directory)."`
	DatabaseURL string `group:"Database" env:"HITCHCOCK_DATABASE_URL,DATABASE_URL" placeholder:"URL" help:"A Postgres server to use instead of the private one."`
}

// Validate lets a flag override the environment, so that a DATABASE_URL meant for some
// other program does not defeat --data-dir.
func (f *databaseFlags) Validate(line *kong.Context) error {
	if f.DataDir == "" || f.DatabaseURL == "" {
		return nil
	}
	switch dir, url := typed(line, "data-dir"), typed(line, "database-url"); {
	case dir == url:
		return errors.New("give either --data-dir or --database-url, not both")
	case dir:
		f.DatabaseURL = ""
	default:
		f.DataDir = ""
	}
	return nil
}

// typed reports whether a flag is on the command line.
func typed(line *kong.Context, name string) bool {
	for _, step := range line.Path {
		if step.Flag != nil && step.Flag.Name == name {
			return true
		}
	}
	return false
}

// withStore calls use with the migrated database.
func (f *databaseFlags) withStore(ctx context.Context, log *slog.Logger, use func(*store.Store) error) error {
	return f.withConnection(ctx, log, store.Open, use)
}

// opener is [store.Open] or [store.Connect].
type opener func(ctx context.Context, url string) (*store.Store, error)

// withConnection calls use with the database. If that is the private Postgres, it is
// kept running until use has returned and its connections are closed.
func (f *databaseFlags) withConnection(ctx context.Context, log *slog.Logger, open opener, use func(*store.Store) error) (err error) {
	url := f.DatabaseURL
	if url == "" {
		dir, dirErr := f.dataDir()
		if dirErr != nil {
			return dirErr
		}
		postgres, openErr := privatepg.Open(ctx, dir, log)
		if openErr != nil {
			return openErr
		}
		defer func() { err = errors.Join(err, postgres.Close()) }()
		url = postgres.URL()
	}
	db, err := open(ctx, url)
	if err != nil {
		return err
	}
	defer db.Close()
	return use(db)
}

// dataDir defaults to the place where the system keeps a user's application data.
func (f *databaseFlags) dataDir() (string, error) {
	if f.DataDir != "" {
		return f.DataDir, nil
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "hitchcock"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("give --data-dir or --database-url: %w", err)
	}
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Application Support", "hitchcock"), nil
	}
	return filepath.Join(home, ".local", "share", "hitchcock"), nil
}
