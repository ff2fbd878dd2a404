package intake

// Memory adds up what one call of the reader has in memory, and reports it.
//
// Parsers tell it in two ways. [Settings.CheckLanes] foretells the problem in hand from
// its counts. A [Share] holds whatever the counts do not show, such as long texts, and
// whatever outlasts that problem, such as the sheets of other files.
type Memory struct {
	progress func(lanes, memory int64)

	lanes, foretold int64
	cells, besides  int64
	reported        int64
}

// reportStep is the growth that may go unreported. It spares a report for each name, and for each row of a long list.
const reportStep = 64 << 10

// NewMemory returns a Memory that reports to progress, which may be nil.
func NewMemory(progress func(lanes, memory int64)) *Memory { return &Memory{progress: progress} }

// Foretell replaces the estimate for the problem in hand, and reports the new total.
func (m *Memory) Foretell(lanes, bytes int64) {
	isSlight := bytes > 16*reportStep && bytes >= m.foretold && max(m.cells, bytes)+m.besides <= m.reported+reportStep
	if m.lanes, m.foretold = lanes, bytes; !isSlight {
		m.report()
	}
}

// total takes the greater of the sheets' cells and the problem, as the estimate for
// either one allows for the other.
func (m *Memory) total() int64 { return max(m.cells, m.foretold) + m.besides }

func (m *Memory) report() {
	if m.reported = m.total(); m.progress != nil {
		m.progress(m.lanes, m.reported)
	}
}

// Share returns an empty share of the memory.
func (m *Memory) Share() *Share { return &Share{memory: m} }

// Share is memory that is given up together: that of one file, or of one problem in it.
// A nil Share counts nothing.
type Share struct {
	memory         *Memory
	cells, besides int64
}

// Hold counts bytes that have just been taken, or are about to be.
func (s *Share) Hold(bytes int) {
	if s == nil {
		return
	}
	s.besides += int64(bytes)
	if s.memory.besides += int64(bytes); s.memory.total() > s.memory.reported+reportStep {
		s.memory.report()
	}
}

// HoldText counts a text, with the copies that cleaning and indexing it make.
func (s *Share) HoldText(length int) { s.Hold(3 * length) }

// HoldLine counts a source or a destination that no count has foretold.
func (s *Share) HoldLine() { s.Hold(bytesPerEntry) }

// HoldCells counts more of a sheet, in the terms of [Settings.CheckLanes], which is to
// report it.
func (s *Share) HoldCells(lanes int64, entries int) {
	if s != nil {
		bytes := estimate(lanes, entries)
		s.cells += bytes
		s.memory.cells += bytes
	}
}

// Fresh returns another, empty share of the same memory.
func (s *Share) Fresh() *Share {
	if s == nil {
		return nil
	}
	return s.memory.Share()
}

// HandOver empties the share into a new one, for memory that outlasts its file.
func (s *Share) HandOver() *Share {
	heir := *s
	s.cells, s.besides = 0, 0
	return &heir
}

// Release gives up the share, and with it the problem in hand.
func (s *Share) Release() {
	if s == nil {
		return
	}
	m := s.memory
	m.cells, m.besides, m.lanes, m.foretold = m.cells-s.cells, m.besides-s.besides, 0, 0
	s.cells, s.besides, m.reported = 0, 0, m.total()
}

// While a table is built, its lanes are held twice, in 4 to 8 bytes each time. An
// entry (a row, a column, a distinct text or a listed lane) takes far more.
const bytesPerLane, bytesPerEntry = 12, 220

func estimate(lanes int64, entries int) int64 {
	return lanes*bytesPerLane + int64(entries)*bytesPerEntry
}
