package start

import (
	"context"
	"fmt"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Russell is Russell's approximation method. With u and v the largest open costs of
// a row and a column, each row nominates its cell with the largest u + v - c.
//
// Scores only fall, so a row's last nomination bounds its next, and the row is
// scanned again only if that bound could win. Some tables still take cubic time.
func Russell(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, newRussell)
}

type russell struct {
	*tableau
	dear       *ranking
	largest    []int64   // u and v
	nominees   []nominee // by row
	nominators []line    // the rows that may still have an open cell
	stale      []line
}

// nominee is a row's first cell with the largest v - c, as that was when it was found.
type nominee struct {
	key    key
	saving int64
}

func newRussell(tab *tableau) rule {
	r := &russell{tableau: tab, dear: newRanking(tab, tab.lines, 1, true).trackDependents(), largest: make([]int64, tab.lines), nominees: make([]nominee, tab.rows)}
	for l := range tab.lines {
		r.stale = append(r.stale, l)
	}
	r.refreshLargest()
	for row, keys := range tab.scanRows() {
		r.nominees[row], r.nominators = r.bestOf(keys), append(r.nominators, row)
	}
	return r
}

func (r *russell) refreshLargest() {
	for _, l := range r.stale {
		if r.isOpen(l) {
			r.dear.refresh(l)
			r.largest[l], _ = r.dear.costs(l)
		}
	}
	r.stale = r.stale[:0]
}

func (r *russell) update(filled cell) {
	for _, l := range [...]line{filled.row, filled.col} {
		r.stale = append(r.stale, l)
		if !r.isOpen(l) {
			for dependent := range r.dear.dependents.of(l, r.left) {
				r.stale = append(r.stale, dependent)
			}
		}
	}
	r.refreshLargest()
}

func (r *russell) saving(k key) int64 { return r.largest[r.partner(k)] - r.cost(k) }

func (r *russell) bestOf(keys []key) nominee {
	best := nominee{key: noKey, saving: math.MinInt64}
	for _, k := range keys {
		if saving := r.saving(k); saving > best.saving {
			best = nominee{key: k, saving: saving}
		}
	}
	return best
}

// candidateOf renews an open row's nominee, and returns its candidate if it has one.
func (r *russell) candidateOf(row line) (c candidate, found bool) {
	n := &r.nominees[row]
	if n.key != noKey && (!r.stillOpen(row, r.partner(n.key)) || r.saving(n.key) != n.saving) {
		*n = r.successor(row, *n)
	}
	if n.key == noKey {
		return c, false
	}
	c = r.candidateAt(row, n.key)
	c.score.high = r.largest[row] + n.saving
	return c, true
}

// successor first looks just past the last nominee for one as good, so that equal
// costs do not each take a scan.
func (r *russell) successor(row line, last nominee) nominee {
	const lookAhead = 4
	looked := 0
	for k := range r.openCells(row, r.slotFrom(row, r.partner(last.key)), 1) {
		if r.saving(k) == last.saving {
			return nominee{key: k, saving: last.saving}
		}
		if looked++; looked == lookAhead {
			break
		}
	}
	return r.bestOf(r.scan(row))
}

func (r *russell) pick() (winner candidate, found bool) {
	r.spend(4 * len(r.nominators))
	kept := r.nominators[:0]
	for _, row := range r.nominators {
		if !r.isOpen(row) || r.nominees[row].key == noKey {
			continue
		}
		kept = append(kept, row)
		bound := r.largest[row] + r.nominees[row].saving
		// Under First, an equal score loses to the earlier row.
		if found && (bound < winner.score.high || bound == winner.score.high && r.ties == First) {
			continue
		}
		if c, nominates := r.candidateOf(row); nominates && (!found || r.ties.beats(&c, &winner)) {
			winner, found = c, true
		}
	}
	r.nominators = kept
	return winner, found
}

func (r *russell) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	worst := r.log.BySense("largest open cost", "smallest open profit")
	margins := trace.Calculation{Title: "u and v", Formula: "u = the " + worst + " of a row, and v that of a column"}
	for l := range r.lines {
		if symbol := [...]string{"u", "v"}[r.side(l)]; r.workedCells(l) != nil {
			r.addFigure(step, l, symbol, r.log.Cost(r.largest[l]))
			margins.Equations = append(margins.Equations, r.equateExtreme(step, l, symbol, r.log.Cost(r.largest[l]), r.extremeCost("max", "min")))
		}
	}
	narrate.Work(step, margins)

	for row := range r.rows {
		for _, k := range r.workedCells(row) {
			r.cellIn(step, cell{row, r.partner(k)}).Figures = []trace.Figure{r.log.Gap(r.largest[row] + r.saving(k)).Figure("score")}
		}
	}
	formula := r.log.BySense("u + v − cost", "profit − u − v")
	r.workCells(step, trace.Calculation{Title: "Scores", Formula: "score = " + formula}, func(c cell) (trace.Equation, bool) {
		shown := r.cellIn(step, c)
		if shown.Figures == nil {
			return trace.Equation{}, false
		}
		score, u, v := narrate.ValueOf(shown.Figures[0]), r.log.Cost(r.largest[c.row]), r.log.Cost(r.largest[c.col])
		equation := narrate.Equate(r.laneName(c), "", score, "# + # − #", u, v, narrate.CostOf(shown))
		if r.log.Maximises() {
			equation = narrate.Equate(r.laneName(c), "", score, "# − # − #", narrate.CostOf(shown), u, v)
		}
		equation.Decisive = c == winner.cell
		return equation, true
	})

	for _, row := range r.nominators {
		if c, found := r.candidateOf(row); found {
			candidates = append(candidates, c)
		}
	}
	return fmt.Sprintf("%s has the largest score, %s = %v.", r.laneName(winner.cell), formula, r.log.Gap(winner.score.high)), candidates
}
