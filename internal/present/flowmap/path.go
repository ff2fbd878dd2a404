package flowmap

import (
	"math"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// path is SVG path data.
type path []byte

// add appends a command, or a space to repeat the last one, with its numbers to one decimal place.
func (p *path) add(command byte, numbers ...float64) {
	text := append(*p, command)
	for k, number := range numbers {
		n := int64(math.Round(10 * number))
		if n < 0 {
			text, n = append(text, '-'), -n
		} else if k > 0 {
			text = append(text, ' ')
		}
		if text = strconv.AppendInt(text, n/10, 10); n%10 != 0 {
			text = append(text, '.', byte('0'+n%10))
		}
	}
	*p = text
}

// addLine appends a line in whole units and relative moves, which are short to write.
func (p *path) addLine(points []Point) {
	last := Point{math.Round(points[0].X), math.Round(points[0].Y)}
	p.add('M', last.X, last.Y)
	command := byte('l')
	for _, point := range points[1:] {
		if next := (Point{math.Round(point.X), math.Round(point.Y)}); next != last {
			p.add(command, next.X-last.X, next.Y-last.Y)
			last, command = next, ' '
		}
	}
}

// curve is a quadratic Bézier curve.
type curve struct{ from, control, to Point }

// curves returns the line of a flow. It bows to its left, which parts it from flows in line with it, or opposite.
// If the short way leads over the world's edge, there is one curve that leaves and one that comes in.
func (v viewport) curves(from, to solver.Place, parallel int) []curve {
	bowed := func(a, b Point) curve {
		const bow, widest = 0.12, 700
		dx, dy := b.X-a.X, b.Y-a.Y
		aside := min(bow, widest/math.Hypot(dx, dy)) * float64(1+parallel)
		return curve{a, Point{a.X + dx/2 + aside*dy, a.Y + dy/2 - aside*dx}, b}
	}
	a, b := v.project(from), v.project(to)
	turn := math.Copysign(360*v.scale, b.X-a.X)
	if math.Abs(b.X-a.X) <= 180*v.scale {
		return []curve{bowed(a, b)}
	}
	return []curve{bowed(a, Point{b.X - turn, b.Y}), bowed(Point{a.X + turn, a.Y}, b)}
}

func pathOf(curves []curve) string {
	var p path
	for _, c := range curves {
		p.add('M', c.from.X, c.from.Y)
		p.add('q', c.control.X-c.from.X, c.control.Y-c.from.Y, c.to.X-c.from.X, c.to.Y-c.from.Y)
	}
	return string(p)
}

// at returns the point that is a fraction t of the way along.
func (c curve) at(t float64) Point {
	a, b, d := (1-t)*(1-t), 2*t*(1-t), t*t
	return Point{a*c.from.X + b*c.control.X + d*c.to.X, a*c.from.Y + b*c.control.Y + d*c.to.Y}
}

// arrow is halfway along, where the curve runs parallel to its chord. A curve of no length has none.
func (c curve) arrow() *Arrow {
	if c.from == c.to {
		return nil
	}
	return &Arrow{c.at(0.5), math.Round(degrees(math.Atan2(c.to.Y-c.from.Y, c.to.X-c.from.X)))}
}
