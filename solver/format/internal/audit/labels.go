package audit

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// label is a text that says something of a number. Its zero value is none.
type label struct {
	text string
	at   position
	// isSite is set if it is only the name of a site, and inCell unless it is that of the sheet.
	isSite, inCell bool
}

// says reports whether the label is more than a site's name.
func (l label) says() bool { return l.text != "" && !l.isSite }

func (l label) word() words.Word {
	if !l.says() {
		return words.Word{}
	}
	return words.Of(l.text)
}

// concern is a set of what numbers may be about.
type concern uint8

const (
	harmless concern = 1 << iota
	quantity         // a supply, a demand or a capacity
	price            // a cost or a profit
	extra            // other money or another limit: a fixed cost, a toll, a minimum

	anyConcern = harmless | quantity | price | extra
)

func (l label) concern() concern {
	w, term := l.word(), words.TermOf(l.text)
	switch isMoney := w.Is(words.Cost|words.Profit) || strings.ContainsFunc(l.text, isCurrency) && !w.Is(words.Amount|words.Flow); {
	case !l.says() || l.isWorking() || words.IsPast(l.text):
		return harmless
	case words.IsExtra(l.text) && !w.Is(words.Minimize|words.Maximize):
		return extra
	case isMoney:
		return price
	case w.Is(words.Supply | words.Demand | words.Capacity):
		return quantity
	case term == words.TermUnclear && !w.Is(words.Quantity):
		return extra
	}
	return harmless
}

func isCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

// isWorking reports whether a label is that of a plan or of the working: "Shipped", "Reduced cost".
func (l label) isWorking() bool {
	w := l.word()
	isTotalMoney := w.Is(words.Total) && w.Is(words.Cost|words.Profit)
	return l.says() && words.TermOf(l.text) == words.TermOutcome && !isTotalMoney && (w.Is(words.Flow) || !w.Is(words.Total))
}

func (r *reading) labelAt(sheet *worksheet.Sheet, at position) label {
	text := textAt(sheet, at)
	return label{text: text, at: at, isSite: r.isSite(text), inCell: true}
}

// nearest returns the first text in one direction from a number, and the widest gap on the way.
func (r *reading) nearest(p *page, from position, way step) (found label, gap int) {
	blanks := 0
	for at := way.from(from); at.Row >= 0 && at.Col >= 0 && blanks < mostSampled; at = way.from(at) {
		kind, use := kindAt(p.sheet, at), p.useAt(at)
		switch earlier := p.byPlace[at]; {
		case earlier != nil && earlier.isName && !p.byPlace[from].isNamed():
			return r.labelAt(p.sheet, at), gap
		case use != nil && use.As == words.TermName && kind != worksheet.Empty:
			if isAlong := way == up && len(use.Rows) > 1 || way == left && len(use.Cols) > 1; !isAlong {
				return r.labelAt(p.sheet, at), gap
			}
		case use != nil && way == up:
			at.Row, blanks = use.Rows[0], 0
		case use != nil:
			at.Col, blanks = use.Cols[0], 0
		case kind == worksheet.Text && earlier == nil && !isUnit(textAt(p.sheet, at)):
			return r.labelAt(p.sheet, at), gap
		case kind == worksheet.Marker && (r.isSite(textAt(p.sheet, at)) || p.isAmongHeadings(at)):
			return r.labelAt(p.sheet, at), gap
		case kind == worksheet.Empty:
			blanks++
			gap = max(gap, blanks)
		case earlier != nil && way == up && earlier.heading.text != "":
			return earlier.heading, gap
		case earlier != nil && way == left && earlier.isApart:
			return earlier.label, max(gap, 1)
		case earlier != nil && way == left:
			return earlier.label, gap
		default:
			blanks = 0
		}
	}
	return label{}, gap
}

func (n *leftover) isNamed() bool { return n != nil && n.isName }

