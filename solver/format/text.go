package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/dimacs"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/jsonfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/modelfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
)

// startsJSON tells JSON from a table whose first cell starts with a bracket.
var startsJSON = regexp.MustCompile(`\A(?:\s*(?://|#|` + "```" + `).*\n)*\s*(?:\{\s*(?:["'}/]|\z|\w+\s*:)|\[\s*(?:[\[{\]]|\z))`)

func (o opener) openText(source *bufio.Reader, size int64) error {
	text, err := textfile.Decode(source, o.options.Encoding)
	if err != nil {
		return err
	}
	text.Size = size
	settings := o.settings
	settings.FileNotes = func() []string {
		if !text.Guessed() {
			return nil
		}
		return []string{fmt.Sprintf("The text is not all UTF-8, and was read as %s. If names look wrong, set the option %q.", text.Encoding(), OptionEncoding)}
	}
	whole := func(format string, found outcome) error {
		return o.emitWhole(Reading{
			Problem: found.problem, Err: found.err, Format: format,
			Understood: Options{Encoding: text.Encoding(), Costs: settings.Costs, Supply: settings.Supply, Demand: settings.Demand},
			Summary:    summarize(found.problem, found.origins, nil),
		})
	}
	switch {
	case text.Binary():
		return intake.Place{}.Errorf("the file is neither text nor a workbook")
	case startsJSON.Match(text.Sample):
		return o.readJSON(text, settings, func(found outcome) error { return whole("JSON", found) })
	case dimacs.Is(text.Sample):
		problem, err := dimacs.Read(text, settings)
		return whole("DIMACS", outcome{problem: problem, err: err})
	}
	if syntax := modelfile.Detect(text.Sample); syntax != "" {
		return whole(string(syntax), o.readNamed(syntax, text, settings))
	}
	if err := modelfile.RefuseFragment(text.Sample); err != nil && settings.Costs == "" {
		return err
	}
	sheet, err := text.Split(o.file, settings)
	if err != nil {
		return err
	}
	return o.emitSheets(&part{encoding: text.Encoding(), notes: settings.FileNotes()}, sheet)
}

// outcome is what a text that is a whole problem gave.
type outcome struct {
	problem *solver.Problem
	origins proposal.Origins
	err     error
}

func (o opener) readNamed(syntax modelfile.Syntax, source io.Reader, settings intake.Settings) (found outcome) {
	data, err := modelfile.Parse(o.ctx, syntax, source, settings)
	if err != nil {
		return outcome{err: err}
	}
	found.problem, found.origins, found.err = named.Read(o.ctx, data, settings)
	return found
}

// readJSON streams our own format. If that refuses a small file, its keys are read by their names.
func (o opener) readJSON(text *textfile.Text, settings intake.Settings, emit func(outcome) error) error {
	first := true
	for problem, err := range jsonfile.Read(o.ctx, text, settings) {
		found := outcome{problem: problem, err: err}
		if fault, refused := errors.AsType[*intake.Error](err); refused && first && !fault.TooLarge {
			if other, better := o.readForeignJSON(text.Sample, err, settings); better {
				return emit(other)
			}
		}
		if stop := emit(found); stop != nil {
			return stop
		}
		first = false
	}
	return nil
}

// readForeignJSON reads another program's JSON, if the sample is all of it. It reports whether the
// outcome is better than the refusal, which it is not for a faulty file in our own format.
func (o opener) readForeignJSON(sample []byte, refusal error, settings intake.Settings) (found outcome, better bool) {
	own := jsonfile.LooksOwn(sample)
	if own && !jsonfile.IsForeign(refusal) {
		return found, false
	}
	data, err := modelfile.Parse(o.ctx, modelfile.JSON, bytes.NewReader(sample), settings)
	if err != nil {
		return found, false
	}
	found.problem, found.origins, found.err = named.Read(o.ctx, data, settings)
	return found, found.err == nil || !own
}
