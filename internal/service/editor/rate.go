package editor

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// ParseRate reads a rate as it is typed.
func ParseRate(cost string, per solver.Length) (*solver.Rate, error) {
	standard, err := holdsNumber.standard(cost)
	switch {
	case err != nil:
		return nil, err
	case standard == "":
		return nil, errors.New("the rate is missing")
	case per != solver.Kilometre && per != solver.Mile:
		return nil, errors.New("a rate is per km or per mile")
	}
	return &solver.Rate{Cost: decimal.MustParse(standard), Per: per}, nil
}

// RateOf returns a problem's rate, or nil if it has none.
func RateOf(p *solver.Problem) *solver.Rate {
	if rate, stated := p.Rate(); stated {
		return &rate
	}
	return nil
}

// SameRate reports whether two rates, of which either may be nil, are equal.
func SameRate(a, b *solver.Rate) bool {
	return a == b || a != nil && b != nil && a.Per == b.Per && a.Cost.Equal(b.Cost)
}

// RateWords says a rate, which may be nil: "0.1 per km".
func RateWords(rate *solver.Rate) string {
	if rate == nil {
		return "none"
	}
	return numfmt.Number(rate.Cost) + " per " + string(rate.Per)
}

func rateChanges(before, after *solver.Rate) []string {
	switch {
	case SameRate(before, after):
		return nil
	case before == nil:
		return []string{fmt.Sprintf("Set the rate to %s.", RateWords(after))}
	default:
		return []string{fmt.Sprintf("Changed the rate from %s to %s.", RateWords(before), RateWords(after))}
	}
}

func mergeRates(base, mine, theirs *solver.Rate) *solver.Rate {
	if SameRate(mine, base) {
		return theirs
	}
	return mine
}

// SuitsRate reports whether a problem, whose sites are given, has a rate or could use one. A profit
// seldom goes by distance.
func SuitsRate(p *solver.Problem, sites []solver.Site) bool {
	return RateOf(p) != nil || p.Sense() == solver.Minimize && slices.ContainsFunc(sites, func(s solver.Site) bool { return s.Place != nil })
}

// followsRate reports whether a lane costs what the rate gives it. Any other cost, and an uncertain one,
// is taken to be set by hand.
func followsRate(rate *solver.Rate, from, to *solver.Place, lane *solver.Lane) bool {
	return rate != nil && from != nil && to != nil && lane.Uncertain == nil && sameButForRounding(rate.Between(*from, *to), lane.Cost)
}

// sameButForRounding allows for the digits that a problem's costs lose when they no longer fit in
// 64 bits, as after a few rises of 8%. The rate keeps all of its own.
func sameButForRounding(exact, stored decimal.Decimal) bool {
	const agreeingDigits = 8
	return exact.Equal(stored) || exact.Sub(stored).Abs().Shift(agreeingDigits).Cmp(exact.Abs()) <= 0
}
