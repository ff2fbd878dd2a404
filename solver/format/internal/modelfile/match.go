package modelfile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// matcher finds our model in a file's: one variable for each lane, a linear objective, and
// constraints that each bound a lane, or what a site sends or receives.
type matcher struct {
	expander
	model named.Model
	flow  variable
	// domain has the variable's two index sets, or its one set of pairs.
	domain []string
	// sides has the constraint for each member of the variable's first index, and of its second.
	sides [2]*side
	// ofSites has the costs that go by one index.
	ofSites    [2][]string
	hasLowest  bool
	laneLimits []words.Term
}

type side struct {
	quantity string
	relation named.Relation
}

// matchModel sets the data's model, if the file has one, or refuses a model that is not ours.
func (f *file) matchModel() error {
	a := &f.algebra
	for _, p := range f.data.Params {
		if domain := a.domains[p.Name]; len(domain) == p.Rank && p.Over[0] == "" {
			copy(p.Over[:], domain)
		}
	}
	if len(a.variables)+len(a.constraints)+len(a.objectives) == 0 {
		return f.refuseFormulas()
	}
	m := &matcher{expander: expander{file: f}, model: named.Model{Roles: map[string]words.Term{}, Turned: map[string]bool{}}}
	if err := m.findFlow(); err != nil {
		return err
	}
	for _, step := range []func() error{m.matchConstraints, m.matchBounds, m.matchObjective, m.chooseSources, m.checkData} {
		if err := step(); err != nil {
			return err
		}
	}
	f.data.Model = &m.model
	return nil
}

// refuseFormulas stops at a part of the problem that data without a model works out.
func (f *file) refuseFormulas() error {
	for _, name := range f.algebra.declared {
		if d, defined := f.algebra.definitions[name]; defined && !named.IsSize(name) && !named.Lists(f.settings.Ignore, name) {
			return d.expression.at(0).errorf("%s is given by a formula, which is not worked out", number.Quote(name)).SettledBy(intake.OptionIgnore, name)
		}
	}
	return nil
}

func (m *matcher) findFlow() error {
	const general = "a general linear programme is not supported"
	a := &m.algebra
	if len(a.objectives) != 1 || len(a.variables) == 0 {
		return intake.Place{}.Errorf("the model does not have one objective and a variable for each lane, and %s", general)
	}
	m.flow, m.model.Line, m.model.Sense = a.variables[0], a.objectives[0].line, a.objectives[0].sense
	for _, v := range a.variables {
		if over, _ := bind(v.indexing); len(over) > 2 {
			return v.name.errorf("the variable %s has %d indices: several products or periods are not supported", number.Quote(v.name.text), len(over))
		}
	}
	if len(a.variables) > 1 {
		second := a.variables[1].name
		return second.errorf("the model has the variable %s besides %s, but can be read only with one for each lane: %s",
			number.Quote(second.text), number.Quote(m.flow.name.text), general)
	}
	over, err := bind(m.flow.indexing)
	if err != nil || m.flow.unclear || len(over) == 0 {
		return m.flow.name.errorf("the variable %s is not one for each lane, and %s", number.Quote(m.flow.name.text), general)
	}
	m.domain, m.model.Whole = setsOf(over), m.flow.whole
	if len(m.domain) == 1 {
		return m.findLanes(m.domain[0])
	}
	return nil
}

// findLanes checks that a variable's one index set is listed pairs, or all pairs of two sets.
func (m *matcher) findLanes(name string) error {
	if set := m.sets[name]; set != nil && set.Rank == 2 {
		m.model.Lanes = name
		return nil
	}
	product := m.algebra.definitions[name].expression
	if factors, _ := bind(product); len(factors) == 2 && !product.has(":") && m.indexesParam(factors[0].set) && m.indexesParam(factors[1].set) {
		return nil
	}
	return m.flow.name.errorf("the variable %s goes over %s, which is not given as a list of lanes, and a general linear programme is not supported",
		number.Quote(m.flow.name.text), number.Quote(name))
}

// use is a term that has the variable.
type use struct {
	term
	// ends are the variable's subscripts, and summed says which of them the term sums over.
	ends   []string
	summed [2]bool
}

// separate splits terms into the uses of the variable and the rest. Each use must cover every lane, once.
func (m *matcher) separate(terms sum, outer []binding) (uses []use, rest sum, ok bool) {
	for _, t := range terms {
		at := slices.IndexFunc(t.factors, func(r reference) bool { return r.name == m.flow.name.text })
		if at < 0 {
			if !t.scale.IsZero() {
				rest = append(rest, t)
			}
			continue
		}
		u := use{term: t, ends: t.factors[at].subscripts}
		u.factors = slices.Delete(slices.Clone(t.factors), at, at+1)
		if !m.covers(u.ends, slices.Concat(outer, t.over)) {
			return nil, nil, false
		}
		for k, end := range u.ends {
			u.summed[k] = !slices.Contains(dummiesOf(outer), end)
		}
		uses = append(uses, u)
	}
	return uses, rest, len(uses) > 0
}

