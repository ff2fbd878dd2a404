package solver

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// scaler turns decimals into integers at one scale, and remembers how far it had
// to round them.
type scaler struct {
	scale    int
	maxError decimal.Decimal
}

// newScaler keeps as many of the wanted decimal places as leave largest within limit.
func newScaler(places int, largest decimal.Decimal, limit int64) scaler {
	// No 64 bits hold 20 digits, so the search need not start at thousands.
	if !largest.IsZero() {
		digits := len(largest.Shift(largest.Places()).String())
		places = min(places, largest.Places()+20-digits)
	}
	for largest.Round(places).Shift(places).Cmp(decimal.FromInt(limit)) > 0 {
		places--
	}
	return scaler{scale: places}
}

// units scales a value no greater in magnitude than the scaler was made for.
func (s *scaler) units(value decimal.Decimal) int64 {
	if value.Places() > s.scale {
		rounded := value.Round(s.scale)
		if moved := rounded.Sub(value).Abs(); moved.Cmp(s.maxError) > 0 {
			s.maxError = moved
		}
		value = rounded
	}
	units, _ := value.Units(s.scale)
	return units
}

// round replaces each number that is not nil by what the scale keeps of it.
func (s *scaler) round(numbers []*decimal.Decimal) {
	for _, number := range numbers {
		if number != nil {
			*number = decimal.New(s.units(*number), s.scale)
		}
	}
}

// notes says how the numbers were rounded, if they were.
func (s *scaler) notes(what string) []string {
	if s.maxError.IsZero() {
		return nil
	}
	precision := fmt.Sprintf("%d decimal places", s.scale)
	if s.scale <= 1 {
		precision = fmt.Sprintf("the nearest %v", decimal.New(1, s.scale))
	}
	return []string{fmt.Sprintf("%s were rounded to %s, the most that exact arithmetic can carry for this problem.", what, precision)}
}
