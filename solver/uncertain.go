package solver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Uncertain is a cost that is not known exactly, as the four corners of a trapezoid: it may be
// anything from the first to the last, and is most likely between the middle two. An interval or a
// grey number [a, d] is {a, a, d, d}, and a triangle (a, b, d) is {a, b, b, d}.
//
// Methods work on its rank, by the parameter "ranking" of [CriterionParams].
type Uncertain [4]decimal.Decimal

// UncertainOf returns the exact number, interval, triangle or trapezoid that one to four numbers
// stand for. They must not fall.
func UncertainOf(numbers ...decimal.Decimal) (Uncertain, error) {
	for k := 1; k < len(numbers); k++ {
		if numbers[k].Cmp(numbers[k-1]) < 0 {
			return Uncertain{}, fmt.Errorf("the numbers of an uncertain cost must rise, but %v follows %v", numbers[k], numbers[k-1])
		}
	}
	switch n := numbers; len(n) {
	case 1:
		return Uncertain{n[0], n[0], n[0], n[0]}, nil
	case 2:
		return Uncertain{n[0], n[0], n[1], n[1]}, nil
	case 3:
		return Uncertain{n[0], n[1], n[1], n[2]}, nil
	case 4:
		return Uncertain(n), nil
	default:
		return Uncertain{}, fmt.Errorf("an uncertain cost has two, three or four numbers, and not %d", len(n))
	}
}

// Numbers returns the fewest numbers from which [UncertainOf] makes u.
func (u Uncertain) Numbers() []decimal.Decimal {
	a, b, c, d := u[0], u[1], u[2], u[3]
	switch {
	case a.Equal(d):
		return []decimal.Decimal{a}
	case a.Equal(b) && c.Equal(d):
		return []decimal.Decimal{a, d}
	case b.Equal(c):
		return []decimal.Decimal{a, b, d}
	default:
		return u[:]
	}
}

// String writes u as papers do: 4, [3, 5], (2, 4, 7) or (1, 4, 9, 19).
func (u Uncertain) String() string { return u.Format(decimal.Decimal.String, ", ") }

// Format is [Uncertain.String] with another way to write and to separate the numbers.
func (u Uncertain) Format(write func(decimal.Decimal) string, separator string) string {
	var numbers []string
	for _, number := range u.Numbers() {
		numbers = append(numbers, write(number))
	}
	switch list := strings.Join(numbers, separator); len(numbers) {
	case 1:
		return list
	case 2:
		return "[" + list + "]"
	default:
		return "(" + list + ")"
	}
}

func (u Uncertain) rises() bool { return slices.IsSortedFunc(u[:], decimal.Decimal.Cmp) }

func (u Uncertain) isExact() bool { return u.rises() && u[0].Equal(u[3]) }

// ranking weighs a trapezoid's corners.
type ranking struct {
	weights [4]decimal.Decimal
	// thirds says that the weighted corners make three times the rank. No decimal holds a sixth.
	thirds bool
}

const (
	defaultRanking = "yager"
	blendRanking   = "blend"
)

var (
	one, half, quarter = decimal.FromInt(1), decimal.New(5, 1), decimal.New(25, 2)

	yager = ranking{weights: [4]decimal.Decimal{quarter, quarter, quarter, quarter}}
)

// rankingOf returns one of the choices of the parameter "ranking".
func rankingOf(name string, lean decimal.Decimal) ranking {
	switch name {
	case "graded-mean":
		return ranking{weights: [4]decimal.Decimal{half, one, one, half}, thirds: true}
	case "low":
		return ranking{weights: [4]decimal.Decimal{0: one}}
	case "high":
		return ranking{weights: [4]decimal.Decimal{3: one}}
	case blendRanking:
		lower, upper := one.Sub(lean).Mul(half), lean.Mul(half)
		return ranking{weights: [4]decimal.Decimal{lower, lower, upper, upper}}
	default:
		return yager
	}
}

// of returns the weighted corners.
func (r ranking) of(u Uncertain) (sum decimal.Decimal) {
	for k, weight := range r.weights {
		sum = sum.Add(weight.Mul(u[k]))
	}
	return sum
}

// factor returns how many times the rank [ranking.of] is.
func (r ranking) factor() decimal.Decimal {
	if r.thirds {
		return decimal.FromInt(3)
	}
	return one
}
