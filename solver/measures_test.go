package solver_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// randomMeasured returns a network whose lanes have the measures "CO2 (kg)" and "hours", and mostly uncertain costs.
func randomMeasured(random *rand.Rand, direct, uncertain bool) netSketch {
	s := randomNet(random, direct)
	for k := range s.lanes {
		lane := &s.lanes[k]
		lane.Measures = lane.Measures.With("CO2 (kg)", decimal.New(random.Int64N(12), random.IntN(2))).With("hours", *number(random.IntN(4)))
		corners := []decimal.Decimal{lane.Cost}
		for uncertain && len(corners) < 4 && random.IntN(4) > 0 {
			corners = append(corners, corners[len(corners)-1].Add(*number(random.IntN(4))))
		}
		u, _ := solver.UncertainOf(corners...)
		lane.Uncertain = &u
	}
	if random.IntN(5) == 0 {
		s.sites[0].FixedCost = number(random.IntN(6))
		for k := range min(2, len(s.lanes)) {
			s.lanes[k].FixedCost = *number(random.IntN(6))
		}
	}
	return s
}

// crisp writes out by hand the problem that weights of the four corners and of CO2 stand for.
func (s netSketch) crisp(corners [4]string, co2 string) netSketch {
	plain, costWeight := s.clone(), decimal.Decimal{}
	for _, weight := range corners {
		costWeight = costWeight.Add(decimal.MustParse(weight))
	}
	scaled := func(cost *decimal.Decimal) *decimal.Decimal {
		if cost == nil {
			return nil
		}
		return new(cost.Mul(costWeight))
	}
	for k := range plain.sites {
		site := &plain.sites[k]
		site.UnitCost, site.ShortageCost, site.FixedCost = *scaled(&site.UnitCost), scaled(site.ShortageCost), scaled(site.FixedCost)
	}
	for k, lane := range s.lanes {
		emitted, _ := lane.Measures.Of("CO2 (kg)")
		cost := emitted.Mul(decimal.MustParse(co2))
		for c, weight := range corners {
			cost = cost.Add(lane.Uncertain[c].Mul(decimal.MustParse(weight)))
		}
		lane.Cost, lane.FixedCost, lane.Uncertain, lane.Measures = cost, *scaled(&lane.FixedCost), nil, solver.Measures{}
		plain.lanes[k] = lane
	}
	return plain
}

func planText(result *solver.Result) string {
	var text strings.Builder
	for _, s := range result.Shipments {
		fmt.Fprintln(&text, s.Source, s.Destination, s.LaneName, s.Quantity)
	}
	return text.String()
}

func TestEveryMethodWorksOnTheCriterionAsOnAPlainProblem(t *testing.T) {
	t.Parallel()
	criteria := []struct {
		params  solver.Params
		corners [4]string
		co2     string
		// times is how many times the criterion the plain costs are.
		times int
	}{
		{solver.Params{}, [4]string{".25", ".25", ".25", ".25"}, "0", 1},
		{solver.Params{"ranking": "low"}, [4]string{"1", "0", "0", "0"}, "0", 1},
		{solver.Params{"ranking": "high", "weights": "CO2:0.5, cost:2"}, [4]string{"0", "0", "0", "2"}, "0.5", 1},
		{solver.Params{"lean": "0.3"}, [4]string{".35", ".35", ".15", ".15"}, "0", 1},
		{solver.Params{"weights": "co2:1"}, [4]string{"0", "0", "0", "0"}, "1", 1},
		{solver.Params{"ranking": "graded-mean"}, [4]string{"1", "2", "2", "1"}, "0", 6},
		{solver.Params{"ranking": "graded-mean", "weights": "cost:1,co2:-0.5"}, [4]string{"1", "2", "2", "1"}, "-3", 6},
	}
	random := rand.New(rand.NewPCG(17, 1))
	for round := range 700 {
		s, c := randomMeasured(random, round%3 > 0, true), criteria[round%len(criteria)]
		p, plain := s.build(t), s.crisp(c.corners, c.co2)
		for _, method := range solver.Methods() {
			if method.CheckTraits(p.Traits()) != nil || p.OpenLanes() == 0 {
				continue
			}
			result := s.solveWith(t, solver.Options{Method: method.ID, Params: c.params})
			plainOptions := solver.Options{Method: method.ID}
			if method.ID == "dso-vam" {
				// Its score adds quantities to costs, so their weight must grow with the costs.
				plainOptions.Params = solver.Params{"gamma": decimal.New(int64(c.times), 1).String()}
			}
			want := plain.solveWith(t, plainOptions)
			if result.Status != want.Status || !method.Exact && planText(result) != planText(want) {
				t.Fatalf("%s %v: got %s\n%s, want %s\n%s, for %v", method.ID, c.params, result.Status, planText(result), want.Status, planText(want), s)
			}
			if want.Objective == nil || method.Exact && want.Status != solver.Optimal {
				continue
			}
			if rank := new(big.Rat).Quo(want.Objective.Rat(), number(c.times).Rat()).FloatString(9); !result.Objective.Equal(decimal.MustParse(rank)) {
				t.Fatalf("%s %v: got %v, want %s, for %v", method.ID, c.params, result.Objective, rank, s)
			}
			checkTotals(t, s, result)
			checkSurvivesJSON(t, p, result)
		}
	}
}

