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
			} else if cut > 0 && number.Scan(text[cut+1:]).Valid() && len(text)-cut > 2 {
				endings, stems[text[:cut]] = endings+1, true
			}
		}
		first := block.Bounds().First
		switch heading := words.Of(textAt(use.Sheet, up.from(first))); {
		case numbers == len(block.Rows) && !r.isSideRow(use.Sheet, first.Row-1) && heading.Exactly(words.Supply|words.Demand) && !(heading.Is(words.Supply) && heading.Is(words.Demand)):
			return use.Sheet.Place(first).Errorf("these numbers would be read as names, but are headed as quantities").SettledBy(intake.OptionSupply)
		case endings == len(block.Rows) && len(stems) == endings && use.Sheet.Format == "Text" && use.Sheet.PointUsual:
			return use.Sheet.Place(first).Errorf("each name ends in a number, as %s does, which may be a column of its own: put commas or tabs between the cells", number.Quote(textAt(use.Sheet, first)))
		}
	}
	return nil
}

// checkListsEnd refuses a last name in a list that has no lanes and speaks of money or of a limit.
func (r *reading) checkListsEnd() *intake.Error {
	for _, use := range r.Uses {
		last := use.Bounds().Last
		text := textAt(use.Sheet, last)
		isListed := !slices.ContainsFunc(r.costs, func(costs proposal.Block) bool {
			return costs.Sheet == use.Sheet && (costs.Contains(position{Row: last.Row, Col: costs.Cols[0]}) || len(use.Rows) == 1)
		})
		isParameter := words.IsExtra(text) || words.IsResult(text) && len(text) > 2 || words.IsPerDistance(text)
		if use.As == words.TermName && isListed && isParameter && len(r.costs) > 0 && !use.Sheet.Stated.Network && r.mentions(text) == 1 && text[0] != '\'' {
			return use.Sheet.Place(last).Errorf("%s would be read as a site, but has no lanes and %s", number.Quote(text), speaksOfMoney).
				SettledBy(intake.OptionIgnore, r.address(use.Sheet, worksheet.Range{First: last, Last: right.from(last)}))
		}
	}
	return nil
}

func isOtherThing(l label) bool {
	return words.IsMoney(l.text) || l.word().Is(words.Distance|words.Effort) || words.DimensionOf(l.text) != ""
}

// checkQuantities refuses to take money or a measure for a supply or a demand, unless the user has pointed at it.
func (r *reading) checkQuantities() *intake.Error {
	for _, use := range r.Uses {
		isOpen := use.As == words.TermSupply && r.settings.Supply == "" || use.As == words.TermDemand && r.settings.Demand == ""
		first := use.Bounds().First
		for col := first.Col; isOpen && len(use.Rows) == 1 && col < min(use.Bounds().Last.Col, first.Col+mostSampled); col++ {
			if at := (position{Row: first.Row, Col: col}); use.Sheet.Word(use.Sheet.At(at.Row, col)).Exactly(words.Amount) {
				return use.Sheet.Place(at).Errorf("%s stands among the numbers that would be read as the %s", number.Quote(textAt(use.Sheet, at)), use.As).SettledBy(string(use.As))
			}
		}
		for way, isList := range map[step]bool{up: len(use.Cols) == 1, left: len(use.Rows) == 1} {
			if !isOpen || !isList || len(use.Rows)+len(use.Cols) == 2 && way == left || kindAt(use.Sheet, way.from(first)) != worksheet.Text {
				continue
			}
			if l := r.labelAt(use.Sheet, way.from(first)); l.says() && !l.word().Is(words.Amount) && !l.word().Named && isOtherThing(l) {
				return use.Sheet.Place(l.at).Errorf("%s would be read as the %s, but speaks of something else", number.Quote(l.text), use.As).SettledBy(string(use.As))
			}
		}
	}
	return nil
}

