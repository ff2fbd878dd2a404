package start

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func plainSpread(tab *tableau, l line, distinct bool) spread {
	var costs []int64
	for _, c := range plainCells(tab, l) {
		costs = append(costs, c.cost)
	}
	slices.Sort(costs)
	last := len(costs) - 1
	s := spread{highGap: costs[last] - costs[max(last-1, 0)], width: costs[last] - costs[0]}
	if distinct {
		costs = slices.Compact(costs)
	}
	s.lowGap = costs[min(1, len(costs)-1)] - costs[0]
	return s
}

// plainCandidates scores every line afresh.
func plainCandidates(tab *tableau, by scoring) (all []candidate) {
	for l := range tab.lines {
		cells := plainCells(tab, l)
		if len(cells) == 0 || by.rowsOnly && !tab.isRow(l) {
			continue
		}
		cheapest := slices.MinFunc(cells, func(a, b plainCell) int { return cmp.Compare(a.cost, b.cost) })
		c := crossing(l, cheapest.partner)
		all = append(all, candidate{cell: c, nominator: l, cost: cheapest.cost, quantity: tab.shipment(c), score: by.score(nomination{
			byRow: tab.isRow(l), cost: cheapest.cost, left: tab.left[l], opposite: tab.left[cheapest.partner],
			own: new(plainSpread(tab, l, by.distinct)), crossing: new(plainSpread(tab, cheapest.partner, by.distinct)),
		})})
	}
	return all
}

func TestNominatingRulePicksTheHighestScore(t *testing.T) {
	for name, by := range map[string]scoring{
		"cost":     {rowsOnly: true, score: func(n nomination) score { return score{high: -n.cost} }},
		"low gap":  vogelScoring,
		"distinct": {lowGap: true, distinct: true, score: vogelScoring.score},
		"high gap": {highGap: true, score: func(n nomination) score { return score{high: n.own.highGap} }},
		"width":    {width: true, score: func(n nomination) score { return score{high: n.own.width} }},
		"crossed": {lowGap: true, width: true, crossed: true, score: func(n nomination) score {
			return score{high: max(n.own.lowGap+n.own.width, n.crossing.lowGap+n.crossing.width) - max(n.left, n.opposite)}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			eachTableau(t, 100, 9, 9, func(t *testing.T, r *rand.Rand, tab *tableau) {
				checkPicks(t, r, tab, newNominatingRule(tab, by), func() []candidate { return plainCandidates(tab, by) })
			})
		})
	}
}

func TestForcedRulePicksALineWithOneChoice(t *testing.T) {
	eachTableau(t, 300, 6, 6, func(t *testing.T, r *rand.Rand, tab *tableau) {
		unscored := scoring{score: func(nomination) score { return score{} }}
		checkPicks(t, r, tab, newForced(tab), func() []candidate {
			return slices.DeleteFunc(plainCandidates(tab, unscored), func(c candidate) bool {
				return len(plainCells(tab, c.nominator)) > 1 || tab.openLines[1-tab.side(c.nominator)] == 1
			})
		})
	})
}

type picker interface {
	pick() (winner candidate, found bool)
	update(filled cell)
}

// checkPicks compares each pick with the best of the plain candidates. It often fills
// another cell instead, as a rule must also follow the picks of others.
func checkPicks(t *testing.T, r *rand.Rand, tab *tableau, p picker, plain func() []candidate) {
	for next, open := randomCell(r, tab); open; next, open = randomCell(r, tab) {
		all := plain()
		got, found := p.pick()
		if found != (len(all) > 0) {
			t.Fatalf("after %v there are %d candidates, but found is %v", tab.flows, len(all), found)
		}
		if found {
			want := slices.MinFunc(all, plainOrder(tab.ties))
			if got.cell != want.cell || got.nominator != want.nominator || got.score != want.score {
				t.Fatalf("after %v the pick is %+v, want %+v", tab.flows, got, want)
			}
			next = oneOf(r, next, got.cell)
		}
		tab.fill(next)
		p.update(next)
	}
}
