package storetest

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"testing"
)

// DataDir returns an empty directory for --data-dir. When the test ends, even by being
// killed, any Postgres in or below it is stopped and the directory removed.
func DataDir(tb testing.TB) string {
	tb.Helper()
	dir, err := newScratchDir()
	if err != nil {
		tb.Fatal(err)
	}
	closeAtEnd(tb, dir.remove)
	return dir.path
}

func closeAtEnd(tb testing.TB, end func() error) {
	tb.Cleanup(func() {
		if err := end(); err != nil {
			tb.Error(err)
		}
	})
}

// janitorScript waits for its standard input to close, which happens however this
// process ends. Postgres removes postmaster.pid as its last act.
const janitorScript = `
read -r _
find "$1" -name postmaster.pid | while IFS= read -r file; do
	kill -QUIT "$(head -n 1 "$file")" || continue
	tries=0
	while [ -e "$file" ] && [ $((tries += 1)) -le 200 ]; do sleep 0.05; done
done
rm -rf "$1"
`

// scratchDir is a temporary directory with a process that waits to clear it away.
type scratchDir struct {
	path     string
	janitor  *exec.Cmd
	lifeline io.Closer
}

func newScratchDir() (*scratchDir, error) {
	path, err := os.MkdirTemp("", "hitchcock-test-")
	if err != nil {
		return nil, err
	}
	janitor := exec.Command("sh", "-c", janitorScript, "janitor", path)
	detach(janitor)
	lifeline, err := janitor.StdinPipe()
	if err == nil {
		err = janitor.Start()
	}
	if err != nil {
		return nil, errors.Join(err, os.Remove(path))
	}
	return &scratchDir{path, janitor, lifeline}, nil
}

func (d *scratchDir) remove() error {
	return errors.Join(d.lifeline.Close(), d.janitor.Wait())
}
