package main

import (
	"bytes"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// The first promise: a program written against a release keeps working.

func TestCommandsRoutesAndFieldsAreKept(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p := today(t, storetest.URL(t))
		token, err := addMembers(t.Context(), p)
		must(t, err)
		offered, err := surfaceOf(t.Context(), p, token)
		must(t, err)
		for _, broken := range r.facts(t, surfaceFile).brokenBy(offered) {
			t.Error(broken)
		}
	})
}

func TestGoAPIIsKept(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		library, err := libraryOf(t.Context(), testenv.Root())
		must(t, err)
		files, err := os.ReadDir(r.path(goAPIFolder))
		must(t, err)
		for _, file := range files {
			name := strings.ReplaceAll(strings.TrimSuffix(file.Name(), ".bin"), ".", "/")
			data := bytes.NewReader(r.read(t, goAPIFolder+"/"+file.Name()))
			released, err := gcexportdata.Read(data, token.NewFileSet(), map[string]*types.Package{}, module+name)
			must(t, err)
			if library[name] == nil {
				t.Errorf("the package %s is gone", name)
				continue
			}
			for _, change := range apidiff.Changes(released, library[name]).Changes {
				// The solver's version is there to be raised.
				versionRaised := name == "solver" && strings.HasPrefix(change.Message, "Version: value changed")
				if !change.Compatible && !versionRaised {
					t.Errorf("%s.%s", name, change.Message)
				}
			}
		}
	})
}

func TestOnlyLossesAndNewDemandsBreakASurface(t *testing.T) {
	t.Parallel()
	const before = "Usage: hitchcock go --to=X <file> [flags]\n  -t, --to=X  Where ($TO).\n  --by=Y  How.\n"
	describe := func(help string) surface {
		s := surface{}
		s.addCommand("go", help)
		return s
	}
	for _, c := range []struct {
		old, new string
		want     []string
	}{
		{"How.", "How.\n  --fast  A new flag.", nil},
		{"go --to=X", "go", nil},
		{"<file>", "<file> [<other>]", nil},
		{"<file>", "--by=Y <file>", []string{"newly demanded: go requires --by"}},
		{"--by=Y", "--by", []string{"no longer true: go takes --by=VALUE"}},
		{"-t, ", "", []string{"no longer true: go takes -t for --to"}},
		{"$TO", "$WHERE", []string{"no longer true: go takes $TO for --to"}},
	} {
		if got := describe(before).brokenBy(describe(strings.Replace(before, c.old, c.new, 1))); !slices.Equal(got, c.want) {
			t.Errorf("from %q to %q: the breaks are %q, want %q", c.old, c.new, got, c.want)
		}
	}
}
