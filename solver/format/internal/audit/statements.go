package audit

import (
	"regexp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// statement matches a label and a number in one cell. Without a colon or a sign between them, a
// single digit or a year only tells one heading from the next.
var statement = regexp.MustCompile(`^(\D{3,60}?)(?:\s*[:=]\s*\p{Sc}?\d[\d.,]*|\s\p{Sc}\d[\d.,]*|\s\d+[.,]\d+|\s(?:\d{2,3}|[13-9]\d{3}|2[1-9]\d\d|\d{5,}))\s?\p{Sc}?$`)

func (p *page) noteStatement(at position) {
	text := textAt(p.sheet, at)
	if last := text[len(text)-1]; last < 0x80 && last-'0' > 9 || len(p.statements) > 0 {
		return
	}
	match := statement.FindStringSubmatch(text)
	if match == nil {
		return
	}
	isRate := words.IsPerDistance(match[1]) && words.Of(match[1]).Is(words.Cost)
	if isRate || words.IsExtra(match[1]) && !words.IsResult(match[1]) && !words.Of(match[1]).Is(words.Remark) {
		p.statements = append(p.statements, at)
	}
}

// checkStatements refuses money or a limit that shares a cell with its label.
func (r *reading) checkStatements() *intake.Error {
	for _, p := range r.pages {
		for _, at := range p.statements {
			text := textAt(p.sheet, at)
			isRateOfCosts := words.IsPerDistance(text) && (r.Subject.Is(words.Cost) || !r.settings.RatePerKm.IsZero())
			if (len(p.uses) > 0 || p.sheet.Name == "") && !r.isSite(text) && !isRateOfCosts {
				return p.sheet.Place(at).Errorf("%s %s, but has no place in what was read: give the number a cell of its own", number.Quote(text), speaksOfMoney).
					SettledBy(intake.OptionIgnore, r.address(p.sheet, worksheet.Range{First: at, Last: at}))
			}
		}
	}
	return nil
}
