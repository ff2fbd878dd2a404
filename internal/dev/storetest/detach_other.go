//go:build !unix

package storetest

import "os/exec"

func detach(*exec.Cmd) {}
