package solver

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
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
func (a *audit) settle(k int) {
	site, volume := a.sites[k], a.volume(k)
	role, limit := site.Role(), site.Limit()
	if role == Hub && !a.arrives[k].Equal(a.leaves[k]) {
		a.siteFault(FaultUnbalanced, site, a.leaves[k], a.arrives[k], "at hub %q, %v arrives, but %v leaves", site.Name, a.arrives[k], a.leaves[k])
	}
	misses := func(kind FaultKind, bound string, allowed decimal.Decimal, way string) {
		a.siteFault(kind, site, volume, allowed, "%s %q has a %s of %v, but its shipments add up to %v, which is %v too %s",
			role, site.Name, bound, allowed, volume, volume.Sub(allowed).Abs(), way)
	}
	switch {
	case limit != nil && volume.Cmp(*limit) > 0:
		misses(FaultTooMuch, role.limitName(), *limit, "much")
	case a.inFull(site) && !volume.Equal(*limit):
		misses(FaultTooLittle, role.limitName(), *limit, "little")
	case volume.Cmp(site.Minimum) < 0:
		misses(FaultTooLittle, "minimum", site.Minimum, "little")
	}
	unit, shortage, fixed := a.charges(k)
	a.parts.Sites, a.parts.Shortage, a.parts.Fixed = a.parts.Sites.Add(unit), a.parts.Shortage.Add(shortage), a.parts.Fixed.Add(fixed)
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

// checkChoices checks single sourcing and the limit on open sites.
func (a *audit) checkChoices(shipments []Shipment) {
	lanesTo := make([]int64, len(a.sites))
	for _, s := range shipments {
		if s.Quantity.Sign() > 0 {
			lanesTo[s.Destination]++
		}
	}
	for k, site := range a.sites {
		if site.SingleSource && lanesTo[k] > 1 {
			a.siteFault(FaultSingleSource, site, decimal.FromInt(lanesTo[k]), one,
				"destination %q must have a single source, but goods arrive by more than one lane: by %d", site.Name, lanesTo[k])
		}
	}
	open := a.openSites()
	if most, limited := a.problem.MaxOpenSites(); limited && len(open) > most {
		fault := Fault{Kind: FaultOpenSites, Quantity: decimal.FromInt(int64(len(open))), Limit: decimal.FromInt(int64(most))}
		a.faults.add(fault, "the plan opens %d of the sites with a fixed cost, and at most %d may be open: it opens %s", len(open), most, phrase.Listed(open))
	}
}

// openSites names the open ones among the sites with a fixed cost.
func (a *audit) openSites() (names []string) {
	for k, site := range a.sites {
		if site.FixedCost != nil && a.isOpen(k) {
			names = append(names, site.Name)
		}
	}
	return names
}

// verifyChoices checks the open sites that a result names, and that its bound agrees with its total.
func (a *audit) verifyChoices(result *Result) error {
	p, open := a.problem, a.openSites()
	sorted := func(names []string) []string { return slices.Sorted(slices.Values(names)) }
	switch {
	case result.OpenSites != nil && !slices.Equal(sorted(result.OpenSites), sorted(open)):
		return fmt.Errorf("the open sites are given as %q, but the plan opens %q", result.OpenSites, open)
	case result.Bound != nil && p.oriented(*result.Bound).Cmp(p.oriented(*result.Objective)) > 0:
		return fmt.Errorf("the bound is %v, but the plan itself does better, with %v", result.Bound, result.Objective)
	case result.Status == Optimal && (result.Bound == nil || !result.Bound.Equal(*result.Objective)):
		return fmt.Errorf("the result claims to be optimal, but has no bound that meets its total of %v", result.Objective)
	}
	return nil
}
