package named

import (
	"context"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// reader has what is known so far. A parameter or a set leaves its list once it is accounted for.
type reader struct {
	ctx   context.Context
	data  *Data
	draft intake.Draft

	params []*param
	sets   []*Set

	// A signed balance is both supply and demand.
	supply, demand *param
	costs          []*param
	laneSet        *Set

	// In a network, from and to are one axis.
	from, to *axis
	sites    []solver.Site
	lanes    intake.LaneList
	// hasExtras says that a site or a lane has what a plain table cannot hold.
	hasExtras bool
	used      map[words.Term]*param
	// currency and unit are as they are written.
	currency, unit string
}

// param is a parameter with its role.
type param struct {
	*Param
	role words.Term
	// stated says that the role comes from an option or from the model, and not from the name.
	stated bool
}

// Read returns the problem that the data states, and which parameters its numbers came from. It may
// change the data.
func Read(ctx context.Context, data *Data, settings intake.Settings) (*solver.Problem, proposal.Origins, error) {
	r := &reader{ctx: ctx, data: data, draft: intake.Draft{Settings: settings}, sets: data.Sets, used: map[words.Term]*param{}}
	r.draft.Notes = data.Notes
	steps := []func() error{
		r.assignRoles, r.refuseOtherModels, r.readTerminals, r.pairLists, r.chooseQuantities, r.chooseCosts,
		r.placeSites, r.openLanes, r.addExtras, r.addMeasures, r.accountForSets, r.accountForParams, r.settleSense, r.checkModel, r.fillDraft,
	}
	for _, step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, proposal.Origins{}, err
		}
		if err := step(); err != nil {
			return nil, proposal.Origins{}, err
		}
	}
	r.draft.Units = units.Stated(r.currency, r.unit)
	problem, err := r.draft.Finish()
	return problem, proposal.Origins{Costs: r.origin(r.costs...), Supply: r.origin(r.supply), Demand: r.origin(r.demand)}, err
}

func (r *reader) origin(params ...*param) string {
	if len(params) > 1 {
		return "the " + r.data.Noun + "s " + intake.List(namesOf(params), "and")
	}
	return "the " + r.data.Noun + " " + params[0].FullName()
}

func namesOf(params []*param) []string {
	names := make([]string, len(params))
	for i, p := range params {
		names[i] = p.FullName()
	}
	return names
}

func quoted(params []*param) string {
	names := namesOf(params)
	for i := range names {
		names[i] = number.Quote(names[i])
	}
	return intake.List(names, "and")
}

// where returns the parameters that are still to be accounted for, and meet a test.
func (r *reader) where(test func(*param) bool) []*param {
	return slices.DeleteFunc(slices.Clone(r.params), func(p *param) bool { return !test(p) })
}

// use accounts for a parameter as part of the problem.
func (r *reader) use(p *param, as words.Term) error {
	if p.Flaw != "" {
		return p.errorf("%v %s", p, p.Flaw)
	}
	r.params, r.used[as] = slices.DeleteFunc(r.params, func(other *param) bool { return other == p }), p
	return nil
}

func (r *reader) useSet(set *Set) {
	r.sets = slices.DeleteFunc(r.sets, func(other *Set) bool { return other == set })
}

// assignRoles applies the options, the model and the names, in that order of rank.
func (r *reader) assignRoles() error {
	settings, model := r.draft.Settings, r.data.Model
	for _, source := range r.data.Params {
		p := &param{Param: source, role: termOf(source)}
		if model != nil {
			p.role, p.stated = model.Roles[p.Name]
		}
		r.params = append(r.params, p)
	}
	for _, name := range items(settings.Ignore) {
		r.ignore(name)
	}
	for _, item := range items(settings.Columns) {
		name, role, _ := strings.Cut(item, "=")
		name, role = strings.TrimSpace(name), strings.TrimSpace(role)
		heading, known := words.HeadingFor(role)
		if !known {
			return intake.Place{}.Errorf("%s is not a role, as %s are", number.Quote(role), "supply, capacity and fixed-cost").SettledBy(intake.OptionColumns)
		}
		var err error
		switch {
		case role == words.Ignore:
			r.ignore(name)
		case role == words.Measure:
			err = r.state(name, words.TermMeasure, intake.OptionColumns)
		case words.EstimateIn(heading).Level != 0 && words.Of(heading).Is(words.Cost):
			err = intake.Place{}.Errorf("uncertain costs are not read from named data: give them as a table or in our JSON").SettledBy(intake.OptionColumns)
		default:
			err = r.state(name, words.TermOf(heading), intake.OptionColumns)
		}
		if err != nil {
			return err
		}
	}
	if err := r.state(settings.Costs, words.TermCost, intake.OptionCosts); err != nil {
		return err
	}
	if err := r.state(settings.Supply, words.TermSupply, intake.OptionSupply); err != nil {
		return err
	}
	return r.state(settings.Demand, words.TermDemand, intake.OptionDemand)
}

