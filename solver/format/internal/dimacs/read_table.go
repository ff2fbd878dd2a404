package dimacs

import (
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// isTable reports whether each arc runs from a source to a destination, without a lower bound,
// and no other arc joins the same two.
func (r *reader) isTable() bool {
	for _, n := range r.nodes {
		if n.sends && n.receives {
			return false
		}
	}
	r.lanes.Sort()
	for i := range r.lanes.Len() {
		if r.lanes.At(i).Extra != nil || r.parallel(i-1, i) && !r.draft.Settings.KeepsOneRepeat() {
			return false
		}
	}
	return true
}

// parallel reports whether there are lanes at two positions, and they have the same ends.
func (r *reader) parallel(i, j int) bool {
	if i < 0 || j >= r.lanes.Len() {
		return false
	}
	a, b := r.lanes.At(i), r.lanes.At(j)
	return a.Source == b.Source && a.Destination == b.Destination
}

func (r *reader) fillTable() error {
	lineOf := map[solver.Side][]int{}
	for _, id := range slices.Sorted(maps.Keys(r.nodes)) {
		n, side := r.nodes[id], solver.Sources
		if n.receives {
			side = solver.Destinations
		}
		if (n.sends || n.receives) && id != r.dummy {
			lines := r.draft.Lines(side)
			n.index, n.Quantity = len(*lines), n.Quantity.Abs()
			*lines, lineOf[side] = append(*lines, n.Line), append(lineOf[side], n.line)
		}
	}
	for _, side := range []solver.Side{solver.Sources, solver.Destinations} {
		at := func(i int) intake.Place { return intake.Line(lineOf[side][i]) }
		if err := r.draft.CheckLines(side, at, at); err != nil {
			return err
		}
	}
	r.lanes.Delete(func(lane *intake.Lane) bool { return lane.Source == r.dummy || lane.Destination == r.dummy })
	for lane := range r.lanes.All() {
		r.convert(lane)
	}
	return r.draft.AddLanes(&r.lanes, intake.Line)
}

// convert turns an arc into a table's lane. Every arc has a capacity: one that is negative
// or cannot bind stands for none.
func (r *reader) convert(lane *intake.Lane) {
	tail, head := r.nodes[lane.Source], r.nodes[lane.Destination]
	lane.Source, lane.Destination = int32(tail.index), int32(head.index)
	canBind := lane.Capacity.Cmp(tail.Quantity) < 0 && lane.Capacity.Cmp(head.Quantity) < 0
	if r.unlimited != nil {
		canBind = !lane.Capacity.Equal(*r.unlimited)
	}
	limit(lane, canBind)
	r.orient(lane)
}

// limit keeps an arc's capacity if it can bind, unless it is negative, which stands for none.
func limit(lane *intake.Lane, canBind bool) {
	if lane.Limited = canBind && lane.Capacity.Sign() >= 0; !lane.Limited {
		lane.Capacity = decimal.Decimal{}
	}
}
