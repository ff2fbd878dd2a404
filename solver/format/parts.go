package format

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"regexp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/sheets"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/steer"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/workbook"
)

// part is what a file gave: a whole problem or an error, or else sheets to search.
type part struct {
	file string
	// folder is where in an archive the file was.
	folder string
	whole  *Reading

	pages    []*sheets.Page
	sheets   []Sheet
	encoding string
	notes    []string
	changes  []steer.Change
	// memory is what the sheets take, until whoever receives the part releases it.
	memory *intake.Share
}

// opener passes on the parts of one file.
type opener struct {
	*reader
	file, folder string
	// depth counts the archives around the file.
	depth    int
	settings intake.Settings
	yield    func(*part) bool
}

var errStopped = errors.New("the caller wants no more parts")

// parts opens the files in turn.
func (r *reader) parts(files []File) iter.Seq[*part] {
	return func(yield func(*part) bool) {
		if err := r.options.check(); err != nil {
			yield(&part{whole: &Reading{Err: err}})
			return
		}
		for _, file := range files {
			if (opener{reader: r, file: intake.Clean(file.Name), yield: yield}).open(file.Content) != nil {
				return
			}
		}
	}
}

// open yields a file's parts, or its error. It returns only errStopped.
func (o opener) open(content io.Reader) error {
	o.settings = o.options.settings(o.memory)
	defer o.settings.Memory.Release()
	err := o.identify(content)
	if err == nil || errors.Is(err, errStopped) {
		return err
	}
	return o.emitWhole(Reading{Err: err})
}

func (o opener) emit(p *part) error {
	if p.file, p.folder = o.file, o.folder; !o.yield(p) {
		return errStopped
	}
	return nil
}

func (o opener) emitWhole(reading Reading) error {
	reading.Files, reading.Err = []string{o.file}, public(reading.Err, o.file)
	return o.emit(&part{whole: &reading})
}

// startOfMarkup passes over what may stand before a document's first tag.
const startOfMarkup = `(?is)\A\x{feff}*\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*)*`

// unreadable has the starts of files that people may well try, and what to do. Many a
// program's export is markup in a file that is named .xls.
var unreadable = []struct {
	start *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`\A%PDF`), "a PDF cannot be read: copy its table into a spreadsheet, or paste it as text"},
	{regexp.MustCompile(`\A\x09(?:\x00\x04|[\x02\x04]\x06|\x08[\x08\x10])\x00`), "this is a bare worksheet of an early Excel" + saveAgain},
	{regexp.MustCompile(startOfMarkup + `<(?:\w+:)?Workbook\s`), "this is an XML Spreadsheet 2003, whatever its name" + saveAgain},
	{regexp.MustCompile(startOfMarkup + `<office:document\s`), "this is a flat OpenDocument file" + saveAgain},
	{
		regexp.MustCompile(startOfMarkup + `(?:<(?:!doctype html|html|head|meta|style|body|div|table)[\s>]|MIME-Version:)`),
		"this is a web page (HTML), whatever its name" + saveAgain,
	},
}

const saveAgain = ": open it in a spreadsheet program, and save it as .xlsx or as CSV"

func (o opener) identify(content io.Reader) error {
	source := bufio.NewReaderSize(&cancellable{o.ctx, content, nil}, 16<<10)
	head, err := source.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch magic := string(head[:min(len(head), 4)]); {
	case magic == workbook.CompoundMagic:
		return o.openXLS(content, source)
	case magic == "PK\x03\x04" || magic == "PK\x05\x06":
		return o.openZip(content, source)
	case strings.HasPrefix(magic, "\x1f\x8b"):
		return o.openGzip(source)
	}
	for _, kind := range unreadable {
		if kind.start.Match(head) {
			return intake.Place{}.Errorf("%s", kind.cause)
		}
	}
	if o.plans != nil {
		return o.openPlanText(source)
	}
	return o.openText(source, sizeOf(content))
}

// sizeOf returns how long a file is, or 0 if it does not say.
func sizeOf(content io.Reader) int64 {
	switch file := content.(type) {
	case interface{ Size() int64 }:
		return file.Size()
	case interface{ Len() int }:
		return int64(file.Len())
	case fs.File:
		if info, err := file.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

func (o opener) openXLS(content io.Reader, source *bufio.Reader) error {
	whole, err := o.seekable(content, source)
	if err != nil {
		return err
	}
	if whole.Size() > o.unpacker.limit {
		return o.unpacker.overLimit()
	}
	sheets, err := workbook.ReadXLS(o.ctx, o.file, whole, o.settings)
	if err != nil {
		return err
	}
	return o.emitSheets(&part{}, sheets...)
}

// cancellable reads until its context ends, and keeps to its first error.
type cancellable struct {
	ctx    context.Context
	source io.Reader
	err    error
}

func (c *cancellable) Read(p []byte) (n int, err error) {
	if c.err = cmp.Or(c.err, c.ctx.Err()); c.err == nil {
		n, c.err = c.source.Read(p)
	}
	return n, c.err
}
