package units

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	tokenText = regexp.MustCompile(`(?i)(?:us|nz|hk|[racs])\$|\p{Sc}|m[3³]|\pL+|\d+(?:[,. ]\d{3})*(?:[.,]\d+|s\b)?|[/()\[\],;:]`)
	// humps matches the parts of such as CostUSD.
	humps = regexp.MustCompile(`\p{Lu}?\P{Lu}+|\p{Lu}+`)
	// prefixed matches a scale that is written as one word with its unit, as in kEUR.
	prefixed = regexp.MustCompile(`^([kKmMT千万亿]|百万)(.+)$`)
)

// clause is the tokens between two brackets, commas or the like.
type clause []string

func clausesOf(text string) []clause {
	clauses := []clause{nil}
	for _, token := range tokenText.FindAllString(width.Fold.String(text), -1) {
		if isAny(token, "( ) [ ] , ; :") {
			clauses = append(clauses, nil)
		} else {
			last := &clauses[len(clauses)-1]
			*last = append(*last, partsOf(token)...)
		}
	}
	return clauses
}

func partsOf(token string) []string {
	if isUnit(token) || !unicode.IsLetter(firstRune(token)) {
		return []string{token}
	}
	if match := prefixed.FindStringSubmatch(token); match != nil && isUnit(match[2]) && len(match[2]) > 2 {
		return []string{strings.Replace(match[1], "T", "k", 1), match[2]}
	}
	return humps.FindAllString(token, -1)
}

func isUnit(token string) bool {
	_, isGoods := goodsOf(token)
	return isGoods || currencyOf(token) != ""
}

func isAny(token, list string) bool {
	return slices.Contains(strings.Fields(list), strings.ToLower(token))
}

func isPer(token string) bool { return isAny(token, "/ per por par pro je за") }

func isNumeral(token string) bool { return unicode.IsDigit(firstRune(token)) }

// at returns a token, which is empty beyond the clause.
func (c clause) at(i int) string {
	if i < 0 || i >= len(c) {
		return ""
	}
	return c[i]
}

// cutAtPer returns what comes before the first "per", and what follows each.
func (c clause) cutAtPer() (head clause, divisors []clause) {
	parts := []clause{nil}
	for _, token := range c {
		if isPer(token) {
			parts = append(parts, nil)
		} else {
			parts[len(parts)-1] = append(parts[len(parts)-1], token)
		}
	}
	return parts[0], parts[1:]
}

var (
	year       = regexp.MustCompile(`^(19|20)\d\d$`)
	separators = strings.NewReplacer(",", "", ".", "", " ", "")
)

// scale returns the scale that the clause states, if any. A clause that isAside is not its text's first.
func (c clause) scale(isAside bool) (found scale) {
	for i, token := range c {
		key := strings.ToLower(separators.Replace(token))
		isBesideUnit := isUnit(c.at(i+1)) || currencyOf(c.at(i-1)) != ""
		standsOut := isBesideUnit || isAside && len(c) == 1 || isAny(c.at(i-1), "in x")
		own := scales[key]
		switch {
		case key == "miles" && (isAny(c.at(i-1), "en") || isAny(c.at(i+1), "de")):
			own = thousand
		case key == "1000" && !standsOut:
			own = ""
		case own == "" && standsOut && isNumeral(token) && !year.MatchString(token):
			own = map[bool]scale{true: otherScale, false: figure}[strings.TrimRight(key, "0") == "1"]
		case own == "" && standsOut:
			own = scaleLetters[key]
		}
		if own != "" && found != "" {
			return otherScale // such as "10 thousand"
		} else if own != "" {
			found = own
		}
	}
	return found
}

func (c clause) String() string { return strings.Join(c, " ") }