func checkTotals(t *testing.T, s netSketch, result *solver.Result) {
	t.Helper()
	var hours decimal.Decimal
	for _, shipment := range result.Shipments {
		at := slices.IndexFunc(s.lanes, func(l solver.Lane) bool {
			return l.Source == shipment.Source && l.Destination == shipment.Destination && l.Name == shipment.LaneName
		})
		each, _ := s.lanes[at].Measures.Of("hours")
		hours = hours.Add(each.Mul(shipment.Quantity))
	}
	if !result.Totals["hours"].Equal(hours) {
		t.Fatalf("got totals %v, want %v hours", result.Totals, hours)
	}
	if result.UncertainTotal == nil {
		return
	}
	for k := range 4 {
		corner := [4]string{"0", "0", "0", "0"}
		corner[k] = "1"
		want, err := solver.Price(s.crisp(corner, "0").build(t), result.Shipments, nil)
		if err != nil || !want.Objective.Equal(result.UncertainTotal[k]) {
			t.Fatalf("got the uncertain total %v, want %v at corner %d (%v)", result.UncertainTotal, want, k, err)
		}
	}
}

// checkSurvivesJSON also uses all that takes a result, as rounded thirds must not hinder any of it.
func checkSurvivesJSON(t *testing.T, p *solver.Problem, result *solver.Result) {
	t.Helper()
	text, err := json.Marshal(result)
	var back solver.Result
	if err != nil || json.Unmarshal(text, &back) != nil {
		t.Fatal(err)
	}
	if err := solver.Verify(p, &back); err != nil {
		t.Fatalf("%v: %s", err, text)
	}
	if back.Status == solver.Optimal {
		sensitivity, err := solver.Analyze(t.Context(), p, &back)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range back.Shipments {
			if !slices.ContainsFunc(sensitivity.Lanes, func(r solver.CostRange) bool { return r.Source == s.Source && r.Cost.Equal(s.UnitCost) }) {
				t.Fatalf("the sensitivity has no lane that costs %v", s.UnitCost)
			}
		}
		if closest, err := solver.Closest(t.Context(), p, &back, nil); err != nil || !closest.Objective.Equal(*back.Objective) || solver.Verify(p, closest) != nil {
			t.Fatalf("the closest plan is %v (%v), for %s", closest, err, text)
		}
	}
	back.Totals["cost"] = back.Totals["cost"].Add(decimal.New(1, 6))
	wantErrorWith(t, solver.Verify(p, &back), "the total of cost")
	back.Totals, back.Objective = nil, new(back.Objective.Add(decimal.New(1, 9)))
	wantErrorWith(t, solver.Verify(p, &back), "objective")
}

func TestAFrontierHasTheBestPlanForEveryWeighting(t *testing.T) {
	t.Parallel()
	random, bent := rand.New(rand.NewPCG(17, 2)), 0
	for round := range 500 {
		s := randomMeasured(random, round%2 > 0, round%3 == 0)
		p := s.build(t)
		if p.OpenLanes() == 0 {
			continue
		}
		frontier, err := solver.Frontier(t.Context(), p, solver.Options{Params: solver.Params{"measures": "co2,cost"}})
		if err != nil {
			t.Fatalf("%v: %v", s, err)
		}
		if infeasible := s.solve(t).Status == solver.Infeasible; infeasible || frontier.Status == solver.Infeasible {
			if !infeasible || frontier.Status != solver.Infeasible {
				t.Fatalf("the frontier is %s, for %v", frontier.Status, s)
			}
			continue
		}
		checkCorners(t, s, p, frontier)
		bent += len(frontier.Corners) - 1
	}
	if bent < 200 {
		t.Errorf("only %d lines were checked", bent)
	}
}

