package named

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// census counts and adds up the sites.
type census struct {
	count map[solver.Role]int
	total map[solver.Role]decimal.Decimal
}

func (c census) String() string {
	return phrase.Count(c.count[solver.Source], "source") + " and " + phrase.Count(c.count[solver.Destination], "destination")
}

func (r *reader) census() census {
	c := census{map[solver.Role]int{}, map[solver.Role]decimal.Decimal{}}
	for _, site := range r.sites {
		role := site.Role()
		if c.count[role]++; role != solver.Hub {
			c.total[role] = c.total[role].Add(*site.Limit())
		}
	}
	return c
}

// accountForSets passes each set that only lists sites of one kind, or all of them.
func (r *reader) accountForSets() error {
	c := r.census()
	for _, set := range r.sets {
		labels, name, at := set.labels(), number.Quote(set.Name), intake.Line(set.Line)
		known := func(label string) bool { return r.from.has(label) || r.to.has(label) }
		tier := words.Of(set.Name).Tier
		switch {
		case set.Rank == 1 && r.listsSites(labels, c), set.Rank == 2 && len(r.costs) > 1 && r.areLanes(set):
		case r.data.Model != nil && !r.isIndex(set), len(labels) == 0, is(set.Name, harmlessName):
			r.draft.Notef("The set %s is not used.", name)
		case is(set.Name, severalName) && len(labels) > 1:
			return at.Errorf("the set %s has %s: several products or periods are not supported", name, phrase.Count(len(labels), "member"))
		case set.Rank == 1 && (tier != 0 || r.isIndex(set)) && !r.isNetwork() && !Binds(set.Name):
			return r.unlessIgnored(at.Errorf("the set %s, with %s, fits neither side: the numbers are for %v", name, phrase.Count(len(labels), "member"), c), set.Name)
		case set.Rank > 1 || slices.ContainsFunc(labels, known) || Binds(set.Name):
			return r.unlessIgnored(at.Errorf("the set %s picks out some sites or lanes, and may hold part of the problem", name), set.Name)
		default:
			r.draft.Notef("The set %s is not used.", name)
		}
	}
	return nil
}

func (r *reader) isIndex(set *Set) bool {
	return set.Name == r.supply.Over[0] || set.Name == r.demand.Over[0] || slices.Contains(r.costs[0].Over[:], set.Name)
}

func (r *reader) areLanes(set *Set) bool {
	return slices.ContainsFunc(r.costs, func(p *param) bool {
		return slices.EqualFunc(p.Entries, set.Members, func(e Entry, member Key) bool { return e.Key == member })
	})
}

func (r *reader) listsSites(labels []string, c census) bool {
	roles := map[solver.Role]int{}
	for _, sites := range []*axis{r.from, r.to} {
		if len(labels) == len(sites.labels) && (sites.unnamed || !slices.ContainsFunc(labels, func(label string) bool { return !sites.has(label) })) {
			return true
		}
	}
	for _, label := range labels {
		if k, found := r.from.index.Find(label); found {
			roles[r.sites[k].Role()]++
		} else if k, found := r.to.index.Find(label); found {
			roles[r.sites[r.to.first+k].Role()]++
		} else {
			return false
		}
	}
	for role, count := range roles {
		// A network may have several tiers of hubs.
		if count != c.count[role] && role != solver.Hub {
			return false
		}
	}
	return true
}

// accountForParams recognises or notes what is left, and asks about all that may change the answer.
func (r *reader) accountForParams() error {
	var unused, doubtful []*param
	c := r.census()
	if err := r.checkSizePair(c); err != nil {
		return err
	}
	for _, p := range r.params {
		recognised, err := r.recognise(p, c)
		switch {
		case err != nil:
			return err
		case recognised:
		case r.mayMatter(p):
			doubtful = append(doubtful, p)
		default:
			unused = append(unused, p)
		}
	}
	if len(doubtful) > 0 {
		return r.askAbout(doubtful)
	}
	if len(unused) > 0 {
		r.draft.Notef("%s %s not used.", quoted(unused), phrase.Numbered(len(unused), "is", "are"))
	}
	return nil
}

func (r *reader) mayMatter(p *param) bool {
	switch {
	case r.data.Model != nil || p.stated:
		return p.role != ""
	case p.role == words.TermOutcome:
		return Binds(p.Name)
	case p.role == words.TermLatitude || p.role == words.TermLongitude:
		return false
	case is(p.Name, harmlessName) || is(p.Group, harmlessName):
		return false
	case is(p.Name, namesName) && p.all(func(e Entry) bool { return e.Text != "" }):
		return false
	case is(p.Name, switchName) && p.all(func(e Entry) bool { return strings.EqualFold(e.Text, "true") }):
		return false
	case p.role == words.TermDistance && p.Rank == 2:
		// A rate may be for each unit of distance, which a cost is not.
		return !r.costs[0].stated && !is(r.costs[0].Name, costStem)
	}
	_, isNumber := p.Scalar()
	return Binds(p.Name) || p.Rank > 0 || p.Default != nil || p.Flaw != "" || isNumber && len(p.Name) <= 2
}

func (p *param) all(meets func(Entry) bool) bool {
	return p.Flaw == "" && !slices.ContainsFunc(p.Entries, func(e Entry) bool { return !meets(e) })
}

