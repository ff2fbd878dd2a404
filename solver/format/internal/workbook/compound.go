package workbook

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/richardlehane/mscfb"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// CompoundMagic starts a compound file: the container of XLS, of other old Office documents,
// and of an encrypted XLSX.
const CompoundMagic = "\xd0\xcf\x11\xe0"

// maxCompoundDirectory admits some 2,000 streams, and a workbook has a handful.
const maxCompoundDirectory = 256 << 10

// compoundSource bounds the directory, and keeps the errors that package mscfb turns into text.
type compoundSource struct {
	ctx     context.Context
	file    io.ReaderAt
	listing bool
	listed  int
	err     error
}

func (c *compoundSource) ReadAt(p []byte, offset int64) (int, error) {
	if c.listing {
		if c.listed += len(p); c.listed > maxCompoundDirectory {
			c.err = intake.Place{}.TooLarge("the workbook's list of streams is over %d KiB", maxCompoundDirectory>>10)
		}
	}
	if c.err = cmp.Or(c.err, c.ctx.Err()); c.err != nil {
		return 0, c.err
	}
	n, err := c.file.ReadAt(p, offset)
	if err != io.EOF {
		c.err = err
	}
	return n, err
}

func (c *compoundSource) failure() error {
	return cmp.Or(c.err, damaged("it is cut short, or its streams cannot be found"))
}

// workbookStream returns the records of the workbook in a compound file.
func (b *book) workbookStream(file *io.SectionReader) ([]byte, error) {
	const entrySize, bytesPerPathStep = 128, 8
	source := &compoundSource{ctx: b.ctx, file: file, listing: true}
	compound, err := mscfb.New(source)
	if err != nil {
		return nil, source.failure()
	}
	source.listing = false
	entries := source.listed / entrySize
	b.memory.Hold(entries * entries * bytesPerPathStep) // each has its path

	find := func(name string) *mscfb.File {
		i := slices.IndexFunc(compound.File, func(f *mscfb.File) bool { return len(f.Path) == 0 && strings.EqualFold(f.Name, name) })
		if i < 0 {
			return nil
		}
		return compound.File[i]
	}
	stream := cmp.Or(find("Workbook"), find("Book"))
	switch {
	case find("EncryptedPackage") != nil:
		return nil, encrypted()
	case stream == nil:
		return nil, OtherDocument()
	case stream.Size > file.Size():
		return nil, source.failure()
	}
	b.memory.Hold(int(stream.Size))
	records := make([]byte, stream.Size)
	for piece := range slices.Chunk(records, 16<<10) { // a read takes time by the square of its size
		if _, err := io.ReadFull(stream, piece); err != nil {
			return nil, source.failure()
		}
	}
	return records, nil
}
