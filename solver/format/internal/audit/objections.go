package audit

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// firstUnexplained objects to the first number that fails the reading.
func (r *reading) firstUnexplained() (objection *Objection) {
	for _, p := range r.pages {
		for _, n := range p.leftovers {
			if n.fate != Unexplained {
				continue
			}
			if objection == nil {
				objection = &Objection{Error: r.describe(p, n)}
			}
			objection.Unexplained++
		}
	}
	return objection
}

// describe offers no option where the fault is most likely in the sheet, as any would give a wrong total.
func (r *reading) describe(p *page, n *leftover) *intake.Error {
	cells, value := p.extentOf(n), textAt(p.sheet, n.at)
	switch n.meaning {
	case touches:
		return p.sheet.Place(n.at).Errorf("%s touches the numbers that are read, but has no label, so a row may have a cell too many: mend the row, or label the number", value)
	case mayLink:
		return p.sheet.RangePlace(cells).Errorf(`these numbers stand beside the names of sites, and may be lanes through a hub: head their table "Cost", or as what else they are`)
	case mayBeSide:
		return p.sheet.RangePlace(cells).Errorf(`these numbers were not understood, and nothing says where the supply and the demand are: head those "Supply" and "Demand"`)
	case contradicts:
		return p.sheet.Place(n.at).Errorf("%s is not what the numbers come to, so one may be missing or have slipped: %s have a supply of %.10g, and %s a demand of %.10g",
			value, phrase.Count(len(r.supplies), "source"), r.totalSupply, phrase.Count(len(r.demands), "destination"), r.totalDemand)
	}
	return r.askAbout(p, n, cells)
}

// askAbout asks what is to become of money or of a limit.
func (r *reading) askAbout(p *page, n *leftover, cells worksheet.Range) *intake.Error {
	subject, place := number.Quote(n.subject.text), p.sheet.RangePlace(cells)
	if !n.subject.binds() {
		subject = "the number " + textAt(p.sheet, n.at)
	} else if n.subject.inCell {
		place = p.sheet.Place(n.subject.at)
	}
	isLone := cells.First == cells.Last && !n.isOfSite()
	if isLone && n.concern != quantity && r.Subject.Is(words.Distance) && words.MayBeRate(n.subject.text) {
		return r.askAboutRate(place.Errorf("%s may be a rate by which to multiply the distances", subject), n.subject.text, textAt(p.sheet, n.at))
	}
	err := place.Errorf("%s %s, but has no place in what was read, and the total may be wrong without it", subject, speaksOfMoney)
	if isOwnLine := n.subject.says() && (n.subject == n.heading || n.subject == n.label); !isOwnLine || !p.isInReadLine(n) {
		return err.SettledBy(intake.OptionIgnore, r.address(p.sheet, cells))
	}
	var choices []string
	for _, role := range p.rolesFor(n) {
		choices = append(choices, r.address(p.sheet, worksheet.Range{First: n.subject.at, Last: n.subject.at})+"="+role)
	}
	return err.SettledBy(intake.OptionColumns, choices...)
}

// rolesFor returns the roles that a column or a row beside the problem could have.
func (p *page) rolesFor(n *leftover) []string {
	if n.subject.word.Is(words.Distance|words.Effort) && !words.IsMoney(n.subject.text) && p.isLaneRow(n.at.Row) {
		return []string{words.Measure, words.Ignore} // such as "time_min"
	}
	if n.concern != price && !words.IsMoney(n.subject.text) {
		return []string{"capacity", "minimum", words.Ignore}
	}
	if n.subject.word.Is(words.Profit) || words.IsSellingPrice(n.subject.text) {
		return []string{words.Ignore} // it is no cost of any kind
	}
	isOfLanes := p.isLaneRow(n.at.Row) && n.subject == n.heading
	ofSources, ofDestinations := p.isLevelWith(words.TermSupply, n.at), p.isLevelWith(words.TermDemand, n.at)
	switch {
	case isOfLanes:
		return []string{"unit-cost", "fixed-cost", words.Measure, words.Ignore}
	case ofSources && !ofDestinations:
		return []string{"unit-cost", "fixed-cost", words.Ignore}
	case ofDestinations && !ofSources:
		return []string{"unit-cost", "shortage-cost", words.Ignore}
	}
	return []string{"unit-cost", "fixed-cost", "shortage-cost", words.Ignore}
}

// extentOf returns the range around the leftovers that share a number's fate and its subject, or
// that adjoin it if it has none.
func (p *page) extentOf(n *leftover) worksheet.Range {
	cells := worksheet.Range{First: n.at, Last: n.at}
	for _, other := range p.leftovers {
		adjoins := other.at.Row <= cells.Last.Row+1 && cells.First.Col <= other.at.Col && other.at.Col <= cells.Last.Col+1
		isPeer := n.subject.says() && other.subject == n.subject || !n.subject.says() && !other.subject.says() && adjoins
		if isPeer && other.meaning == n.meaning && other.at.Row >= n.at.Row {
			cells.First.Col = min(cells.First.Col, other.at.Col)
			cells.Last = position{Row: max(cells.Last.Row, other.through), Col: max(cells.Last.Col, other.at.Col)}
		}
	}
	return cells
}

// askAboutRate offers a number as the rate, unless its label is for another length than the distances.
func (r *reading) askAboutRate(err *intake.Error, label, value string) *intake.Error {
	ofTable := r.Sheet.Distances().In
	ofRate, _ := words.LengthIn(label)
	if ofTable != "" && ofRate != "" && ofTable != ofRate {
		err.Cause += ", but they need one per " + string(ofTable)
		return err.SettledBy(intake.RateOption(ofTable))
	}
	return err.SettledBy(intake.RateOption(cmp.Or(ofTable, ofRate)), value)
}
