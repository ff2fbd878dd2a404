package audit

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// The meanings of a number that is not recognised.
const (
	notUsed       = "not used"
	speaksOfMoney = "speaks of money or of a limit"
	contradicts   = "contradicts the numbers that are read"
	mayLink       = "may be the cost of a lane through a hub"
	mayBeSide     = "may be the supply or the demand, which have no labels"
	touches       = "touches the problem, and has no label"
)

// judge settles the leftovers that were not recognised.
func (r *reading) judge() {
	hubs := r.possibleHubs()
	for _, p := range r.pages {
		bears := !r.Declared && r.bearsOnProblem(p)
		isGuess := slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return r.isGuessed(p, u) })
		for _, n := range p.leftovers {
			switch {
			case n.fate != "":
			case !bears || r.isDeclined(p, n):
				n.settle(Ignored, notUsed)
			case p.statesOtherTotal(n):
				n.settle(Unexplained, contradicts)
			case n.concern > harmless || r.isBetterDeclared(p, n):
				n.settle(Unexplained, speaksOfMoney)
			case r.mayBeLane(p, n, hubs):
				n.settle(Unexplained, mayLink)
			case isGuess && p.mayBeList(n):
				n.settle(Unexplained, mayBeSide)
			case p.touchesProblem(n):
				n.settle(Unexplained, touches)
			default:
				n.settle(Ignored, notUsed)
			}
		}
	}
}

// bearsOnProblem reports whether a page may hold part of the problem. A sheet that is not read does if
// its name says so, if it names the problem's sites, or if it has only a few parameters.
func (r *reading) bearsOnProblem(p *page) bool {
	switch title := titleOf(p.sheet); {
	case len(p.uses) > 0:
		return true
	case r.settings.Sheet != "" || p.sheet.Hidden:
		return false
	case p.sheet.Name == "" || words.IsExtraTitle(title.text) || title.word.Exactly(words.Amount|words.Cost|words.Profit):
		return true
	}
	const fewParameters = 12
	named, parameters := map[string]bool{}, 0
	for _, n := range p.leftovers {
		for _, l := range []label{n.label, n.heading} {
			if l.isSite && utf8.RuneCountInString(l.text) > 1 {
				named[l.text] = true
			}
		}
		if n.label.says() && n.label.at == left.from(n.at) && !p.hasNumber(right.from(n.at)) {
			parameters++
		}
	}
	return len(named) >= max(min(2, len(r.supplies)), 1) || parameters == len(p.leftovers) && parameters <= fewParameters
}

// isDeclined reports whether the user, or the workbook's own objective, has chosen other numbers for
// the part that a leftover could play.
func (r *reading) isDeclined(p *page, n *leftover) bool {
	s, said := r.settings, n.subject.word
	isInOtherProblem := s.Costs != "" && !p.isInReadLine(n)
	switch {
	case n.concern == price && p.mayBeLaneCost(n):
		byUser := s.Costs != "" && !r.Subject.Is(words.Distance|words.Effort)
		byObjective := r.areFactors() && !within(p.sheet.Model.Factors, n.at) && !said.Is(words.Total)
		return byUser || byObjective
	case n.concern == price:
		return !s.Rate.Cost.IsZero() && near(n.value, s.Rate.Cost.Float64())
	case n.concern == quantity:
		isSkipped := s.UnknownNames == intake.SkipUnknown && !n.label.isSite && p.isReadBetween(n.heading, n)
		return isSkipped || said.Is(words.Demand) && (s.Demand != "" || isInOtherProblem) || said.Is(words.Supply) && (s.Supply != "" || isInOtherProblem)
	}
	return n.concern == harmless && s.UnknownNames == intake.SkipUnknown
}

// mayBeLaneCost reports whether a price is laid out as the costs are, and is not a site's or a rate.
func (p *page) mayBeLaneCost(n *leftover) bool {
	isUnnamed := n.label.text == "" || n.heading.text == "" && !n.label.says()
	return (n.isOfLane() || n.label.isSite && p.isLaneRow(n.at.Row) || isUnnamed) && !words.IsPerDistance(n.subject.text)
}

// areFactors reports whether a formula multiplies the costs by something, as an objective does.
func (r *reading) areFactors() bool {
	return len(r.costs) > 0 && within(r.costs[0].Sheet.Model.Factors, r.costs[0].Bounds().First)
}

// isBetterDeclared reports whether an objective multiplies a lane's number, but not those that are read.
func (r *reading) isBetterDeclared(p *page, n *leftover) bool {
	return n.isOfLane() && within(p.sheet.Model.Factors, n.at) && !r.areFactors()
}

// statesOtherTotal reports whether a number that was not recognised stands for a side's total or its size.
func (p *page) statesOtherTotal(n *leftover) bool {
	isTotal := n.concern == quantity && (n.isCalledTotal() && !n.isOfSite() && n.subject.word.Is(words.Supply|words.Demand) || n.label.word.Exactly(words.Total) || p.isCorner(n.at))
	return isTotal || n.label.at == left.from(n.at) && words.IsCount(n.label.text) && !p.hasPeer(n)
}

