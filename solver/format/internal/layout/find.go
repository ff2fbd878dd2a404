package layout

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// finder chooses the costs, supply and demand among the tables of some pages.
type finder struct {
	settings intake.Settings
	pages    []*Page
	// several is set if other files came with these.
	several bool
	tables  []*table
	// lists has the lists that may be each side's quantities.
	lists [2][]*list
	// runnerUp is another table that could have been the costs.
	runnerUp *candidate
}

// find returns the likeliest candidate. If that cannot be read, it comes with the reason.
func (f *finder) find() (*candidate, error) {
	for _, page := range f.pages {
		f.tables = append(f.tables, page.tables...)
	}
	if len(f.tables) > maxTables {
		return nil, intake.Place{}.TooLarge("there are more than %d separate tables: give the problem a file of its own", maxTables)
	}
	for side, given := range [2]string{f.settings.Supply, f.settings.Demand} {
		for _, t := range f.tables {
			f.lists[side] = append(f.lists[side], t.lists...)
		}
		if given != "" {
			l, err := f.chosenList(side, given)
			if err != nil {
				return nil, err
			}
			f.lists[side] = []*list{l}
		}
	}
	candidates, err := f.candidates()
	if err != nil {
		return nil, err
	}
	complete := slices.DeleteFunc(slices.Clone(candidates), func(c *candidate) bool { return !c.complete() })
	if len(complete) > 0 {
		return f.choose(complete, candidates)
	}
	// Costs come from coordinates only if no table says that it has them.
	hasPrices := slices.ContainsFunc(candidates, func(c *candidate) bool { return c.word.Is(words.Price) && c.size() > 1 })
	if c := f.placesCandidate(); c != nil && !hasPrices {
		return c, f.explain(c)
	}
	if len(candidates) == 0 {
		return nil, f.noCosts()
	}
	c := slices.MaxFunc(candidates, func(a, b *candidate) int {
		return cmp.Or(cmp.Compare(a.plausibility(), b.plausibility()), cmp.Compare(a.size(), b.size()))
	})
	return c, f.explain(c)
}

func (f *finder) candidates() ([]*candidate, error) {
	if f.settings.Costs != "" {
		c, err := f.chosenCandidate(f.settings.Costs)
		return []*candidate{c}, err
	}
	pages, err := f.pagesNamed(f.settings.Sheet, intake.OptionSheet)
	var candidates []*candidate
	for _, page := range pages {
		for _, t := range page.tables {
			if c := f.candidateOf(t); c != nil {
				candidates = append(candidates, c)
			}
		}
	}
	return candidates, err
}

// candidateOf reads a table as lanes or as a matrix, whichever its headings and the
// lists speak for.
func (f *finder) candidateOf(t *table) *candidate {
	var asLanes *candidate
	if lanes := lanesOf(t, none); lanes != nil {
		asLanes = f.laneCandidate(t, lanes)
		headedAsCosts := t.heading(lanes.cost).Is(words.Price)
		// A tableau with two columns of names can pass for lanes, but for its margin.
		fitsAsLanes := asLanes.complete() && !t.hasMarginRow()
		if headedAsCosts || fitsAsLanes {
			return asLanes
		}
	}
	m := matrixOf(t)
	if m == nil || t.holdsOtherData(m) {
		return asLanes
	}
	if c := f.matrixCandidate(t, m); c.complete() || asLanes == nil {
		return c
	}
	return asLanes
}

// holdsOtherData reports whether a table's matrix is known to be something other than costs.
func (t *table) holdsOtherData(m *matrix) bool {
	switch {
	case t.description().Exactly(words.LaneCapacity):
		return true
	case t.hasMarginRow():
		return false // only a tableau has one
	default:
		return t.hasPlaces() || t.isOnlyList(m) || t.hasOnlySiteFields(m)
	}
}

// isOnlyList reports whether the one line of a table's matrix is a list of quantities.
func (t *table) isOnlyList(m *matrix) bool {
	if len(t.lists) == 0 {
		return false
	}
	strongest := t.lists[0]
	a := m.axes[crossing(strongest)]
	isOnlyLine := len(a.costLines) == 1 && a.isCostLine(strongest.across)
	return isOnlyLine && strongest.strongestClaim() >= implied
}

// crossing returns the axis of an upright matrix that a list would be a line of.
func crossing(l *list) int {
	if l.down {
		return 1
	}
	return 0
}

// hasMarginRow reports whether a table of several rows has one labelled as quantities.
func (t *table) hasMarginRow() bool {
	isLabelledRow := func(l *list) bool { return !l.down && l.strongestClaim() == labelled }
	return len(t.body) > 1 && slices.ContainsFunc(t.lists, isLabelledRow)
}

