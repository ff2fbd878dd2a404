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

// FieldSpec describes a field.
type FieldSpec struct {
	Field Field
	Noun  string
	// A field that is of neither is the problem's own.
	OfSites, OfLanes bool
	// IsFlag marks a field that is true or false, and Optional one that can be set to none.
	IsFlag, Optional bool

	// role, if set, is the only one whose sites have the field.
	role       solver.Role
	needsPlace bool
}

// Fields lists them all, the most used first.
var Fields = []FieldSpec{
	{Field: Demand, Noun: "demand", OfSites: true, role: solver.Destination},
	{Field: Supply, Noun: "supply", OfSites: true, role: solver.Source},
	{Field: Cost, Noun: "cost", OfLanes: true},
	{Field: Open, Noun: "state", OfSites: true, OfLanes: true, IsFlag: true, needsPlace: true},
	{Field: Capacity, Noun: "capacity", OfSites: true, OfLanes: true, Optional: true, role: solver.Hub},
	{Field: Minimum, Noun: "minimum", OfSites: true, OfLanes: true, Optional: true},
	{Field: UnitCost, Noun: "unit cost", OfSites: true, Optional: true},
	{Field: FixedCost, Noun: "fixed cost", OfSites: true, OfLanes: true, Optional: true},
	{Field: ShortageCost, Noun: "shortage cost", OfSites: true, Optional: true, role: solver.Destination},
	{Field: SingleSource, Noun: "single sourcing", OfSites: true, IsFlag: true, role: solver.Destination},
	{Field: Latitude, Noun: "latitude", OfSites: true, needsPlace: true},
	{Field: Longitude, Noun: "longitude", OfSites: true, needsPlace: true},
	{Field: MaxOpenSites, Noun: "limit on open sites", Optional: true},
}

func (f Field) spec() (_ FieldSpec, known bool) {
	at := slices.IndexFunc(Fields, func(spec FieldSpec) bool { return spec.Field == f })
	if at < 0 {
		return FieldSpec{}, false
	}
	return Fields[at], true
}

// Noun returns what people call the field. A lane's cost is a profit when maximising.
func (f Field) Noun(sense solver.Sense) string {
	if f == Cost && sense == solver.Maximize {
		return "profit"
	}
	spec, _ := f.spec()
	return spec.Noun
}

func fieldList() string {
	names := make([]string, len(Fields))
	for k, spec := range Fields {
		names[k] = string(spec.Field)
	}
	return strings.Join(names, ", ")
}
