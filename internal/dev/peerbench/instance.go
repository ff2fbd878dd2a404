package main

import (
	"bufio"
	"encoding/binary"
	"io"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func complete(p *solver.Problem) bool {
	m, n := p.Size()
	return p.OpenLanes() == m*n && !p.HasCapacities()
}

// writeInstance writes a problem for the peers, balanced by a dummy line, as
// little-endian 64-bit numbers: the counts of sources, destinations and lanes,
// whether the table is complete, the supplies, the demands, and for each lane its
// cost if it is, or else its source, destination, cost and capacity.
func writeInstance(w io.Writer, p *solver.Problem) error {
	out, buffer := bufio.NewWriter(w), make([]byte, 8)
	write := func(numbers ...int64) {
		for _, number := range numbers {
			_, _ = out.Write(binary.LittleEndian.AppendUint64(buffer[:0], uint64(number))) // Flush reports errors
		}
	}
	p, err := balanced(p)
	if err != nil {
		return err
	}
	m, n := p.Size()
	supply, _ := p.Totals()
	flag := int64(0)
	if complete(p) {
		flag = 1
	}
	write(int64(m), int64(n), int64(p.OpenLanes()), flag)
	for _, line := range append(p.Sources(), p.Destinations()...) {
		write(whole(line.Quantity))
	}
	for lane := range p.Lanes() {
		if !lane.Limited {
			lane.Capacity = supply
		}
		if flag == 1 {
			write(whole(lane.Cost))
		} else {
			write(int64(lane.Source), int64(lane.Destination), whole(lane.Cost), whole(lane.Capacity))
		}
	}
	return out.Flush()
}

func whole(number decimal.Decimal) int64 {
	units, _ := number.Units(0)
	return units
}

// balanced returns a problem with its dummy line made real.
func balanced(p *solver.Problem) (*solver.Problem, error) {
	supply, demand := p.Totals()
	surplus := supply.Sub(demand)
	if surplus.IsZero() {
		return p, nil
	}
	b, dummy := rebuild(p, func(*solver.Lane) {}), solver.Line{Quantity: surplus.Abs()}
	m, n := p.Size()
	if surplus.Sign() > 0 {
		b.Destinations = append(b.Destinations, dummy)
		for source := range m {
			b.AddLane(source, n, decimal.Decimal{})
		}
	} else {
		b.Sources = append(b.Sources, dummy)
		for destination := range n {
			b.AddLane(m, destination, decimal.Decimal{})
		}
	}
	return b.Build()
}

// rebuild returns a builder that holds a problem, with a change made to each lane.
func rebuild(p *solver.Problem, change func(*solver.Lane)) *solver.Builder {
	b := &solver.Builder{Sources: p.Sources(), Destinations: p.Destinations()}
	var lane solver.Lane
	for lane = range p.Lanes() {
		change(&lane)
		b.AddLane(lane.Source, lane.Destination, lane.Cost)
		if lane.Limited {
			b.LimitLane(lane.Source, lane.Destination, lane.Capacity)
		}
	}
	return b
}
