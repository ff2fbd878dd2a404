// Package proposal is what a finder hands to the audit: which cells it would read, and as what.
package proposal

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Block is the cells of a sheet where some rows cross some columns. Both rise.
type Block struct {
	Sheet      *worksheet.Sheet
	Rows, Cols []int
}

// Use is a block, and what it is read as.
type Use struct {
	Block
	As words.Term
}

// Origins says where a problem's numbers came from, each in a few words such as "B2:E4" or
// "the parameter cost".
type Origins struct{ Costs, Supply, Demand string }
