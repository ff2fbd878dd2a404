package scenarios

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Form is a scenario as someone types it.
type Form struct {
	Name     string
	Rows     []Row
	Question Question
	// In a sweep, the last row's amount runs Until another, by a Step that may be empty.
	Until, Step string
}

// Question says what a form asks beside its rows.
type Question string

// The questions.
const (
	SweepQuestion  Question = "sweep"
	LossesQuestion Question = "losses"
)

// Row is one change. Only the texts that its kind takes count.
type Row struct {
	Kind                     string
	Site, From, To, LaneName string
	How                      How
	Amount                   string
	// Original is the change that the row was made from, in JSON. It stands while the row is not
	// edited, so nothing is lost that a text field cannot hold.
	Original string
}

// How says what a row's amount is.
type How string

// The ways.
const (
	ByPercent How = "percent"
	ByAdding  How = "plus"
	BySetting How = "set"
)

// BlankRow returns the row that a form starts with.
func BlankRow() Row { return Row{Kind: "demand", How: ByPercent} }

// FormOf returns a saved scenario's form.
func FormOf(name string, d scenario.Definition) Form {
	form := Form{Name: name}
	for _, c := range d.Changes {
		form.Rows = append(form.Rows, rowOf(c))
	}
	if d.LoseEachSite {
		form.Question = LossesQuestion
	}
	if s := d.Sweep; s != nil {
		form.Rows, form.Question = append(form.Rows, rowOf(s.Change)), SweepQuestion
		if form.Until = s.Until.String(); s.Change.Times != nil {
			form.Until = scenario.Change{Times: &s.Until}.Reading().String()
		}
		if s.Step != nil {
			if form.Step = s.Step.String(); s.Change.Times != nil {
				form.Step = s.Step.Shift(2).String()
			}
		}
	}
	return form
}

// rowOf returns the row of a change that has been checked.
func rowOf(c scenario.Change) Row {
	original, _ := json.Marshal(c) // nothing in a change fails to encode
	row := Row{Kind: kindOf(c).Key, Site: c.Site, From: c.From, To: c.To, How: BySetting, Original: string(original)}
	if c.LaneName != nil {
		row.LaneName = *c.LaneName
	}
	switch {
	case c.Times != nil:
		row.How, row.Amount = ByPercent, c.Reading().String()
	case c.Plus != nil:
		row.How, row.Amount = ByAdding, c.Plus.String()
	case c.Cost != nil:
		row.Amount = c.Cost.String()
	case c.Set.Number != nil:
		row.Amount = c.Set.Number.String()
	case c.Set.Uncertain != nil:
		row.Amount = c.Set.Uncertain.String()
	case c.Set.Flag == nil:
		row.Amount = noneText
	}
	return row.trimmed()
}

const noneText = "none"

// trimmed returns the row as a browser and a careless hand would send it back.
func (r Row) trimmed() Row {
	for _, text := range []*string{&r.Site, &r.From, &r.To, &r.LaneName, &r.Amount} {
		*text = strings.TrimSpace(strings.NewReplacer("\n", "", "\r", "", "\x00", "\uFFFD").Replace(*text))
	}
	return r
}

func (r Row) isBlank() bool {
	r = r.trimmed()
	return r.Site+r.From+r.To+r.LaneName+r.Amount == "" && r.Kind == BlankRow().Kind
}

// WithoutBlanks returns the form without the rows that were left as they came, unless it needs one.
func (f Form) WithoutBlanks() Form {
	if f.Rows = slices.DeleteFunc(slices.Clone(f.Rows), Row.isBlank); len(f.Rows) == 0 && f.Question != LossesQuestion {
		f.Rows = []Row{BlankRow()}
	}
	return f
}

// Draft returns what the form says. A fault in a row has a [scenario.ChangeError].
func (f Form) Draft() (Draft, error) {
	draft := Draft{Name: f.Name, Definition: scenario.Definition{LoseEachSite: f.Question == LossesQuestion}}
	for position, row := range f.Rows {
		c, err := row.trimmed().change()
		if err != nil {
			return Draft{}, fault.Mark(fault.Invalid, &scenario.ChangeError{Position: position, Cause: err})
		}
		draft.Changes = append(draft.Changes, c)
	}
	if last := len(f.Rows) - 1; f.Question == SweepQuestion && last >= 0 {
		sweep, err := f.sweep(draft.Changes[last], f.Rows[last].How)
		draft.Changes, draft.Sweep = draft.Changes[:last], sweep
		return draft, fault.Mark(fault.Invalid, err)
	}
	return draft, nil
}

