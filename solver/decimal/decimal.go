// Package decimal provides the exact decimal numbers in which problems and results
// are stated: 0.1 + 0.2 is 0.3, and no total overflows.
//
// A number of up to 18 digits takes no allocation, which is what lets a reader
// stream a table of a hundred million costs.
package decimal

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Decimal is an immutable decimal number of any size. The zero value is 0.
// Compare Decimals with [Decimal.Cmp] or [Decimal.Equal], not with ==.
type Decimal struct {
	// The value is units / 10^scale, with wide in place of units where 64 bits do
	// not suffice. The scale is the least that serves, and never negative.
	units int64
	wide  *big.Int
	scale int
}

var powersOfTen = [...]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
	1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// FromInt returns n.
func FromInt(n int64) Decimal { return Decimal{units: n} }

// New returns units / 10^scale. The scale may be negative.
func New(units int64, scale int) Decimal {
	if scale < 0 {
		return FromBig(big.NewInt(units), scale)
	}
	for scale > 0 && units%10 == 0 {
		units /= 10
		scale--
	}
	return Decimal{units: units, scale: scale}
}

// FromBig returns units / 10^scale. It does not keep or change units.
func FromBig(units *big.Int, scale int) Decimal {
	if scale < 0 {
		units, scale = new(big.Int).Mul(units, bigPower(-scale)), 0
	}
	// There may be thousands of zeros to take off, so the step doubles while it can.
	for step := 1; step > 0 && scale > 0 && !units.IsInt64(); {
		step = min(step, scale)
		if quotient, remainder := new(big.Int).QuoRem(units, bigPower(step), new(big.Int)); remainder.Sign() == 0 {
			units, scale, step = quotient, scale-step, 2*step
		} else {
			step /= 2
		}
	}
	if units.IsInt64() {
		return New(units.Int64(), scale)
	}
	return Decimal{wide: new(big.Int).Set(units), scale: scale}
}

// Places returns the number of digits after the decimal point, without trailing zeros.
func (d Decimal) Places() int { return d.scale }

// Units returns d * 10^scale if that is a whole number that fits 64 bits.
func (d Decimal) Units(scale int) (units int64, ok bool) {
	// In this form it is just short enough to be inlined.
	units, ok = d.units, d.wide == nil
	if scale != d.scale {
		units, ok = d.rescaled(scale)
	}
	return
}

func (d Decimal) rescaled(scale int) (int64, bool) {
	shift := scale - d.scale
	if d.wide == nil && shift > 0 && shift < len(powersOfTen) {
		return multiply(d.units, powersOfTen[shift])
	}
	shifted := d.Shift(scale)
	return shifted.units, shifted.wide == nil && shifted.scale == 0
}

// Shift returns d * 10^places.
func (d Decimal) Shift(places int) Decimal {
	if d.wide == nil {
		return New(d.units, d.scale-places)
	}
	return FromBig(d.wide, d.scale-places)
}

// Sign returns -1, 0 or +1.
func (d Decimal) Sign() int {
	if d.wide != nil {
		return d.wide.Sign()
	}
	return cmp.Compare(d.units, 0)
}

// IsZero reports whether d is 0.
func (d Decimal) IsZero() bool { return d.units == 0 && d.wide == nil }

// Cmp returns -1, 0 or +1 as d is less than, equal to or greater than e.
func (d Decimal) Cmp(e Decimal) int {
	scale := max(d.scale, e.scale)
	a, aFits := d.Units(scale)
	b, bFits := e.Units(scale)
	if aFits && bFits {
		return cmp.Compare(a, b)
	}
	return d.big(scale).Cmp(e.big(scale))
}

// Equal reports whether d and e are the same number.
func (d Decimal) Equal(e Decimal) bool { return d.Cmp(e) == 0 }

// Neg returns -d.
func (d Decimal) Neg() Decimal {
	if d.wide == nil && d.units != math.MinInt64 {
		return Decimal{units: -d.units, scale: d.scale}
	}
	return FromBig(new(big.Int).Neg(d.big(d.scale)), d.scale)
}

// Abs returns the magnitude of d.
func (d Decimal) Abs() Decimal {
	if d.Sign() < 0 {
		return d.Neg()
	}
	return d
}

// Add returns d + e.
func (d Decimal) Add(e Decimal) Decimal {
	scale := max(d.scale, e.scale)
	a, aFits := d.Units(scale)
	b, bFits := e.Units(scale)
	if sum := a + b; aFits && bFits && (sum > a) == (b > 0) {
		return New(sum, scale)
	}
	return FromBig(new(big.Int).Add(d.big(scale), e.big(scale)), scale)
}

// Sub returns d - e.
func (d Decimal) Sub(e Decimal) Decimal { return d.Add(e.Neg()) }

// Mul returns d * e.
func (d Decimal) Mul(e Decimal) Decimal {
	if d.wide == nil && e.wide == nil {
		if product, fits := multiply(d.units, e.units); fits {
			return New(product, d.scale+e.scale)
		}
	}
	return FromBig(new(big.Int).Mul(d.big(d.scale), e.big(e.scale)), d.scale+e.scale)
}

// Round returns d to the given number of decimal places, with halves rounded away
// from zero. Negative places round to tens, hundreds and so on.
func (d Decimal) Round(places int) Decimal {
	drop := d.scale - places
	if drop <= 0 {
		return d
	}
	if d.wide == nil && drop < len(powersOfTen) {
		unit := powersOfTen[drop]
		return New(d.units/unit+2*(d.units%unit)/unit, places)
	}
	unit := bigPower(drop)
	whole, rest := new(big.Int).QuoRem(d.big(d.scale), unit, new(big.Int))
	return FromBig(whole.Add(whole, rest.Quo(rest.Lsh(rest, 1), unit)), places)
}

// Rat returns d as a new fraction.
func (d Decimal) Rat() *big.Rat {
	return new(big.Rat).SetFrac(d.big(d.scale), bigPower(d.scale))
}

// Float64 returns the float64 nearest to d.
func (d Decimal) Float64() float64 {
	// In this form it is short enough to be inlined.
	if d.wide == nil && d.scale == 0 {
		return float64(d.units)
	}
	return d.quotient()
}

func (d Decimal) quotient() float64 {
	// One division of two exact floats rounds correctly.
	if d.wide == nil && magnitude(d.units) <= 1<<53 && d.scale < len(powersOfTen) {
		return float64(d.units) / float64(powersOfTen[d.scale])
	}
	nearest, _ := d.Rat().Float64()
	return nearest
}

// big returns d * 10^scale, for a scale of at least d's. The result is read-only.
func (d Decimal) big(scale int) *big.Int {
	units := d.wide
	if units == nil {
		units = big.NewInt(d.units)
	}
	if scale == d.scale {
		return units
	}
	return new(big.Int).Mul(units, bigPower(scale-d.scale))
}

func bigPower(exponent int) *big.Int {
	if exponent < len(powersOfTen) {
		return big.NewInt(powersOfTen[exponent])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}

func multiply(a, b int64) (product int64, fits bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}