// covers reports whether the bindings take two subscripts over the variable's domain, and do no more.
func (m *matcher) covers(ends []string, bindings []binding) bool {
	if len(ends) != 2 || ends[0] == ends[1] {
		return false
	}
	var covered [2]bool
	for _, b := range bindings {
		switch end := slices.Index(ends, strings.Join(b.dummies, ",")); {
		case len(m.domain) == 1 && b.set == m.domain[0] && slices.Equal(b.dummies, ends):
			covered = [2]bool{true, true}
		case end < 0:
			return false
		case len(m.domain) == 2 && b.set == m.domain[end]:
			covered[end] = true
		case len(m.domain) == 2 || !m.indexesParam(b.set):
			return false
		}
	}
	return covered[0] && covered[1]
}

func (m *matcher) indexesParam(set string) bool {
	return slices.ContainsFunc(m.algebra.declared, func(name string) bool { return slices.Equal(m.algebra.domains[name], []string{set}) })
}

func (m *matcher) matchConstraints() error {
	for _, c := range m.algebra.constraints {
		over, err := bind(c.indexing)
		r := row{name: c.name, line: c.line, over: over}
		if err != nil {
			return r.refusal()
		}
		if err := m.rows(r, c.body, m.matchRow); err != nil {
			return err
		}
	}
	return nil
}

// matchBounds takes the bounds in the variable's declaration for constraints.
func (m *matcher) matchBounds() error {
	name := m.flow.name
	over, _ := bind(m.flow.indexing)
	for k := range over {
		if over[k].dummies == nil {
			over[k].dummies = [][]string{{"1", "2"}, {"1"}, {"2"}}[len(over)-1+k]
		}
	}
	for k, bound := range []tokens{m.flow.lower, m.flow.upper} {
		if len(bound) == 0 || bound.has("Infinity", "infinity", "maxint") {
			continue
		}
		r := row{name: name.text, line: name.line, over: over, relation: []named.Relation{named.AtLeast, named.AtMost}[k]}
		limit, err := m.expand(bound, nil)
		if err != nil {
			return r.refusal()
		}
		r.terms = append(limit.negated(), term{scale: one, factors: []reference{{name.text, dummiesOf(over)}}})
		if err := m.matchRow(r); err != nil {
			return err
		}
	}
	if !m.hasLowest {
		return name.errorf("the model lets %s be negative, but a shipment cannot be", number.Quote(name.text))
	}
	return nil
}

func (m *matcher) matchRow(r row) error {
	uses, rest, ok := m.separate(r.terms, r.over)
	if !ok || slices.ContainsFunc(uses, func(u use) bool { return len(u.factors) > 0 || !u.scale.Abs().Equal(one) }) {
		return r.refusal()
	}
	// What a site sends comes first, and with a plus.
	if len(uses) == 2 && uses[0].summed[0] {
		slices.Reverse(uses)
	}
	first := uses[0]
	if rest = rest.negated(); first.scale.Sign() < 0 {
		rest, r.relation = rest.negated(), -r.relation
	}
	switch {
	case len(uses) == 1 && first.summed == [2]bool{}:
		ok = m.matchLaneLimit(r, first, rest)
	case len(uses) == 1 && first.summed[0] != first.summed[1]:
		ok = m.matchSide(r, first, rest)
	default:
		ok = len(uses) == 2 && m.matchBalance(r, first, uses[1], rest)
	}
	if !ok {
		return r.refusal()
	}
	return nil
}

// limit returns the parameter that is a row's whole right side. A number becomes a parameter, named after the row.
func (m *matcher) limit(r row, right sum) (reference, bool) {
	if len(right) == 0 {
		right = sum{{}}
	}
	switch t := right[0]; {
	case len(right) > 1 || len(t.over) > 0 || len(t.factors) > 1:
		return reference{}, false
	case len(t.factors) == 1:
		return t.factors[0], t.scale.Equal(one) && len(t.factors[0].subscripts) > 0
	}
	p := &named.Param{Name: fmt.Sprintf("%s %v %v", cmp.Or(r.name, fmt.Sprint("line ", r.line)), r.relation, right[0].scale), Line: r.line}
	p.Entries = []named.Entry{{Value: right[0].scale}}
	return reference{name: p.Name}, m.addParam(p) == nil
}

// give records a parameter's role, and reports whether it had no other.
func (m *matcher) give(name string, role words.Term) bool {
	_, had := m.model.Roles[name]
	m.model.Roles[name] = role
	return !had
}

// giveToLanes is [matcher.give] for a table, whose subscripts must be the lane's ends in either order.
func (m *matcher) giveToLanes(table reference, ends []string, role words.Term) bool {
	turned := slices.Equal(table.subscripts, []string{ends[1], ends[0]})
	m.model.Turned[table.name] = turned
	return (table.subscripts == nil || turned || slices.Equal(table.subscripts, ends)) && m.give(table.name, role)
}

