package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// netSketch is a network that a test can change and build again.
type netSketch struct {
	sense   solver.Sense
	sites   []solver.Site
	lanes   []solver.Lane
	maxOpen *int
}

func number(n int) *decimal.Decimal { return new(decimal.FromInt(int64(n))) }

// netOf reads sites such as "Ash supply=5 unit=2" and lanes such as "Ash>Kew 3 cap=4 name=rail".
func netOf(parts ...string) netSketch {
	var s netSketch
	position := func(name string) int {
		return slices.IndexFunc(s.sites, func(site solver.Site) bool { return site.Name == name })
	}
	for _, part := range parts {
		fields := strings.Fields(part)
		text := map[string]string{}
		for _, field := range fields[1:] {
			key, value, _ := strings.Cut(field, "=")
			text[key] = value
		}
		optional := func(key string) *decimal.Decimal {
			if value, given := text[key]; given {
				return new(decimal.MustParse(value))
			}
			return nil
		}
		plain := func(key string) (value decimal.Decimal) {
			if given := optional(key); given != nil {
				value = *given
			}
			return value
		}
		if from, to, isLane := strings.Cut(fields[0], ">"); isLane {
			s.lanes = append(s.lanes, solver.Lane{
				Source: position(from), Destination: position(to), Cost: decimal.MustParse(fields[1]), Name: text["name"],
				Capacity: plain("cap"), Limited: optional("cap") != nil, Minimum: plain("min"), FixedCost: plain("fixed"),
			})
			continue
		}
		_, single := text["single"]
		s.sites = append(s.sites, solver.Site{
			Name: fields[0], Supply: optional("supply"), Demand: optional("demand"), Capacity: optional("cap"), Minimum: plain("min"),
			UnitCost: plain("unit"), ShortageCost: optional("short"), FixedCost: optional("fixed"), SingleSource: single,
		})
	}
	return s
}

// randomNet draws few and small numbers, so that ties and degeneracy abound. No cycle pays without limit.
func randomNet(random *rand.Rand, direct bool) netSketch {
	s := netSketch{sense: []solver.Sense{solver.Minimize, solver.Maximize}[random.IntN(2)]}
	shortages := random.IntN(3) == 0
	roles := slices.Concat(slices.Repeat([]solver.Role{solver.Source}, 1+random.IntN(3)), slices.Repeat([]solver.Role{solver.Destination}, 1+random.IntN(4)))
	if !direct {
		roles = append(roles, slices.Repeat([]solver.Role{solver.Hub}, random.IntN(3))...)
	}
	random.Shuffle(len(roles), func(a, b int) { roles[a], roles[b] = roles[b], roles[a] })
	for _, role := range roles {
		s.sites = append(s.sites, randomSite(random, role, shortages))
	}
	for from, a := range roles {
		for to, b := range roles {
			forwards := a != solver.Destination && b != solver.Source && (a != b || from < to)
			if from == to || random.IntN(6) == 0 || !forwards && (direct || random.IntN(4) > 0) {
				continue
			}
			names := [][]string{{""}, {""}, {"rail"}, {"", "road"}}[random.IntN(4)]
			if direct {
				names = names[:1]
			}
			for _, name := range names {
				lane := randomLane(random, !forwards)
				lane.Source, lane.Destination, lane.Name = from, to, name
				s.lanes = append(s.lanes, lane)
			}
		}
	}
	return s
}

func randomSite(random *rand.Rand, role solver.Role, shortages bool) (site solver.Site) {
	limit := random.IntN(7)
	switch {
	case role == solver.Source:
		site.Supply = number(limit)
	case role == solver.Destination:
		if site.Demand = number(limit); shortages && random.IntN(3) > 0 {
			site.ShortageCost = number(random.IntN(12))
		}
	case random.IntN(2) == 0:
		site.Capacity = number(limit)
	}
	if random.IntN(6) == 0 {
		site.Minimum = *number(random.IntN(limit + 1))
	}
	if random.IntN(3) == 0 {
		site.UnitCost = *number(random.IntN(5) - 1)
	}
	return site
}

func randomLane(random *rand.Rand, limited bool) solver.Lane {
	lane := solver.Lane{Cost: *number(random.IntN(9) - 2), Limited: limited || random.IntN(4) == 0}
	least := max(random.IntN(16)-13, 0)
	if lane.Minimum = *number(least); lane.Limited {
		lane.Capacity = *number(least + random.IntN(4))
	}
	return lane
}

func (s netSketch) clone() netSketch {
	return netSketch{s.sense, slices.Clone(s.sites), slices.Clone(s.lanes), s.maxOpen}
}

func (s netSketch) builder() *solver.Builder {
	b := &solver.Builder{Sense: s.sense, Sites: s.sites, MaxOpenSites: s.maxOpen}
	for _, lane := range s.lanes {
		b.Add(lane)
	}
	return b
}

func (s netSketch) build(t *testing.T) *solver.Problem {
	t.Helper()
	p, err := s.builder().Build()
	if err != nil {
		t.Fatalf("%v: %v", s, err)
	}
	return p
}

func (s netSketch) solveWith(t *testing.T, options solver.Options) *solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), s.build(t), options)
	if err != nil {
		t.Fatalf("%v: %v", s, err)
	}
	return result
}

func (s netSketch) solve(t *testing.T) *solver.Result {
	t.Helper()
	return s.solveWith(t, solver.Options{})
}

func (s netSketch) String() string {
	text := string(s.sense)
	if s.maxOpen != nil {
		text += fmt.Sprint(", open at most ", *s.maxOpen)
	}
	for k, site := range s.sites {
		text += fmt.Sprintf("\n%d: %s limit=%v min=%v unit=%v short=%v fixed=%v single=%v", k, site.Role(), site.Limit(),
			site.Minimum, site.UnitCost, site.ShortageCost, site.FixedCost, site.SingleSource)
	}
	for _, lane := range s.lanes {
		text += fmt.Sprintf("\n%+v", lane)
	}
	return text
}

// sameTotal takes nil for no plan.
func sameTotal(a, b *decimal.Decimal) bool {
	return a == nil && b == nil || a != nil && b != nil && a.Equal(*b)
}
