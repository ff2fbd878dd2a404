package worksheet

import "github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"

// slabs is the memory that rows are cut from. What is not yet taken of it is zero.
type slabs struct {
	// shared serves short rows. Its length is what is taken.
	shared []int32
	// reserve likewise serves all rows, if the file is known to be large. In one array, a large table
	// can become a problem's costs where it lies.
	reserve []int32
	// touched is how much of the reserve the system has surely given us.
	touched int
	// taken counts all the halves, and step those between the last two calls of [Sheet.Expect].
	taken, takenBefore, step int
}

const sharedSize = 1 << 14

func (s *slabs) take(size int) []int32 {
	s.taken += size
	slab := &s.reserve
	switch {
	case size == 0:
		return nil
	case size <= s.room():
	case size > sharedSize/16:
		return make([]int32, size)
	default:
		if slab = &s.shared; len(s.shared)+size > cap(s.shared) {
			s.shared = make([]int32, 0, min(sharedSize, 2*cap(s.shared)+16*size))
		}
	}
	*slab = (*slab)[:len(*slab)+size]
	return (*slab)[len(*slab)-size:]
}

// giveBack undoes the last take.
func (s *slabs) giveBack(halves []int32) {
	s.taken -= len(halves)
	for _, slab := range []*[]int32{&s.reserve, &s.shared} {
		if start, found := startIn(*slab, halves); found && start+len(halves) == len(*slab) {
			clear(halves)
			*slab = (*slab)[:start]
		}
	}
}

// startIn returns where some halves start in a slab, if they were taken from it.
func startIn(slab, halves []int32) (start int, found bool) {
	start = cap(slab) - cap(halves)
	return start, len(halves) > 0 && 0 <= start && start < len(slab) && &slab[start] == &halves[0]
}

func (s *slabs) room() int { return cap(s.reserve) - len(s.reserve) }

// Expect says that the rest of the file is so many times as long as the part that was appended since
// the last call. The first call is not heeded, as a header is unlike the rest.
func (s *Sheet) Expect(times float64) {
	const least, margin = 1 << 20, 1.125
	m := &s.slabs
	isFirst := m.takenBefore == 0
	m.step, m.takenBefore = m.taken-m.takenBefore, m.taken
	rest := float64(m.step) * times
	if isFirst || rest < least || m.room() >= m.step || rest > margin*float64(s.settings.MaxLanes) {
		return
	}
	// The first reserve leaves room for the rows that came before it, for [Table.Take].
	before := 0
	if m.reserve == nil {
		before = m.taken
	}
	size := before + int(rest*margin)
	s.holdReserve(size)
	m.reserve, m.touched = hugepage.Make[int32](size)[:before], before
}

// holdReserve counts the halves that no row accounts for yet.
func (s *Sheet) holdReserve(halves int) {
	s.Hold(4 * (halves - s.heldReserve))
	s.heldReserve = halves
}

// Prepare readies the memory for about as many rows as [Sheet.Expect] last saw. It may run beside [Sheet.Known].
func (s *Sheet) Prepare() {
	m := &s.slabs
	if first, end := max(m.touched, len(m.reserve)), min(len(m.reserve)+m.step, cap(m.reserve)); first < end {
		hugepage.Touch(m.reserve[first:end])
		m.touched = end
	}
}
