package format

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/dimacs"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/jsonfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// part is what a file gave: a whole problem or an error, or else sheets to search.
type part struct {
	file string
	// folder is where in an archive the file was.
	folder string
	whole  *Reading

	pages    []*layout.Page
	sheets   []Sheet
	encoding string
	notes    []string
	// memory is what the sheets take, until whoever receives the part releases it.
	memory *intake.Share
}

// The size of a [Sheet].
const glimpseRows, glimpseColumns = 40, 26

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

// startsJSON tells JSON from a table whose first cell starts with a bracket.
var startsJSON = regexp.MustCompile(`\A(?:\s*(?://|#|` + "```" + `).*\n)*\s*(?:\{\s*(?:["'}/]|\z|\w+\s*:)|\[\s*(?:[\[{\]]|\z))`)

func (o opener) openText(source *bufio.Reader) error {
	text, err := textfile.Decode(source, o.options.Encoding)
	if err != nil {
		return err
	}
	settings := o.settings
	settings.FileNotes = func() []string {
		if !text.Guessed() {
			return nil
		}
		return []string{fmt.Sprintf("The text is not all UTF-8, and was read as %s. If names look wrong, set the option %q.", text.Encoding(), OptionEncoding)}
	}
	whole := func(format string, problem *solver.Problem, err error) error {
		return o.emitWhole(Reading{Problem: problem, Err: err, Format: format, Understood: Options{Encoding: text.Encoding()}})
	}
	switch {
	case text.Binary():
		return intake.Place{}.Errorf("the file is neither text nor a workbook")
	case startsJSON.Match(text.Sample):
		for problem, err := range jsonfile.Read(o.ctx, text, settings) {
			if stop := whole("JSON", problem, err); stop != nil {
				return stop
			}
		}
		return nil
	case dimacs.Is(text.Sample):
		problem, err := dimacs.Read(text, settings)
		return whole("DIMACS", problem, err)
	}
	sheet, err := text.Split(o.file, settings)
	if err != nil {
		return err
	}
	return o.emitSheets(&part{encoding: text.Encoding(), notes: settings.FileNotes()}, sheet)
}

func (o opener) emitSheets(p *part, sheets ...*worksheet.Sheet) error {
	for _, sheet := range sheets {
		p.sheets = append(p.sheets, Sheet{sheet.Title(), sheet.Glimpse(glimpseRows, glimpseColumns)})
		p.pages = append(p.pages, layout.NewPage(sheet))
	}
	p.memory = o.settings.Memory.HandOver()
	return o.emit(p)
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
