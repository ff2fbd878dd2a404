package simplex

import (
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// relist adds the lanes that the last pass picked, and drops the empty ones whose
// reduced cost has reached stale. It works in place, and leaves the list in order of row.
func (s *search) relist(stale int64) {
	kept, outOfOrder, lastRow := s.arcs[:s.root], []arc(nil), int32(0)
	for _, a := range s.arcs[s.root:] {
		switch {
		case s.sends(a.tail) && s.estimatedCost(a) >= stale:
		case a.row() < lastRow:
			outOfOrder = append(outOfOrder, a)
		default:
			kept, lastRow = append(kept, a), a.row()
		}
	}
	s.arcs = kept
	s.insert(func(yield func(arc) bool) {
		for _, a := range outOfOrder {
			yield(a)
		}
		for picked := range s.pricer.picks() {
			yield(s.laneArc(picked.row, picked.col, picked.cost))
		}
	})
	s.dropRepeats()
	s.lookUpLimits()
}

// listAll lists every lane that can carry something.
func (n *network) listAll() {
	t := n.table
	n.arcs = slices.Grow(n.arcs, t.Open)
	for row, supply := range t.Supply {
		for index, end := t.RowLanes(row); index < end && supply > 0; index++ {
			col := t.ColOf(row, index)
			if cost, open := t.Cost(index); open && t.Demand[col] > 0 {
				n.arcs = append(n.arcs, n.laneArc(int32(row), int32(col), cost))
			}
		}
	}
	n.lookUpLimits()
}

// insert adds arcs to a list that is in order of row, each behind its row's old ones.
func (n *network) insert(added iter.Seq[arc]) {
	// next counts the arcs added to each row, and then says where the next one goes.
	next, shift := n.scratch[:n.rows], 0
	clear(next)
	for a := range added {
		next[a.row()]++
		shift++
	}
	end := len(n.arcs)
	n.arcs = slices.Grow(n.arcs, shift)[:end+shift]
	for row := n.rows - 1; row >= 0; row-- {
		shift -= int(next[row])
		next[row] = int64(end + shift)
		for ; end > int(n.root) && n.arcs[end-1].row() == row; end-- {
			n.arcs[end-1+shift] = n.arcs[end-1]
		}
	}
	for a := range added {
		n.arcs[next[a.row()]] = a
		next[a.row()]++
	}
}

// dropRepeats keeps the first arc of each lane, which knows whether it is full, and
// tells the tree where its arcs now are.
func (n *network) dropRepeats() {
	seenIn, unique := n.scratch[:n.table.Cols], n.arcs[:n.root]
	clear(seenIn)
	for _, a := range n.arcs[n.root:] {
		row, col := n.cell(a)
		if seenIn[col] == int64(row)+1 {
			continue
		}
		if n.nodes[a.tail].parent == a.head {
			n.nodes[a.tail].arc = int32(len(unique))
		} else if n.nodes[a.head].parent == a.tail {
			n.nodes[a.head].arc = int32(len(unique))
		}
		seenIn[col], unique = int64(row)+1, append(unique, a)
	}
	n.arcs = unique
}

func (n *network) lookUpLimits() {
	if n.table.Capacity == nil {
		return
	}
	n.limits = slices.Grow(n.limits[:0], cap(n.arcs))
	for range n.root {
		n.limits = append(n.limits, table.Unlimited)
	}
	for _, a := range n.arcs[n.root:] {
		row, col := n.cell(a)
		index, _ := n.table.Find(int(row), int(col))
		n.limits = append(n.limits, min(n.table.Capacity[index], table.Unlimited/n.lanesMerged)*n.lanesMerged)
	}
}

// fullLanes returns each row's full lanes, by position in the row, or nil if no lane
// has a capacity.
func (n *network) fullLanes() [][]int32 {
	if n.limits == nil {
		return nil
	}
	full := make([][]int32, n.rows)
	for index := int(n.root); index < len(n.arcs); index++ {
		if n.full(index) {
			row, col := n.cell(n.arcs[index])
			first, _ := n.table.RowLanes(int(row))
			lane, _ := n.table.Find(int(row), int(col))
			full[row] = append(full[row], int32(lane-first))
		}
	}
	return full
}
