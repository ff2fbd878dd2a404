package compare_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

func variantsOf(design compare.Design, lines ...string) ([]compare.Variant, error) {
	for _, line := range lines {
		entry, err := compare.ParseEntry(line)
		if err != nil {
			return nil, err
		}
		design.Entries = append(design.Entries, entry)
	}
	return design.Variants()
}

func TestVariants(t *testing.T) {
	for _, c := range []struct{ lines, names string }{
		{"vam;VAM ties=first;optimal", "VAM"},
		{"vam ties = first, largest", "VAM ties=first;VAM ties=largest"},
		{"dso-vam alpha=0..1/0.5 beta=0", "DSO-VAM α=0 β=0;DSO-VAM α=0.5 β=0;DSO-VAM α=1 β=0"},
		{"dso-vam alpha=0.6 to 0.85 by 0.1, 0.70;dso-vam", "DSO-VAM;DSO-VAM α=0.7;DSO-VAM α=0.8"},
		{"Take 2: mine: dso-vam alpha=0.1 beta=0,1", "Take 2: mine β=0;Take 2: mine β=1"},
		{"modi start=nwc,vam", "MODI from North West Corner;MODI from VAM"},
	} {
		variants, err := variantsOf(compare.Design{}, strings.Split(c.lines, ";")...)
		if err != nil {
			t.Errorf("%s: %v", c.lines, err)
			continue
		}
		var names []string
		for _, v := range variants {
			names = append(names, v.Name)
		}
		if want := strings.Split("Optimal;"+c.names, ";"); !slices.Equal(names, want) {
			t.Errorf("%s gives %q, want %q", c.lines, names, want)
		}
	}
}

func TestRangeReachesItsEnd(t *testing.T) {
	values, err := compare.Values("0 to 1 by 0.1")
	if got := strings.Join(values, " "); err != nil || got != "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1" {
		t.Errorf("the values are %s (%v)", got, err)
	}
}

func TestPivotsShareARunWithMODI(t *testing.T) {
	variants, err := variantsOf(compare.Design{Pivots: true}, "modi", "vam", "dso-vam alpha=0.2")
	if err != nil || len(variants) != 5 {
		t.Fatalf("the variants are %+v (%v)", variants, err)
	}
	if variants[2].Finisher != 1 || variants[1].Auxiliary {
		t.Errorf("VAM is finished by variant %d, want the MODI that was asked for", variants[2].Finisher)
	}
	if finisher := variants[variants[3].Finisher]; !finisher.Auxiliary || finisher.Name != "MODI from DSO-VAM α=0.2" {
		t.Errorf("DSO-VAM is finished by %+v", finisher)
	}
}

func TestBadDesigns(t *testing.T) {
	for line, want := range map[string]string{
		"optimal":                              "at least one method",
		"vogel":                                `no method "vogel"`,
		"vam lcm":                              "a method's id and then its parameters",
		"alpha=1":                              "a method's id and then its parameters",
		"vam alpha=1":                          `no parameter "alpha"`,
		"dso-vam alpha=0 alpha=1":              "sets alpha twice",
		"dso-vam alpha=0 to 1":                 "needs a step",
		"dso-vam alpha=0 to 1 by 0":            "not positive",
		"dso-vam alpha=1 to 0 by 0.1":          "below the start",
		"dso-vam alpha=0 to x by 1":            `"x" is not a number`,
		"dso-vam alpha=0,":                     `"" is not a number`,
		"dso-vam alpha=0..1/1e-300":            "at most 10,000 settings",
		"dso-vam beta=0..200/1 gamma=0..200/1": "at most 10,000 settings",
	} {
		if _, err := variantsOf(compare.Design{}, line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, want %q", line, err, want)
		}
	}
	for _, limit := range []float64{-1, math.NaN(), math.Inf(1)} {
		if _, err := variantsOf(compare.Design{TimeLimitSeconds: limit}, "vam"); err == nil {
			t.Errorf("a time limit of %v passes", limit)
		}
	}
}
