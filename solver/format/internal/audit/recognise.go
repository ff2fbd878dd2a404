package audit

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// A rule recognises numbers that are no data. As a number may fit by chance, each rule is
// trusted only with some concerns: a fixed cost that happens to equal a total stays a fixed cost.
type rule[T any] struct {
	meaning string
	trusted concern
	fits    func(*reading, *page, T) bool
}

// The meanings that other checks look for.
const (
	copyOfSupply = "a copy of the supply"
	copyOfDemand = "a copy of the demand"
)

var numberRules = []rule[*leftover]{
	{"a name", anyConcern, func(_ *reading, _ *page, n *leftover) bool { return n.isName }},
	{"a plan", anyConcern, func(_ *reading, p *page, n *leftover) bool { return within(p.sheet.Model.Decisions, n.at) }},
	{"a sum", harmless | quantity | price, (*reading).isSumFormula},
	{"a plan or its working", harmless, func(_ *reading, _ *page, n *leftover) bool { return n.subject.isWorking }},
	{"a total that adds up", harmless | quantity, (*reading).isGrandTotal},
	{"a total that adds up", anyConcern, (*reading).isLabelledTotal},
	{"a plan's total", anyConcern, (*reading).isResult},
	{"a size", harmless | quantity, (*reading).isSize},
	{"an id", harmless, (*reading).isID},
	{"a numbering", harmless | quantity | price, isSeriesHeading},
	{"a filler", quantity, func(_ *reading, p *page, n *leftover) bool { return n.value == 0 && p.isSideColumn(n.at.Col) }},
	{"the steps of a method", harmless | quantity | extra, (*reading).isStep},
	{"a dummy line", harmless | quantity, (*reading).isDummy},
}

var lineRules = []rule[line]{
	{copyOfSupply, harmless | quantity, func(r *reading, p *page, l line) bool {
		return l.mayCopy(p, words.Supply) && r.isCopy(l, words.TermSupply)
	}},
	{copyOfDemand, harmless | quantity, func(r *reading, p *page, l line) bool {
		return l.mayCopy(p, words.Demand) && r.isCopy(l, words.TermDemand)
	}},
	{"totals that add up", harmless | quantity | price, (*reading).isTotals},
	{"a numbering", harmless, func(_ *reading, _ *page, l line) bool { return l.isNumbering() }},
	{"costs times a plan", harmless | price, (*reading).isProducts},
	{"penalties of Vogel's method", anyConcern, (*reading).isPenalties},
	{"zeros", anyConcern, func(_ *reading, _ *page, l line) bool { return l.isZeros() }},
}

// recognise settles the leftovers that are no data: whole tables first, then single numbers, then lines.
func (r *reading) recognise(p *page) {
	r.recogniseInputs(p)
	r.recogniseLookAlikes(p)
	for _, rule := range numberRules {
		for _, n := range p.leftovers {
			if n.isOpenTo(rule.trusted) && rule.fits(r, p, n) {
				n.settle(Recognised, rule.meaning)
			}
		}
	}
	for _, l := range p.lines {
		for _, rule := range lineRules {
			isOpen := func(n *leftover) bool { return n.isOpenTo(rule.trusted) }
			if slices.ContainsFunc(l.numbers, isOpen) && rule.fits(r, p, l) {
				recogniseAll(l.numbers, rule.trusted, rule.meaning)
			}
		}
	}
}

func recogniseAll(numbers []*leftover, trusted concern, meaning string) {
	for _, n := range numbers {
		if n.isOpenTo(trusted) {
			n.settle(Recognised, meaning)
		}
	}
}

func (*reading) isID(p *page, n *leftover) bool {
	w, isInNextTable := n.heading.word, n.label.isSite && p.hasEmptyRow(n.heading.at.Row, n.at.Row)
	return (w.Is(words.Name) || w.Exact && w.Tier != 0) && !w.Is(words.Aside|words.Price) && !isInNextTable
}

