package units

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// PlanCheck holds the quantities of a plan to one unit, which is its problem's if that has any.
// Its methods return the cause of a refusal, or "".
type PlanCheck struct {
	problemUnit string
	// problem has what that unit means, and labels what the plan's headings and titles say.
	problem, labels []measure
	// own is the unit that the first shipment to have one gives, and ownText is how it is written.
	own     measure
	ownText string
}

// NewPlanCheck takes the problem's unit of goods, which may be empty.
func NewPlanCheck(problemUnit string) *PlanCheck {
	return &PlanCheck{problemUnit: problemUnit, problem: telling([]measure{measureOf(problemUnit)})}
}

// measureOf reads a text that is surely a unit. One that we do not know is a family of its own.
func measureOf(text string) measure {
	var s said
	s.heading("("+text+")", quantity)
	var m measure
	for _, part := range s.counted {
		if part.label != "" && m.family == "" {
			m.spelling = part.spelling
		}
		if m.scale == "" {
			m.scale = part.scale
		}
	}
	if unit, isGoods := goodsOf(text); isGoods {
		return measure{spelling: unit}
	}
	if m == (measure{}) {
		m.family = strings.TrimSuffix(strings.ToLower(strings.Trim(text, ". ")), "s")
	}
	return m
}

// telling returns those measures that rule out any unit, which such as "units" or "(planned)" do not.
func telling(measures []measure) []measure {
	return slices.DeleteFunc(measures, func(m measure) bool {
		return m.family == unknownGoods || m.scale == figure || m.family == "" && m.scale == ""
	})
}

// Heading takes what stands over the quantities, such as "Quantity (kg)".
func (c *PlanCheck) Heading(text string) (objection string) {
	var s said
	s.heading(text, quantity)
	for _, aside := range clausesOf(text)[1:] {
		if len(aside) == 1 && isAny(aside[0], smallUnits) {
			s.counted = append(s.counted, measureOf(aside[0]))
		}
	}
	return c.label(text, s.counted)
}

// smallUnits never label a problem by themselves, but surely differ from those that do.
const smallUnits = "g gram grams oz ounces ml cl dt quintals"

// Setting takes the value of a sheet's line such as "Unit: kg".
func (c *PlanCheck) Setting(value string) (objection string) {
	if unit := Stated("", value).Quantity; unit != "" {
		return c.label(value, []measure{measureOf(unit)})
	}
	return ""
}

// Title takes a text that may be about anything, such as "Shipments in kg".
func (c *PlanCheck) Title(text string) (objection string) {
	var s said
	s.title(text)
	return c.label(text, s.counted)
}

func (c *PlanCheck) label(text string, measures []measure) (objection string) {
	if c.problemUnit != "" && strings.Contains(text, "("+c.problemUnit+")") { // as our own downloads have it
		return ""
	}
	if measures = telling(measures); len(measures) > 0 && !agree(measures, c.problem) {
		return c.unlikeProblem(text)
	}
	c.labels = append(c.labels, measures...)
	return ""
}

func (c *PlanCheck) unlikeProblem(text string) string {
	if len(c.problem) == 0 {
		return number.Quote(text) + " names several units: give all quantities in one"
	}
	return number.Quote(text) + " is not in the problem's unit, and numbers are never converted: give all quantities in " + c.problemUnit
}

// Unit takes the unit of one shipment, such as "kg".
func (c *PlanCheck) Unit(text string) (objection string) { return c.shipment(text, measureOf(text)) }

// Amount takes a quantity that has its unit, such as "20 t".
func (c *PlanCheck) Amount(text string) (objection string) {
	_, unit, _, _ := cutUnit(text)
	return c.shipment(text, measure{spelling: unit})
}

func (c *PlanCheck) shipment(text string, m measure) (objection string) {
	const unconverted = ", and numbers are never converted: give all quantities in one unit"
	if c.ownText == "" {
		c.own, c.ownText = m, text
	}
	switch own := telling([]measure{m}); {
	case len(own) > 0 && !agree(own, c.problem):
		return c.unlikeProblem(text)
	case len(own) > 0 && !agree(own, c.labels):
		return number.Quote(text) + " is not in the unit that the heading gives" + unconverted
	case m.family != c.own.family || m.scale != c.own.scale:
		return number.Quote(text) + " is in another unit than " + number.Quote(c.ownText) + " before it" + unconverted
	}
	return ""
}

// IsKnown reports whether the problem or a heading says what a number without a unit is in.
func (c *PlanCheck) IsKnown() bool { return len(c.problem)+len(c.labels) > 0 }

// Quantity is [Amount] for a text that is no price.
func Quantity(text string) string {
	if amount, _, isPrice, found := cutUnit(text); found && !isPrice {
		return amount
	}
	return ""
}

// IsGoods reports whether a text that stands alone can hardly be anything but a unit of goods.
func IsGoods(text string) bool {
	unit, isGoods := goodsOf(text)
	return isGoods && !unit.needsPer && !isAny(text, homonyms)
}
