// Package flowmap lays a plan out on a map of its places. The map is a plain
// projection with a graticule, so it needs no tiles and no outside data.
package flowmap

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// MaxFlows is how many shipments a map shows: the largest ones.
const MaxFlows = 2000

// Map is ready to draw, in a box of Width by Height.
type Map struct {
	Width, Height               float64
	Meridians, Parallels        []GridLine
	Flows                       []Flow
	Sources, Hubs, Destinations []Marker
	// Omitted counts the shipments that are too many, or lack a place.
	Omitted int
}

// Point is a position on the map, from its top left.
type Point struct{ X, Y float64 }

// Flow is the line of a shipment, or of those on parallel lanes.
type Flow struct {
	From, To Point
	Width    float64
	Caption  string
}

// Marker is a site, with an area that follows its supply, its demand, or what passes a hub.
type Marker struct {
	Name, Caption string
	At            Point
	Radius        float64
	// Closed and Short mark a network's sites that the plan closes, or leaves with unmet demand.
	Closed, Short bool
	// Labelled says that there is room for its name, to its right.
	Labelled bool
}

// site is a marker before it is placed. Only the few that are drawn are asked for the rest.
type site struct {
	place  *solver.Place
	size   decimal.Decimal
	marker func() Marker
}

// route is the shipments between two places.
type route struct {
	from, to  *solver.Place
	shipments []solver.Shipment
	quantity  decimal.Decimal
}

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
	if plan.Result == nil || len(plan.Sites) == 0 {
		return nil
	}
	sites, offset := map[solver.Role][]site{}, 0
	for k, given := range plan.Sites {
		if plan.Result.Sites == nil && given.Role() == solver.Source {
			offset++
		}
		var size decimal.Decimal
		if limit := given.Limit(); limit != nil {
			size = *limit
		}
		sites[given.Role()] = append(sites[given.Role()], site{given.Place, size, func() Marker {
			if plan.Result.Sites == nil {
				return Marker{Name: given.Name, Caption: given.Name, Closed: slices.Contains(plan.Closed, given.Name)}
			}
			use := plan.Result.Sites[k]
			return Marker{Name: use.Name, Caption: results.SiteCaption(use), Closed: results.Closed(use), Short: !results.Unmet(use).IsZero()}
		}})
	}
	return layOut(sites, plan.Result.Shipments, func(s solver.Shipment) (from, to *solver.Place) {
		return plan.Sites[s.Source].Place, plan.Sites[offset+s.Destination].Place
	})
}

// Moves lays out what differs between two plans for the same sites. It returns nil if there is nothing to draw.
func Moves(before, after Plan) *Map { return New(after) }

func layOut(sites map[solver.Role][]site, shipments []solver.Shipment, endsOf func(solver.Shipment) (from, to *solver.Place)) *Map {
	routes := routesOf(shipments, endsOf)
	if len(routes) == 0 {
		return nil
	}
	slices.SortStableFunc(routes, func(a, b route) int { return b.quantity.Cmp(a.quantity) })

	var places []solver.Place
	for role := range sites {
		sites[role] = slices.DeleteFunc(sites[role], func(s site) bool { return s.place == nil })
		for _, s := range sites[role] {
			places = append(places, *s.place)
		}
	}
	view := fit(places)
	m := &Map{
		Width: width, Height: view.height, Omitted: len(shipments),
		Sources: markers(view, sites[solver.Source], 6.5), Hubs: markers(view, sites[solver.Hub], 7), Destinations: markers(view, sites[solver.Destination], 6),
	}
	m.Meridians, m.Parallels = view.graticule()
	for _, r := range routes[:min(len(routes), MaxFlows)] {
		m.Omitted -= len(r.shipments)
		m.Flows = append(m.Flows, Flow{
			From: view.project(*r.from), To: view.project(*r.to), Caption: r.caption(),
			Width: tenths(0.5 + 5*math.Sqrt(results.Share(r.quantity, routes[0].quantity))),
		})
	}
	m.label()
	return m
}

// routesOf joins the shipments on parallel lanes, which a result lists together, as one would hide the other.
func routesOf(shipments []solver.Shipment, endsOf func(solver.Shipment) (from, to *solver.Place)) (routes []route) {
	for len(shipments) > 0 {
		first := shipments[0]
		r := route{shipments: shipments}
		if end := slices.IndexFunc(shipments, func(s solver.Shipment) bool { return s.Source != first.Source || s.Destination != first.Destination }); end > 0 {
			r.shipments = shipments[:end]
		}
		for _, s := range r.shipments {
			r.quantity = r.quantity.Add(s.Quantity)
		}
		if r.from, r.to = endsOf(first); r.from != nil && r.to != nil {
			routes = append(routes, r)
		}
		shipments = shipments[len(r.shipments):]
	}
	return routes
}

func (r route) caption() string {
	first, quantity := r.shipments[0], numfmt.Number(r.quantity)
	if len(r.shipments) > 1 {
		return results.Route(first.SourceName, first.DestinationName, "") + ": " + quantity + " on " + numfmt.Count(len(r.shipments), "lane")
	}
	return results.Route(first.SourceName, first.DestinationName, first.LaneName) + ": " + quantity
}

// markers places the largest sites, largest first so that the small ones stay on top.
func markers(view viewport, sites []site, largestRadius float64) (placed []Marker) {
	const leastRadius, closedRadius = 2, 4.5
	slices.SortStableFunc(sites, func(a, b site) int { return b.size.Cmp(a.size) })
	for _, s := range sites[:min(len(sites), MaxFlows)] {
		marker := s.marker()
		marker.At, marker.Radius = view.project(*s.place), tenths(max(leastRadius, largestRadius*math.Sqrt(results.Share(s.size, sites[0].size))))
		if marker.Closed {
			marker.Radius = closedRadius
		}
		placed = append(placed, marker)
	}
	return placed
}

// label names sources, hubs and then destinations, skipping names that would collide.
func (m *Map) label() {
	const most, letterWidth, lineHeight = 40, 7.5, 16
	type box struct{ left, right, y float64 }
	var taken []box
	for _, side := range [][]Marker{m.Sources, m.Hubs, m.Destinations} {
		for i := range side[:min(len(side), most)] {
			marker := &side[i]
			wanted := box{marker.At.X - marker.Radius, marker.At.X + 2*marker.Radius + letterWidth*float64(len([]rune(marker.Name))), marker.At.Y}
			marker.Labelled = wanted.right < m.Width && !slices.ContainsFunc(taken, func(b box) bool {
				return math.Abs(b.y-wanted.y) < lineHeight && b.left < wanted.right && wanted.left < b.right
			})
			if marker.Labelled {
				taken = append(taken, wanted)
			}
		}
	}
}

func tenths(x float64) float64 { return math.Round(10*x) / 10 }
