// Releases records a released commit, so that this package's tests can hold every later
// one to the two promises: programs keep working, and stored data keeps opening.
//
//	go run ./internal/dev/releases COMMIT
//
// It builds that commit, uses its binary as people and scripts do, and writes what it
// finds to a new folder of testdata. The tests need that folder alone, and no history.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// The parts of a release's record.
const (
	surfaceFile    = "surface.txt"    // what programs may rely on; see [surface]
	goAPIFolder    = "go"             // each library package's export data
	migrationsFile = "migrations.txt" // the checksum of each migration
	backupFile     = "backup.bin"     // a database with one of everything
	answersFile    = "answers.json"   // what the release said of that database; see [answers]
)

// recordsFolder has a folder for each release, named after its commit.
func recordsFolder() string {
	return filepath.Join(testenv.Root(), "internal", "dev", "releases", "testdata")
}

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/dev/releases COMMIT")
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := recordCommit(ctx, os.Args[1])
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "releases:", err)
		os.Exit(1)
	}
}

func recordCommit(ctx context.Context, commit string) error {
	name, err := output(ctx, testenv.Root(), "git", "rev-parse", "--short=7", "--verify", "--end-of-options", commit+"^{commit}")
	if err != nil {
		return err
	}
	folder := filepath.Join(recordsFolder(), name)
	if _, err := os.Stat(folder); err == nil {
		return fmt.Errorf("%s is recorded already, and a record never changes", name)
	}

	scratch, err := os.MkdirTemp("", "hitchcock-release-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	release := program{source: filepath.Join(scratch, "source"), binary: filepath.Join(scratch, "hitchcock")}
	for _, step := range [][]string{
		{"git", "clone", "--quiet", "--no-checkout", testenv.Root(), release.source},
		{"git", "-C", release.source, "checkout", "--quiet", name},
		{"go", "-C", release.source, "build", "-o", release.binary, "./cmd/hitchcock"},
	} {
		if _, err := output(ctx, scratch, step[0], step[1:]...); err != nil {
			return err
		}
	}

	if err := record(ctx, release, folder); err != nil {
		return errors.Join(err, os.RemoveAll(folder))
	}
	fmt.Println("Recorded", name, "in", folder)
	return nil
}

// output runs a tool in a directory, and returns what it printed.
func output(ctx context.Context, dir, tool string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, tool, args...)
	command.Dir = dir
	printed, err := command.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%v: %w\n%s", command.Args, err, failure.Stderr)
	}
	return strings.TrimSpace(string(printed)), err
}
