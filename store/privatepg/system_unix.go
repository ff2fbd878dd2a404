//go:build unix

package privatepg

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

var errUnsupported error

func tryLock(file *os.File, mode lockMode) (bool, error) {
	how := syscall.LOCK_SH
	if mode == exclusive {
		how = syscall.LOCK_EX
	}
	err := syscall.Flock(int(file.Fd()), how|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return false, nil
	}
	return err == nil, os.NewSyscallError("flock", err)
}

func unlock(file *os.File) error {
	return os.NewSyscallError("flock", syscall.Flock(int(file.Fd()), syscall.LOCK_UN))
}

// account is whom Postgres's programs run as. The zero value is ourselves.
type account struct {
	credential *syscall.Credential
}

// accountFor chooses who runs Postgres on the cluster at dir. Postgres refuses to run
// as root, so root runs it as the cluster's owner, and first gives away a cluster that
// it owns itself: a new one, or a copy.
func accountFor(dir string) (account, error) {
	if os.Geteuid() != 0 {
		return account{}, nil
	}
	info, err := os.Stat(dir)
	if err != nil {
		return account{}, err
	}
	if owner, ok := info.Sys().(*syscall.Stat_t); ok && owner.Uid != 0 {
		return account{&syscall.Credential{Uid: owner.Uid, Gid: owner.Gid}}, nil
	}
	uid, gid := unprivileged()
	return account{&syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}, giveAway(dir, uid, gid)
}

// giveAway changes the owner of dir last, since that marks the job as done.
func giveAway(dir string, uid, gid int) error {
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		return os.Lchown(filepath.Join(dir, name), uid, gid)
	})
	if err != nil {
		return err
	}
	return os.Chown(dir, uid, gid)
}

func unprivileged() (uid, gid int) {
	for _, name := range []string{"postgres", "nobody"} {
		if found, err := user.Lookup(name); err == nil {
			uid, _ = strconv.Atoi(found.Uid)
			gid, _ = strconv.Atoi(found.Gid)
			if uid != 0 {
				return uid, gid
			}
		}
	}
	const nobody = 65534
	return nobody, nobody
}

// command prepares one of Postgres's programs to work on the open directory, which it
// inherits along with any lock on it.
func (a account) command(ctx context.Context, program string, dir *os.File, flags ...string) *exec.Cmd {
	path := dir.Name()
	if a.credential != nil && runtime.GOOS == "linux" {
		// The account may be unable to walk to its directory, as under /root.
		path = "/proc/self/fd/3"
	}
	cmd := exec.CommandContext(ctx, program, append([]string{"-D", path}, flags...)...)
	cmd.ExtraFiles = []*os.File{dir}
	cmd.Dir = "/"
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "PG")
	}), "LC_ALL=C")
	// In a session of its own it misses the terminal's Ctrl-C, and can be stopped last.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Credential: a.credential}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 10 * time.Second
	return cmd
}
