package start

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// forced is the rule that comes before all others: a line that closed or full lanes
// have left with a single choice takes it. The tie rule orders such lines.
type forced struct {
	*tableau
	// choices counts each line's open cells. It is nil if no lane can be closed or full.
	choices    []int32
	candidates *tournament
	single     []line
}

func newForced(tab *tableau) *forced {
	f := &forced{tableau: tab}
	if tab.table.Complete() {
		return f
	}
	f.choices, f.candidates = make([]int32, tab.lines), newTournament(tab.ties, tab.lines)
	for row, keys := range tab.scanRows() {
		f.choices[row] = int32(len(keys))
		for _, k := range keys {
			f.choices[tab.partner(k)]++
		}
	}
	for l, choices := range f.choices {
		if choices == 1 {
			f.single = append(f.single, line(l))
		}
	}
	f.enterSingle()
	return f
}

// isForced is false where the other side is down to one line, as it is at the end
// of any plan: then no lane is to blame, and the order makes no difference.
func (f *forced) isForced(l line) bool {
	return f.isOpen(l) && f.choices[l] == 1 && f.openLines[1-f.side(l)] > 1
}

// pick renews candidates only as they come to the top, since a candidate can only get worse.
func (f *forced) pick() (winner candidate, found bool) {
	for f.candidates != nil && f.candidates.best() != nil {
		winner = *f.candidates.best()
		switch {
		case !f.isForced(winner.nominator):
			f.candidates.withdraw(winner.nominator)
		case winner.quantity != f.shipment(winner.cell):
			winner.quantity = f.shipment(winner.cell)
			f.candidates.place(&winner)
		default:
			return winner, true
		}
		f.spend(stepWork)
	}
	return candidate{}, false
}

func (f *forced) update(filled cell) {
	if f.choices == nil {
		return
	}
	full := !f.hasRoom(filled.row, filled.col)
	for _, l := range [...]line{filled.row, filled.col} {
		if full {
			f.loseChoice(l)
		}
		if !f.isOpen(l) {
			for _, k := range f.scan(l) {
				f.loseChoice(f.partner(k))
			}
		}
	}
	f.enterSingle()
}

func (f *forced) loseChoice(l line) {
	if f.choices[l]--; f.choices[l] == 1 {
		f.single = append(f.single, l)
	}
}

func (f *forced) enterSingle() {
	for _, l := range f.single {
		if c, found := f.candidateOf(l); found {
			f.candidates.place(&c)
		}
	}
	f.single = f.single[:0]
}

func (f *forced) candidateOf(l line) (c candidate, found bool) {
	if f.isForced(l) {
		for _, k := range f.scan(l) {
			c, found = f.candidateAt(l, k), true
		}
	}
	return c, found
}

func (f *forced) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	for l := range f.lines {
		if c, found := f.candidateOf(l); found {
			candidates = append(candidates, c)
		}
	}
	return fmt.Sprintf("Closed or full lanes leave %s a single choice, %s, so it goes first.",
		f.lineName(step, winner.nominator), f.laneName(winner.cell)), candidates
}
