package flowdiagram

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// word sets what a node is called, what it carries, and both at more length. Merged sites are
// "others" unless they are idle or the first of their layer.
func (v *vertex) word(first bool) {
	if site := *v.sites[0]; len(v.sites) == 1 {
		v.name, v.load, v.caption = site.Name, results.Load(site), results.SiteCaption(site)
		return
	}
	noun := "other"
	if role, shared := v.role(); first || v.idle() {
		if noun = "site"; shared {
			noun = string(role)
		}
	}
	v.name, v.load = numfmt.Count(len(v.sites), noun), v.mergedLoad()
	v.caption = v.name + ": " + v.load
}

func (v *vertex) mergedLoad() string {
	isClosed := func(site *solver.SiteUse) bool { return results.Closed(*site) }
	switch {
	case !v.unmet.IsZero():
		return numfmt.Number(v.unmet) + " short"
	case !v.idle():
		return numfmt.Number(sum(v.sites, func(site *solver.SiteUse) decimal.Decimal { return site.Volume }))
	case !slices.ContainsFunc(v.sites, isClosed):
		return "idle"
	case slices.ContainsFunc(v.sites, func(site *solver.SiteUse) bool { return !isClosed(site) }):
		return "closed or idle"
	default:
		return "closed"
	}
}

func (v *vertex) idle() bool { return v.size.IsZero() }

// role returns Hub for sites that share none.
func (v *vertex) role() (role solver.Role, shared bool) {
	role = v.sites[0].Role
	if slices.ContainsFunc(v.sites, func(site *solver.SiteUse) bool { return site.Role != role }) {
		return solver.Hub, false
	}
	return role, true
}

// words returns a band's label and its caption. A lane's name is cut to so many letters in the label.
func (l *link) words(letters int) (label, caption string) {
	var laneName, lanes string
	if len(l.shipments) == 1 {
		laneName = l.shipments[0].LaneName
	} else {
		lanes = " on " + numfmt.Count(len(l.shipments), "lane")
	}
	label = numfmt.Number(l.quantity)
	caption = results.Route(l.from.name, l.to.name, laneName) + ": " + label + lanes
	if laneName != "" {
		label = shortened(laneName, letters) + " " + label
	}
	if l.backward() {
		label = "← " + label
	}
	return label, caption
}

// shortened cuts a name in the middle, since names often differ only at their ends.
func shortened(name string, letters int) string {
	runes := []rune(name)
	if len(runes) <= letters {
		return name
	}
	tail := (letters - 1) / 3
	return string(runes[:letters-1-tail]) + "…" + string(runes[len(runes)-tail:])
}
