package audit

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// widestGap is how many empty cells may part a number from a text that is about it.
const widestGap = 3

// findSubjects gives each leftover its labels, and settles by them what it is about.
func (r *reading) findSubjects(p *page) {
	r.findNames(p)
	p.captions = map[captionKey]label{}
	for _, n := range p.leftovers {
		n.start = p.startOfNumbers(n)
		n.label, n.labelGap = r.labelOf(p, n)
		n.heading = r.headingOf(p, n)
		n.subject = r.subjectOf(p, n)
		n.concern = p.concernOf(n)
	}
}

// findNames finds the leftovers that are sites' numbers: all those of one side, in their order.
func (r *reading) findNames(p *page) {
	const code = 4 // so many digits hardly match by chance
	for _, use := range r.usesAs(words.TermName) {
		var names []string
		for at := range numbersIn(sampleOf(use)) {
			names = append(names, textAt(use.Sheet, at))
		}
		areCodes := len(names) > 0 && len(names[0]) >= code
		for i := 0; i < len(p.leftovers) && (areCodes || len(names) > 1); i++ {
			p.markNames(p.leftovers[i], right, names, areCodes)
			p.markNames(p.leftovers[i], down, names, areCodes)
		}
	}
}

func (p *page) markNames(first *leftover, way step, names []string, areCodes bool) {
	var run []*leftover
	for n := first; n != nil && len(run) < len(names) && textAt(p.sheet, n.at) == names[len(run)]; n = p.byPlace[way.from(n.at)] {
		run = append(run, n)
	}
	inward := way.turned()
	isAtEdge := p.byPlace[inward.reversed().from(first.at)] == nil && p.byPlace[inward.from(first.at)] != nil
	for i := 0; len(run) == len(names) && (isAtEdge || areCodes) && i < len(run); i++ {
		run[i].isName = true
	}
}

func (r *reading) labelOf(p *page, n *leftover) (l label, gap int) {
	if l, gap = r.nearest(p, n.at, left); gap > widestGap && !l.isSite {
		return label{}, gap
	}
	// A label may go on in the next cell, with its unit or its month.
	before := left.from(l.at)
	if l.says() && !l.word.Is(words.Aside|words.Price) && kindAt(p.sheet, before) == worksheet.Text && p.useAt(before) == nil {
		if start := r.labelAt(p.sheet, before); start.binds() {
			return start, gap
		}
	}
	return l, gap
}

// headingOf takes a text beyond a gap only if the number is part of the same table.
func (r *reading) headingOf(p *page, n *leftover) label {
	heading, gap := r.nearest(p, n.at, up)
	if n.isUnderNothing = heading.text == ""; gap == 0 {
		return heading
	}
	isDoubleSpaced := p.sheet.Row(heading.at.Row+1).Len() == 0
	namesOthersColumn := heading.isSite && !isDoubleSpaced && p.hasEmptyRow(heading.at.Row, n.at.Row)
	isInTable := n.label.isSite || p.isReadRow(n.at.Row) || p.hasOnlySite(n.at.Row) || p.hasNumber(left.from(n.at)) || p.hasNumber(right.from(n.at))
	standsAlone := !isInTable && (n.label.says() || gap > widestGap)
	startsAnew := n.label.says() && heading.says() && !p.isReadBetween(heading, n) && p.hasEmptyRow(heading.at.Row, n.at.Row)
	if namesOthersColumn || standsAlone || startsAnew {
		return label{}
	}
	return heading
}

// subjectOf returns the text that says most of a number: one of its own labels, or else its table's caption.
func (r *reading) subjectOf(p *page, n *leftover) label {
	switch {
	case n.label.isWorking:
		return n.label
	case n.heading.isWorking && n.label.concern != extra, n.heading.concern == extra && n.label.concern != price:
		return n.heading
	}
	own := n.heading
	if n.label.binds() || n.label.says() && !n.heading.says() {
		own = n.label
	}
	isInOtherTable := n.isOfLane() || !p.isInReadLine(n) && !p.isCorner(n.at)
	saysSomething := own.binds() || own.word.Roles != 0 || own.word.Exact && own.word.Known()
	if !saysSomething && isInOtherTable {
		return cmp.Or(r.captionOf(p, n), own)
	}
	return own
}

