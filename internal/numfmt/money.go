package numfmt

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Money writes amounts with the same decimal places. A page makes one with [MoneyFor], and uses it throughout.
type Money struct {
	// Currency may be empty.
	Currency string
	Places   int
}

// MoneyFor returns the way to write a page's amounts: whole if they all are, and otherwise to two
// places, or to as many as give the largest four digits.
func MoneyFor(currency string, amounts ...decimal.Decimal) Money {
	const leastDigits = 4
	return Money{currency, placesFor(leastDigits, amounts)}
}

// placesFor returns none for whole amounts, and otherwise two or as many as give the largest so many digits.
func placesFor(leastDigits int, amounts []decimal.Decimal) int {
	const cents = 2
	var largest decimal.Decimal
	exact := 0
	for _, amount := range amounts {
		if exact = max(exact, amount.Places()); amount.Abs().Cmp(largest) > 0 {
			largest = amount.Abs()
		}
	}
	if exact == 0 {
		return 0
	}
	places := cents
	for places < exact && largest.Shift(places).Cmp(decimal.New(1, 1-leastDigits)) < 0 {
		places++
	}
	return places
}

// PerUnit returns the way to write prices of one unit beside the amounts. It has more places only
// where the amounts' would drop their cents, or leave the largest with one digit.
func (m Money) PerUnit(prices ...decimal.Decimal) Money {
	const leastDigits = 2
	return Money{m.Currency, max(m.Places, placesFor(leastDigits, prices))}
}

// Apart returns m with as many more places as it takes for totals that differ to read differently.
func (m Money) Apart(totals ...decimal.Decimal) Money {
	totals = slices.SortedFunc(slices.Values(totals), decimal.Decimal.Cmp)
	for k := 1; k < len(totals); k++ {
		if low, high := totals[k-1], totals[k]; !low.Equal(high) && low.Round(m.Places).Equal(high.Round(m.Places)) {
			// One more place may join a pair that rounding had parted, so all are checked again.
			m.Places, k = m.Places+1, 0
		}
	}
	return m
}

// Figure writes an amount without its currency, for a column whose heading has it: 1,641,041.70.
func (m Money) Figure(amount decimal.Decimal) string { return Padded(amount.Round(m.Places), m.Places) }

// Amount writes an amount with its currency: $1,641,041.70, or NOK 1,641,041.70. One that is
// not zero never reads as zero, but as <$0.01.
func (m Money) Amount(amount decimal.Decimal) string {
	text := m.Prefix() + m.Figure(amount.Abs())
	if !amount.IsZero() && amount.Round(m.Places).IsZero() {
		text = "<" + m.Prefix() + m.Figure(decimal.New(1, m.Places))
	}
	if amount.Sign() < 0 {
		return "-" + text
	}
	return text
}

// Prefix is what stands before an amount's digits: a sign, or a code and a space.
func (m Money) Prefix() string {
	if last, _ := utf8.DecodeLastRuneInString(m.Currency); unicode.IsLetter(last) || unicode.IsDigit(last) || last == '.' {
		return m.Currency + "\u00a0"
	}
	return m.Currency
}

// Change is [Money.Amount] with a plus sign on a rise.
func (m Money) Change(amount decimal.Decimal) string {
	if amount.Sign() > 0 {
		return "+" + m.Amount(amount)
	}
	return m.Amount(amount)
}

// Quantity writes a quantity with its unit, which may be empty: 4,351 pallets.
func Quantity(d decimal.Decimal, unit string) string {
	if unit == "" {
		return Number(d)
	}
	return Number(d) + "\u00a0" + unit
}
