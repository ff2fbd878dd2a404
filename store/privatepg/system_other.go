//go:build !unix

package privatepg

import (
	"context"
	"errors"
	"os"
	"os/exec"
)

// NewCluster fails with this, so nothing below is reached.
var errUnsupported = errors.New("the private Postgres needs Linux or macOS: install Postgres and give --database-url")

func tryLock(*os.File, lockMode) (bool, error) { return false, errUnsupported }
func unlock(*os.File) error                    { return errUnsupported }

type account struct{}

func accountFor(string) (account, error) { return account{}, errUnsupported }

func (account) command(context.Context, string, *os.File, ...string) *exec.Cmd {
	return &exec.Cmd{Err: errUnsupported}
}
