package named

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// ends are a lane's two sites.
type ends [2]int

// grid has a table's entries by lane.
type grid map[ends]*Entry

// gridOf leaves out the entries of unknown sites, which the user has asked to skip by now.
func (r *reader) gridOf(tables ...*param) (grid, error) {
	cells := grid{}
	for _, p := range tables {
		for k, e := range p.Entries {
			from, knownFrom := r.from.find(p.Param, 0, e.Key)
			to, knownTo := r.to.find(p.Param, 1, e.Key)
			switch {
			case !knownFrom || !knownTo:
			case cells[ends{from, to}] != nil:
				return nil, p.at(e.Key).Errorf("the lane is given twice")
			case e.Text != "" && !IsAbsent(e.Text):
				return nil, p.at(e.Key).Errorf("%s is not a number", number.Quote(e.Text))
			default:
				cells[ends{from, to}] = &p.Entries[k]
			}
		}
	}
	return cells, r.ctx.Err()
}

// openLanes lists the lanes with their costs.
func (r *reader) openLanes() error {
	rate, err := r.rate()
	if err != nil {
		return err
	}
	cells, err := r.gridOf(r.costs...)
	if err != nil {
		return err
	}
	lanes, err := r.listLanes(cells)
	if err != nil {
		return err
	}
	costs, defaults, zeroIsUnclear := r.costs[0], 0, r.zeroIsUnclear(len(lanes), len(cells))
	for _, lane := range lanes {
		e := cells[lane]
		if e == nil {
			e, defaults = costs.Default, defaults+1
		}
		switch {
		case r.isNetwork() && lane[0] == lane[1] && (e == nil || e.Value.Sign() >= 0):
		case e == nil:
			return costs.errorf("%v lacks the lane from %s", costs, r.describe(lane))
		case e.Text != "":
			r.draft.NoteClosed(e.Text, func() intake.Place { return costs.at(e.Key) })
		case e.Value.IsZero() && zeroIsUnclear:
			return costs.errorf("%v has 0 from %s, which may be a free lane or none: list only the lanes that exist", costs, r.describe(lane))
		default:
			r.lanes.Add(intake.Lane{Source: int32(lane[0]), Destination: int32(lane[1]), Cost: e.Value.Mul(rate)})
		}
	}
	if defaults > 0 && costs.Default != nil && costs.Default.Text == "" {
		r.draft.Notef("The default of %v, %v, is the cost of %s.", costs, costs.Default.Value, phrase.Count(defaults, "lane"))
	}
	if missing := len(r.from.labels)*len(r.to.labels) - len(lanes); missing > 0 && !r.isNetwork() && r.laneSet == nil {
		r.draft.Notef("%v has no cost for %s, which stay closed.", costs, phrase.Count(missing, "lane"))
	}
	return nil
}

// zeroIsUnclear reports whether the costs have a place for lanes that do not exist, where people
// write 0: a network's full matrix, or what a default of 0 fills.
func (r *reader) zeroIsUnclear(lanes, given int) bool {
	costs := r.costs[0]
	switch {
	case r.data.Model != nil || r.laneSet != nil || len(r.costs) > 1:
		return false
	case costs.Default != nil && costs.Default.Value.IsZero() && given < lanes:
		return true
	}
	return r.isNetwork() && lanes >= min(len(r.sites)*(len(r.sites)-1), len(costs.labels(0))*len(costs.labels(1)))
}

func (r *reader) describe(lane ends) string {
	return number.Quote(r.from.labels[lane[0]]) + " to " + number.Quote(r.to.labels[lane[1]-r.to.first])
}

