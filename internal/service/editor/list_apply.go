package editor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// MemoryFactor is how many times a problem's memory a change to it may need: a scenario's, and
// the problem that it made while that is reshaped.
const MemoryFactor = scenario.MemoryFactor + 2

// Growth returns how many times more than [MemoryFactor] the edit may need.
func (e ListEdit) Growth(base solver.Traits) int64 {
	changes, _ := e.scenario(solver.Minimize)
	return changes.Growth(base)
}

// Apply makes an edit without mistakes to the revision that it is of. It returns remarks in place
// of a problem if the changes do not go with the rest of it.
func (e ListEdit) Apply(ctx context.Context, base Saved) (Revised, []Remark, error) {
	if len(e.Rows) == 0 {
		return Revised{}, nil, nil
	}
	if mistakes := e.checkNames(); mistakes != nil {
		return Revised{}, mistakes, nil
	}
	changed, sentences := base, e.changes(base.Sense(), e.Rows)
	if changes, fields := e.scenario(base.Sense()); len(changes) > 0 {
		p, err := scenario.Apply(ctx, base.Problem, changes)
		if err != nil {
			return e.refusal(err, fields)
		}
		changed = base.Becomes(p)
	}
	if e.List == SiteList && slices.ContainsFunc(e.Rows, ListRow.reshapes) {
		reshaped, repricing, err := e.reshape(ctx, changed)
		if err != nil {
			return e.refusal(err, nil)
		}
		changed, sentences = reshaped, append(sentences, repricing...)
	}
	return withSentences(base, changed, sentences), nil, nil
}

// checkNames refuses a new name that another site has, or gets.
func (e ListEdit) checkNames() []Remark {
	if e.List != SiteList {
		return nil
	}
	names, bearers := make([]string, len(e.sites)), make(map[string]int, len(e.sites))
	for k, site := range e.sites {
		names[k] = tidyName(site.name)
	}
	for _, row := range e.Rows {
		if names[row.ID.From] = row.Typed[siteName]; row.Remove {
			names[row.ID.From] = ""
		}
	}
	for _, name := range names {
		bearers[name]++
	}
	var list mistakeList
	for at, row := range e.Rows {
		if name := row.Typed[siteName]; !row.Remove && name != row.Saved[siteName] && bearers[name] > 1 {
			list.fail(Field{Kind: siteName, Row: at}, "Another site is named “%s”.", name)
		}
	}
	return list.mistakes
}

// scenario returns the changes to numbers and to which lanes are open, and where each was typed.
func (e ListEdit) scenario(sense solver.Sense) (changes scenario.Changes, fields []Field) {
	columns := e.List.Columns(sense, e.measures)
	for at, row := range e.Rows {
		add := func(kind Kind, c scenario.Change) {
			if c.Site = e.sites[row.ID.From].name; e.List == LaneList {
				c.Site, c.From, c.To, c.LaneName = "", c.Site, e.sites[row.ID.To].name, &row.ID.Name
			}
			changes, fields = append(changes, c), append(fields, Field{Kind: kind, Row: at})
		}
		switch {
		case row.Remove && e.List == LaneList:
			add(laneCost, scenario.Change{Field: scenario.Open, Set: &scenario.Value{Flag: new(false)}})
		case row.New:
			// Its cost is set with its other cells.
			add(laneCost, scenario.Change{Field: scenario.Open, Set: &scenario.Value{Flag: new(true)}, Cost: &decimal.Decimal{}})
		}
		for _, c := range columns {
			isValue := c.holds != holdsName && c.holds != holdsDegrees
			if text := row.Typed[c.Kind]; isValue && !row.Remove && text != row.Saved[c.Kind] {
				add(c.Kind, scenario.Change{Field: c.scenarioField(), Set: c.valueOf(text)})
			}
		}
	}
	return changes, fields
}

func (c ListColumn) scenarioField() scenario.Field {
	if c.IsMeasure() {
		return scenario.MeasureField(c.Noun)
	}
	return scenario.Field(c.Field)
}

// valueOf reads a cell in standard form.
func (c ListColumn) valueOf(text string) *scenario.Value {
	switch {
	case c.holds == holdsYesOrNo:
		return &scenario.Value{Flag: new(text == yes)}
	case text == "" && !c.IsMeasure():
		return &scenario.Value{}
	case IsUncertain(text):
		var lane solver.Lane
		new(numberReader).cost(&lane, text)
		return &scenario.Value{Uncertain: lane.Uncertain}
	default:
		return &scenario.Value{Number: new(decimal.MustParse(cmp.Or(text, "0")))}
	}
}

