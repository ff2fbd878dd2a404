package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The meanings of an unexplained number.
const (
	speaksOfMoney = "speaks of money or of a limit"
	touches       = "touches the problem, and has no label"
	mayLink       = "may be the cost of a lane through a hub"
	rivals        = "may be the supply or the demand, which have no labels"
	contradicts   = "contradicts the numbers that are read"
)

// judge settles the leftovers that were not recognised.
func (r *reading) judge(p *page, hubs map[string]bool) {
	bears := r.bearsOnProblem(p)
	isGuess := slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return r.isGuessed(p, u) })
	for _, n := range p.leftovers {
		switch {
		case n.fate != "":
		case !bears || r.Declared || r.isDeclined(p, n):
			n.settle(Ignored, "not used")
		case r.statesOtherTotal(p, n):
			n.settle(Unexplained, contradicts)
		case n.concern > harmless || within(p.sheet.Model.Factors, n.at) && n.label.isSite && n.heading.isSite && !r.areFactors():
			n.settle(Unexplained, speaksOfMoney)
		case n.label.isSite && !n.heading.word().Is(words.Aside|words.Price) && hubs[n.heading.text], r.mayBeLane(p, n):
			n.settle(Unexplained, mayLink)
		case isGuess && !n.subject.word().Is(words.Distance|words.Effort) && !words.IsPast(n.subject.text) && (p.byPlace[right.from(n.at)] != nil || p.byPlace[down.from(n.at)] != nil || p.isAboveProblem(n)):
			n.settle(Unexplained, rivals)
		case p.touchesProblem(n):
			n.settle(Unexplained, touches)
		default:
			n.settle(Ignored, "not used")
		}
	}
}

// mayBeLane reports whether a number is in a table of its own, beside a site's name: with no heading,
// or between two sites of which one has no lanes that are read.
func (r *reading) mayBeLane(p *page, n *leftover) bool {
	if !n.label.isSite || p.isInReadLine(n.at) && !n.heading.isSite || n.subject.says() && n.subject != n.label {
		return false
	}
	isIdle := func(l label) bool { return len(r.costs) > 0 && len(r.costs[0].Cols) > 0 && !r.hasLanes(l.text) }
	return n.heading.text == "" && !p.isLaneRow(n.at.Row) || n.heading.isSite && (isIdle(n.label) || isIdle(n.heading))
}

// hasLanes reports whether a name stands beside or above the costs.
func (r *reading) hasLanes(name string) bool {
	return r.mentions(name) > 1 || slices.ContainsFunc(r.Uses, func(u proposal.Use) bool {
		isOfCosts := func(costs proposal.Block) bool {
			return costs.Sheet == u.Sheet && (costs.Rows[0] == u.Rows[0] || costs.Cols[0] == u.Cols[0] && len(u.Rows) == 1)
		}
		if u.As != words.TermName || !slices.ContainsFunc(r.costs, isOfCosts) {
			return false
		}
		for at := range cellsIn(sampleOf(u.Block)) {
			if textAt(u.Sheet, at) == name {
				return true
			}
		}
		return len(u.Rows) > mostSampled || len(u.Cols) > mostSampled
	})
}

// otherNames returns the labels of leftovers that stand under a site's name.
func (r *reading) otherNames() map[string]bool {
	names := map[string]bool{}
	for _, p := range r.pages {
		for _, n := range p.leftovers {
			if n.heading.isSite && n.label.says() && !n.label.word().Is(words.Aside) {
				names[n.label.text] = true
			}
		}
	}
	return names
}

// isAboveProblem reports whether a number stands just over one that is read, as a name would.
func (p *page) isAboveProblem(n *leftover) bool {
	return p.useAt(down.from(n.at)) != nil && p.sheet.Row(n.at.Row).Len() > 2
}

// areFactors reports whether a formula multiplies the costs by something, as an objective does.
func (r *reading) areFactors() bool {
	return len(r.costs) > 0 && within(r.costs[0].Sheet.Model.Factors, r.costs[0].Bounds().First)
}

// bearsOnProblem reports whether a page may hold part of the problem. One that is not read does if
// it names the problem's sites, or has a few parameters, unless the user has chosen another sheet.
func (r *reading) bearsOnProblem(p *page) bool {
	const fewParameters = 12
	if len(p.uses) > 0 || p.sheet.Name == "" && r.settings.Sheet == "" {
		return true
	}
	if r.settings.Sheet != "" || p.sheet.Hidden {
		return false
	}
	if title := (label{text: p.sheet.Name}); words.IsExtra(title.text) && (words.TermOf(title.text).NeedsNetwork() || !strings.Contains(title.text, " ")) || title.word().Exactly(words.Amount) {
		return true
	}
	named, lone := map[string]bool{}, 0
	for _, n := range p.leftovers {
		for _, l := range []label{n.label, n.heading} {
			if l.isSite && len([]rune(l.text)) > 1 {
				named[l.text] = true
			}
		}
		if n.label.says() && p.sheet.Row(n.at.Row).Len() <= n.at.Col+2 && n.label.at == left.from(n.at) && p.byPlace[right.from(n.at)] == nil {
			lone++
		}
	}
	return len(named) >= min(2, len(r.supplies)) && len(named) > 0 || lone == len(p.leftovers) && lone <= fewParameters
}

