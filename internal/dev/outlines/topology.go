package main

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
)

// topology is a TopoJSON file, in which shapes share their arcs.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	// Arcs are lists of moves on a grid.
	Arcs    [][][2]float64
	Objects struct{ Land, Countries collection }
}

type collection struct {
	Geometries []struct {
		Type string
		Arcs json.RawMessage
	}
}

// position is in degrees.
type position struct{ east, north float64 }

// lines returns the rings of the land, and the arcs that countries share.
func (t topology) lines() (coasts, borders [][]position, err error) {
	land, landErr := t.Objects.Land.rings()
	countries, countriesErr := t.Objects.Countries.rings()
	if err := errors.Join(landErr, countriesErr); err != nil {
		return nil, nil, err
	}
	for _, ring := range land {
		coasts = append(coasts, closedAtPole(t.join(ring)))
	}
	uses := make([]int, len(t.Arcs))
	for _, arc := range slices.Concat(countries...) {
		uses[max(arc, ^arc)]++
	}
	for arc, count := range uses {
		if count > 1 {
			borders = append(borders, t.join([]int{arc}))
		}
	}
	return coasts, borders, nil
}

// rings lists the arcs of each ring. The complement of an arc's number is that arc backwards.
func (c collection) rings() (rings [][]int, err error) {
	for _, shape := range c.Geometries {
		polygons := make([][][]int, 1)
		switch shape.Type {
		case "Polygon":
			err = json.Unmarshal(shape.Arcs, &polygons[0])
		case "MultiPolygon":
			err = json.Unmarshal(shape.Arcs, &polygons)
		}
		if err != nil {
			return nil, err
		}
		rings = append(rings, slices.Concat(polygons...)...)
	}
	if len(rings) == 0 {
		return nil, errors.New(`it needs polygons in both "land" and "countries"`)
	}
	return rings, nil
}

// join makes one line of arcs, with no jump at the date line.
func (t topology) join(arcs []int) (line []position) {
	for _, arc := range arcs {
		var part []position
		var x, y float64
		for _, move := range t.Arcs[max(arc, ^arc)] {
			x, y = x+move[0], y+move[1]
			part = append(part, position{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]})
		}
		if arc < 0 {
			slices.Reverse(part)
		}
		line = append(line[:max(0, len(line)-1)], part...)
	}
	for k := 1; k < len(line); k++ {
		line[k].east -= 360 * math.Round((line[k].east-line[k-1].east)/360)
	}
	return line
}

// closedAtPole closes the coast of Antarctica, which ends a whole turn from its start.
func closedAtPole(ring []position) []position {
	first, last := ring[0], ring[len(ring)-1]
	if math.Abs(first.east-last.east) < 180 {
		return ring
	}
	return append(ring, position{last.east, -90}, position{first.east, -90}, first)
}
