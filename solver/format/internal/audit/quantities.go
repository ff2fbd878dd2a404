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

// isOpen reports whether a use is a side's quantities that the user has not pointed at.
func (r *reading) isOpen(use proposal.Use) bool {
	return use.As == words.TermSupply && r.settings.Supply == "" || use.As == words.TermDemand && r.settings.Demand == ""
}

// checkQuantityLabels refuses a supply or a demand that is labelled as something else, or that has a label in its midst.
func (r *reading) checkQuantityLabels() *intake.Error {
	for _, use := range r.Uses {
		if !r.isOpen(use) {
			continue
		}
		cells, before := use.Bounds(), up
		if !use.IsColumn() || use.IsRow() && kindAt(use.Sheet, up.from(cells.First)) == worksheet.Empty {
			before = left
		}
		l := r.labelAt(use.Sheet, before.from(cells.First))
		isOther := words.IsMoney(l.text) || l.word.Is(words.Distance|words.Effort) || words.DimensionOf(l.text) != ""
		if l.says() && isOther && !l.word.Is(words.Amount) && !l.word.Named {
			return use.Sheet.Place(l.at).Errorf("%s would be read as the %s, but speaks of something else", number.Quote(l.text), use.As).SettledBy(string(use.As))
		}
		for at := cells.First; use.IsRow() && at.Col < min(cells.Last.Col, cells.First.Col+mostSampled); at.Col++ {
			if wordAt(use.Sheet, at).Exactly(words.Amount) {
				return use.Sheet.Place(at).Errorf("%s stands among the numbers that would be read as the %s", number.Quote(textAt(use.Sheet, at)), use.As).
					SettledBy(string(use.As))
			}
		}
	}
	return nil
}

// checkGuessedSides refuses to take numbers that have no label for one side, while the sheet has a
// label for that side elsewhere.
func (r *reading) checkGuessedSides() *intake.Error {
	for _, use := range r.Uses {
		p := r.pageOf(use.Sheet)
		if !r.isGuessed(p, use) {
			continue
		}
		if first := use.Bounds().First; words.HasCurrency(textAt(p.sheet, first)) {
			return p.sheet.Place(first).Errorf("this money would be read as the %s, so the cells may be out of line", use.As).SettledBy(string(use.As))
		}
		for at, cell := range p.sheet.Texts() {
			headsNumbers := p.hasNumber(down.from(at)) || p.useAt(down.from(at)) != nil
			if text := p.sheet.Text(cell); headsNumbers && p.sheet.At(at.Row, at.Col) == cell && r.labelsSide(text, use.As) {
				return p.sheet.Place(at).Errorf("%s does not stand over the numbers that would be read as the %s, so the cells may be out of line", number.Quote(text), use.As).
					SettledBy(string(use.As))
			}
		}
	}
	return nil
}

// labelsSide reports whether a text speaks of just one side's quantities, and is no name such as "Demand 2".
func (r *reading) labelsSide(text string, side words.Term) bool {
	w := words.Of(text)
	if w.Named && strings.Count(text, " ") < 2 && r.isSite(text) {
		return false
	}
	if side == words.TermDemand {
		return w.Is(words.Demand) && !w.Is(words.Supply)
	}
	return w.Is(words.Supply|words.Capacity) && !w.Is(words.Demand|words.LaneCapacity)
}

// isGuessed reports whether a use is a side's quantities that neither the user nor a label vouches for.
func (r *reading) isGuessed(p *page, use proposal.Use) bool {
	if !r.isOpen(use) {
		return false
	}
	first := use.Bounds().First
	isOnlyList := p.sheet.Row(first.Row).Len() <= len(use.Cols)+1 && !p.hasNumber(left.from(first))
	isNamedBySheet := isOnlyList && titleOf(p.sheet).word.Is(words.Amount)
	return !isNamedBySheet && !p.hasLabelNear(use.Block) && !p.hasLabelFar(use.Block)
}

// hasLabelNear reports whether a list has a sign at its start, or a label or a caption that speaks of quantities.
func (p *page) hasLabelNear(list proposal.Block) bool {
	first := list.Bounds().First
	for row := first.Row - widestGap; row <= first.Row; row++ {
		for col := first.Col - widestGap; col <= first.Col; col++ {
			at := position{Row: row, Col: col}
			isInLine := list.IsRow() && row == first.Row || list.IsColumn() && col == first.Col
			isCaption := p.sheet.Row(row).Len() == col+1 && row < first.Row && col >= first.Col-1
			if kindAt(p.sheet, at) == worksheet.Sign || (isInLine || isCaption) && wordAt(p.sheet, at).Is(words.Amount|words.Total) {
				return true
			}
		}
	}
	return false
}

// hasLabelFar is for a side that starts far down a list of both, or far along its row.
func (p *page) hasLabelFar(list proposal.Block) bool {
	first := list.Bounds().First
	for at := up.from(first); list.IsColumn() && at.Row >= max(first.Row-mostCompared, 0); at.Row-- {
		if kindAt(p.sheet, at) == worksheet.Text {
			return wordAt(p.sheet, at).Is(words.Amount)
		}
	}
	return wordAt(p.sheet, position{Row: first.Row}).Is(words.Amount)
}

// checkUnits refuses a supply and a demand whose headings count in different units.
func (r *reading) checkUnits() *intake.Error {
	labels := func(side words.Term) (found []label) {
		for _, list := range r.usesAs(side) {
			before := up
			if !list.IsColumn() {
				before = left
			}
			if l, _ := r.nearest(r.pageOf(list.Sheet), list.Bounds().First, before); l.says() {
				found = append(found, l)
			}
		}
		return found
	}
	supplies := labels(words.TermSupply)
	for i, demand := range labels(words.TermDemand) {
		if at := slices.IndexFunc(supplies, func(l label) bool { return words.DifferInUnit(l.text, demand.text) }); at >= 0 {
			return r.usesAs(words.TermDemand)[i].Sheet.Place(demand.at).Errorf("%s and %s are in different units, and numbers are never converted: give both in one unit",
				number.Quote(demand.text), number.Quote(supplies[at].text))
		}
	}
	return nil
}
