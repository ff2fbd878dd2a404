package plans

import (
	"context"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// asShipped returns a copy of the problem in which each destination's demand is what the plan delivers,
// and each source has at least what it ships. Real shipments seldom meet a forecast exactly, and only
// an optimum for the same deliveries says what they could have cost.
func (s Service) asShipped(ctx context.Context, m store.Member, r Request, p *solver.Problem, shipments []solver.Shipment) (*store.NewRevision, error) {
	original, err := s.Store.Problem(ctx, m, r.Revision.ProblemID)
	if err != nil {
		return nil, err
	}
	name, err := s.nameOfCopy(ctx, m, original.Name)
	if err != nil {
		return nil, err
	}
	sites := p.Sites()
	changes := fitSites(sites, netArrivals(p, len(sites), shipments))
	fitted, err := withSites(ctx, p, sites)
	if err != nil {
		return nil, err
	}
	const mostListed = 200
	if len(changes) > mostListed {
		changes = append(changes[:mostListed], fmt.Sprintf("There are %s.", numfmt.Count(len(changes)-mostListed, "more such change")))
	}
	origin := fmt.Sprintf("Copied from revision %d of %s, with the quantities that the plan “%s” ships.", r.Revision.Number, original.Name, r.Name)
	return &store.NewRevision{
		Problem: fitted.Named(name).InUnits(original.Units),
		Changes: append([]string{origin}, changes...),
	}, nil
}

// nameOfCopy numbers the copies of a problem from the second on.
func (s Service) nameOfCopy(ctx context.Context, m store.Member, original string) (string, error) {
	const mostCopies = 1000
	name := fmt.Sprintf("%.*s, as shipped", store.MaxProblemName-len(", as shipped (1000)"), original)
	others, _, err := s.Store.Problems(ctx, m, store.ProblemFilter{Search: name}, 0, mostCopies)
	free := name
	for n := 2; slices.ContainsFunc(others, func(p store.Problem) bool { return p.Name == free }); n++ {
		free = fmt.Sprintf("%s (%d)", name, n)
	}
	return free, err
}

// netArrivals returns what arrives at each of [solver.Problem.Sites], less what leaves.
func netArrivals(p *solver.Problem, sites int, shipments []solver.Shipment) []decimal.Decimal {
	net, firstDestination := make([]decimal.Decimal, sites), 0
	if !p.Traits().Sites {
		firstDestination, _ = p.Size()
	}
	for _, s := range shipments {
		to := firstDestination + s.Destination
		net[s.Source], net[to] = net[s.Source].Sub(s.Quantity), net[to].Add(s.Quantity)
	}
	return net
}

// fitSites changes the sites in place, and says how.
func fitSites(sites []solver.Site, netArrivals []decimal.Decimal) (changes []string) {
	for k := range sites {
		site, volume := &sites[k], netArrivals[k]
		set := func(what string, number *decimal.Decimal) {
			changes = append(changes, fmt.Sprintf("The %s of %s is %s, and was %s.", what, site.Name, numfmt.Number(volume), numfmt.Number(*number)))
			*number = volume
		}
		switch site.Role() {
		case solver.Hub:
			continue
		case solver.Source:
			if volume = volume.Neg(); volume.Cmp(*site.Supply) > 0 {
				set("supply", site.Supply)
			}
		case solver.Destination:
			if !volume.Equal(*site.Demand) {
				set("demand", site.Demand)
			}
			// It would let the optimum deliver less than the plan.
			if site.ShortageCost != nil {
				changes = append(changes, fmt.Sprintf("%s must be served in full, and had a shortage cost of %s.", site.Name, numfmt.Number(*site.ShortageCost)))
				site.ShortageCost = nil
			}
		}
		if volume.Cmp(site.Minimum) < 0 {
			set("minimum", &site.Minimum)
		}
	}
	return changes
}

// withSites returns the problem with other quantities at its sites.
func withSites(ctx context.Context, p *solver.Problem, sites []solver.Site) (*solver.Problem, error) {
	if !p.Traits().Sites {
		sources, destinations := p.Sources(), p.Destinations()
		for i := range sources {
			sources[i].Quantity = *sites[i].Supply
		}
		for j := range destinations {
			destinations[j].Quantity = *sites[len(sources)+j].Demand
		}
		fitted, err := p.WithLines(sources, destinations)
		return fitted, fault.Mark(fault.Invalid, err)
	}
	b := solver.Builder{Sense: p.Sense(), Sites: sites}
	if rate, stated := p.Rate(); stated {
		b.Rate = &rate
	}
	if most, limited := p.MaxOpenSites(); limited {
		b.MaxOpenSites = &most
	}
	for lane := range p.Lanes() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b.Add(lane)
	}
	fitted, err := b.Build()
	return fitted, fault.Mark(fault.Invalid, err)
}
