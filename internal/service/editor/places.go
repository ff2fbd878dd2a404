package editor

import (
	"fmt"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Coordinates writes a place with every digit. Both are empty if there is none.
func Coordinates(place *solver.Place) (latitude, longitude string) {
	if place == nil {
		return "", ""
	}
	return degreesText(place.Latitude), degreesText(place.Longitude)
}

func degreesText(degrees float64) string {
	if degrees == 0 {
		return "0" // and never -0
	}
	return strconv.FormatFloat(degrees, 'f', -1, 64)
}

// PlaceAt reads what [Coordinates] wrote.
func PlaceAt(latitude, longitude string) *solver.Place {
	north, northErr := strconv.ParseFloat(latitude, 64)
	east, eastErr := strconv.ParseFloat(longitude, 64)
	if northErr != nil || eastErr != nil {
		return nil
	}
	return &solver.Place{Latitude: north, Longitude: east}
}

func samePlace(a, b *solver.Place) bool { return a == b || a != nil && b != nil && *a == *b }

// placeChanges says how a site has moved, if it has.
func placeChanges(name string, was, now *solver.Place) []string {
	switch latitude, longitude := Coordinates(now); {
	case samePlace(was, now):
		return nil
	case now == nil:
		return []string{fmt.Sprintf("Removed the coordinates of %s.", name)}
	default:
		return []string{fmt.Sprintf("Placed %s at latitude %s, longitude %s.", name, latitude, longitude)}
	}
}
