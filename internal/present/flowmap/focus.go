package flowmap

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// Focus is the part of the sheet to show first, where a few far sites would leave the rest too small
// to read, as Honolulu and Anchorage do to the cities of the United States.
type Focus struct {
	// Box has the left, top, right and bottom as fractions of the sheet.
	Box string
	// Note says what lies outside.
	Note string
}

// focusOn returns nil if the whole map is nearly as easy to read.
func focusOn(markers []Marker) *Focus {
	// One site in fifty may be left out at each edge, if it is far beyond the others.
	const oneIn, farShare, leastZoom = 50, 0.25, 1.4
	spare := len(markers) / oneIn
	if spare == 0 {
		return nil
	}
	xs, ys := make([]float64, len(markers)), make([]float64, len(markers))
	for k, marker := range markers {
		xs[k], ys[k] = marker.At.X, marker.At.Y
	}
	slices.Sort(xs)
	slices.Sort(ys)
	last := len(markers) - 1 - spare
	core := box{xs[spare], ys[spare], xs[last], ys[last]}
	near := core.grown(farShare * max(core.right-core.left, core.bottom-core.top))

	var outside []Marker
	for _, marker := range markers {
		if at := marker.At; near.holds(at) {
			core = box{min(core.left, at.X), min(core.top, at.Y), max(core.right, at.X), max(core.bottom, at.Y)}
		} else {
			outside = append(outside, marker)
		}
	}
	// share is how much of the room within the margins the near sites take.
	share := max((core.right-core.left)/(Width-2*marginX), (core.bottom-core.top)/(bandHeight-2*marginY))
	if len(outside) == 0 || share == 0 || share*leastZoom > 1 {
		return nil
	}
	x, y := share*marginX, share*marginY
	return &Focus{
		Box:  fmt.Sprintf("%.5f %.5f %.5f %.5f", (core.left-x)/Width, (core.top-y)/Height, (core.right+x)/Width, (core.bottom+y)/Height),
		Note: noteOnFarSites(outside),
	}
}

func noteOnFarSites(far []Marker) string {
	note := "The whole map also has " + numfmt.Count(len(far), "far site")
	lacking := slices.DeleteFunc(far, func(m Marker) bool { return m.State != Short && m.State != Unserved })
	if len(lacking) > 0 {
		note += ", " + numfmt.Int(len(lacking)) + " with unmet demand"
	}
	return note + "."
}