// isAmongHeadings reports whether a letter such as X or M stands in a row of texts.
func (p *page) isAmongHeadings(at position) bool {
	isNumber := func(way step) bool { return kindAt(p.sheet, way.from(at)) == worksheet.Number }
	return len(textAt(p.sheet, at)) == 1 && textAt(p.sheet, at) != "-" && !isNumber(left) && !isNumber(right) && !isNumber(up)
}

// isUnit reports whether a text is such as "($)" or "[t]", which stands between a heading and its numbers.
func isUnit(text string) bool {
	return strings.ContainsAny(text[:1], "([") && strings.ContainsAny(text[len(text)-1:], ")]") && len(text) < 12
}

// findLabels gives a number its heading and its label. A text beyond a gap is one only if the
// number is part of a table.
func (r *reading) findLabels(p *page, n *leftover) {
	const widestGap = 3
	var gap int
	if n.label, gap = r.nearest(p, n.at, left); gap > widestGap && !n.label.isSite {
		n.label = label{}
	}
	// A label may go on in the next cell, with its unit or its month.
	if before := left.from(n.label.at); n.label.says() && !n.label.word().Is(words.Aside|words.Price) && kindAt(p.sheet, before) == worksheet.Text {
		if whole := r.labelAt(p.sheet, before); whole.concern() > harmless && p.useAt(before) == nil {
			n.label = whole
		}
	}
	n.isApart = gap > 0
	n.heading, gap = r.nearest(p, n.at, up)
	if n.heading.isSite && gap > 0 && p.hasEmptyRow(n.heading.at.Row+2, n.at.Row) && p.sheet.Row(n.heading.at.Row+1).Len() > 0 {
		n.heading = label{} // the name of another table's column
	}
	inTable := n.label.isSite || p.isReadRow(n.at.Row) || kindAt(p.sheet, left.from(n.at)) == worksheet.Number || kindAt(p.sheet, right.from(n.at)) == worksheet.Number
	standsApart := gap > 0 && n.label.says() || gap > widestGap
	if standsApart && !inTable || gap > 0 && n.label.says() && n.heading.says() && !p.isRead(n.heading, n) && p.hasEmptyRow(n.heading.at.Row, n.at.Row) {
		n.heading = label{}
	}
}

func (p *page) isReadRow(row int) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return len(u.Rows) > 1 && u.Contains(position{Row: row, Col: u.Cols[0]}) })
}

// isRead reports whether the cells under a heading are read, down to a number.
func (p *page) isRead(heading label, n *leftover) bool {
	for _, use := range p.uses {
		if at := (position{Row: use.Rows[0], Col: n.at.Col}); heading.at.Row < at.Row && at.Row < n.at.Row && use.Contains(at) {
			return true
		}
	}
	return false
}

func (p *page) hasEmptyRow(from, to int) bool {
	for row := max(from, to-mostSampled); row < to; row++ {
		if p.sheet.Row(row).Len() == 0 {
			return true
		}
	}
	return false
}

// findConcern settles what a number is about: by its own labels, or else by its table's caption.
func (r *reading) findConcern(p *page, n *leftover) {
	n.concern = harmless
	defer func() {
		// Whatever follows a sign is a limit.
		if n.concern == harmless && (kindAt(p.sheet, left.from(n.at)) == worksheet.Sign && textAt(p.sheet, left.from(n.at)) != "=" || p.followsSignsOfSites(n)) {
			n.concern = quantity
		}
	}()
	if n.heading.isWorking() && n.label.concern() != extra || n.label.isWorking() {
		n.subject = n.heading
		if n.label.isWorking() {
			n.subject = n.label
		}
		return
	}
	// The heading of a column that is read says nothing of a row that has another subject.
	n.subject = n.heading
	if n.label.concern() > harmless || !n.heading.says() && n.label.says() {
		n.subject = n.label
	}
	if n.heading.concern() == extra && n.label.concern() != price {
		n.subject = n.heading
	}
	if !n.subject.word().Known() && n.subject.concern() == harmless && (n.label.isSite && n.heading.isSite || !p.isInReadLine(n.at) && !p.isCorner(n.at)) {
		if caption := r.captionOf(p, n); caption.says() {
			n.subject = caption
		}
	}
	if n.concern = n.subject.concern(); n.subject.word().Is(words.Quantity) && p.isInList(n.at) && p.isHeadingRead(n) {
		n.concern = quantity
	}
}

