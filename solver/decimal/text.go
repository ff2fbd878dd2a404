package decimal

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// These bounds admit every float64, and keep a short text from becoming a number
// that fills the memory.
const (
	maxLength   = 2000
	maxExponent = 400
	// maxFullLength is for a number that is written in full, where zeros stand for its
	// exponent. It admits the product of any two numbers within the bounds above.
	maxFullLength = 5100
	// maxJSONLength admits every value of Postgres's type numeric.
	maxJSONLength = 150_000
)

// Parse reads a number such as "12", "-0.50", ".5" or "1.5e-3". It takes up to 2,000
// characters and an exponent within ±400. Without an exponent, zeros at either end
// may make it up to 5,100 characters, so that it reads what [Decimal.String] writes of
// anything that it has read.
func Parse(text string) (Decimal, error) {
	if len(text) > maxLength && !fitsInFull(text) {
		return Decimal{}, fmt.Errorf("a number has at most %d characters, not %d", maxLength, len(text))
	}
	return parse(text)
}

func fitsInFull(text string) bool {
	length := len(text)
	if strings.HasPrefix(strings.TrimLeft(text, "+-"), ".") {
		length++ // it is written with a zero in front
	}
	digits := strings.Trim(text, "+-0.")
	return length <= maxFullLength && len(digits)-strings.Count(digits, ".") <= maxLength && !strings.ContainsAny(digits, "eE")
}

func parse(text string) (Decimal, error) {
	mantissa, exponent := text, 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		var err error
		// Atoi clamps what is out of range, which the bound below refuses.
		if exponent, err = strconv.Atoi(text[at+1:]); errors.Is(err, strconv.ErrSyntax) {
			return Decimal{}, notANumber(text)
		}
		mantissa = text[:at]
	}
	unsigned, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		unsigned = strings.TrimPrefix(unsigned, "+")
	}
	whole, fraction, _ := strings.Cut(unsigned, ".")
	units, ok := appendDigits(0, whole)
	units, fractionOK := appendDigits(units, fraction)
	digits := len(whole) + len(fraction)
	if !ok || !fractionOK || digits == 0 {
		return Decimal{}, notANumber(text)
	}
	if exponent < -maxExponent || exponent > maxExponent {
		return Decimal{}, fmt.Errorf("the exponent of %q is beyond ±%d", strings.Clone(text), maxExponent)
	}

	var d Decimal
	if scale := len(fraction) - exponent; digits < len(powersOfTen) {
		d = New(units, scale)
	} else {
		wide, _ := new(big.Int).SetString(strings.Clone(whole+fraction), 10)
		d = FromBig(wide, scale)
	}
	if negative {
		d = d.Neg()
	}
	return d, nil
}

// notANumber copies the text so that Parse's argument does not escape, and a
// caller's conversion from bytes stays free.
func notANumber(text string) error {
	return fmt.Errorf("%q is not a number", strings.Clone(text))
}

// appendDigits shifts digits into units, which is meaningless past 18 of them.
func appendDigits(units int64, digits string) (int64, bool) {
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		units = units*10 + int64(digit)
	}
	return units, true
}

// MustParse is [Parse] for constants: it panics if text is not a number.
func MustParse(text string) Decimal {
	d, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return d
}

// String writes d in full, with no exponent and no trailing zeros.
func (d Decimal) String() string {
	var buffer [32]byte
	return string(d.Append(buffer[:0]))
}

// Append appends what [Decimal.String] returns to text.
func (d Decimal) Append(text []byte) []byte {
	var buffer [20]byte
	digits := strconv.AppendInt(buffer[:0], d.units, 10)
	if d.wide != nil {
		digits = d.wide.Append(nil, 10)
	}
	if digits[0] == '-' {
		text, digits = append(text, '-'), digits[1:]
	}
	switch whole := len(digits) - d.scale; {
	case d.scale == 0:
		return append(text, digits...)
	case whole > 0:
		text = append(append(text, digits[:whole]...), '.')
		return append(text, digits[whole:]...)
	default:
		text = append(text, "0."...)
		for range -whole {
			text = append(text, '0')
		}
		return append(text, digits...)
	}
}

// MarshalJSON writes d as a JSON number with all its digits.
func (d Decimal) MarshalJSON() ([]byte, error) { return d.Append(nil), nil }

// UnmarshalJSON reads a JSON number exactly. Null leaves d as it is. As totals are
// longer than the numbers that they come from, it takes far more digits than [Parse].
func (d *Decimal) UnmarshalJSON(data []byte) (err error) {
	if len(data) > maxJSONLength {
		return fmt.Errorf("a number has at most %d characters, not %d", maxJSONLength, len(data))
	}
	if string(data) != "null" {
		*d, err = parse(string(data))
	}
	return err
}
