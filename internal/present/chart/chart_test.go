package chart

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
)

var plain = Axis{Label: "Axis", Format: func(value float64) string { return fmt.Sprintf("%.3g", value) }}

func TestScalesSpanTheirValues(t *testing.T) {
	for _, c := range []struct {
		spacing   Spacing
		low, high float64
		ticks     string
	}{
		{Linear, 0, 0.89, "[0 0.2 0.4 0.6 0.8 1]"},
		{Linear, 0, 0, "[0 0.002 0.004 0.006 0.008 0.01]"},
		{Logarithmic, 3e-6, 3e-6, "[1e-06 1e-05]"},
		{Logarithmic, 2e-6, 50, "[1e-06 0.0001 0.01 1 100]"},
		{Fractional, 0, 0.07, "[0 0.02 0.04 0.06 0.08]"},
		{Fractional, 0, 3.3, "[0 0.01 0.1 1 10]"},
	} {
		s := Axis{Spacing: c.spacing}.over(c.low, c.high).between(10, 110)
		if got := fmt.Sprintf("%.3g", s.ticks); got != c.ticks || !(s.at(c.low) >= 10 && s.at(c.high) <= 110) {
			t.Errorf("%+v: the ticks are %s, and the values lie from %v to %v", c, got, s.at(c.low), s.at(c.high))
		}
	}
}

func TestBarsAreInProportionAndLinked(t *testing.T) {
	svg := Bars{Axis: plain, Groups: []BarGroup{{Bars: []Bar{
		{Series{Name: "a", Link: `/x?a=1&b="2"`}, 1}, {Series{Name: "b"}, 4},
	}}}}.Draw().Inline()
	var widths []float64
	for _, rect := range strings.Split(svg, "<rect ")[1:] {
		var x, y, width float64
		if _, err := fmt.Sscanf(rect, `x="%f" y="%f" width="%f"`, &x, &y, &width); err != nil {
			t.Fatal(err)
		}
		widths = append(widths, width)
	}
	if len(widths) != 2 || math.Abs(widths[1]/widths[0]-4) > 0.01 || !strings.Contains(svg, `<a href="/x?a=1&amp;b=&#34;2&#34;">`) {
		t.Errorf("the bars are %v long in %s", widths, svg)
	}
}

func TestEveryMethodHasItsOwnColour(t *testing.T) {
	owners := map[string]string{}
	for _, method := range solver.Methods() {
		if owner, taken := owners[Colour(method.ID)]; taken {
			t.Errorf("%s has the colour of %s; add it to methodColours", method.ID, owner)
		}
		owners[Colour(method.ID)] = method.ID
	}
}

func TestFitKeepsBothEnds(t *testing.T) {
	got := fit("DSO-VAM α=0.25 β=0.125 γ=0.001 opportunity=add", 150)
	if !strings.HasPrefix(got, "DSO") || !strings.HasSuffix(got, "=add") || textWidth(got) > 150 {
		t.Errorf("it is shortened to %q", got)
	}
}