// isDeclined reports whether the user, or the workbook's own objective, has chosen other numbers for
// the part that a leftover could play.
func (r *reading) isDeclined(p *page, n *leftover) bool {
	s, w := r.settings, n.subject.word()
	isOfLane := n.label.isSite && (n.heading.isSite || p.isLaneRow(n.at.Row)) || n.label.text == "" || n.heading.text == "" && !n.label.says()
	switch {
	case n.concern == price && isOfLane && !words.IsPerDistance(n.subject.text):
		return s.Costs != "" && !r.Subject.Is(words.Distance|words.Effort) || r.areFactors() && !within(p.sheet.Model.Factors, n.at) && !w.Is(words.Total)
	case n.concern == price:
		return !s.RatePerKm.IsZero() && near(n.value, s.RatePerKm.Float64())
	case n.concern == quantity && s.UnknownNames == intake.SkipUnknown && p.isRead(n.heading, n) && !n.label.isSite:
		return true
	case n.concern == quantity && w.Is(words.Demand):
		return s.Demand != "" || s.Costs != "" && !p.isInReadLine(n.at)
	case n.concern == quantity:
		isOfSites := !isOfLane || w.Is(words.Supply)
		return isOfSites && (s.Supply != "" && w.Is(words.Supply) || s.Costs != "" && !p.isInReadLine(n.at) && w.Is(words.Supply))
	}
	return n.concern == harmless && s.UnknownNames == intake.SkipUnknown
}

// statesOtherTotal reports whether a number that is called the total of one side is not.
func (r *reading) statesOtherTotal(p *page, n *leftover) bool {
	isTotal := n.label.word().Is(words.Total) || n.heading.word().Is(words.Total)
	isCount := words.IsCount(n.label.text) && n.label.at == left.from(n.at) && !p.hasPeer(n)
	return n.concern == quantity && (isTotal && !n.label.isSite && !n.heading.isSite || p.isCorner(n.at)) || isCount
}

// touchesProblem reports whether a number lies next to one that is read, with no label of its own
// to set it apart. It may then be the rest of a row that has slipped.
func (p *page) touchesProblem(n *leftover) bool {
	for _, way := range []step{left, right, up, down} {
		own := n.heading
		if way.cols == 0 {
			own = n.label
		}
		if above := p.useAt(up.from(n.at)); above != nil && above.As == words.TermName && len(above.Rows) > 1 && way == right {
			own = label{}
		}
		// A number in line with one side's quantities, at the end of a line of others, is a site's.
		use := p.useAt(way.from(n.at))
		if beside := p.byPlace[up.from(n.at)]; use != nil && use.As.IsQuantity() && len(use.Rows) == 1 && len(use.Cols) > 1 && way.rows == 0 && beside != nil && p.isReadRow(beside.at.Row) && !own.word().Exact {
			return true
		}
		if use != nil && use.As != words.TermName && kindAt(p.sheet, way.from(n.at)) == worksheet.Number && (!own.says() || own == n.heading && p.isReadRow(own.at.Row) && p.useAt(right.from(own.at)) != nil && !n.label.says()) {
			return true
		}
	}
	return false
}

// firstUnexplained objects to the first number that fails the reading.
func (r *reading) firstUnexplained() *Objection {
	var objection *Objection
	for _, p := range r.pages {
		for _, n := range p.leftovers {
			if n.fate != Unexplained {
				continue
			}
			if objection == nil {
				objection = &Objection{Error: r.describe(p, n), Sheet: p.sheet, At: n.at}
			}
			objection.Unexplained++
		}
	}
	return objection
}

