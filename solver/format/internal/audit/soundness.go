package audit

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// checkOverlap refuses a number that is read as two things. Only a list of both sides may be,
// where names or signs tell them apart.
func (r *reading) checkOverlap() *intake.Error {
	for i, a := range r.Uses {
		for _, b := range r.Uses[:i] {
			if a.Sheet != b.Sheet || a.As == b.As {
				continue
			}
			both := proposal.Block{Sheet: a.Sheet, Rows: shared(a.Rows, b.Rows), Cols: shared(a.Cols, b.Cols)}
			for at := range numbersIn(both) {
				if a.As.IsQuantity() && b.As.IsQuantity() && a.Sheet.Approx(at) == 0 {
					continue
				}
				return a.Sheet.Place(at).Errorf("this number would be read as both the %s and the %s", nounOf(b.As), nounOf(a.As)).
					SettledBy(map[bool]string{true: intake.OptionSupply, false: intake.OptionCosts}[a.As.IsQuantity() && b.As.IsQuantity()])
			}
		}
	}
	return nil
}

func shared(a, b []int) (both []int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, line := range a {
		if _, found := slices.BinarySearch(b, line); found {
			both = append(both, line)
		}
	}
	return both
}

func nounOf(term words.Term) string { return strings.ReplaceAll(string(term), "_", " ") }

// checkNames refuses names that are, or that end in, a column of the problem's numbers.
func (r *reading) checkNames() *intake.Error {
	for _, use := range r.Uses {
		if use.As != words.TermName || len(use.Cols) != 1 || len(use.Rows) < 2 {
			continue
		}
		numbers, endings, stems := 0, 0, map[string]bool{}
		block := sampleOf(use.Block)
		for at := range cellsIn(block) {
			text := textAt(use.Sheet, at)
			cut := strings.LastIndexByte(text, ' ')
			if kindAt(use.Sheet, at) == worksheet.Number {
				numbers++
			} else if cut > 0 && number.Scan(text[cut+1:]).Valid() {
				endings, stems[text[:cut]] = endings+1, true
			}
		}
		first := block.Bounds().First
		switch heading := words.Of(textAt(use.Sheet, up.from(first))); {
		case numbers == len(block.Rows) && heading.Exactly(words.Supply|words.Demand) && !(heading.Is(words.Supply) && heading.Is(words.Demand)):
			return use.Sheet.Place(first).Errorf("these numbers would be read as names, but are headed as quantities").SettledBy(intake.OptionSupply)
		case endings == len(block.Rows) && len(stems) == endings && use.Sheet.Format == "Text":
			return use.Sheet.Place(first).Errorf("each name ends in a number, as %s does, which may be a column of its own: put commas or tabs between the cells", number.Quote(textAt(use.Sheet, first)))
		}
	}
	return nil
}

// checkQuantities refuses to take money for a supply or a demand, unless the user has pointed at it.
func (r *reading) checkQuantities() *intake.Error {
	for _, use := range r.Uses {
		isOpen := use.As == words.TermSupply && r.settings.Supply == "" || use.As == words.TermDemand && r.settings.Demand == ""
		first := use.Bounds().First
		for way, isList := range map[step]bool{up: len(use.Cols) == 1, left: len(use.Rows) == 1} {
			if !isOpen || !isList || len(use.Rows)+len(use.Cols) == 2 && way == left || kindAt(use.Sheet, way.from(first)) != worksheet.Text {
				continue
			}
			if l := r.labelAt(use.Sheet, way.from(first)); l.says() && words.IsMoney(l.text) && !l.word().Is(words.Amount) && words.TermOf(l.text) != "" {
				return use.Sheet.Place(l.at).Errorf("%s would be read as the %s, but speaks of money", number.Quote(l.text), use.As).SettledBy(string(use.As))
			}
		}
	}
	return nil
}

// checkCostsAreNoPlan refuses to take shipments for costs, unless the user has pointed at them.
func (r *reading) checkCostsAreNoPlan() *intake.Error {
	for _, block := range r.costs {
		isPlan := within(block.Sheet.Model.Decisions, block.Bounds().First)
		if isMatrix := len(block.Rows) > 1 && len(block.Cols) > 1; isMatrix && isComparable(block) && !r.Subject.Exactly(words.Price) {
			g := gridOf(block)
			isCalled, isLikely := r.Subject.Is(words.Flow) && !r.Subject.Is(words.Price), r.hasOtherTable(block)
			isPlan = isPlan || (isCalled || isLikely) && (g.isStart() || r.isPlan(g) || isAddedUp(block)) || isCalled && isLikely
		}
		if isPlan && r.settings.Costs == "" {
			return block.Sheet.RangePlace(block.Bounds()).Errorf("these numbers are a plan's shipments, and no table of costs was found for them").SettledBy(intake.OptionCosts)
		}
	}
	return nil
}

// hasOtherTable reports whether the sheets have at least as many numbers again as a block, in rows as wide.
func (r *reading) hasOtherTable(block proposal.Block) bool {
	count, width := 0, min(len(block.Rows), len(block.Cols))
	for _, p := range r.pages {
		run, last := 0, position{}
		p.eachUnused(func(at position, kind worksheet.Kind) {
			if at != right.from(last) || kind != worksheet.Number && kind != worksheet.Marker {
				run = 0
			}
			if last = at; kind == worksheet.Number || kind == worksheet.Marker {
				if run++; run == width {
					count++
				}
			}
		})
	}
	return count >= max(width-1, 1)
}

// isAddedUp reports whether each row of a block is followed by its sum, or ends in it. Nobody adds
// up the costs of a unit.
func isAddedUp(block proposal.Block) bool {
	last := block.Cols[len(block.Cols)-1]
	for _, sumCol := range []int{last + 1, last} {
		matches := 0
		for _, row := range block.Rows {
			sum := 0.0
			for _, col := range block.Cols {
				if col != sumCol {
					sum += block.Sheet.Approx(position{Row: row, Col: col})
				}
			}
			if at := (position{Row: row, Col: sumCol}); kindAt(block.Sheet, at) == worksheet.Number && near(sum, block.Sheet.Approx(at)) {
				matches++
			}
		}
		if matches == len(block.Rows) && len(block.Rows)+len(block.Cols) > 4 {
			return true
		}
	}
	return false
}

// checkRate refuses a cost for each kilometre beside a distance, as it is not the lane's cost.
func (r *reading) checkRate() *intake.Error {
	for _, p := range r.pages {
		for _, block := range r.costs {
			if block.Sheet != p.sheet {
				continue
			}
			heading, _ := r.nearest(p, block.Bounds().First, up)
			at := slices.IndexFunc(p.leftovers, func(n *leftover) bool {
				return n.subject.word().Is(words.Distance|words.Effort) && !n.subject.word().Is(words.Flow) && p.isLaneRow(n.at.Row)
			})
			if at >= 0 && heading.says() && words.IsPerDistance(heading.text) {
				return p.sheet.Place(heading.at).Errorf(`%s is a rate, not a lane's cost: multiply it by %s, in one column "Cost"`, number.Quote(heading.text), number.Quote(p.leftovers[at].subject.text))
			}
		}
	}
	return nil
}
