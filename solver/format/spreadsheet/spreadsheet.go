// Package spreadsheet writes tables as CSV and XLSX, so that a spreadsheet shows text as
// text: a name such as =1+1 never becomes a formula.
package spreadsheet

import (
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Table is a sheet of a workbook, or a block of a CSV file.
type Table struct {
	// Name is the sheet's name. CSV leaves it out.
	Name string
	// Rows may reuse its slice from row to row, and may be ranged over twice.
	Rows iter.Seq[[]Cell]
	// HeadingRow is the row, from 1, that a workbook shades, keeps in view and repeats on
	// each printed page. It is 0 for none.
	HeadingRow int
	// PageHeader stands at the top of each printed page.
	PageHeader string
}

// Cell is a text or a number. The zero value is empty.
type Cell struct {
	kind   kind
	text   string
	number decimal.Decimal
	style  Style
}

type kind uint8

const (
	empty kind = iota
	text
	number
)

// Text returns a cell that stays text, whatever it looks like.
func Text(s string) Cell { return Cell{kind: text, text: s} }

// Heading is [Text] that a workbook shows in bold.
func Heading(s string) Cell { return Text(s).Styled(Style{Bold: true}) }

// Number returns a cell with an exact number.
func Number(d decimal.Decimal) Cell { return Cell{kind: number, number: d} }
