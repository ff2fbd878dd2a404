// Package format reads problems from files as people keep them, and writes
// problems and results.
//
// A file's format is found from its content: JSON, a tableau or a lane list in
// delimited text or a workbook, places with coordinates, or a research format.
// What is ambiguous is never guessed. It is refused with an [Error] that names the
// place, the cause and the [Option] that settles it.
package format

import (
	"context"
	"io"
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// File is one input, which is read once, from start to end. Its name serves
// messages, and tells a bare list of supplies from one of demands. A large table takes
// half the memory if its Content has a method Size, Len or Stat, as files and buffers do.
type File struct {
	Name    string
	Content io.Reader
}

// Reading is a problem, or the reason why there is none, with what was understood
// on the way.
type Reading struct {
	// Problem is nil if Err is not. Err is an [*Error] if the input is at fault, and
	// otherwise the error of the context or of a file's Content.
	Problem *solver.Problem
	Err     error

	// Files names the files that the problem came from.
	Files []string
	// Format describes them for people, such as "XLSX tableau".
	Format string
	// Sheets has each sheet of a workbook, and each file of delimited text.
	Sheets []Sheet
	// Understood holds, as far as they were found, the sheet, the ranges, the decimal
	// mark and the encoding that were used.
	Understood Options
	// Summary says in a sentence where the costs, supply and demand came from, with their
	// sizes and totals, and in another what units were found. It is empty if there is no problem.
	Summary string
	// EstimateRoles is set if the problem has exact costs, though its sheets may have low and high
	// ones. It is the [Options.Columns] that reads those as uncertain costs.
	EstimateRoles string

	// incomplete says that other files may have what these lack.
	incomplete bool
}

// Sheet is a glimpse of a sheet.
type Sheet struct {
	// Name is what the option Sheet, and a range's prefix, call it.
	Name string
	// Cells has the text of the first 40 rows and 26 columns at most, from A1. A text
	// that is too long for a name is cut short.
	Cells [][]string
	// Marks says what became of the sheet's numbers, as far as reading got. They may lie
	// beyond Cells. Of two that overlap, the later holds.
	Marks []Mark
}

// Prefix returns what goes before a range, in an option, to say that it is on this sheet.
func (s Sheet) Prefix() string { return worksheet.PrefixOf(s.Name) }

// Mark is a range of a sheet, and what became of it.
type Mark struct {
	// Range is such as B2:E4, with the sheet's name before it where an option needs that.
	Range string
	// Row and Column, from 0, are the first of so many Rows and Columns.
	Row, Column, Rows, Columns int
	Use                        Use
	// Meaning is for people, such as "fixed cost" or "a total that adds up".
	Meaning string
}

// Use is what became of a range.
type Use string

// The uses.
const (
	UseCosts       Use = "costs"
	UseSupply      Use = "supply"
	UseDemand      Use = "demand"
	UseNames       Use = "names"
	UseOther       Use = "other"       // another part of the problem, such as fixed costs
	UseRecognised  Use = "recognised"  // no data, but a total, a plan or the like
	UseIgnored     Use = "ignored"     // left out, with a note
	UseUnexplained Use = "unexplained" // the cause of a refusal
)

// Read returns the one problem that the files describe together.
func Read(ctx context.Context, options Options, files ...File) (*solver.Problem, error) {
	reading := Inspect(ctx, options, files...)
	return reading.Problem, reading.Err
}

// Inspect is [Read] with an account of what was understood, for a preview.
func Inspect(ctx context.Context, options Options, files ...File) Reading {
	return newReader(ctx, options).one(files)
}

// ReadAll yields every problem in the files, each as soon as it is read. A file
// may hold one problem, several as JSON Lines or a JSON array, or be a zip archive
// of such files. Files that are incomplete alone, such as costs.csv, supply.csv
// and demand.csv, are read together and yield one Reading, last; in an archive,
// one for each folder. A problem without a name is named after its file.
//
// A faulty file yields its error, and the other files are still read.
func ReadAll(ctx context.Context, options Options, files ...File) iter.Seq[Reading] {
	return func(yield func(Reading) bool) {
		newReader(ctx, options).all(files, yield)
	}
}
