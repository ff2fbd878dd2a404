package apptest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// scratchDir lasts as long as the test binary: it lies beside it, in the directory
// that "go test" removes.
var scratchDir = sync.OnceValues(func() (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	return os.MkdirTemp(filepath.Dir(self), "apptest")
})

var binary = sync.OnceValues(func() (string, error) {
	dir, err := scratchDir()
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, "hitchcock")
	// Linking without debugging information takes half the time.
	build := exec.Command("go", "build", "-ldflags=-s -w", "-o", path, "./cmd/hitchcock")
	build.Dir = testenv.Root()
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building hitchcock: %w\n%s", err, output)
	}
	return path, nil
})

// Binary returns the path of the hitchcock program, built once for all of a package's tests.
func Binary(tb testing.TB) string {
	tb.Helper()
	path, err := binary()
	must(tb, err)
	return path
}
