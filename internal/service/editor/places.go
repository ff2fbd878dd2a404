package editor

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// coordinates writes a place with every digit. Both are empty if there is none.
func coordinates(place *solver.Place) (latitude, longitude string) {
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

// placeAt reads what [coordinates] wrote.
func placeAt(latitude, longitude string) *solver.Place {
	north, northErr := strconv.ParseFloat(latitude, 64)
	east, eastErr := strconv.ParseFloat(longitude, 64)
	if northErr != nil || eastErr != nil {
		return nil
	}
	return &solver.Place{Latitude: north, Longitude: east}
}

// placeText writes a place as one field: "59.9, 10.75".
func placeText(place *solver.Place) string {
	if place == nil {
		return ""
	}
	latitude, longitude := coordinates(place)
	return latitude + ", " + longitude
}

// placeIn reads what [placeText] wrote.
func placeIn(text string) *solver.Place {
	latitude, longitude, _ := strings.Cut(text, ", ")
	return placeAt(latitude, longitude)
}

// standardPlace turns a typed place into what [placeText] writes.
func standardPlace(text string) (string, error) {
	parts := strings.Fields(strings.NewReplacer(", ", " ", ";", " ").Replace(text))
	if len(parts) == 0 {
		return "", nil
	}
	// With no space, only a comma between two decimal points is sure to part two numbers.
	if len(parts) == 1 && strings.Count(text, ".") == 2 {
		parts = strings.Split(parts[0], ",")
	}
	if len(parts) != 2 {
		return "", fmt.Errorf("%.30q is not a latitude and a longitude, such as 59.91, 10.75", text)
	}
	latitude, latitudeErr := holdsDegrees.standard(parts[0])
	longitude, longitudeErr := holdsDegrees.standard(parts[1])
	if err := cmp.Or(latitudeErr, longitudeErr); err != nil {
		return "", err
	}
	place := placeAt(latitude, longitude)
	if place == nil || !onGlobe(*place) {
		return "", fmt.Errorf("%.30q is not on the globe", text)
	}
	return placeText(place), nil
}

func onGlobe(p solver.Place) bool { return math.Abs(p.Latitude) <= 90 && math.Abs(p.Longitude) <= 180 }

func (s Site) place() *solver.Place { return placeAt(s.Latitude, s.Longitude) }

func samePlace(a, b *solver.Place) bool { return a == b || a != nil && b != nil && *a == *b }

// placeChanges says how a site has moved, if it has.
func placeChanges(name string, was, now *solver.Place) []string {
	switch latitude, longitude := coordinates(now); {
	case samePlace(was, now):
		return nil
	case now == nil:
		return []string{fmt.Sprintf("Removed the coordinates of %s.", name)}
	default:
		return []string{fmt.Sprintf("Placed %s at latitude %s, longitude %s.", name, latitude, longitude)}
	}
}
