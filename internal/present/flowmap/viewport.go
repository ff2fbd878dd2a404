package flowmap

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
)

const (
	width                = 1100.0
	minHeight, maxHeight = 300.0, 560.0
	// The side margin has room for a name.
	marginX, marginY = 120.0, 40.0
)

// viewport is an equirectangular projection, true to scale at its centre.
type viewport struct {
	centre         solver.Place
	xScale, yScale float64 // per degree
	height         float64
}

// fit returns the viewport that shows all the places as large as it can.
func fit(places []solver.Place) viewport {
	west, span := longitudeRange(places)
	byLatitude := func(a, b solver.Place) int { return cmp.Compare(a.Latitude, b.Latitude) }
	south, north := slices.MinFunc(places, byLatitude).Latitude, slices.MaxFunc(places, byLatitude).Latitude

	v := viewport{centre: solver.Place{Latitude: (south + north) / 2, Longitude: west + span/2}}
	const leastDegrees = 0.01
	squeeze := max(0.1, math.Cos(v.centre.Latitude*math.Pi/180))
	v.yScale = min((width-2*marginX)/(squeeze*max(span, leastDegrees)), (maxHeight-2*marginY)/max(north-south, leastDegrees))
	v.xScale = v.yScale * squeeze
	v.height = math.Round(max(minHeight, v.yScale*(north-south)+2*marginY))
	return v
}

// longitudeRange leaves out the widest empty band of longitudes, so that places
// on both sides of the date line stay together.
func longitudeRange(places []solver.Place) (west, span float64) {
	longitudes := make([]float64, len(places))
	for i, place := range places {
		longitudes[i] = place.Longitude
	}
	slices.Sort(longitudes)
	west, span = longitudes[0], longitudes[len(longitudes)-1]-longitudes[0]
	for i := 1; i < len(longitudes); i++ {
		if around := 360 - (longitudes[i] - longitudes[i-1]); around < span {
			west, span = longitudes[i], around
		}
	}
	return west, span
}

func (v viewport) project(place solver.Place) Point {
	east := math.Remainder(place.Longitude-v.centre.Longitude, 360)
	return Point{tenths(width/2 + east*v.xScale), tenths(v.height/2 - (place.Latitude-v.centre.Latitude)*v.yScale)}
}

// GridLine is a meridian at an X, or a parallel at a Y.
type GridLine struct {
	At    float64
	Label string
}

func (v viewport) graticule() (meridians, parallels []GridLine) {
	for _, longitude := range roundDegrees(v.centre.Longitude, width/v.xScale) {
		meridians = append(meridians, GridLine{
			tenths(width/2 + (longitude-v.centre.Longitude)*v.xScale), compass(math.Remainder(longitude, 360), "E", "W"),
		})
	}
	for _, latitude := range roundDegrees(v.centre.Latitude, v.height/v.yScale) {
		if math.Abs(latitude) <= 90 {
			parallels = append(parallels, GridLine{v.project(solver.Place{Latitude: latitude}).Y, compass(latitude, "N", "S")})
		}
	}
	return meridians, parallels
}

// roundDegrees returns a few round values within the span, clear of its edges.
func roundDegrees(centre, span float64) (values []float64) {
	step := math.Pow(10, math.Floor(math.Log10(span/3)))
	if times := span / 3 / step; times >= 5 {
		step *= 5
	} else if times >= 2 {
		step *= 2
	}
	for k := math.Ceil((centre - 0.44*span) / step); k*step <= centre+0.44*span; k++ {
		values = append(values, k*step)
	}
	return values
}

func compass(degrees float64, positive, negative string) string {
	text := strconv.FormatFloat(math.Abs(degrees), 'g', 7, 64) + "°"
	switch {
	case degrees > 0:
		return text + positive
	case degrees < 0:
		return text + negative
	default:
		return text
	}
}
