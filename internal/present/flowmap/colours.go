package flowmap

import (
	"math"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// paletteSize is how many colours the stylesheet has for sites.
const paletteSize = 8

// colour gives each source and hub that ships a colour, and each destination that of its main supplier.
// The routes are largest first. It returns the legend of those colours, and a sentence about them.
func colour(sites []site, routes []route) (legend []Key, note string) {
	var shippers, slots []int
	candidates, noun := 0, "source"
	for k := range sites {
		if s := &sites[k]; s.Role() != solver.Destination {
			if s.hasFlow {
				shippers, slots = append(shippers, k), append(slots, candidates%paletteSize)
				if s.Role() == solver.Hub {
					noun = "source or hub"
				}
			}
			candidates++
		}
	}
	// Where the palette is enough for all, a site has the same colour in every plan, whichever others ship.
	if candidates > paletteSize {
		separate(sites, routes, shippers, slots)
	}
	for n, k := range shippers {
		sites[k].tone = Tone("c" + strconv.Itoa(slots[n]))
		legend = append(legend, siteKey(k, &sites[k]))
	}
	colourDestinations(sites, routes)
	switch {
	case len(shippers) == 0:
		return nil, "Nothing is shipped."
	case len(shippers) > paletteSize:
		return nil, "Each " + noun + " has a colour that differs from its neighbours', and a destination has that of its main supplier."
	default:
		return legend, "A destination has the colour of its main supplier."
	}
}

// separate gives each shipper in turn the slot whose nearest holder is farthest away, and keeps its own in a tie.
// Two that serve one destination are as near as can be.
func separate(sites []site, routes []route, shippers, slots []int) {
	suppliers, customers := map[int][]int{}, map[int][]int{}
	for _, r := range routes[:min(len(routes), maxFlows)] {
		suppliers[r.to], customers[r.from] = append(suppliers[r.to], r.from), append(customers[r.from], r.to)
	}
	positions, slotOf := make([][3]float64, len(shippers)), map[int]int{}
	for n, k := range shippers {
		positions[n] = onUnitSphere(*sites[k].Place)
		var nearest [paletteSize]float64
		for slot := range nearest {
			nearest[slot] = math.Inf(1)
		}
		for other, at := range positions[:n] {
			x, y, z := at[0]-positions[n][0], at[1]-positions[n][1], at[2]-positions[n][2]
			if distance := x*x + y*y + z*z; distance < nearest[slots[other]] {
				nearest[slots[other]] = distance
			}
		}
		for _, customer := range customers[k] {
			for _, rival := range suppliers[customer] {
				if slot, coloured := slotOf[rival]; coloured {
					nearest[slot] = -1
				}
			}
		}
		for slot, distance := range nearest {
			if distance > nearest[slots[n]] {
				slots[n] = slot
			}
		}
		slotOf[k] = slots[n]
	}
}

func onUnitSphere(place solver.Place) [3]float64 {
	north, across := math.Sincos(radians(place.Latitude))
	y, x := math.Sincos(radians(place.Longitude))
	return [3]float64{across * x, across * y, north}
}

// colourDestinations follows main suppliers back, since a destination may pass goods on.
func colourDestinations(sites []site, routes []route) {
	mainSupplier := map[int]int{}
	for _, r := range routes {
		if _, found := mainSupplier[r.to]; !found && sites[r.to].Role() == solver.Destination {
			mainSupplier[r.to] = r.from
		}
	}
	var toneOf func(k int) Tone
	toneOf = func(k int) Tone {
		if supplier, found := mainSupplier[k]; found {
			delete(mainSupplier, k) // so that a cycle ends
			sites[k].tone = toneOf(supplier)
		}
		return sites[k].tone
	}
	for k := range sites {
		toneOf(k)
	}
}
