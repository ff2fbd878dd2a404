package main

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/internal/present/flowmap/outline"
)

// tolerance is how far a line may move, in degrees of latitude: 900 m. It decides the size of the file.
const tolerance = 0.008

// simplified thins a line by Douglas and Peucker's method, and ranks each vertex by the tolerance that would drop it.
func simplified(line []position) (kept []outline.Vertex) {
	weights := make([]float64, len(line))
	var split func(first, last int, most float64)
	split = func(first, last int, most float64) {
		farthest, distance := 0, tolerance
		for k := first + 1; k < last; k++ {
			if d := line[k].distanceTo(line[first], line[last]); d > distance {
				farthest, distance = k, d
			}
		}
		if farthest > 0 {
			weights[farthest] = min(distance, most)
			split(first, farthest, weights[farthest])
			split(farthest, last, weights[farthest])
		}
	}
	const always = 360
	weights[0], weights[len(line)-1] = always, always
	split(0, len(line)-1, always)

	for k, p := range line {
		if weights[k] > 0 {
			kept = append(kept, outline.Vertex{East: steps(p.east), North: steps(p.north), Rank: outline.RankOf(weights[k])})
		}
	}
	return kept
}

func steps(degrees float64) int32 { return int32(math.Round(degrees * outline.PerDegree)) }

// distanceTo measures to a segment, in degrees of latitude. Maps stretch the poles, so it does not shrink longitudes to nothing there.
func (p position) distanceTo(a, b position) float64 {
	squeeze := max(0.25, math.Cos(p.north*math.Pi/180))
	x, y := (p.east-a.east)*squeeze, p.north-a.north
	dx, dy := (b.east-a.east)*squeeze, b.north-a.north
	along := 0.0
	if dx != 0 || dy != 0 {
		along = min(1, max(0, (x*dx+y*dy)/(dx*dx+dy*dy)))
	}
	return math.Hypot(x-along*dx, y-along*dy)
}
