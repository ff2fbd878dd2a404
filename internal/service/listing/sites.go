package listing

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// siteNumbers returns what a site sorts by in each column of numbers, or nil if its cell is empty.
var siteNumbers = map[string]func(*solver.Site) *decimal.Decimal{
	"supply":        func(s *solver.Site) *decimal.Decimal { return s.Supply },
	"demand":        func(s *solver.Site) *decimal.Decimal { return s.Demand },
	"capacity":      func(s *solver.Site) *decimal.Decimal { return s.Capacity },
	"minimum":       func(s *solver.Site) *decimal.Decimal { return unlessZero(&s.Minimum) },
	"unit_cost":     func(s *solver.Site) *decimal.Decimal { return unlessZero(&s.UnitCost) },
	"shortage_cost": func(s *solver.Site) *decimal.Decimal { return s.ShortageCost },
	"fixed_cost":    func(s *solver.Site) *decimal.Decimal { return s.FixedCost },
	"single_source": func(s *solver.Site) *decimal.Decimal {
		if !s.SingleSource {
			return nil
		}
		return &decimal.Decimal{}
	},
	"latitude":  degrees(func(p *solver.Place) float64 { return p.Latitude }),
	"longitude": degrees(func(p *solver.Place) float64 { return p.Longitude }),
	"role": func(s *solver.Site) *decimal.Decimal {
		return new(decimal.FromInt(int64(slices.Index([]solver.Role{solver.Source, solver.Hub, solver.Destination}, s.Role()))))
	},
}

func unlessZero(number *decimal.Decimal) *decimal.Decimal {
	if number.IsZero() {
		return nil
	}
	return number
}

func degrees(of func(*solver.Place) float64) func(*solver.Site) *decimal.Decimal {
	return func(s *solver.Site) *decimal.Decimal {
		if s.Place == nil {
			return nil
		}
		return new(decimal.FromInt(int64(of(s.Place) * 1e15)))
	}
}

// Sites returns a page of a problem's sites. They can also be sorted by "role".
func Sites(sites []solver.Site, q Query) Page {
	search, sortedBy := wordsOf(q.Search), siteNumbers[q.Sort]
	var ranks []int
	if q.Sort == "name" {
		ranks = nameRanks(sites)
	}
	s := newSelection[int](q, order{descending: q.Descending})
	for position := range sites {
		site := &sites[position]
		if search.in(site.Name) != search.all() || q.Role != "" && q.Role != string(site.Role()) {
			continue
		}
		k := key{id: editor.RowID{From: position, To: position}}
		switch {
		case ranks != nil:
			k.number = decimal.FromInt(int64(ranks[position]))
		case sortedBy != nil:
			k.set(sortedBy(site))
		}
		s.offer(&k, &position)
	}
	page, found := s.page(func(position int) editor.ListRow { return editor.SiteRow(position, sites[position]) })
	if !found {
		return Sites(sites, q.firstPage())
	}
	page.Used = map[string]bool{"name": true}
	for field, number := range siteNumbers {
		for position := 0; position < len(sites) && !page.Used[field]; position++ {
			page.Used[field] = number(&sites[position]) != nil
		}
	}
	return page
}
