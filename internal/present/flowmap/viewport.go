package flowmap

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Width and Height are the size of the sheet. A wide page shows only the band of bandHeight across
// its middle, and a phone may crop its sides; map.css has the same proportions.
const (
	Width      = 12000.0
	Height     = 9000.0
	bandHeight = 6400.0
	// The margins within the band have room for a name.
	marginX, marginY = 950.0, 450.0
)

// crops are the values of [Map.Crop] that map.css knows.
var crops = []float64{1, 1.2, 1.5, 1.8, 2.1}

// viewport is a Mercator projection onto the sheet.
type viewport struct {
	// longitude and northing are at the centre of the sheet.
	longitude, northing float64
	// scale is the sheet's units in a degree of longitude.
	scale float64
	crop  float64
}

// fit returns the viewport that shows all the places as large as it can.
func fit(places []solver.Place) viewport {
	west, across := longitudeRange(places)
	byLatitude := func(a, b solver.Place) int { return cmp.Compare(a.Latitude, b.Latitude) }
	south, north := northingOf(slices.MinFunc(places, byLatitude).Latitude), northingOf(slices.MaxFunc(places, byLatitude).Latitude)

	// One spot gets a region around it, by which to know it.
	const leastDegrees, aroundASpot = 0.005, 8
	up := max(north-south, leastDegrees)
	if across == 0 && north == south {
		up = aroundASpot
	}
	v := viewport{longitude: math.Remainder(west+across/2, 360), northing: (south + north) / 2, crop: 1}
	v.scale = min((Width-2*marginX)/across, (bandHeight-2*marginY)/up)
	for _, crop := range crops {
		if crop*across*v.scale <= Width-2*marginX {
			v.crop = crop
		}
	}
	return v
}

func (v viewport) String() string {
	return fmt.Sprintf("%.6g %.6g %.6g", v.longitude, v.northing, v.scale)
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
	return v.unwrapped(v.longitude+math.Remainder(place.Longitude-v.longitude, 360), place.Latitude)
}

// unwrapped projects a longitude as it is given, even if that is more than half a turn from the centre.
func (v viewport) unwrapped(longitude, latitude float64) Point {
	return Point{tenths(Width/2 + (longitude-v.longitude)*v.scale), tenths(Height/2 - (northingOf(latitude)-v.northing)*v.scale)}
}

// latitudeAt is that of a height on the sheet.
func (v viewport) latitudeAt(y float64) float64 {
	northing := v.northing + (Height/2-y)/v.scale
	beyond := max(0, math.Abs(northing)-northingOf(polar))
	within := degrees(math.Atan(math.Sinh(radians(math.Abs(northing) - beyond))))
	return math.Copysign(min(90, within+beyond*math.Cos(radians(polar))), northing)
}

// polar is the latitude beyond which the map stretches no further, so that the poles are on it.
const polar = 72

// northingOf is the distance from the equator on the map, in degrees of longitude.
func northingOf(latitude float64) float64 {
	within := min(polar, max(-polar, latitude))
	return degrees(math.Atanh(math.Sin(radians(within)))) + (latitude-within)/math.Cos(radians(polar))
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }
func degrees(radians float64) float64 { return radians * 180 / math.Pi }
