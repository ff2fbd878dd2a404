package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// A rule recognises numbers that are no data. As a number may fit by chance, each rule is
// trusted only with some concerns: a fixed cost that happens to equal a total stays a fixed cost.
type rule[T any] struct {
	meaning string
	trusted concern
	fits    func(*reading, *page, T) bool
}

var numberRules = []rule[*leftover]{
	{"a plan", anyConcern, func(_ *reading, p *page, n *leftover) bool { return within(p.sheet.Model.Decisions, n.at) }},
	{"a sum", harmless | quantity | price, (*reading).isSumFormula},
	{"a plan or its working", harmless, func(_ *reading, _ *page, n *leftover) bool { return n.subject.isWorking() }},
	{"a total that adds up", harmless | quantity, (*reading).isGrandTotal},
	{"a total that adds up", anyConcern, (*reading).isLabelledTotal},
	{"a plan's total", anyConcern, (*reading).isResult},
	{"a size", harmless | quantity, (*reading).isSize},
	{"an id", harmless, func(_ *reading, _ *page, n *leftover) bool { return isKey(n.heading.word()) }},
	{"a filler", quantity, func(_ *reading, p *page, n *leftover) bool { return n.value == 0 && p.isInList(n.at) }},
	{"the working of a method", harmless | quantity | extra, (*reading).isWorking},
	{"a dummy line", harmless | quantity, func(_ *reading, _ *page, n *leftover) bool {
		return n.heading.word().Is(words.Dummy) || n.label.word().Is(words.Dummy)
	}},
}

var lineRules = []rule[line]{
	{"a copy of the supply", harmless | quantity, func(r *reading, p *page, l line) bool {
		return !l.says(words.Demand) && !l.isVariant(p) && l.copies(r.supplies)
	}},
	{"a copy of the demand", harmless | quantity, func(r *reading, p *page, l line) bool {
		return !l.says(words.Supply) && !l.isVariant(p) && l.copies(r.demands)
	}},
	{"totals that add up", harmless | quantity | price, (*reading).isTotals},
	{"a numbering", harmless, func(_ *reading, _ *page, l line) bool { return l.isNumbering() }},
	{"costs times a plan", harmless | price, (*reading).isProducts},
	{"penalties of Vogel's method", anyConcern, (*reading).isPenalties},
	{"zeros", anyConcern, func(_ *reading, _ *page, l line) bool { return l.isZeros() }},
}

// recognise settles the leftovers that are no data.
func (r *reading) recognise(p *page) {
	r.recogniseNames(p)
	for _, n := range p.leftovers {
		r.findLabels(p, n)
		r.findConcern(p, n)
	}
	r.recogniseInputs(p)
	r.recogniseLookAlikes(p)
	for _, rule := range numberRules {
		for _, n := range p.leftovers {
			if n.fate == "" && n.concern&rule.trusted != 0 && rule.fits(r, p, n) {
				n.settle(Recognised, rule.meaning)
			}
		}
	}
	for _, whole := range p.lines() {
		for _, l := range whole.parts() {
			for _, rule := range lineRules {
				isOpen := func(n *leftover) bool { return n.fate == "" && n.concern&rule.trusted != 0 }
				if !slices.ContainsFunc(l.numbers, isOpen) || !rule.fits(r, p, l) {
					continue
				}
				for _, n := range l.numbers {
					if isOpen(n) {
						n.settle(Recognised, rule.meaning)
					}
				}
			}
		}
	}
}

// recogniseNames settles the numbers that are the names of sites: all those of one side, in their order.
func (r *reading) recogniseNames(p *page) {
	for _, use := range r.Uses {
		var names []string
		for at := range numbersIn(sampleOf(use.Block)) {
			names = append(names, textAt(use.Sheet, at))
		}
		const code = 4 // so many digits hardly match by chance
		if use.As != words.TermName || len(names) == 0 || len(names) == 1 && len(names[0]) < code {
			continue
		}
		for _, first := range p.leftovers {
			for _, way := range []step{right, down} {
				var run []*leftover
				for n := first; n != nil && len(run) < len(names) && textAt(p.sheet, n.at) == names[len(run)]; n = p.byPlace[way.from(n.at)] {
					run = append(run, n)
				}
				// Names stand at the edge of their table.
				isEdge := p.byPlace[step{-way.cols, -way.rows}.from(first.at)] == nil && p.byPlace[step{way.cols, way.rows}.from(first.at)] != nil
				for i := 0; len(run) == len(names) && (isEdge || len(names[0]) >= code) && i < len(run); i++ {
					run[i].isName = true
					run[i].settle(Recognised, "names")
				}
			}
		}
	}
}

