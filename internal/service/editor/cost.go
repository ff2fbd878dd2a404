package editor

import (
	"cmp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// IsUncertain reports whether a cost in standard form is: [3, 5], (2, 4, 7) or (1, 4, 9, 19).
func IsUncertain(cost string) bool { return strings.ContainsAny(cost, "[(") }

// costText writes a lane's cost in standard form.
func costText(lane solver.Lane) string {
	if lane.Uncertain != nil {
		return lane.Uncertain.String()
	}
	return lane.Cost.String()
}

// standardCost turns a typed cost into what [costText] writes. It is empty for a mark that closes a lane.
func standardCost(text string) (string, error) {
	numbers, err := format.ParseCost(text, "")
	if numbers == nil {
		return "", err
	}
	cost, err := solver.UncertainOf(numbers...)
	return cost.String(), err
}

// cost gives a lane what [costText] wrote.
func (r *numberReader) cost(lane *solver.Lane, text string) {
	if !IsUncertain(text) {
		lane.Cost = r.orZero(text)
		return
	}
	numbers, parseErr := format.ParseCost(text, "")
	cost, err := solver.UncertainOf(numbers...)
	lane.Uncertain, r.err = &cost, cmp.Or(r.err, parseErr, err)
}
