package report

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// What a variant is called, and how it is drawn.

const broughtInMark = " (brought in)"

// Label returns a variant's name for a table or a chart, which marks a method from elsewhere.
func (r *Report) Label(variant int) string {
	return marked(r.Variants[variant].Name, r.Variants[variant])
}

func marked(name string, v compare.Variant) string {
	if v.BroughtIn {
		return name + broughtInMark
	}
	return name
}

// drawn returns the variants shown, as far as a chart has room for them.
func (r *Report) drawn() []int {
	if r.Asked.ShowAll {
		return r.Shown[:min(len(r.Shown), MostShown)]
	}
	return r.Shown
}

// looksOf gives each of some variants a symbol of its own, and the settings of one method their own
// shades. They go by the experiment's order, so that they stay put while the ranking changes.
func (r *Report) looksOf(variants []int) map[int]chart.Series {
	variants = slices.Sorted(slices.Values(variants))
	settings := map[string][]int{}
	for _, v := range variants {
		method := r.Variants[v].Method
		settings[method] = append(settings[method], v)
	}
	looks := map[int]chart.Series{}
	for symbol, v := range variants {
		method := r.Variants[v].Method
		looks[v] = chart.Series{Colour: chart.Shade(method, slices.Index(settings[method], v), len(settings[method])), Symbol: symbol}
	}
	return looks
}

func (r *Report) colour(variant int) string {
	if look, drawn := r.looks[variant]; drawn {
		return look.Colour
	}
	return chart.Colour(r.Variants[variant].Method)
}

func (r *Report) series(s compare.Summary, group string) chart.Series {
	return chart.Series{
		Name: r.Label(s.Variant) + failures(s), Colour: r.colour(s.Variant), Symbol: r.looks[s.Variant].Symbol,
		Link: r.runsLink(group, s.Variant),
	}
}
