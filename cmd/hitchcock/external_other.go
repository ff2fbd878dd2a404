//go:build !unix

package main

import "os/exec"

// inOwnGroup does nothing where there are no process groups, so cancelling ends only the program itself.
func inOwnGroup(*exec.Cmd) (endAll func()) { return func() {} }
