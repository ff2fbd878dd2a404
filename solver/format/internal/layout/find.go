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

// finder chooses among all that the pages offer.
type finder struct {
	settings intake.Settings
	pages    []*Page
	// several is set if other files came with these.
	several bool
	tables  []*table
	// lists has each side's candidates.
	lists [2][]*list
	// passedOver is another table that could have been the costs.
	passedOver *offer
}

func (f *finder) find() (*offer, error) {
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
	offers, err := f.offers()
	if err != nil {
		return nil, err
	}
	joined := slices.DeleteFunc(slices.Clone(offers), func(o *offer) bool { return !o.joined() })
	if len(joined) > 0 {
		return f.choose(joined, offers)
	}
	plausible := slices.ContainsFunc(offers, func(o *offer) bool { return o.word.Is(words.Price) && o.size() > 1 })
	if o := f.placesOffer(); o != nil && !plausible {
		return o, f.explain(o)
	}
	if len(offers) == 0 {
		return nil, f.noCosts()
	}
	o := slices.MaxFunc(offers, func(a, b *offer) int {
		return cmp.Or(cmp.Compare(a.merit(), b.merit()), cmp.Compare(a.size(), b.size()))
	})
	return o, f.explain(o)
}

func (f *finder) offers() ([]*offer, error) {
	if f.settings.Costs != "" {
		o, err := f.chosenOffer(f.settings.Costs)
		return []*offer{o}, err
	}
	pages, err := f.pagesNamed(f.settings.Sheet, intake.OptionSheet)
	var offers []*offer
	for _, page := range pages {
		for _, t := range page.tables {
			if o := f.offerOf(t); o != nil {
				offers = append(offers, o)
			}
		}
	}
	return offers, err
}

// offerOf reads a table as lanes or as a matrix, whichever its headings and the
// lists speak for.
func (f *finder) offerOf(t *table) *offer {
	var asLanes *offer
	if lanes := lanesOf(t, none); lanes != nil {
		asLanes = f.laneOffer(t, lanes)
		if t.heading(lanes.cost).Is(words.Price) || asLanes.joined() && !t.hasMarginRow() {
			return asLanes
		}
	}
	m := matrixOf(t)
	isList := len(t.lists) > 0 && slices.Max(t.lists[0].claims[:]) >= implied && m != nil && m.axes[crossing(t.lists[0])].isSure(t.lists[0].across) && len(m.axes[crossing(t.lists[0])].sure) == 1
	if m == nil || isList && !t.hasMarginRow() || t.hasPlaces() && !t.hasMarginRow() || t.description().Exactly(words.LaneCapacity) {
		return asLanes
	}
	if o := f.matrixOffer(t, m); o.joined() || asLanes == nil {
		return o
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
	return len(t.firm) > 1 && slices.ContainsFunc(t.lists, func(l *list) bool { return !l.down && slices.Max(l.claims[:]) == labelled })
}

// size returns the lesser side of a matrix, or the length of a lane list.
func (o *offer) size() int {
	if o.lanes != nil {
		return len(o.lanes.rows)
	}
	return min(len(o.matrix.axes[0].sure), len(o.matrix.axes[1].sure))
}

// merit is how much an offer looks like the costs, rather than like the shipments or
// some other table that has the same names.
func (o *offer) merit() int {
	model, first := o.table.sheet.Model, o.costs().First
	within := func(ranges []worksheet.Range) bool {
		return slices.ContainsFunc(ranges, func(r worksheet.Range) bool { return r.Contains(first) })
	}
	merit := 2 * o.margins()
	for _, sign := range []struct {
		holds  bool
		weight int
	}{
		{within(model.Decisions), -40},
		{o.solved, -20},
		{o.table.sheet.Hidden, -10},
		{o.word.Is(words.Flow|words.Capacity) && !o.word.Is(words.Price), -7},
		{len(o.table.signs) > 0, -5},
		{o.word.Is(words.Distance | words.Effort), -3},
		{o.size() == 1 && o.margins() < 2, -3},
		{o.word.Is(words.Total), -1},
		{o.word.Is(words.Cost | words.Profit), 2},
		{within(model.Factors), 8},
	} {
		if sign.holds {
			merit += sign.weight
		}
	}
	return merit
}

// choose takes the likeliest of the complete offers.
func (f *finder) choose(joined, all []*offer) (*offer, error) {
	for _, o := range joined {
		if len(all) > 1 {
			f.examine(o)
		}
		o.score = o.merit()
	}
	slices.SortStableFunc(joined, func(a, b *offer) int { return cmp.Compare(b.score, a.score) })
	best := joined[0]
	// What looks like shipments is the costs only if nothing else can be.
	if best.solved || best.word.Is(words.Flow) && !best.word.Is(words.Price) || best.score < -20 {
		if at := slices.IndexFunc(all, func(o *offer) bool { return !o.joined() && o.size() > 1 && o.merit() >= 0 }); at >= 0 {
			return all[at], f.explain(all[at])
		}
	}
	for _, other := range joined[1:] {
		if other.solved || other.fingerprint == best.fingerprint || other.score < -5 || other.size() == 1 && other.margins() < 2 {
			continue
		}
		if other.table.page != best.table.page && (other.score == best.score || other.standsAlone() && best.standsAlone()) {
			return best, f.competing(best, other)
		}
		f.passedOver = cmp.Or(f.passedOver, other)
	}
	return best, f.explain(best)
}

// standsAlone reports whether all of an offer is on one sheet.
func (o *offer) standsAlone() bool {
	return o.joins[supplySide].list.sheet == o.table.sheet && o.joins[demandSide].list.sheet == o.table.sheet
}

var fingerprintSeed = maphash.MakeSeed()

// examine finds whether an offer's numbers are a plan for its own quantities, and takes
// its fingerprint.
func (f *finder) examine(o *offer) {
	const most = 1 << 20
	var fingerprint maphash.Hash
	fingerprint.SetSeed(fingerprintSeed)
	defer func() { o.fingerprint = fingerprint.Sum64() }()
	b := f.newBuilder(context.Background(), o, nil)
	var m *matrix
	if o.matrix != nil && len(o.matrix.axes[0].sure)*len(o.matrix.axes[1].sure) <= most {
		m, _ = b.pairLines(o)
	}
	if m == nil {
		maphash.WriteComparable(&fingerprint, o)
		return
	}
	var shipped, smaller float64
	within := true
	for side, a := range m.axes {
		total := 0.0
		shipped = 0
		for i, line := range a.sure {
			cells, quantity := m.line(side, line), (*b.Lines(sides[side]))[i].Quantity.Float64()
			sum := cells.roughSum()
			within = within && (sum <= quantity || near(sum, quantity))
			shipped, total = shipped+sum, total+quantity
			for _, at := range cells.along {
				maphash.WriteComparable(&fingerprint, [2]float64{cells.rough(at), quantity})
			}
		}
		if side == supplySide || total < smaller {
			smaller = total
		}
	}
	o.solved = within && (shipped == 0 || near(shipped, smaller))
}
