package flowmap

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func at(name string, latitude, longitude float64, quantity int64) solver.Line {
	return solver.Line{Name: name, Quantity: decimal.FromInt(quantity), Place: &solver.Place{Latitude: latitude, Longitude: longitude}}
}

// byDistance solves a plain table whose lanes cost their length, or 1 if an end has no place.
func byDistance(t *testing.T, sources, destinations []solver.Line) Plan {
	t.Helper()
	b, rate := solver.Builder{Sources: sources, Destinations: destinations}, solver.Rate{Cost: decimal.FromInt(1), Per: "km"}
	for i, from := range sources {
		for j, to := range destinations {
			cost := rate.Cost
			if from.Place != nil && to.Place != nil {
				cost = rate.Between(*from.Place, *to.Place)
			}
			b.AddLane(i, j, cost)
		}
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return Plan{Sites: problem.Sites(), Result: testnet.Solve(t, problem)}
}

func placed(t *testing.T, sketch testnet.Sketch) Plan {
	t.Helper()
	for k := range sketch.Sites {
		sketch.Sites[k].Place = &solver.Place{Latitude: float64(k % 3), Longitude: float64(k)}
	}
	return Plan{Sites: sketch.Sites, Result: testnet.Solve(t, sketch.Build(t))}
}

func marker(m *Map, name string) Marker {
	return m.Markers[slices.IndexFunc(m.Markers, func(marker Marker) bool { return marker.name == name })]
}

// expect compares lines in any order.
func expect[T any](t *testing.T, items []T, describe func(T) string, want ...string) {
	t.Helper()
	var got []string
	for _, item := range items {
		got = append(got, strings.ReplaceAll(describe(item), "\u00a0", " "))
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func describeMarker(m Marker) string {
	return fmt.Sprint(m.Tone, " ", m.State, " ", m.Notable, " ", m.Caption)
}
func describeFlow(f Flow) string { return fmt.Sprint(f.Tone, " ", f.Caption) }

// west has Reno serve the coast. Without it, Denver's supply does not reach.
func west(t *testing.T, renoSupply int64) Plan {
	t.Helper()
	plan := byDistance(t,
		[]solver.Line{at("Reno", 39.5, -119.8, renoSupply), at("Denver", 39.7, -105, 40)},
		[]solver.Line{at("Seattle", 47.6, -122.3, 10), at("Fresno", 36.7, -119.8, 20), at("Omaha", 41.3, -95.9, 25), at("Nobody", 45, -110, 0)})
	plan.Unit = "t"
	return plan
}

func TestAPlainTableShowsWhoGoesWithout(t *testing.T) {
	plan := west(t, 0)
	plan.Closed = []string{"Reno"}
	plan.SiteLink = func(name string) string { return "/" + name }
	plan.LaneLink = func(from, to string) string { return "/" + from + "/" + to }
	m := New(plan)
	expect(t, m.Markers, describeMarker,
		"plain closed true Reno (source): closed", "c1 in-use false Denver (source): 40 of 40 t",
		"plain unserved true Seattle (destination): unserved, needs 10 t", "c1 short true Fresno (destination): 5 short of 20 t",
		"c1 in-use false Omaha (destination): 25 t", "plain idle false Nobody (destination): idle")
	expect(t, m.Flows, func(f Flow) string { return describeFlow(f) + " " + f.Link },
		"c1 Denver to Omaha: 25 t /Denver/Omaha", "c1 Denver to Fresno: 15 t /Denver/Fresno")
	expect(t, slices.Concat(m.Legend, m.Symbols), func(k Key) string { return k.Text },
		"Denver", "Source", "Destination", "Idle", "Closed by the scenario", "Partly served", "Unserved")
	if reno := marker(m, "Reno"); reno.Link != "/Reno" {
		t.Errorf("got %+v", reno)
	}
	if before := New(west(t, 50)); marker(before, "Denver").Tone != "c1" || before.Extent != m.Extent {
		t.Error("closing Reno changed Denver's colour, or the extent")
	}
}

func TestANetworksMapMarksItsSites(t *testing.T) {
	m := New(placed(t, testnet.Dairy()))
	expect(t, m.Flows, func(f Flow) string { return fmt.Sprint(describeFlow(f), " ", f.Arrow != nil) },
		"c0 Ash to North: 55 false", "c1 North to Kew: 40 on 2 lanes false", "c1 North to Rye: 15 false", "c3 Elm to Rye: 15 false", "c1 Kew to Lee: 10 true")
	for name, want := range map[string]string{
		"South": "plain closed false South (hub): closed", "North": "c1 in-use false North (hub): 55 of 55", "Lee": "c1 in-use false Lee (destination): 10",
	} {
		if got := describeMarker(marker(m, name)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestMovesSetsOnePlanAgainstAnother(t *testing.T) {
	before, after := west(t, 50), west(t, 0)
	after.Closed = []string{"Reno"}
	m := Moves(before, after)
	expect(t, m.Flows, describeFlow,
		"unchanged Denver to Omaha: 25 t, as before", "gains Denver to Fresno: 15 t, was 0 (+15)",
		"dropped Reno to Fresno: 0 t, was 20 (-20)", "dropped Reno to Seattle: 0 t, was 10 (-10)")
	if got := describeMarker(marker(m, "Seattle")); got != "plain unserved true Seattle (destination): unserved, needs 10\u00a0t; before, 10\u00a0t" {
		t.Error(got)
	}
	if same := Moves(after, after); same.Notes[0] != "No shipment changes." || slices.ContainsFunc(same.Markers, func(m Marker) bool { return m.Notable }) {
		t.Errorf("got news of the same plan: %v", same.Notes)
	}

	// A network's result numbers its destinations in another way.
	asNetwork := before
	asNetwork.Result = &solver.Result{Objective: before.Result.Objective, Shipments: before.shipments(), Sites: []solver.SiteUse{}}
	if m := Moves(before, asNetwork); m.Notes[0] != "No shipment changes." {
		t.Errorf("got %+v", m.Flows)
	}
}

func TestMovesBetweenParallelLanesShow(t *testing.T) {
	lessRail := testnet.Dairy()
	lessRail.Lanes[4].Capacity = 20
	m := Moves(placed(t, testnet.Dairy()), placed(t, lessRail))
	moved := slices.DeleteFunc(m.Flows, func(f Flow) bool { return f.Tone == Unchanged })
	expect(t, moved, describeFlow, "loses North to Kew (rail): 20, was 25 (-5)", "gains North to Kew (road): 20, was 15 (+5)")
	if moved[0].Path == moved[1].Path {
		t.Error("one hides the other")
	}
}

func TestWhatCannotBeDrawnIsCounted(t *testing.T) {
	nowhere := solver.Line{Name: "Nowhere", Quantity: decimal.FromInt(1)}
	plan := byDistance(t, []solver.Line{at("Oslo", 59.9, 10.7, 2)}, []solver.Line{at("Bergen", 60.4, 5.3, 1), nowhere})
	if m := New(plan); !slices.Contains(m.Notes, "Not drawn: 1 shipment and 1 site, small or without a place.") {
		t.Errorf("got %v", m.Notes)
	}
	noPlan := Plan{Sites: plan.Sites, Result: &solver.Result{Status: solver.Infeasible}}
	for name, m := range map[string]*Map{
		"no sites": New(Plan{Result: plan.Result}), "no result": New(Plan{Sites: plan.Sites}), "no plan": New(noPlan), "no later plan": Moves(plan, noPlan),
		"other sites": Moves(plan, west(t, 50)), "no places": New(byDistance(t, []solver.Line{{Quantity: nowhere.Quantity}}, []solver.Line{nowhere})),
	} {
		if m != nil {
			t.Errorf("%s: got a map", name)
		}
	}
	if m := New(byDistance(t, []solver.Line{at("Oslo", 59.9, 10.7, 0)}, []solver.Line{at("Bergen", 60.4, 5.3, 1)})); marker(m, "Bergen").State != Unserved {
		t.Error("a plan that ships nothing does not show who goes without")
	}
}

func scattered(random *rand.Rand, prefix string, count int) (lines []solver.Line) {
	for k := range count {
		lines = append(lines, at(fmt.Sprint(prefix, k), 30+18*random.Float64(), -120+45*random.Float64(), 1+random.Int64N(100)))
	}
	return lines
}

func TestALargeMapKeepsTheEndsOfItsFlowsAndWhatIsUnserved(t *testing.T) {
	const pairs = maxFlows + 1500
	random := rand.New(rand.NewPCG(1, 1))
	sources, destinations := scattered(random, "S", pairs), scattered(random, "D", pairs)
	result := &solver.Result{Objective: new(decimal.Decimal)}
	for k := 1; k < pairs; k++ {
		result.Shipments = append(result.Shipments, solver.Shipment{Source: k, Destination: k, Quantity: destinations[k].Quantity})
	}
	m := New(Plan{Sites: solver.SitesOf(sources, destinations), Result: result})
	drawn := map[int]bool{}
	for _, marker := range m.Markers {
		drawn[marker.Site] = true
	}
	if len(m.Flows) != maxFlows || slices.ContainsFunc(m.Flows, func(f Flow) bool { return !drawn[f.From] || !drawn[f.To] }) || !drawn[pairs] {
		t.Errorf("got %d flows and %d markers; the unserved one is drawn: %v", len(m.Flows), len(m.Markers), drawn[pairs])
	}
	if note := m.Notes[len(m.Notes)-1]; !strings.HasPrefix(note, "Not drawn: 1,499 shipments and ") {
		t.Error(note)
	}
}

func TestSourcesThatShareADestinationDifferInColour(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	m := New(byDistance(t, scattered(random, "Plant ", 60), scattered(random, "Town ", 90)))
	type arrival struct {
		at   int
		tone Tone
	}
	seen := map[arrival]bool{}
	for _, flow := range m.Flows {
		if seen[arrival{flow.To, flow.Tone}] {
			t.Errorf("%s has the colour of another flow there", flow.Caption)
		}
		seen[arrival{flow.To, flow.Tone}] = true
	}
}

func TestLabelsHideNothingAndGrowInNumber(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	m := New(byDistance(t, scattered(random, "Plant ", 40), scattered(random, "Town ", 30)))
	counts := make([]int, len(levelWidths))
	for level, width := range levelWidths {
		var areas []box
		for _, label := range m.Labels {
			if !strings.ContainsRune(label.Levels, rune('a'+level)) {
				continue
			}
			// The text is a little smaller than the room that it is given.
			pixel, length := Width/width, textWidth(label.Text)
			left := label.Shift.X - length*map[string]float64{"middle": 0.5, "end": 1}[label.Anchor]
			area := box{label.At.X + left*pixel, label.At.Y + (label.Shift.Y-9)*pixel, label.At.X + (left+length)*pixel, label.At.Y + label.Shift.Y*pixel}.grown(-2 * pixel)
			if slices.ContainsFunc(areas, area.overlaps) || slices.ContainsFunc(m.Markers, func(marker Marker) bool { return area.holds(marker.At) }) {
				t.Errorf("at %v pixels, %s covers a label or a marker", width, label.Text)
			}
			if width <= 2500 && !label.Strong && slices.ContainsFunc(m.Flows, func(f Flow) bool { return crosses(f.curves[0], area) }) {
				t.Errorf("at %v pixels, %s covers a flow", width, label.Text)
			}
			areas = append(areas, area)
		}
		counts[level] = len(areas)
	}
	if counts[0] == 0 || counts[0] >= counts[4] || counts[len(counts)-1] != len(m.Markers) {
		t.Errorf("got %v labels for %d markers", counts, len(m.Markers))
	}
}

func crosses(c curve, area box) bool {
	for k := range 50 {
		if area.crossedBy(c.at(float64(k)/50), c.at(float64(k+1)/50)) {
			return true
		}
	}
	return false
}

func TestAFewFarSitesDoNotShrinkTheRest(t *testing.T) {
	sources := []solver.Line{at("Denver", 39.7, -105, 100)}
	var towns []solver.Line
	for k := range 100 {
		towns = append(towns, at(fmt.Sprint("Town ", k), 30+float64(k%10)*2, -120+float64(k/10)*5, 1))
	}
	if focus := New(byDistance(t, sources, towns)).Focus; focus != nil {
		t.Errorf("an even spread has the focus %v", focus)
	}
	m := New(byDistance(t, sources, append(towns, at("Honolulu", 21.3, -157.9, 1), at("Anchorage", 61.2, -149.9, 1))))
	if m.Focus == nil || m.Focus.Note != "The whole map also has 2 far sites, 2 with unmet demand." {
		t.Fatalf("the focus is %v", m.Focus)
	}
	var shown box
	if _, err := fmt.Sscan(m.Focus.Box, &shown.left, &shown.top, &shown.right, &shown.bottom); err != nil {
		t.Fatal(err)
	}
	for _, each := range m.Markers {
		if isFar := each.State == Unserved; shown.holds(Point{each.At.X / Width, each.At.Y / Height}) == isFar {
			t.Errorf("%s is on the wrong side of %v", each.name, shown)
		}
	}
}
