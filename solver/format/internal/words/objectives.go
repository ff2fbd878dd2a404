package words

import (
	"regexp"
	"slices"
	"strings"
)

// Papers number the tables of a problem with several objectives. The first has the costs, and each
// later one a measure. Alone, the word "objective" stands for a plan's total.
var (
	firstObjective = regexp.MustCompile(`^(?:(?:first|1 st) (?:objective|criterion)(?: function)?|(?:objective|criterion)(?: function)? 1)(?: costs?)?$`)
	laterObjective = regexp.MustCompile(`^(?:(?:second|third|fourth|2 nd|3 rd) (?:objective|criterion)(?: function)?|(?:objective|criterion|z)(?: function)? [2-9])(?: |$)`)
)

// isFirstObjective reports whether a text with some tokens is such as "Objective 1", and says
// nothing, even in brackets, of a gain.
func isFirstObjective(text string, tokens []string) bool {
	if !slices.Contains(tokens, "objective") && !slices.Contains(tokens, "criterion") {
		return false
	}
	speaksOfGain := slices.ContainsFunc(allWords(text), func(token string) bool {
		w, _ := lookUp(token)
		return w.Is(Profit | Maximize | bound)
	})
	return !speaksOfGain && firstObjective.MatchString(strings.Join(split(tableNumber.ReplaceAllString(text, "")), " "))
}

// isLaterObjective reports whether some tokens are such as "Objective 2" or "Second objective: time".
func isLaterObjective(tokens []string) bool {
	text := strings.Join(tokens, " ")
	number := laterObjective.FindString(text)
	rest := text[len(number):]
	return number != "" && (rest == "" || certaintyOf(rest) == UsualMeasure)
}
