//go:build unix

package storetest

import (
	"os/exec"
	"syscall"
)

// detach keeps a signal that is sent to our process group from reaching cmd.
func detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }
