package flowmap

import (
	"math"
	"strconv"
	"sync"

	"github.com/hitchcock-solver/hitchcock/internal/present/flowmap/outline"
)

// Base is what a map has besides the plan, as paths. Any may be empty.
type Base struct {
	Land, Borders string
	// Grid takes the place of both on a map of a town, where coasts that are a kilometre out would mislead.
	Grid string
	// Beyond covers what is not the world, where the sheet is wider than the equator or reaches past a pole.
	Beyond string

	notes []string
}

const (
	kmPerDegree = 111.2
	// leastKm is the width of the smallest map that has coasts.
	leastKm = 100
	// maxVertices keeps the outlines of a page to about 60 KB.
	maxVertices = 9000
)

func (v viewport) base() Base {
	latitude := v.latitudeAt(Height / 2)
	// unit is the length of one of the sheet's units at its centre, in degrees of latitude.
	unit := math.Cos(radians(min(polar, math.Abs(latitude)))) / v.scale
	sheet := box{0, 0, Width, Height}
	world := box{Width/2 - 180*v.scale, v.unwrapped(0, 90).Y, Width/2 + 180*v.scale, v.unwrapped(0, -90).Y}.within(sheet)

	var base Base
	if world != sheet {
		var beyond path
		beyond.addLine(sheet.corners())
		beyond.addLine(world.corners())
		base.Beyond = string(beyond)
	}
	if km := Width * unit * kmPerDegree; km >= leastKm {
		// The edges that clipping makes must lie out of sight.
		base.Land, base.Borders = v.outlines(world.grown(40), outline.RankOf(2*unit))
	} else if math.Abs(latitude) <= polar {
		base.Grid, base.notes = grid(km)
	} else {
		base.notes = []string{"The map is too small for coasts."}
	}
	return base
}

// grid rules a sheet that is so many kilometres wide into squares of a round size.
func grid(km float64) (lines string, notes []string) {
	const leastSquares = 8
	side := math.Pow(10, math.Floor(math.Log10(km/leastSquares)))
	if times := km / leastSquares / side; times >= 5 {
		side *= 5
	} else if times >= 2 {
		side *= 2
	}
	var p path
	for at := Width * side / km / 2; at < Width; at += Width * side / km {
		p.addLine([]Point{{at, 0}, {at, Height}})
		p.addLine([]Point{{0, at}, {Width, at}})
	}
	return string(p), []string{"The map is too small for coasts; its squares are " + strconv.FormatFloat(side, 'g', 3, 64) + " km wide."}
}

// line is a coast or a border, with its bounds in degrees: top is the least latitude.
type line struct {
	vertices []outline.Vertex
	bounds   box
	isCoast  bool
}

var worldLines = sync.OnceValue(func() (lines []line) {
	add := func(all [][]outline.Vertex, isCoast bool) {
		for _, vertices := range all {
			bounds := boxAround(inDegrees(vertices[0]), inDegrees(vertices[0]))
			for _, vertex := range vertices {
				p := inDegrees(vertex)
				bounds = box{min(bounds.left, p.X), min(bounds.top, p.Y), max(bounds.right, p.X), max(bounds.bottom, p.Y)}
			}
			lines = append(lines, line{vertices, bounds, isCoast})
		}
	}
	add(outline.World().Coasts, true)
	add(outline.World().Borders, false)
	return lines
})

func inDegrees(v outline.Vertex) Point {
	return Point{float64(v.East) / outline.PerDegree, float64(v.North) / outline.PerDegree}
}

// outlines draws the land and the borders within a part of the sheet, from the vertices of the given rank
// and above, or of a higher one if those are too many.
func (v viewport) outlines(part box, rank uint8) (land, borders string) {
	region := box{
		v.longitude + (part.left-Width/2)/v.scale, v.latitudeAt(part.bottom),
		v.longitude + (part.right-Width/2)/v.scale, v.latitudeAt(part.top),
	}
	rank = max(rank, affordableRank(region))
	var coastPath, borderPath path
	var points []Point
	eachLineIn(region, func(l line, turn float64) {
		points = points[:0]
		for _, vertex := range l.vertices {
			if vertex.Rank >= rank {
				p := inDegrees(vertex)
				points = region.extend(points, Point{p.X + turn, p.Y})
			}
		}
		for k, p := range points {
			points[k] = v.unwrapped(p.X, p.Y)
		}
		if !l.isCoast {
			for _, run := range part.runsOf(points) {
				borderPath.addLine(run)
			}
		} else if ring := part.clip(points[1:]); len(ring) >= 3 {
			coastPath.addLine(ring)
			coastPath.add('z')
		}
	})
	return string(coastPath), string(borderPath)
}

func affordableRank(region box) uint8 {
	var counts [math.MaxUint8 + 1]int
	eachLineIn(region, func(l line, turn float64) {
		// The ends of a line have the top rank, but an islet with no other vertex is not drawn.
		for _, vertex := range l.vertices[1 : len(l.vertices)-1] {
			if p := inDegrees(vertex); region.holds(Point{p.X + turn, p.Y}) {
				counts[vertex.Rank]++
			}
		}
	})
	rank := uint8(math.MaxUint8)
	for total := 0; rank > 0 && total+counts[rank-1] <= maxVertices; rank-- {
		total += counts[rank-1]
	}
	return rank
}

// eachLineIn visits the lines that may reach into a region, with the whole turns of longitude that bring them there.
func eachLineIn(region box, visit func(l line, turn float64)) {
	for _, l := range worldLines() {
		if l.bounds.top > region.bottom || l.bounds.bottom < region.top {
			continue
		}
		for turn := 360 * math.Ceil((region.left-l.bounds.right)/360); l.bounds.left+turn <= region.right; turn += 360 {
			visit(l, turn)
		}
	}
}
