package words

import (
	"regexp"
	"slices"
	"strings"
)

// Level is the place of an estimate among those of one uncertain number.
type Level uint8

// The levels.
const (
	Low Level = iota + 1
	Likely
	High
)

// Estimate is what a heading such as "Cost (low)" or "Most likely" says. Its zero value is none.
type Estimate struct {
	Level Level
	// Subject is the rest of the heading. It may be empty.
	Subject string
	// IsLimitWord is set for a word such as "max", which also heads a lane's capacity, and IsOutcome
	// for one such as "optimistic", which is the other end of a profit.
	IsLimitWord, IsOutcome bool
}

var estimateWords = func() map[string]Estimate {
	all := map[string]Estimate{}
	for list, estimate := range map[string]Estimate{
		"low lowest lo niedrig bajo baixo":                                                                  {Level: Low},
		"min minimum minimal lower lb l minimo inferior":                                                    {Level: Low, IsLimitWord: true},
		"optimistic best optimistisch optimista":                                                            {Level: Low, IsOutcome: true},
		"likely mid middle medium mode modal m base average expected typical nominal probable mittel medio": {Level: Likely},
		"high highest hi hoch alto":                                                                         {Level: High},
		"max maximum maximal upper ub u maximo superior":                                                    {Level: High, IsLimitWord: true},
		"pessimistic worst pessimistisch pesimista":                                                         {Level: High, IsOutcome: true},
	} {
		for word := range strings.FieldsSeq(list) {
			all[word] = estimate
		}
	}
	return all
}()

var (
	letters, camelHump = regexp.MustCompile(`\pL+`), regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	emptyBrackets      = regexp.MustCompile(`[(\[][\s,.-]*[)\]]`)
	// aroundEstimates only go with a word for a level.
	aroundEstimates = strings.Fields(`bound bounds limit limits case estimate estimates value values most end interval fuzzy grey gray c`)
)

// EstimateIn looks for a level outside a heading's brackets, and then within them.
func EstimateIn(heading string) Estimate {
	const longest = 100
	if len(heading) > longest || strings.HasPrefix(heading, "'") || strings.HasPrefix(heading, MeasurePrefix) {
		return Estimate{}
	}
	text := camelHump.ReplaceAllString(strings.ReplaceAll(tableNumber.ReplaceAllString(heading, ""), "_", " "), "$1 $2")
	outside := split(text)
	for _, tokens := range [][]string{outside, allWords(text)} {
		found := estimateAmong(tokens)
		if found.Level == 0 {
			continue
		}
		rest := letters.ReplaceAllStringFunc(text, func(word string) string {
			isLevel := estimateWords[fold(word)].Level != 0 && slices.Contains(tokens, fold(word))
			if isLevel || slices.Contains(aroundEstimates, fold(word)) {
				return ""
			}
			return word
		})
		found.Subject = strings.Trim(strings.Join(strings.Fields(emptyBrackets.ReplaceAllString(rest, "")), " "), " .,:-–")
		return found
	}
	return Estimate{}
}

// estimateAmong takes "lower middle" for a middle, and "min max" for nothing.
func estimateAmong(tokens []string) (found Estimate) {
	for _, token := range tokens {
		switch own := estimateWords[token]; {
		case own.Level == 0 || len(token) == 1 && len(tokens) > 2:
		case own.Level == Likely:
			return own
		case found.Level != 0 && found.Level != own.Level:
			return Estimate{}
		default:
			found = own
		}
	}
	return found
}

// NamesPrice reports whether a heading is plainly that of a lane's cost or profit, be it for each km.
func NamesPrice(heading string) bool {
	term := TermOf(tableNumber.ReplaceAllString(heading, ""))
	return term == TermCost || term == TermProfit || IsPerDistance(heading) && Of(heading).Is(Cost) && MayBeRate(heading)
}

// IsBare reports whether the heading does not say what is estimated, beyond a unit.
func (e Estimate) IsBare() bool {
	w := Of("per " + e.Subject)
	return w.Exact && !w.Known()
}

// PriceHeading returns the heading that the cost would have if it were exact.
func (e Estimate) PriceHeading() string {
	if e.IsBare() {
		return strings.TrimSpace("Cost " + e.Subject)
	}
	return e.Subject
}
