package e2e_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/store"
)

// awaitReport waits until the report has stopped updating itself.
func awaitReport(b *apptest.Browser) {
	b.WaitFor(`document.querySelector("#report:not([data-live]), #tuning:not([data-live])")`)
}

func TestMathirajanSplitByImbalance(t *testing.T) {
	t.Parallel()
	data := testenv.Data(t, "mathirajan-640.jsonl")
	b := apptest.Start(t).NewUser("Lab", store.Editor).Browser()

	b.Open("/sets/new")
	b.Fill("Name of the set", "Mathirajan")
	b.Click("Upload files")
	b.Upload("css=[type=file]", data)
	b.Click("Preview")
	b.See("Check before saving")
	b.Click("Save 640 problems")
	b.See("Compare methods", "mathirajan-1")
	b.Click("Compare methods")

	for _, method := range []string{"vam", "lcm", "nwc"} {
		b.Fill("css=[name=method][value="+method+"]", "")
	}
	b.Click("Other settings and grids")
	b.Fill("One on each line", "vam ties=cheapest\ndso-vam opportunity=add")
	b.See("2,560 runs")
	b.Click("Start the experiment")
	awaitReport(b)

	b.Fill("Split by", "Imbalance")
	b.Click("Apply")
	b.See(
		"Imbalance under 30% 160 4.7% 4.4% (best) 5.6%",
		"Imbalance of 30% or more 480 0.06",
		"(best) 10.5% 59.",
		"DSO-VAM is best across 480 problems",
		"VAM ties=cheapest comes first across 160 problems, but not clearly",
	)
	b.Check("report-mathirajan")
}

func TestResearcherSweepsAndTakesAwayAChartAndATable(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Lab", store.Editor).Browser()

	b.Open("/sets")
	b.Check("sets-empty")
	b.Click("New set")
	b.Check("set-new")
	b.Fill("Sources", "5")
	b.Fill("Destinations", "6")
	b.Click("css=form[action^='/sets/generate'] button")
	b.See("Generated 200 problems.")
	b.Check("set")

	b.Click("Compare methods")
	b.See("1,000 runs")
	b.Fill("Sweep DSO-VAM's parameters", "on")
	b.See("14,200 runs", "200 problems × (70 settings + the optimum)")
	b.Fill("alpha", "0 to 2 by 0.5")
	b.See("alpha is 1.5, but must be at most 1")
	b.Fill("alpha", "0 to 1 by 0.5")
	b.Fill("beta", "0, 0.3")
	b.See("2,200 runs")
	b.Check("experiment-new")
	b.Click("Start the experiment")
	awaitReport(b)
	b.See("on 200 problems", "Mean gap of DSO-VAM by alpha and beta", "Performance profile", "Quality against time")
	b.Check("report-sweep")

	name, svg := b.Download("css=#chart-heat [download]")
	if err := xml.NewDecoder(bytes.NewReader(svg)).Decode(new(struct{})); err != nil || !strings.HasSuffix(name, ".svg") {
		t.Errorf("%s is no SVG file: %v", name, err)
	}
	_, tex := b.Download("Gap to the optimum as LaTeX")
	if !regexp.MustCompile(`(?m)^DSO-VAM \$\\alpha\$=0\.5 \$\\beta\$=0\.3 & .*\\%.* \\\\$`).Match(tex) {
		t.Errorf("the LaTeX table lacks the grid's rows:\n%s", tex)
	}

	// A mark leads to the totals behind it, and each of those to its run.
	b.Open(apptest.Eval[string](b, `document.querySelector("#chart-heat svg a").getAttribute("href")`))
	b.See("Total by problem and method", "DSO-VAM α=0 β=0", "1–50 of 200")
	b.Check("report-table")
	if run := apptest.Eval[string](b, `document.querySelector("tbody td:last-child a").pathname`); !strings.HasPrefix(run, "/runs/") {
		t.Errorf("a total leads to %s", run)
	}

	b.Open("/experiments")
	b.Check("experiments")
}

func TestTuningEndsInAPreset(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Lab", store.Editor)
	set := u.API(http.MethodPost, "/api/v1/sets/generate", `{"count": 30, "family": "uniform", "sources": 5, "destinations": 6}`).ID()
	b := u.Browser()

	b.Open(fmt.Sprint("/sets/", set))
	b.Click("Tune DSO-VAM")
	b.Fill("Settings to try", "40")
	b.Check("tuning-new")
	b.Click("Start tuning")
	awaitReport(b)
	b.See("On 9 held-out problems, tuned DSO-VAM is", "with its defaults and", "On the 21 training problems", "How the search converged", "All 40 trials")
	b.Check("tuning")

	b.Click("Save as a preset")
	b.See("Saved the preset “Tuned DSO-VAM”.")
	b.Check("presets")
	b.Click("Compare")
	b.See("180 runs")
}
