// Package cycle finds lanes round which any amount can be sent at a gain, so that a problem
// has no optimum.
//
// It is the method of Bellman and Ford, from all sites at once. Each sweep takes the sites
// in an order in which every lane that is on no cycle runs forwards, so a network without
// cycles needs one sweep; the sweeps then alternate in direction (Yen, 1970). A cycle among the lanes that last improved each site always has a
// negative cost, and one appears if any exists (Cherkassky and Goldberg, 1999).
package cycle

import (
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

const none = -1

// The method can take a sweep for each site, and nothing can interrupt it. So it gives up after
// a few seconds' work, once it has had leastSweeps.
const maxWork, leastSweeps = 1 << 30, 16

var errTangled = errors.New("so many lanes with a gain lead on from one another that a cycle which pays without limit cannot be ruled out")

type search struct {
	*table.Network
	rowOf    []int32 // by site, or none
	distance []int64
	// via has the lane that last improved each site. Its Row is none at first.
	via []table.Lane
}

// Paying returns the lanes of a cycle with no limit and a negative cost, in order, and that
// cost. It returns nil if there is none, and an error if it gives up.
func Paying(n *table.Network) (lanes []table.Lane, cost int64, err error) {
	if n.Table.Lowest >= 0 && !slices.ContainsFunc(n.Sites, func(s table.Site) bool { return s.UnitCost < 0 }) {
		return nil, 0, nil
	}
	s := search{
		Network: n, rowOf: slices.Repeat([]int32{none}, len(n.Sites)),
		distance: make([]int64, len(n.Sites)), via: slices.Repeat([]table.Lane{{Row: none}}, len(n.Sites)),
	}
	for row, site := range n.From {
		s.rowOf[site] = int32(row)
	}
	for order, sweeps := s.forwardOrder(), 0; lanes == nil && s.sweep(order); sweeps++ {
		if sweeps > leastSweeps && sweeps*(n.Table.Cells()+len(n.Sites)) > maxWork {
			return nil, 0, errTangled
		}
		lanes = s.cycleOfVias()
		slices.Reverse(order)
	}
	for _, lane := range lanes {
		_, step, _ := s.follow(lane.Row, lane.Index)
		cost += step
	}
	return lanes, cost, nil
}

// follow returns where a lane leads, and what it costs to go on from there, if neither has a limit.
func (s *search) follow(row int32, index int) (col int32, cost int64, unlimited bool) {
	col = int32(s.Table.ColOf(int(row), index))
	cost, open := s.Table.Cost(index)
	unlimited = open && s.Table.Limit(index) == table.Unlimited
	if site := &s.Sites[s.To[col]]; unlimited && site.Role == table.Hub {
		return col, cost + site.UnitCost, site.Limit == table.Unlimited
	}
	return col, cost, unlimited
}

// forwardOrder returns the rows in the reverse of the order in which a depth-first search leaves them.
func (s *search) forwardOrder() []int32 {
	type visit struct {
		row       int32
		next, end int
	}
	var order []int32
	var path []visit
	seen := make([]bool, s.Table.Rows)
	enter := func(row int32) {
		if row != none && !seen[row] {
			first, end := s.Table.RowLanes(int(row))
			seen[row], path = true, append(path, visit{row, first, end})
		}
	}
	for start := range int32(s.Table.Rows) {
		for enter(start); len(path) > 0; {
			at := &path[len(path)-1]
			if at.next == at.end {
				order, path = append(order, at.row), path[:len(path)-1]
				continue
			}
			col, _, unlimited := s.follow(at.row, at.next)
			if at.next++; unlimited {
				enter(s.rowOf[s.To[col]])
			}
		}
	}
	slices.Reverse(order)
	return order
}

// sweep tries every lane once, and reports whether any improved a site.
func (s *search) sweep(order []int32) (improved bool) {
	for _, row := range order {
		from := s.distance[s.From[row]]
		for index, end := s.Table.RowLanes(int(row)); index < end; index++ {
			col, cost, unlimited := s.follow(row, index)
			if to := s.To[col]; unlimited && from+cost < s.distance[to] {
				s.distance[to], s.via[to], improved = from+cost, table.Lane{Index: index, Row: row, Col: col}, true
			}
		}
	}
	return improved
}

// cycleOfVias walks back from each site, and returns the first cycle that it meets, starting
// from its earliest site.
func (s *search) cycleOfVias() []table.Lane {
	walkedFrom := slices.Repeat([]int32{none}, len(s.Sites))
	for start := range int32(len(s.Sites)) {
		site := start
		for walkedFrom[site] == none && s.via[site].Row != none {
			walkedFrom[site], site = start, s.From[s.via[site].Row]
		}
		if walkedFrom[site] != start {
			continue
		}
		lanes := []table.Lane{s.via[site]}
		for at := s.From[lanes[0].Row]; at != site; at = s.From[s.via[at].Row] {
			lanes = append(lanes, s.via[at])
		}
		slices.Reverse(lanes)
		first := slices.Index(lanes, slices.MinFunc(lanes, func(a, b table.Lane) int { return a.Index - b.Index }))
		return slices.Concat(lanes[first:], lanes[:first])
	}
	return nil
}
