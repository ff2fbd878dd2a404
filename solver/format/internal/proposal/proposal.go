// Package proposal is what a finder hands to the audit: which cells it would read, and as what.
package proposal

import (
	"context"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Proposal is one way to read some sheets.
type Proposal struct {
	// Layout is such as "CSV tableau", and Sheet has the costs.
	Layout string
	Sheet  *worksheet.Sheet
	Uses   []Use
	// Ranges has the options that ask for this reading, as far as any can. Origins is
	// the same for people.
	Ranges, Origins Origins
	// Measures says where each further measure came from, by its name.
	Measures map[string]string
	// EstimateRoles is the option "columns" that would join the low and high estimates that were passed over.
	EstimateRoles string
	// Subject is what the finder saw said of the costs: that they are distances, say. Title is the text.
	Subject  words.Word
	Title    string
	Maximize bool
	// Rate multiplies the numbers that are read as costs, unless it is 0.
	Rate float64
	// Declared is set if the file itself says that this is its model, so that all else is only reported.
	Declared bool
	// Links is set if the reading has hubs or parallel lanes, which are no numbers that an audit could miss.
	Links bool
	// Flaw is why the proposal cannot be read, if that is known already. Whole says that it has
	// costs, supply and demand all the same.
	Flaw  error
	Whole bool
	// Read reads the cells, strictly. It may use up a large sheet, so it is called once.
	Read func(context.Context) (*solver.Problem, number.Mark, error)
}

// Block is the cells of a sheet where some rows cross some columns. Both rise.
type Block struct {
	Sheet      *worksheet.Sheet
	Rows, Cols []int
}

// Contains reports whether a cell of the block's sheet is in it.
func (b Block) Contains(at worksheet.Position) bool {
	_, hasCol := slices.BinarySearch(b.Cols, at.Col)
	return hasCol && b.HasRow(at.Row)
}

// Cells yields the block's positions, row by row.
func (b Block) Cells() iter.Seq[worksheet.Position] {
	return func(yield func(worksheet.Position) bool) {
		for _, row := range b.Rows {
			for _, col := range b.Cols {
				if !yield(worksheet.Position{Row: row, Col: col}) {
					return
				}
			}
		}
	}
}

// Distinct yields each of the block's cells that differs from those before it.
func (b Block) Distinct() iter.Seq[worksheet.Cell] {
	return func(yield func(worksheet.Cell) bool) {
		if b.IsColumn() {
			for _, cell := range b.Sheet.Distinct(b.Rows, b.Cols[0]) {
				if !yield(cell) {
					return
				}
			}
			return
		}
		var seen worksheet.CellSet
		for at := range b.Cells() {
			if cell := b.Sheet.At(at.Row, at.Col); seen.Add(cell) && !yield(cell) {
				return
			}
		}
	}
}

// HasRow reports whether the block has cells in a row.
func (b Block) HasRow(row int) bool {
	if len(b.Rows) > 0 && b.Rows[len(b.Rows)-1]-b.Rows[0] == len(b.Rows)-1 { // as a long list has no gaps
		return b.Rows[0] <= row && row <= b.Rows[len(b.Rows)-1]
	}
	_, found := slices.BinarySearch(b.Rows, row)
	return found
}

// IsRow reports whether the block has one row.
func (b Block) IsRow() bool { return len(b.Rows) == 1 }

// IsColumn reports whether the block has one column.
func (b Block) IsColumn() bool { return len(b.Cols) == 1 }

// Bounds returns the range around a block that has cells.
func (b Block) Bounds() worksheet.Range {
	return worksheet.Range{
		First: worksheet.Position{Row: b.Rows[0], Col: b.Cols[0]},
		Last:  worksheet.Position{Row: b.Rows[len(b.Rows)-1], Col: b.Cols[len(b.Cols)-1]},
	}
}

// Use is a block, and what it is read as.
type Use struct {
	Block
	As words.Term
}

// Add records that a block is read, unless it has no cells.
func (p *Proposal) Add(as words.Term, block Block) {
	if len(block.Rows) > 0 && len(block.Cols) > 0 && block.Rows[0] >= 0 && block.Cols[0] >= 0 {
		p.Uses = append(p.Uses, Use{block, as})
	}
}

// Origins says where a problem's numbers came from, each in a few words such as "B2:E4" or
// "the parameter cost".
type Origins struct{ Costs, Supply, Demand string }
