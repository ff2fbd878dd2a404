package named

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// test is one way of telling a parameter.
type test func(*param) bool

// first returns the parameters that meet the first test that any meets.
func (r *reader) first(tests ...test) []*param {
	for _, meets := range tests {
		if found := r.where(meets); len(found) > 0 {
			return found
		}
	}
	return nil
}

// lettered tells a list by its letter, which counts only where no option or model has spoken.
func (r *reader) lettered(letters string) test {
	return func(p *param) bool {
		return r.data.Model == nil && !p.stated && p.Rank == 1 && strings.IndexByte(letters, letter(p.Name)) >= 0
	}
}

func stated(role words.Term) test {
	return func(p *param) bool { return p.stated && p.role == role }
}

// list tells a list by its name. A default alone is a list with one value throughout.
func list(role words.Term) test {
	return func(p *param) bool { return p.role == role && (p.Rank == 1 || p.Default != nil) }
}

// chooseQuantities finds the supply and the demand, or one signed list for both.
func (r *reader) chooseQuantities() (err error) {
	quantities := r.where(func(p *param) bool { return r.isBalance(p) || list(words.TermSupply)(p) || list(words.TermDemand)(p) })
	if len(quantities) == 1 && r.isBalance(quantities[0]) {
		r.supply, r.demand = quantities[0], quantities[0]
		return r.use(r.supply, words.TermSupply)
	}
	// "b" is the demand beside "a", but the supply beside "d".
	demands := r.first(stated(words.TermDemand), list(words.TermDemand), r.lettered("d"), r.lettered("b"))
	spareB := func(p *param) bool { return r.lettered("b")(p) && !slices.Contains(demands, p) }
	supplies := r.first(stated(words.TermSupply), list(words.TermSupply), r.lettered("aso"), list(words.TermCapacity), spareB)
	if len(supplies)+len(demands) < 2 {
		supplies, demands = r.pairByTotals(supplies, demands)
	}
	if r.demand, err = r.only(demands, words.TermDemand); err != nil {
		return err
	}
	r.supply, err = r.only(supplies, words.TermSupply)
	return err
}

// pairByTotals completes the quantities from the file's only two lists, if their totals are equal.
// Which is which then matters only for a square table, so a name must tell that.
func (r *reader) pairByTotals(supplies, demands []*param) (_, _ []*param) {
	known := slices.Concat(supplies, demands)
	pair := r.where(func(p *param) bool { return p.Rank == 1 && (p.mayBeQuantity() || slices.Contains(known, p)) })
	if len(pair) != 2 || len(known) > 0 && !slices.Contains(pair, known[0]) || pair[0].total().Sign() <= 0 || !pair[0].total().Equal(pair[1].total()) {
		return supplies, demands
	}
	first, second := words.Of(pair[0].Name).Tier, words.Of(pair[1].Name).Tier
	hasTiers := len(known) == 0 && first != second && min(first, second) > 0
	switch {
	case slices.Contains(demands, pair[0]), slices.Contains(supplies, pair[1]), hasTiers && first > second:
		slices.Reverse(pair)
	case len(known) == 0 && !hasTiers && len(pair[0].Entries) == len(pair[1].Entries):
		return supplies, demands
	}
	r.draft.Notef("%v was taken for the supply and %v for the demand, as their totals are equal.", pair[0], pair[1])
	return pair[:1], pair[1:]
}

func (p *param) total() (total decimal.Decimal) {
	for _, e := range p.Entries {
		total = total.Add(e.Value)
	}
	return total
}

func (r *reader) isBalance(p *param) bool {
	hasSign := func(sign int) bool {
		return slices.ContainsFunc(p.Entries, func(e Entry) bool { return e.Value.Sign() == sign })
	}
	isQuantity := p.role == words.TermSupply || p.role == words.TermDemand || p.role == words.TermQuantity
	return p.Rank == 1 && (isQuantity || r.data.Model == nil && is(p.Name, balanceName)) && hasSign(1) && hasSign(-1)
}