// plausibility is how much a candidate looks like the costs, rather than like the
// shipments or some other table that has the same names.
func (c *candidate) plausibility() int {
	model, first := c.table.sheet.Model, c.costs().First
	within := func(ranges []worksheet.Range) bool {
		return slices.ContainsFunc(ranges, func(r worksheet.Range) bool { return r.Contains(first) })
	}
	score := 2 * c.margins()
	for _, sign := range []struct {
		holds  bool
		weight int
	}{
		{within(model.Decisions), -40}, // Solver changes these cells
		{c.isPlan, -20},
		{c.table.sheet.Hidden, -10},
		{c.word.Is(words.Flow|words.Capacity) && !c.word.Is(words.Price), -7},
		{len(c.table.signs) > 0, -5},                   // constraints stand beside shipments
		{c.word.Is(words.Distance | words.Effort), -3}, // they only stand in for costs
		{c.mayBeList(), -3},
		{c.word.Is(words.Total), -1}, // costs are per unit
		{c.word.Is(words.Cost | words.Profit), 2},
		{within(model.Factors), 8}, // the objective multiplies these cells
	} {
		if sign.holds {
			score += sign.weight
		}
	}
	return score
}

// mayBeList reports whether a candidate is a single line that lacks a margin of its own.
func (c *candidate) mayBeList() bool { return c.size() == 1 && c.margins() < 2 }

// choose takes the likeliest of the complete candidates.
func (f *finder) choose(complete, all []*candidate) (*candidate, error) {
	for _, c := range complete {
		if len(all) > 1 {
			f.examine(c)
		}
		c.score = c.plausibility()
	}
	slices.SortStableFunc(complete, func(a, b *candidate) int { return cmp.Compare(b.score, a.score) })
	best := complete[0]
	// What looks like shipments is the costs only if nothing else can be.
	if best.looksLikeShipments() {
		if at := slices.IndexFunc(all, (*candidate).lacksOnlyLists); at >= 0 {
			return all[at], f.explain(all[at])
		}
	}
	for _, other := range complete[1:] {
		if !other.rivals(best) {
			continue
		}
		// Between sheets, a tie or two whole problems leave the choice to the user.
		elsewhere, tied := other.table.page != best.table.page, other.score == best.score
		bothWhole := other.standsAlone() && best.standsAlone()
		if elsewhere && (tied || bothWhole) {
			return best, f.competing(best, other)
		}
		f.runnerUp = cmp.Or(f.runnerUp, other)
	}
	return best, f.explain(best)
}

// Scores below these mark a table as shipments, and as too unlikely to mention.
const shipmentsScore, unlikelyScore = -20, -5

func (c *candidate) looksLikeShipments() bool {
	captionedSo := c.word.Is(words.Flow) && !c.word.Is(words.Price)
	return c.isPlan || captionedSo || c.score < shipmentsScore
}

// lacksOnlyLists reports whether a candidate would pass for the costs if it were complete.
func (c *candidate) lacksOnlyLists() bool {
	return !c.complete() && c.size() > 1 && c.plausibility() >= 0
}

// rivals reports whether the user may have meant a candidate instead of the best one.
func (c *candidate) rivals(best *candidate) bool {
	isCopy, unlikely := c.fingerprint == best.fingerprint, c.score < unlikelyScore
	return !c.isPlan && !isCopy && !unlikely && !c.mayBeList()
}

var fingerprintSeed = maphash.MakeSeed()

// examine finds whether a candidate's numbers are a plan for its own quantities, and takes
// its fingerprint.
func (f *finder) examine(c *candidate) {
	const most = 1 << 20
	var fingerprint maphash.Hash
	fingerprint.SetSeed(fingerprintSeed)
	defer func() { c.fingerprint = fingerprint.Sum64() }()
	b := f.newBuilder(context.Background(), c, nil)
	var m *matrix
	if c.matrix != nil && len(c.matrix.axes[0].costLines)*len(c.matrix.axes[1].costLines) <= most {
		m, _ = b.pairLines(c)
	}
	if m == nil {
		maphash.WriteComparable(&fingerprint, c)
		return
	}
	var shipped, smaller float64
	within := true
	for side, a := range m.axes {
		total := 0.0
		shipped = 0
		for i, line := range a.costLines {
			cells, quantity := m.line(side, line), (*b.Lines(sides[side]))[i].Quantity.Float64()
			sum := cells.approxSum()
			within = within && (sum <= quantity || near(sum, quantity))
			shipped, total = shipped+sum, total+quantity
			for _, at := range cells.along {
				maphash.WriteComparable(&fingerprint, [2]float64{cells.approx(at), quantity})
			}
		}
		if side == supplySide || total < smaller {
			smaller = total
		}
	}
	c.isPlan = within && (shipped == 0 || near(shipped, smaller))
}
