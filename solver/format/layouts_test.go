package format_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

var (
	layoutCount = flag.Uint64("layouts", 3000, "how many random layouts to read")
	layoutSeed  = flag.Uint64("layout", 0, "the seed of one layout to print, with its outcome")
)

const (
	// minShareRead is the share of the cases with a truth that must be read with no
	// option. Without it, refusing everything would pass.
	minShareRead = 0.9
	// failuresShown is how many failures are printed in full. The rest are counted.
	failuresShown = 5
)

// verdict is what became of a case.
type verdict string

const (
	readRightly    verdict = "read"
	refusedTruth   verdict = "refused" // though a person could read it
	refusedRightly verdict = "rightly refused"
	misread        verdict = "misread"
	misled         verdict = "misled"  // by a question whose every answer gives a wrong problem
	crashed        verdict = "crashed" // by a panic, or an error that is no *format.Error
)

func (v verdict) fails() bool { return v == misread || v == misled || v == crashed }

// judgement is a verdict with the problem or the error that earned it.
type judgement struct {
	verdict verdict
	detail  string
	refusal *format.Error
}

// Random problems are written as people would write them. Each must be read rightly or
// refused, and a refusal's choices must not all lead astray.
func TestLayoutsAreReadRightlyOrRefused(t *testing.T) {
	if *layoutSeed != 0 {
		c := newLayoutCase(t, *layoutSeed)
		j := c.judge()
		fmt.Println(c.account(j))
		if j.verdict.fails() {
			t.Fail()
		}
		return
	}

	counts, failures := newLayoutCounts(), 0
	for n := range *layoutCount {
		c := newLayoutCase(t, n+1)
		j := c.judge()
		counts.add(c, j)
		if j.verdict.fails() {
			if failures++; failures <= failuresShown {
				t.Error(c.account(j))
			}
		}
	}
	if share := counts.shareRead(); share < minShareRead {
		t.Errorf("%.1f%% of the cases with a truth were read, want %.1f%%", 100*share, 100*minShareRead)
	}
	t.Logf("%d of %d cases fail, and %.1f%% of those with a truth were read. Print one with -layout SEED.\n%s",
		failures, *layoutCount, 100*counts.shareRead(), counts.table())
	if testing.Verbose() {
		t.Logf("the commonest refusals of cases with a truth:\n%s", counts.commonestRefusals())
	}
}

// judge reads the case with no option, and then with each choice that a refusal offers.
func (c *layoutCase) judge() judgement {
	first := c.read("", "")
	if first.refusal == nil {
		return first
	}
	option, wayOut, blamed := first.refusal.Option, false, false
	for _, choice := range first.refusal.Choices {
		next := c.read(option, choice)
		first.detail += fmt.Sprintf("\nwith %s=%s, %s: %s", option, choice, next.verdict, next.detail)
		switch {
		case next.verdict == crashed:
			return judgement{verdict: crashed, detail: first.detail}
		case next.verdict != misread:
			wayOut = true
		case option != format.OptionIgnore && !strings.HasSuffix(choice, "=ignore"):
			blamed = true // whereas a user who ignores something has decided
		}
	}
	if c.truth != nil && blamed && !wayOut {
		first.verdict = misled
	}
	return first
}

// read reads the case with one option, as a user would type it.
func (c *layoutCase) read(option format.Option, value string) (j judgement) {
	defer func() {
		if cause := recover(); cause != nil {
			j = judgement{verdict: crashed, detail: fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())}
		}
	}()
	options, err := format.ParseOptions(func(name string) string { return map[string]string{string(option): value}[name] })
	if err != nil {
		return judgement{verdict: crashed, detail: "the choice is not valid: " + err.Error()}
	}
	var input []format.File
	for _, file := range c.files {
		input = append(input, format.File{Name: file.name, Content: bytes.NewReader(file.content)})
	}

	reading := format.Inspect(c.t.Context(), options, input...)
	refusal, refused := errors.AsType[*format.Error](reading.Err)
	switch {
	case refused && c.truth == nil:
		return judgement{refusedRightly, refusal.Error(), refusal}
	case refused:
		return judgement{refusedTruth, refusal.Error(), refusal}
	case reading.Err != nil:
		return judgement{verdict: crashed, detail: fmt.Sprintf("%v (%[1]T)", reading.Err)}
	case c.truth != nil && c.isTruth(reading.Problem):
		return judgement{verdict: readRightly, detail: describe(reading.Problem)}
	}
	return judgement{verdict: misread, detail: strings.Join(append([]string{describe(reading.Problem)}, reading.Problem.Notes()...), "\nnote: ")}
}

// These cases lie beyond those that are run by default, and each needs a check that few others do.
func TestRareLayouts(t *testing.T) {
	t.Parallel()
	for _, seed := range []uint64{
		106018, 110140, 113751, 113861, 116164, 133321, 139697, 140401, 142644, 144488, 144627, 145753, 158040, 158400, 159297,
		166695, 169080, 170926, 171847, 175212, 182731, 183337, 189339, 190745, 197252, 226421, 230196, 232104, 255861, 277620,
	} {
		c := newLayoutCase(t, seed)
		if j := c.judge(); j.verdict.fails() {
			t.Error(c.account(j))
		}
	}
}
