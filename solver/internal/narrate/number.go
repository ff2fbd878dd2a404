package narrate

import (
	"math/big"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Number is a value as a trace shows it: in the user's units, and rounded if it has to be.
type Number struct {
	Value   decimal.Decimal
	Rounded bool
}

// Exact returns a value that is shown in full.
func Exact(value decimal.Decimal) Number { return Number{Value: value} }

// Whole returns a count.
func Whole(n int) Number { return Exact(decimal.FromInt(int64(n))) }

// CostOf returns the cost that a cell shows. Its lane must be open.
func CostOf(cell *trace.Cell) Number { return Number{*cell.Cost, cell.Rounded} }

// ValueOf returns the number that a figure shows.
func ValueOf(figure trace.Figure) Number { return Number{figure.Value, figure.Rounded} }

// TotalOf returns the total that a step shows.
func TotalOf(step *trace.Step) Number { return Number{step.Total, step.TotalRounded} }

// String words the number for a sentence.
func (n Number) String() string {
	if n.Rounded {
		return "about " + n.Value.String()
	}
	return n.Value.String()
}

// Figure labels the number for a tableau.
func (n Number) Figure(label string) trace.Figure {
	return trace.Figure{Label: label, Value: n.Value, Rounded: n.Rounded}
}

// Quantity returns a stored quantity.
func (l *Log) Quantity(stored int64) decimal.Decimal {
	return decimal.New(stored, l.table.QuantityScale)
}

// Cost returns a stored cost, or a dual, as a cost or a profit.
func (l *Log) Cost(stored int64) Number { return l.Gap(l.Signed(stored)) }

// Gap returns a distance between stored costs, which is the same in either sense.
func (l *Log) Gap(stored int64) Number {
	if !l.table.Thirds {
		return Exact(l.Scaled(stored))
	}
	gap, known := l.thirds[stored]
	if !known {
		gap = l.Amount(l.Scaled(stored))
		l.thirds[stored] = gap
	}
	return gap
}

// Difference returns the two costs, or profits, whose difference is the gap from a low stored cost
// to a high one.
func (l *Log) Difference(high, low int64) []Number {
	if l.maximise {
		high, low = low, high
	}
	return []Number{l.Cost(high), l.Cost(low)}
}

// Signed gives a stored cost the sign that it has in the problem's sense.
func (l *Log) Signed(stored int64) int64 {
	if l.maximise {
		return -stored
	}
	return stored
}

// Scaled puts the decimal point into a stored cost. Sums and multiples of the result stay exact,
// and are for [Log.Amount] or [Log.Quotient] to show: in a table of thirds they are three times
// too large.
func (l *Log) Scaled(stored int64) decimal.Decimal { return decimal.New(stored, l.table.CostScale) }

// Amount shows what was worked out from [Log.Scaled] costs.
func (l *Log) Amount(scaled decimal.Decimal) Number {
	if l.table.Thirds {
		return l.Quotient(scaled, 1)
	}
	return Exact(scaled)
}

// Quotient is [Log.Amount] after a division.
func (l *Log) Quotient(scaled decimal.Decimal, divisor int64) Number {
	value := new(big.Rat).Quo(scaled.Rat(), big.NewRat(divisor, 1))
	if l.table.Thirds {
		value.Quo(value, big.NewRat(3, 1))
	}
	return l.Fraction(value)
}

// Fraction shows a value in the user's units. It is exact if a few more places than the costs
// have make it so, and otherwise has at least four significant digits.
func (l *Log) Fraction(value *big.Rat) Number {
	const exactPlaces, roundedPlaces, significant = 6, 2, 4
	costPlaces := max(l.table.CostScale, 0)
	places, exact := value.FloatPrec()
	if exact = exact && places <= costPlaces+exactPlaces; !exact {
		places = costPlaces + roundedPlaces
		for len(strings.TrimLeft(strings.Replace(value.FloatString(places), ".", "", 1), "-0")) < significant {
			places++
		}
	}
	units, _ := new(big.Int).SetString(strings.Replace(value.FloatString(places), ".", "", 1), 10)
	return Number{decimal.FromBig(units, places), !exact}
}
