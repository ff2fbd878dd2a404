package solver

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func (a *audit) volume(k int) decimal.Decimal {
	return a.sites[k].Role().volume(a.arrives[k], a.leaves[k])
}

func (a *audit) isOpen(k int) bool { return a.arrives[k].Sign() > 0 || a.leaves[k].Sign() > 0 }

// charges returns what the plan pays at a site.
func (a *audit) charges(k int) (unit, shortage, fixed decimal.Decimal) {
	site, volume := a.sites[k], a.volume(k)
	if site.ShortageCost != nil {
		shortage = site.Demand.Sub(volume).Mul(*site.ShortageCost)
	}
	if a.isOpen(k) {
		fixed = orZero(site.FixedCost)
	}
	return volume.Mul(site.UnitCost), shortage, fixed
}

// settle checks a site's volume, and books its costs.
func (a *audit) settle(k int) error {
	site, volume := a.sites[k], a.volume(k)
	role, limit := site.Role(), site.Limit()
	switch {
	case role == Hub && !a.arrives[k].Equal(a.leaves[k]):
		return fmt.Errorf("at hub %q, %v arrives, but %v leaves", site.Name, a.arrives[k], a.leaves[k])
	case limit != nil && volume.Cmp(*limit) > 0, a.inFull(site) && !volume.Equal(*limit):
		return fmt.Errorf("%s %q has a %s of %v, but its shipments add up to %v", role, site.Name, role.limitName(), limit, volume)
	case volume.Cmp(site.Minimum) < 0:
		return fmt.Errorf("%s %q has a minimum of %v, but its shipments add up to %v", role, site.Name, site.Minimum, volume)
	}
	unit, shortage, fixed := a.charges(k)
	a.parts.Sites, a.parts.Shortage, a.parts.Fixed = a.parts.Sites.Add(unit), a.parts.Shortage.Add(shortage), a.parts.Fixed.Add(fixed)
	return nil
}

// verifyLeftovers checks what a result says is left at sites of one role, whose indices count from first.
func (a *audit) verifyLeftovers(role Role, first int, claimed []Leftover) error {
	for _, c := range claimed {
		k := first + c.Index
		isSite := c.Index >= 0 && c.Index < len(a.sites)-first && a.sites[k].Name == c.Name && a.sites[k].Role() == role
		if !isSite || !c.Quantity.Equal(a.sites[k].Limit().Sub(a.volume(k))) {
			return fmt.Errorf("the shipments do not leave %v at %s %q", c.Quantity, role, c.Name)
		}
	}
	return nil
}

func (a *audit) verifyUses(uses []SiteUse) error {
	if uses != nil && len(uses) != len(a.sites) {
		return fmt.Errorf("the result tells of %d sites, and the problem has %d", len(uses), len(a.sites))
	}
	for k, use := range uses {
		unit, shortage, fixed := a.charges(k)
		cost := unit.Add(shortage).Add(fixed)
		flowsAgree := use.Arrives.Equal(a.arrives[k]) && use.Leaves.Equal(a.leaves[k]) && use.Volume.Equal(a.volume(k))
		if use.Name != a.sites[k].Name || !flowsAgree || !use.Cost.Equal(cost) {
			return fmt.Errorf("the result is wrong about site %q: %v arrives and %v leaves, at a cost of %v", a.sites[k].Name, a.arrives[k], a.leaves[k], cost)
		}
	}
	return nil
}

// verifyChoices checks single sourcing, the open sites, and that the bound agrees with the total.
func (a *audit) verifyChoices(result *Result) error {
	p := a.problem
	served := make([]bool, len(a.sites))
	for _, s := range result.Shipments {
		if site := a.sites[s.Destination]; site.SingleSource && s.Quantity.Sign() > 0 {
			if served[s.Destination] {
				return fmt.Errorf("destination %q must have a single source, but goods arrive by more than one lane", site.Name)
			}
			served[s.Destination] = true
		}
	}
	var open []string
	for k, site := range a.sites {
		if site.FixedCost != nil && a.isOpen(k) {
			open = append(open, site.Name)
		}
	}
	most, limited := p.MaxOpenSites()
	sorted := func(names []string) []string { return slices.Sorted(slices.Values(names)) }
	switch {
	case limited && len(open) > most:
		return fmt.Errorf("the plan opens %d of the sites with a fixed cost, and at most %d may be open", len(open), most)
	case result.OpenSites != nil && !slices.Equal(sorted(result.OpenSites), sorted(open)):
		return fmt.Errorf("the open sites are given as %q, but the plan opens %q", result.OpenSites, open)
	case result.Bound != nil && p.oriented(*result.Bound).Cmp(p.oriented(*result.Objective)) > 0:
		return fmt.Errorf("the bound is %v, but the plan itself does better, with %v", result.Bound, result.Objective)
	case result.Status == Optimal && (result.Bound == nil || !result.Bound.Equal(*result.Objective)):
		return fmt.Errorf("the result claims to be optimal, but has no bound that meets its total of %v", result.Objective)
	}
	return nil
}
