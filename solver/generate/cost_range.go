package generate

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const maxCost = 1_000_000

// CostRange bounds the costs of a problem's lanes, both ends included. A family with random costs
// draws them from it. The others keep their pattern, scaled to fit. The zero value leaves a family its own.
type CostRange struct{ Low, High int64 }

// String returns the range as in "1 to 100".
func (c CostRange) String() string { return fmt.Sprintf("%d to %d", c.Low, c.High) }

var costRangeText = regexp.MustCompile(`(?i)^(\d{1,9})\s*(?:to|\.\.|-|–)\s*(\d{1,9})$`)

// UnmarshalText reads "1 to 100", "1..100" or "1-100".
func (c *CostRange) UnmarshalText(text []byte) error {
	ends := costRangeText.FindStringSubmatch(strings.TrimSpace(string(text)))
	if ends == nil {
		return fmt.Errorf("%.40q is not a range of whole costs, such as 1 to 1000", text)
	}
	c.Low, _ = strconv.ParseInt(ends[1], 10, 64) // nine digits fit
	c.High, _ = strconv.ParseInt(ends[2], 10, 64)
	return c.validate()
}

func (c CostRange) validate() error {
	if c.Low < 0 || c.High <= c.Low || c.High > maxCost {
		return fmt.Errorf("the costs are from %v, but must rise, and lie from 0 to %d", c, maxCost)
	}
	return nil
}

// within returns the instance with its costs in a range. It takes as many random numbers as
// before, so one seed gives the same quantities, and costs in the same order, in every range.
func (drawn instance) within(r *random, costs CostRange) instance {
	if costs == (CostRange{}) {
		return drawn
	}
	if drawn.highest == 0 {
		drawn.cost = func(int, int) int64 { return r.between(costs.Low, costs.High) }
		return drawn
	}
	scaled := func(cost func(int, int) int64) func(int, int) int64 {
		return func(from, to int) int64 {
			return costs.Low + (min(cost(from, to), drawn.highest)*(costs.High-costs.Low)+drawn.highest/2)/drawn.highest
		}
	}
	drawn.cost = scaled(drawn.cost)
	if drawn.trunk != nil {
		drawn.trunk = scaled(drawn.trunk)
	}
	return drawn
}
