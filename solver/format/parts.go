package format

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/sheets"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/steer"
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

// unreadable has the first bytes of files that people may well try, and what to do.
var unreadable = map[string]string{
	"\xd0\xcf\x11\xe0": "this is an old Excel workbook (.xls), or one with a password: save it as .xlsx without a password, or as CSV",
	"%PDF":             "a PDF cannot be read: copy its table into a spreadsheet, or paste it as text",
}

func (o opener) identify(content io.Reader) error {
	source := bufio.NewReaderSize(&cancellable{o.ctx, content, nil}, 16<<10)
	head, err := source.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch magic := string(head); {
	case unreadable[magic] != "":
		return intake.Place{}.Errorf("%s", unreadable[magic])
	case magic == "PK\x03\x04" || magic == "PK\x05\x06":
		return o.openZip(content, source)
	case strings.HasPrefix(magic, "\x1f\x8b"):
		return o.openGzip(source)
	}
	return o.openText(source)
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
