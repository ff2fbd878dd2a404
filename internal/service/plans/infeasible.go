package plans

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// InfeasibleError is a plan that was read, but is infeasible.
type InfeasibleError struct {
	*solver.PlanError
	format.Plan
	// Rule says who must be served in full. It is empty unless somebody gets or ships too little.
	Rule string
	// FitsAsShipped says that the plan misses only supply and demand: see [Request.AsShipped].
	FitsAsShipped bool
	// List is the plan as text to paste, unless it is long.
	List string
}

func (r *InfeasibleError) Error() string { return "the plan is not feasible: " + r.PlanError.Error() }

func explain(p *solver.Problem, plan format.Plan, faults *solver.PlanError) *InfeasibleError {
	r := &InfeasibleError{PlanError: faults, Plan: plan, List: listOf(p, plan.Shipments)}
	isOfSite := func(f solver.Fault) bool { return f.HubName == "" && (f.SourceName == "") != (f.DestinationName == "") }
	breaksAnotherRule := func(f solver.Fault) bool {
		return !isOfSite(f) || f.Kind == solver.FaultSingleSource || f.Quantity.Sign() < 0
	}
	r.FitsAsShipped = len(plan.Shipments) > 0 && !slices.ContainsFunc(faults.Faults, breaksAnotherRule)
	if slices.ContainsFunc(faults.Faults, func(f solver.Fault) bool { return isOfSite(f) && f.Kind == solver.FaultTooLittle }) {
		r.Rule = whoIsServed(p)
	}
	return r
}

func whoIsServed(p *solver.Problem) string {
	if p.Traits().Sites && slices.ContainsFunc(p.Sites(), func(site solver.Site) bool { return site.ShortageCost != nil }) {
		return "Every destination without a shortage cost must get all of its demand."
	}
	switch supply, demand := p.Totals(); supply.Cmp(demand) {
	case 1:
		return "There is more supply than demand, so every destination must get all of its demand, and the sources keep the rest."
	case -1:
		return "There is more demand than supply, so every source must ship all of its supply, and some demand stays unmet."
	default:
		return "Supply and demand are equal, so every source must ship all that it has, and every destination must get all that it needs."
	}
}

func listOf(p *solver.Problem, shipments []solver.Shipment) string {
	const longest = 2000
	if len(shipments) > longest {
		return ""
	}
	var from, to []string
	if p.Traits().Sites {
		for _, site := range p.Sites() {
			from = append(from, site.Name)
		}
		to = from
	} else {
		from, to = namesOf(p.Sources()), namesOf(p.Destinations())
	}
	width := 3
	if slices.ContainsFunc(shipments, func(s solver.Shipment) bool { return s.LaneName != "" }) {
		width++
	}
	rows := [][]string{[]string{"From", "To", "Quantity", "Lane name"}[:width]}
	for _, s := range shipments {
		rows = append(rows, []string{from[s.Source], to[s.Destination], s.Quantity.String(), s.LaneName}[:width])
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(rows) // a builder takes everything
	return text.String()
}

func namesOf(lines []solver.Line) []string {
	names := make([]string, len(lines))
	for i, line := range lines {
		names[i] = line.Name
	}
	return names
}
