// Package number reads numbers as people write them: with either decimal mark,
// thousands separators, currency signs, accountants' brackets and simple fractions.
package number

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Mark is a decimal mark. It is empty where it is not known.
type Mark string

// The marks.
const (
	Point Mark = "point"
	Comma Mark = "comma"
)

// Spelling is what a text means under each decimal mark that it is valid under.
type Spelling struct {
	WithPoint, WithComma decimal.Decimal
	Point, Comma         bool
}

// Valid reports whether the text is a number at all.
func (s Spelling) Valid() bool { return s.Point || s.Comma }

// Ambiguous reports whether the value depends on the mark, as that of 1,234 does.
func (s Spelling) Ambiguous() bool { return s.Point && s.Comma && !s.WithPoint.Equal(s.WithComma) }

// Tells returns the mark, if the text is valid under only one.
func (s Spelling) Tells() Mark {
	switch {
	case s.Point == s.Comma:
		return ""
	case s.Point:
		return Point
	default:
		return Comma
	}
}

// Under returns the value under a mark, if the text is valid under it.
func (s Spelling) Under(mark Mark) (decimal.Decimal, bool) {
	if mark == Comma || mark == "" && !s.Point {
		return s.WithComma, s.Comma
	}
	return s.WithPoint, s.Point
}

// Scan reads a text under both marks.
func Scan(text string) Spelling {
	if startsAsName(text) {
		return Spelling{}
	}
	if text = foldWidth(text); !strings.ContainsAny(text, "0123456789") {
		return Spelling{}
	}
	if value, ok := fraction(text); ok {
		return Spelling{WithPoint: value, WithComma: value, Point: true, Comma: true}
	}
	bare, negative := strip(text)
	var s Spelling
	s.WithPoint, s.Point = read(bare, '.', ',')
	s.WithComma, s.Comma = read(bare, ',', '.')
	if negative {
		s.WithPoint, s.WithComma = s.WithPoint.Neg(), s.WithComma.Neg()
	}
	return s
}

func foldWidth(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	return width.Fold.String(text)
}

// Parse reads a number that stands alone. With no mark given, a point is taken for
// the decimal mark, and a comma only where it cannot separate thousands.
func Parse(text string, mark Mark) (decimal.Decimal, error) {
	s := Scan(text)
	if mark == "" && s.Ambiguous() && strings.Contains(text, ",") {
		return decimal.Decimal{}, fmt.Errorf("%s could be %v or %v", Quote(text), s.WithComma, s.WithPoint)
	}
	value, valid := s.Under(mark)
	if !valid && s.Valid() {
		return value, fmt.Errorf("%s is not a number with a decimal %s", Quote(text), mark)
	}
	if !valid && IsUncertain(text) {
		return value, OnlyCosts(text)
	}
	if !valid && IsPair(text) {
		return value, PairError(text)
	}
	if !valid {
		return value, fmt.Errorf("%s is not a number", Quote(text))
	}
	return value, nil
}

// currencies are those written in letters. None is also the start of a usual name
// for a line, as the R of R1 is.
var currencies = []string{
	"us$", "r$", "a$", "c$", "nz$", "hk$", "s$", "usd", "eur", "gbp", "chf", "jpy", "cny", "rmb", "inr", "cad", "aud", "brl",
	"mxn", "idr", "sek", "nok", "dkk", "pln", "czk", "huf", "rub", "try", "zar", "bdt", "rs.", "rs", "rp.", "rp", "kr.", "kr",
	"zł", "kč", "tk", "руб.", "руб", "元", "円",
}

// startsAsName reports whether a text starts with a letter, and not as a currency does.
func startsAsName(text string) bool {
	const longestCurrency = 8
	if first, _ := utf8.DecodeRuneInString(text); !unicode.IsLetter(first) {
		return false
	}
	start := make([]byte, 0, longestCurrency+utf8.UTFMax)
	for _, r := range text {
		if r >= utf8.RuneSelf {
			r = cmp.Or(width.LookupRune(r).Folded(), r)
		}
		if start = utf8.AppendRune(start, unicode.ToLower(r)); len(start) >= longestCurrency {
			break
		}
	}
	return !slices.ContainsFunc(currencies, func(currency string) bool {
		return currency[0] == start[0] && len(start) >= len(currency) && string(start[:len(currency)]) == currency
	})
}

