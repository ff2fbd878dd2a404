package flowmap

import (
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestFlowsPointTheRightWayAndStayOnTheMap(t *testing.T) {
	one := decimal.FromInt(1)
	at := func(latitude, longitude float64) solver.Line {
		return solver.Line{Quantity: one, Place: &solver.Place{Latitude: latitude, Longitude: longitude}}
	}
	for name, c := range map[string]struct {
		from, to    solver.Line
		east, north bool
	}{
		"Oslo to Bergen":       {at(59.9, 10.7), at(60.4, 5.3), false, true},
		"across the date line": {at(-36.8, 174.8), at(-13.8, -171.8), true, true},
		"one spot":             {at(90, 0), at(90, 0), false, false},
	} {
		m := New(Plan{Sites: solver.SitesOf([]solver.Line{c.from}, []solver.Line{c.to, {}}), Result: &solver.Result{Shipments: []solver.Shipment{{Quantity: one}, {Destination: 1, Quantity: one}}}})
		flow := m.Flows[0]
		if flow.To.X > flow.From.X != c.east || flow.To.Y < flow.From.Y != c.north || m.Omitted != 1 || len(m.Meridians) < 2 {
			t.Errorf("%s: got %+v", name, m)
		}
		for _, p := range []Point{flow.From, flow.To} {
			if !(p.X > 0 && p.X < m.Width && p.Y > 0 && p.Y < m.Height) {
				t.Errorf("%s: %v is off the map", name, p)
			}
		}
	}
	if m := New(Plan{Sites: solver.SitesOf([]solver.Line{{}}, []solver.Line{{}}), Result: &solver.Result{Shipments: []solver.Shipment{{Quantity: one}}}}); m != nil {
		t.Errorf("got a map without places: %+v", m)
	}
}

func TestANetworksMapMarksItsSites(t *testing.T) {
	sketch := testnet.Dairy()
	for k := range sketch.Sites {
		sketch.Sites[k].Place = &solver.Place{Latitude: float64(k), Longitude: float64(k)}
	}
	m := New(Plan{Sites: sketch.Sites, Result: testnet.Solve(t, sketch.Build(t))})
	if len(m.Flows) != 5 || m.Omitted != 0 || m.Flows[1].Caption != "North to Kew: 40 on 2 lanes" || len(m.Hubs) != 2 {
		t.Fatalf("got %+v", m)
	}
	if north := m.Hubs[0]; m.Flows[1].From != north.At {
		t.Errorf("%+v does not start at %+v", m.Flows[1], north)
	}
	for _, marker := range slices.Concat(m.Sources, m.Hubs, m.Destinations) {
		if marker.Closed != (marker.Name == "South") || marker.Short != (marker.Name == "Rye") {
			t.Errorf("got %+v", marker)
		}
	}
}