// checkCostLabels refuses costs whose row or column is labelled as quantities, but is no site's.
func (r *reading) checkCostLabels() *intake.Error {
	if term := words.TermOf(r.Title); len(r.costs) > 0 && r.settings.Costs == "" && (term.NeedsNetwork() || words.IsExtra(r.Title) && !strings.Contains(r.Title, " ")) && !words.MayBeLaneCost(r.Title) && !words.IsBareMin(r.Title) {
		return r.costs[0].Sheet.RangePlace(r.costs[0].Bounds()).Errorf("these numbers are headed %s, and no costs for a unit were found beside them", number.Quote(r.Title)).SettledBy(intake.OptionCosts)
	}
	for _, block := range r.costs {
		first, sample := block.Bounds().First, sampleOf(block)
		if err := r.checkCostColumns(sample); err != nil {
			return err
		}
		var edge []position
		for _, col := range sample.Cols {
			edge = append(edge, position{Row: first.Row - 1, Col: col})
		}
		for _, row := range sample.Rows {
			edge = append(edge, position{Row: row, Col: first.Col - 1})
		}
		for i, at := range edge {
			w := block.Sheet.Word(block.Sheet.At(at.Row, at.Col))
			isOneSide := w.Is(words.Supply) != w.Is(words.Demand) && (w.Exact || !r.isSite(textAt(block.Sheet, at))) && !w.Is(words.Price)
			if w.Is(words.Cost|words.Profit) && (w.Exact || w.Named && len(block.Cols) > 1 && i < len(sample.Cols) && words.Of(strings.Fields(textAt(block.Sheet, at))[0]).Is(words.Cost)) && r.isSite(textAt(block.Sheet, at)) {
				return block.Sheet.Place(at).Errorf("%s would be read as the name of a site", number.Quote(textAt(block.Sheet, at))).SettledBy(intake.OptionCosts)
			}
			if isOneSide && r.settings.Costs == "" && (len(block.Cols) > 1 || i != 0 || w.Exact) && (len(block.Cols) > 1 || i == 0) {
				return block.Sheet.Place(at).Errorf("%s labels numbers that would be read as costs, so the cells may be out of line", number.Quote(textAt(block.Sheet, at))).SettledBy(intake.OptionCosts)
			}
		}
	}
	return nil
}

// checkCostColumns refuses a column of costs that is the sites' numbers, or that has neither a cell nor a name.
func (r *reading) checkCostColumns(block proposal.Block) *intake.Error {
	for _, col := range block.Cols {
		column := proposal.Block{Sheet: block.Sheet, Rows: block.Rows, Cols: []int{col}}
		names, filled := map[string]bool{}, block.Sheet.At(block.Rows[0]-1, col) != 0
		for at := range cellsIn(column) {
			if filled = filled || kindAt(block.Sheet, at) != worksheet.Empty; col == block.Cols[0] && kindAt(block.Sheet, left.from(at)) == worksheet.Empty && r.isSite(textAt(block.Sheet, at)) {
				names[textAt(block.Sheet, at)] = true
			}
		}
		isShort := len(block.Rows) < mostSampled
		if r.settings.Costs == "" && isShort && (!filled && len(block.Cols) > 1 || len(names) == len(block.Rows) && len(names) > 1 && len(block.Cols) > 1) {
			return block.Sheet.RangePlace(column.Bounds()).Errorf("these cells would be read as costs, but are empty or name sites, so the table may be out of line").SettledBy(intake.OptionCosts)
		}
	}
	return nil
}

func (r *reading) isSideRow(sheet *worksheet.Sheet, row int) bool {
	return slices.ContainsFunc(r.Uses, func(u proposal.Use) bool {
		return u.As.IsQuantity() && u.Sheet == sheet && len(u.Rows) == 1 && u.Rows[0] == row
	})
}

// checkGuessedSides refuses to take numbers that have no label for one side, while the sheet has a
// label for that side elsewhere.
func (r *reading) checkGuessedSides() *intake.Error {
	for _, p := range r.pages {
		for _, use := range p.uses {
			side := map[words.Term]words.Role{words.TermSupply: words.Supply | words.Capacity, words.TermDemand: words.Demand}[use.As]
			if !r.isGuessed(p, use) {
				continue
			}
			for at, cell := range p.sheet.Texts() {
				w := p.sheet.Word(cell)
				isOverNumbers := kindAt(p.sheet, down.from(at)) == worksheet.Number || p.useAt(down.from(at)) != nil
				isSite := w.Named && r.isSite(p.sheet.Text(cell)) && len(strings.Fields(p.sheet.Text(cell))) < 3
				if w.Is(side) && !w.Is(words.LaneCapacity|(words.Supply|words.Demand)&^side) && isOverNumbers && !isSite && p.sheet.At(at.Row, at.Col) == cell {
					return p.sheet.Place(at).Errorf("%s does not stand over the numbers that would be read as the %s, so the cells may be out of line", number.Quote(p.sheet.Text(cell)), use.As).
						SettledBy(string(use.As))
				}
			}
		}
	}
	return nil
}