// only uses the one parameter that was found for a quantity, and asks if there are more or none.
func (r *reader) only(found []*param, role words.Term) (*param, error) {
	option := string(role)
	if len(found) == 1 {
		return found[0], r.use(found[0], role)
	}
	if len(found) > 1 {
		return nil, found[1].errorf("each of %s may be the %s", quoted(found), role).SettledBy(option, namesOf(found)...)
	}
	if flawed := r.where(func(p *param) bool { return p.Flaw != "" && p.role == role }); len(flawed) > 0 {
		return nil, r.use(flawed[0], role)
	}
	lists := r.where((*param).mayBeQuantity)
	if len(lists) == 0 {
		return nil, intake.Place{}.Errorf("no %s holds the %s, so this is not a whole transportation problem", r.data.Noun, role)
	}
	return nil, intake.Place{}.Errorf("no %s's name says that it is the %s. "+
		"Unless this is a general linear programme, which is not supported, say which is", r.data.Noun, role).
		SettledBy(option, namesOf(lists)...)
}

// mayBeQuantity reports whether a parameter is fit to suggest as a supply or a demand.
func (p *param) mayBeQuantity() bool {
	isOther := p.role != "" && p.role != words.TermUnclear && p.role != words.TermName && !p.role.IsQuantity()
	if isOther || !p.all(Entry.isNumber) || is(p.Name, moneyStem) || letter(p.Name) == 'f' {
		return false
	}
	return p.Rank == 1 || p.Rank == 0 && Binds(p.Name) && !is(p.Name, harmlessName)
}

func (p *param) isPrice() bool {
	return p.role == words.TermCost || p.role == words.TermProfit || p.role == words.TermDistance
}

// chooseCosts finds the table of costs, or one for each stage of a network.
func (r *reader) chooseCosts() error {
	r.foldFlatCosts()
	tables := r.where(func(p *param) bool { return p.Rank == 2 && p.role != words.TermOutcome })
	stages := r.where(func(p *param) bool { return p.Rank == 2 && is(p.Name, costStem) && !is(p.Name, notStageStem) })
	if !areStages(stages) {
		stages = nil
	}
	byName := func(says test) test {
		return func(p *param) bool { return p.Rank == 2 && !p.stated && r.data.Model == nil && says(p) }
	}
	r.costs = r.first(
		func(p *param) bool { return p.Rank == 2 && p.stated && p.isPrice() },
		byName(func(p *param) bool { return p.saysCosts() || p.role == words.TermProfit || slices.Contains(stages, p) }),
		byName(func(p *param) bool { return p.role == words.TermDistance || is(p.Name, costsName) }),
		byName(func(p *param) bool { return IsLanes(p.Name) && p.Length == [2]int{} }),
	)
	switch {
	case len(r.costs) > 1 && !areStages(r.costs):
		return r.costs[1].errorf("each of %s may be the costs", quoted(r.costs)).SettledBy(intake.OptionCosts, namesOf(r.costs)...)
	case len(r.costs) == 0 && len(tables) > 0:
		return tables[0].errorf("no table's name says that it holds the costs for a unit").SettledBy(intake.OptionCosts, namesOf(tables)...)
	case len(r.costs) == 0:
		if odd := r.where((*param).isPrice); len(odd) > 0 {
			return odd[0].errorf("%v %s", odd[0], cmp.Or(odd[0].Flaw, "is not a table with a cost for each source and destination"))
		}
		return intake.Place{}.Errorf("no %s is a table of costs", r.data.Noun)
	}
	for _, p := range r.costs {
		if err := r.use(p, words.TermCost); err != nil {
			return err
		}
	}
	return nil
}

// saysCosts reports whether a name says costs in so many words, as "c" and "distance" do not.
func (p *param) saysCosts() bool {
	return termOf(p.Param) == words.TermCost || is(p.Name, costStem) && is(p.Name, costsName)
}

// areStages reports whether there are several tables with labels, no two of which have the same
// lane, and whether some lanes start where others end.
func areStages(tables []*param) bool {
	const most = 8
	if len(tables) < 2 || len(tables) > most {
		return false
	}
	seen, reached := map[Key]bool{}, map[string]bool{}
	for _, p := range tables {
		if p.Length != [2]int{} || p.Default != nil || (p.role == words.TermProfit) != (tables[0].role == words.TermProfit) {
			return false
		}
		for _, e := range p.Entries {
			if seen[e.Key] {
				return false
			}
			seen[e.Key], reached[e.Key[1]] = true, true
		}
	}
	for key := range seen {
		if reached[key[0]] {
			return true
		}
	}
	return false
}
