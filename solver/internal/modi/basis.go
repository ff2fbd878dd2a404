package modi

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/unionfind"
)

// findBasis makes a basis of the starting plan's partly used lanes. If they are too
// few, as in a degenerate plan, it adds the cheapest lanes that close no loop. If
// rerouting, or a user's own plan, has loops among them, a pivot in the cheaper direction
// breaks each.
func (s *simplex) findBasis(ctx context.Context) error {
	groups := unionfind.New(s.lines)
	var looping []int32
	for at := range int32(len(s.lanes)) {
		switch l := &s.lanes[at]; {
		case s.flows[at] == 0:
		case s.flows[at] == s.limits[at]:
			l.state = full
		case groups.Join(l.row, l.col):
			s.link(at)
		default:
			looping = append(looping, at)
		}
	}
	s.connect(groups)

	for _, at := range looping {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.computeDuals()
		direction := empty
		if s.reducedCost(&s.lanes[at]) >= 0 {
			direction = full
		}
		m := s.moveFor(at, direction)
		if s.log != nil {
			s.recordLoopBreaking(m)
		}
		s.apply(m)
		s.pivots++
	}
	return nil
}

// connect joins the groups by Kruskal's algorithm.
func (s *simplex) connect(groups unionfind.Groups) {
	type bridge struct {
		cost int64
		lane int32
	}
	var bridges []bridge
	for at, l := range s.lanes {
		if groups.Find(l.row) != groups.Find(l.col) {
			bridges = append(bridges, bridge{l.cost, int32(at)})
		}
	}
	slices.SortFunc(bridges, func(a, b bridge) int {
		if a.cost != b.cost {
			return cmp.Compare(a.cost, b.cost)
		}
		return cmp.Compare(a.lane, b.lane)
	})
	for _, b := range bridges {
		if groups.Join(s.lanes[b.lane].row, s.lanes[b.lane].col) {
			s.link(b.lane)
		}
	}
}
