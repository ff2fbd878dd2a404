package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/workbook"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

const (
	// maxArchiveDepth admits a workbook in a zip that was compressed again.
	maxArchiveDepth = 2
	// maxDirectory bounds a zip's list of files, at about 100 bytes each.
	maxDirectory = 32 << 20
)

// unpacker holds what the archives of one call unpack to within the limit.
type unpacker struct {
	ctx             context.Context
	limit, unpacked int64
}

func (u *unpacker) overLimit() error {
	return intake.Place{}.TooLarge("the file unpacks to more than the limit of %s bytes", phrase.Int(u.limit))
}

// open unpacks a file of a zip archive.
func (u *unpacker) open(file *zip.File) (io.Reader, error) {
	if file.UncompressedSize64 > uint64(max(u.limit-u.unpacked, 0)) {
		return nil, u.overLimit()
	}
	if file.Flags&1 != 0 {
		return nil, intake.Place{}.Errorf("the archive has a password")
	}
	content, err := file.Open()
	if err != nil {
		return nil, damagedArchive()
	}
	return &unpacking{unpacker: u, source: content}, nil
}

func damagedArchive() error {
	return intake.Place{}.Errorf("the archive or workbook is damaged or cut short")
}

// unpacking counts what it reads, and turns the source's errors into faults unless
// they are those of packed.
type unpacking struct {
	*unpacker
	source io.Reader
	packed *cancellable
}

func (u *unpacking) Read(p []byte) (int, error) {
	n, err := u.source.Read(p)
	switch u.unpacked += int64(n); {
	case u.ctx.Err() != nil:
		return 0, u.ctx.Err()
	case u.unpacked > u.limit:
		return 0, u.overLimit()
	case err == nil || errors.Is(err, io.EOF):
		return n, err
	case u.packed != nil && u.packed.err != nil && !errors.Is(u.packed.err, io.EOF):
		return n, u.packed.err
	default:
		return n, damagedArchive()
	}
}

func tooDeep() error { return intake.Place{}.Errorf("archives lie too deep within archives") }

func (o opener) openGzip(source io.Reader) error {
	if o.depth++; o.depth > maxArchiveDepth {
		return tooDeep()
	}
	packed := &cancellable{ctx: o.ctx, source: source}
	content, err := gzip.NewReader(packed)
	if err != nil {
		return cmp.Or(o.ctx.Err(), damagedArchive())
	}
	o.file = strings.TrimSuffix(o.file, ".gz")
	return o.identify(&unpacking{o.unpacker, content, packed})
}

// seekable returns a file that is not read from start to end: in place if content allows
// that, and otherwise as a copy in memory of source.
func (o opener) seekable(content io.Reader, source *bufio.Reader) (*io.SectionReader, error) {
	if file, ok := content.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		at, atErr := file.Seek(0, io.SeekCurrent)
		end, endErr := file.Seek(0, io.SeekEnd)
		if start := at - int64(source.Buffered()); atErr == nil && endErr == nil {
			return io.NewSectionReader(file, start, end-start), nil
		}
	}
	var copied bytes.Buffer
	limited := io.LimitReader(source, min(o.unpacker.limit, math.MaxInt64-1)+1)
	if _, err := copied.ReadFrom(bufferedCopy{limited, o.settings.Memory}); err != nil {
		return nil, err
	}
	if int64(copied.Len()) > o.unpacker.limit {
		return nil, o.unpacker.overLimit()
	}
	return io.NewSectionReader(bytes.NewReader(copied.Bytes()), 0, int64(copied.Len())), nil
}

// zipOf reads a zip's directory, which is at its end.
func (o opener) zipOf(content io.Reader, source *bufio.Reader) (*zip.Reader, error) {
	whole, err := o.seekable(content, source)
	if err != nil {
		return nil, err
	}
	listing := &directoryReader{ctx: o.ctx, archive: whole, memory: o.settings.Memory}
	archive, err := zip.NewReader(listing, whole.Size())
	if listing.err != nil || err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, cmp.Or(listing.err, damagedArchive())
	}
	listing.ended = true
	return archive, nil
}

// bufferedCopy holds the memory of a buffer that doubles to take what is read.
type bufferedCopy struct {
	source io.Reader
	memory *intake.Share
}

func (c bufferedCopy) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	c.memory.Hold(2 * n)
	return n, err
}

// directoryReader bounds a zip's directory and holds its memory, as package zip reads
// entries for as long as there are any. Once that has ended, it only passes reads on.
type directoryReader struct {
	ctx     context.Context
	archive io.ReaderAt
	memory  *intake.Share
	read    int
	ended   bool
	err     error
}

func (d *directoryReader) ReadAt(p []byte, offset int64) (int, error) {
	const bytesPerDirectoryByte = 6
	if !d.ended {
		d.memory.Hold(len(p) * bytesPerDirectoryByte)
		if d.read += len(p); d.read > maxDirectory {
			d.err = intake.Place{}.TooLarge("the archive's list of files is over %d MiB", maxDirectory>>20)
		}
		if d.err = cmp.Or(d.err, d.ctx.Err()); d.err != nil {
			return 0, d.err
		}
	}
	return d.archive.ReadAt(p, offset)
}

// clutter matches what archives hold besides problems.
var clutter = regexp.MustCompile(`(?i)/$|(^|/)(__MACOSX/|\.[^./]|~\$|(readme|licen[cs]e)(\.\w+)?$|thumbs\.db$|desktop\.ini$)`)

func (o opener) openZip(content io.Reader, source *bufio.Reader) error {
	archive, err := o.zipOf(content, source)
	if err != nil {
		return err
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	switch {
	case workbook.Is(archive):
		sheets, err := workbook.ReadZip(o.ctx, o.file, archive, o.unpacker.open, o.settings)
		if err != nil {
			return err
		}
		return o.emitSheets(&part{}, sheets...)
	case has("[Content_Types].xml") || has("mimetype") || has("Index/Document.iwa"):
		return workbook.OtherDocument()
	case o.depth >= maxArchiveDepth:
		return tooDeep()
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool { return clutter.MatchString(f.Name) })
	if len(files) == 0 {
		return intake.Place{}.Errorf("the archive is empty")
	}
	for _, file := range files {
		inner := o
		inner.file, inner.depth = intake.Clean(file.Name), o.depth+1
		if err := intake.CheckName(inner.file); err != nil {
			return intake.Place{Within: "a file in the archive"}.Errorf("%v", err)
		}
		inner.folder = path.Join(cmp.Or(o.file, "archive"), path.Dir(inner.file))
		unpacked, err := o.unpacker.open(file)
		if err == nil {
			err = inner.open(unpacked)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
