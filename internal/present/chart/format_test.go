package chart

import (
	"bytes"
	"fmt"
	"image/png"
	"regexp"
	"strings"
	"testing"
)

func barsOf(name string, values ...float64) Drawing {
	var group BarGroup
	for _, value := range values {
		group.Bars = append(group.Bars, Bar{Series{Name: name, Colour: "#d55e00"}, value})
	}
	return Bars{Title: "Gaps", Axis: plain, Groups: []BarGroup{group}}.Draw()
}

func TestPrintFormats(t *testing.T) {
	drawing := barsOf("Łukasz’s α=0.5 (Жук)", 1)
	var pdf, picture bytes.Buffer
	if err := PDF.Write(&pdf, drawing); err != nil {
		t.Fatal(err)
	}
	if text := pdf.String(); !strings.HasPrefix(text, "%PDF") || !strings.Contains(text, "/FontFile2") || strings.Contains(text, "/Subtype /Image") {
		t.Error("the PDF is not a vector drawing with its font")
	}
	if err := PNG.Write(&picture, drawing); err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(&picture)
	if err != nil {
		t.Fatal(err)
	}
	// The middle of the bar, which lies under its name or beside it.
	if red, _, blue, _ := decoded.At(1800, 62).RGBA(); decoded.Bounds().Dx() != 2500 || red>>8 != 0xd5 || blue != 0 {
		t.Errorf("the picture is %v, with %v in the bar", decoded.Bounds(), decoded.At(1800, 62))
	}
}

func TestLettersThatCannotBePrintedAreRefused(t *testing.T) {
	for _, format := range Formats {
		var file bytes.Buffer
		err := format.Write(&file, barsOf("東京", 1))
		if refused := err != nil && strings.Contains(err.Error(), "“東京”") && file.Len() == 0; refused == (format.Name == SVG.Name) {
			t.Errorf("%s: the error is %v", format.Label, err)
		}
	}
}

func TestOutlierIsBrokenAndKeepsItsValue(t *testing.T) {
	for values, want := range map[[4]float64]float64{{1, 2, 3, 300}: 3, {1, 2, 200, 300}: 2, {1, 2, 3, 8}: 8, {0, 0, 1, 300}: 300, {}: 0} {
		if highest, _ := highestToScale(values[:]); highest != want {
			t.Errorf("the axis for %v reaches %v, want %v", values, highest, want)
		}
	}
	if svg := barsOf("a", 1, 2, 3, 300).Inline(); strings.Count(svg, "<rect") != 3 || !strings.Contains(svg, ">300<") || !strings.Contains(svg, "A broken bar") {
		t.Errorf("the chart is %s", svg)
	}
}

func TestHeatMapLabelsAllCellsOrOnlyTheBest(t *testing.T) {
	label := regexp.MustCompile(`>[\d.]+%</text>`)
	for columns, want := range map[int]int{3: 18, 11: 66, 40: 1} {
		heat := Heat{XLabel: "alpha", X: make([]string, columns), Y: make([]string, 6), Scale: Axis{Format: func(v float64) string { return fmt.Sprintf("%.1f%%", v) }}}
		for i := range 6 * columns {
			heat.Cells = append(heat.Cells, HeatCell{X: i / 6, Y: i % 6, Value: 2 + float64(i)/4, Best: i == 0})
		}
		const inKey = 3
		if svg := heat.Draw().Inline(); len(label.FindAllString(svg, -1))-inKey != want || !strings.Contains(svg, "Best, ringed: 2.0%") {
			t.Errorf("a map of %d columns does not have %d labels: %s", columns, want, svg)
		}
	}
}

func TestSettingsDifferWithoutColour(t *testing.T) {
	drawn := map[string]bool{}
	for symbol := range 16 {
		var c canvas
		c.marker(Series{Colour: ink, Symbol: symbol}, 0, 0)
		drawn[c.finish("", 0).Inline()] = true
	}
	if len(drawn) != 16 {
		t.Errorf("16 series have %d markers", len(drawn))
	}
	const name = "DSO-VAM α=0.25 β=0.125 γ=0.001 opportunity=add pressure=min ties=cheapest"
	if lines := wrap(name, 150); strings.Join(lines, " ") != name || len(lines) < 3 {
		t.Errorf("the name is wrapped as %q", lines)
	}
}