func checkCorners(t *testing.T, s netSketch, p *solver.Problem, frontier *solver.Result) {
	t.Helper()
	sign := one
	if s.sense == solver.Maximize {
		sign = one.Neg()
	}
	var costs, emissions []decimal.Decimal
	for plan, err := range frontier.CornerPlans(p) {
		if err != nil || !maps.EqualFunc(plan.Totals, frontier.Corners[len(costs)].Totals, decimal.Decimal.Equal) {
			t.Fatalf("corner %d has the plan %v (%v), for %v", len(costs), plan, err, s)
		}
		costs, emissions = append(costs, plan.Totals["cost"].Mul(sign)), append(emissions, plan.Totals["CO2 (kg)"])
	}
	// Both ends, and the normal of each line. If no plan beats the corners by any of them, none is missing.
	weights := [][2]decimal.Decimal{{one, {}}, {{}, one}}
	for k := 1; k < len(costs); k++ {
		saved, paid := emissions[k-1].Sub(emissions[k]), costs[k].Sub(costs[k-1])
		rate := decimal.MustParse(new(big.Rat).Quo(paid.Rat(), saved.Rat()).FloatString(9))
		if saved.Sign() <= 0 || paid.Sign() <= 0 || !rate.Equal(*frontier.Corners[k-1].Rate) || k > 1 && rate.Cmp(*frontier.Corners[k-2].Rate) <= 0 {
			t.Fatalf("corner %d is dominated, collinear or misrated: %v %v, for %v", k, costs, emissions, s)
		}
		weights = append(weights, [2]decimal.Decimal{saved, paid})
	}
	for _, w := range weights {
		each := w[0].Mul(decimal.New(25, 2)).String()
		want := s.crisp([4]string{each, each, each, each}, w[1].Mul(sign).String()).solve(t).Objective.Mul(sign)
		sums := make([]decimal.Decimal, len(costs))
		for k := range sums {
			sums[k] = costs[k].Mul(w[0]).Add(emissions[k].Mul(w[1]))
		}
		if got := slices.MinFunc(sums, decimal.Decimal.Cmp); !got.Equal(want) {
			t.Fatalf("by the weights %v, the best corner has %v and the best plan %v, for %v", w, got, want, s)
		}
	}
}

var one = decimal.FromInt(1)

