// Package intake holds what all the parsers share: the user's settings, the form of
// a fault, and the rules for names, limits, repeated lanes and places.
package intake

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// The names of the options, which package format documents.
const (
	OptionSheet        = "sheet"
	OptionCosts        = "costs"
	OptionSupply       = "supply"
	OptionDemand       = "demand"
	OptionColumns      = "columns"
	OptionIgnore       = "ignore"
	OptionDecimalMark  = "decimal"
	OptionEncoding     = "encoding"
	OptionSense        = "sense"
	OptionRatePerKm    = "rate-per-km"
	OptionRatePerMile  = "rate-per-mile"
	OptionDuplicates   = "duplicates"
	OptionUnknownNames = "unknown-names"
)

// The values of the options that settle duplicates and unknown names.
const (
	KeepFirst   = "first"
	KeepLast    = "last"
	SumRepeats  = "sum"
	RenameLines = "rename"
	SkipUnknown = "skip"
	ZeroUnknown = "zero"
)

// Settings are the options that parsers need, checked and with defaults filled in.
type Settings struct {
	Sheet, Costs, Supply, Demand string
	Columns, Ignore              string
	Mark                         number.Mark
	Sense                        solver.Sense
	Rate                         solver.Rate // its cost is 0 if none is given
	Duplicates, UnknownNames     string
	MaxLanes                     int64
	MaxLines                     int
	Progress                     func(lanes, memory int64)
	// NoShortcuts has each row of a long table take the steps that those of a short one do. Tests compare the two.
	NoShortcuts bool
	// Memory is the share of the file or the problem being read.
	Memory *Share
	// FileNotes, if set, returns what there is to say about the files once they are read.
	FileNotes func() []string
	// AddMeasures, if set, gives the lanes their further measures once all are open.
	AddMeasures func(*Draft, []OpenLane) error
}

// KeepsOneRepeat reports whether the user has asked for only one of each repeated lane.
func (s *Settings) KeepsOneRepeat() bool {
	return s.Duplicates == KeepFirst || s.Duplicates == KeepLast
}

// CheckLines refuses more sources or destinations than the limit.
func (s *Settings) CheckLines(at Place, side solver.Side, count int) error {
	if count <= s.MaxLines {
		return nil
	}
	return at.TooLarge("there are more than the limit of %s %s", phrase.Int(s.MaxLines), side)
}

// CheckLanes refuses more lanes than the limit, and reports any fewer as progress, with
// the memory that they and so many entries take.
func (s *Settings) CheckLanes(at Place, count int64, entries int) error {
	if count > s.MaxLanes {
		return at.tooManyLanes(s.MaxLanes)
	}
	if s.Progress != nil {
		s.Progress(count, estimate(count, entries))
	}
	return nil
}

func (p Place) tooManyLanes(limit int64) *Error {
	return p.TooLarge("there are more than the limit of %s lanes", phrase.Int(limit))
}

// CheckTable refuses a full table that would be over the limits.
func (s *Settings) CheckTable(at Place, sources, destinations int) error {
	if err := s.CheckLines(at, solver.Sources, sources); err != nil {
		return err
	}
	if err := s.CheckLines(at, solver.Destinations, destinations); err != nil {
		return err
	}
	if destinations > 0 && int64(sources) > s.MaxLanes/int64(destinations) {
		return at.TooLarge("a table of %s has more than the limit of %s lanes", phrase.Size(sources, destinations), phrase.Int(s.MaxLanes))
	}
	return s.CheckLanes(at, int64(sources)*int64(destinations), sources+destinations)
}

// Place is where something stands in the input. File may be left to the caller.
type Place struct{ File, Within string }

// Line returns the place of a line of text, counted from 1.
func Line(number int) Place { return Place{Within: fmt.Sprintf("line %d", number)} }

// Error is a fault in the input.
type Error struct {
	Place
	Cause   string
	Option  string
	Choices []string
	// TooLarge marks input over a limit, and Incomplete input that other files may complete.
	TooLarge, Incomplete bool
	// Uncertain marks an uncertain number that is faulty, or stands where none can.
	Uncertain bool
}

func (e *Error) Error() string { return e.Within + ": " + e.Cause }

// Errorf returns a fault at the place.
func (p Place) Errorf(format string, args ...any) *Error {
	return &Error{Place: p, Cause: fmt.Sprintf(format, args...)}
}

// TooLarge returns the fault of exceeding a limit at the place.
func (p Place) TooLarge(format string, args ...any) *Error {
	err := p.Errorf(format, args...)
	err.TooLarge = true
	return err
}

// SettledBy names the option that settles the fault, with the values that would.
func (e *Error) SettledBy(option string, choices ...string) *Error {
	e.Option, e.Choices = option, choices
	return e
}

// List joins words as a sentence does: "a, b or c". It cuts a long list short.
func List(words []string, conjunction string) string {
	const most = 8
	if len(words) > most {
		words = append(words[:most-1:most-1], phrase.Count(len(words)-most+1, "other"))
	}
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Words returns what one line of a side, and its quantity, are called.
func Words(side solver.Side) (line, quantity string) {
	if side == solver.Sources {
		return "source", "supply"
	}
	return "destination", "demand"
}

// UnclearSense asks whether to minimise or to maximise.
func (p Place) UnclearSense() *Error {
	return p.Errorf("it is not clear whether the numbers are costs to minimise or profits to maximise").
		SettledBy(OptionSense, string(solver.Minimize), string(solver.Maximize))
}

// ParseSense reads "min", "Maximise" and the like.
func ParseSense(text string) (solver.Sense, bool) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "min", "minimize", "minimise", "minimum", "minimization", "minimisation":
		return solver.Minimize, true
	case "max", "maximize", "maximise", "maximum", "maximization", "maximisation":
		return solver.Maximize, true
	}
	return "", false
}
