package audit

import (
	"cmp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// label is a text that says something of a number. Its zero value is none.
type label struct {
	text string
	at   position
	// isSite is set if it is only the name of a site, and inCell unless it is that of the sheet.
	isSite, inCell bool
	meaning
}

// meaning is what a label says. A site's name says nothing.
type meaning struct {
	word    words.Word
	concern concern
	// isWorking is set for such as "Shipped" or "Reduced cost".
	isWorking bool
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

// says reports whether the label is more than a site's name.
func (l label) says() bool { return l.text != "" && !l.isSite }

// binds reports whether the label speaks of money or of a limit.
func (l label) binds() bool { return l.concern > harmless }

func meaningOf(text string) meaning {
	w, term := words.Of(text), words.TermOf(text)
	isMoney := w.Is(words.Cost|words.Profit) || words.HasCurrency(text) && !w.Is(words.Amount|words.Flow)
	isTotal := w.Is(words.Total) && (w.Is(words.Cost|words.Profit) || !w.Is(words.Flow))
	m := meaning{word: w, concern: harmless, isWorking: term == words.TermOutcome && !isTotal}
	switch {
	case m.isWorking || words.IsPast(text):
	case words.IsExtra(text) && !w.Is(words.Minimize|words.Maximize):
		m.concern = extra
	case isMoney:
		m.concern = price
	case w.Is(words.Supply|words.Demand|words.Capacity) || term == words.TermCapacity:
		m.concern = quantity
	case term == words.TermUnclear && !w.Is(words.Quantity):
		m.concern = extra
	}
	return m
}

func (r *reading) labelAt(sheet *worksheet.Sheet, at position) label {
	l := label{text: textAt(sheet, at), at: at, inCell: true}
	if l.isSite = r.isSite(l.text); l.says() {
		if _, known := r.meanings[l.text]; !known {
			r.meanings[l.text] = meaningOf(l.text)
		}
		l.meaning = r.meanings[l.text]
	}
	return l
}

// titleOf returns the name of a sheet, or of its file without the extension.
func titleOf(sheet *worksheet.Sheet) label {
	text := cmp.Or(sheet.Name, sheet.FileStem())
	return label{text: text, meaning: meaningOf(text)}
}

// nearest returns the first label in one direction from a cell, and the widest gap on the way.
func (r *reading) nearest(p *page, from position, way step) (found label, gap int) {
	blanks := 0
	for at := way.from(from); at.Row >= 0 && at.Col >= 0 && blanks < mostSampled; at = way.from(at) {
		use, earlier := p.useAt(at), p.byPlace[at]
		switch {
		case r.isLabel(p, at, from, way):
			return r.labelAt(p.sheet, at), gap
		case use != nil && way == up:
			at.Row, blanks = use.Rows[0], 0
		case use != nil:
			at.Col, blanks = use.Cols[0], 0
		case kindAt(p.sheet, at) == worksheet.Empty:
			blanks++
			gap = max(gap, blanks)
		case earlier != nil && way == up && earlier.heading.text != "":
			return earlier.heading, gap
		case earlier != nil && way == up && earlier.isUnderNothing:
			return label{}, gap
		case earlier != nil && way == left:
			return earlier.label, max(gap, min(earlier.labelGap, 1))
		default:
			blanks = 0
		}
	}
	return label{}, gap
}

// isLabel reports whether a cell can be the label of another, which lies beyond it.
func (r *reading) isLabel(p *page, at, of position, way step) bool {
	kind, text := kindAt(p.sheet, at), textAt(p.sheet, at)
	if n := p.byPlace[at]; n != nil {
		return n.isName && (p.byPlace[of] == nil || !p.byPlace[of].isName)
	}
	if use := p.useAt(at); use != nil {
		runsSameWay := way == up && len(use.Rows) > 1 || way == left && len(use.Cols) > 1
		return use.As == words.TermName && kind != worksheet.Empty && !runsSameWay
	}
	return kind == worksheet.Text && !isUnit(text) || kind == worksheet.Marker && (r.isSite(text) || p.isAmongHeadings(at))
}

// isAmongHeadings reports whether a letter such as X or M stands away from numbers, and so closes no lane.
func (p *page) isAmongHeadings(at position) bool {
	text := textAt(p.sheet, at)
	return len(text) == 1 && text != "-" && !p.hasNumber(left.from(at)) && !p.hasNumber(right.from(at)) && !p.hasNumber(up.from(at))
}

// isUnit reports whether a text is such as "($)" or "[t]", which stands between a heading and its numbers.
func isUnit(text string) bool {
	const longest = 11
	return strings.ContainsAny(text[:1], "([") && strings.ContainsAny(text[len(text)-1:], ")]") && len(text) <= longest
}
