package privatepg

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	embedded "github.com/fergusstrange/embedded-postgres/v2"
)

// pinnedVersions are the builds that can be downloaded and checked, by major version.
var pinnedVersions = map[int]embedded.PostgresVersion{15: embedded.V15, 16: embedded.V16, 17: embedded.V17, 18: embedded.V18}

// defaultPinnedMajor is downloaded for a new cluster.
const defaultPinnedMajor = 18

// pinnedBuild returns the directory of a pinned build's programs, which are known to run
// here. Otherwise its error says how to install Postgres instead.
func pinnedBuild(ctx context.Context, provider embedded.BinaryProvider, major int) (string, error) {
	version, ok := pinnedVersions[cmp.Or(major, defaultPinnedMajor)]
	if !ok {
		return "", notInstalled(major, errors.New("no build of it is pinned for download"))
	}
	build, err := provider.Acquire(ctx, embedded.BinaryRequest{Version: version, GOOS: runtime.GOOS, GOARCH: runtime.GOARCH})
	if err != nil {
		return "", cmp.Or(ctx.Err(), notInstalled(major, fmt.Errorf("it could not be downloaded (%w)", err)))
	}
	// The lease only guards against pruning, which nothing does to this cache.
	if build.Release != nil {
		if err := build.Release(); err != nil {
			return "", err
		}
	}
	dir := filepath.Join(build.Dir, "bin")
	if err := tryPrograms(ctx, dir); err != nil {
		return "", cmp.Or(ctx.Err(), notInstalled(major, fmt.Errorf(
			"the downloaded build, which needs glibc 2.36, Alpine 3.19 or macOS 15, does not run here (%w)", err)))
	}
	return dir, nil
}

// tryPrograms has the system's loader judge a build, and returns its first complaint.
func tryPrograms(ctx context.Context, dir string) error {
	for _, program := range []string{"postgres", "initdb"} {
		output, err := exec.CommandContext(ctx, filepath.Join(dir, program), "--version").CombinedOutput()
		if err == nil {
			continue
		}
		if complaint, _, _ := bytes.Cut(bytes.TrimSpace(output), []byte("\n")); len(complaint) > 0 {
			return errors.New(string(bytes.ReplaceAll(complaint, []byte(dir+"/"), nil)))
		}
		return err
	}
	return nil
}

// cacheDir is outside root's home, where the user that Postgres runs as cannot go.
func cacheDir() (string, error) {
	if os.Geteuid() == 0 {
		return "/var/cache/hitchcock", nil
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is nowhere to download it to (%w)", err)
	}
	return filepath.Join(dir, "hitchcock"), nil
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
