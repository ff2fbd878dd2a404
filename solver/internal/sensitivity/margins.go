package sensitivity

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Margin is what a change of a site's supply, demand or capacity does to the optimum.
type Margin struct{ More, Less Rate }

// Rate is the change in the optimum for each unit. It is infinite if no plan would be left.
type Rate struct {
	Bound
	// Units is how far the rate holds, or [table.Unlimited].
	Units int64
}

// margins prices one unit more and less at each site. That unit crosses the site's arc, and
// comes back round by the cheapest way.
func margins(ctx context.Context, n *table.Network, residual *network, sites []usage) ([]Margin, error) {
	spareSupply := newRoutes(residual, int(n.Root))
	spareDemand := spareSupply
	balanced := n.Surplus() == 0 && !n.HasShortageCosts()
	if balanced {
		// The change itself decides which side is no longer served in full.
		spareSupply = newRoutes(relieved(n, residual, sites, table.Source), int(n.Root))
		spareDemand = newRoutes(relieved(n, residual, sites, table.Destination), int(n.Root))
	}

	margins := make([]Margin, len(sites))
	for k, u := range sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		site, m := &n.Sites[k], &margins[k]
		switch {
		case site.Role == table.Source:
			m.More, m.Less = more(site, u, spareSupply, balanced), less(site, u, spareDemand)
		case site.Role == table.Destination:
			m.More, m.Less = more(site, u, spareDemand, balanced), less(site, u, spareSupply)
		case site.Limit != table.Unlimited:
			across := newRoutes(residual, int(u.Head))
			m.More, m.Less = more(site, u, across, false), less(site, u, across)
		}
	}
	return margins, nil
}

// relieved returns the residual network in which the sites of one role may fall to their minimums.
func relieved(n *table.Network, residual *network, sites []usage, role table.Role) *network {
	relieved := residual.clone()
	for k, u := range sites {
		if n.Sites[k].Role == role {
			u.Least = n.Sites[k].Minimum
			relieved.add(n.Table.Open+k, u)
		}
	}
	return relieved
}

// more prices a higher limit. A site that need not be served in full may leave it unused.
func more(site *table.Site, u usage, r *routes, relieved bool) Rate {
	unused := Rate{Bound{site.ShortageCost, true}, table.Unlimited}
	back := r.cost(int(u.Head), int(u.Tail))
	if (relieved || !site.InFull) && (!back.Finite || u.Cost+back.Value >= 0) {
		return unused
	}
	if !back.Finite {
		return Rate{}
	}
	return Rate{Bound{site.UnitCost + back.Value, true}, r.capacity(int(u.Head), int(u.Tail))}
}

// less prices a lower limit. The way round may be the site's own arc, if that has room.
func less(site *table.Site, u usage, r *routes) Rate {
	round := r.cost(int(u.Tail), int(u.Head))
	spare := site.Limit - site.Minimum
	switch {
	case !round.Finite || spare == 0:
		return Rate{}
	case u.canRise() && round.Value < u.Cost:
		// Only its minimum keeps the site in use, and the cheaper way would break that.
		return Rate{Bound{-site.ShortageCost, true}, spare}
	}
	return Rate{Bound{round.Value - site.UnitCost, true}, min(r.capacity(int(u.Tail), int(u.Head)), spare)}
}