func (p *page) concernOf(n *leftover) concern {
	switch {
	case n.subject.binds():
		return n.subject.concern
	case p.followsSign(n), n.subject.word.Is(words.Quantity) && p.isBesideQuantities(n):
		return quantity
	case !n.subject.word.Known() && p.isInReadLine(n) && words.HasCurrency(textAt(p.sheet, n.at)):
		return price
	}
	return harmless
}

// followsSign reports whether a number is the limit of a constraint. After "=" it may be just a result.
func (p *page) followsSign(n *leftover) bool {
	before, above := left.from(n.at), up.from(n.at)
	return kindAt(p.sheet, before) == worksheet.Sign && (n.label.isSite || textAt(p.sheet, before) != "=") ||
		kindAt(p.sheet, above) == worksheet.Sign && n.heading.isSite
}

// captionKey is all that a number's caption depends on.
type captionKey struct {
	start    position
	heading  label
	hasLabel bool
}

func (r *reading) captionOf(p *page, n *leftover) label {
	key := captionKey{n.startOfTable(), n.heading, n.label.says()}
	if _, known := p.captions[key]; !known {
		p.captions[key] = r.findCaption(p, n)
	}
	return p.captions[key]
}

// findCaption returns the nearest title of a number's table that means anything: in its corner,
// just above it, or in the name of a sheet that has nothing else.
func (r *reading) findCaption(p *page, n *leftover) label {
	const reach = 3
	start := n.startOfTable()
	header := start.Row - 1
	for row := header; row >= max(header-reach, 0); row-- {
		for col := max(start.Col-2, 0); col <= min(n.at.Col, start.Col+reach); col++ {
			at := position{Row: row, Col: col}
			if row < header && col >= start.Col-1 && (p.hasNumber(at) || p.useAt(at) != nil) {
				return label{} // another table ends here
			}
			if kindAt(p.sheet, at) != worksheet.Text || p.labelsOthers(at, n, start) {
				continue
			}
			if l := r.labelAt(p.sheet, at); l.binds() || words.IsPast(l.text) || l.word.Is(words.Flow|words.Distance|words.Effort) {
				return l
			}
		}
	}
	// A sheet that is named after its rate is not about its other numbers.
	if len(p.uses) > 0 || n.label.says() && p.sheet.Stated.Rate != nil {
		return label{}
	}
	return titleOf(p.sheet)
}

// startOfNumbers returns the corner of the leftovers that a number is among.
func (p *page) startOfNumbers(n *leftover) position {
	start := n.at
	if above := p.byPlace[up.from(n.at)]; above != nil {
		start = above.start
	} else if before := p.byPlace[left.from(n.at)]; before != nil {
		start.Col = before.start.Col
	}
	return start
}

// startOfTable returns where the first number of a leftover's table is, or would be, by its names.
func (n *leftover) startOfTable() position {
	start := n.start
	if n.heading.isSite {
		start.Row = n.heading.at.Row + 1
	}
	if n.label.isSite && (n.labelGap == 0 || n.heading.isSite) {
		start.Col = n.label.at.Col + 1
	}
	return start
}

// labelsOthers reports whether a text near a leftover's table is the label of other numbers than the leftover.
func (p *page) labelsOthers(at position, n *leftover, start position) bool {
	if at.Row < start.Row-1 {
		return p.hasNumber(right.from(at))
	}
	isInHeader := n.heading.text != "" && n.heading.at.Row == at.Row && at.Col != n.at.Col
	isCorner := at.Col < start.Col && (n.heading.isSite || p.useAt(down.from(at)) == nil)
	return isInHeader && !isCorner && p.hasNumber(down.from(at))
}