func (m *matcher) matchLaneLimit(r row, u use, right sum) bool {
	role := words.TermCapacity
	if r.relation == named.AtLeast {
		if role, m.hasLowest = words.TermMinimum, true; len(right) == 0 {
			return true
		}
	}
	limit, ok := m.limit(r, right)
	if !ok || r.relation == named.Equal || slices.Contains(m.laneLimits, role) {
		return false
	}
	m.laneLimits = append(m.laneLimits, role)
	return m.giveToLanes(limit, u.ends, role)
}

// isQuantity reports whether a list has a number for just the sites that a row goes over.
func (m *matcher) isQuantity(list reference, r row, site string) bool {
	return slices.Equal(list.subscripts, []string{site}) && slices.Equal(m.algebra.domains[list.name], setsOf(r.over))
}

func (m *matcher) matchSide(r row, u use, right sum) bool {
	index := slices.Index(u.summed[:], false)
	quantity, ok := m.limit(r, right)
	if !ok || m.sides[index] != nil || m.model.Network || quantity.subscripts != nil && !m.isQuantity(quantity, r, u.ends[index]) {
		return false
	}
	m.sides[index] = &side{quantity.name, r.relation}
	return m.give(quantity.name, words.TermQuantity)
}

// matchBalance takes "sent - received = supply - demand", or a signed list on the right.
func (m *matcher) matchBalance(r row, sent, received use, right sum) bool {
	site := sent.ends[0]
	atOneSite := sent.summed == [2]bool{false, true} && received.summed == [2]bool{true, false} && received.ends[1] == site
	isFirst := !m.model.Network && m.sides == [2]*side{}
	isDifference := len(right) == 1 || len(right) == 2 && !right[0].scale.Equal(right[1].scale)
	if !atOneSite || sent.scale.Equal(received.scale) || !isFirst || !isDifference {
		return false
	}
	m.model.Network, m.model.Supply, m.model.Demand = true, r.relation, -r.relation
	for _, t := range right {
		role := words.TermSupply
		if t.scale.Sign() < 0 {
			role = words.TermDemand
		}
		if len(t.factors) != 1 || len(t.over) > 0 || !t.scale.Abs().Equal(one) || !m.isQuantity(t.factors[0], r, site) || !m.give(t.factors[0].name, role) {
			return false
		}
	}
	return true
}

func (m *matcher) matchObjective() error {
	o := m.algebra.objectives[0]
	terms, err := m.expand(o.body, nil)
	uses, rest, ok := m.separate(terms, nil)
	ok = ok && err == nil && len(rest) == 0
	for _, u := range uses {
		switch {
		case len(u.factors) != 1:
			ok = false
		case len(u.factors[0].subscripts) == 1:
			list, index := u.factors[0].name, slices.Index(u.ends, u.factors[0].subscripts[0])
			if ok = ok && index >= 0 && u.scale.Equal(one) && o.sense == solver.Minimize && !m.model.Network && m.give(list, words.TermUnitCost); ok {
				m.ofSites[index] = append(m.ofSites[index], list)
			}
		default:
			ok = ok && m.model.Rate.IsZero() && u.factors[0].subscripts != nil && m.giveToLanes(u.factors[0], u.ends, words.TermCost)
			m.model.Rate = u.scale
		}
	}
	if !ok || m.model.Rate.Sign() <= 0 {
		return intake.Line(o.line).Errorf("the objective is not the sum of each lane's cost times its shipment, " +
			"and a general linear programme is not supported")
	}
	return nil
}

// chooseSources decides which index is the source. The total is the same either way, so the
// quantities' names tell, or else the signs, or else the order.
func (m *matcher) chooseSources() error {
	if m.model.Network {
		return nil
	}
	first, second := m.sides[0], m.sides[1]
	if first == nil || second == nil {
		return intake.Line(m.model.Line).Errorf("the model does not limit both what each source sends and what each destination receives")
	}
	source := 0
	switch a, b := named.TermOf(first.quantity), named.TermOf(second.quantity); {
	case a == words.TermSupply || b == words.TermDemand:
	case a == words.TermDemand || b == words.TermSupply || first.relation > second.relation:
		source, first, second = 1, second, first
		for name, turned := range m.model.Turned {
			m.model.Turned[name] = !turned
		}
		m.model.Turned[m.model.Lanes] = true
	}
	if len(m.ofSites[1-source]) > 0 {
		return intake.Line(m.model.Line).Errorf("the objective has %s for each destination, which cannot be read from a model",
			number.Quote(m.ofSites[1-source][0]))
	}
	m.model.Supply, m.model.Demand = first.relation, second.relation
	m.model.Roles[first.quantity], m.model.Roles[second.quantity] = words.TermSupply, words.TermDemand
	return nil
}

func (m *matcher) checkData() error {
	for _, name := range slices.Sorted(maps.Keys(m.model.Roles)) {
		if m.params[name] == nil {
			return intake.Place{}.Errorf("the model has no data for %s: give the data alone, or put it after the model in the same file", number.Quote(name))
		}
	}
	for _, name := range m.scalars {
		m.model.Roles[name] = ""
	}
	return nil
}
