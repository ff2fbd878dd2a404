package start

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// candidate is a line's nomination of a cell.
type candidate struct {
	score score
	cell
	nominator      line
	cost, quantity int64
}

// score is an exact number: 128 bits, or a decimal where those do not suffice. A
// rule keeps to one of the two, and most need only the high half.
type score struct {
	high int64
	low  uint64
	wide *decimal.Decimal
}

func (s score) compare(t score) int {
	if s.wide != nil {
		return s.wide.Cmp(*t.wide)
	}
	return cmp.Or(cmp.Compare(s.high, t.high), cmp.Compare(s.low, t.low))
}

// Ties is a way to settle equal scores.
type Ties uint8

// The tie rules. Cheapest and Largest go on to the lower row, then column.
const (
	First    Ties = iota // the earliest nomination: rows top down, then columns
	Cheapest             // lower cost, then larger shipment
	Largest              // larger shipment, then lower cost
)

// beats reports whether a wins against b.
func (t Ties) beats(a, b *candidate) bool {
	switch {
	case a.score.high != b.score.high:
		return a.score.high > b.score.high
	case a.score.low != b.score.low:
		return a.score.low > b.score.low
	case a.score.wide != nil && a.score.compare(b.score) != 0:
		return a.score.compare(b.score) > 0
	case t == First:
		return a.nominator < b.nominator
	case t == Cheapest && a.cost != b.cost:
		return a.cost < b.cost
	case a.quantity != b.quantity:
		return a.quantity > b.quantity
	case a.cost != b.cost:
		return a.cost < b.cost
	case a.row != b.row:
		return a.row < b.row
	case a.col != b.col:
		return a.col < b.col
	default:
		return a.nominator < b.nominator
	}
}

// best returns the winner among candidates, which is the first of any that are alike.
func (t Ties) best(candidates []candidate) (winner candidate, found bool) {
	for i := range candidates {
		if !found || t.beats(&candidates[i], &winner) {
			winner, found = candidates[i], true
		}
	}
	return winner, found
}
