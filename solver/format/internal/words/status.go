package words

import (
	"slices"
	"strings"
)

// Status is the heading of a column that may close a row, or force it open.
type Status struct {
	// negated is set for such as "Blocked", and exact if the heading says nothing else.
	negated, exact bool
}

var (
	allowing   = strings.Fields("status active enabled open allowed feasible permitted include included use")
	forbidding = strings.Fields("closed blocked excluded exclude inactive forced forbidden prohibited must")
	inPlay     = strings.Fields("- active open ok available candidate consider include binding")
	outOfPlay  = strings.Fields("closed blocked inactive excluded forbidden prohibited unavailable")
)

// StatusOf reads a heading such as "Active" or "Route status".
func StatusOf(heading string) (s Status, isStatus bool) {
	tokens := slices.DeleteFunc(split(heading), func(token string) bool { return token == "is" || token == "in" })
	has := func(list []string) bool {
		return slices.ContainsFunc(tokens, func(token string) bool { return slices.Contains(list, token) })
	}
	s = Status{negated: has(forbidding), exact: len(tokens) == 1}
	return s, (s.negated || has(allowing)) && !Of(heading).Is(Price|Amount)
}

// RulesOut reports whether a cell under the heading does more than leave its row in play.
func (s Status) RulesOut(cell string) bool {
	if yes, known := ParseYes(cell); known {
		return yes == s.negated
	}
	last := strings.ToLower(cell[strings.LastIndexByte(cell, ' ')+1:])
	return slices.Contains(outOfPlay, last) || s.exact && cell != "" && !slices.Contains(inPlay, last)
}
