package flowmap

import (
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Moves lays out what differs between two plans for the same sites. The unit and the links are those of after.
// It returns nil if there is nothing to draw, as when either result has no plan.
func Moves(before, after Plan) *Map {
	if !before.drawable() || !after.drawable() || len(before.Sites) != len(after.Sites) {
		return nil
	}
	earlier, later := before.shipments(), after.shipments()
	were, sites := before.sites(earlier), after.sites(later)
	for k := range sites {
		s, was := &sites[k], &were[k]
		s.was, s.tone = was, Unchanged
		if s.state == Closed {
			s.notable = was.state != Closed || s.notable && !was.notable
		} else {
			s.notable = s.unmet().Cmp(was.unmet()) > 0 || s.state == Unserved && was.state != Unserved
		}
	}
	routes, counts := laneMoves(earlier, later, after.Unit), map[Tone]int{}
	for _, r := range routes {
		counts[r.tone]++
		if r.tone != Unchanged {
			for _, end := range []int{r.from, r.to} {
				sites[end].moved, sites[end].tone = true, Neutral
			}
		}
	}
	d := newDrawing(after, sites, routes)
	if d == nil {
		return nil
	}
	if counts[Unchanged] == len(routes) {
		return d.layOut(moveKeys(counts), "No shipment changes.")
	}
	return d.layOut(moveKeys(counts), "A thicker line is a larger change.")
}

// laneMoves has a route for each lane that either plan uses. Parallel lanes stay apart, as goods may move between them.
func laneMoves(earlier, later []solver.Shipment, unit string) (routes []route) {
	type ends struct{ from, to int }
	type lane struct {
		ends
		name string
	}
	type move struct {
		*solver.Shipment
		quantities [2]decimal.Decimal
	}
	var moves []move
	positions := map[lane]int{}
	for when, shipments := range [2][]solver.Shipment{earlier, later} {
		for k, s := range shipments {
			key := lane{ends{s.Source, s.Destination}, s.LaneName}
			if _, found := positions[key]; !found {
				positions[key] = len(moves)
				moves = append(moves, move{Shipment: &shipments[k]})
			}
			moves[positions[key]].quantities[when] = s.Quantity
		}
	}
	parallels := map[ends]int{}
	for _, m := range moves {
		before, after, pair := m.quantities[0], m.quantities[1], ends{m.Source, m.Destination}
		r := route{from: pair.from, to: pair.to, size: after.Sub(before).Abs(), tone: toneOfMove(before, after), parallel: parallels[pair], shipments: 1}
		parallels[pair]++
		if r.tone == Unchanged {
			r.size = after
		}
		r.caption = func() string {
			caption := results.Route(m.SourceName, m.DestinationName, m.LaneName) + ": " + numfmt.Quantity(after, unit)
			if r.tone == Unchanged {
				return caption + ", as before"
			}
			return caption + ", was " + numfmt.Number(before) + " (" + numfmt.Signed(after.Sub(before)) + ")"
		}
		routes = append(routes, r)
	}
	return routes
}

func toneOfMove(before, after decimal.Decimal) Tone {
	switch {
	case after.Equal(before):
		return Unchanged
	case after.Cmp(before) > 0:
		return Gains
	case after.IsZero():
		return Dropped
	default:
		return Loses
	}
}