func (n *leftover) settle(fate Fate, meaning string) {
	if n.fate == "" {
		n.fate, n.meaning = fate, meaning
	}
}

// parts returns the line, and the line without what is often added at its ends.
func (l line) parts() []line {
	parts := []line{l}
	for _, cut := range [][2]int{{0, 1}, {1, 0}, {0, 2}} {
		if end := len(l.numbers) - cut[1]; end-cut[0] >= 2 {
			parts = append(parts, line{l.numbers[cut[0]:end], l.across})
		}
	}
	return parts
}

func within(ranges []worksheet.Range, at position) bool {
	return slices.ContainsFunc(ranges, func(r worksheet.Range) bool { return r.Contains(at) })
}

// isKey reports whether a heading stands over names or codes.
func isKey(w words.Word) bool {
	return (w.Is(words.Name) || w.Exact && w.Tier != 0) && !w.Is(words.Aside|words.Price)
}

// isSumFormula leaves out a sum that is called a cost for each lane, as that may be the true cost.
func (r *reading) isSumFormula(p *page, n *leftover) bool {
	isOfLane := n.concern == price && n.label.isSite && n.heading.isSite
	return p.sheet.Model.Sums[n.at] && !isOfLane
}

func (r *reading) isGrandTotal(p *page, n *leftover) bool {
	supply, demand := r.supplies.total(), r.demands.total()
	isListed := n.label.isSite || n.heading.isSite
	isDifference := near(math.Abs(n.value), math.Abs(supply-demand)) && (n.concern == harmless || p.isCorner(n.at))
	if said := n.subject.word().Roles & (words.Supply | words.Demand); !n.label.word().Is(words.Total) && !n.heading.word().Is(words.Total) && !p.isCorner(n.at) && said != 0 {
		return !isListed && (said&words.Supply != 0 && near(n.value, supply) || said&words.Demand != 0 && near(n.value, demand))
	}
	return !isListed && (near(n.value, supply) || near(n.value, demand) || isDifference || p.isCorner(n.at) && (n.value == 0 || near(n.value, supply+demand)))
}

// isCorner reports whether a cell is where the column of one side's quantities meets the row of the other's.
func (p *page) isCorner(at position) bool {
	var inColumn, inRow bool
	for _, use := range p.uses {
		if use.As == words.TermSupply || use.As == words.TermDemand {
			inColumn = inColumn || len(use.Cols) == 1 && use.Cols[0] == at.Col
			inRow = inRow || len(use.Rows) == 1 && use.Rows[0] == at.Row
		}
	}
	return inColumn && inRow
}

// isWorking reports whether a number is in the steps of a method, which somebody has worked by hand
// below the problem. Its tables have the same names, and what is left of the quantities.
func (r *reading) isWorking(p *page, n *leftover) bool {
	if isPenalty := n.subject.word().Exactly(words.Remark); n.concern == extra {
		return isPenalty && p.showsWorking
	}
	if !p.showsWorking || len(r.supplies) == 0 || len(r.demands) == 0 || !n.label.isSite && !n.heading.isSite && !n.subject.word().Is(words.Amount) {
		return false
	}
	isBelow := !slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		return u.Contains(position{Row: n.at.Row, Col: u.Cols[0]}) || u.Rows[0] > n.at.Row
	})
	most := max(slices.Max(r.supplies), slices.Max(r.demands))
	if !n.label.isSite && !n.heading.isSite {
		most = max(r.supplies.total(), r.demands.total())
	}
	return isBelow && (n.concern == harmless || n.value <= most && !p.isInReadLine(n.at))
}

// isInList reports whether a cell is in the column of a list of supplies or demands.
func (p *page) isInList(at position) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		return (u.As == words.TermSupply || u.As == words.TermDemand) && len(u.Cols) == 1 && u.Cols[0] == at.Col
	})
}

