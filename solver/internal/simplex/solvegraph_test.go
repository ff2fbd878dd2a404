package simplex_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/unionfind"
)

var networks = flag.Int("networks", 80, "how many large random networks to solve")

// roads describes a random network that is large enough for a start near its optimum.
type roads struct {
	sites            int
	lowest, highest  int64   // costs
	largest, widest  int64   // quantity and capacity
	terminal         float64 // share of the sites
	capped, special  float64 // shares of the lanes; special ones have a minimum or gain, and sites a cost or a limit
	local, balanced  bool
	shortages, tiers bool // in tiers, lanes only lead to later sites
}

func randomRoads(r *rand.Rand) roads {
	highest, largest := pick[int64](r, 1, 3, 100, 10_000, 1<<38), pick[int64](r, 1, 5, 100, 1<<30)
	return roads{
		sites: 1000 + r.IntN(300), lowest: pick(r, 0, 0, highest/2), highest: highest,
		largest: largest, widest: largest * pick[int64](r, 2, 10, 10_000),
		terminal: pick(r, 0.01, 0.1, 0.4, 0.9), capped: pick(r, 0, 0, 0.2, 1), special: pick(r, 0, 0, 0.003, 0.1),
		local: r.IntN(2) == 0, balanced: r.IntN(2) == 0, shortages: r.IntN(4) == 0, tiers: r.IntN(5) == 0,
	}
}

func (n roads) cost(r *rand.Rand) decimal.Decimal {
	return decimal.FromInt(n.lowest + r.Int64N(n.highest-n.lowest+1))
}

func (n roads) drawSites(r *rand.Rand) []solver.Site {
	ends, s := max(int(n.terminal*float64(n.sites))/2, 2), shape{largest: n.largest}
	supply, demand := s.quantities(r, ends), s.quantities(r, ends)
	if n.balanced {
		balance(r, supply, demand)
	}
	sites, order := make([]solver.Site, n.sites), r.Perm(n.sites)
	for k := range ends {
		if n.tiers {
			order[2*k], order[2*k+1] = k, n.sites-1-k
		}
		sites[order[2*k]].Supply, sites[order[2*k+1]].Demand = new(decimal.FromInt(supply[k])), new(decimal.FromInt(demand[k]))
		if n.shortages {
			sites[order[2*k+1]].ShortageCost = new(decimal.FromInt(r.Int64N(20 * n.highest)))
		}
	}
	for k := range sites {
		if r.Float64() < n.special {
			if sites[k].UnitCost = n.cost(r); sites[k].Role() == solver.Hub {
				sites[k].Capacity = new(decimal.FromInt(r.Int64N(n.widest)))
			}
		}
	}
	return sites
}

func (n roads) drawLanes(r *rand.Rand) (lanes []solver.Lane) {
	joined := map[[2]int]bool{}
	for k := 0; len(lanes) < 5*n.sites; k++ {
		from, to := k%n.sites, r.IntN(n.sites)
		if n.local {
			to = (from + n.sites + pick(r, -31, -30, -2, -1, 1, 2, 30, 31)) % n.sites
		}
		if n.tiers {
			from, to = min(from, to), max(from, to)
		}
		if k > 20*n.sites {
			break
		}
		if from == to || joined[[2]int{from, to}] {
			continue
		}
		joined[[2]int{from, to}] = true
		lane := solver.Lane{Source: from, Destination: to, Cost: n.cost(r)}
		if r.Float64() < n.capped {
			lane.Limited, lane.Capacity = true, decimal.FromInt(1+r.Int64N(n.widest))
		}
		if special := r.Float64(); special < n.special/10 {
			lane.Minimum = decimal.FromInt(1)
		} else if special < n.special && (lane.Limited || n.tiers) {
			lane.Cost = lane.Cost.Neg()
		}
		lanes = append(lanes, lane)
	}
	return lanes
}

// Solve verifies each result, by its duals or its cut.
func TestLargeNetworksAreProvedAndShipRoundNoCycle(t *testing.T) {
	t.Parallel()
	statuses := map[solver.Status]int{}
	for seed := range *networks {
		r := rand.New(rand.NewPCG(uint64(seed), 7))
		n := randomRoads(r)
		label := fmt.Sprintf("seed %d, %+v", seed, n)
		b, lanes := solver.Builder{Sites: n.drawSites(r)}, map[[2]int]solver.Lane{}
		for _, lane := range n.drawLanes(r) {
			b.Add(lane)
			lanes[[2]int{lane.Source, lane.Destination}] = lane
		}
		result := solved(t, &b, label)
		statuses[result.Status]++

		// A hub is two nodes if it has a limit, and a cycle through a full one cannot change.
		joined := unionfind.New(int32(2 * n.sites))
		for _, s := range result.Shipments {
			lane, from := lanes[[2]int{s.Source, s.Destination}], int32(s.Source)
			if use := result.Sites[from]; use.Role == solver.Hub && use.Limit != nil {
				from += int32(n.sites)
			}
			atBound := s.Quantity.Equal(lane.Minimum) || s.Quantity.Equal(lane.Capacity)
			if !atBound && !joined.Join(from, int32(s.Destination)) {
				t.Fatalf("%s: the lane from %s to %s closes a cycle of lanes with room both ways", label, s.SourceName, s.DestinationName)
			}
		}
	}
	if statuses[solver.Optimal] < *networks/4 || statuses[solver.Infeasible] < *networks/20 {
		t.Errorf("statuses: %v, want many of both optimal and infeasible", statuses)
	}
}

func TestLargeNetworksStopWhenCancelled(t *testing.T) {
	for _, terminal := range []float64{0.1, 0.9} {
		r, n := rand.New(rand.NewPCG(1, 7)), roads{sites: 2000, highest: 100, largest: 100, terminal: terminal, balanced: true}
		b := solver.Builder{Sites: n.drawSites(r)}
		for _, lane := range n.drawLanes(r) {
			b.Add(lane)
		}
		p, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		var pivoted bool
		_, err = solver.Solve(ctx, p, solver.Options{Progress: func(progress solver.Progress) {
			pivoted = pivoted || progress.Phase == solver.Pivoting
			cancel()
		}})
		if !errors.Is(err, context.Canceled) || pivoted {
			t.Errorf("with %v of the sites terminals: got %v, and pivoted is %t", terminal, err, pivoted)
		}
		cancel()
	}
}

func TestDualsShowNothingOfPenaltiesThatNobodyPays(t *testing.T) {
	for seed := range uint64(6) {
		r, n := rand.New(rand.NewPCG(seed, 3)), roads{sites: 1200, highest: 40, largest: 1, terminal: 0.2 + 0.7*float64(seed%2)}
		b := solver.Builder{Sites: n.drawSites(r)}
		for k, site := range b.Sites {
			if site.Role() == solver.Destination {
				b.Sites[k].ShortageCost = new(decimal.FromInt(1e6))
			} else if site.Role() == solver.Source {
				b.Sites[k].Supply = new(decimal.FromInt(2))
			}
		}
		for _, lane := range n.drawLanes(r) {
			b.Add(lane)
		}
		result := solved(t, &b, fmt.Sprint("seed ", seed))
		var large int
		for _, dual := range result.Duals.Sources {
			if dual.Abs().Cmp(decimal.FromInt(10_000)) > 0 {
				large++
			}
		}
		// Only a site that no goods can reach may be priced at the penalty.
		if large > n.sites/20 {
			t.Errorf("seed %d: %d duals are far above every lane's cost", seed, large)
		}
	}
}
