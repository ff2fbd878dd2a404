package mincost

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// listing is the lanes that the graph has.
type listing struct {
	// listed is in the order of the graph's arcs, from firstLaneArc on.
	listed       []table.Lane
	firstLaneArc simplex.ArcID
	// marks has a bit for each of the table's lanes.
	marks []uint64
	// complete says that the lanes are few enough to be all listed.
	complete bool
}

func newListing(t *table.Table) listing {
	const expectedPerLine = 6
	l := listing{marks: make([]uint64, t.Cells()/64+1), complete: simplex.HasFewLanes(t)}
	if l.complete {
		l.listed = t.LanesByLongerSide()
	} else {
		l.listed = make([]table.Lane, 0, expectedPerLine*(t.Rows+t.Cols))
	}
	return l
}

func (l *listing) isListed(index int) bool { return l.marks[index/64]>>(index%64)&1 != 0 }

// list adds a lane to the graph, unless it is there or its flow cannot change.
func (s *solve) list(lane table.Lane) {
	if s.isListed(lane.Index) {
		return
	}
	if id := s.addArc(s.LaneArc(lane)); id != noArc {
		s.marks[lane.Index/64] |= 1 << (lane.Index % 64)
		s.firstLaneArc, s.listed = id-simplex.ArcID(len(s.listed)), append(s.listed, lane)
	}
}

// listAll gives the graph the lanes of a complete listing, and keeps those that it takes.
func (s *solve) listAll() {
	all := s.listed
	s.listed = all[:0]
	for _, lane := range all {
		s.list(lane)
	}
}

// listCheapest starts the list with the few cheapest lanes of each row and column.
func (s *solve) listCheapest() error {
	const few = 3
	for range few {
		if _, err := s.listBest(math.MaxInt64); err != nil {
			return err
		}
	}
	return nil
}

// pick is the best lane that a pass has found for a row or a column.
type pick struct {
	reduced int64
	lane    table.Lane
}

// listBest lists the unlisted lane with the lowest reduced cost in each row and each column,
// if that is under a bound, and counts them.
func (s *solve) listBest(bound int64) (added int, err error) {
	t := s.Table
	picks, heads := make([]pick, t.Rows+t.Cols), make([]int64, t.Cols)
	for k := range picks {
		picks[k].reduced = bound
	}
	for col, site := range s.To {
		heads[col] = s.potentials[s.nodeOf[site]]
	}
	for row, site := range s.From {
		if err := s.ctx.Err(); err != nil {
			return 0, err
		}
		s.pickInRow(row, s.potentials[s.nodeOf[s.Sites[site].Out]], heads, &picks[row], picks[t.Rows:])
	}

	before := len(s.listed)
	for _, p := range picks {
		if p.reduced < bound {
			s.list(p.lane)
		}
	}
	return len(s.listed) - before, nil
}

func (s *solve) pickInRow(row int, tail int64, heads []int64, ofRow *pick, ofCols []pick) {
	t := s.Table
	for index, end := t.RowLanes(row); index < end; index++ {
		cost, open := t.Cost(index)
		col := t.ColOf(row, index)
		reduced := cost + tail - heads[col]
		if !open || reduced >= max(ofRow.reduced, ofCols[col].reduced) || s.isListed(index) {
			continue
		}
		found := pick{reduced, table.Lane{Index: index, Row: int32(row), Col: int32(col)}}
		if s.LaneArc(found.lane).Room() == 0 {
			continue
		}
		if reduced < ofRow.reduced {
			*ofRow = found
		}
		if reduced < ofCols[col].reduced {
			ofCols[col] = found
		}
	}
}

// unlisted yields the arcs that the graph lacks, between its nodes.
func (s *solve) unlisted(yield func(table.Arc) bool) {
	if s.complete {
		return
	}
	for lane := range s.Lanes() {
		a := s.LaneArc(lane)
		a.Tail, a.Head = s.nodeOf[a.Tail], s.nodeOf[a.Head]
		if !s.isListed(lane.Index) && a.Room() > 0 && !yield(a) {
			return
		}
	}
}
