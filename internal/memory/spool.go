package memory

import (
	"bytes"
	"io"
	"os"
)

// SpoolBytes is the most that a [Spool] keeps in memory.
const SpoolBytes = 1 << 20

// Spool holds bytes on their way from or to a client, so that a slow one ties up no
// memory: beyond [SpoolBytes] they go to a temporary file. The zero value is empty, and
// must be closed once used.
type Spool struct {
	held []byte
	file *os.File
	size int64
}

// Size returns the number of bytes written.
func (s *Spool) Size() int64 { return s.size }

// Write implements [io.Writer].
func (s *Spool) Write(data []byte) (int, error) {
	s.size += int64(len(data))
	if s.size <= SpoolBytes {
		s.held = append(s.held, data...)
		return len(data), nil
	}
	if s.file == nil {
		file, err := os.CreateTemp("", "hitchcock-spool-")
		if err != nil {
			return 0, err
		}
		s.file = file
		// With no name, the file cannot outlive a crash. Windows refuses; see Close.
		_ = os.Remove(file.Name())
		if _, err := file.Write(s.held); err != nil {
			return 0, err
		}
		s.held = nil
	}
	return s.file.Write(data)
}

// Section returns a reader of some of the bytes.
func (s *Spool) Section(offset, size int64) *io.SectionReader {
	if s.file != nil {
		return io.NewSectionReader(s.file, offset, size)
	}
	return io.NewSectionReader(bytes.NewReader(s.held), offset, size)
}

// Close throws the bytes away, and leaves the spool empty.
func (s *Spool) Close() {
	if s.file != nil {
		// On most systems the name is already gone.
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
	*s = Spool{}
}
