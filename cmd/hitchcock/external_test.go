package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// compareWith compares VAM and some external programs on one problem, and returns both streams.
func compareWith(t *testing.T, status int, args ...string) string {
	t.Helper()
	testenv.Program(t, "sh")
	const problem = `{"name": "$(exit 9)", "supply": [3, 3], "demand": [3, 3], "costs": [[[1, 3], 4], [4, 1]]}`
	var out, errs strings.Builder
	args = slices.Concat([]string{"compare", "-", "-m", "vam", "--table", "costs", "--to", "csv"}, args)
	if got := run(t.Context(), args, console{strings.NewReader(problem), &out, &errs}); got != status {
		t.Errorf("%q: the status is %d, want %d", args, got, status)
	}
	return out.String() + errs.String()
}

func TestAnExternalProgramFailsAlone(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]string{
		`sh -c 'echo start >&2; echo broken >&2; exit 3'`: `it failed (exit status 3) and said "broken"`,
		`true`:                "it printed nothing",
		`echo hello`:          "what it printed is no plan",
		`echo [[3,0],[0,2]]`:  "its plan is infeasible",
		`yes`:                 "it was stopped after printing 16 MiB",
		`sh -c 'sleep 60; :'`: "it was stopped at the time limit of 100ms",
	} {
		args := []string{"--external", "Bad=" + command, "--pivots"}
		if strings.Contains(want, "time limit") {
			args = append(args, "--time-limit", "100ms")
		}
		if got := compareWith(t, 0, args...); !strings.Contains(got, "Bad has no plan for $(exit 9): "+want) || !strings.Contains(got, ",9,9,") {
			t.Errorf("%s: the output lacks %q, or VAM's total:\n%s", command, want, got)
		}
	}
}

func TestExternalProgramsAndTheirCriteria(t *testing.T) {
	t.Parallel()
	const byCriterion = `My VAM=sh -c 'test "$HITCHCOCK_CRITERION" = ranking=low && echo [[3,0],[0,3]] || echo [[0,3],[3,0]]'`
	got := compareWith(t, 0, "--external", byCriterion, "-m", "my vam ranking=low", "--external", "My other=echo [[0,3],[3,0]]")
	if !strings.Contains(got, "My VAM ranking=low (brought in)") || !strings.Contains(got, ",6,6,9,9,24") {
		t.Errorf("the totals are:\n%s", got)
	}
	for flag, want := range map[string]string{
		"Mine":                   "a name, = and a command",
		"VAM=true":               "one of Hitchcock's own methods",
		"Mine=no-such-program-x": "not found",
		"Mine=echo 'a":           "never closed",
		"Mine=true | true":       "without a shell",
		"twin=true":              "two programs called twin",
	} {
		if got := compareWith(t, exitUsage, "--external", "Twin=true", "--external", flag); !strings.Contains(got, want) {
			t.Errorf("%s: the output lacks %q:\n%s", flag, want, got)
		}
	}
}

func TestReportSaysWhoTimedAProgram(t *testing.T) {
	t.Parallel()
	got := compareWith(t, 0, "--to", "txt", "--split", "none", "--external", "Silent=echo [[3,0],[0,3]]",
		"--external", `Claiming=echo '{"seconds": 2, "shipments": [[3,0],[0,3]]}'`)
	got = strings.Join(strings.Fields(got), " ")
	for name, times := range map[string]string{"Silent": "those of its whole program", "Claiming": "its own claim"} {
		if !strings.Contains(got, name+" is brought in: its plans were checked and priced here. Its times are "+times) {
			t.Errorf("the times of %s are not said to be %s:\n%s", name, times, got)
		}
	}
}
