package number

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

var (
	pair          = regexp.MustCompile(`^\d+ ?/ ?\d+$`)
	mixedFraction = regexp.MustCompile(`^(-?)(?:([1-9]\d{0,8}) )?([1-9]\d?)/(2|4|8|16)$`)
)

// IsPair reports whether a text is two whole numbers around a slash. People write so a
// fraction, a date, two totals, or a cost with its shipment.
func IsPair(text string) bool { return strings.Contains(text, "/") && pair.MatchString(text) }

// PairError is the error for a pair that is not read as a fraction.
func PairError(text string) error {
	return fmt.Errorf("%s is not a number: it may be a date or a pair of numbers, so write a fraction as a decimal", Quote(text))
}

// fraction reads such as 3/4 or 2 1/2. It takes only halves, quarters, eighths and sixteenths,
// in lowest terms and below 1: these are exact as decimals, and few other pairs look like them.
func fraction(text string) (value decimal.Decimal, ok bool) {
	if !strings.Contains(text, "/") {
		return value, false
	}
	match := mixedFraction.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return value, false
	}
	whole, _ := strconv.ParseInt(match[2], 10, 64)
	above, _ := strconv.ParseInt(match[3], 10, 64)
	below, _ := strconv.ParseInt(match[4], 10, 64)
	const places, one = 4, 10_000
	if value = decimal.New(whole*one+above*one/below, places); match[1] != "" {
		value = value.Neg()
	}
	return value, above < below && above%2 == 1
}
