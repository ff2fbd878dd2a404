// Package units finds the currency and the unit of goods of a problem in its sheets.
//
// A label comes only from a setting, from the cells that are read, or from their headings and titles.
// It must be true of a plan's totals, so whatever conflicts with it, or scales its numbers, leaves it empty.
package units

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

type position = worksheet.Position

// Found is a problem's units, with notes on those that conflict.
type Found struct {
	solver.Units
	Notes []string
}

type finder struct {
	*proposal.Proposal
	// said has what may give a label, and doubts what can only speak against one.
	said
	doubts said
	// stated has the settings' units, and setting what those say.
	stated  []solver.Units
	setting said

	names   []proposal.Block
	affixes map[affix]bool
	// partlySeen has the sheets with numbers that are read, but were not sampled.
	partlySeen map[*worksheet.Sheet]bool
}

// Find returns the units of a proposal that has not been read yet. It refuses cells such as "120 t"
// that are in another unit than the rest.
func Find(p *proposal.Proposal, sheets []*worksheet.Sheet) (Found, error) {
	const mostBlocks = 300 // a Solver model may have thousands
	f := &finder{Proposal: p, affixes: map[affix]bool{}, partlySeen: map[*worksheet.Sheet]bool{}}
	for _, use := range p.Uses {
		if use.As == words.TermName {
			f.names = append(f.names, use.Block)
		}
	}
	for i, use := range p.Uses {
		about := topicOf(use.As)
		switch {
		case about == unknownTopic || about == otherTopic || use.As == words.TermCost && f.holdsDistances():
		case use.As == words.TermMinimum: // whose "(LB)" is no weight
		case i < mostBlocks:
			f.sample(use, about)
			surroundings{f, use.Block, about}.read()
		default:
			f.partlySeen[use.Sheet] = true
		}
	}
	for _, sheet := range sheets {
		if isUsed := slices.ContainsFunc(p.Uses, func(use proposal.Use) bool { return use.Sheet == sheet }); isUsed || holdsOnlySettings(sheet) {
			f.readSettings(sheet.Stated)
			f.readSheet(sheet, isUsed)
		}
	}
	if err := f.checkAmounts(); err != nil {
		return Found{}, err
	}
	return f.conclude(), nil
}

func topicOf(term words.Term) topic {
	switch {
	case term.IsQuantity() || term == words.TermMinimum:
		return quantity
	case term == words.TermFixedCost:
		return lump
	case term == words.TermCost || term == words.TermUnitCost || term == words.TermShortageCost || term == words.TermCostPart:
		return price
	case term == words.TermName || term == words.TermOutcome:
		return unknownTopic
	}
	return otherTopic
}

// holdsDistances reports whether the numbers that are read as costs are no money.
func (f *finder) holdsDistances() bool {
	return f.Rate != 0 || f.Subject.Is(words.Distance|words.Effort)
}

func (f *finder) readSettings(settings worksheet.Stated) {
	add := func(units solver.Units) {
		f.stated = append(f.stated, units)
		f.setting.heading("("+units.Currency+")", lump)
		f.setting.heading(units.Quantity, quantity)
	}
	for _, currency := range settings.Currencies {
		add(Stated(currency, ""))
	}
	for _, unit := range settings.Units {
		units := Stated(cmp.Or(settings.Currencies...), unit)
		add(units)
		if _, isLiteral := unbracketed(unit); !isLiteral && units.Quantity != unit { // such as "€/kg" or "thousands"
			f.heading("("+unit+")", price)
		}
	}
}

// holdsOnlySettings reports whether a sheet is too narrow to be about another problem.
func holdsOnlySettings(sheet *worksheet.Sheet) bool {
	const widest = 3
	_, cols := sheet.Size()
	return cols <= widest
}

func (f *finder) isName(sheet *worksheet.Sheet, at position) bool {
	return slices.ContainsFunc(f.names, func(names proposal.Block) bool { return names.Sheet == sheet && names.Contains(at) })
}

// readSheet takes a sheet's name and its rate, and looks for what casts doubt, such as a footnote "in thousands".
func (f *finder) readSheet(sheet *worksheet.Sheet, isUsed bool) {
	const mostRemarks = 300
	if isUsed {
		f.title(sheet.Name)
	}
	hasCosts := slices.ContainsFunc(f.Uses, func(use proposal.Use) bool { return use.As == words.TermCost })
	if rate := sheet.Stated.Rate; rate != nil && (f.Rate != 0 || !hasCosts) {
		f.heading(rate.Label, price)
		f.affix(rate.Affix, price)
	}
	if f.partlySeen[sheet] {
		affixes, areAll := sheet.Affixes()
		f.doubts.scalesMoney = f.doubts.scalesMoney || !areAll
		for _, text := range affixes {
			f.doubts.title("(" + text + ")")
		}
	}
	seen := 0
	for at, cell := range sheet.Texts() {
		if sheet.At(at.Row, at.Col) != cell || f.isName(sheet, at) || strings.HasPrefix(sheet.Text(cell), words.MeasurePrefix) {
			continue
		}
		f.doubts.remark(sheet.Text(cell))
		if seen++; seen == mostRemarks {
			return
		}
	}
}

