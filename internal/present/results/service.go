package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Service is how much of the demand a plan meets. A total misleads without it, as the cheapest
// plan is the one that ships least.
type Service struct {
	Served, Unmet decimal.Decimal
	// Unserved names the destinations that get nothing. It may be left empty by whoever lacks the plan.
	Unserved []string
}

// ServiceOf returns a result's service. Its Unserved have a demand, the largest first.
func ServiceOf(result *solver.Result) (s Service) {
	if s.Served, s.Unmet = result.Demand(); s.Unmet.IsZero() {
		return s
	}
	_, gets := servedDestinations(result)
	lacking := slices.DeleteFunc(slices.Clone(result.UnmetDemand), func(left solver.Leftover) bool { return gets[left.Name] })
	for _, left := range largestFirst(lacking) {
		s.Unserved = append(s.Unserved, left.Name)
	}
	return s
}

// ServiceOfShipments is [ServiceOf] for a result from outside, of which only the shipments are
// known to be right.
func ServiceOfShipments(problem *solver.Problem, shipments []solver.Shipment) Service {
	sites, firstDestination := problem.Sites(), 0
	if !problem.Traits().Sites {
		firstDestination, _ = problem.Size()
	}
	restated := solver.Result{Sites: usesOf(sites, shipments, firstDestination)}
	for _, use := range restated.Sites {
		if unmet := Unmet(use); unmet.Sign() > 0 {
			restated.UnmetDemand = append(restated.UnmetDemand, solver.Leftover{Name: use.Name, Quantity: unmet})
		}
	}
	return ServiceOf(&restated)
}

// ServiceAfter is [ServiceOf] the later plan. Its Unserved also has the destinations that only
// the earlier plan serves: one that was closed, say, and so has no demand to be unmet.
func ServiceAfter(before, after *solver.Result) Service {
	s := ServiceOf(after)
	_, accounted := servedDestinations(after)
	for _, name := range s.Unserved {
		accounted[name] = true
	}
	earlier, _ := servedDestinations(before)
	for _, name := range earlier {
		if !accounted[name] && !accounted[otherSpelling(name)] {
			s.Unserved = append(s.Unserved, name)
		}
	}
	return s
}

// otherSpelling turns a table's name for a destination that is named like a source into a
// network's, and back.
func otherSpelling(name string) string {
	namesakes := []solver.Line{{Name: name}}
	suffix := strings.TrimPrefix(solver.SitesOf(namesakes, namesakes)[1].Name, name)
	if plain, found := strings.CutSuffix(name, suffix); found {
		return plain
	}
	return name + suffix
}

// servedDestinations names the destinations that get something, as a list and as a set.
func servedDestinations(result *solver.Result) (names []string, gets map[string]bool) {
	gets = map[string]bool{}
	add := func(name string) {
		if !gets[name] {
			names, gets[name] = append(names, name), true
		}
	}
	for _, use := range result.Sites {
		if use.Role == solver.Destination && use.Volume.Sign() > 0 {
			add(use.Name)
		}
	}
	if result.Sites == nil {
		for _, s := range result.Shipments {
			add(s.DestinationName)
		}
	}
	return names, gets
}

// Shortfall is a clause about what a plan leaves undone: "4,351 t of demand is unmet, and Boise,
// Reno and Ely get nothing". It is empty if there is nothing to say.
func (s Style) Shortfall(service Service) string {
	var clauses []string
	if !service.Unmet.IsZero() {
		clauses = append(clauses, s.Quantity(service.Unmet)+" of demand is unmet")
	}
	if names := service.Unserved; len(names) == 1 {
		clauses = append(clauses, names[0]+" gets nothing")
	} else if len(names) > 1 {
		clauses = append(clauses, nameSome(names)+" get nothing")
	}
	return strings.Join(clauses, ", and ")
}

// But is [Style.Shortfall] to follow a total in its sentence: ", but 5 t of demand is unmet".
func (s Style) But(service Service) string {
	if shortfall := s.Shortfall(service); shortfall != "" {
		return ", but " + shortfall
	}
	return ""
}

// nameSome gives "Ash, Elm and Oak", or the first of a long list "and 3 more".
func nameSome(names []string) string {
	const mostNamed = 8
	if len(names) > mostNamed {
		names = append(slices.Clone(names[:mostNamed]), numfmt.Int(len(names)-mostNamed)+" more")
	}
	return numfmt.List(names)
}

// Setback says how a service is worse than an earlier one: "serves 5 t less". It is empty if it is not.
func (s Style) Setback(before, after Service) string {
	if less := before.Served.Sub(after.Served); less.Sign() > 0 {
		return "serves " + s.Quantity(less) + " less"
	}
	if more := after.Unmet.Sub(before.Unmet); more.Sign() > 0 {
		return "leaves " + s.Quantity(more) + " more unmet"
	}
	return ""
}

// Outcome is a plan's total, with what it serves for that.
type Outcome struct {
	Total decimal.Decimal
	Service
}

// Contrast says in one sentence how a plan's total and service differ from an earlier plan's. A
// better total for less service, or for more unmet demand, is never worded as a gain.
func (s Style) Contrast(sense solver.Sense, before, after Outcome) string {
	totals, service := s.contrast(sense, before, after)
	return totals + service + "."
}

// contrast returns the two halves of that sentence. The second is empty if both plans serve all of the same demand.
func (s Style) contrast(sense solver.Sense, before, after Outcome) (totals, service string) {
	s = s.Apart(before.Total, after.Total)
	noun, more := s.Terms(sense).Noun, after.Served.Sub(before.Served)
	shortfall := s.Shortfall(after.Service)
	if setback := s.Setback(before.Service, after.Service); setback != "" && compare.Beats(sense, after.Total, before.Total) {
		totals = fmt.Sprintf("The plan %s, so its total %s of %s is not like for like with the %s before",
			setback, noun, s.Amount(after.Total), s.Amount(before.Total))
		if shortfall != "" {
			service = ": " + shortfall
		}
		return totals, service
	}
	switch more.Sign() {
	case -1:
		service = ", and the plan serves " + s.Quantity(more.Abs()) + " less"
	case 1:
		service = ", and the plan serves " + s.Quantity(more) + " more"
	}
	if shortfall != "" {
		service += "; " + shortfall
	} else if !before.Unmet.IsZero() {
		service += "; the " + s.Quantity(before.Unmet) + " of unmet demand is gone"
	}
	return "The total " + noun + " " + s.movement(before.Total, after.Total), service
}

// movement gives "rises by 10 (40.0%), from 25 to 35".
func (s Style) movement(before, after decimal.Decimal) string {
	change := after.Sub(before)
	if change.IsZero() {
		return "stays at " + s.Amount(after)
	}
	direction, amount := "rises", s.Amount(change.Abs())
	if change.Sign() < 0 {
		direction = "falls"
	}
	if share, ok := compare.Gap(solver.Minimize, after, before); ok {
		amount += " (" + numfmt.Percent(max(share, -share)) + ")"
	}
	return fmt.Sprintf("%s by %s, from %s to %s", direction, amount, s.Amount(before), s.Amount(after))
}
