//go:build unix

package main

import (
	"os/exec"
	"syscall"
)

// inOwnGroup has a program's cancelling end all that it has started too, as a script's
// interpreter does not. The function that it returns does so at once.
func inOwnGroup(program *exec.Cmd) (endAll func()) {
	program.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	program.Cancel = func() error { return syscall.Kill(-program.Process.Pid, syscall.SIGKILL) }
	// This fails only if none is left.
	return func() { _ = program.Cancel() }
}
