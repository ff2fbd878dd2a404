package flowmap

// box is an upright rectangle.
type box struct{ left, top, right, bottom float64 }

func boxAround(a, b Point) box {
	return box{min(a.X, b.X), min(a.Y, b.Y), max(a.X, b.X), max(a.Y, b.Y)}
}

func (b box) grown(by float64) box { return box{b.left - by, b.top - by, b.right + by, b.bottom + by} }

func (b box) within(c box) box {
	return box{max(b.left, c.left), max(b.top, c.top), min(b.right, c.right), min(b.bottom, c.bottom)}
}

func (b box) corners() []Point {
	return []Point{{b.left, b.top}, {b.right, b.top}, {b.right, b.bottom}, {b.left, b.bottom}}
}

func (b box) holds(p Point) bool {
	return b.left <= p.X && p.X <= b.right && b.top <= p.Y && p.Y <= b.bottom
}

func (b box) overlaps(c box) bool {
	return b.left <= c.right && c.left <= b.right && b.top <= c.bottom && c.top <= b.bottom
}

// crossedBy reports whether a segment touches the box: it is near, and has corners on both its sides.
func (b box) crossedBy(from, to Point) bool {
	if !b.overlaps(boxAround(from, to)) {
		return false
	}
	side := func(x, y float64) float64 { return (to.X-from.X)*(y-from.Y) - (to.Y-from.Y)*(x-from.X) }
	return side(b.left, b.top)*side(b.right, b.bottom) <= 0 || side(b.right, b.top)*side(b.left, b.bottom) <= 0
}

// extend appends a point to a line, in place of the last if the line only wanders beyond one edge of the box there.
func (b box) extend(line []Point, p Point) []Point {
	if n := len(line); n >= 2 {
		q, r := line[n-1], line[n-2]
		if max(p.X, q.X, r.X) < b.left || min(p.X, q.X, r.X) > b.right || max(p.Y, q.Y, r.Y) < b.top || min(p.Y, q.Y, r.Y) > b.bottom {
			line = line[:n-1]
		}
	}
	return append(line, p)
}

// runsOf returns the stretches of a line that touch the box.
func (b box) runsOf(line []Point) (runs [][]Point) {
	start := 0
	for k := 1; k <= len(line); k++ {
		if k == len(line) || !b.crossedBy(line[k-1], line[k]) {
			if k-start > 1 {
				runs = append(runs, line[start:k])
			}
			start = k
		}
	}
	return runs
}

// clip cuts a polygon down to the box, one edge at a time (Sutherland and Hodgman).
func (b box) clip(ring []Point) []Point {
	for _, depth := range []func(Point) float64{
		func(p Point) float64 { return p.X - b.left }, func(p Point) float64 { return b.right - p.X },
		func(p Point) float64 { return p.Y - b.top }, func(p Point) float64 { return b.bottom - p.Y },
	} {
		if len(ring) < 3 {
			return nil
		}
		var kept []Point
		last := ring[len(ring)-1]
		for _, p := range ring {
			was, is := depth(last), depth(p)
			if was >= 0 != (is >= 0) {
				t := was / (was - is)
				kept = append(kept, Point{last.X + t*(p.X-last.X), last.Y + t*(p.Y-last.Y)})
			}
			if is >= 0 {
				kept = append(kept, p)
			}
			last = p
		}
		ring = kept
	}
	return ring
}
