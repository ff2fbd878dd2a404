package flowmap

import (
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// onLand applies the even-odd rule to the path as a browser gets it.
func onLand(land string, p Point) (inside bool) {
	numbers := regexp.MustCompile(`-?\d+`)
	for ring := range strings.SplitSeq(land, "z") {
		var corners []Point
		var last Point
		for texts := numbers.FindAllString(ring, -1); len(texts) > 0; texts = texts[2:] {
			dx, _ := strconv.Atoi(texts[0])
			dy, _ := strconv.Atoi(texts[1])
			last = Point{last.X + float64(dx), last.Y + float64(dy)}
			corners = append(corners, last)
		}
		for _, c := range corners {
			if c.Y > p.Y != (last.Y > p.Y) && p.X < c.X+(p.Y-c.Y)/(last.Y-c.Y)*(last.X-c.X) {
				inside = !inside
			}
			last = c
		}
	}
	return inside
}

func TestLandIsWhereItBelongs(t *testing.T) {
	for name, c := range map[string]struct{ land, sea [][2]float64 }{
		"Europe":        {land: [][2]float64{{40.4, -3.7}, {52.2, 21}, {53, -8}}, sea: [][2]float64{{56, 3}, {43, 34}}},
		"far inland":    {land: [][2]float64{{39, -100}, {40, -98}}},
		"far out":       {sea: [][2]float64{{30, -40}, {31, -42}}},
		"the date line": {land: [][2]float64{{67, 178}, {67, -177}, {-17.8, 178}}, sea: [][2]float64{{58, 180}, {0, -180}}},
		"the Caspian":   {land: [][2]float64{{43, 56}}, sea: [][2]float64{{42, 50.5}}},
		"the world":     {land: [][2]float64{{-88, 0}, {-86, 170}, {-86, -170}, {75, -40}, {-25, 135}, {40, -100}, {10, 20}}, sea: [][2]float64{{90, 0}, {-30, 80}}},
	} {
		var places []solver.Place
		for _, p := range append(c.land, c.sea...) {
			places = append(places, solver.Place{Latitude: p[0], Longitude: p[1]})
		}
		view := fit(places)
		base := view.base()
		for k, place := range places {
			if onLand(base.Land, view.project(place)) != (k < len(c.land)) {
				t.Errorf("%s: %v is wrong", name, place)
			}
		}
	}
}

func TestAnyPlacesFitASmallMap(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 60 {
		spread := 360 * math.Pow(10, -6*random.Float64()*random.Float64()) * float64(min(1, random.IntN(8)))
		latitude, longitude := 200*random.Float64()-100, 360*random.Float64()
		places := make([]solver.Place, 1+random.IntN(5))
		for k := range places {
			places[k].Latitude = min(90, max(-90, latitude+spread*(random.Float64()-0.5)))
			places[k].Longitude = math.Remainder(longitude+spread*random.Float64(), 360)
		}
		view := fit(places)
		for _, place := range places {
			p := view.project(place)
			if !(math.Abs(p.X-Width/2) < Width/2/view.crop && math.Abs(p.Y-Height/2) < bandHeight/2) || math.Abs(view.latitudeAt(p.Y)-place.Latitude) > 0.01 {
				t.Errorf("%v of %v is at %v", place, places, p)
			}
		}
		if base := view.base(); len(base.Land)+len(base.Borders) > 100_000 {
			t.Errorf("the outlines of %v take %d bytes", places, len(base.Land)+len(base.Borders))
		}
	}
}

func TestATownGetsAGridInPlaceOfCoasts(t *testing.T) {
	base := fit([]solver.Place{{Latitude: 51.58, Longitude: -0.1}, {Latitude: 51.44, Longitude: -0.05}}).base()
	if base.Land != "" || base.Grid == "" || !strings.Contains(base.notes[0], "2 km") {
		t.Errorf("got %+v", base)
	}
}

func TestFlowsTakeTheShortWayRound(t *testing.T) {
	shanghai, losAngeles := solver.Place{Latitude: 31, Longitude: 121}, solver.Place{Latitude: 34, Longitude: -118}
	if curves := fit([]solver.Place{shanghai, losAngeles}).curves(shanghai, losAngeles, 0); len(curves) != 1 || curves[0].to.X < curves[0].from.X {
		t.Errorf("across the Pacific: got %v", curves)
	}
	world := fit([]solver.Place{shanghai, losAngeles, {Longitude: -40}, {Longitude: 40}})
	if curves := world.curves(shanghai, losAngeles, 0); len(curves) != 2 || curves[0].to.X < Width || curves[1].from.X > 0 {
		t.Errorf("over the edge: got %v", curves)
	}
}