func (r *reading) isLabelledTotal(p *page, n *leftover) bool {
	return n.label.word().Is(words.Total) && p.sumsUp(n, up, 1) || n.heading.word().Is(words.Total) && !n.heading.word().Is(words.Price) && p.sumsUp(n, left, 1)
}

// sumsUp reports whether a number is the sum of so many or more of the numbers next to it.
func (p *page) sumsUp(n *leftover, way step, fewest int) bool {
	mostSkipped := 0
	if fewest == 1 {
		mostSkipped = 2 // under a label such as Total, a margin may stand between
	}
	var sums []float64
	for at := way.from(n.at); at.Row >= 0 && at.Col >= 0 && kindAt(p.sheet, at) != worksheet.Text; at = way.from(at) {
		if kindAt(p.sheet, at) != worksheet.Number {
			continue
		}
		if len(sums) <= mostSkipped {
			sums = append(sums, 0)
		}
		for i := range sums {
			sums[i] += p.sheet.Approx(at)
		}
		if fewest--; fewest <= 0 && slices.ContainsFunc(sums, func(sum float64) bool { return near(sum, n.value) }) {
			return true
		}
	}
	return false
}

// isResult reports whether a number is what some plan costs. It stands alone, and is called a
// total or an optimum, or else is too large to be the cost of a unit.
func (r *reading) isResult(p *page, n *leftover) bool {
	subject, inCorner := n.subject, p.isCorner(n.at)
	if n.label.isSite || n.heading.isSite && !n.label.says() || p.hasPeer(n) {
		return false
	}
	isLarge := n.value >= r.cheapest*r.shipped()*(1-1e-9) && n.value >= r.cheapest
	if inCorner && (!p.sheet.Delimited || number.IsPair(textAt(p.sheet, n.at))) {
		return true // no cell of a workbook has slipped there
	}
	if n.label.says() && words.IsResult(n.label.text) {
		subject = n.label
	} else if n.heading.says() && words.IsResult(n.heading.text) {
		subject = n.heading
	}
	w := subject.word()
	return words.IsResult(subject.text) && (isLarge || w.Is(words.Total|words.Minimize|words.Maximize|words.Flow) || n.value == 0 || words.IsBareMin(subject.text))
}

// hasPeer reports whether a number is one of several under one subject.
func (p *page) hasPeer(n *leftover) bool {
	for _, way := range []step{up, down, left, right} {
		if other := p.byPlace[way.from(n.at)]; other != nil && other.subject == n.subject && other.fate == "" && (other.label == n.label || !n.label.says()) {
			return true
		}
	}
	return false
}

// isSize reports whether a number counts the sources, the destinations or the lanes.
func (r *reading) isSize(p *page, n *leftover) bool {
	m, k := float64(len(r.supplies)), float64(len(r.demands))
	counts := n.value == m || n.value == k || n.value == m*k || n.value == m+k
	isAbove := len(p.uses) > 0 && n.at.Row < p.uses[0].Rows[0] && p.sheet.Row(n.at.Row).Len() <= 3
	return counts && !n.label.isSite && (n.concern == harmless && isAbove || words.IsCount(n.label.text))
}

// says reports whether the line is labelled with one side's word, and not with the other's too.
func (l line) says(side words.Role) bool {
	return slices.ContainsFunc(l.numbers, func(n *leftover) bool { return n.subject.word().Roles&(words.Supply|words.Demand) == side })
}

// isVariant reports whether the line is such as "Demand Feb", beside the list that is read.
func (l line) isVariant(p *page) bool {
	first := l.numbers[0]
	return first.concern == quantity && !first.subject.word().Exact && p.isInReadLine(first.at)
}

// copies reports whether the line has just the given numbers, in any order and however often.
func (l line) copies(given quantities) bool {
	distinct := func(q quantities) quantities {
		sizes := make(quantities, len(q))
		for i, value := range q {
			sizes[i] = math.Abs(value)
		}
		slices.Sort(sizes)
		return slices.CompactFunc(sizes, near)
	}
	ours, theirs := distinct(l.values()), distinct(given)
	if last := l.numbers[len(l.numbers)-1]; last.through > last.at.Row {
		return !slices.ContainsFunc(ours, func(value float64) bool { _, found := slices.BinarySearch(theirs, value); return !found })
	}
	return len(l.numbers) >= len(given) && slices.EqualFunc(ours, theirs, near)
}

