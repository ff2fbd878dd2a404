package solvermodel

import (
	"cmp"
	"math/big"
)

// Fractions are shared, so none is ever changed.
var zero, one, minusOne = new(big.Rat), big.NewRat(1, 1), big.NewRat(-1, 1)

func add(a, b *big.Rat) *big.Rat {
	switch {
	case a.Sign() == 0:
		return b
	case b.Sign() == 0:
		return a
	}
	return new(big.Rat).Add(a, b)
}

func mul(a, b *big.Rat) *big.Rat {
	switch {
	case a == one || b.Sign() == 0:
		return b
	case b == one || a.Sign() == 0:
		return a
	}
	return new(big.Rat).Mul(a, b)
}

func neg(a *big.Rat) *big.Rat { return new(big.Rat).Neg(a) }

// least returns the lesser of two upper limits, where nil is none.
func least(a, b *big.Rat) *big.Rat {
	if a == nil || b != nil && b.Cmp(a) < 0 {
		return b
	}
	return a
}

// greatest returns the greater of two lower limits, where nil is none.
func greatest(a, b *big.Rat) *big.Rat {
	if a == nil || b != nil && b.Cmp(a) > 0 {
		return b
	}
	return a
}

func equal(a, b *big.Rat) bool {
	return a != nil && b != nil && a.Num().Cmp(b.Num()) == 0 && a.Denom().Cmp(b.Denom()) == 0
}

func positive(a *big.Rat) bool { return a != nil && a.Sign() > 0 }
func negative(a *big.Rat) bool { return a != nil && a.Sign() < 0 }

// interval has the values from low to high. Nil is no limit.
type interval struct{ low, high *big.Rat }

func exactly(a *big.Rat) interval { return interval{a, a} }

func (i interval) fixed() bool { return equal(i.low, i.high) }
func (i interval) empty() bool { return i.low != nil && i.high != nil && i.low.Cmp(i.high) > 0 }

func (i interval) whole() bool {
	return (i.low == nil || i.low.IsInt()) && (i.high == nil || i.high.IsInt())
}

// decimal reports whether both limits can be written out in full.
func (i interval) decimal() bool {
	_, low := cmp.Or(i.low, zero).FloatPrec()
	_, high := cmp.Or(i.high, zero).FloatPrec()
	return low && high
}

func (i interval) contains(a *big.Rat) bool { return a != nil && !i.meet(exactly(a)).empty() }

func (i interval) meet(j interval) interval {
	return interval{greatest(i.low, j.low), least(i.high, j.high)}
}

func (i interval) plus(j interval) (sum interval) {
	if i.low != nil && j.low != nil {
		sum.low = add(i.low, j.low)
	}
	if i.high != nil && j.high != nil {
		sum.high = add(i.high, j.high)
	}
	return sum
}

// times scales an interval by a factor that is not 0.
func (i interval) times(factor *big.Rat) interval {
	if i.low != nil {
		i.low = mul(i.low, factor)
	}
	if i.high != nil {
		i.high = mul(i.high, factor)
	}
	if factor.Sign() < 0 {
		i.low, i.high = i.high, i.low
	}
	return i
}
