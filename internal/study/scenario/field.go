package scenario

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Field is what a change changes, by its name in a problem's JSON.
type Field string

// The fields.
const (
	Demand       Field = "demand"
	Supply       Field = "supply"
	Cost         Field = "cost"
	Open         Field = "open"
	Capacity     Field = "capacity"
	Minimum      Field = "minimum"
	UnitCost     Field = "unit_cost"
	FixedCost    Field = "fixed_cost"
	ShortageCost Field = "shortage_cost"
	SingleSource Field = "single_source"
	Latitude     Field = "latitude"
	Longitude    Field = "longitude"
	MaxOpenSites Field = "max_open_sites"
)

// fieldSpec describes a field.
type fieldSpec struct {
	field Field
	noun  string
	// A field that is of neither is the problem's own.
	ofSites, ofLanes bool
	// isFlag marks a field that is true or false, and optional one that can be set to none.
	isFlag, optional bool

	// role, if set, is the only one whose sites have the field.
	role       solver.Role
	needsPlace bool
}

// fieldSpecs lists them all.
var fieldSpecs = []fieldSpec{
	{field: Demand, noun: "demand", ofSites: true, role: solver.Destination},
	{field: Supply, noun: "supply", ofSites: true, role: solver.Source},
	{field: Cost, noun: "cost", ofLanes: true},
	{field: Open, noun: "state", ofSites: true, ofLanes: true, isFlag: true, needsPlace: true},
	{field: Capacity, noun: "capacity", ofSites: true, ofLanes: true, optional: true, role: solver.Hub},
	{field: Minimum, noun: "minimum", ofSites: true, ofLanes: true, optional: true},
	{field: UnitCost, noun: "unit cost", ofSites: true, optional: true},
	{field: FixedCost, noun: "fixed cost", ofSites: true, ofLanes: true, optional: true},
	{field: ShortageCost, noun: "shortage cost", ofSites: true, optional: true, role: solver.Destination},
	{field: SingleSource, noun: "single sourcing", ofSites: true, isFlag: true, role: solver.Destination},
	{field: Latitude, noun: "latitude", ofSites: true, needsPlace: true},
	{field: Longitude, noun: "longitude", ofSites: true, needsPlace: true},
	{field: MaxOpenSites, noun: "limit on open sites", optional: true},
}

func (f Field) spec() (_ fieldSpec, known bool) {
	at := slices.IndexFunc(fieldSpecs, func(spec fieldSpec) bool { return spec.field == f })
	if at < 0 {
		return fieldSpec{}, false
	}
	return fieldSpecs[at], true
}

// Noun returns what people call the field. A lane's cost is a profit when maximising.
func (f Field) Noun(sense solver.Sense) string {
	if f == Cost && sense == solver.Maximize {
		return "profit"
	}
	spec, _ := f.spec()
	return spec.noun
}

func fieldList() string {
	names := make([]string, len(fieldSpecs))
	for k, spec := range fieldSpecs {
		names[k] = string(spec.field)
	}
	return strings.Join(names, ", ")
}
