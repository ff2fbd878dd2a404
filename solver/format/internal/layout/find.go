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
	plausible := slices.ContainsFunc(candidates, func(c *candidate) bool { return c.word.Is(words.Price) && c.size() > 1 })
	if c := f.placesCandidate(); c != nil && !plausible {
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
		if t.heading(lanes.cost).Is(words.Price) || asLanes.complete() && !t.hasMarginRow() {
			return asLanes
		}
	}
	m := matrixOf(t)
	isList := len(t.lists) > 0 && slices.Max(t.lists[0].claims[:]) >= implied && m != nil && m.axes[crossing(t.lists[0])].isCostLine(t.lists[0].across) && len(m.axes[crossing(t.lists[0])].costLines) == 1
	if m == nil || isList && !t.hasMarginRow() || t.hasPlaces() && !t.hasMarginRow() || t.description().Exactly(words.LaneCapacity) {
		return asLanes
	}
	if c := f.matrixCandidate(t, m); c.complete() || asLanes == nil {
		return c
	}
	return asLanes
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
	return len(t.body) > 1 && slices.ContainsFunc(t.lists, func(l *list) bool { return !l.down && slices.Max(l.claims[:]) == labelled })
}

// plausibility is how much a candidate looks like the costs, rather than like the shipments or
// some other table that has the same names.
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
		{within(model.Decisions), -40},
		{c.isPlan, -20},
		{c.table.sheet.Hidden, -10},
		{c.word.Is(words.Flow|words.Capacity) && !c.word.Is(words.Price), -7},
		{len(c.table.signs) > 0, -5},
		{c.word.Is(words.Distance | words.Effort), -3},
		{c.size() == 1 && c.margins() < 2, -3},
		{c.word.Is(words.Total), -1},
		{c.word.Is(words.Cost | words.Profit), 2},
		{within(model.Factors), 8},
	} {
		if sign.holds {
			score += sign.weight
		}
	}
	return score
}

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
	if best.isPlan || best.word.Is(words.Flow) && !best.word.Is(words.Price) || best.score < -20 {
		if at := slices.IndexFunc(all, func(c *candidate) bool { return !c.complete() && c.size() > 1 && c.plausibility() >= 0 }); at >= 0 {
			return all[at], f.explain(all[at])
		}
	}
	for _, other := range complete[1:] {
		if other.isPlan || other.fingerprint == best.fingerprint || other.score < -5 || other.size() == 1 && other.margins() < 2 {
			continue
		}
		if other.table.page != best.table.page && (other.score == best.score || other.standsAlone() && best.standsAlone()) {
			return best, f.competing(best, other)
		}
		f.runnerUp = cmp.Or(f.runnerUp, other)
	}
	return best, f.explain(best)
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
