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
	pair = regexp.MustCompile(`^([^\d:=]{3,40}?)(?:\s*[:=]\s*\p{Sc}?\d[\d.,]*|\s\p{Sc}\d[\d.,]*|\s\d+[.,]\d+|\s(?:\d{2,3}|[13-9]\d{3}|2[1-9]\d\d|\d{5,}))\s?\p{Sc}?$`)
	// closesZero matches such as "0 = no route".
	closesZero = regexp.MustCompile(`(?i)(?:^|[^\d.,])0\s*(?:=|:|means|indicates)\s*(?:no |not |closed|unavailable|forbidden)`)
)

// A sentence is a way in which prose gives a number. It says nothing new if a cell that is read as the
// right thing has that number.
type sentence struct {
	*regexp.Regexp
	repeats func(words.Term) bool
}

const limit, lane = `\b(?:at most|at least|no more than|not exceed|limited to|maximum of|minimum of|limit of)\s+`, `\b(?:lane|route|arc|link)s?\b`

func isLaneLimit(term words.Term) bool {
	return term == words.TermCapacity || term == words.TermMinimum
}

var sentences = []sentence{
	{regexp.MustCompile(`(?i)` + limit + figure), words.Term.Binds},
	{regexp.MustCompile(`(?i)` + lane + `[^.]*?` + limit + figure), isLaneLimit},
	{regexp.MustCompile(`(?i)` + limit + figure + `[^.]*?` + lane), isLaneLimit},
	{regexp.MustCompile(`(?i)\p{Sc}` + figure + `\s*(?:per|each|/)`), words.Term.Binds},
	{regexp.MustCompile(`(?i)\b(?:production|fixed|handling|set-?up|opening|shortage|penalty) costs? (?:is|are|of)\s+` + figure), words.Term.NeedsNetwork},
}

// checkStatements refuses money or a limit that stands in a text, and nowhere in the problem.
func (r *reading) checkStatements() *intake.Error {
	for _, p := range r.pages {
		for i := 0; i < len(p.statements) && r.mayComment(p); i++ {
			at := p.statements[i]
			if text := textAt(p.sheet, at); !r.isSite(text) && r.statesMore(text) {
				return p.sheet.Place(at).Errorf("%s %s, but a text is not read: put what it says into the tables", number.Quote(text), speaksOfMoney).
					SettledBy(intake.OptionIgnore, r.address(p.sheet, worksheet.Range{First: at, Last: at}))
			}
		}
	}
	return nil
}

// mayComment reports whether a page's texts are about the problem.
func (r *reading) mayComment(p *page) bool {
	isNotes := titleOf(p.sheet).word.Is(words.Remark) || strings.HasPrefix(intake.Key(p.sheet.Name), "assumption")
	return len(p.uses) > 0 || r.settings.Sheet == "" && (p.sheet.Name == "" || isNotes)
}

func (r *reading) statesMore(text string) bool {
	if words.IsPerDistance(text) && (r.Subject.Is(words.Cost) || !r.settings.Rate.Cost.IsZero()) {
		return false // the costs have it already
	}
	if match := pair.FindStringSubmatch(text); match != nil {
		label, said := match[1], words.Of(match[1])
		return words.IsPerDistance(label) && said.Is(words.Cost) || words.IsExtra(label) && !words.IsResult(label) && !said.Is(words.Remark)
	}
	return closesZero.MatchString(text) && r.cheapest == 0 || slices.ContainsFunc(sentences, func(s sentence) bool {
		return slices.ContainsFunc(s.FindAllStringSubmatch(text, -1), func(match []string) bool {
			value, isNumber := number.Scan(strings.TrimRight(match[1], ",")).Under(number.Point)
			isScale := strings.Contains(strings.ToLower(text), "in "+strings.ToLower(match[0]))
			return isNumber && !isScale && !slices.ContainsFunc(r.termsOf(value.Float64()), s.repeats)
		})
	})
}

// termsOf returns what a number is read as, wherever it stands.
func (r *reading) termsOf(value float64) []words.Term {
	if r.values == nil {
		r.values = map[float64][]words.Term{}
		for _, use := range r.Uses {
			for at := range numbersIn(sampleOf(use.Block)) {
				if own := use.Sheet.Approx(at); !slices.Contains(r.values[own], use.As) {
					r.values[own] = append(r.values[own], use.As)
				}
			}
		}
	}
	return r.values[value]
}

// checkUncutRows refuses a line of spaced text that adjoins the costs and has a site and a number, but was taken for a title.
func (r *reading) checkUncutRows() *intake.Error {
	isNumber := func(field string) bool { return number.Scan(field).Valid() }
	isNamed := func(field string) bool { return !isNumber(field) && r.isSite(field) }
	for _, p := range r.pages {
		for _, at := range p.statements {
			fields := strings.Fields(textAt(p.sheet, at))
			adjoins := p.isLaneRow(at.Row-1) || p.isLaneRow(at.Row+1)
			if p.sheet.IsSpaced() && adjoins && slices.ContainsFunc(fields, isNumber) && slices.ContainsFunc(fields, isNamed) {
				return p.sheet.RowPlace(at.Row).Errorf("the row seems to be a lane, but does not keep to the columns: put commas or tabs between the cells")
			}
		}
	}
	return nil
}
