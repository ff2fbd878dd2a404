package problems

import (
	"io"
	"sync"
)

// Phase is what long work is doing.
type Phase string

// The phases.
const (
	Fetching   Phase = "fetching" // a draft's files come out of the database
	Waiting    Phase = "waiting"  // other large problems have the memory
	Reading    Phase = "reading"
	Generating Phase = "generating"
	Saving     Phase = "saving"
)

// Progress is a snapshot of long work. Total is 0 if the phase's length is unknown.
type Progress struct {
	Phase Phase `json:"phase"`
	Done  int64 `json:"done"`
	Total int64 `json:"total"`
}

// Meter follows one piece of work, for another goroutine to watch. The zero value
// is ready to use.
type Meter struct {
	mu       sync.Mutex
	progress Progress
}

// Progress returns the present state.
func (m *Meter) Progress() Progress {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.progress
}

// set replaces the state, and returns the one before.
func (m *Meter) set(progress Progress) Progress {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.progress, progress = progress, m.progress
	return progress
}

// meteredReader counts the bytes that pass as done.
type meteredReader struct {
	source *io.SectionReader
	meter  *Meter
}

// Size lets the reader foresee the memory that it will need.
func (r meteredReader) Size() int64 { return r.source.Size() }

func (r meteredReader) Read(into []byte) (int, error) {
	n, err := r.source.Read(into)
	r.meter.mu.Lock()
	defer r.meter.mu.Unlock()
	r.meter.progress.Done += int64(n)
	return n, err
}
