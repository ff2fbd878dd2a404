package dimacs

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/flowmodel"
)

// Write writes a balanced network that minimises: with a dummy node if the totals
// differ, and with profits negated.
func Write(w *bufio.Writer, p *solver.Problem) error {
	if err := checkIsFlow(p.Traits()); err != nil {
		return err
	}
	for _, loss := range flowmodel.Losses(p) {
		if _, err := fmt.Fprintln(w, "c", loss); err != nil {
			return err
		}
	}
	if p.Traits().Sites {
		return writeNetwork(w, p)
	}
	sources, destinations := p.Size()
	supply, demand := p.Totals()
	surplus, unlimited := supply.Sub(demand), beyondAll(p)
	dummy, dummyArcs := sources+destinations+1, [3]int{destinations, 0, sources}[surplus.Sign()+1]

	text := fmt.Appendf(nil, "c A transportation problem: nodes 1 to %d are its sources.\n", sources)
	text = fmt.Appendf(text, "p min %d %d\n", sources+destinations+min(dummyArcs, 1), p.OpenLanes()+dummyArcs)
	text = hintOn(p, 0, unlimited).appendTo(text)
	for i, line := range slices.Concat(p.Sources(), p.Destinations()) {
		side, flow := solver.Sources, line.Quantity
		if i >= sources {
			side, flow = solver.Destinations, flow.Neg()
		}
		text = fmt.Appendf(hint{Node: i + 1, Side: side, Name: line.Name, Place: line.Place}.appendTo(text), "n %d %v\n", i+1, flow)
	}
	if dummyArcs > 0 {
		side := map[int]solver.Side{-1: solver.Sources, 1: solver.Destinations}[surplus.Sign()]
		text = fmt.Appendf(hint{Node: dummy, Side: side, Dummy: true}.appendTo(text), "n %d %v\n", dummy, surplus.Neg())
	}

	for lane := range p.Lanes() {
		if !lane.Limited {
			lane.Capacity = unlimited
		}
		if p.Sense() == solver.Maximize {
			lane.Cost = lane.Cost.Neg()
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = arc{from: lane.Source + 1, to: sources + lane.Destination + 1, capacity: lane.Capacity, cost: lane.Cost}.appendTo(text[:0])
	}
	for i := range dummyArcs {
		from, to := i+1, dummy
		if surplus.Sign() < 0 {
			from, to = dummy, sources+i+1
		}
		text = arc{from: from, to: to, capacity: unlimited}.appendTo(text)
	}
	_, err := w.Write(text)
	return err
}

// beyondAll returns a capacity that cannot bind and that no lane has.
func beyondAll(p *solver.Problem) decimal.Decimal {
	most := slices.MaxFunc(slices.Concat(p.Sources(), p.Destinations()), func(a, b solver.Line) int { return a.Quantity.Cmp(b.Quantity) }).Quantity
	if p.HasCapacities() {
		for lane := range p.Lanes() {
			if lane.Capacity.Cmp(most) > 0 {
				most = lane.Capacity
			}
		}
	}
	return beyond(most)
}

// beyond returns a greater number.
func beyond(most decimal.Decimal) decimal.Decimal {
	if _, fits := most.Round(0).Units(0); !fits {
		return most.Add(most) // adding 1 could give it more digits than can be read back
	}
	return most.Round(0).Add(decimal.FromInt(1))
}

// arc joins two nodes, which are numbered from 1.
type arc struct {
	from, to            int
	low, capacity, cost decimal.Decimal
}

func (a arc) appendTo(text []byte) []byte {
	text = strconv.AppendInt(append(text, "a "...), int64(a.from), 10)
	text = strconv.AppendInt(append(text, ' '), int64(a.to), 10)
	text = a.capacity.Append(append(a.low.Append(append(text, ' ')), ' '))
	return append(a.cost.Append(append(text, ' ')), '\n')
}
