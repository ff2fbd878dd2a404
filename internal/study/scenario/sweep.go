package scenario

import (
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Sweep tries one change with a range of amounts.
type Sweep struct {
	Change Change           `json:"change" doc:"The change with its first amount."`
	Until  decimal.Decimal  `json:"until" doc:"The last amount, which is greater."`
	Step   *decimal.Decimal `json:"step,omitempty" doc:"If left out, a round step that gives up to 15 steps."`
}

const (
	usualSteps = 15
	maxSteps   = 100
)

// SweepBetween returns the sweep between a change's amount and another, whichever is the greater.
func SweepBetween(c Change, other decimal.Decimal) Sweep {
	s := Sweep{Change: c, Until: other}
	if first := c.amount(); first != nil && first.Cmp(other) > 0 {
		s.Change, s.Until = s.at(other), *first
	}
	return s
}

func (s Sweep) check() error {
	first := s.Change.amount()
	switch {
	case first == nil:
		return fault.New(fault.Invalid, "only a change with a number can be swept")
	case s.Until.Cmp(*first) <= 0:
		return fault.New(fault.Invalid, "a sweep must end above where it starts")
	case s.Step != nil && s.Step.Sign() <= 0:
		return fault.New(fault.Invalid, "a sweep's step must be above 0")
	case s.Step != nil && s.Change.Field == MaxOpenSites && s.Step.Places() > 0:
		return fault.New(fault.Invalid, "a limit on open sites is swept in whole steps")
	case s.Step != nil && !s.isCoveredBy(*s.Step, maxSteps):
		return fault.New(fault.Invalid, "a sweep may have at most %d steps: take a larger step", maxSteps)
	}
	return Changes{s.at(s.Until), s.at(s.step())}.Check()
}

func (s Sweep) isCoveredBy(step decimal.Decimal, steps int64) bool {
	return s.Change.amount().Add(step.Mul(decimal.FromInt(steps))).Cmp(s.Until) >= 0
}

// step is the given one, or else the least of 1, 2 and 5 times a power of ten that needs only the usual steps.
func (s Sweep) step() decimal.Decimal {
	if s.Step != nil {
		return *s.Step
	}
	scale := max(s.Until.Places(), s.Change.amount().Places()) + 1
	if s.Change.Field == MaxOpenSites {
		scale = 0
	}
	for ; ; scale-- {
		for _, digit := range []int64{1, 2, 5} {
			if step := decimal.New(digit, scale); s.isCoveredBy(step, usualSteps) {
				return step
			}
		}
	}
}

// amounts ends with Until, wherever the steps fall.
func (s Sweep) amounts() (amounts []decimal.Decimal) {
	step := s.step()
	for amount := *s.Change.amount(); amount.Cmp(s.Until) < 0; amount = amount.Add(step) {
		amounts = append(amounts, amount)
	}
	return append(amounts, s.Until)
}

func (s Sweep) at(amount decimal.Decimal) Change {
	c := s.Change
	switch {
	case c.Times != nil:
		c.Times = &amount
	case c.Plus != nil:
		c.Plus = &amount
	default:
		c.Set = &Value{Number: &amount}
	}
	return c
}

// Words says the sweep: "demand everywhere, from -20% to +40%".
func (s Sweep) Words(sense solver.Sense) string {
	return s.Change.Subject(sense) + ", from " + s.Label(s.Change.Reading()) + " to " + s.Label(s.at(s.Until).Reading())
}

// Reading returns a change's amount as people read it: a factor of 1.08 is 8 per cent.
func (c Change) Reading() decimal.Decimal {
	if c.Times != nil {
		return c.Times.Sub(decimal.FromInt(1)).Shift(2)
	}
	return *c.amount()
}

// Label writes the [Change.Reading] of one of the sweep's changes: "+8%", "-2" or "40".
func (s Sweep) Label(reading decimal.Decimal) string {
	switch {
	case s.Change.Times != nil:
		return numfmt.Signed(reading) + "%"
	case s.Change.Plus != nil:
		return numfmt.Signed(reading)
	default:
		return numfmt.Number(reading)
	}
}
