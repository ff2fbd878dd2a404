package solvermodel

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var models = flag.Int("models", 1000, "how many random Solver models to read")

// randomModel is a linear programme over some lanes and then some binary switches.
type randomModel struct {
	maximise    bool
	sources     int
	sites       int
	lanes       [][2]int
	prices      []int
	constraints []constraint
	// odd is set if the model has signs or limits that ours may have no place for.
	odd bool
}

// constraint has a weight for each variable. The first ones are the sites', in their order.
type constraint struct {
	weights []int
	sign    string
	limit   int
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// touching gives weights to the lanes that leave and reach a site.
func (m *randomModel) touching(site, leaves, arrives int) []int {
	weights := make([]int, len(m.lanes))
	for i, l := range m.lanes {
		weights[i] = map[int]int{l[0]: leaves, l[1]: arrives}[site]
	}
	return weights
}

func (m *randomModel) only(lane int) []int { return append(make([]int, lane), 1) }

func (m *randomModel) add(weights []int, sign string, limit int) {
	m.constraints = append(m.constraints, constraint{weights, sign, limit})
}

func newRandomModel(r *rand.Rand) *randomModel {
	m := &randomModel{maximise: r.IntN(4) == 0, sources: 2 + r.IntN(2)}
	ends := m.sources + 2 + r.IntN(2)
	m.sites = ends + pick(r, 0, 0, 1, 2)
	anyPair, cheapest := r.IntN(5) == 0, pick(r, 0, 1, 1, -3)
	for from := range m.sites {
		for to := range m.sites {
			onward := (from < m.sources || from >= ends) && to >= m.sources
			if from != to && (onward || anyPair && r.IntN(4) == 0) {
				m.lanes, m.prices = append(m.lanes, [2]int{from, to}), append(m.prices, cheapest+r.IntN(12))
			}
		}
	}
	signs := []string{pick(r, "<=", "<=", "<=", "=", ">="), pick(r, ">=", "=", "=", "<="), pick(r, "=", "=", "=", "<=", ">=")}
	m.odd = anyPair || signs[0] == ">=" || signs[2] != "="
	for site := range m.sites {
		if r.IntN(12) == 0 {
			m.odd = true
			signs[r.IntN(3)] = pick(r, "<=", "=", ">=")
		}
		switch {
		case site < m.sources:
			m.add(m.touching(site, 1, -1), signs[0], r.IntN(16))
		case site < ends:
			m.add(m.touching(site, -1, 1), signs[1], r.IntN(9))
		default:
			m.add(m.touching(site, 1, -1), signs[2], 0)
		}
	}
	for range pick(r, 0, 0, 1, 2, 3) {
		m.addLimit(r)
	}
	if r.IntN(4) == 0 {
		m.addSwitches(r)
	}
	return m
}

func (m *randomModel) addLimit(r *rand.Rand) {
	lane, site := r.IntN(len(m.lanes)), r.IntN(m.sites)
	kind := r.IntN(7)
	m.odd = m.odd || kind == 3 || kind == 4
	switch kind {
	case 0, 1:
		m.add(m.only(lane), "<=", r.IntN(5))
	case 2:
		m.add(m.only(lane), pick(r, ">=", "="), r.IntN(4))
	case 3:
		m.add(m.constraints[site].weights, pick(r, "<=", ">="), r.IntN(9))
	case 4:
		m.add(slices.Repeat([]int{1}, len(m.lanes)), pick(r, "<=", "=", ">="), r.IntN(20))
	default:
		m.add(m.touching(m.sites-1, 0, 1), pick(r, "<=", "<=", ">="), r.IntN(8))
	}
}

func (m *randomModel) addSwitches(r *rand.Rand) {
	count, ofLanes, byLane := make([]int, len(m.lanes)), r.IntN(3) == 0, r.IntN(3) == 0
	for _, k := range r.Perm(m.sites)[:2+r.IntN(2)] {
		gated := m.touching(k, 1, 0)
		if ofLanes {
			gated = m.only(k)
		} else if !slices.Contains(gated, 1) {
			gated = m.touching(k, 0, 1)
		}
		link := func(weights []int) {
			weights = append(slices.Clone(weights), make([]int, len(m.prices)-len(weights))...)
			m.add(append(weights, -pick(r, 6, 100)), "<=", 0)
		}
		for lane, weight := range gated {
			if byLane && weight == 1 {
				link(m.only(lane))
			}
		}
		if !byLane {
			link(gated)
		}
		fixed := r.IntN(25)
		if m.maximise {
			fixed = -fixed
		}
		m.prices, count = append(m.prices, fixed), append(count, 1)
	}
	if !ofLanes && r.IntN(2) == 0 {
		m.add(count, "<=", 1+r.IntN(2))
	}
}

// Whatever its signs, a model is refused or has the optimum of the programme as declared.
// An ordinary one is refused only if it has no plan worth the name.
func TestRandomModels(t *testing.T) {
	t.Parallel()
	for seed := range uint64(*models) {
		r := rand.New(rand.NewPCG(seed, 1))
		m := newRandomModel(r)
		text, model := m.write(r)
		sheet := newSheet(t, "Model", text)
		declare(sheet, model)
		want := m.best()
		reading, _, err := Read(t.Context(), sheet, nil, roomy)
		if reading == nil {
			if !m.odd && want != "infeasible" && want != "0" {
				t.Fatalf("seed %d: %v, want %s\n%s%s", seed, err, want, model, text)
			}
			continue
		}
		oursApplies := want == "infeasible" && strings.Contains(fmt.Sprint(reading.Problem.Notes()), "has no plan")
		if got := optimum(t, reading.Problem); got != want && !oursApplies {
			t.Fatalf("seed %d: the optimum is %s, want %s\n%s%s", seed, got, want, model, text)
		}
	}
}
