package units

import (
	"cmp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Stated returns the units that the values of the settings for a currency and a unit mean. Either may be empty.
//
// People also state the unit of their costs or distances so, as in "Unit: EUR/t" or "Unit: km". A value
// in square brackets is taken as it stands.
func Stated(currency, unit string) solver.Units {
	currency, _ = unbracketed(currency)
	unit, isLiteral := unbracketed(unit)
	if isLiteral {
		return solver.Units{Currency: currency, Quantity: unit}
	}
	var s said
	s.heading(unit, price)
	length, isOtherLength := words.LengthIn(unit)
	_, _, namesGoods := clausesOf(unit)[0].goods(nil)
	switch {
	case len(s.currencies) > 0 && s.scalesMoney, s.scalesMoney && !namesGoods:
		return solver.Units{}
	case len(s.currencies) > 0:
		return solver.Units{Currency: cmp.Or(currency, s.currencies[0]), Quantity: labelOf(s.priced)}
	case length != "" || isOtherLength && !namesGoods:
		return solver.Units{Currency: currency}
	}
	return solver.Units{Currency: currency, Quantity: unit}
}

// Values returns what to write for [Stated] to give the units back. It also puts in brackets what
// is not plain to the file's format.
func Values(units solver.Units, isPlain func(string) bool) (currency, unit string) {
	value := func(text string, readsBack bool) string {
		if text == "" || readsBack && isPlain(text) {
			return text
		}
		return "[" + text + "]"
	}
	return value(units.Currency, Stated(units.Currency, "").Currency == units.Currency),
		value(units.Quantity, Stated("", units.Quantity) == solver.Units{Quantity: units.Quantity})
}

func unbracketed(text string) (inner string, found bool) {
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		return text[1 : len(text)-1], true
	}
	return text, false
}