// possibleHubs returns the labels of the leftovers that stand under a site's name.
func (r *reading) possibleHubs() map[string]bool {
	names := map[string]bool{}
	for _, p := range r.pages {
		for _, n := range p.leftovers {
			if n.heading.isSite && n.label.says() && !n.label.word.Is(words.Aside) {
				names[n.label.text] = true
			}
		}
	}
	return names
}

// mayBeLane reports whether a number beside a site's name leads to a name that other numbers leave,
// to no name at all, or to a site that has no lanes.
func (r *reading) mayBeLane(p *page, n *leftover, hubs map[string]bool) bool {
	isNumberedSite := func(at position) bool {
		return p.byPlace[at] != nil && !p.byPlace[at].isName && r.isSite(textAt(p.sheet, at))
	}
	switch {
	case !n.label.isSite:
		// The first number of a matrix has its sites' numbers before and above it.
		return isNumberedSite(left.from(n.at)) && isNumberedSite(up.from(n.at)) && !p.hasNumber(up.from(left.from(n.at)))
	case hubs[n.heading.text] && !n.heading.word.Is(words.Aside|words.Price):
		return true
	case n.subject.says():
		return false
	case n.heading.isSite:
		return !r.hasLanes(n.label.text) || !r.hasLanes(n.heading.text)
	}
	return !p.isInReadLine(n) && !p.isLaneRow(n.at.Row)
}

// mayBeList reports whether a number is one of several that are not understood, or stands where a name would.
func (p *page) mayBeList(n *leftover) bool {
	isUnderstood := n.subject.word.Is(words.Distance|words.Effort) || words.IsPast(n.subject.text)
	isInHeader := p.useAt(down.from(n.at)) != nil && p.sheet.Row(n.at.Row).Len() > 2
	return !isUnderstood && (p.byPlace[right.from(n.at)] != nil || p.byPlace[down.from(n.at)] != nil || isInHeader)
}

// touchesProblem reports whether a number lies next to one that is read, with no label of its own
// to set it apart. It may then be the rest of a row that has slipped.
func (p *page) touchesProblem(n *leftover) bool {
	readsNumber := func(way step) bool {
		use := p.useAt(way.from(n.at))
		return use != nil && use.As != words.TermName && p.hasNumber(way.from(n.at))
	}
	if !readsNumber(left) && !readsNumber(right) {
		isUnreadName := n.label.word.Exact && n.label.word.Tier != 0 && n.label.word.Roles == 0
		return (!n.label.says() || isUnreadName) && (readsNumber(up) || readsNumber(down))
	}
	above := p.useAt(up.from(n.at))
	isUnderNames := above != nil && above.As == words.TermName && !above.IsRow()
	// A column of numbers that has one in the margin too is a site's.
	endsColumn := p.isSideRow(n.at.Row) && p.byPlace[up.from(n.at)] != nil && p.isReadRow(n.at.Row-1) && !n.heading.word.Exact
	return !n.heading.says() || isUnderNames || endsColumn
}

// checkCrowding refuses a page with more numbers beside the problem than can be accounted for.
func (r *reading) checkCrowding() *intake.Error {
	for _, p := range r.pages {
		if p.isCrowded && len(p.uses) > 0 {
			return p.sheet.Place(p.leftovers[0].at).TooLarge("there are too many other numbers beside the problem to account for: give it a sheet of its own")
		}
	}
	return nil
}

// checkFilesUsed refuses a file that nothing was read from, which its sender surely meant to count.
func (r *reading) checkFilesUsed() *intake.Error {
	if r.settings.Sheet != "" || r.settings.Costs != "" {
		return nil
	}
	counted := map[string]bool{}
	for _, p := range r.pages {
		counted[p.sheet.File] = counted[p.sheet.File] || r.belongs(p)
	}
	for _, p := range r.pages {
		if !counted[p.sheet.File] {
			return intake.Place{File: p.sheet.File}.Errorf("the file fits no part of the problem in the other files")
		}
	}
	return nil
}

// belongs reports whether a page is read, or is plainly about the same problem, as its plan or its distances are.
func (r *reading) belongs(p *page) bool {
	if len(p.uses) > 0 || p.sheet.Stated.Any() {
		return true
	}
	if len(p.leftovers) == 0 {
		return len(r.pages) > 2 && (len(p.statements) == 0 || !titleOf(p.sheet).binds()) // a list of names, say
	}
	isStrange := func(n *leftover) bool {
		return n.fate != Recognised && !n.label.isSite && !n.subject.word.Is(words.Distance|words.Flow)
	}
	isTitled := titleOf(p.sheet).word.Is(words.Distance|words.Flow) && r.Subject.Is(words.Cost|words.Profit)
	isSettings := slices.Contains([]string{"config", "settings", "options", "metadata"}, strings.ToLower(titleOf(p.sheet).text))
	return isTitled || isSettings || p.leftovers[0].heading.text != "" && !slices.ContainsFunc(p.leftovers, isStrange)
}
