package generate

import (
	"math"
	"slices"
)

// instance is a family's draw. Its quantities are positive, and need not balance.
type instance struct {
	supply, demand []int64
	// cost is called once for each open lane, row by row.
	cost func(source, destination int) int64
	// trunk is the cost between two sources, where the family gives them places.
	trunk func(from, to int) int64
	// highest is the top of the scale of costs that follow a pattern. It is 0 if each is drawn by itself.
	highest int64
}

var families = []Family{
	{"uniform", "Random costs from 1 to 100,000, and quantities from 1 to 99.", randomCosts(span)},
	{"assignment", "Random costs from 1 to 100,000, and all quantities 1 (on the longer side, if they differ).", assignment},
	{"offset", "A term for the source and one for the destination, each up to 100,000, plus noise up to 10,000.", offset},
	{"tied", "Random costs from 1 to 20, so that many lanes tie.", randomCosts(20)},
	{"plane", "Distances between random points in a square.", plane},
	{"clustered", "Distances between points that lie in 20 clusters.", clustered},
	{"grid", "Two smooth images as supply and demand, with the squared distance between pixels as the cost.", grid},
}

// span is the largest random cost, and the side of the square in which points lie.
const span = 100_000

// withQuantities completes an instance with quantities from 1 to 99.
func withQuantities(r *random, sources, destinations int, cost func(int, int) int64) instance {
	quantity := func() int64 { return r.between(1, 99) }
	return instance{supply: repeat(sources, quantity), demand: repeat(destinations, quantity), cost: cost}
}

func randomCosts(highest int64) func(*random, int, int) instance {
	return func(r *random, sources, destinations int) instance {
		return withQuantities(r, sources, destinations, func(int, int) int64 { return r.between(1, highest) })
	}
}

func assignment(r *random, sources, destinations int) instance {
	one := []int64{1}
	return instance{
		supply: slices.Repeat(one, sources), demand: slices.Repeat(one, destinations),
		cost: func(int, int) int64 { return r.between(1, span) },
	}
}

func offset(r *random, sources, destinations int) instance {
	term := func() int64 { return r.between(1, span) }
	from, to := repeat(sources, term), repeat(destinations, term)
	drawn := withQuantities(r, sources, destinations, func(source, destination int) int64 {
		return from[source] + to[destination] + r.between(1, span/10)
	})
	drawn.highest = 2*span + span/10
	return drawn
}

type point struct{ x, y int64 }

func (r *random) point(side int64) point { return point{r.between(0, side-1), r.between(0, side-1)} }

func (p point) squaredDistance(q point) int64 { return (p.x-q.x)*(p.x-q.x) + (p.y-q.y)*(p.y-q.y) }

func (p point) distance(q point) int64 {
	return int64(math.Round(math.Sqrt(float64(p.squaredDistance(q)))))
}

func distances(r *random, sources, destinations int, place func() point) instance {
	from, to := repeat(sources, place), repeat(destinations, place)
	drawn := withQuantities(r, sources, destinations, func(source, destination int) int64 { return from[source].distance(to[destination]) })
	drawn.trunk = func(a, b int) int64 { return from[a].distance(from[b]) }
	drawn.highest = point{}.distance(point{span, span})
	return drawn
}

func plane(r *random, sources, destinations int) instance {
	return distances(r, sources, destinations, func() point { return r.point(span) })
}

func clustered(r *random, sources, destinations int) instance {
	const clusters, deviation = 20, span * 3 / 100
	centres := repeat(clusters, func() point { return r.point(span) })
	return distances(r, sources, destinations, func() point {
		centre := centres[r.index(clusters)]
		return point{centre.x + r.bell(deviation), centre.y + r.bell(deviation)}
	})
}

func grid(r *random, sources, destinations int) instance {
	side := squareSide(max(sources, destinations))
	from, to := pixels(sources, side), pixels(destinations, side)
	return instance{supply: smoothImage(r, from, side), demand: smoothImage(r, to, side), cost: func(source, destination int) int64 {
		return from[source].squaredDistance(to[destination])
	}, highest: max(1, 2*(side-1)*(side-1))}
}

// squareSide returns the side of the smallest square with count pixels.
func squareSide(count int) int64 { return int64(math.Ceil(math.Sqrt(float64(count)))) }

// pixels lays count pixels out row by row, spread over a square of the given side.
func pixels(count int, side int64) []point {
	points, width := make([]point, count), squareSide(count)
	for i := range points {
		points[i] = point{int64(i) % width * side / width, int64(i) / width * side / width}
	}
	return points
}

// smoothImage returns the brightness of each pixel: a dim ground with a few hills.
func smoothImage(r *random, pixels []point, side int64) []int64 {
	const hills, ground = 6, 20
	image := slices.Repeat([]int64{ground}, len(pixels))
	for range hills {
		top, height, radius := r.point(side), r.between(300, 1000), r.between(side/5+1, side/2+1)
		for i, pixel := range pixels {
			depth := max(radius*radius-top.squaredDistance(pixel), 0)
			image[i] += height * depth * depth / (radius * radius * radius * radius)
		}
	}
	return image
}
