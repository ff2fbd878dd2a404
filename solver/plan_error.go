package solver

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// PlanError is why a plan is infeasible, as [Price] and [Verify] return it.
type PlanError struct {
	// Faults has the first hundred: those of lanes, and then those of sites in their order.
	Faults []Fault
	// Count counts them all, and OfLanes those that are a lane's.
	Count, OfLanes int
}

const maxFaults = 100

// Fault is one way in which a plan breaks its problem's rules. A lane's fault names both ends, and
// a site's only that site, by its role.
type Fault struct {
	Kind            FaultKind `json:"kind"`
	SourceName      string    `json:"source_name,omitempty"`
	DestinationName string    `json:"destination_name,omitempty"`
	HubName         string    `json:"hub_name,omitempty"`
	LaneName        string    `json:"lane_name,omitempty"`
	// Quantity is what the plan has, and Limit the nearest that the rules allow.
	Quantity decimal.Decimal `json:"quantity"`
	Limit    decimal.Decimal `json:"limit"`
	// Message says it in a clause, by name and amount.
	Message string `json:"message"`
}

// FaultKind is the rule that a [Fault] breaks.
type FaultKind string

// The kinds of fault.
const (
	FaultNoLane       FaultKind = "no_lane"       // the lane is closed, or there is none
	FaultRepeated     FaultKind = "repeated"      // the lane is listed twice
	FaultTooMuch      FaultKind = "too_much"      // over a supply, a demand or a capacity
	FaultTooLittle    FaultKind = "too_little"    // under a minimum or 0, or short where a site must be served in full
	FaultUnbalanced   FaultKind = "unbalanced"    // what leaves a hub (Quantity) is not what arrives (Limit)
	FaultSingleSource FaultKind = "single_source" // Quantity counts the lanes
	FaultOpenSites    FaultKind = "open_sites"    // Quantity counts the sites
)

func (e *PlanError) Error() string {
	const shown = 5
	var clauses []string
	for _, fault := range e.Faults[:min(len(e.Faults), shown)] {
		clauses = append(clauses, fault.Message)
	}
	if e.Count > shown {
		clauses = append(clauses, "and "+phrase.Count(e.Count-shown, "more fault"))
	}
	return strings.Join(clauses, "; ")
}

// add words the fault only if it is kept, as a large plan may be wrong everywhere.
func (e *PlanError) add(fault Fault, format string, args ...any) {
	if e.Count++; len(e.Faults) < maxFaults {
		fault.Message = fmt.Sprintf(format, args...)
		e.Faults = append(e.Faults, fault)
	}
}

func (a *audit) laneFault(kind FaultKind, lane Lane, quantity, limit decimal.Decimal, cause string, args ...any) {
	fault := Fault{Kind: kind, LaneName: lane.Name, Quantity: quantity, Limit: limit}
	fault.SourceName, fault.DestinationName = a.problem.endNames(lane.Source, lane.Destination)
	a.faults.OfLanes++
	a.faults.add(fault, "%s "+cause, append([]any{a.problem.describe(lane)}, args...)...)
}

func (a *audit) siteFault(kind FaultKind, site Site, quantity, limit decimal.Decimal, format string, args ...any) {
	fault := Fault{Kind: kind, Quantity: quantity, Limit: limit}
	switch site.Role() {
	case Source:
		fault.SourceName = site.Name
	case Destination:
		fault.DestinationName = site.Name
	case Hub:
		fault.HubName = site.Name
	}
	a.faults.add(fault, format, args...)
}
