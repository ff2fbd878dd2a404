package flowmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Symbol is how a site looks. Its shape alone tells its role and its state, for those who cannot tell the colours.
type Symbol struct {
	Role  solver.Role
	State State
	// Notable says that the state is news, and should stand out.
	Notable bool
	Tone    Tone
	// Shape is a path in pixels around the site.
	Shape string
}

// Marker is a site, with an area that follows its demand, or else its volume.
type Marker struct {
	Symbol
	// Site is its position in the plan's sites.
	Site          int
	At            Point
	Caption, Link string

	name      string
	prominent bool
	// radius and shift, from At to the symbol's centre, are in pixels.
	radius float64
	shift  Point
}

// markers places the sites that matter most, in that order.
func (d *drawing) markers(view viewport) []Marker {
	markProminent(d.sites)
	var shown []int
	largest, notable := map[solver.Role]decimal.Decimal{}, 0
	for k := range d.sites {
		if s := &d.sites[k]; s.Place != nil {
			shown = append(shown, k)
			if s.size().Cmp(largest[s.Role()]) > 0 {
				largest[s.Role()] = s.size()
			}
			if s.notable {
				notable++
			}
		}
	}
	slices.SortFunc(shown, func(j, k int) int { return cmp.Or(byImportance(&d.sites[j], &d.sites[k]), j-k) })
	shown = withinLimit(shown, d.sites)
	markers := make([]Marker, 0, len(shown))
	for _, k := range shown {
		s := &d.sites[k]
		marker := Marker{
			Symbol: Symbol{Role: s.Role(), State: s.state, Notable: s.notable, Tone: s.tone},
			Site:   k, At: view.project(*s.Place), Caption: s.caption(d.plan.Unit), name: s.Name, prominent: s.prominent,
		}
		size := relativeRoot(s.size(), largest[s.Role()])
		switch {
		case s.notable:
			marker.radius = max(3, (5.5+1.5*size)*roominess(3*notable))
		case s.Role() == solver.Destination:
			marker.radius = max(2, (3.5+4.5*size)*roominess(len(shown)/2))
		case s.prominent:
			marker.radius = 4.5 + 3*size
		default:
			marker.radius = max(2, (4+3*size)*roominess(len(shown)))
		}
		if d.plan.SiteLink != nil {
			marker.Link = d.plan.SiteLink(s.Name)
		}
		markers = append(markers, marker)
	}
	fanOut(markers)
	for k := range markers {
		markers[k].Symbol = markers[k].drawn(markers[k].radius, markers[k].shift)
	}
	return markers
}

// markProminent marks the sources and hubs if they are few, or else those that ship, if they are.
func markProminent(sites []site) {
	const few = 20
	all, shipping := 0, 0
	for k := range sites {
		if sites[k].Demand == nil {
			all++
			if sites[k].hasFlow {
				shipping++
			}
		}
	}
	for k := range sites {
		s := &sites[k]
		s.prominent = s.Demand == nil && (all <= few || s.hasFlow && shipping <= few)
	}
}

func byImportance(a, b *site) int {
	return cmp.Or(trueFirst(a.notable, b.notable), trueFirst(a.prominent, b.prominent), trueFirst(a.moved, b.moved),
		trueFirst(a.hasFlow, b.hasFlow), b.size().Cmp(a.size()))
}

// withinLimit keeps the sites at which a flow ends, and the first of the others.
func withinLimit(shown []int, sites []site) (kept []int) {
	room := maxLoneMarkers
	for _, k := range shown {
		if sites[k].hasFlow {
			kept = append(kept, k)
		} else if room > 0 {
			kept, room = append(kept, k), room-1
		}
	}
	return kept
}

// fanOut sets the markers of one place around the first of its sources, as no zoom would part them.
func fanOut(markers []Marker) {
	const goldenAngle, farthest = 2.39996, 60
	for _, group := range byPlace(markers) {
		slices.SortStableFunc(group, func(a, b *Marker) int { return stageOf(a.Role) - stageOf(b.Role) })
		step := min(group[0].radius+0.5, farthest/math.Sqrt(float64(len(group))))
		for n, marker := range group[1:] {
			distance := step*math.Sqrt(float64(n+1)) + marker.radius
			y, x := math.Sincos(0.6 + goldenAngle*float64(n))
			marker.shift = Point{distance * x, distance * y}
		}
	}
}

// byPlace groups the markers that would overlap even at the deepest zoom.
func byPlace(markers []Marker) map[Point][]*Marker {
	const side = 2
	groups := map[Point][]*Marker{}
	for k := range markers {
		own := Point{math.Floor(markers[k].At.X / side), math.Floor(markers[k].At.Y / side)}
		cell := own
		for _, step := range sides {
			if next := (Point{own.X + step.X, own.Y + step.Y}); groups[next] != nil {
				cell = next
			}
		}
		groups[cell] = append(groups[cell], &markers[k])
	}
	return groups
}

// Corners of shapes that look as large as a circle of radius 1.
var (
	square   = []Point{{-.9, -.9}, {.9, -.9}, {.9, .9}, {-.9, .9}}
	diamond  = []Point{{0, -1.25}, {1.25, 0}, {0, 1.25}, {-1.25, 0}}
	triangle = []Point{{0, -1.3}, {1.25, .9}, {-1.25, .9}}
	cross    = []Point{{0, -.45}, {.7, -1.15}, {1.15, -.7}, {.45, 0}, {1.15, .7}, {.7, 1.15}, {0, .45}, {-.7, 1.15}, {-1.15, .7}, {-.45, 0}, {-1.15, -.7}, {-.7, -1.15}}
)

// drawn returns the symbol with its Shape.
func (s Symbol) drawn(radius float64, centre Point) Symbol {
	var corners []Point
	switch {
	case s.State == Closed:
		corners = cross
	case s.State == Short || s.State == Unserved:
		corners = triangle
	case s.Role == solver.Source:
		corners = square
	case s.Role == solver.Hub:
		corners = diamond
	}
	var shape path
	if corners == nil {
		// An arc that all but returns to its start is a circle.
		shape.add('M', centre.X, centre.Y-radius)
		shape.add('a', radius, radius, 0, 1, 0, 0.1, 0)
	}
	for k, corner := range corners {
		command := byte(' ')
		if k == 0 {
			command = 'M'
		}
		shape.add(command, centre.X+radius*corner.X, centre.Y+radius*corner.Y)
	}
	shape.add('z')
	s.Shape = string(shape)
	return s
}
