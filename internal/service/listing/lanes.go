package listing

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Lanes returns a page of the open lanes of a problem, whose sites are given.
func Lanes(ctx context.Context, p *solver.Problem, sites []solver.Site, q Query) (Page, error) {
	filter, sortedBy := newLaneFilter(sites, q), laneSorter(sites, p.Traits().Measures, q.Sort)
	s := newSelection[solver.Lane](q, order{descending: q.Descending, byLaneName: q.Sort == "name"})
	var names, minimums, fixedCosts bool
	var k key
	for lane := range editor.LanesUntil(ctx, p) {
		k.id = editor.RowID{From: lane.Source, To: lane.Destination, Name: lane.Name}
		names, minimums, fixedCosts = names || lane.Name != "", minimums || !lane.Minimum.IsZero(), fixedCosts || !lane.FixedCost.IsZero()
		if filter.takes(lane) {
			sortedBy(lane, &k)
			s.offer(&k, lane)
		}
	}
	if err := ctx.Err(); err != nil {
		return Page{}, err
	}
	page, found := s.page(func(lane solver.Lane) editor.ListRow { return editor.LaneRow(lane, sites) })
	if !found {
		return Lanes(ctx, p, sites, q.firstPage())
	}
	page.Used = map[string]bool{
		"from": true, "to": true, "cost": true,
		"name": names, "capacity": p.HasCapacities(), "minimum": minimums, "fixed_cost": fixedCosts,
	}
	return page, nil
}

// laneSorter returns what puts a lane's sorted column in its key. An uncertain cost goes by its rank.
func laneSorter(sites []solver.Site, measures []string, field string) func(*solver.Lane, *key) {
	for _, name := range measures {
		if field == string(editor.MeasureKind(name)) {
			return func(l *solver.Lane, k *key) { k.number, _ = l.Measures.Of(name) }
		}
	}
	switch field {
	case "from":
		ranks := nameRanks(sites)
		return func(l *solver.Lane, k *key) { k.number = decimal.FromInt(int64(ranks[l.Source])) }
	case "to":
		ranks := nameRanks(sites)
		return func(l *solver.Lane, k *key) { k.number = decimal.FromInt(int64(ranks[l.Destination])) }
	case "name":
		return func(l *solver.Lane, k *key) { k.absent = l.Name == "" }
	case "cost":
		return func(l *solver.Lane, k *key) { k.number = l.Cost }
	case "capacity":
		return func(l *solver.Lane, k *key) { k.number, k.absent = l.Capacity, !l.Limited }
	case "minimum":
		return func(l *solver.Lane, k *key) { k.set(unlessZero(&l.Minimum)) }
	case "fixed_cost":
		return func(l *solver.Lane, k *key) { k.set(unlessZero(&l.FixedCost)) }
	default:
		return func(*solver.Lane, *key) {}
	}
}

// laneFilter has looked at each name once, since a site has thousands of lanes.
type laneFilter struct {
	from, to, either []bool
	search           words
	inSite           []uint64
	inLaneName       map[string]uint64
}

func newLaneFilter(sites []solver.Site, q Query) *laneFilter {
	f := &laneFilter{
		from: laneEnds(sites, q.From, solver.Destination), to: laneEnds(sites, q.To, solver.Source), either: sitesNamed(sites, q.Site),
		search: wordsOf(q.Search), inSite: make([]uint64, len(sites)), inLaneName: map[string]uint64{},
	}
	for k := range sites {
		f.inSite[k] = f.search.in(sites[k].Name)
	}
	return f
}

func (f *laneFilter) takes(lane *solver.Lane) bool {
	i, j := lane.Source, lane.Destination
	if !f.from[i] || !f.to[j] || !f.either[i] && !f.either[j] {
		return false
	}
	found := f.inSite[i] | f.inSite[j]
	if found == f.search.all() || lane.Name == "" {
		return found == f.search.all()
	}
	inName, known := f.inLaneName[lane.Name]
	if !known {
		inName = f.search.in(lane.Name)
		f.inLaneName[lane.Name] = inName
	}
	return found|inName == f.search.all()
}
