package scenario

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Field is what a change changes, by its name in a problem's JSON. Any but those below is a measure of the lanes.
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

// measurePrefix tells a measure from a field that has the same name.
const measurePrefix = "measures."

// MeasureField returns the field of a measure: its name, unless that would be read as something else.
func MeasureField(name string) Field {
	if read, _ := Field(name).Measure(); read != name {
		return Field(measurePrefix + name)
	}
	return Field(name)
}

// Measure returns the name that the field gives a measure, if it can be one's.
func (f Field) Measure() (name string, is bool) {
	name = strings.TrimPrefix(string(f), measurePrefix)
	if f.position() >= 0 || solver.CheckMeasureName(name) != nil {
		return "", false
	}
	return name, true
}

func (f Field) position() int {
	return slices.IndexFunc(fieldSpecs, func(spec fieldSpec) bool { return spec.field == f })
}

func (f Field) spec() (_ fieldSpec, known bool) {
	if at := f.position(); at >= 0 {
		return fieldSpecs[at], true
	}
	name, isMeasure := f.Measure()
	return fieldSpec{field: f, noun: name, ofLanes: true}, isMeasure
}

// Noun returns what people call the field. A lane's cost is a profit when maximising.
func (f Field) Noun(sense solver.Sense) string {
	if f == Cost && sense == solver.Maximize {
		return "profit"
	}
	spec, _ := f.spec()
	return spec.noun
}

// unknown is the error for a field that is none of the usual ones, nor of the given measures.
func (f Field) unknown(measures []string) error {
	names := make([]string, len(fieldSpecs))
	for k, spec := range fieldSpecs {
		names[k] = string(spec.field)
	}
	return fmt.Errorf("there is no field %.60q; the fields are %s", f, strings.Join(append(names, measures...), ", "))
}
