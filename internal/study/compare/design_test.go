package compare_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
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
		{"vam ranking=yager;vam weights=COST:1, co2:0", "VAM"},
		{"Mine: take 2: vam weights=cost:1", "Mine: take 2"},
		{"alpha=1: vam", "alpha=1"},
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

func TestEntryMayNameABroughtMethod(t *testing.T) {
	for text, want := range map[string]string{
		"my  vam lean=0, 1":      "My VAM|lean=0, 1",
		"My VAM":                 "My VAM|",
		"My VAM k=2 ranking=low": "My VAM k=2|ranking=low",
		"VAM: take 2 lean=1":     "VAM: take 2|lean=1",
		"My VAM: vam lean=1":     "vam|lean=1",
	} {
		e, err := compare.ParseEntry(text, "My VAM", "My VAM k=2", "VAM: take 2")
		if got := e.Method + "|" + e.Params.String(); err != nil || got != want || e.BroughtIn == (e.Method == "vam") {
			t.Errorf("%s gives %+v (%v)", text, e, err)
		}
	}
	if _, err := compare.ParseEntry("My VAN lean=1", "My VAM"); err == nil || !strings.Contains(err.Error(), "as in My VAM") {
		t.Errorf("the error is %v", err)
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
		"optimal gap=0.1":                      "at least one method",
		"optimal gap=0, 0.1":                   "only one gap",
		"optimal gap=2":                        "must be at most 1",
		"optimal lean=0.3":                     "at least one method",
		"vam ranking=low,high lean=0,1":        "counts only for the ranking blend",
		"vam weights=cost:1,co2:lots":          "the weight of co2",
		"Mine: vogel weights=co2:1":            `no method "vogel"`,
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

var (
	table      = compare.Shape{OpenLanes: 12}
	hugeTable  = compare.Shape{OpenLanes: 1 << 30}
	hugeHubs   = compare.Shape{OpenLanes: 1 << 30, Traits: solver.Traits{Sites: true, Hubs: 2}}
	fixedCosts = compare.Shape{OpenLanes: 12, Traits: solver.Traits{Sites: true, FixedCosts: true}}
)

func TestGapAndTimeLimitReachTheReferenceOnlyWhereItSearches(t *testing.T) {
	design := compare.Design{TimeLimitSeconds: 2}
	variants, err := variantsOf(design, "vam", "optimal", "optimal gap=0.01")
	if err != nil || len(variants) != 2 {
		t.Fatalf("the variants are %+v (%v)", variants, err)
	}
	for _, c := range []struct {
		position int
		shape    compare.Shape
		params   string
		limit    time.Duration
	}{
		{compare.Reference, table, "", 0},
		{compare.Reference, hugeHubs, "", 0},
		{compare.Reference, fixedCosts, "gap=0.01", 2 * time.Second},
		{1, table, "ties=first", 2 * time.Second},
	} {
		if got := design.Options(variants[c.position], c.shape); got.Params.String() != c.params || got.TimeLimit != c.limit {
			t.Errorf("variant %d on %+v gets %+v", c.position, c.shape, got)
		}
	}
}

func TestDefaultsHeedOnlyTheProblemsThatTheyApplyTo(t *testing.T) {
	onlyGap := compare.Design{Entries: []compare.Entry{{Method: "optimal", Params: solver.Params{"gap": "0.1"}}}}
	hasRussell := func(problems ...compare.Shape) bool {
		return slices.ContainsFunc(onlyGap.OrDefaults(problems).Entries, func(e compare.Entry) bool { return e.Method == "russell" })
	}
	if !hasRussell(table, hugeHubs) || hasRussell(table, hugeTable) {
		t.Error("Russell must be left out for a huge table, and not for a huge network")
	}
}

func TestSomethingMustApply(t *testing.T) {
	variants, err := variantsOf(compare.Design{Pivots: true}, "vam")
	if err != nil {
		t.Fatal(err)
	}
	if err := compare.CheckApplicable(variants, []compare.Shape{hugeHubs, fixedCosts}); err != nil {
		t.Error(err)
	}
	err = compare.CheckApplicable(variants, []compare.Shape{hugeHubs, hugeHubs})
	if err == nil || !strings.Contains(err.Error(), "not applicable to any") || !strings.Contains(err.Error(), "method vam") {
		t.Errorf("the error is %v", err)
	}
}