// strip takes the sign and the currency from around the digits.
func strip(text string) (bare string, negative bool) {
	bare = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), "'")
	bare, hadCurrency := cutCurrency(bare)
	if inner, found := strings.CutPrefix(bare, "("); found && strings.HasSuffix(inner, ")") {
		bare, negative = strings.TrimSpace(strings.TrimSuffix(inner, ")")), true
	} else if sign, size := utf8.DecodeRuneInString(bare); strings.ContainsRune("+-−–", sign) {
		bare, negative = strings.TrimSpace(bare[size:]), sign != '+'
	}
	if !hadCurrency {
		bare, _ = cutCurrency(bare)
	}
	return bare, negative
}

func cutCurrency(text string) (string, bool) {
	isSign := func(r rune) bool { return unicode.Is(unicode.Sc, r) }
	if first, size := utf8.DecodeRuneInString(text); isSign(first) {
		return strings.TrimSpace(text[size:]), true
	}
	for _, currency := range currencies {
		// Letters that touch one or two digits are a name, such as RS1.
		if rest, found := strings.CutPrefix(text, currency); found && (len(rest) > 3 || strings.ContainsAny(currency+rest, "$. ")) {
			return strings.TrimSpace(rest), true
		}
		if rest, found := strings.CutSuffix(text, currency); found {
			return strings.TrimSpace(rest), true
		}
	}
	if last, size := utf8.DecodeLastRuneInString(text); isSign(last) {
		return strings.TrimSpace(text[:len(text)-size]), true
	}
	return text, false
}

// read reads unsigned digits with the given decimal mark and thousands separator.
func read(text string, mark, thousands rune) (decimal.Decimal, bool) {
	mantissa, exponent, scientific := strings.Cut(text, "e")
	whole, places, _ := strings.Cut(mantissa, string(mark))
	if !allDigits(whole) {
		var grouped bool
		if whole, grouped = ungroup(whole, thousands); !grouped || scientific {
			return decimal.Decimal{}, false
		}
	}
	plain := whole + "." + places
	if scientific {
		plain += "e" + exponent
	}
	value, err := decimal.Parse(plain)
	return value, err == nil
}

// ungroup removes the separators from 1,234,567, 1 234 567, 1'234'567 or 12,34,567.
func ungroup(text string, thousands rune) (digits string, ok bool) {
	separator, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, "0123456789"))
	if separator != thousands && !strings.ContainsRune(" \u00a0\u202f\u2009'’", separator) {
		return "", false
	}
	groups := strings.Split(text, string(separator))
	first, last := groups[0], groups[len(groups)-1]
	if first == "" || first[0] == '0' || len(first) > 3 || len(last) != 3 {
		return "", false
	}
	for _, group := range groups[1 : len(groups)-1] {
		lakhs := separator == ',' && len(group) == 2 && len(first) <= 2
		if len(group) != len(groups[1]) || len(group) != 3 && !lakhs {
			return "", false
		}
	}
	digits = strings.Join(groups, "")
	return digits, allDigits(digits)
}

func allDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// ClosesLane reports whether a cell's trimmed text marks its lane as closed.
func ClosesLane(text string) bool {
	if len(text) > 0 && text[len(text)-1]-'0' <= 9 {
		return false // as many a name
	}
	switch strings.ToLower(text) {
	case "m", "+m", "-m", "big m", "x", "×", "-", "--", "---", "–", "—", "−", "n/a", "na", "null", "none", "closed":
		return true
	}
	return Infinity(text) != 0
}

// Infinity returns the sign of a text that spells infinity, and 0 for any other.
func Infinity(text string) int {
	sign := 1
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "−") {
		sign = -1
	}
	switch strings.ToLower(strings.TrimLeft(text, "+-−")) {
	case "inf", "infinity", "∞":
		return sign
	}
	return 0
}

// CutUnit parts a text such as "3.5 kg" into its number and its unit. It returns nothing for any other.
func CutUnit(text string) (amount, unit string) {
	if at := strings.IndexFunc(text, unicode.IsLetter); at > 0 && Scan(text[:at]).Valid() && !Scan(text).Valid() {
		return text[:at], text[at:]
	}
	return "", ""
}

// Quote quotes a user's text for a message, cut short if it is long.
func Quote(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) > most {
		text = fmt.Sprintf("%.*s…", most, text)
	}
	return strconv.Quote(text)
}

// Affix returns what stands before or after the digits of a number, such as its currency.
func Affix(text string) string {
	isOfNumber := func(r rune) bool {
		return r < 'A' && r != '$' || unicode.IsDigit(r) || unicode.IsSpace(r) || r == '−' || r == '–' || r == '’'
	}
	affix := strings.TrimFunc(text, isOfNumber)
	if affix == "e" || affix == "E" { // of 1.5E+3
		return ""
	}
	return affix
}
