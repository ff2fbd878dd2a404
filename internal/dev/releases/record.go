package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
)

// record writes all the parts of a release's record into a new folder.
func record(ctx context.Context, release program, folder string) (err error) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	postgres, err := storetest.StartServer(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, postgres.Close()) }()
	release.database = postgres.URL()

	answered, err := recordData(ctx, release, filepath.Join(folder, backupFile))
	if err != nil {
		return err
	}
	answersText, err := json.MarshalIndent(answered, "", " ")
	if err != nil {
		return err
	}
	offered, err := surfaceOf(ctx, release, answered.Token)
	if err != nil {
		return err
	}
	checksums, err := migrationChecksums(release.source)
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, answersFile), append(answersText, '\n'), 0o644),
		offered.write(filepath.Join(folder, surfaceFile)),
		checksums.write(filepath.Join(folder, migrationsFile)),
		writeGoAPI(ctx, release.source, filepath.Join(folder, goAPIFolder)),
	)
}

// recordData fills the release's database and backs it up. No worker runs from the last
// change until the backup, so the answers and the backup show the same moment.
func recordData(ctx context.Context, release program, backupPath string) (a answers, err error) {
	if a.Token, err = addMembers(ctx, release); err != nil {
		return a, err
	}
	err = release.serve(ctx, 2, a.Token, addFinishedWork)
	if err != nil {
		return a, err
	}
	err = release.serve(ctx, 0, a.Token, func(c *client) {
		a.QueuedRun = addWaitingWork(c)
		a.API = askEverything(c)
	})
	if err != nil {
		return a, err
	}
	if _, err := release.run(ctx, "", "backup", backupPath); err != nil {
		return a, err
	}
	err = release.serve(ctx, 2, a.Token, func(c *client) { a.QueuedRunTotal = c.awaitRun(a.QueuedRun).Objective })
	return a, errors.Join(err, os.Chmod(backupPath, 0o644))
}
