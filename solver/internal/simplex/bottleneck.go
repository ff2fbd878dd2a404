package simplex

import (
	"context"
	"iter"
	"slices"
)

// searchBottleneck searches backwards from the receivers that lack quantity: to the senders
// with room on a lane to one of them, to the receivers that those senders serve, and
// so on. If it meets a sender with quantity left, more can be shipped, and it returns
// nil. Otherwise the receivers found are the smallest set with the largest shortfall.
func (n *network) searchBottleneck(ctx context.Context) ([]int, error) {
	served, full := n.shipments()
	found := make([]bool, n.root)
	var queue []int32
	reach := func(receivers ...int32) {
		for _, line := range receivers {
			if !found[line] {
				found[line], queue = true, append(queue, line)
			}
		}
	}
	for line := range n.root {
		if !n.sends(line) && n.leftOver(line) {
			reach(line)
		}
	}

	partners := n.partners()
	for next := 0; next < len(queue); next++ { //nolint:intrange // the queue grows meanwhile
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for sender := range partners(queue[next], found) {
			if full[[2]int32{sender, queue[next]}] {
				continue
			}
			if n.leftOver(sender) {
				return nil, nil
			}
			found[sender] = true
			reach(served[sender]...)
		}
	}

	bottleneck := make([]int, len(queue))
	for k, line := range queue {
		if bottleneck[k] = int(line); !n.mirrored {
			bottleneck[k] -= int(n.rows)
		}
	}
	slices.Sort(bottleneck)
	return bottleneck, nil
}

// shipments returns the receivers that each sender serves, and the pairs of sender
// and receiver whose lane is full.
func (n *network) shipments() (served [][]int32, full map[[2]int32]bool) {
	served, full = make([][]int32, n.root), map[[2]int32]bool{}
	for _, flow := range n.flows() {
		a := n.laneArc(flow.Row, flow.Col, 0)
		served[a.tail] = append(served[a.tail], a.head)
		if lane, _ := n.table.Find(int(flow.Row), int(flow.Col)); flow.Quantity == n.table.Limit(lane) {
			full[[2]int32{a.tail, a.head}] = true
		}
	}
	return served, full
}

// partners returns a function that yields the senders with a usable lane to a
// receiver, but for those to be skipped.
func (n *network) partners() func(receiver int32, skip []bool) iter.Seq[int32] {
	t := n.table
	var senders []int32    // of a dense table
	var adjacent [][]int32 // of a sparse one, by receiver
	if t.Sparse() {
		adjacent = make([][]int32, n.root)
		for row := range n.rows {
			for _, col := range t.Col[t.RowStart[row]:t.RowStart[row+1]] {
				a := n.laneArc(row, col, 0)
				adjacent[a.head] = append(adjacent[a.head], a.tail)
			}
		}
	} else {
		for line := range n.root {
			if n.sends(line) {
				senders = append(senders, line)
			}
		}
	}
	return func(receiver int32, skip []bool) iter.Seq[int32] {
		if t.Sparse() {
			senders = adjacent[receiver]
		}
		return func(yield func(int32) bool) {
			for _, sender := range senders {
				if !skip[sender] && n.usable(sender, receiver) && !yield(sender) {
					return
				}
			}
		}
	}
}

func (n *network) usable(sender, receiver int32) bool {
	row, col := n.cell(arc{tail: sender, head: receiver})
	lane, open := n.table.Find(int(row), int(col))
	return open && n.table.Limit(lane) > 0
}
