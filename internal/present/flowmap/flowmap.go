// Package flowmap lays a plan out on a map, or what moved between two plans. It needs no tiles and no outside data.
//
// A map is a sheet of a fixed shape, which a page may show at any width; zooming only makes it wider. So positions
// and paths are in the sheet's units, and whatever keeps its size on the screen is in pixels.
package flowmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// A map shows the largest flows, with a marker at both ends of each, and so many markers besides.
const maxFlows, maxLoneMarkers = 2000, 2000

// Map is ready to draw, in the order of its fields.
type Map struct {
	Base
	Flows   []Flow
	Markers []Marker
	Labels  []Label
	// Legend has the colours, and Symbols the kinds of marker.
	Legend, Symbols []Key
	// Notes are sentences on how to read it, and on what it leaves out.
	Notes []string
	// Extent is the same for two maps that show the same part of the world.
	Extent string
	// Crop is how many times wider than a phone the sheet can be, with every site still in view.
	Crop float64
	// Focus is nil if the map opens whole.
	Focus *Focus
}

// Point is a position on the sheet, from its top left.
type Point struct{ X, Y float64 }

// Tone names a colour: one of the palette's, from "c0" to "c7", or one of the constants.
type Tone string

// The tones that are not a site's own. The last four are those of [Moves].
const (
	Neutral   Tone = "plain"
	Gains     Tone = "gains"
	Loses     Tone = "loses"
	Dropped   Tone = "dropped"
	Unchanged Tone = "unchanged"
)

// Flow is the line of a shipment, or of those on parallel lanes.
type Flow struct {
	// From and To are the Site of each end's marker.
	From, To int
	Path     string
	// Width is in pixels.
	Width float64
	Tone  Tone
	// Arrow is set where the roles of the ends do not say which way the goods move.
	Arrow         *Arrow
	Caption, Link string

	curves []curve
}

// Arrow points along a flow, at so many degrees clockwise from east.
type Arrow struct {
	At      Point
	Degrees float64
}

// route is a flow before it is placed. Only the few that are drawn are asked for a caption.
type route struct {
	from, to int
	size     decimal.Decimal
	tone     Tone
	// parallel numbers the routes that have the same ends.
	parallel  int
	shipments int
	caption   func() string
}

// drawing is a map in the making.
type drawing struct {
	plan   Plan
	sites  []site
	routes []route
	// omitted counts the shipments that are too many, or lack a place.
	omitted int
}

// newDrawing keeps the routes that can be shown, largest first. It returns nil if there would be nothing to see.
func newDrawing(plan Plan, sites []site, routes []route) *drawing {
	d := &drawing{plan: plan, sites: sites, routes: make([]route, 0, min(len(routes), maxFlows))}
	slices.SortStableFunc(routes, func(a, b route) int {
		return cmp.Or(trueFirst(a.tone != Unchanged, b.tone != Unchanged), b.size.Cmp(a.size))
	})
	for _, r := range routes {
		from, to := &sites[r.from], &sites[r.to]
		if from.Place == nil || to.Place == nil || len(d.routes) == maxFlows {
			d.omitted += r.shipments
			continue
		}
		from.hasFlow, to.hasFlow = true, true
		d.routes = append(d.routes, r)
	}
	// A plan that ships nothing still shows who goes without.
	if len(d.routes) == 0 && (len(routes) > 0 || !slices.ContainsFunc(sites, func(s site) bool { return s.Place != nil })) {
		return nil
	}
	return d
}

func (d *drawing) layOut(legend []Key, notes ...string) *Map {
	var places []solver.Place
	for _, s := range d.sites {
		if s.Place != nil {
			places = append(places, *s.Place)
		}
	}
	view := fit(places)
	m := &Map{Base: view.base(), Extent: view.String(), Crop: view.crop, Flows: d.flows(view), Markers: d.markers(view)}
	m.Labels, m.Focus = m.label(), focusOn(m.Markers)
	m.Legend, m.Symbols = legend, m.markerKeys(d.sites[0].was != nil)
	m.Notes = slices.Concat(notes, m.Base.notes, omissions(d.omitted, len(d.sites)-len(m.Markers)))
	m.stack()
	return m
}

func (d *drawing) flows(view viewport) []Flow {
	flows := make([]Flow, 0, len(d.routes))
	var largest decimal.Decimal
	changed := 0
	for _, r := range d.routes {
		if r.tone != Unchanged {
			changed++
			if r.size.Cmp(largest) > 0 {
				largest = r.size
			}
		}
	}
	const thinnest = 1
	widest := 1 + 6*roominess(changed)
	for _, r := range d.routes {
		from, to := &d.sites[r.from], &d.sites[r.to]
		flow := Flow{From: r.from, To: r.to, Width: thinnest, Tone: r.tone, Caption: r.caption(), curves: view.curves(*from.Place, *to.Place, r.parallel)}
		flow.Path = pathOf(flow.curves)
		if r.tone != Unchanged {
			flow.Width = tenths(thinnest + (widest-thinnest)*relativeRoot(r.size, largest))
			if stageOf(from.Role()) >= stageOf(to.Role()) {
				flow.Arrow = flow.curves[0].arrow()
			}
		}
		if d.plan.LaneLink != nil {
			flow.Link = d.plan.LaneLink(from.Name, to.Name)
		}
		flows = append(flows, flow)
	}
	return flows
}

// stack puts on top what must not be hidden: changes over what stays, and small things over large ones.
func (m *Map) stack() {
	slices.SortStableFunc(m.Flows, func(a, b Flow) int { return trueFirst(a.Tone == Unchanged, b.Tone == Unchanged) })
	slices.SortStableFunc(m.Markers, func(a, b Marker) int {
		return cmp.Or(trueFirst(!a.Notable, !b.Notable), stageOf(b.Role)-stageOf(a.Role), cmp.Compare(b.radius, a.radius))
	})
}

// roles are in the order in which goods pass them.
var roles = []solver.Role{solver.Source, solver.Hub, solver.Destination}

func stageOf(role solver.Role) int { return slices.Index(roles, role) }

// relativeRoot is the square root of a share, by which an area follows a quantity.
func relativeRoot(part, whole decimal.Decimal) float64 {
	share := part.Float64() / whole.Float64()
	if math.IsNaN(share) || math.IsInf(share, 0) {
		share = results.Share(part, whole) // exact, and slow
	}
	return math.Sqrt(share)
}

// roominess falls from 1 as things become many, and scales them so that they stay apart.
func roominess(things int) float64 { return min(1, math.Pow(60/float64(max(1, things)), 0.3)) }

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	default:
		return 1
	}
}

func tenths(x float64) float64 { return math.Round(10*x) / 10 }
