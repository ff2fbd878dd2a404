package problems

import (
	"errors"
	"io"
	"mime/multipart"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// The limits on one upload, beside its size.
const (
	maxProblems   = 10_000
	maxFields     = 100
	maxFieldBytes = 4096
)

// Upload holds files from their arrival until they are read, so that a slow sender
// ties up neither memory nor a database connection. The zero value is empty, and
// must be closed once used.
type Upload struct {
	// Fields has the reader's options, under their names in package format, and
	// whatever else came with the files.
	Fields url.Values

	files []uploadedFile
	spool memory.Spool
}

type uploadedFile struct {
	name         string
	offset, size int64
}

// Add receives a file. Pasted text has no name.
func (u *Upload) Add(name string, content io.Reader) error {
	if len(u.files) == maxProblems {
		return fault.New(fault.TooLarge, "an upload takes at most %s files", numfmt.Int(maxProblems))
	}
	if err := format.CheckName(name); err != nil {
		return fault.New(fault.Invalid, "file %d: %v", len(u.files)+1, err)
	}
	offset := u.spool.Size()
	size, err := io.CopyBuffer(&u.spool, content, make([]byte, 128<<10))
	// A form sends a file field or a text area even if it was left empty.
	if name != "" || size > 0 {
		u.files = append(u.files, uploadedFile{name: name, offset: offset, size: size})
	}
	return err
}

// AddForm receives a form's files, its fields "file" and "text" as nameless files,
// and its other fields.
func (u *Upload) AddForm(form *multipart.Reader) error {
	if u.Fields == nil {
		u.Fields = url.Values{}
	}
	for fields := 0; fields <= maxFields; {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a form that was cut short
			return nil
		}
		if err != nil {
			return errBrokenForm
		}
		if name := part.FormName(); part.FileName() != "" || name == "file" || name == "text" {
			err = u.Add(part.FileName(), part)
		} else {
			fields++
			err = u.addField(name, part)
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return errBrokenForm
		}
		if err != nil {
			return err
		}
	}
	return fault.New(fault.TooLarge, "a form takes at most %d fields", maxFields)
}

var errBrokenForm = fault.New(fault.Invalid, "the multipart form is malformed or cut short")

func (u *Upload) addField(name string, content io.Reader) error {
	value, err := io.ReadAll(io.LimitReader(content, maxFieldBytes+1))
	if len(value) > maxFieldBytes {
		return fault.New(fault.TooLarge, "the field %.40q is longer than %s bytes; a file belongs in the field \"file\"", name, numfmt.Int(maxFieldBytes))
	}
	u.Fields.Add(name, string(value))
	return err
}

// Labels returns those in the fields name, tags and set.
func (u *Upload) Labels() Labels { return LabelsOf(u.Fields) }

// LabelsOf returns the labels in a form's fields name, tags and set.
func LabelsOf(fields url.Values) Labels {
	return Labels{Name: fields.Get("name"), Tags: fields["tags"], Set: fields.Get("set")}
}

// Close frees what the files take.
func (u *Upload) Close() { u.spool.Close() }

// open returns each file from its start, and begins a phase that follows their bytes.
func (u *Upload) open(phase Phase, meter *Meter) []format.File {
	meter.set(Progress{Phase: phase, Total: u.spool.Size()})
	files := make([]format.File, len(u.files))
	for i, file := range u.files {
		content := u.spool.Section(file.offset, file.size)
		files[i] = format.File{Name: file.name, Content: meteredReader{content, meter}}
	}
	return files
}
