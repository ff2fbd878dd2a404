package privatepg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	embedded "github.com/fergusstrange/embedded-postgres/v2"
)

// oldestMajor is the oldest Postgres that the schema works on.
const oldestMajor = 15

// installPlaces are where packages put Postgres without adding it to the PATH.
var installPlaces = []string{
	"/usr/lib/postgresql/*/bin",                          // Debian, Ubuntu
	"/usr/pgsql-*/bin",                                   // Fedora, RHEL
	"/usr/libexec/postgresql*",                           // Alpine
	"/opt/homebrew/opt/postgresql*/bin",                  // Homebrew on Apple silicon
	"/usr/local/opt/postgresql*/bin",                     // Homebrew on Intel
	"/Applications/Postgres.app/Contents/Versions/*/bin", // Postgres.app
}

// downloads are the checksum-pinned builds, by major version.
var downloads = map[int]embedded.PostgresVersion{15: embedded.V15, 16: embedded.V16, 17: embedded.V17, 18: embedded.V18}

const downloadedMajor = 18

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
	major = cmp.Or(major, downloadedMajor)
	dir, err := c.download(ctx, major)
	if err != nil {
		return "", fmt.Errorf("no Postgres %d is installed, and it could not be downloaded (%w).\n%s, or give --database-url", major, err, c.installAdvice(major))
	}
	return dir, nil
}

// major returns the version that made the cluster, or 0 if there is no cluster.
func (c *Cluster) major() (int, error) {
	if !Exists(c.dataDir) {
		return 0, nil
	}
	content, err := os.ReadFile(filepath.Join(c.dir(), "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("%s is not a usable Postgres cluster, and has been left as it is: %w", c.dir(), err)
	}
	return strconv.Atoi(strings.TrimSpace(string(content)))
}

// installed returns the directory of the given major version, or for 0 of the newest.
// It returns "" if there is none.
func installed(ctx context.Context, wanted int) string {
	dirs := filepath.SplitList(os.Getenv("PATH"))
	for _, pattern := range installPlaces {
		matches, _ := filepath.Glob(pattern) // fails only on a malformed pattern
		dirs = append(dirs, matches...)
	}
	best, bestMajor := "", oldestMajor-1
	for _, dir := range dirs {
		switch major := majorIn(ctx, dir); {
		case wanted != 0 && major == wanted:
			return dir
		case wanted == 0 && major > bestMajor:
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

func (c *Cluster) download(ctx context.Context, major int) (string, error) {
	version, ok := downloads[major]
	if !ok {
		return "", errors.New("no build of it is pinned")
	}
	cache, err := cacheDir()
	if err != nil {
		return "", err
	}
	request := embedded.BinaryRequest{Version: version, GOOS: runtime.GOOS, GOARCH: runtime.GOARCH}
	build, err := embedded.DownloadProvider{CacheDir: cache, Offline: true}.Acquire(ctx, request)
	if err != nil {
		c.log.Info("downloading Postgres", "version", version, "into", cache)
		if build, err = (embedded.DownloadProvider{CacheDir: cache}).Acquire(ctx, request); err != nil {
			return "", err
		}
	}
	// The lease only guards against pruning, which nothing does to this cache.
	if err := build.Release(); err != nil {
		return "", err
	}
	if os.Geteuid() == 0 {
		err = makeReadable(cache)
	}
	return filepath.Join(build.Dir, "bin"), err
}

// cacheDir is outside root's home, where the user that Postgres runs as cannot go.
func cacheDir() (string, error) {
	if os.Geteuid() == 0 {
		return "/var/cache/hitchcock", nil
	}
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "hitchcock"), err
}

// makeReadable is chmod -R a+rX.
func makeReadable(root string) error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Type() == fs.ModeSymlink {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		owners := info.Mode().Perm() & 0o500
		return os.Chmod(path, info.Mode().Perm()|owners>>3|owners>>6)
	})
}

func (c *Cluster) installAdvice(major int) string {
	switch {
	case runtime.GOOS == "darwin":
		return fmt.Sprintf(`Install it with "brew install postgresql@%d"`, major)
	case Exists(c.dataDir):
		return fmt.Sprintf(`Install it with "sudo apt install postgresql-%d" or the like`, major)
	default:
		return fmt.Sprintf(`Install version %d or later with "sudo apt install postgresql" or the like`, oldestMajor)
	}
}
