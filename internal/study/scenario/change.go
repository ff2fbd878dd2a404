// Package scenario asks what if. A scenario is a list of [Change]s on top of a problem that stays
// as it is. Changes name their sites, so one list serves every revision that has those sites.
//
// [Resolve] needs only a problem's sites, and says what becomes of them. [Apply] builds the changed
// problem. A [Definition] may also ask a question whose answer takes many such problems.
package scenario

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Change sets, adds to or multiplies one field, wherever it names. If it names no place, it holds everywhere.
type Change struct {
	Field Field `json:"field" doc:"A number or a flag of sites or lanes, by its name in a problem's JSON, or the name of a measure."`

	Site     string  `json:"site,omitempty" doc:"The name of one site."`
	From     string  `json:"from,omitempty" doc:"The lanes that leave this site."`
	To       string  `json:"to,omitempty" doc:"The lanes that reach this site."`
	LaneName *string `json:"lane_name,omitempty" doc:"Of parallel lanes, only the one with this name."`
	On       Scope   `json:"on,omitempty" enum:"sites,lanes" doc:"For a field that both have, with no place named: only sites, or only lanes."`

	Set   *Value           `json:"set,omitempty"`
	Plus  *decimal.Decimal `json:"plus,omitempty"`
	Times *decimal.Decimal `json:"times,omitempty"`

	Cost *decimal.Decimal `json:"cost,omitempty" doc:"The cost of a lane that the change opens, and that the problem lacks."`
}

// Changes apply in order.
type Changes []Change

// MaxChanges is the most that a scenario may have.
const MaxChanges = 500

// Scope tells sites from lanes.
type Scope string

// The scopes.
const (
	Sites Scope = "sites"
	Lanes Scope = "lanes"
)

// Value is what a change sets: a number, an uncertain cost, a flag, or with none of them, no limit
// or cost at all. In JSON that is "none".
type Value struct {
	Number    *decimal.Decimal
	Uncertain *solver.Uncertain
	Flag      *bool
}

// CostValue returns the value that one to four rising numbers stand for.
func CostValue(numbers ...decimal.Decimal) (Value, error) {
	cost, err := solver.UncertainOf(numbers...)
	if len(cost.Numbers()) == 1 {
		return Value{Number: &cost[0]}, err
	}
	return Value{Uncertain: &cost}, err
}

const none = `"none"`

// MarshalJSON writes a number, a list of them, true, false or "none".
func (v Value) MarshalJSON() ([]byte, error) {
	switch {
	case v.Number != nil:
		return v.Number.MarshalJSON()
	case v.Uncertain != nil:
		return json.Marshal(v.Uncertain.Numbers())
	case v.Flag != nil:
		return json.Marshal(*v.Flag)
	default:
		return []byte(none), nil
	}
}

// UnmarshalJSON reads what [Value.MarshalJSON] writes.
func (v *Value) UnmarshalJSON(data []byte) (err error) {
	var numbers []*decimal.Decimal
	if json.Unmarshal(data, &numbers) == nil && len(numbers) > 0 && !slices.Contains(numbers, nil) {
		corners := make([]decimal.Decimal, len(numbers))
		for k, number := range numbers {
			corners[k] = *number
		}
		*v, err = CostValue(corners...)
		return err
	}
	switch *v = (Value{}); string(data) {
	case none:
	case "true", "false":
		v.Flag = new(string(data) == "true")
	default:
		v.Number = new(decimal.Decimal)
		if v.Number.UnmarshalJSON(data) != nil {
			return fmt.Errorf("set is %.40s, but must be a number, a list of them, true, false or %s", data, none)
		}
	}
	return nil
}

// CloseSite returns the change that takes a site out of use.
func CloseSite(name string) Change {
	return Change{Field: Open, Site: name, Set: &Value{Flag: new(false)}}
}

// CloseLane returns the change that closes one lane.
func CloseLane(from, to string, name *string) Change {
	return Change{Field: Open, From: from, To: to, LaneName: name, Set: &Value{Flag: new(false)}}
}

func (c Change) namesLanes() bool { return c.From != "" || c.To != "" || c.LaneName != nil }

// everywhere reports whether the change names no place.
func (c Change) everywhere() bool { return c.Site == "" && !c.namesLanes() }

// flag returns what a change of a yes-or-no field sets.
func (c Change) flag() bool { return *c.Set.Flag }

// of returns what the change makes of a number that is always there. Set to none, it is 0.
func (c *Change) of(number decimal.Decimal) decimal.Decimal {
	switch {
	case c.Times != nil:
		return number.Mul(*c.Times)
	case c.Plus != nil:
		return number.Add(*c.Plus)
	case c.Set.Number != nil:
		return *c.Set.Number
	default:
		return decimal.Decimal{}
	}
}

// changeCost adds to or multiplies each corner of an uncertain cost.
func (c *Change) changeCost(lane *solver.Lane) {
	switch {
	case c.Set != nil:
		lane.Cost, lane.Uncertain = c.of(lane.Cost), c.Set.Uncertain
	case lane.Uncertain == nil:
		lane.Cost = c.of(lane.Cost)
	default:
		corners := *lane.Uncertain
		for k := range corners {
			corners[k] = c.of(corners[k])
		}
		if c.Times != nil && c.Times.Sign() < 0 {
			slices.Reverse(corners[:])
		}
		lane.Uncertain = &corners
	}
}