func (p *param) answersTo(name string) bool { return p.FullName() == name || p.Name == name }

func (r *reader) ignore(name string) {
	before := len(r.params) + len(r.sets)
	r.params = slices.DeleteFunc(r.params, func(p *param) bool { return p.answersTo(name) || p.Group == name })
	r.sets = slices.DeleteFunc(r.sets, func(set *Set) bool { return set.Name == name })
	if len(r.params)+len(r.sets) < before {
		r.draft.Notef("%s was ignored, as asked.", number.Quote(name))
	}
}

// state gives a parameter the role that an option names.
func (r *reader) state(name string, role words.Term, option string) error {
	if name == "" {
		return nil
	}
	found := r.where(func(p *param) bool { return p.answersTo(name) })
	if len(found) == 0 {
		return intake.Place{}.Errorf("there is no %s named %s", r.data.Noun, number.Quote(name)).SettledBy(option)
	}
	for _, p := range found {
		if option == intake.OptionCosts && p.role == words.TermProfit {
			p.stated = true
			continue
		}
		p.role, p.stated = role, true
	}
	return nil
}

// refuseOtherModels stops at data whose shape is that of a model that we lack.
func (r *reader) refuseOtherModels() error {
	const several = "several products or periods are not supported"
	var matrix, objective *param
	for _, p := range r.params {
		isQuantity := p.role == words.TermSupply || p.role == words.TermDemand
		switch key := intake.Key(p.Name); {
		case r.data.Model == nil && p.Rank > 0 && (is(p.Name, programmeName) || is(p.Group, programmeName)):
			return p.errorf("%v states constraints: a general linear programme is not supported", p)
		case r.data.Model != nil && p.role == "":
		case p.Rank > 2 && !IsAside(p.Name):
			return p.errorf("%v has %d indices: %s", p, p.Rank, several)
		case p.Rank == 2 && isQuantity:
			return p.errorf("%v is a table, where one number for each site should be: %s", p, several)
		case p.stated:
		case p.Rank == 2 && slices.Contains([]string{"a", "aeq", "aub"}, key):
			matrix = p
		case p.Rank == 1 && (key == "c" || key == "f" || p.role == words.TermCost || p.role == words.TermProfit):
			objective = p
		}
	}
	if matrix != nil && objective != nil {
		return matrix.errorf("with the matrix %v and the objective %v, this is a general linear programme, which is not supported", matrix, objective)
	}
	return nil
}

func (r *reader) settleSense() error {
	d, costs := &r.draft, r.costs[0]
	switch {
	case r.data.Model != nil:
		d.Sense = r.data.Model.Sense
	case d.Sense != "" || d.Settings.Sense != "":
	case costs.role == words.TermProfit:
		d.Sense = solver.Maximize
		d.Notef("The total is maximised, as %v holds profits.", costs)
	case r.data.ProfitLine > 0 && (!costs.saysCosts() || r.data.SaysMaximise):
		return intake.Line(r.data.ProfitLine).Errorf("this line speaks of maximising or of profits, so %v may not be costs", costs).
			SettledBy(intake.OptionSense, string(solver.Minimize), string(solver.Maximize))
	}
	return nil
}

// fillDraft states the problem as a plain table if one can hold it, and else as a network.
func (r *reader) fillDraft() error {
	d := &r.draft
	if r.isNetwork() || r.hasExtras {
		r.keepNamesApart()
		err := d.SetSites(r.sites, func(_ int, field words.Term) intake.Place { return r.placeOf(field) })
		if err != nil {
			return err
		}
	} else if err := r.fillLines(); err != nil {
		return err
	}
	return d.AddLanes(&r.lanes, func(int) intake.Place { return r.placeOf(words.TermCost) })
}

// keepNamesApart renames a destination that shares a source's label, as a network has one list of names.
func (r *reader) keepNamesApart() {
	if r.isNetwork() {
		return
	}
	lines := make([]solver.Line, len(r.sites))
	for k, site := range r.sites {
		lines[k].Name = site.Name
	}
	for k, site := range solver.SitesOf(lines[:r.to.first], lines[r.to.first:]) {
		r.sites[k].Name = site.Name
	}
}

func (r *reader) fillLines() error {
	d := &r.draft
	for _, site := range r.sites {
		lines := d.Lines(solver.Side(site.Role() + "s"))
		*lines = append(*lines, solver.Line{Name: site.Name, Quantity: *site.Limit()})
	}
	for lane := range r.lanes.All() {
		lane.Destination -= int32(r.to.first)
	}
	for side, role := range []words.Term{words.TermSupply, words.TermDemand} {
		at := func(int) intake.Place { return r.placeOf(role) }
		if err := d.CheckLines([]solver.Side{solver.Sources, solver.Destinations}[side], at, at); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) placeOf(role words.Term) intake.Place {
	if p := r.used[role]; p != nil {
		return intake.Line(p.Line)
	}
	return intake.Place{}
}