func (r *reading) isTotals(p *page, l line) bool {
	const enough = 20
	first := l.numbers[0]
	isCalled := first.subject.word().Is(words.Total)
	if first.concern == price && (!isCalled || first.label.isSite && p.isLaneRow(first.at.Row)) || len(l.numbers) == 1 && first.concern != harmless && !isCalled {
		return false
	}
	if isLimit := kindAt(p.sheet, l.across.from(first.at)) == worksheet.Sign; first.concern == quantity && (isLimit || !isCalled && !l.fitsIn(r)) {
		return false
	}
	return !slices.ContainsFunc(l.numbers[:min(len(l.numbers), enough)], func(n *leftover) bool { return !p.sumsUp(n, l.across, 2) })
}

// fitsIn reports whether the line is within the quantities of the side that it is labelled as.
func (l line) fitsIn(r *reading) bool {
	given := r.supplies
	if l.says(words.Demand) {
		given = r.demands
	}
	return len(given) == 0 || l.values().total() <= given.total()*(1+1e-6) && slices.Max(l.values()) <= slices.Max(given)*(1+1e-6)
}

// isLaneRow reports whether a row has the cost of just one lane.
func (p *page) isLaneRow(row int) bool {
	_, found := p.laneCost(row)
	return found
}

func (p *page) laneCost(row int) (cost float64, found bool) {
	for _, use := range p.uses {
		if at := (position{Row: row, Col: use.Cols[0]}); use.As == words.TermCost && len(use.Cols) == 1 && use.Contains(at) {
			return p.sheet.Approx(at), true
		}
	}
	return 0, false
}

func (l line) isNumbering() bool {
	first := l.numbers[0].value
	for i, n := range l.numbers {
		if n.value != first+float64(i) {
			return false
		}
	}
	return len(l.numbers) > 1 && (first == 0 || first == 1)
}

// isZeros leaves out limits, as a capacity of 0 closes a lane, and a shortage that is free.
func (l line) isZeros() bool {
	first := l.numbers[0]
	isOwn := first.subject == first.heading && l.across == left || first.subject == first.label && l.across == up || first.concern == harmless
	isLimit := first.subject.word().Is(words.Capacity) || words.TermOf(first.subject.text) == words.TermShortageCost
	return isOwn && !isLimit && (len(l.numbers) > 1 || first.concern&(price|extra) != 0) &&
		!slices.ContainsFunc(l.numbers, func(n *leftover) bool { return n.value != 0 })
}

// isProducts reports whether a column of a lane list is the costs times a column of shipments.
func (r *reading) isProducts(p *page, l line) bool {
	first := l.numbers[0]
	for col := 0; l.across == left && col < min(p.sheet.Row(first.at.Row).Len(), mostSampled); col++ {
		shipments := p.byPlace[position{Row: first.at.Row, Col: col}]
		if shipments == nil || col == first.at.Col || shipments.concern != harmless || shipments.heading.word().Is(words.Price) {
			continue
		}
		differs := func(n *leftover) bool {
			cost, isLane := p.laneCost(n.at.Row)
			return !isLane || !near(n.value, cost*cmp.Or(r.Rate, 1)*p.sheet.Approx(position{Row: n.at.Row, Col: col}))
		}
		if !slices.ContainsFunc(l.numbers, differs) {
			return true
		}
	}
	return false
}

// isPenalties reports whether each number is the difference of two costs in its row or its column.
func (r *reading) isPenalties(p *page, l line) bool {
	subject := l.numbers[0].subject
	if len(r.costs) != 1 || r.costs[0].Sheet != p.sheet || !subject.word().Is(words.Remark) || strings.Contains(strings.ToLower(subject.text), "cost") {
		return false
	}
	isDifference := func(n *leftover) bool {
		block := sampleOf(r.costs[0])
		if subject == n.heading {
			block.Rows = shared(block.Rows, []int{n.at.Row})
		} else {
			block.Cols = shared(block.Cols, []int{n.at.Col})
		}
		for a := range numbersIn(block) {
			for b := range numbersIn(block) {
				if cost := p.sheet.Approx(a); near(n.value, cost) || a != b && near(n.value, cost-p.sheet.Approx(b)) {
					return true
				}
			}
		}
		return n.value == 0
	}
	return !slices.ContainsFunc(l.numbers, func(n *leftover) bool { return !isDifference(n) })
}
