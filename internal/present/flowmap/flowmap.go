// Package flowmap lays a plan out on a map of its places. The map is a plain
// projection with a graticule, so it needs no tiles and no outside data.
package flowmap

import (
	"math"
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// MaxFlows is how many shipments a map shows: the largest ones.
const MaxFlows = 2000

// Map is ready to draw, in a box of Width by Height.
type Map struct {
	Width, Height         float64
	Meridians, Parallels  []GridLine
	Flows                 []Flow
	Sources, Destinations []Marker
	// Omitted counts the shipments that are too many, or lack a place.
	Omitted int
}

// Point is a position on the map, from its top left.
type Point struct{ X, Y float64 }

// Flow is a shipment's line.
type Flow struct {
	solver.Shipment
	From, To Point
	Width    float64
}

// Marker is a source or a destination, with an area that follows its quantity.
type Marker struct {
	solver.Line
	At     Point
	Radius float64
	// Labelled says that there is room for its name, to its right.
	Labelled bool
}

// New lays out the shipments. It returns nil if none has a place at both ends.
func New(sources, destinations []solver.Line, shipments []solver.Shipment) *Map {
	shown := slices.DeleteFunc(slices.Clone(shipments), func(s solver.Shipment) bool {
		return sources[s.Source].Place == nil || destinations[s.Destination].Place == nil
	})
	if len(shown) == 0 {
		return nil
	}
	slices.SortStableFunc(shown, func(a, b solver.Shipment) int { return b.Quantity.Cmp(a.Quantity) })
	shown = shown[:min(len(shown), MaxFlows)]

	var places []solver.Place
	for _, line := range slices.Concat(sources, destinations) {
		if line.Place != nil {
			places = append(places, *line.Place)
		}
	}
	view := fit(places)
	m := &Map{
		Width: width, Height: view.height, Omitted: len(shipments) - len(shown),
		Sources: markers(view, sources, 6.5), Destinations: markers(view, destinations, 6),
	}
	m.Meridians, m.Parallels = view.graticule()
	for _, s := range shown {
		m.Flows = append(m.Flows, Flow{
			Shipment: s, From: view.project(*sources[s.Source].Place), To: view.project(*destinations[s.Destination].Place),
			Width: tenths(0.5 + 5*math.Sqrt(shareOf(s.Quantity, shown[0].Quantity))),
		})
	}
	m.label()
	return m
}

// markers places the largest lines, largest first so that the small ones stay on top.
func markers(view viewport, lines []solver.Line, largestRadius float64) (placed []Marker) {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line solver.Line) bool { return line.Place == nil })
	slices.SortStableFunc(lines, func(a, b solver.Line) int { return b.Quantity.Cmp(a.Quantity) })
	for _, line := range lines[:min(len(lines), MaxFlows)] {
		share := shareOf(line.Quantity, lines[0].Quantity)
		placed = append(placed, Marker{Line: line, At: view.project(*line.Place), Radius: tenths(max(2, largestRadius*math.Sqrt(share)))})
	}
	return placed
}

// label names sources and then destinations, skipping names that would collide.
func (m *Map) label() {
	const most, letterWidth, lineHeight = 40, 7.5, 16
	type box struct{ left, right, y float64 }
	var taken []box
	for _, side := range [][]Marker{m.Sources, m.Destinations} {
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

// shareOf divides exactly, as quantities may lie beyond a float's range.
func shareOf(quantity, largest decimal.Decimal) float64 {
	if largest.IsZero() {
		return 0
	}
	share, _ := new(big.Rat).Quo(quantity.Rat(), largest.Rat()).Float64()
	return share
}

func tenths(x float64) float64 { return math.Round(10*x) / 10 }
