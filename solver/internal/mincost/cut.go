package mincost

import (
	"errors"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

var errNoCut = errors.New("the flow falls short, but no cut explains that")

// cut proves a network infeasible, once the real arcs carry all that they can.
//
// The nodes from which flow could still move to one that lacks some form the smallest set
// with the largest shortfall. If the root is among them, the trouble is goods with nowhere to
// go, and the set is that of the nodes which those goods could still reach.
func (s *solve) cut() (*table.Cut, error) {
	for _, needsMore := range []bool{true, false} {
		inside, err := s.spread(needsMore)
		if err != nil {
			return nil, err
		}
		if inside[s.nodeOf[s.Root]] {
			continue
		}
		cut := &table.Cut{Inside: make([]bool, len(s.nodeOf)), NeedsMore: needsMore}
		for k, node := range s.nodeOf {
			cut.Inside[k] = inside[node]
		}
		return cut, nil
	}
	return nil, errNoCut
}

// spread searches from the nodes that lack flow against the way in which more could move, or
// else from those that have too much, along it. It follows the listed arcs, and lists any
// other lane that would lead further.
func (s *solve) spread(needsMore bool) ([]bool, error) {
	inside := s.graph.Unmet(needsMore)
	for {
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
		s.graph.Flood(inside, needsMore)
		if s.complete || !s.listCrossing(inside, needsMore) {
			return inside, nil
		}
	}
}

// listCrossing lists one lane for each node that an unlisted lane would add to the set, and
// reports whether there is any.
func (s *solve) listCrossing(inside []bool, backwards bool) bool {
	before, added := len(s.listed), make([]bool, len(inside))
	for lane := range s.Lanes() {
		a := s.LaneArc(lane)
		from, to := s.nodeOf[a.Tail], s.nodeOf[a.Head]
		if backwards {
			from, to = to, from
		}
		if inside[from] && !inside[to] && !added[to] && a.Room() > 0 && !s.isListed(lane.Index) {
			s.list(lane)
			added[to] = true
		}
	}
	return len(s.listed) > before
}