// listLanes returns the members of a set of lanes, or else every lane that has a cost.
func (r *reader) listLanes(cells grid) ([]ends, error) {
	var lanes []ends
	switch r.laneSet = r.findLaneSet(cells); {
	case r.laneSet != nil:
		r.useSet(r.laneSet)
		lanes = r.lanesOf(r.laneSet)
		if lanes == nil {
			return nil, intake.Line(r.laneSet.Line).Errorf("the set %s has a pair that is no lane between the sites", number.Quote(r.laneSet.Name))
		}
	case r.costs[0].Default != nil:
		if err := r.draft.Settings.CheckEntries(intake.Line(r.costs[0].Line), len(r.from.labels)*len(r.to.labels)); err != nil {
			return nil, err
		}
		for i := range r.from.labels {
			for j := range r.to.labels {
				lanes = append(lanes, ends{i, r.to.first + j})
			}
		}
	default:
		for lane := range cells {
			lanes = append(lanes, lane)
		}
	}
	slices.SortFunc(lanes, func(a, b ends) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(lanes), r.draft.Settings.CheckEntries(intake.Line(r.costs[0].Line), len(lanes))
}

// findLaneSet returns the set of pairs that the model, its name or the costs show to be the lanes.
func (r *reader) findLaneSet(cells grid) *Set {
	for _, set := range r.sets {
		if set.Rank != 2 || len(r.costs) > 1 {
			continue
		}
		if model := r.data.Model; model != nil {
			if set.Name == model.Lanes {
				return set
			}
			continue
		}
		lanes := r.lanesOf(set)
		hasCosts := len(lanes) == len(cells) && !slices.ContainsFunc(lanes, func(lane ends) bool { return cells[lane] == nil })
		if hasCosts || is(set.Name, lanesName) {
			return set
		}
	}
	return nil
}

// lanesOf returns a set's pairs as lanes, either way round, or nil if they are none.
func (r *reader) lanesOf(set *Set) []ends {
	orders := []int{0, 1}
	if model := r.data.Model; model != nil && model.Turned[set.Name] {
		orders = orders[1:]
	}
	for _, first := range orders {
		var lanes []ends
		for _, pair := range set.Members {
			from, knownFrom := r.from.index.Find(pair[first])
			to, knownTo := r.to.index.Find(pair[1-first])
			if knownFrom && knownTo {
				lanes = append(lanes, ends{from, r.to.first + to})
			}
		}
		if len(lanes) == len(set.Members) {
			return lanes
		}
	}
	return nil
}

// rate returns what multiplies the table. A scalar beside distances is a rate whose scale only the
// model knows: 90 may be for a thousand miles, and the total in thousands.
func (r *reader) rate() (decimal.Decimal, error) {
	costs, given, one := r.costs[0], r.draft.Settings.Rate.Cost, decimal.FromInt(1)
	if model := r.data.Model; model != nil {
		if !model.Rate.Equal(one) {
			r.draft.Notef("Each cost is %v times %v, as the model has it.", costs, model.Rate)
		}
		return model.Rate, nil
	}
	if costs.role == words.TermProfit || costs.saysCosts() || is(costs.Name, costStem) {
		if !given.IsZero() {
			r.draft.Notef("The rate per %s was not applied, as %v holds no distances.", r.draft.Settings.Rate.Per, costs)
		}
		return one, nil
	}
	rates := r.where(func(p *param) bool {
		_, isScalar := p.Scalar()
		return isScalar && !p.stated && (letter(p.Name) == 'f' || p.role == words.TermCost || is(p.Name, rateStem))
	})
	if len(rates) == 1 {
		p := rates[0]
		value, _ := p.Scalar()
		if given.IsZero() && words.SettingOf(p.Name) == words.Rate && !words.MixUnits(p.Name, costs.Name) {
			given = value
		}
		if given.IsZero() {
			return one, p.errorf("%v is %v, and may be a rate for the distances in %v, but only the model says in what units. "+
				"Give the cost of one unit of %[3]v", p, value, costs).
				SettledBy(intake.OptionRatePerKm)
		}
		_ = r.use(p, words.TermDistance) // a number has no flaw
	}
	if given.IsZero() {
		return one, nil
	}
	// The option for kilometres may serve miles, as it was once the only one.
	if length, _ := words.LengthIn(costs.Name); r.draft.Settings.Rate.Per == solver.Mile && length == solver.Kilometre {
		return one, costs.errorf("the rate is per mile, but %v needs one per km, and numbers are never converted", costs).SettledBy(intake.OptionRatePerKm)
	}
	r.draft.Notef("Each cost is %v times %v.", costs, given)
	return given, nil
}
