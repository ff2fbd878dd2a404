package flowmap

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Plan is a result with the sites of its problem.
type Plan struct {
	// Sites are as [solver.Problem.Sites] gives them: a plain table's sources, and then its destinations.
	Sites  []solver.Site
	Result *solver.Result
	// Closed names the sites that a scenario takes out of use.
	Closed []string
	// Unit is that of the quantities, and may be empty.
	Unit string
	// SiteLink and LaneLink, if set, say where a click on a marker or a flow leads.
	SiteLink func(name string) string
	LaneLink func(from, to string) string
}

// New lays out a plan. It returns nil if there is nothing to draw.
func New(plan Plan) *Map {
	if !plan.drawable() {
		return nil
	}
	shipments := plan.shipments()
	sites, routes := plan.sites(shipments), plan.routes(shipments)
	d := newDrawing(plan, sites, routes)
	if d == nil {
		return nil
	}
	legend, note := colour(sites, routes)
	for k := range d.routes {
		d.routes[k].tone = sites[d.routes[k].from].tone
	}
	return d.layOut(legend, note, "A thicker line carries more.")
}

func (p Plan) drawable() bool {
	return len(p.Sites) > 0 && p.Result != nil && p.Result.Objective != nil
}

// shipments returns the plan's, with both ends as positions in its sites.
func (p Plan) shipments() []solver.Shipment {
	if p.Result.Sites != nil {
		return p.Result.Shipments
	}
	sources := 0
	for sources < len(p.Sites) && p.Sites[sources].Role() == solver.Source {
		sources++
	}
	shipments := make([]solver.Shipment, len(p.Result.Shipments))
	for k, s := range p.Result.Shipments {
		s.Destination += sources
		shipments[k] = s
	}
	return shipments
}

// routes joins the shipments on parallel lanes, which a result lists together, as one would hide the other.
func (p Plan) routes(shipments []solver.Shipment) []route {
	routes := make([]route, 0, len(shipments))
	for len(shipments) > 0 {
		first := &shipments[0]
		r := route{from: first.Source, to: first.Destination}
		for ; len(shipments) > 0 && shipments[0].Source == r.from && shipments[0].Destination == r.to; shipments = shipments[1:] {
			r.size = r.size.Add(shipments[0].Quantity)
			r.shipments++
		}
		r.caption = func() string {
			quantity := numfmt.Quantity(r.size, p.Unit)
			if r.shipments > 1 {
				return results.Route(first.SourceName, first.DestinationName, "") + ": " + quantity + " on " + numfmt.Count(r.shipments, "lane")
			}
			return results.Route(first.SourceName, first.DestinationName, first.LaneName) + ": " + quantity
		}
		routes = append(routes, r)
	}
	return routes
}

// State is how a site fares in a plan.
type State string

// The states.
const (
	InUse    State = "in-use"
	Idle     State = "idle"     // nothing arrives or leaves, and nothing is missed
	Closed   State = "closed"   // by a scenario, or by the plan to save its fixed cost
	Short    State = "short"    // it gets a part of its demand
	Unserved State = "unserved" // it gets none of its demand
)

// site is what a plan does at a site.
type site struct {
	*solver.Site
	arrives, leaves decimal.Decimal
	state           State
	tone            Tone
	// notable says that its state is news: its marker stands out, and is the first to be named.
	notable bool
	// prominent says that it is one of few sources and hubs, which are named next.
	prominent bool
	// hasFlow says that a drawn flow ends here, and moved that one of them differs between two plans.
	hasFlow, moved bool
	// was is the site in the earlier of two plans.
	was *site
}

// sites adds up the shipments, since a plain table's result has no account of its sites.
func (p Plan) sites(shipments []solver.Shipment) []site {
	sites := make([]site, len(p.Sites))
	for _, s := range shipments {
		from, to := &sites[s.Source], &sites[s.Destination]
		from.leaves, to.arrives = from.leaves.Add(s.Quantity), to.arrives.Add(s.Quantity)
	}
	closed := map[string]bool{}
	for _, name := range p.Closed {
		closed[name] = true
	}
	for k := range sites {
		s := &sites[k]
		s.Site, s.tone = &p.Sites[k], Neutral
		unused := s.arrives.IsZero() && s.leaves.IsZero()
		switch {
		case s.unmet().Sign() > 0 && s.volume().IsZero():
			s.state, s.notable = Unserved, true
		case s.unmet().Sign() > 0:
			s.state, s.notable = Short, true
		case !unused:
			s.state = InUse
		// A plain table may have a source and a destination of one name, and only one of them closed.
		case closed[s.Name] && (s.Limit() == nil || s.Limit().IsZero()):
			s.state, s.notable = Closed, true
		case s.FixedCost != nil:
			s.state = Closed
		default:
			s.state = Idle
		}
	}
	return sites
}

// volume is as [solver.Site] defines it.
func (s *site) volume() decimal.Decimal {
	switch s.Role() {
	case solver.Source:
		return s.leaves.Sub(s.arrives)
	case solver.Destination:
		return s.arrives.Sub(s.leaves)
	default:
		return s.arrives
	}
}

func (s *site) unmet() decimal.Decimal {
	if s.Demand == nil {
		return decimal.Decimal{}
	}
	return s.Demand.Sub(s.volume())
}

// size is what a marker's area follows: a destination's demand, and any other site's volume.
func (s *site) size() decimal.Decimal {
	if s.Demand != nil {
		return *s.Demand
	}
	return s.volume()
}

// caption describes a site: "Ash (source): 30 of 40 pallets", and what that was before, if it differs.
func (s *site) caption(unit string) string {
	caption := fmt.Sprintf("%s (%s): %s", s.Name, s.Role(), s.load(unit))
	if s.was != nil && s.was.load(unit) != s.load(unit) {
		caption += "; before, " + s.was.load(unit)
	}
	return caption
}

func (s *site) load(unit string) string {
	switch {
	case s.state == Idle || s.state == Closed:
		return string(s.state)
	case s.state == Unserved:
		return "unserved, needs " + numfmt.Quantity(*s.Demand, unit)
	case s.state == Short:
		return numfmt.Number(s.unmet()) + " short of " + numfmt.Quantity(*s.Demand, unit)
	case s.Demand != nil || s.Limit() == nil:
		return numfmt.Quantity(s.volume(), unit)
	default:
		return numfmt.Number(s.volume()) + " of " + numfmt.Quantity(*s.Limit(), unit)
	}
}
