package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// limitFlags bound the problems that a command takes in.
type limitFlags struct {
	MaxUnpacked byteSize `group:"Limits" env:"HITCHCOCK_MAX_UNPACKED" default:"${max_unpacked}" help:"Most that archives and workbooks may unpack to."`
	MaxLanes    positive `group:"Limits" env:"HITCHCOCK_MAX_LANES" default:"${max_lanes}" help:"Most lanes in a problem."`
	MaxLines    positive `group:"Limits" env:"HITCHCOCK_MAX_LINES" default:"${max_lines}" help:"Most sources in a problem, and most destinations."`
}

func (f limitFlags) limits() format.Limits {
	return format.Limits{Lanes: int64(f.MaxLanes), Lines: int(f.MaxLines), UnpackedBytes: int64(f.MaxUnpacked)}
}

// readFlags are the reader's options, under the names that its messages use.
type readFlags struct {
	Sheet        string   `group:"Reading" placeholder:"NAME" help:"The sheet that holds the costs."`
	Costs        string   `group:"Reading" placeholder:"RANGE" help:"Where the costs are, without their names, as in B2:E4."`
	Supply       string   `group:"Reading" placeholder:"RANGE" help:"Where the supply is, as in F2:F4 or Stock!B2:B4."`
	Demand       string   `group:"Reading" placeholder:"RANGE" help:"Where the demand is."`
	Columns      []string `group:"Reading" sep:"none" placeholder:"PLACE=ROLE" help:"Give a column its role, as in E=fixed-cost; may be repeated. PLACE is its letter, its heading or its heading's cell. ROLE is one of: ${column_roles}."`
	Ignore       []string `group:"Reading" sep:"none" placeholder:"RANGE" help:"Cells that are no part of the problem, as in H2:H9; may be repeated."`
	Decimal      string   `group:"Reading" placeholder:"MARK" help:"The decimal mark: point or comma."`
	Encoding     string   `group:"Reading" placeholder:"NAME" help:"The text's encoding, as in windows-1251."`
	Sense        string   `group:"Reading" placeholder:"SENSE" help:"min or max, whatever the file says."`
	RatePerKm    string   `group:"Reading" placeholder:"RATE" help:"Cost per unit and km, for places with coordinates."`
	RatePerMile  string   `group:"Reading" placeholder:"RATE" help:"The same for a mile."`
	Duplicates   string   `group:"Reading" placeholder:"HOW" help:"What to do with a name or lane given twice: first, last, sum or rename."`
	UnknownNames string   `group:"Reading" placeholder:"HOW" help:"What to do with a name that has no quantity: skip or zero."`
	limitFlags
}

// readingHelp has what the help of readFlags takes from the reader.
var readingHelp = kong.Vars{"column_roles": strings.Join(format.ColumnRoles(), ", ")}

func (f readFlags) options() (format.Options, error) {
	given := map[format.Option]string{
		format.OptionSheet: f.Sheet, format.OptionCosts: f.Costs, format.OptionSupply: f.Supply, format.OptionDemand: f.Demand,
		format.OptionColumns: strings.Join(f.Columns, ";"), format.OptionIgnore: strings.Join(f.Ignore, ";"),
		format.OptionDecimalMark: f.Decimal, format.OptionEncoding: f.Encoding, format.OptionSense: f.Sense,
		format.OptionRatePerKm: f.RatePerKm, format.OptionRatePerMile: f.RatePerMile,
		format.OptionDuplicates: f.Duplicates, format.OptionUnknownNames: f.UnknownNames,
	}
	options, err := format.ParseOptions(func(name string) string { return given[format.Option(name)] })
	options.Limits = f.limits()
	return options, err
}

// withFiles opens the paths, of which "-" is standard input, for as long as use runs.
func (f readFlags) withFiles(streams console, paths []string, use func(format.Options, []format.File) error) error {
	options, err := f.options()
	if err != nil {
		return inFlags(err)
	}
	files := make([]format.File, len(paths))
	for i, path := range paths {
		name, content, err := streams.open(path)
		if err != nil {
			return err
		}
		defer content.Close()
		files[i] = format.File{Name: name, Content: content}
	}
	return inFlags(use(options, files))
}

// readProblem reads the one problem that the files describe together. It says on
// summary where the numbers came from, so that a misreading shows.
func (f readFlags) readProblem(ctx context.Context, streams console, status *statusLine, summary io.Writer, paths []string) (*solver.Problem, error) {
	preferHugePages(paths)
	var reading format.Reading
	err := f.withFiles(streams, paths, func(options format.Options, files []format.File) error {
		options.Progress = func(lanes, _ int64) { status.show("reading, " + numfmt.Count(lanes, "lane")) }
		reading = format.Inspect(ctx, options, files...)
		return reading.Err
	})
	status.clear()
	if err == nil && reading.Summary != "" {
		_, err = fmt.Fprintln(summary, reading.Summary)
	}
	return reading.Problem, err
}

// preferHugePages speeds up the reading of a long list. A far larger file is read into huge pages anyway.
func preferHugePages(paths []string) {
	const least, most, memoryPerByte = 4 << 20, 64 << 20, 8
	var size int64
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			size += info.Size()
		}
	}
	if least <= size && size <= most {
		memory.PreferHugePages(memoryPerByte * size)
	}
}

// inFlags adds the flag to a reader's error that an option would settle.
func inFlags(err error) error {
	if fault, ok := errors.AsType[*format.Error](err); ok && fault.Option != "" {
		return fmt.Errorf("%w (--%s)", err, fault.Option)
	}
	return err
}

// open returns a file, or standard input for "-", with the name to use in messages.
func (c console) open(path string) (name string, content io.ReadCloser, err error) {
	if path == "-" {
		return "standard input", io.NopCloser(c.in), nil
	}
	content, err = os.Open(path)
	return path, content, err
}