// refusal puts what the user can mend beside its cell, or else above the list.
func (e ListEdit) refusal(err error, fields []Field) (Revised, []Remark, error) {
	code, message := fault.Of(err)
	if code != fault.Invalid {
		return Revised{}, nil, err
	}
	var field Field
	if change, found := errors.AsType[*scenario.ChangeError](err); found {
		field, message = fields[change.Position], change.Cause.Error()
	}
	// The fields are nil once sites may have changed their positions.
	if input, found := errors.AsType[*solver.InputError](err); found && fields != nil {
		list, id := SiteList, RowID{From: input.Site, To: input.Site}
		if input.Site < 0 {
			list, id = LaneList, RowID{input.Lane.Source, input.Lane.Destination, input.Lane.Name}
		}
		if at := slices.IndexFunc(e.Rows, func(r ListRow) bool { return r.ID == id }); at >= 0 && list == e.List {
			field, message = Field{Kind: Kind(string(list) + "-" + input.Field), Row: at}, input.Error()
		}
	}
	return Revised{}, []Remark{{Field: field, Message: sentence(message)}}, nil
}

// reshapes reports whether a row of the sites is removed, renamed or moved.
func (r ListRow) reshapes() bool {
	return r.Remove || slices.ContainsFunc([]Kind{siteName, siteLatitude, siteLongitude}, func(kind Kind) bool { return r.Typed[kind] != r.Saved[kind] })
}

// reshape removes, renames and moves sites. The lanes of a moved site go on following the rate if they did.
func (e ListEdit) reshape(ctx context.Context, base Saved) (_ Saved, sentences []string, err error) {
	r := reshapingOf(base)
	moved := make([]bool, len(r.sites))
	for _, row := range e.Rows {
		k, typed := row.ID.From, rowOf(row.Typed, SiteColumns)
		if r.removed[k] = row.Remove; row.Remove {
			continue
		}
		if typed.Name != row.Saved[siteName] {
			r.sites[k].Name = typed.Name
		}
		r.sites[k].Place = typed.place()
		moved[k] = typed.place() != nil && !samePlace(typed.place(), r.before[k].Place)
	}
	var repriced int
	var kept laneTally
	r.change = func(lane *solver.Lane) {
		i, j := lane.Source, lane.Destination
		switch from, to := r.sites[i].Place, r.sites[j].Place; {
		case r.rate == nil || !moved[i] && !moved[j] || from == nil || to == nil:
		case followsRate(r.rate, r.before[i].Place, r.before[j].Place, lane):
			lane.Cost = r.rate.Between(*from, *to)
			repriced++
		default:
			kept.add(lane, r.sites)
		}
	}
	reshaped, err := r.build(ctx)
	if repriced > 0 {
		sentences = append(sentences, fmt.Sprintf("Repriced %s for the new distances, at %s.", numfmt.Count(repriced, "lane"), RateWords(r.rate)))
	}
	if r.rate == nil && slices.Contains(moved, true) {
		sentences = append(sentences, "No lane was repriced, as there is no rate.")
	}
	return reshaped, append(sentences, kept.sentence("Left")...), err
}

// changes describes rows in standard form, as the edit of a network that has nothing else.
func (e ListEdit) changes(sense solver.Sense, rows []ListRow) []string {
	before := Network{Sense: sense, Measures: e.measures}
	after, columns := before, LaneColumns(e.measures)
	for at, row := range rows {
		if e.List == SiteList {
			saved, typed := row.Site(), rowOf(row.Typed, SiteColumns)
			saved.Key, typed.Key = strconv.Itoa(at), strconv.Itoa(at)
			if before.Sites = append(before.Sites, saved); !row.Remove {
				after.Sites = append(after.Sites, typed)
			}
			continue
		}
		lane := row.Lane()
		before.Sites = append(before.Sites, Site{Key: lane.From, Name: lane.From}, Site{Key: lane.To, Name: lane.To})
		if after.Sites = before.Sites; !row.New {
			before.Lanes = append(before.Lanes, rowOf(row.Saved, columns))
		}
		if !row.Remove {
			after.Lanes = append(after.Lanes, rowOf(row.Typed, columns))
		}
	}
	return networkChanges(before, after)
}
