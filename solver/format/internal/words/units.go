package words

import (
	"slices"
	"strings"
	"unicode"
)

// units has the families of units, in which each word stands for one of them.
var units = []map[string]string{
	unitsOf("kg: kg kgs kilo kilos kilogram kilograms", "t: t mt ton tons tonne tonnes toneladas", "lb: lb lbs pounds", "kt: kt"),
	unitsOf("day: day daily", "week: week weekly wk", "month: month monthly", "year: year yearly annual yr"),
	unitsOf("one: unit units pcs", "thousand: 000 000s 1000 1000s thousand thousands", "million: million millions mn"),
}

func unitsOf(groups ...string) map[string]string {
	all := map[string]string{}
	for _, group := range groups {
		unit, spellings, _ := strings.Cut(group, ":")
		for spelling := range strings.FieldsSeq(spellings) {
			all[spelling] = unit
		}
	}
	return all
}

// allWords is like split, but keeps what is in brackets.
func allWords(text string) []string {
	return strings.FieldsFunc(fold(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// DifferInUnit reports whether two headings count in different weights, periods or multiples.
func DifferInUnit(a, b string) bool {
	unitIn := func(text string, family map[string]string) (unit string) {
		for _, word := range allWords(text) {
			if found := family[word]; found != "" && (unit == "" || unit == "one") {
				unit = found
			}
		}
		return unit
	}
	return slices.ContainsFunc(units, func(family map[string]string) bool {
		ours, theirs := unitIn(a, family), unitIn(b, family)
		return ours != "" && theirs != "" && ours != theirs
	})
}

var currencyCodes = strings.Fields("usd eur gbp chf jpy cny rmb inr cad aud brl mxn idr sek nok dkk pln czk huf rub zar egp")

// HasCurrency reports whether a text has the sign or the code of a currency.
func HasCurrency(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) }) ||
		slices.ContainsFunc(allWords(text), func(word string) bool { return slices.Contains(currencyCodes, word) })
}

// IsUnitHeading reports whether a heading stands over each row's unit or currency.
func IsUnitHeading(text string) bool {
	return slices.Contains([]string{"uom", "unit", "units", "unit of measure", "currency", "ccy", "moneda", "unidad"}, strings.Join(allWords(text), " "))
}

var months = strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec")

// IsPeriod reports whether a heading is such as "Jan", "March", "Q2" or "Week 3".
func IsPeriod(text string) bool {
	tokens := split(text)
	if len(tokens) == 2 && unicode.IsDigit(rune(tokens[1][0])) {
		return tokens[0] == "q" || DimensionOf(tokens[0]) == "periods" || slices.Contains(months, tokens[0])
	}
	return len(tokens) == 1 && (slices.Contains(months, tokens[0]) || slices.Contains([]string{"january", "february", "march"}, tokens[0]))
}

// IsPerUnit reports whether a heading says that its money is for each unit.
func IsPerUnit(text string) bool {
	return strings.Contains(text, "/") || slices.ContainsFunc(allWords(text), func(word string) bool { return isPer(word) || strings.HasPrefix(word, "unit") })
}
