package privatepg

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	embedded "github.com/fergusstrange/embedded-postgres/v2"
)

const (
	// oldestMajor is the oldest Postgres that the schema works on.
	oldestMajor = 15
	// anyMajor is what a directory without a cluster needs.
	anyMajor = 0
)

// installPlaces are where packages put Postgres without adding it to the PATH.
var installPlaces = []string{
	"/usr/lib/postgresql/*/bin",                          // Debian, Ubuntu
	"/usr/pgsql-*/bin",                                   // Fedora, RHEL
	"/usr/lib/postgresql*/bin",                           // SUSE
	"/usr/libexec/postgresql*",                           // Alpine
	"/opt/homebrew/opt/postgresql*/bin",                  // Homebrew on Apple silicon
	"/usr/local/opt/postgresql*/bin",                     // Homebrew on Intel
	"/Applications/Postgres.app/Contents/Versions/*/bin", // Postgres.app
}

// programs returns the directory of initdb and postgres: of the major version that
// made the cluster, or the newest installed if there is no cluster yet.
func (c *Cluster) programs(ctx context.Context) (string, error) {
	major, err := c.major()
	if err != nil {
		return "", err
	}
	if dir := installed(ctx, major); dir != "" {
		return dir, nil
	}
	cache, err := cacheDir()
	if err != nil {
		return "", notInstalled(major, err)
	}
	provider := embedded.DownloadProvider{CacheDir: cache, Client: downloadClient(http.DefaultTransport, c.log)}
	dir, err := pinnedBuild(ctx, provider, major)
	if err == nil && os.Geteuid() == 0 {
		err = makeReadable(cache)
	}
	return dir, err
}

// major returns the version that made the cluster, or anyMajor if there is no cluster.
func (c *Cluster) major() (int, error) {
	if !Exists(c.dataDir) {
		return anyMajor, nil
	}
	content, err := os.ReadFile(filepath.Join(c.dir(), "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("%s is not a usable Postgres cluster, and has been left as it is: %w", c.dir(), err)
	}
	return strconv.Atoi(strings.TrimSpace(string(content)))
}

// installed returns the directory of the given major version, or for anyMajor of the
// newest. It returns "" if there is none.
func installed(ctx context.Context, wanted int) string {
	dirs := filepath.SplitList(os.Getenv("PATH"))
	for _, pattern := range installPlaces {
		matches, _ := filepath.Glob(pattern) // fails only on a malformed pattern
		dirs = append(dirs, matches...)
	}
	best, bestMajor := "", oldestMajor-1
	for _, dir := range dirs {
		switch major := majorIn(ctx, dir); {
		case wanted != anyMajor && major == wanted:
			return dir
		case wanted == anyMajor && major > bestMajor:
			best, bestMajor = dir, major
		}
	}
	return best
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// majorIn returns the major version of the Postgres server in dir, or 0.
func majorIn(ctx context.Context, dir string) int {
	if _, err := os.Stat(filepath.Join(dir, "initdb")); err != nil || !filepath.IsAbs(dir) {
		return 0
	}
	output, _ := exec.CommandContext(ctx, filepath.Join(dir, "postgres"), "--version").Output()
	match := versionLine.FindSubmatch(output)
	if match == nil {
		return 0
	}
	major, _ := strconv.Atoi(string(match[1]))
	return major
}
