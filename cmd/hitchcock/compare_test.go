package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// twoProblems has the DSO-VAM paper's Example 1, and a problem without a plan.
const twoProblems = `{"name": "Example 1", "supply": [20, 30, 25, 15], "demand": [25, 20, 30, 15], "costs": [[7, 5, 9, 8], [6, 4, 7, 6], [8, 6, 5, 7], [9, 7, 6, 5]]}
{"name": "Closed", "supply": [1, 1], "demand": [1, 1], "costs": [[1, null], [1, null]]}
`

func TestCompare(t *testing.T) {
	expect(t, twoProblems, "compare -", 0, "tie for first place on 1 problem", "Left out: 1 infeasible problem.", "Zero Suffix", "Head to head")
	expect(t, twoProblems, "compare - -m vam -m lcm --table costs --to csv", 0, "Problem,Size,Optimum,VAM,Least Cost Example 1,4 × 4,485,485,490")
	expect(t, twoProblems, "compare - -m vam -m Cheap:lcm --chosen cheap --table improvement --to tex", 0, `Example 1 & $-$1.0\% \\`)
	expect(t, twoProblems, "compare - -m vam -m lcm --show lcm --split seed", 0, "Least Cost reaches the optimum on 0 of 1", "Not shown: 1 other method", "(no seed)")
	expect(t, twoProblems, "compare - -m lcm --pivots --json", 0, `"pivoted":1`, `"infeasible":1`)

	expect(t, twoProblems, "compare - --chart bars --to csv", exitUsage, "ask for one of")
	expect(t, twoProblems, "compare - --json --table costs", exitUsage, "ask for one of")
	expect(t, twoProblems, "compare - -m vam --chosen lcm", exitError, "not among the methods compared")
	expect(t, twoProblems, "compare - -m vogel", exitError, `no method "vogel"`)
	expect(t, twoProblems, "compare - --chart heat", exitError, `no chart "heat"`)
	expect(t, twoProblems+`{"supply": [1]}`, "compare -", exitError, "standard input")
}

func TestCompareDrawsAGrid(t *testing.T) {
	path := filepath.Join(t.TempDir(), "heat.svg")
	var problems strings.Builder
	args := []string{"compare", "-", "-m", "dso-vam alpha=0..1/0.5 beta=0,1", "--chart", "heat", "-o", path}
	if status := run(t.Context(), args, console{strings.NewReader(twoProblems), t.Output(), &problems}); status != 0 {
		t.Fatalf("status %d: %s", status, &problems)
	}
	if svg, err := os.ReadFile(path); err != nil || strings.Count(string(svg), "<title>DSO-VAM α=") != 6 {
		t.Errorf("the map lacks its six cells (%v):\n%s", err, svg)
	}
	path = strings.TrimSuffix(path, "svg") + "pdf"
	expect(t, twoProblems, "compare - -m vam -o "+path, 0)
	if pdf, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(pdf), "%PDF") {
		t.Errorf("%s is no PDF (%v)", path, err)
	}
}
