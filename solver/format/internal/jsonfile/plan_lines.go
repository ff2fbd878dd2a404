package jsonfile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/planfile"
)

// IsLines reports whether the start of a text is JSON Lines, perhaps among a program's other output.
// Some line must be a whole object or too long to tell, and none may continue the one before.
func IsLines(sample []byte) (found bool) {
	const longLine = 64 << 10
	isOpen := false
	for raw := range bytes.Lines(sample) {
		line := bytes.TrimSpace(raw)
		if len(line) == 0 {
			continue
		}
		startsObject := bytes.HasPrefix(line, []byte(`{"`)) || bytes.HasPrefix(line, []byte(`{ "`))
		isBalanced := bytes.Count(line, []byte("{")) == bytes.Count(line, []byte("}"))
		isListItem := startsObject && isBalanced && bytes.HasSuffix(line, []byte("},"))
		closesList := startsObject && bytes.Count(line, []byte("]")) > bytes.Count(line, []byte("["))
		continues := closesList || strings.IndexByte(`"]},`, line[0]) >= 0
		if isListItem || isOpen && continues {
			return false
		}
		isWhole := startsObject && isBalanced && line[len(line)-1] == '}'
		isCutBySample := startsObject && !isOpen && len(line) > longLine && raw[len(raw)-1] != '\n'
		found = found || isWhole || isCutBySample
		isOpen = isOpen || !isWhole && (line[0] == '{' || line[0] == '[')
	}
	return found
}

// ReadPlanLines is [ReadPlans] for JSON Lines. A line that cannot be read spoils no other: it
// becomes a broken draft, which lines in a row that name no problem share.
func ReadPlanLines(source io.Reader, settings intake.Settings) ([]*planfile.Draft, error) {
	lines := &lineReader{source: bufio.NewReader(source)}
	p := newPlanParser(lines, settings)
	var found planSet
	var stray *planfile.Draft
	var firstStray int
	for number := 1; lines.next(); number++ {
		p.rest, p.err, p.line, found.brokenProblem = nil, nil, number, ""
		err := p.values(&found)
		fault, inInput := errors.AsType[*intake.Error](err)
		switch {
		case err == nil:
			stray = nil
		case !inInput || fault.TooLarge || lines.failure() != nil:
			return nil, cmp.Or(lines.failure(), err)
		case found.brokenProblem != "":
			d := p.draftFor(&found, found.brokenProblem)
			d.Err, d.Place, d.Broken, stray = cmp.Or(d.Err, err), intake.Line(number), true, nil
		case stray != nil:
			stray.Place.Within = fmt.Sprintf("lines %d to %d", firstStray, number)
		default:
			settings.Memory.HoldLine()
			stray, firstStray = &planfile.Draft{Err: err, Place: intake.Line(number), Broken: true}, number
			found.drafts = append(found.drafts, stray)
		}
	}
	return found.drafts, lines.failure()
}

// lineReader reads one line at a time, however long, and ends before its line break.
type lineReader struct {
	source *bufio.Reader
	inLine bool
	// rest is the unread part of what source last gave.
	rest []byte
	err  error
}

// next drops what is left of a line, and reports whether there may be another.
func (r *lineReader) next() bool {
	for r.inLine {
		r.fill()
	}
	r.rest, r.inLine = nil, r.err == nil
	return r.inLine
}

func (r *lineReader) fill() {
	chunk, err := r.source.ReadSlice('\n')
	if r.inLine = errors.Is(err, bufio.ErrBufferFull); !r.inLine {
		r.err = err
	}
	r.rest = bytes.TrimSuffix(chunk, []byte("\n"))
}

func (r *lineReader) Read(buffer []byte) (int, error) {
	if len(r.rest) == 0 && r.inLine {
		r.fill()
	}
	if len(r.rest) == 0 {
		return 0, io.EOF
	}
	n := copy(buffer, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

func (r *lineReader) failure() error {
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}