// remark adds the scales that a text states, but no mere figure, and what it says that prices are for.
func (s *said) remark(text string) {
	clauses := clausesOf(text)
	statesScale := slices.ContainsFunc(clauses, func(c clause) bool { return c.scale(false) != "" && c.scale(false) != figure })
	if !statesScale && !slices.ContainsFunc(clauses, func(c clause) bool { return slices.ContainsFunc(c, isPer) }) {
		return
	}
	var own said
	own.title(text)
	s.priced = append(s.priced, slices.DeleteFunc(own.priced, func(m measure) bool {
		namesGoods := m.family != "" && m.family != unknownGoods
		return !namesGoods && (!statesScale || m.scale == "")
	})...)
	if statesScale {
		s.scalesMoney = s.scalesMoney || own.scalesMoney
		s.counted = append(s.counted, slices.DeleteFunc(own.counted, func(m measure) bool { return m.scale == "" })...)
	}
}

func (f *finder) conclude() (found Found) {
	var currencies, quantities []string
	for _, units := range f.stated {
		currencies, quantities = append(currencies, units.Currency), append(quantities, units.Quantity)
	}
	currency, isOneCurrency := only(currencies)
	unit, isOneUnit := only(quantities)
	counted := slices.Concat(f.setting.counted, f.counted, f.doubts.counted)
	priced := slices.Concat(f.priced, f.doubts.priced)

	switch {
	case !isOneUnit, len(counted) > len(f.setting.counted) && !agree(counted):
	case unit != "":
		found.Quantity = unit
	case len(counted) == 0 && !isScaled(priced):
		found.Quantity = labelOf(f.priced)
	default:
		found.Quantity = labelOf(f.counted)
	}

	// A total is money only if the prices are for just what the quantities count.
	if currency != "" && len(priced) == 0 {
		counted = counted[len(f.setting.counted):]
	}
	isTotalScaled := isScaled(counted) && len(priced) == 0 || isScaled(priced) && len(counted) == 0 || len(priced) > 0 && !agree(priced, counted)
	isMoney := currency != "" || f.Rate != 0 || !f.holdsDistances()
	_, _, clashes := clash(slices.Concat(f.setting.currencies, f.currencies, f.doubts.currencies))
	clashes = clashes && len(f.currencies)+len(f.doubts.currencies) > 0
	if isOneCurrency && isMoney && !clashes && !isTotalScaled && !f.scalesMoney && !f.doubts.scalesMoney {
		found.Currency = cmp.Or(currency, mostExact(f.currencies))
	}
	found.Notes = f.conflicts()
	return found
}

// only returns the one text among some that is not empty. It reports whether there is no second.
func only(texts []string) (text string, isOnly bool) {
	text = cmp.Or(texts...)
	return text, !slices.ContainsFunc(texts, func(other string) bool { return other != "" && other != text })
}

// mostExact prefers such as CAD to $.
func mostExact(currencies []string) string {
	return cmp.Or(cmp.Or(slices.DeleteFunc(slices.Clone(currencies), isSharedSign)...), cmp.Or(currencies...))
}

func isSharedSign(currency string) bool { return isAny(currency, "$ ¥ kr rs") }

// moneySigns returns the currencies of the numbers that are read, and the cent if any cell has its sign.
func (f *finder) moneySigns() []string {
	const cent = "¢"
	if f.affixes[affix{cent, price}] {
		return append(slices.Clone(f.currencies), cent)
	}
	return f.currencies
}

// conflicts warns of numbers that are added or multiplied, though their units differ.
func (f *finder) conflicts() (notes []string) {
	if a, b, clashes := clash(f.moneySigns()); clashes {
		notes = append(notes, fmt.Sprintf("Some money is in %s and some in %s. It was read as it stands, not converted.", a, b))
	}
	prices, quantities := slices.Concat(f.priced, f.doubts.priced), f.counted
	if len(quantities) == 0 {
		quantities = f.setting.counted
	}
	if priced, counted := labelOf(prices), labelOf(quantities); priced != "" && counted != "" && !agree(prices, quantities) {
		notes = append(notes, fmt.Sprintf("The costs go by %s, but the quantities are in %s. Both were read as they stand, not converted.", priced, counted))
	}
	return notes
}
