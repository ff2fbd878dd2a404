//go:build unix

package privatepg

import (
	"os"
	"path/filepath"
	"testing"

	embedded "github.com/fergusstrange/embedded-postgres/v2"
)

// buildOf returns a build in which every program is a link to the given one.
func buildOf(t *testing.T, program string) embedded.LocalProvider {
	t.Helper()
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "bin"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"postgres", "initdb", "pg_ctl", "psql", "createdb"} {
		if err := os.Symlink(program, filepath.Join(dir, "bin", name)); err != nil {
			t.Fatal(err)
		}
	}
	return embedded.LocalProvider(dir)
}

// TestABuildMustRunHere is not parallel, since a script cannot be run while a process that
// another test has just forked still has it open for writing.
func TestABuildMustRunHere(t *testing.T) {
	script := func(text string) embedded.LocalProvider {
		path := filepath.Join(t.TempDir(), "program")
		if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
			t.Fatal(err)
		}
		return buildOf(t, path)
	}

	_, err := pinnedBuild(t.Context(), script("#!/bin/sh\necho \"$0: libc.so.6: version GLIBC_2.36 not found\" >&2; exit 1"), anyMajor)
	expectError(t, err, "no Postgres 15 or later is installed", "does not run here (postgres: libc.so.6: version GLIBC_2.36 not found)", "Install it")
	_, err = pinnedBuild(t.Context(), script("#!/no/such/loader"), anyMajor)
	expectError(t, err, "does not run here", "Install it")

	working := script("#!/bin/sh\necho 'postgres (PostgreSQL) 18.6'")
	if dir, err := pinnedBuild(t.Context(), working, anyMajor); err != nil || dir != filepath.Join(string(working), "bin") {
		t.Errorf("pinnedBuild = %q, %v", dir, err)
	}
}
