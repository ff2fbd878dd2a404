package privatepg

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

const (
	socketName = ".s.PGSQL." + port
	// maxSocketPath is macOS's limit; Linux allows 107 bytes.
	maxSocketPath = 103
)

// socketPath is the way by which this process reaches the directory of the socket.
type socketPath struct {
	dir    string
	linked bool // dir is a link of ours, in a directory of its own
}

// newSocketPath goes through a short link if dir's own path will not do.
func newSocketPath(dir string) (socketPath, error) {
	if dialable(dir) {
		return socketPath{dir: dir}, nil
	}
	parent := os.TempDir()
	if !dialable(filepath.Join(parent, "hitchcock-4294967295", "db")) {
		parent = "/tmp"
	}
	home, err := os.MkdirTemp(parent, "hitchcock-")
	if err != nil {
		return socketPath{}, fmt.Errorf("make a short path to Postgres's socket: %w", err)
	}
	link := filepath.Join(home, "db")
	return socketPath{dir: link, linked: true}, os.Symlink(dir, link)
}

// dialable refuses a comma too, which would separate hosts in a URL.
func dialable(dir string) bool {
	return filepath.IsAbs(dir) && len(filepath.Join(dir, socketName)) <= maxSocketPath && !strings.Contains(dir, ",")
}

func (s socketPath) remove() error {
	if !s.linked {
		return nil
	}
	return errors.Join(os.Remove(s.dir), os.Remove(filepath.Dir(s.dir)))
}

// url spells out what the PG environment variables could otherwise change.
func (s socketPath) url(database string) string {
	host := strings.ReplaceAll(url.QueryEscape(s.dir), "+", "%20")
	return fmt.Sprintf("postgres:///%s?host=%s&port=%s&user=%s&sslmode=disable", database, host, port, superuser)
}
