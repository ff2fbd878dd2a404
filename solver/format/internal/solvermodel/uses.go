package solvermodel

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// uses says what each cell of the model was read as. One that serves twice has its first use.
func (n *network) uses(b *book) []proposal.Use {
	terms, seen := map[cell]words.Term{}, map[*trace]bool{}
	mark := func(as words.Term, from *trace) {
		for _, c := range from.cells(seen) {
			// A sum may run over headings and gaps, but a cost that is a dash is still in its table.
			if !c.lacksNumber() || as == words.TermCost || as == words.TermName {
				terms[c] = cmp.Or(terms[c], as)
			}
		}
	}
	for _, k := range n.nodes {
		if as, has := map[solver.Role]words.Term{solver.Source: words.TermSupply, solver.Destination: words.TermDemand}[k.role()]; has {
			mark(as, k.from)
		}
		if k.through != nil {
			mark(words.TermCapacity, k.through.from)
		}
		if k.label.sheet != nil {
			mark(words.TermName, &trace{at: k.label})
		}
	}
	for _, s := range n.switches {
		mark(words.TermFixedCost, s.priceFrom)
	}
	for _, v := range n.variables {
		mark(words.TermCost, v.priceFrom)
		mark(words.TermCapacity, v.highFrom)
		mark(words.TermMinimum, v.lowFrom)
	}
	if n.openSites != nil {
		mark(words.TermCapacity, n.openSites.from)
	}
	for c := range b.reached {
		if b.changes(c) || !c.lacksNumber() {
			terms[c] = cmp.Or(terms[c], words.TermOutcome)
		}
	}
	return blocks(terms)
}

// blocks gathers cells into rectangles of one term, in the order of the sheet.
func blocks(terms map[cell]words.Term) (uses []proposal.Use) {
	type shape struct {
		sheet       *worksheet.Sheet
		as          words.Term
		first, last int
	}
	cells := slices.SortedFunc(maps.Keys(terms), compareCells)
	index := map[shape]int{}
	for len(cells) > 0 {
		start, cols := cells[0], []int{cells[0].Col}
		for len(cols) < len(cells) && cells[len(cols)] == start.step(direction{0, len(cols)}) && terms[cells[len(cols)]] == terms[start] {
			cols = append(cols, start.Col+len(cols))
		}
		cells = cells[len(cols):]
		s := shape{start.sheet, terms[start], start.Col, cols[len(cols)-1]}
		if i, known := index[s]; known && uses[i].Rows[len(uses[i].Rows)-1] == start.Row-1 {
			uses[i].Rows = append(uses[i].Rows, start.Row)
			continue
		}
		index[s] = len(uses)
		uses = append(uses, proposal.Use{Block: proposal.Block{Sheet: start.sheet, Rows: []int{start.Row}, Cols: cols}, As: s.as})
	}
	return uses
}

// origins names the ranges of the costs, the supply and the demand, with their sheets unless
// they are on the model's own.
func origins(uses []proposal.Use, home *worksheet.Sheet) proposal.Origins {
	list := func(as words.Term) string {
		var ranges []string
		for _, use := range uses {
			if use.As != as {
				continue
			}
			text := worksheet.Range{
				First: worksheet.Position{Row: use.Rows[0], Col: use.Cols[0]},
				Last:  worksheet.Position{Row: slices.Max(use.Rows), Col: slices.Max(use.Cols)},
			}.String()
			if use.Sheet != home {
				text = use.Sheet.Name + "!" + text
			}
			ranges = append(ranges, text)
		}
		return cmp.Or(intake.List(ranges, "and"), "the Solver model")
	}
	return proposal.Origins{Costs: list(words.TermCost), Supply: list(words.TermSupply), Demand: list(words.TermDemand)}
}