func (r *reader) askAbout(doubtful []*param) error {
	p, what := doubtful[0], "is not understood"
	if len(doubtful) > 1 {
		what = "are not understood"
	}
	err := p.errorf("%s %s, and may hold part of the problem", quoted(doubtful), what)
	if p.Rank > 0 && !p.stated && p.all(Entry.isNumber) {
		err.Cause += fmt.Sprintf(" (the option %q can give it a role, as %s=ROLE)", intake.OptionColumns, p.FullName())
	}
	return r.unlessIgnored(err, namesOf(doubtful)...)
}

// unlessIgnored suggests ignoring some names, besides those that are ignored already.
func (r *reader) unlessIgnored(err *intake.Error, names ...string) error {
	return err.SettledBy(intake.OptionIgnore, strings.Join(append(items(r.draft.Settings.Ignore), names...), ","))
}

// recognise takes a scalar that is a setting, a size or a total that agrees, or a big M.
func (r *reader) recognise(p *param, c census) (bool, error) {
	e := p.sole()
	switch word := words.Of(p.Name); {
	case e == nil || p.stated && p.role != "":
		return false, nil
	case e.Text != "":
		return r.recogniseText(p, e.Text)
	case p.stated:
		return true, nil
	case words.SettingOf(p.Name) == words.MaxOpenSites && r.data.Model == nil:
		r.hasExtras = true
		return true, r.draft.SetMaxOpenSites(e.Value, intake.Line(p.Line))
	case word.Is(words.Total) && word.Is(words.Supply|words.Demand):
		return e.Value.Equal(c.total[map[bool]solver.Role{true: solver.Source, false: solver.Destination}[word.Is(words.Supply)]]), nil
	case is(p.Name, severalName) && e.Value.Cmp(decimal.FromInt(1)) > 0 && r.data.Model == nil:
		return false, p.errorf("%v is %v: several products or periods are not supported", p, e.Value)
	case is(p.Name, bigMName) && r.isBig(e.Value):
		return true, nil
	case is(p.Name, notSizeName):
		return false, nil
	case is(p.Name, sizeName) || word.Tier != 0 && word.Exact && !Binds(p.Name):
		return true, r.checkSize(p, e.Value, c)
	}
	return r.isSize(e.Value, c, 0) && len(p.Name) == 1 && strings.ContainsAny(p.Name, "SDOWC"), nil
}

func (r *reader) recogniseText(p *param, text string) (bool, error) {
	d, word := &r.draft, words.Of(p.Name)
	sense, isSense := intake.ParseSense(text)
	switch key := intake.Key(p.Name); {
	case key == "name" || key == "title" || words.SettingOf(p.Name) == words.ProblemName:
		d.Name = text
	case words.UnitSettingOf(p.Name) == words.Currency:
		r.currency = text
	case words.UnitSettingOf(p.Name) == words.Unit:
		r.unit = text
	case isSense && (words.SettingOf(p.Name) == words.Sense || word.Is(words.Kind)):
		d.Sense = sense
	case word.Is(words.Maximize|words.Minimize) && (strings.EqualFold(text, "true") || strings.EqualFold(text, "false")):
		if d.Sense = solver.Minimize; word.Is(words.Maximize) == strings.EqualFold(text, "true") {
			d.Sense = solver.Maximize
		}
	case d.Settings.Sense == "" && (sense == solver.Maximize || words.Of(text).Is(words.Maximize)):
		return false, p.errorf("%v is %s, which may be the goal", p, number.Quote(text)).
			SettledBy(intake.OptionSense, string(solver.Minimize), string(solver.Maximize))
	default:
		return is(p.Name, bigMName), nil
	}
	return true, nil
}

// isBig reports whether a number is far above any size, and no less than any cost.
func (r *reader) isBig(value decimal.Decimal) bool {
	const least = 99
	if value.Cmp(decimal.FromInt(int64(max(least, 2*len(r.sites))))) < 0 {
		return false
	}
	for lane := range r.lanes.All() {
		if lane.Cost.Cmp(value) > 0 {
			return false
		}
	}
	return true
}

// isSize reports whether a number counts the sites of a tier or, if that is 0, anything at all.
func (r *reader) isSize(value decimal.Decimal, c census, tier words.Tier) bool {
	sources, destinations := c.count[solver.Source], c.count[solver.Destination]
	sizes := []int{sources, destinations, c.count[solver.Hub]}
	switch tier {
	case words.From, words.Maker:
		sizes = sizes[:1]
	case words.Buyer, words.To:
		sizes = sizes[1:2]
	case words.Middle:
	default:
		sizes = append(sizes, len(r.sites), r.lanes.Len(), len(r.costs[0].Entries))
	}
	return slices.ContainsFunc(sizes, func(size int) bool { return value.Equal(decimal.FromInt(int64(size))) })
}

func (r *reader) checkSize(p *param, value decimal.Decimal, c census) error {
	if r.isSize(value, c, words.Of(p.Name).Tier) {
		return nil
	}
	return r.wrongSize(p, value, c)
}

// checkSizePair refuses "m" and "n" that both count the same side.
func (r *reader) checkSizePair(c census) error {
	pair := r.where(func(p *param) bool { return p.Rank == 0 && (p.Name == "m" || p.Name == "n") })
	if len(pair) != 2 || r.isNetwork() || c.count[solver.Source] == c.count[solver.Destination] {
		return nil
	}
	first, isNumber := pair[0].Scalar()
	if second, _ := pair[1].Scalar(); isNumber && first.Equal(second) {
		return r.wrongSize(pair[1], second, c)
	}
	return nil
}

func (r *reader) wrongSize(p *param, value decimal.Decimal, c census) error {
	return r.unlessIgnored(p.errorf("the size %v is %v, but the numbers are for %v", p, value, c), p.FullName())
}
