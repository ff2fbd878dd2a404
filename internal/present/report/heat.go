package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Plane is the swept parameters of a method over which a heat map can be drawn. Y is
// empty if only one is swept.
type Plane struct{ Method, X, Y string }

// ID names the plane in a URL.
func (p Plane) ID() string { return strings.TrimSuffix(p.Method+"."+p.X+"."+p.Y, ".") }

// Label names the plane for people.
func (p Plane) Label() string {
	return compare.Name(p.Method, nil) + " by " + strings.TrimSuffix(p.X+" and "+p.Y, " and ")
}

// Planes lists the heat maps that the report's grids allow.
func (r *Report) Planes() []Plane {
	var planes []Plane
	add := func(plane Plane) {
		if !slices.Contains(planes, plane) {
			planes = append(planes, plane)
		}
	}
	for _, variant := range slices.Sorted(slices.Values(r.covered())) {
		v := r.Variants[variant]
		if v.IsReference() {
			continue
		}
		for i, x := range v.Swept {
			for _, y := range v.Swept[i+1:] {
				add(Plane{v.Method, x, y})
			}
		}
		// A criterion that is swept alone has charts of its own.
		if len(v.Swept) == 1 && !slices.Contains([]string{weightsParam, rankingParam, leanParam}, v.Swept[0]) {
			add(Plane{v.Method, v.Swept[0], ""})
		}
	}
	return planes
}

// heatMap has the best variant at each pair of a plane's values.
type heatMap struct {
	Plane
	xs, ys []string
	best   map[[2]string]compare.Summary
	leader compare.Summary
	note   string
}

func (r *Report) heatMap() heatMap {
	planes := r.Planes()
	if len(planes) == 0 {
		return heatMap{}
	}
	at := slices.IndexFunc(planes, func(p Plane) bool { return p.ID() == r.Asked.Map })
	h := heatMap{Plane: planes[max(at, 0)], best: map[[2]string]compare.Summary{}}
	xs, ys := map[string]bool{}, map[string]bool{}
	for _, s := range slices.Concat(r.Ranking, r.Yardsticks) {
		v := r.Variants[s.Variant]
		if v.Method != h.Method || !slices.Contains(v.Swept, h.X) || h.Y != "" && !slices.Contains(v.Swept, h.Y) || !s.MeanGap.Known() {
			continue
		}
		key := [2]string{v.Value(h.X), v.Value(h.Y)}
		if _, taken := h.best[key]; taken {
			h.note = "Each cell has the best of the other swept parameters."
			continue
		}
		if len(h.best) == 0 {
			h.leader = s
		}
		h.best[key], xs[key[0]], ys[key[1]] = s, true, true
	}
	h.xs, h.ys = slices.SortedFunc(maps.Keys(xs), compareValues), slices.SortedFunc(maps.Keys(ys), compareValues)
	return h
}

// compareValues orders numbers by size, and choices by name.
func compareValues(a, b string) int {
	x, _ := decimal.Parse(a)
	y, _ := decimal.Parse(b)
	return cmp.Or(x.Cmp(y), cmp.Compare(a, b))
}

func (h heatMap) title() string { return "Mean gap of " + h.Label() }

func (r *Report) heatChart() (Chart, bool) {
	h := r.heatMap()
	if len(h.best) == 0 {
		return Chart{}, false
	}
	heat := chart.Heat{Title: h.title(), XLabel: h.X, YLabel: h.Y, X: h.xs, Y: h.ys, Scale: percentAxis("Mean gap to the " + r.Benchmark())}
	for y, yValue := range h.ys {
		for x, xValue := range h.xs {
			if s, ok := h.best[[2]string{xValue, yValue}]; ok {
				series := r.series(s, "")
				heat.Cells = append(heat.Cells, chart.HeatCell{X: x, Y: y, Value: float64(s.MeanGap), Name: series.Name, Link: series.Link, Best: leads(s, h.leader)})
			}
		}
	}
	return Chart{heat.Draw(), "heat", h.title(), strings.TrimSpace("Lighter is better, and the best is ringed. " + h.note), HeatTable}, true
}

func (r *Report) heatTable() datatable.Table {
	h := r.heatMap()
	columns := []datatable.Column{{Heading: h.X}}
	for _, y := range h.ys {
		heading := h.Y + " " + y
		if h.Y == "" {
			heading = "Mean gap"
		}
		columns = append(columns, r.gapColumn(heading))
	}
	return datatable.Table{Title: h.title(), Note: r.withUnprovedNote(h.note), Columns: columns, Len: len(h.xs), Row: func(i int) []datatable.Cell {
		row := []datatable.Cell{{Text: h.xs[i]}}
		for _, y := range h.ys {
			cell := datatable.Cell{Text: datatable.NoValue}
			if s, ok := h.best[[2]string{h.xs[i], y}]; ok {
				cell = gapCell(s, r.runsLink("", s.Variant))
				cell.Best = leads(s, h.leader)
			}
			row = append(row, cell)
		}
		return row
	}}
}
