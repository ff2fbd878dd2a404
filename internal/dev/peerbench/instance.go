package main

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"io"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// instance is a problem as the peers take it: a minimum-cost flow whose supplies add up to 0.
type instance struct {
	supplies []int64
	// A plain table has so many rows, and only costs. Anything else has 0, and arcs.
	rows  int
	costs []int64
	arcs  []instanceArc
}

type instanceArc struct{ tail, head, cost, capacity int64 }

const unlimited = math.MaxInt64

// isPlainTable reports whether a problem is balanced, with every lane open and unlimited.
func isPlainTable(p *solver.Problem) bool {
	m, n := p.Size()
	supply, demand := p.Totals()
	return !p.Traits().Sites && p.OpenLanes() == m*n && !p.HasCapacities() && supply.Equal(demand)
}

// instanceOf covers what the rows have: capacities, and unit costs at hubs.
func instanceOf(p *solver.Problem) instance {
	if p.Traits().Sites {
		return networkInstance(p)
	}
	var in instance
	for _, source := range p.Sources() {
		in.addNode(whole(source.Quantity))
	}
	for _, destination := range p.Destinations() {
		in.addNode(-whole(destination.Quantity))
	}
	rows, _ := p.Size()
	if isPlainTable(p) {
		in.rows = rows
	}
	for lane := range p.Lanes() {
		if in.rows > 0 {
			in.costs = append(in.costs, whole(lane.Cost))
		} else {
			in.addLane(int64(lane.Source), int64(rows+lane.Destination), lane)
		}
	}
	in.balance()
	return in
}

// networkInstance makes a hub two nodes only if it has a capacity or a cost.
func networkInstance(p *solver.Problem) instance {
	var in instance
	sites := p.Sites()
	in.supplies = make([]int64, len(sites))
	exits := make([]int64, len(sites))
	for k, site := range sites {
		switch exits[k] = int64(k); {
		case site.Supply != nil:
			in.supplies[k] = whole(*site.Supply)
		case site.Demand != nil:
			in.supplies[k] = -whole(*site.Demand)
		case site.Capacity != nil:
			exits[k] = in.addNode(0)
			in.arcs = append(in.arcs, instanceArc{int64(k), exits[k], whole(site.UnitCost), whole(*site.Capacity)})
		case !site.UnitCost.IsZero():
			exits[k] = in.addNode(0)
			in.arcs = append(in.arcs, instanceArc{int64(k), exits[k], whole(site.UnitCost), unlimited})
		}
	}
	for lane := range p.Lanes() {
		in.addLane(exits[lane.Source], int64(lane.Destination), lane)
	}
	in.balance()
	return in
}

func (in *instance) addNode(supply int64) int64 {
	in.supplies = append(in.supplies, supply)
	return int64(len(in.supplies) - 1)
}

func (in *instance) addLane(tail, head int64, lane solver.Lane) {
	a := instanceArc{tail, head, whole(lane.Cost), unlimited}
	if lane.Limited {
		a.capacity = whole(lane.Capacity)
	}
	in.arcs = append(in.arcs, a)
}

// balance adds the dummy line, if the totals differ.
func (in *instance) balance() {
	var surplus int64
	for _, supply := range in.supplies {
		surplus += supply
	}
	if surplus == 0 {
		return
	}
	dummy := in.addNode(-surplus)
	for node, supply := range in.supplies[:dummy] {
		if surplus > 0 && supply > 0 {
			in.arcs = append(in.arcs, instanceArc{int64(node), dummy, 0, unlimited})
		} else if surplus < 0 && supply < 0 {
			in.arcs = append(in.arcs, instanceArc{dummy, int64(node), 0, unlimited})
		}
	}
}

// write writes little-endian 64-bit numbers: the counts of nodes, arcs and rows, the supplies and
// the costs. Unless the table is plain, the tails, heads and capacities follow, in order of tail.
func (in instance) write(w io.Writer) error {
	slices.SortStableFunc(in.arcs, func(a, b instanceArc) int { return cmp.Compare(a.tail, b.tail) })
	var tails, heads, capacities []int64
	for _, a := range in.arcs {
		in.costs, capacities = append(in.costs, a.cost), append(capacities, a.capacity)
		tails, heads = append(tails, a.tail), append(heads, a.head)
	}
	out := bufio.NewWriter(w)
	counts := []int64{int64(len(in.supplies)), int64(len(in.costs)), int64(in.rows)}
	for _, numbers := range [][]int64{counts, in.supplies, in.costs, tails, heads, capacities} {
		if err := binary.Write(out, binary.LittleEndian, numbers); err != nil {
			return err
		}
	}
	return out.Flush()
}

func whole(number decimal.Decimal) int64 {
	units, _ := number.Units(0)
	return units
}
