package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// release is the folder of a record.
type release string

// eachRelease runs a parallel subtest for every record.
func eachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Parallel()
	folders, err := os.ReadDir(recordsFolder())
	if err != nil || len(folders) == 0 {
		t.Fatalf("no release is recorded: %v", err)
	}
	for _, folder := range folders {
		t.Run(folder.Name(), func(t *testing.T) {
			t.Parallel()
			test(t, release(filepath.Join(recordsFolder(), folder.Name())))
		})
	}
}

func (r release) path(name string) string { return filepath.Join(string(r), name) }

func (r release) read(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(r.path(name))
	must(t, err)
	return content
}

func (r release) facts(t *testing.T, name string) surface {
	t.Helper()
	facts := surface{}
	for line := range strings.Lines(string(r.read(t, name))) {
		facts[strings.TrimSpace(line)] = true
	}
	return facts
}

func (r release) answers(t *testing.T) (a answers) {
	t.Helper()
	must(t, json.Unmarshal(r.read(t, answersFile), &a))
	return a
}

func today(t *testing.T, database string) program {
	return program{source: testenv.Root(), binary: apptest.Binary(t), database: database}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