func (c Change) setsUncertain() bool { return c.Set != nil && c.Set.Uncertain != nil }

// ofOptional is [Change.of] for a number that may be absent, which only Set can give.
func (c *Change) ofOptional(number *decimal.Decimal) *decimal.Decimal {
	switch {
	case c.Set != nil:
		return c.Set.Number
	case number == nil:
		return nil
	default:
		return new(c.of(*number))
	}
}

// check says what is wrong with the change, whatever the problem.
func (c Change) check() error {
	spec, known := c.Field.spec()
	if _, isMeasure := c.Field.Measure(); !known || isMeasure && c.Site != "" {
		return c.Field.unknown([]string{"and for lanes, the names of their measures"})
	}
	if err := c.checkAmount(spec); err != nil {
		return err
	}
	switch {
	case c.Site != "" && c.namesLanes():
		return errors.New("it names both a site and lanes")
	case c.On != "" && c.On != Sites && c.On != Lanes:
		return fmt.Errorf("on is %.20q, but must be %s or %s", c.On, Sites, Lanes)
	case c.On == Sites && c.namesLanes(), c.On == Lanes && c.Site != "":
		return fmt.Errorf("it is on %s, and names something else", c.On)
	case (c.Site != "" || c.On == Sites) && !spec.ofSites:
		return fmt.Errorf("a site has no %s", spec.noun)
	case (c.namesLanes() || c.On == Lanes) && !spec.ofLanes:
		return fmt.Errorf("a lane has no %s", spec.noun)
	case c.everywhere() && spec.needsPlace:
		return errors.New("it must name a site, or an end of the lanes")
	case c.Cost != nil && (c.Field != Open || !c.flag() || c.From == "" || c.To == ""):
		return errors.New("only a change that opens the lane from one site to another has a cost")
	}
	return nil
}

func (c Change) checkAmount(spec fieldSpec) error {
	given := 0
	for _, isGiven := range []bool{c.Set != nil, c.Plus != nil, c.Times != nil} {
		if isGiven {
			given++
		}
	}
	switch isFlag := c.Set != nil && c.Set.Flag != nil; {
	case given != 1:
		return errors.New("it needs exactly one of set, plus and times")
	case spec.isFlag && !isFlag:
		return fmt.Errorf("%s can only be set to true or false", c.Field)
	case isFlag && !spec.isFlag:
		return fmt.Errorf("the %s is a number, and cannot be true or false", spec.noun)
	case c.setsUncertain() && c.Field != Cost:
		return fmt.Errorf("the %s needs one number, as only a lane's cost may be uncertain", spec.noun)
	case c.Set != nil && *c.Set == Value{} && !spec.optional:
		return fmt.Errorf("the %s needs a number", spec.noun)
	}
	numbers := []*decimal.Decimal{c.amount(), c.Cost}
	if c.setsUncertain() {
		u := c.Set.Uncertain
		numbers = append(numbers, &u[0], &u[1], &u[2], &u[3])
	}
	for _, number := range numbers {
		// Digits multiply with each change, on every lane.
		const longest = 40
		if number != nil && len(number.String()) > longest {
			return fmt.Errorf("its number has more than %d digits", longest)
		}
	}
	return nil
}

// amount returns the change's number, if it has one.
func (c Change) amount() *decimal.Decimal {
	switch {
	case c.Times != nil:
		return c.Times
	case c.Set != nil:
		return c.Set.Number
	default:
		return c.Plus
	}
}

// OpenLanes reports whether a change may add a lane, which then has only the measures that later changes set.
func (cs Changes) OpenLanes() bool {
	return slices.ContainsFunc(cs, func(c Change) bool { return c.Cost != nil })
}

// ChangeError is why one of a list's changes does not apply.
type ChangeError struct {
	// Position counts from 0.
	Position int
	// Words are empty if the change is too malformed to have any.
	Words string
	Cause error
}

func (e *ChangeError) Error() string {
	if e.Words == "" {
		return fmt.Sprintf("change %d is wrong: %v", e.Position+1, e.Cause)
	}
	return fmt.Sprintf("change %d (%s) does not apply: %v", e.Position+1, e.Words, e.Cause)
}

func (cs Changes) errorAt(position int, sense solver.Sense, cause error) error {
	return fault.Mark(fault.Invalid, &ChangeError{position, cs[position].Words(sense), cause})
}

// Check says what is wrong with the changes, whatever the problem.
func (cs Changes) Check() error {
	if len(cs) > MaxChanges {
		return fault.New(fault.Invalid, "that is %d changes, but a scenario may have at most %d", len(cs), MaxChanges)
	}
	for position, c := range cs {
		if err := c.check(); err != nil {
			return fault.Mark(fault.Invalid, &ChangeError{Position: position, Cause: err})
		}
	}
	return nil
}
