package solver_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// awkwardProblem mixes, at random, all that the model allows: ties, degeneracy,
// zero lines, unequal totals, closed lanes, capacities, profits and extreme scales.
func awkwardProblem(tb testing.TB, r *rand.Rand, sources, destinations int) *solver.Problem {
	tb.Helper()
	b := solver.Builder{Sense: oneOf(r, solver.Minimize, solver.Minimize, solver.Maximize)}
	b.Sources, b.Destinations = make([]solver.Line, sources), make([]solver.Line, destinations)
	most, quantityScale := oneOf[int64](r, 1, 3, 50, 1e15), oneOf(r, 0, 0, 2, 15, -6)
	quantity := func() decimal.Decimal { return decimal.New(1+r.Int64N(most), quantityScale) }
	add := func(line *solver.Line, q decimal.Decimal) { line.Quantity = line.Quantity.Add(q) }
	for i := range oneOf(r, 1, 1, 3) * max(sources, destinations) {
		q := quantity()
		add(&b.Sources[oneOf(r, i%sources, r.IntN(sources))], q)
		add(&b.Destinations[i%destinations], q)
	}
	larger := oneOf(r, b.Sources, b.Destinations)
	for range oneOf(r, 0, 0, 1, 2*max(sources, destinations)) {
		add(&larger[r.IntN(len(larger))], quantity())
	}

	spread, costScale := oneOf[int64](r, 1, 3, 20, 1e5, 1e17), oneOf(r, 0, 0, 1, 12)
	if spread == 1e17 {
		costScale = 17
	}
	lowest, offsets := oneOf(r, 0, -spread/2), oneOf[int64](r, 0, 0, 5)
	open, limited := oneOf(r, 1, 1, 1, 0.9, 0.6, 0.3), oneOf(r, 0, 0, 0, 0.2, 0.9)
	offset := func(line int) int64 { return offsets * int64(line*7%31) * (spread/31 + 1) }
	for i := range sources {
		for j := range destinations {
			if r.Float64() < open {
				b.AddLane(i, j, decimal.New(lowest+offset(i)+offset(j)+r.Int64N(spread), costScale))
			}
			if r.Float64() < limited {
				b.LimitLane(i, j, oneOf(r, decimal.Decimal{}, quantity(), quantity(), quantity().Add(quantity())))
			}
		}
	}
	p, err := b.Build()
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// awkwardSetting chooses a method's parameters.
func awkwardSetting(r *rand.Rand, id string) string {
	setting := id
	if id != "nwc" {
		setting += " ties=" + oneOf(r, "first", "cheapest", "largest")
	}
	if id == "dso-vam" {
		setting += fmt.Sprintf(" alpha=%s beta=%s gamma=%s opportunity=%s pressure=%s",
			oneOf(r, "0", "0.6", "0.6", "1", "0.30000000000000004", "0.5000000000000000000000001"),
			oneOf(r, "0", "0.3", "0.3", "2", "9e18"), oneOf(r, "0", "0.1", "0.1", "5", "1e-30"),
			oneOf(r, "subtract", "add"), oneOf(r, "max", "min"))
	}
	return setting
}

// eachAwkwardProblem checks seeded problems of sizes up to those given.
func eachAwkwardProblem(t *testing.T, count, sources, destinations int, check func(r *rand.Rand, p *solver.Problem)) {
	t.Helper()
	for seed := 0; seed < count && !t.Failed(); seed++ {
		r := rand.New(rand.NewPCG(uint64(seed), uint64(sources<<16|destinations)))
		m, n := sources-r.IntN(min(sources, 8)), destinations-r.IntN(min(destinations, 8))
		check(r, awkwardProblem(t, r, m, n).Named(fmt.Sprintf("%d x %d, seed %d", m, n, seed)))
	}
}

func describeShipments(result *solver.Result) (shipments []string) {
	for _, s := range result.Shipments {
		shipments = append(shipments, fmt.Sprint(s.Source, s.Destination, s.Quantity.Rat()))
	}
	return shipments
}

func checkAgainstPlainRule(t *testing.T, p *solver.Problem, setting string) {
	t.Helper()
	result := solveBy(t, p, setting)
	plain := solvePlainly(p, result.Method, result.Params)
	if plain.deadEnd {
		return
	}
	slices.SortFunc(plain.shipped, func(a, b plainShipment) int { return cmp.Or(a.row-b.row, a.col-b.col) })
	var want []string
	for _, s := range plain.shipped {
		if sources, destinations := p.Size(); s.row < sources && s.col < destinations {
			want = append(want, fmt.Sprint(s.row, s.col, s.quantity))
		}
	}
	if got := describeShipments(result); !slices.Equal(got, want) {
		t.Errorf("%s, %s:\nships %q,\n want %q", p.Name(), setting, got, want)
	}
}

func TestMethodsEqualTheirPlainRules(t *testing.T) {
	eachAwkwardProblem(t, 250, 8, 8, func(r *rand.Rand, p *solver.Problem) {
		for _, id := range startingMethodIDs() {
			checkAgainstPlainRule(t, p, awkwardSetting(r, id))
		}
	})
}

// Long lines use up their buffers, which are then refilled, in batches, and grow.
func TestMethodsEqualTheirPlainRulesOnLongLines(t *testing.T) {
	for _, size := range [][2]int{{50, 50}, {9, 300}, {300, 9}} {
		eachAwkwardProblem(t, 8, size[0], size[1], func(r *rand.Rand, p *solver.Problem) {
			for _, id := range []string{"vam", "revised-vam", oneOf(r, "dso-vam", "hakim", "hcdm", "soomro", "lcm", "ksam", "tocm-vam")} {
				checkAgainstPlainRule(t, p, awkwardSetting(r, id))
			}
		})
	}
}

// The order of the steps shows what a plan cannot: the rule up to a dead end.
func TestTracesFollowThePlainRules(t *testing.T) {
	deadEnds := 0
	eachAwkwardProblem(t, 120, 8, 8, func(r *rand.Rand, p *solver.Problem) {
		for _, id := range slices.DeleteFunc(startingMethodIDs(), func(id string) bool { return id == "ksam" }) {
			setting := awkwardSetting(r, id)
			result := traceBy(t, p, setting)
			plain := solvePlainly(p, id, result.Params)
			var got, want []string
			for _, s := range plain.shipped {
				want = append(want, fmt.Sprint(s.row, s.col, s.quantity))
			}
			for _, step := range stepsOfKind(result, trace.Ship) {
				got = append(got, fmt.Sprint(step.Chosen.Row, step.Chosen.Column, step.Quantity.Rat()))
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s, %s:\nships %q,\n want %q", p.Name(), setting, got, want)
			}
			deadEnds += len(stepsOfKind(result, trace.Reroute))
		}
	})
	if deadEnds == 0 {
		t.Error("no rule was rerouted")
	}
}

// Solve has verified each plan, proof and bottleneck; this is about their agreeing.
func TestEveryMethodAgreesWithOptimal(t *testing.T) {
	statuses := map[solver.Status]int{}
	check := func(r *rand.Rand, p *solver.Problem) {
		best := solveBy(t, p, "optimal")
		statuses[best.Status]++
		for _, id := range startingMethodIDs() {
			setting := awkwardSetting(r, id)
			result := solveBy(t, p, setting)
			if (result.Status == solver.Infeasible) != (best.Status == solver.Infeasible) {
				t.Fatalf("%s, %s: the status is %s, but optimal's is %s", p.Name(), setting, result.Status, best.Status)
			}
			if b := best.Bottleneck; b != nil && !slices.Equal(result.Bottleneck.Lines, b.Lines) {
				t.Errorf("%s, %s: the bottleneck is %+v, but optimal's is %+v", p.Name(), setting, result.Bottleneck, b)
			}
			checkTotal(t, p, "modi start="+setting, best.Objective)
		}
	}
	eachAwkwardProblem(t, 400, 8, 8, check)
	eachAwkwardProblem(t, 30, 40, 40, check)
	if statuses[solver.Optimal] == 0 || statuses[solver.Infeasible] == 0 {
		t.Errorf("the problems are too alike: %v", statuses)
	}
}

func TestMODIAgreesWithOptimalOnAssignments(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		size, spread := 2+r.IntN(40), oneOf(r, 1, 2, 3, 1000)
		ones, costs := slices.Repeat([]int{1}, size), make([][]int, size)
		for i := range costs {
			for j := range size {
				costs[i] = append(costs[i], r.IntN(spread)+int(seed%2)*i*j)
			}
		}
		p, err := solver.NewProblem(ones, ones, costs)
		if err != nil {
			t.Fatal(err)
		}
		checkTotal(t, p.Named(fmt.Sprint("seed ", seed)), "modi start="+oneOf(r, "nwc", "vam"), solveBy(t, p, "optimal").Objective)
	}
}

func TestDSOVAMCanBeVAM(t *testing.T) {
	check := func(_ *rand.Rand, p *solver.Problem) {
		got, want := solveBy(t, p, "dso-vam alpha=1 beta=0 gamma=0"), solveBy(t, p, "vam ties=cheapest")
		if !slices.Equal(describeShipments(got), describeShipments(want)) {
			t.Errorf("%s: DSO-VAM ships %q, and VAM %q", p.Name(), describeShipments(got), describeShipments(want))
		}
	}
	eachAwkwardProblem(t, 1000, 8, 8, check)
	eachAwkwardProblem(t, 20, 300, 300, check)
}