func TestPublishedCasesWithMeasures(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(testenv.Data(t, "networks/measures.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(text) {
		var c struct {
			Name           string                     `json:"name"`
			Problem        json.RawMessage            `json:"problem"`
			ByRanking      map[string]decimal.Decimal `json:"by_ranking"`
			UncertainTotal *solver.Uncertain          `json:"uncertain_total"`
			Corners        [][2]decimal.Decimal       `json:"corners"`
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		p := problemFromJSON(t, c.Name, c.Problem)
		for ranking, want := range c.ByRanking {
			result, err := solver.Solve(t.Context(), p, solver.Options{Params: solver.Params{"ranking": ranking}})
			if err != nil || !result.Objective.Equal(want) || c.UncertainTotal != nil && result.UncertainTotal.String() != c.UncertainTotal.String() {
				t.Errorf("%s by %s: got %v (%v), want %v and %v", c.Name, ranking, result, err, want, c.UncertainTotal)
			}
		}
		if c.ByRanking != nil {
			continue
		}
		frontier, err := solver.Frontier(t.Context(), p, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got [][2]decimal.Decimal
		for _, corner := range frontier.Corners {
			got = append(got, [2]decimal.Decimal{corner.Totals["cost"], corner.Totals[p.Traits().Measures[0]]})
		}
		if fmt.Sprint(got) != fmt.Sprint(c.Corners) {
			t.Errorf("%s: got the corners %v, want %v", c.Name, got, c.Corners)
		}
	}
}

func TestMeasuresSurviveEncodingAndCopying(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(17, 3))
	for round := range 100 {
		p := randomMeasured(random, false, true).build(t)
		if round%2 == 0 {
			b := randomSketch(random).builder()
			b.MeasureLane(0, 0, "hours", decimal.New(25, 1))
			p, _ = b.Build()
		}
		var encoded bytes.Buffer
		if err := p.Encode(&encoded); err != nil {
			t.Fatal(err)
		}
		back, err := solver.DecodeProblem(&encoded)
		if err != nil || !reflect.DeepEqual(slices.Collect(back.Lanes()), slices.Collect(p.Lanes())) || !reflect.DeepEqual(back.Traits(), p.Traits()) {
			t.Fatalf("round %d: the lanes differ after decoding (%v)", round, err)
		}
	}
}

func TestCriterionErrorsAndSpellings(t *testing.T) {
	t.Parallel()
	s := netOf("A supply=2", "B demand=2", "H", "I", "A>H 1", "H>I 1", "I>H 1", "I>B 1")
	for k := range s.lanes[:3] {
		s.lanes[k].Measures = solver.Measures{}.With("CO2 (kg)", one)
	}
	p := s.build(t)
	if notes := p.Notes(); len(notes) != 1 || !strings.Contains(notes[0], "1 lane has no number for CO2 (kg)") {
		t.Errorf("got the notes %q", notes)
	}
	for text, want := range map[string]string{
		"weights=hours:1": `no measure "hours": its measures are cost and CO2 (kg)`, "weights=cost:0": "other than 0",
		"weights=cost:-1": "cannot be negative", "weights=cost:1,co2:0,5": "decimal point", "weights=co2:1,CO2:2": "two weights",
		"weights=co2:-1": "form a cycle", "ranking=median": "must be one of", "lean=2": "at most 1", "ranking=low lean=0.2": "only for the ranking blend",
	} {
		params := solver.Params{}
		for pair := range strings.FieldsSeq(text) {
			name, value, _ := strings.Cut(pair, "=")
			params[name] = value
		}
		_, err := solver.Solve(t.Context(), p, solver.Options{Params: params})
		wantErrorWith(t, err, want)
	}
	method, _ := solver.FindMethod("nwc")
	for want, given := range map[string]solver.Params{
		"":                                  {"weights": "cost:1.0,co2:0", "ranking": "Yager", "lean": "0.5"},
		"lean=0.5 ranking=blend":            {"ranking": "blend"},
		"weights=cost:1,co2:0.05,hours:2.5": {"weights": `{"hours": 2.50, "CO2": 0.05, "cost": 1}`},
	} {
		if got, err := method.Resolve(given); err != nil || got.String() != want {
			t.Errorf("%v: got %q (%v), want %q", given, got, err, want)
		}
	}
}

// The weights of a line between such totals have more digits than any table holds.
func TestAFrontierOfLongFloatsSaysThatItIsRounded(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(17, 4))
	b := sketchOf("3 4 5 6", "6 5 4 3").builder()
	for k := range 16 {
		b.AddLane(k/4, k%4, decimal.MustParse(fmt.Sprint(random.Float64()*100)))
		b.MeasureLane(k/4, k%4, "co2", decimal.MustParse(fmt.Sprint(random.Float64())))
	}
	p, _ := b.Build()
	frontier, err := solver.Frontier(t.Context(), p, solver.Options{})
	if err != nil || len(frontier.Corners) < 3 || !strings.Contains(strings.Join(frontier.Notes, " "), "a corner may be missing") {
		t.Fatalf("got %+v (%v)", frontier, err)
	}
}

func TestACancelledFrontierKeepsBothEnds(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(17, 5))
	b := sketchOf(strings.Repeat("7 ", 150), strings.Repeat("5 ", 200)).builder()
	for k := range 150 * 200 {
		b.AddLane(k/200, k%200, *number(random.IntN(100000)))
		b.MeasureLane(k/200, k%200, "co2", *number(random.IntN(100000)))
	}
	p, _ := b.Build()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	frontier, err := solver.Frontier(ctx, p, solver.Options{Progress: func(now solver.Progress) {
		if now.Steps > 2 {
			cancel()
		}
	}})
	cleanest, _ := solver.Solve(t.Context(), p, solver.Options{Params: solver.Params{"weights": "co2:1"}})
	if !errors.Is(err, context.Canceled) || !strings.Contains(strings.Join(frontier.Notes, " "), "cut short") {
		t.Fatalf("got the notes %q and the error %v", frontier.Notes, err)
	}
	if last, err := frontier.CornerPlan(p, len(frontier.Corners)-1); err != nil || !last.Totals["co2"].Equal(*cleanest.Objective) {
		t.Errorf("the last corner is %v (%v), want %v", last, err, cleanest.Objective)
	}
}

func TestAnyNameOfAMeasureCanBeWeighed(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"İşçilik", "{a}", "STRAẞE", "ΟΔΟΣ", "a=b", "CO2 [t]"} {
		b := sketchOf("5 5", "4 4", "1 2", "3 1").builder()
		b.MeasureLane(0, 0, name, *number(5))
		p, _ := b.Build()
		frontier, err := solver.Frontier(t.Context(), p, solver.Options{})
		if err != nil || len(frontier.Corners) < 2 {
			t.Fatalf("%s: got %v (%v)", name, frontier, err)
		}
		frontier.Shipments[0].Measures = solver.Measures{}.With(name, *number(99))
		wantErrorWith(t, solver.Verify(p, frontier), "does not have 99")
		frontier.UncertainTotal = &solver.Uncertain{3: *number(99)}
		wantErrorWith(t, solver.Verify(p, frontier), "the uncertain total is given as")
	}
}
