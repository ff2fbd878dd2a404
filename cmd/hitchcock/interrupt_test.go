//go:build unix

package main

import (
	"encoding/json"
	"strings"
	"syscall"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
)

func TestAnInterruptedSearchPrintsItsPlan(t *testing.T) {
	t.Parallel()
	endless, _ := launch(t, "", "generate", "--family", "uniform", "--sources", "40", "--destinations", "80", "--fixed-costs", "lanes").finish(0)
	p := launch(t, endless, "solve", "-", "--json", "--progress")
	p.await("(bound)")
	p.signal(syscall.SIGINT)
	out, _ := p.finish(1)
	var result solver.Result
	if err := json.NewDecoder(strings.NewReader(out)).Decode(&result); err != nil || result.Status != solver.Feasible || result.Bound == nil {
		t.Errorf("got %.200s (%v)", out, err)
	}
}
