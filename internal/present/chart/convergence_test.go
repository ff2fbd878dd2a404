package chart

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestConvergenceStaysOnItsChart(t *testing.T) {
	at := func(seconds float64, best, bound string) solver.Milestone {
		m := solver.Milestone{Seconds: seconds, Bound: new(decimal.MustParse(bound))}
		if best != "" {
			m.Best = new(decimal.MustParse(best))
		}
		return m
	}
	heights := regexp.MustCompile(`(?:V|cy=")(-?[\d.]+)`)
	for name, c := range map[string]struct {
		milestones []solver.Milestone
		// label is on the chart, unless there is none.
		label string
	}{
		"a poor start is cut off": {[]solver.Milestone{at(0.1, "90000", "0"), at(0.2, "1100", "1000"), at(60, "1060", "1020")}, ">1,080<"},
		"only a bound":            {[]solver.Milestone{at(0, "", "0")}, ">Bound<"},
		"a huge proved total":     {[]solver.Milestone{at(9, "-1e40", "-1e40")}, ">-1e+40<"},
		"a search of days":        {[]solver.Milestone{at(1, "0.3", "0.1"), at(2e5, "0.3", "0.2")}, ">Hours of search<"},
		"beyond floats":           {[]solver.Milestone{at(1, "2e399", "1e399")}, ""},
		"nothing yet":             {[]solver.Milestone{{Seconds: 1}}, ""},
	} {
		drawing, drawn := Convergence{Total: "Total cost", Milestones: c.milestones}.Draw()
		svg := drawing.Inline()
		if drawn != (c.label != "") || !strings.Contains(svg, c.label) || strings.Contains(svg, "NaN") {
			t.Errorf("%s: want %q in %s", name, c.label, svg)
		}
		for _, match := range heights.FindAllStringSubmatch(svg, -1) {
			if y, _ := strconv.ParseFloat(match[1], 64); y < 0 || y > drawing.height {
				t.Errorf("%s: a line is at the height %v", name, y)
			}
		}
	}
}
