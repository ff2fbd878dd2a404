package listing_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/listing"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// network has more lanes than a selection buffers, with many ties, gaps and parallel lanes.
func network(t *testing.T) *solver.Problem {
	const sites = 60
	random := rand.New(rand.NewPCG(1, 2))
	number := func() decimal.Decimal { return decimal.New(random.Int64N(30), random.IntN(2)) }
	var b solver.Builder
	for k := range sites {
		site := solver.Site{Name: fmt.Sprint("Town ", (k*7)%sites), UnitCost: number(), Demand: new(number())}
		if k < sites/3 {
			site.Supply, site.Demand = site.Demand, nil
		}
		b.Sites = append(b.Sites, site)
	}
	for from := range sites / 3 {
		for to := sites / 3; to < sites; to++ {
			for _, name := range []string{"", "rail_1"}[random.IntN(3)/2:] {
				b.Add(solver.Lane{Source: from, Destination: to, Name: name, Cost: number(), Capacity: number(), Limited: random.IntN(2) == 0})
			}
		}
	}
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func lanes(t testing.TB, p *solver.Problem, q listing.Query) listing.Page {
	page, err := listing.Lanes(t.Context(), p, p.Sites(), q)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

// sortedWhole sorts all the rows by their text, as a check on the selection.
func sortedWhole(rows []editor.ListRow, kind editor.Kind, descending bool) (ids []editor.RowID) {
	value := func(text string) float64 {
		number, _ := decimal.Parse(strings.TrimPrefix(text, "Town "))
		return number.Float64()
	}
	for _, row := range slices.SortedStableFunc(slices.Values(rows), func(a, b editor.ListRow) int {
		x, y := a.Saved[kind], b.Saved[kind]
		switch {
		case x == "" || y == "":
			return cmp.Compare(len(y), len(x))
		case descending:
			return cmp.Compare(value(y), value(x))
		default:
			return cmp.Compare(value(x), value(y))
		}
	}) {
		ids = append(ids, row.ID)
	}
	return ids
}

// walk returns the rows of all pages, and checks that going back gives each page again.
func walk(t *testing.T, q listing.Query, pageOf func(listing.Query) listing.Page) (ids []editor.RowID) {
	for {
		page := pageOf(q)
		if page.Skipped != len(ids) {
			t.Fatalf("%+v skips %d rows, want %d", q, page.Skipped, len(ids))
		}
		if back := q; page.Previous != "" {
			back.After, back.Before = "", page.Previous
			if first := pageOf(back).Rows[0].ID; first != ids[len(ids)-listing.PerPage] {
				t.Fatalf("the page before %+v starts with %v", q, first)
			}
		}
		for _, row := range page.Rows {
			ids = append(ids, row.ID)
		}
		if q.After = page.Next; q.After == "" {
			return ids
		}
	}
}

func TestPagesMakeUpTheSortedList(t *testing.T) {
	p := network(t)
	sites, rows := p.Sites(), map[editor.List][]editor.ListRow{}
	for k, site := range sites {
		rows[editor.SiteList] = append(rows[editor.SiteList], editor.SiteRow(k, site))
	}
	for lane := range editor.LanesOf(p) {
		rows[editor.LaneList] = append(rows[editor.LaneList], editor.LaneRow(*lane, sites))
	}
	for list, pageOf := range map[editor.List]func(listing.Query) listing.Page{
		editor.SiteList: func(q listing.Query) listing.Page { return listing.Sites(sites, q) },
		editor.LaneList: func(q listing.Query) listing.Page { return lanes(t, p, q) },
	} {
		for _, column := range list.Columns(solver.Minimize, nil) {
			for _, descending := range []bool{false, true} {
				got := walk(t, listing.Query{Sort: column.Field, Descending: descending}, pageOf)
				if !slices.Equal(got, sortedWhole(rows[list], column.Kind, descending)) {
					t.Errorf("the %ss are out of order by %s (descending: %t)", list, column.Field, descending)
				}
			}
		}
	}
}

func TestSearching(t *testing.T) {
	p := network(t)
	for q, want := range map[listing.Query]int{
		{From: "town  7", Search: "RAIL"}:              40,
		{From: "wn 5", To: "Town 20", Search: "rail"}:  3,
		{Site: "Town 20", Search: "rail"}:              20,
		{Site: "Town"}:                                 0,
		{Search: "rail 20 56"}:                         1,
		{Search: "rail 20 56", After: "999_999_999_x"}: 1,
	} {
		if page := lanes(t, p, q); page.Matches != want || len(page.Rows) != want {
			t.Errorf("%+v finds %d lanes and shows %d, want %d", q, page.Matches, len(page.Rows), want)
		}
	}
	page := listing.Sites(p.Sites(), listing.Query{Search: "5", Role: "source"})
	if page.Matches != 5 || !page.Used["unit_cost"] || page.Used["fixed_cost"] {
		t.Errorf("found %d sources, with the columns %v", page.Matches, page.Used)
	}
}

func BenchmarkLanes(b *testing.B) {
	p, err := generate.Problem(b.Context(), generate.Spec{Family: "uniform", Sources: 2000, Destinations: 2000, Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	for name, q := range map[string]listing.Query{
		"unsorted": {}, "by cost": {Sort: "cost"}, "deep": {Sort: "cost", After: "0_0_50_"}, "by name": {Sort: "to", Descending: true}, "searched": {Search: "d17"},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				lanes(b, p, q)
			}
		})
	}
}
