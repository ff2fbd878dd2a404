package audit

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// figure matches a number in a text, with the sign of a currency before it.
const figure = `\p{Sc}?\s?(\d[\d,]*(?:\.\d+)?)`

var (
	// pair matches a label and a number in one cell. Without a colon or a sign between them, a single
	// digit or a year only tells one heading from the next.
	pair = regexp.MustCompile(`^(\D{3,60}?)(?:\s*[:=]\s*\p{Sc}?\d[\d.,]*|\s\p{Sc}\d[\d.,]*|\s\d+[.,]\d+|\s(?:\d{2,3}|[13-9]\d{3}|2[1-9]\d\d|\d{5,}))\s?\p{Sc}?$`)
	// closesZero matches such as "0 = no route".
	closesZero = regexp.MustCompile(`(?i)(?:^|[^\d.,])0\s*(?:=|:|means|indicates)\s*(?:no |not |closed|unavailable|forbidden)`)
)

// A sentence is a way in which prose gives a number. It says nothing new if a cell that is read as the
// right thing has that number.
type sentence struct {
	*regexp.Regexp
	repeats func(words.Term) bool
}

var sentences = []sentence{
	{regexp.MustCompile(`(?i)\b(?:at most|at least|no more than|not exceed|limited to|maximum of|minimum of|limit of)\s+` + figure), words.Term.Binds},
	{regexp.MustCompile(`(?i)\p{Sc}` + figure + `\s*(?:per|each|/)`), words.Term.Binds},
	{regexp.MustCompile(`(?i)\b(?:production|fixed|handling|set-?up|opening|shortage|penalty) costs? (?:is|are|of)\s+` + figure), words.Term.NeedsNetwork},
}

// noteStatement keeps a text that may give a sum of money or a limit.
func (p *page) noteStatement(at position) {
	const most, shortest = 1000, 6
	if text := textAt(p.sheet, at); len(text) >= shortest && len(p.statements) < most && strings.ContainsAny(text, "0123456789") && strings.ContainsAny(text, " :=") {
		p.statements = append(p.statements, at)
	}
}

// checkStatements refuses money or a limit that stands in a text, and nowhere in the problem.
func (r *reading) checkStatements() *intake.Error {
	for _, p := range r.pages {
		for i := 0; i < len(p.statements) && (len(p.uses) > 0 || p.sheet.Name == ""); i++ {
			at := p.statements[i]
			if text := textAt(p.sheet, at); !r.isSite(text) && r.statesMore(text) {
				return p.sheet.Place(at).Errorf("%s %s, but a text is not read: put what it says into the tables", number.Quote(text), speaksOfMoney).
					SettledBy(intake.OptionIgnore, r.address(p.sheet, worksheet.Range{First: at, Last: at}))
			}
		}
	}
	return nil
}

func (r *reading) statesMore(text string) bool {
	if words.IsPerDistance(text) && (r.Subject.Is(words.Cost) || !r.settings.RatePerKm.IsZero()) {
		return false // the costs have it already
	}
	if match := pair.FindStringSubmatch(text); match != nil {
		label, said := match[1], words.Of(match[1])
		return words.IsPerDistance(label) && said.Is(words.Cost) || words.IsExtra(label) && !words.IsResult(label) && !said.Is(words.Remark)
	}
	return closesZero.MatchString(text) && r.cheapest == 0 || slices.ContainsFunc(sentences, func(s sentence) bool {
		return slices.ContainsFunc(s.FindAllStringSubmatch(text, -1), func(match []string) bool {
			value, isNumber := number.Scan(strings.TrimRight(match[1], ",")).Under(number.Point)
			return isNumber && !r.hasValue(value.Float64(), s.repeats)
		})
	})
}

func (r *reading) hasValue(value float64, isKind func(words.Term) bool) bool {
	for _, use := range r.Uses {
		for at := range numbersIn(sampleOf(use.Block)) {
			if isKind(use.As) && near(use.Sheet.Approx(at), value) {
				return true
			}
		}
	}
	return false
}
