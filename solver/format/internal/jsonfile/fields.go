package jsonfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// field is a key that has a meaning.
type field string

const (
	fieldProblem      field = "problem"
	fieldName         field = "name"
	fieldSense        field = "sense"
	fieldSources      field = "sources"
	fieldDestinations field = "destinations"
	fieldSupply       field = "supply"
	fieldDemand       field = "demand"
	fieldCosts        field = "costs"
	fieldCapacities   field = "capacities"
	fieldMeasures     field = "measures"
	fieldLanes        field = "lanes"
	fieldRatePerKm    field = "rate_per_km"
	fieldRatePerMile  field = "rate_per_mile"
	fieldSites        field = "sites"
	fieldMaxOpenSites field = "max_open_sites"

	fieldSource      field = "source"
	fieldDestination field = "destination"
	fieldCost        field = "cost"
	fieldCapacity    field = "capacity"
	fieldMinimum     field = "minimum"
	fieldFixedCost   field = "fixed_cost"

	fieldLatitude     field = "latitude"
	fieldLongitude    field = "longitude"
	fieldUnitCost     field = "unit_cost"
	fieldShortageCost field = "shortage_cost"
	fieldSingleSource field = "single_source"
)

var (
	problemFields = []field{
		fieldProblem, fieldName, fieldSense, fieldSources, fieldDestinations, fieldSupply, fieldDemand,
		fieldCosts, fieldCapacities, fieldLanes, fieldRatePerKm, fieldRatePerMile, fieldSites, fieldMaxOpenSites, fieldMeasures,
	}
	laneFields = []field{fieldSource, fieldDestination, fieldCost, fieldCapacity, fieldName, fieldMinimum, fieldFixedCost, fieldMeasures}
	siteFields = []field{
		fieldName, fieldSupply, fieldDemand, fieldLatitude, fieldLongitude,
		fieldCapacity, fieldMinimum, fieldUnitCost, fieldShortageCost, fieldFixedCost, fieldSingleSource,
	}
)

var synonyms = map[string]field{
	"objective": fieldSense, "direction": fieldSense, "origins": fieldSources, "supplies": fieldSupply, "demands": fieldDemand,
	"cost": fieldCosts, "costmatrix": fieldCosts, "rateperkm": fieldRatePerKm, "arcs": fieldLanes, "routes": fieldLanes,
	"ratepermile": fieldRatePerMile, "nodes": fieldSites, "maxopensites": fieldMaxOpenSites,
}

// remarks are keys that say nothing about the problem itself.
var remarks = []string{
	"$schema", "id", "description", "comment", "comments", "note", "notes", "tags", "meta", "metadata", "credit",
	"optimum", "printed", "byrule", "byranking", "uncertaintotal", "corners",
}

func fieldOf(key string) (field, bool) {
	key = intake.Key(key)
	if f, found := synonyms[key]; found {
		return f, true
	}
	return field(key), slices.Contains(problemFields, field(key))
}

// unknown passes over the value of a key that has no meaning, unless the key looks
// like a slip or its value like part of the problem.
func (p *parser) unknown(key string, known []field) error {
	plain := intake.Key(key)
	if slices.Contains(remarks, plain) {
		return p.skip(0)
	}
	if named.Lists(p.draft.Settings.Ignore, key) {
		p.draft.Notef("The key %s was ignored, as asked.", number.Quote(key))
		return p.skip(0)
	}
	if err := p.refuseUnknown(key, known); err != nil {
		return foreignError{err}
	}
	p.draft.Notef("The key %s is not known, and was ignored.", number.Quote(key))
	if p.peek() != '"' {
		return p.skip(0)
	}
	text, err := p.text()
	if sense, _ := intake.ParseSense(text); sense == solver.Maximize && p.draft.Settings.Sense == "" {
		return foreignError{intake.Line(p.line).Errorf("the key %s is not known, but says %q", number.Quote(key), text).
			SettledBy(intake.OptionSense, string(solver.Minimize), string(solver.Maximize))}
	}
	return err
}

// refuseUnknown lets a key that speaks of money or of a limit be passed over only by its name.
func (p *parser) refuseUnknown(key string, known []field) *intake.Error {
	plain, next := intake.Key(key), p.peek()
	binds := named.Binds(key)
	cause := "is not known, and may hold part of the problem"
	switch like := slices.IndexFunc(known, func(f field) bool { return resembles(plain, string(f)) }); {
	case like >= 0:
		cause, binds = fmt.Sprintf("is not known, but resembles %q", known[like]), binds || named.Binds(string(known[like]))
	case !binds && next != '[' && next != '{':
		return nil
	}
	err := intake.Line(p.line).Errorf("the key %s %s", number.Quote(key), cause)
	if !binds && p.draft.Settings.UnknownNames == intake.SkipUnknown {
		return nil
	}
	return err.SettledBy(intake.OptionIgnore, strings.TrimPrefix(p.draft.Settings.Ignore+","+key, ","))
}

// resembles reports whether key is a start of name, or a slip or two away from it.
func resembles(key, name string) bool {
	if len(key) >= 3 && strings.HasPrefix(name, key) || len(name) > 6 && strings.HasPrefix(key, name[:6]) {
		return true
	}
	return withinEdits(key, name, 1+len(name)/6)
}

// withinEdits counts insertions, deletions, replacements and swaps of neighbours.
func withinEdits(a, b string, edits int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" || edits == 0 {
		return len(a)+len(b) <= edits
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return withinEdits(a[1:], b, edits-1) || withinEdits(a, b[1:], edits-1) || withinEdits(a[1:], b[1:], edits-1) ||
		swapped && withinEdits(a[2:], b[2:], edits-1)
}
