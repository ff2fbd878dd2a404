package flowmap

import (
	"iter"
	"math"
)

const (
	cellSize      = 150
	columns, rows = int(Width / cellSize), int(Height / cellSize)
)

// obstacles files the markers and the flows by the cells of a grid, so that a label is tested only against those near it.
type obstacles struct {
	markers  [columns * rows][]*Marker
	segments [columns * rows][]*segment
	// reach is how many pixels the farthest edge of any marker is from its place.
	reach float64
	// searches counts the calls of flowsUnder.
	searches int
}

// segment is a straight piece of a flow.
type segment struct {
	from, to Point
	width    float64
	// seenIn is the last search that met it, as it may be in several cells.
	seenIn int
}

func newObstacles(markers []Marker, flows []Flow) *obstacles {
	o := &obstacles{}
	for k := range markers {
		marker := &markers[k]
		o.reach = max(o.reach, marker.radius+math.Hypot(marker.shift.X, marker.shift.Y))
		for cell := range cellsOf(boxAround(marker.At, marker.At)) {
			o.markers[cell] = append(o.markers[cell], marker)
		}
	}
	for _, flow := range flows {
		for _, c := range flow.curves {
			o.addCurve(c, flow.Width)
		}
	}
	return o
}

func (o *obstacles) addCurve(c curve, width float64) {
	// A cell with so many flows has no room anyway, and a poor plan may send a thousand past one.
	const fullCell = 64
	pieces := make([]segment, 4+int(math.Hypot(c.to.X-c.from.X, c.to.Y-c.from.Y)/(3*cellSize)))
	for k := range pieces {
		s, step := &pieces[k], 1/float64(len(pieces))
		*s = segment{from: c.at(float64(k) * step), to: c.at(float64(k+1) * step), width: width}
		for cell := range cellsOf(boxAround(s.from, s.to)) {
			if isEnd := k == 0 || k == len(pieces)-1; isEnd || len(o.segments[cell]) < fullCell {
				o.segments[cell] = append(o.segments[cell], s)
			}
		}
	}
}

func cellsOf(area box) iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := max(0, int(area.top/cellSize)); row <= min(rows-1, int(area.bottom/cellSize)); row++ {
			for column := max(0, int(area.left/cellSize)); column <= min(columns-1, int(area.right/cellSize)); column++ {
				if !yield(row*columns + column) {
					return
				}
			}
		}
	}
}

// markersUnder lists the markers that an area touches, if their pixels have the given size.
func (o *obstacles) markersUnder(area box, pixel float64) iter.Seq[*Marker] {
	return func(yield func(*Marker) bool) {
		for cell := range cellsOf(area.grown(o.reach * pixel)) {
			for _, marker := range o.markers[cell] {
				centre := Point{marker.At.X + marker.shift.X*pixel, marker.At.Y + marker.shift.Y*pixel}
				if area.grown(marker.radius*pixel).holds(centre) && !yield(marker) {
					return
				}
			}
		}
	}
}

// flowsUnder adds up the widths of the flows' pieces that an area touches. It stops once they are more than enough.
func (o *obstacles) flowsUnder(area box, pixel, enough float64) (total float64) {
	const widest = 8
	o.searches++
	for cell := range cellsOf(area.grown(widest / 2 * pixel)) {
		for _, s := range o.segments[cell] {
			if s.seenIn != o.searches && area.grown((s.width/2-1)*pixel).crossedBy(s.from, s.to) {
				s.seenIn = o.searches
				if total += s.width; total > enough {
					return total
				}
			}
		}
	}
	return total
}
