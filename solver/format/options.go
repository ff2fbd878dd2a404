package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/steer"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Sheet names the sheet that holds the costs.
	Sheet string
	// Costs, Supply and Demand are ranges of numbers without their names, such as
	// B2:E4, Stock!B2:B4 or supply.csv!B2:B4. Any that is left empty is searched for.
	Costs, Supply, Demand string
	// Columns gives columns their roles, whatever their headings say, as in
	// "E=fixed-cost; Sites!C=demand". A heading's cell, such as E7, stands for the column of
	// one table among several, or for a row. [ColumnRoles] lists the roles.
	Columns string
	// Ignore has ranges that are no part of the problem, as in "H2:H9; Notes!A1:C20".
	Ignore      string
	DecimalMark DecimalMark
	// Encoding is that of text without a byte-order mark, such as windows-1251.
	Encoding string
	// Sense overrides what the file says.
	Sense solver.Sense
	// RatePerKm or RatePerMile turns distances into costs. Zero means not given.
	RatePerKm    decimal.Decimal
	RatePerMile  decimal.Decimal
	Duplicates   Duplicates
	UnknownNames UnknownNames
	Limits       Limits
	// Progress, if set, is told how many lanes the problem being read has so far, or is
	// about to have, and roughly how many bytes of memory the reading will take, leaving out
	// the problems that it has yielded. It runs on the caller's goroutine before most of that
	// is allocated, and may block.
	Progress func(lanes, memory int64) `json:"-"`

	// noShortcuts is for tests.
	noShortcuts bool
}

// DecimalMark is the character before a number's fraction.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point" // 1,234.5
	DecimalComma DecimalMark = "comma" // 1.234,5
)

// Duplicates says what to do with a name or a lane that is given twice.
type Duplicates string

// The ways to settle duplicates. With none, they are refused.
const (
	KeepFirst   Duplicates = intake.KeepFirst   // of a repeated lane or entry in a list
	KeepLast    Duplicates = intake.KeepLast    // likewise
	SumRepeats  Duplicates = intake.SumRepeats  // add up a name's quantities in a list
	RenameLines Duplicates = intake.RenameLines // keep a table's lines apart as "A" and "A (2)"
)

// UnknownNames says what to do with a name that has costs but no quantity.
type UnknownNames string

// The ways to settle unknown names. With none, they are refused.
const (
	SkipUnknown UnknownNames = intake.SkipUnknown // leave out its lanes, and unknown JSON keys
	ZeroUnknown UnknownNames = intake.ZeroUnknown // keep it, with a quantity of 0
)

// Limits bound what is read. A field that is zero takes its default.
type Limits struct {
	// Lanes bounds the cells of a table, or the length of a lane list.
	Lanes int64
	// Lines bounds the sources and the destinations, each.
	Lines int
	// UnpackedBytes bounds what the archives and workbooks of one call unpack to.
	UnpackedBytes int64
}

// The default limits.
const (
	DefaultMaxLanes         = 120_000_000
	DefaultMaxLines         = 1_000_000
	DefaultMaxUnpackedBytes = 1 << 30
)

// ColumnRoles returns the roles that [Options.Columns] takes.
func ColumnRoles() []string { return words.RoleNames() }

// SplitList returns the entries of [Options.Columns] or [Options.Ignore]. Semicolons part them,
// except within a sheet's quoted name.
func SplitList(list string) []string { return steer.Split(list) }

// Option names a field of [Options] in flags, forms and messages.
type Option string

// The options.
const (
	OptionSheet        Option = intake.OptionSheet
	OptionCosts        Option = intake.OptionCosts
	OptionSupply       Option = intake.OptionSupply
	OptionDemand       Option = intake.OptionDemand
	OptionColumns      Option = intake.OptionColumns
	OptionIgnore       Option = intake.OptionIgnore
	OptionDecimalMark  Option = intake.OptionDecimalMark
	OptionEncoding     Option = intake.OptionEncoding
	OptionSense        Option = intake.OptionSense
	OptionRatePerKm    Option = intake.OptionRatePerKm
	OptionRatePerMile  Option = intake.OptionRatePerMile
	OptionDuplicates   Option = intake.OptionDuplicates
	OptionUnknownNames Option = intake.OptionUnknownNames
)

// ParseOptions makes Options of what a user typed. It calls value with each
// option's name, so a form's or a URL query's Get method will do.
func ParseOptions(value func(name string) string) (Options, error) {
	get := func(option Option) string { return strings.TrimSpace(value(string(option))) }
	options := Options{
		Sheet: get(OptionSheet), Costs: get(OptionCosts), Supply: get(OptionSupply), Demand: get(OptionDemand),
		Columns: get(OptionColumns), Ignore: get(OptionIgnore),
		DecimalMark: DecimalMark(get(OptionDecimalMark)), Encoding: get(OptionEncoding), Sense: solver.Sense(get(OptionSense)),
		Duplicates: Duplicates(get(OptionDuplicates)), UnknownNames: UnknownNames(get(OptionUnknownNames)),
	}
	parseRate := func(per solver.Length, rate *decimal.Decimal) (err error) {
		option := Option(intake.RateOption(per))
		if text := get(option); text != "" {
			if *rate, err = number.Parse(text, number.Mark(options.DecimalMark)); err != nil {
				return &Error{Cause: fmt.Sprintf("the rate per %s: %v", per, err), Option: option}
			}
		}
		return nil
	}
	if err := cmp.Or(parseRate(solver.Kilometre, &options.RatePerKm), parseRate(solver.Mile, &options.RatePerMile)); err != nil {
		return options, err
	}
	return options, options.check()
}

func (o Options) rate() solver.Rate {
	if o.RatePerMile.IsZero() {
		return solver.Rate{Cost: o.RatePerKm, Per: solver.Kilometre}
	}
	return solver.Rate{Cost: o.RatePerMile, Per: solver.Mile}
}

func (o Options) check() error {
	if !o.RatePerKm.IsZero() && !o.RatePerMile.IsZero() {
		return &Error{Cause: intake.TwoRates}
	}
	return cmp.Or(
		checkChoice(OptionDecimalMark, o.DecimalMark, DecimalPoint, DecimalComma),
		checkChoice(OptionSense, o.Sense, solver.Minimize, solver.Maximize),
		checkChoice(OptionDuplicates, o.Duplicates, KeepFirst, KeepLast, SumRepeats, RenameLines),
		checkChoice(OptionUnknownNames, o.UnknownNames, SkipUnknown, ZeroUnknown),
	)
}

func checkChoice[C ~string](option Option, given C, choices ...C) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	err := &Error{Cause: fmt.Sprintf("%s is not a choice", number.Quote(string(given))), Option: option}
	for _, choice := range choices {
		err.Choices = append(err.Choices, string(choice))
	}
	return err
}

// settings returns those for one file, or for one problem from several, with a share of
// the memory of its own.
func (o Options) settings(memory *intake.Memory) intake.Settings {
	return intake.Settings{
		Sheet: o.Sheet, Costs: o.Costs, Supply: o.Supply, Demand: o.Demand, Columns: o.Columns, Ignore: o.Ignore,
		Mark: number.Mark(o.DecimalMark), Sense: o.Sense, Rate: o.rate(),
		Duplicates: string(o.Duplicates), UnknownNames: string(o.UnknownNames),
		Progress: memory.Foretell, Memory: memory.Share(), NoShortcuts: o.noShortcuts,
		MaxLanes: cmp.Or(o.Limits.Lanes, DefaultMaxLanes), MaxLines: cmp.Or(o.Limits.Lines, DefaultMaxLines),
	}
}