// isGuessed reports whether a use is a side's quantities that neither the user nor a label vouches for.
func (r *reading) isGuessed(p *page, use proposal.Use) bool {
	isOpen := use.As == words.TermSupply && r.settings.Supply == "" || use.As == words.TermDemand && r.settings.Demand == ""
	isTitled := words.Of(titleOf(p.sheet)).Is(words.Amount) && p.sheet.Row(use.Rows[0]).Len() <= max(len(use.Cols), 1)+1 && kindAt(p.sheet, position{Row: use.Rows[0], Col: use.Cols[0] - 1}) != worksheet.Number
	return isOpen && !isTitled && !p.hasLabelNear(use.Block)
}

// hasLabelNear reports whether a list has a sign before it, or a text that speaks of quantities at its start.
func (p *page) hasLabelNear(list proposal.Block) bool {
	first := list.Bounds().First
	for row := first.Row; row >= first.Row-3; row-- {
		for col := first.Col; col >= first.Col-3; col-- {
			at, isInLine := position{Row: row, Col: col}, len(list.Rows) == 1 && row == first.Row || len(list.Cols) == 1 && col == first.Col
			isCaption := p.sheet.Row(row).Len() == col+1 && row < first.Row && col >= first.Col-1
			if w := p.sheet.Word(p.sheet.At(row, col)); w.Is(words.Amount|words.Total) && (isInLine || isCaption) || kindAt(p.sheet, at) == worksheet.Sign {
				return true
			}
		}
	}
	// A list of one side may start far below its heading, or right of its label.
	for row := first.Row - 1; row >= 0 && len(list.Cols) == 1 && row > first.Row-mostCompared; row-- {
		if cell := p.sheet.At(row, first.Col); p.sheet.Kind(cell) == worksheet.Text {
			return p.sheet.Word(cell).Is(words.Amount)
		}
	}
	return p.sheet.Word(p.sheet.At(first.Row, 0)).Is(words.Amount)
}

// checkSense refuses to minimise numbers whose nearest title calls them profits.
func (r *reading) checkSense() *intake.Error {
	const reach = 6
	for _, block := range r.costs {
		if r.Maximize || r.settings.Sense != "" || block.Sheet.Stated.Sense != "" || block.Sheet.Model.Sense != "" || r.Subject.Is(words.Cost|words.Distance) {
			break
		}
		first := block.Bounds().First
		for row := first.Row - 1; row >= max(first.Row-reach, 0) && (row == first.Row-1 || kindAt(block.Sheet, position{Row: row, Col: first.Col}) != worksheet.Number); row-- {
			for col := max(first.Col-reach/2-1, 0); col <= min(block.Bounds().Last.Col, first.Col+reach); col++ {
				at := position{Row: row, Col: col}
				if w := block.Sheet.Word(block.Sheet.At(row, col)); w.Is(words.Profit) && !r.isSite(textAt(block.Sheet, at)) {
					return block.Sheet.Place(at).Errorf("it is not clear whether the numbers are costs to minimise or profits to maximise").SettledBy(intake.OptionSense, "min", "max")
				}
			}
		}
	}
	return nil
}

// checkCostsAreNoPlan refuses to take shipments for costs, unless the user has pointed at them.
func (r *reading) checkCostsAreNoPlan() *intake.Error {
	for _, block := range r.costs {
		isPlan := within(block.Sheet.Model.Decisions, block.Bounds().First)
		if r.Subject.Exactly(words.Flow) && !r.Subject.Is(words.Price) && isComparable(block) {
			isPlan = isPlan || gridOf(block).isStart() || r.isPlan(gridOf(block))
		}
		if isMatrix := len(block.Rows) > 1 && len(block.Cols) > 1; isMatrix && isComparable(block) && !r.Subject.Exactly(words.Price) {
			g := gridOf(block)
			isCalled, isLikely := r.Subject.Is(words.Flow) && !r.Subject.Is(words.Price), r.hasOtherTable(block)
			isPlan = isPlan || (isCalled || isLikely) && (g.isStart() || r.isPlan(g) || isAddedUp(block)) || isCalled && isLikely && r.Title != ""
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
