package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/dustin/go-humanize"
	"golang.org/x/term"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/store/privatepg"
)

type backupCommand struct {
	File string `arg:"" help:"The file to create; - is standard output."`
	databaseFlags
}

func (c *backupCommand) Run(ctx context.Context, streams console) error {
	if err := c.requireDatabase(); err != nil {
		return err
	}
	write := func(w io.Writer) error {
		return c.withConnection(ctx, streams.logger(), store.Connect, func(db *store.Store) error {
			return db.WriteBackup(ctx, w)
		})
	}
	if c.File == "-" {
		if out, ok := streams.out.(*os.File); ok && term.IsTerminal(int(out.Fd())) {
			return errors.New("a backup is not text: name a file, or redirect the output")
		}
		return write(streams.out)
	}
	size, err := createWhole(c.File, write)
	if err != nil {
		return err
	}
	fmt.Fprintf(streams.out, "Wrote %s (%s).\n", c.File, humanize.Bytes(uint64(size)))
	return nil
}

// requireDatabase keeps a mistyped directory from being taken for a new database.
func (c *backupCommand) requireDatabase() error {
	if c.DatabaseURL != "" {
		return nil
	}
	dir, err := c.dataDir()
	if err == nil && !privatepg.Exists(dir) {
		return fmt.Errorf("there is no database in %s", dir)
	}
	return err
}

// createWhole makes a file that only its owner can read. It appears under its name once
// it is complete and on disk, and never replaces another.
func createWhole(path string, write func(io.Writer) error) (size int64, err error) {
	if _, err := os.Lstat(path); err == nil {
		return 0, fmt.Errorf("%s already exists, and a backup never replaces a file", path)
	}
	draft, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".partial-")
	if err != nil {
		return 0, fmt.Errorf("cannot create %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(draft.Name())
	defer draft.Close()
	if err := write(draft); err != nil {
		return 0, err
	}
	size, err = draft.Seek(0, io.SeekCurrent)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return 0, err
	}
	// Unlike renaming, linking fails if the name has been taken meanwhile. Not every
	// file system has links, though.
	if err = os.Link(draft.Name(), path); err != nil && !errors.Is(err, os.ErrExist) {
		err = os.Rename(draft.Name(), path)
	}
	return size, err
}

type restoreCommand struct {
	File        string `arg:"" help:"A file that backup wrote; - is standard input."`
	GarbledFrom string `placeholder:"ENCODING" help:"Mend the text of a backup that the first release took of a database in this encoding, such as LATIN1."`
	databaseFlags
}

func (c *restoreCommand) Run(ctx context.Context, streams console) error {
	source := streams.in
	if c.File != "-" {
		file, err := os.Open(c.File)
		if err != nil {
			return err
		}
		defer file.Close()
		source = file
	}
	backup, err := store.ReadBackup(source)
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	defer backup.Close()
	backup.GarbledFrom = c.GarbledFrom

	return c.withConnection(ctx, streams.logger(), store.Connect, func(db *store.Store) error {
		skipped, err := db.Restore(ctx, backup)
		if err != nil {
			return err
		}
		for _, table := range skipped {
			fmt.Fprintf(streams.err, "hitchcock: left out the table %q, which is not Hitchcock's\n", table)
		}
		fmt.Fprintf(streams.out, "Restored the backup of %s UTC.\n", backup.TakenAt().UTC().Format(time.DateTime))
		return nil
	})
}
