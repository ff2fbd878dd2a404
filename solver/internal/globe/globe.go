// Package globe measures distances along great circles.
package globe

import "math"

// radius is the earth's mean, in km.
const radius = 6371.0088

// Point is a place on the unit sphere.
type Point struct{ x, y, z float64 }

// At returns the point at a latitude and a longitude, in degrees.
func At(latitude, longitude float64) Point {
	const radians = math.Pi / 180
	sinLat, cosLat := math.Sincos(latitude * radians)
	sinLon, cosLon := math.Sincos(longitude * radians)
	return Point{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// MetresTo returns the distance to another point, to the metre.
func (a Point) MetresTo(b Point) int64 {
	x, y, z := a.x-b.x, a.y-b.y, a.z-b.z
	halfChord := min(math.Sqrt(x*x+y*y+z*z)/2, 1)
	return int64(math.Round(2000 * radius * math.Asin(halfChord)))
}

// ThousandthsTo returns the distance in thousandths of a kilometre, or of a mile.
func (a Point) ThousandthsTo(b Point, ofMile bool) int64 {
	const millimetresInMile = 1_609_344
	metres := a.MetresTo(b)
	if ofMile {
		return (metres*1_000_000 + millimetresInMile/2) / millimetresInMile
	}
	return metres
}