func (p *page) followsSignsOfSites(n *leftover) bool {
	return kindAt(p.sheet, left.from(n.at)) == worksheet.Sign && n.label.isSite || kindAt(p.sheet, up.from(n.at)) == worksheet.Sign && n.heading.isSite
}

// isHeadingRead reports whether other numbers under a leftover's heading are read as quantities.
func (p *page) isHeadingRead(n *leftover) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		return u.As.IsQuantity() && u.Cols[0] == n.at.Col && u.Rows[0] > n.heading.at.Row && !p.hasEmptyRow(min(u.Rows[0], n.at.Row), max(u.Rows[0], n.at.Row))
	})
}

// isInReadLine reports whether a cell lies in a row that is read, with no other names between.
func (p *page) isInReadLine(at position) bool {
	n := p.byPlace[at]
	return n != nil && (n.label.isSite && p.useAt(n.label.at) != nil && (!n.isApart || n.heading.says()) || n.heading.isSite && p.useAt(n.heading.at) != nil && !p.hasEmptyRow(n.heading.at.Row, at.Row))
}

// captionOf returns the nearest title of a number's table that means anything: in its corner,
// just above it, or in the name of a sheet that has nothing else.
func (r *reading) captionOf(p *page, n *leftover) label {
	const reach = 3
	corner := n.at
	for kindAt(p.sheet, up.from(corner)) == worksheet.Number && p.useAt(up.from(corner)) == nil && n.at.Row-corner.Row < mostSampled {
		corner.Row--
	}
	for kindAt(p.sheet, left.from(corner)) == worksheet.Number && p.useAt(left.from(corner)) == nil && n.at.Col-corner.Col < mostSampled {
		corner.Col--
	}
	if n.heading.isSite {
		corner.Row = n.heading.at.Row + 1
	}
	if n.label.isSite && (!n.isApart || n.heading.isSite) {
		corner.Col = n.label.at.Col + 1
	}
	for row := corner.Row - 1; row >= max(corner.Row-1-reach, 0); row-- {
		for col := max(corner.Col-2, 0); col <= min(n.at.Col, corner.Col+reach); col++ {
			at := position{Row: row, Col: col}
			if row < corner.Row-1 && col >= corner.Col-1 && (kindAt(p.sheet, at) == worksheet.Number || p.useAt(at) != nil) {
				return label{} // another table ends here
			}
			isOthersHeading := row == corner.Row-1 && col != n.at.Col && kindAt(p.sheet, down.from(at)) == worksheet.Number && n.heading.text != "" && n.heading.at.Row == row && (col >= corner.Col || p.useAt(down.from(at)) != nil && !n.heading.isSite)
			isOthersLabel := kindAt(p.sheet, right.from(at)) == worksheet.Number && row < corner.Row-1
			if kindAt(p.sheet, at) != worksheet.Text || isOthersHeading || isOthersLabel {
				continue
			}
			if l := r.labelAt(p.sheet, at); l.concern() > harmless || words.IsPast(l.text) || l.word().Is(words.Flow|words.Distance|words.Effort) {
				return l
			}
		}
	}
	if len(p.uses) == 0 && !(n.label.says() && n.heading.text == "" && p.sheet.Stated.Rate != nil) {
		return label{text: titleOf(p.sheet)}
	}
	return label{}
}

// titleOf returns the name of a sheet, or of its file without the extension.
func titleOf(sheet *worksheet.Sheet) string {
	if sheet.Name != "" {
		return sheet.Name
	}
	file := path.Base(strings.ReplaceAll(sheet.File, `\`, "/"))
	return strings.TrimSuffix(file, path.Ext(file))
}
