package workbook

import (
	"archive/zip"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Opener unpacks a part. Its readers return their own faults for damage and limits.
type Opener func(*zip.File) (io.Reader, error)

// zipped is a workbook that is a zip archive of XML parts, as XLSX and ODS are.
type zipped struct {
	*book
	parts map[string]*zip.File
	open  Opener
	// decoding is how much memory is held for XML on its way through the decoder.
	decoding int
}

// Is reports whether an archive is an XLSX file or an OpenDocument one.
func Is(archive *zip.Reader) bool {
	return has(archive, xlsxContents) || has(archive, odsManifest)
}

func has(archive *zip.Reader, part string) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return partName(f.Name) == part })
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// ReadZip returns the worksheets of an archive that [Is] a workbook, in their order.
func ReadZip(ctx context.Context, file string, archive *zip.Reader, open Opener, settings intake.Settings) ([]*worksheet.Sheet, error) {
	format, read := "ODS", readODS
	if has(archive, xlsxContents) {
		format, read = "XLSX", readXLSX
	}
	p := &zipped{book: newBook(ctx, file, format, settings), parts: map[string]*zip.File{}, open: open}
	for _, part := range archive.File {
		p.parts[partName(part.Name)] = part
	}
	if err := read(p); err != nil {
		return nil, err
	}
	return p.finish(), nil
}
