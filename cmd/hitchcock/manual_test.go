package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

func TestManualListsEverySetting(t *testing.T) {
	t.Parallel()
	manual, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "operations.md"))
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]string{}
	for line := range strings.Lines(string(manual)) {
		if rest, ok := strings.CutPrefix(line, "| `--"); ok {
			name, _, _ := strings.Cut(rest, "`")
			rows[name] = line
		}
	}

	flags := map[string]*kong.Flag{}
	for _, command := range kong.Must(&struct {
		Serve  serveCommand  `cmd:""`
		Worker workerCommand `cmd:""`
	}{}, serviceDefaults).Model.Children {
		for _, flag := range command.Flags {
			flags[flag.Name] = flag
		}
	}
	for name, flag := range flags {
		variable := "HITCHCOCK_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))
		if len(flag.Envs) == 0 || flag.Envs[0] != variable {
			t.Errorf("--%s is not read from %s", name, variable)
		}
		if !strings.Contains(rows[name], "`"+variable+"`") {
			t.Errorf("the manual has no row with --%s and %s", name, variable)
		}
		if dependsOnMachine := name == "workers"; flag.HasDefault && !dependsOnMachine && !strings.Contains(rows[name], "| `"+flag.Default+"` |") {
			t.Errorf("the manual does not give %s as the default of --%s", flag.Default, name)
		}
	}
	for name := range rows {
		if flags[name] == nil {
			t.Errorf("the manual lists --%s, which does not exist", name)
		}
	}
}