func (*reading) isDummy(_ *page, n *leftover) bool {
	return n.heading.word.Is(words.Dummy) || n.label.word.Is(words.Dummy)
}

// isSumFormula leaves out a sum that is called a lane's cost, as that may be the true cost.
func (*reading) isSumFormula(p *page, n *leftover) bool {
	return p.sheet.Model.Sums[n.at] && (n.concern != price || !n.isOfLane())
}

// isSize reports whether a number counts the sources, the destinations or the lanes.
func (r *reading) isSize(p *page, n *leftover) bool {
	const mostSizes = 3
	sources, destinations := float64(len(r.supplies)), float64(len(r.demands))
	counts := slices.Contains([]float64{sources, destinations, sources * destinations, sources + destinations}, n.value)
	isAbove := len(p.uses) > 0 && n.at.Row < p.uses[0].Rows[0] && p.sheet.Row(n.at.Row).Len() <= mostSizes
	switch isCount := words.IsCount(n.label.text); {
	case isCount && n.label.word.Tier < words.Middle:
		return n.value == sources
	case isCount:
		return n.value == destinations
	}
	return counts && isAbove && !n.label.isSite && n.concern == harmless
}

// isResult reports whether a number is what some plan costs. It stands alone, and is called a
// total or an optimum, or else is too large to be the cost of a unit.
func (r *reading) isResult(p *page, n *leftover) bool {
	if n.label.isSite || n.heading.isSite && !n.label.says() || p.hasPeer(n) {
		return false
	}
	// Only in delimited text can a cell slip into the corner.
	if p.isCorner(n.at) && (!p.sheet.Delimited || number.IsPair(textAt(p.sheet, n.at))) {
		return true
	}
	if p.isSideRow(n.at.Row) && n.label.concern == quantity && !p.isCorner(n.at) && !n.heading.word.Is(words.Price|words.Total|words.Flow) {
		return false // it is in the margin
	}
	isLarge := n.value >= r.cheapest*max(r.shipped()*(1-1e-9), 1)
	return slices.ContainsFunc([]label{n.label, n.heading, n.subject}, func(l label) bool {
		isCalledSo := l.word.Is(words.Total|words.Minimize|words.Maximize|words.Flow) || words.IsBareMin(l.text)
		return l.says() && words.IsResult(l.text) && (isLarge || isCalledSo || n.value == 0)
	})
}

// hasPeer reports whether a number is one of several under one subject.
func (p *page) hasPeer(n *leftover) bool {
	return slices.ContainsFunc([]step{up, down, left, right}, func(way step) bool {
		other := p.byPlace[way.from(n.at)]
		return other != nil && other.fate == "" && other.subject == n.subject && (other.label == n.label || !n.label.says())
	})
}

// isStep reports whether a number is in the steps of a method, which somebody has worked by hand
// below the problem. Those have the same names, and what is left of the quantities.
func (r *reading) isStep(p *page, n *leftover) bool {
	if !p.showsWorking || p.followsSign(n) || len(r.supplies) == 0 || len(r.demands) == 0 {
		return false
	}
	if n.concern == extra {
		return n.subject.word.Exactly(words.Remark) // a penalty
	}
	most := max(slices.Max(r.supplies), slices.Max(r.demands))
	if !n.isOfSite() {
		most = max(r.totalSupply, r.totalDemand)
	}
	isBelow := !slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return u.HasRow(n.at.Row) || u.Rows[0] > n.at.Row })
	isRemainder := n.value <= most && !p.isInReadLine(n)
	return isBelow && (n.isOfSite() || n.subject.word.Is(words.Amount)) && (n.concern == harmless || isRemainder)
}

// isSeriesHeading reports whether a number is the 0 with which pandas heads a list that has no name.
func isSeriesHeading(_ *reading, p *page, n *leftover) bool {
	_, width := p.sheet.Size()
	return n.at == position{Col: 1} && n.value == 0 && width == 2 && p.sheet.At(0, 0) == 0
}