func (r *reading) describe(p *page, n *leftover) *intake.Error {
	cells := p.extentOf(n)
	value, ignored := textAt(p.sheet, n.at), r.address(p.sheet, cells)
	switch n.meaning {
	case touches:
		return p.sheet.Place(n.at).Errorf("%s touches the numbers that are read, but has no label, so a row may have a cell too many: mend the row, or label the number", value).
			SettledBy(intake.OptionIgnore, ignored)
	case mayLink:
		return p.sheet.RangePlace(cells).Errorf(`these numbers stand beside the names of sites, and may be lanes through a hub: if they are, head their table "Cost"`).
			SettledBy(intake.OptionIgnore, ignored)
	case rivals:
		return p.sheet.RangePlace(cells).Errorf(`these numbers were not understood, and nothing says where the supply and the demand are: head them "Supply" and "Demand"`).
			SettledBy(intake.OptionIgnore, ignored)
	case contradicts:
		return p.sheet.Place(n.at).Errorf("%s is neither the total nor the count of the supply (%g in %d) or of the demand (%g in %d), so a number may be missing or have slipped",
			value, round(r.supplies.total()), len(r.supplies), round(r.demands.total()), len(r.demands)).SettledBy(intake.OptionIgnore, ignored)
	}
	subject, place := number.Quote(n.subject.text), p.sheet.RangePlace(cells)
	if n.subject.concern() == harmless {
		subject = value
	} else if n.subject.inCell {
		place = p.sheet.Place(n.subject.at)
	}
	err := place.Errorf("%s %s, but has no place in what was read, and the total may be wrong without it", subject, speaksOfMoney)
	isLone := cells.First == cells.Last && !n.label.isSite && !n.heading.isSite
	switch {
	case isLone && n.concern != quantity && r.Subject.Is(words.Distance) && words.MayBeRate(n.subject.text):
		err.Cause = fmt.Sprintf("%s may be a rate by which to multiply the distances", subject)
		return err.SettledBy(intake.OptionRatePerKm, value)
	case n.subject.inCell && !isLone && (n.subject == n.heading || n.subject == n.label) && p.isInReadLine(n.at):
		at := r.address(p.sheet, worksheet.Range{First: n.subject.at, Last: n.subject.at})
		var choices []string
		for _, role := range r.rolesFor(p, n) {
			choices = append(choices, at+"="+role)
		}
		return err.SettledBy(intake.OptionColumns, choices...)
	}
	return err.SettledBy(intake.OptionIgnore, ignored)
}

// rolesFor returns the roles that a column or a row beside the problem could have.
func (r *reading) rolesFor(p *page, n *leftover) []string {
	switch isOfLanes, isMoney := p.isLaneRow(n.at.Row) && n.subject == n.heading, n.concern == price || words.IsMoney(n.subject.text); {
	case isMoney && isOfLanes:
		return []string{"fixed-cost", words.Ignore}
	case isMoney && r.isBeside(words.TermSupply, p, n) == r.isBeside(words.TermDemand, p, n):
		return []string{"unit-cost", "fixed-cost", "shortage-cost", words.Ignore}
	case isMoney && r.isBeside(words.TermSupply, p, n):
		return []string{"unit-cost", "fixed-cost", words.Ignore}
	case isMoney:
		return []string{"unit-cost", "shortage-cost", words.Ignore}
	}
	return []string{"capacity", "minimum", words.Ignore}
}

// isBeside reports whether a number is in the row, or the column, of one of a side's quantities.
func (r *reading) isBeside(side words.Term, p *page, n *leftover) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		return u.As == side && (len(u.Cols) == 1 && u.Contains(position{Row: n.at.Row, Col: u.Cols[0]}) || len(u.Rows) == 1 && u.Contains(position{Row: u.Rows[0], Col: n.at.Col}))
	})
}

func round(value float64) float64 { return float64(float32(value)) }

// extentOf returns the range around the leftovers that share a number's fate and subject.
func (p *page) extentOf(n *leftover) worksheet.Range {
	cells := worksheet.Range{First: n.at, Last: n.at}
	for _, other := range p.leftovers {
		isPeer := other.subject == n.subject && (n.subject.text != "" || other == n || other.at.Row <= cells.Last.Row+1 && other.at.Col <= cells.Last.Col+1 && other.at.Col >= cells.First.Col)
		if other.fate == n.fate && other.meaning == n.meaning && isPeer && other.at.Row >= n.at.Row {
			cells.First.Col = min(cells.First.Col, other.at.Col)
			cells.Last = position{Row: max(cells.Last.Row, other.through), Col: max(cells.Last.Col, other.at.Col)}
		}
	}
	return cells
}

// checkFilesUsed refuses a file that nothing was read from, which its sender surely meant to count.
func (r *reading) checkFilesUsed() *intake.Error {
	if r.settings.Sheet != "" || r.settings.Costs != "" {
		return nil
	}
	counts := func(p *page) bool {
		isKnown := len(p.leftovers) > 0 && p.leftovers[0].heading.text != "" && !slices.ContainsFunc(p.leftovers, func(n *leftover) bool {
			return n.fate != Recognised && !n.label.isSite && !n.subject.word().Is(words.Distance|words.Flow)
		})
		return len(p.uses) > 0 || words.Of(titleOf(p.sheet)).Is(words.Distance|words.Flow) && r.Subject.Is(words.Cost|words.Profit) || p.sheet.Stated != worksheet.Stated{} || isKnown || len(p.leftovers) == 0 && len(r.pages) > 2
	}
	for _, p := range r.pages {
		if !slices.ContainsFunc(r.pages, func(other *page) bool { return other.sheet.File == p.sheet.File && counts(other) }) {
			return intake.Place{File: p.sheet.File}.Errorf("the file fits no part of the problem in the other files")
		}
	}
	return nil
}
