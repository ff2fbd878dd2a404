//go:build unix

package main

import (
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
)

func TestEmptyVariablesAreUnset(t *testing.T) {
	t.Parallel()
	var variables []string
	for _, command := range kong.Must(&commands{}, serviceDefaults, readingHelp).Model.Leaves(false) {
		for _, flag := range command.Flags {
			for _, name := range flag.Envs {
				variables = append(variables, name+"=")
			}
		}
	}
	// This one comes after HITCHCOCK_DATABASE_URL, which must not hide it.
	variables = append(variables, "DATABASE_URL="+storetest.URL(t), "XDG_DATA_HOME="+storetest.DataDir(t))
	start := func(input string, args ...string) *process {
		return launch(t, input, slices.Concat(variables, args)...)
	}

	server := start("", "serve", anyPort)
	server.url()
	if strings.Contains(server.out.String(), "Its data is in") {
		t.Error("serve has ignored DATABASE_URL")
	}
	start(apptest.Password, "user", "add", "a@example.com", "--team=Acme", "--password-stdin").finish(0)
	if link, _ := start("", "user", "reset", "a@example.com").finish(0); !strings.HasPrefix(link, "http://127.0.0.1:8080/reset/") {
		t.Errorf("user reset prints %q", link)
	}
	server.stopCleanly(syscall.SIGTERM)
	start(smallProblem, "solve", "-").finish(0)
}
