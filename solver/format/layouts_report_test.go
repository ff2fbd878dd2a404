package format_test

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"
)

// layoutCounts counts verdicts, to show which layouts and traits trouble the reader.
type layoutCounts struct {
	layouts, traits map[string]*verdictCounts
	truths          int
	// refusals has the seeds of the cases with a truth, by the gist of their refusal.
	refusals map[string][]uint64
}

type verdictCounts struct {
	cases        int
	of           map[verdict]int
	firstFailure string // its seed
}

const allLayouts = "all"

func newLayoutCounts() *layoutCounts {
	return &layoutCounts{layouts: map[string]*verdictCounts{}, traits: map[string]*verdictCounts{}, refusals: map[string][]uint64{}}
}

// particulars matches what differs between refusals of one kind: quotations, cells and numbers.
var particulars = regexp.MustCompile(`"[^"]*"|\b[A-Z]*\d[\w.:]*`)

func (l *layoutCounts) add(c *layoutCase, j judgement) {
	count := func(rows map[string]*verdictCounts, name string) {
		if rows[name] == nil {
			rows[name] = &verdictCounts{of: map[verdict]int{}}
		}
		row := rows[name]
		row.cases++
		row.of[j.verdict]++
		if j.verdict.fails() && row.firstFailure == "" {
			row.firstFailure = fmt.Sprint(c.seed)
		}
	}
	count(l.layouts, allLayouts)
	count(l.layouts, c.layout)
	for _, trait := range c.traits {
		count(l.traits, trait)
	}
	if j.verdict == refusedTruth {
		gist := particulars.ReplaceAllString(j.refusal.Cause, "_")
		l.refusals[gist] = append(l.refusals[gist], c.seed)
	}
	if c.truth != nil {
		l.truths++
	}
}

func (l *layoutCounts) shareRead() float64 {
	return float64(l.layouts[allLayouts].of[readRightly]) / float64(l.truths)
}

func (l *layoutCounts) table() string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	section := func(title string, rows map[string]*verdictCounts) {
		fmt.Fprintf(w, "\ncases\tread\trefused\trightly refused\tmisread\tmisled\tcrashed\tfirst failure\t  %s\n", title)
		for _, name := range slices.Sorted(maps.Keys(rows)) {
			row := rows[name]
			fmt.Fprintf(w, "%d\t", row.cases)
			for _, v := range []verdict{readRightly, refusedTruth, refusedRightly, misread, misled, crashed} {
				fmt.Fprintf(w, "%d\t", row.of[v])
			}
			fmt.Fprintf(w, "%s\t  %s\n", row.firstFailure, name)
		}
	}
	section("layout", l.layouts)
	section("trait", l.traits)
	_ = w.Flush() // a strings.Builder never fails
	return text.String()
}

func (l *layoutCounts) commonestRefusals() string {
	gists := slices.SortedFunc(maps.Keys(l.refusals), func(a, b string) int {
		return cmp.Or(len(l.refusals[b])-len(l.refusals[a]), strings.Compare(a, b))
	})
	var text strings.Builder
	for _, gist := range gists[:min(30, len(gists))] {
		fmt.Fprintf(&text, "%6d  seed %-6d %s\n", len(l.refusals[gist]), l.refusals[gist][0], gist)
	}
	return text.String()
}

// account tells all about a case: its files, what they mean, and what was read.
func (c *layoutCase) account(j judgement) string {
	var text strings.Builder
	fmt.Fprintf(&text, "seed %d, %s: %s\n", c.seed, c.layout, strings.Join(c.traits, ", "))
	for _, file := range c.files {
		fmt.Fprintf(&text, "=== %s\n%s", file.name, file.text)
	}
	want := "a refusal"
	if c.truth != nil {
		want = describe(c.truth)
	}
	fmt.Fprintf(&text, "===\nwant: %s\n%s: %s\n", want, j.verdict, j.detail)
	return text.String()
}
