package solver

import (
	"fmt"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Site is a place in a network: a source if it has a Supply, a destination if it has a
// Demand, and a hub if it has neither.
//
// A source's volume is what leaves less what arrives, and a destination's the reverse.
// A hub's is what arrives, all of which leaves.
type Site struct {
	// Name may be left empty in a [Builder]: it becomes S1, H1, D1, … by role.
	Name string `json:"name"`
	// Supply, Demand and a hub's Capacity are the most volume that the site may have.
	Supply   *decimal.Decimal `json:"supply,omitempty"`
	Demand   *decimal.Decimal `json:"demand,omitempty"`
	Capacity *decimal.Decimal `json:"capacity,omitempty"`
	// Minimum is the least volume.
	Minimum decimal.Decimal `json:"minimum,omitzero"`
	// UnitCost is paid for each unit of volume: production, or handling.
	UnitCost decimal.Decimal `json:"unit_cost,omitzero"`
	// ShortageCost lets a destination go short, at this cost a unit. If any destination has
	// one, the others are served in full, whatever the totals.
	ShortageCost *decimal.Decimal `json:"shortage_cost,omitempty"`
	// FixedCost is paid once if the site is open: if anything arrives or leaves. A site
	// that has one, even of 0, counts towards [Builder.MaxOpenSites].
	FixedCost *decimal.Decimal `json:"fixed_cost,omitempty"`
	// SingleSource says that all that arrives at a destination comes by one lane.
	SingleSource bool `json:"single_source,omitempty"`
	// Place is optional. It serves maps and has no effect on a solve.
	Place *Place `json:"place,omitempty"`
}

// Role is what a site does.
type Role string

// The roles.
const (
	Source      Role = "source"
	Hub         Role = "hub"
	Destination Role = "destination"
)

// Role returns what the site's Supply and Demand make it.
func (s Site) Role() Role {
	switch {
	case s.Supply != nil:
		return Source
	case s.Demand != nil:
		return Destination
	default:
		return Hub
	}
}

// Limit returns the site's supply, demand or capacity. It is nil for a hub with no capacity.
func (s Site) Limit() *decimal.Decimal {
	switch s.Role() {
	case Source:
		return s.Supply
	case Destination:
		return s.Demand
	default:
		return s.Capacity
	}
}

// limitName returns what the role's limit is called.
func (r Role) limitName() string {
	switch r {
	case Source:
		return "supply"
	case Destination:
		return "demand"
	default:
		return "capacity"
	}
}

// volume returns what a site of this role makes of the quantities on its lanes.
func (r Role) volume(arrives, leaves decimal.Decimal) decimal.Decimal {
	switch r {
	case Source:
		return leaves.Sub(arrives)
	case Destination:
		return arrives.Sub(leaves)
	default:
		return arrives
	}
}

// clone returns a site that shares no memory with s.
func (s Site) clone() Site {
	s.Supply, s.Demand, s.Capacity = cloned(s.Supply), cloned(s.Demand), cloned(s.Capacity)
	s.ShortageCost, s.FixedCost, s.Place = cloned(s.ShortageCost), cloned(s.FixedCost), cloned(s.Place)
	return s
}

func cloned[T any](pointer *T) *T {
	if pointer == nil {
		return nil
	}
	return new(*pointer)
}

// orZero reads an optional number.
func orZero(number *decimal.Decimal) decimal.Decimal {
	if number == nil {
		return decimal.Decimal{}
	}
	return *number
}

// fault returns the field that is wrong, as JSON names it, and why. Both are empty if none is.
func (s Site) fault() (field, cause string) {
	role, limit := s.Role(), s.Limit()
	negative := func(what string, number decimal.Decimal) string {
		return fmt.Sprintf("the %s is %v, but cannot be negative", what, number)
	}
	switch {
	case s.Supply != nil && s.Demand != nil:
		return "demand", "it has both a supply and a demand: make it two sites, with a lane between them"
	case s.Capacity != nil && role != Hub:
		return "capacity", fmt.Sprintf("only a hub has a capacity, and a %s's limit is its %s", role, role.limitName())
	case s.ShortageCost != nil && role != Destination:
		return "shortage_cost", "only a destination has a shortage cost"
	case s.SingleSource && role != Destination:
		return "single_source", "only a destination can have a single source"
	case orZero(limit).Sign() < 0:
		return role.limitName(), negative(role.limitName(), *limit)
	case s.Minimum.Sign() < 0:
		return "minimum", negative("minimum", s.Minimum)
	case limit != nil && s.Minimum.Cmp(*limit) > 0:
		return "minimum", fmt.Sprintf("the minimum of %v is above the %s of %v", s.Minimum, role.limitName(), limit)
	case orZero(s.FixedCost).Sign() < 0:
		return "fixed_cost", negative("fixed cost", *s.FixedCost)
	// A big M would leave no digits for the real costs.
	case s.UnitCost.Abs().Cmp(bigM) >= 0:
		return "unit_cost", "the unit cost is 1e15 or more in size: to keep a site out of use, close its lanes"
	case orZero(s.ShortageCost).Abs().Cmp(bigM) >= 0:
		return "shortage_cost", "the shortage cost is 1e15 or more in size: to have a destination served in full, make its minimum its demand"
	case !s.Place.onGlobe():
		return "latitude", s.Place.offGlobe()
	}
	return "", ""
}

func (p *Place) onGlobe() bool {
	return p == nil || math.Abs(p.Latitude) <= 90 && math.Abs(p.Longitude) <= 180
}

func (p *Place) offGlobe() string {
	return fmt.Sprintf("latitude %v, longitude %v is not on the globe", p.Latitude, p.Longitude)
}