func (f Form) sweep(c scenario.Change, how How) (*scenario.Sweep, error) {
	until, err := amountIn(f.Until, how)
	if err != nil {
		return nil, fmt.Errorf("the end of the sweep: %w", err)
	}
	sweep := new(scenario.SweepBetween(c, until))
	if strings.TrimSpace(f.Step) == "" {
		return sweep, nil
	}
	step, err := amountIn(f.Step, how)
	if err != nil {
		return nil, fmt.Errorf("the step of the sweep: %w", err)
	}
	if how == ByPercent {
		step = step.Sub(decimal.FromInt(1))
	}
	sweep.Step = &step
	return sweep, nil
}

func (r Row) change() (c scenario.Change, err error) {
	if json.Unmarshal([]byte(r.Original), &c) == nil && (scenario.Changes{c}).Check() == nil && rowOf(c) == r {
		return c, nil
	}
	kind, found := kindByKey(r.Kind)
	if !found {
		return c, errors.New("choose what to change")
	}
	c = r.placed(kind)
	// A text that cannot be read is refused below.
	corners, _ := format.ParseCost(r.Amount, "")
	switch isUncertain := len(corners) > 1; {
	case isUncertain && kind.addsLane:
		return c, errors.New("open the lane at one number, and set its cost to the uncertain one in a further change")
	case isUncertain && kind.field == scenario.Cost && r.How != BySetting:
		return c, errors.New("for an uncertain cost, choose “set to”")
	case kind.field == scenario.Cost && r.How == BySetting && (isUncertain || strings.ContainsAny(r.Amount, "[(")):
		c.Set, err = costIn(r.Amount)
		return c, err
	case kind.flag != nil:
		if c.Set = (&scenario.Value{Flag: kind.flag}); kind.addsLane {
			cost, err := amountIn(r.Amount, BySetting)
			c.Cost = &cost
			return c, err
		}
		return c, nil
	case r.How == BySetting && strings.EqualFold(r.Amount, noneText):
		c.Set = &scenario.Value{}
		return c, nil
	}
	amount, err := amountIn(r.Amount, r.How)
	switch r.How {
	case ByPercent:
		if c.Times = &amount; err == nil && amount.Sign() < 0 {
			err = errors.New("nothing can fall by more than 100%")
		}
	case ByAdding:
		c.Plus = &amount
	case BySetting:
		c.Set = &scenario.Value{Number: &amount}
	}
	return c, err
}

// placed returns the row's change without its amount.
func (r Row) placed(kind Kind) scenario.Change {
	c := scenario.Change{Field: kind.field}
	switch kind.Scope {
	case scenario.Sites:
		c.Site = r.Site
	case scenario.Lanes:
		if c.From, c.To = r.From, r.To; r.LaneName != "" {
			c.LaneName = &r.LaneName
		}
	}
	// Only the scope tells "every hub's capacity" from "every lane's".
	_, isShared := kindWhere(func(k Kind) bool { return k.field == kind.field && k.Scope == "" })
	if isShared && c == (scenario.Change{Field: kind.field}) {
		c.On = kind.Scope
	}
	return c
}

func costIn(text string) (*scenario.Value, error) {
	numbers, err := format.ParseCost(text, "")
	if err != nil {
		return nil, err
	}
	value, err := scenario.CostValue(numbers...)
	return &value, err
}

// amountIn reads a typed amount. A percentage becomes its factor.
func amountIn(text string, how How) (decimal.Decimal, error) {
	text, isPercentage := strings.CutSuffix(strings.TrimSpace(text), "%")
	if isPercentage && how != ByPercent {
		return decimal.Decimal{}, errors.New("for a percentage, choose “by per cent”")
	}
	amount, filled, err := format.ParseCell(strings.TrimPrefix(text, "+"), "")
	if err == nil && !filled {
		err = errors.New("it needs an amount")
	}
	if how == ByPercent {
		amount = amount.Shift(-2).Add(decimal.FromInt(1))
	}
	return amount, err
}
