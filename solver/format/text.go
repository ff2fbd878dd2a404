package format

import (
	"bufio"
	"fmt"
	"regexp"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/dimacs"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/jsonfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
)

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
