package datatable

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// NumberFormat is a spreadsheet's code for how to show a number, whose value stays exact.
type NumberFormat string

// PercentFormat shows the fraction 0.021 as 2.1%.
const PercentFormat NumberFormat = "0.0%"

// QuantityFormat separates thousands, and shows so many decimal places.
func QuantityFormat(places int) NumberFormat {
	const mostPlaces = 30 // that Excel takes
	if places == 0 {
		return "#,##0"
	}
	return NumberFormat("#,##0." + strings.Repeat("0", min(places, mostPlaces)))
}

// MoneyFormat shows an amount as [numfmt.Money.Amount] writes it.
func MoneyFormat(money numfmt.Money) NumberFormat {
	if money.Currency == "" {
		return QuantityFormat(money.Places)
	}
	return literal(money.Prefix()) + QuantityFormat(money.Places)
}

// WithUnit adds a unit, which may be empty, after the number.
func (f NumberFormat) WithUnit(unit string) NumberFormat {
	if unit == "" {
		return f
	}
	return f + literal(" "+unit)
}

// literal quotes a user's text, which must not end the quotation.
func literal(text string) NumberFormat {
	return NumberFormat(`"` + strings.ReplaceAll(printable(text), `"`, `"\""`) + `"`)
}

// Signed adds a plus sign to a positive number, for changes.
func (f NumberFormat) Signed() NumberFormat { return "+" + f + ";-" + f + ";" + f }
