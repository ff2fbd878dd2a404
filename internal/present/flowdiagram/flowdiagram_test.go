package flowdiagram

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func nodesByName(d Drawing) map[string]Node {
	nodes := map[string]Node{}
	for _, node := range d.Nodes {
		nodes[node.Name.Text] = node
	}
	return nodes
}

func bandLabels(d Drawing) (labels []string) {
	for _, band := range d.Bands {
		labels = append(labels, band.Label.Text)
	}
	return labels
}

func TestSitesFollowTheirGoods(t *testing.T) {
	d := New(testnet.Solve(t, testnet.Dairy().Build(t))).Wide
	nodes := nodesByName(d)
	x := func(name string) float64 { return nodes[name].Bar.X }
	inOrder := x("Ash") < x("North") && x("North") < x("Kew") && x("Kew") < x("Lee")
	if !inOrder || x("Elm") != x("Ash") || x("South") != x("North") || x("Rye") != x("Lee") {
		t.Errorf("the layers are wrong: %+v", nodes)
	}
	if south := nodes["South"]; !south.Idle || south.Load.Text != "closed" {
		t.Errorf("got %+v", south)
	}
	if rye := nodes["Rye"]; rye.Load.Text != "10 short" || tenths(rye.Bar.Height/rye.Unmet.Height) != 3 {
		t.Errorf("got %+v, want 30 received to 10 short", rye)
	}
	if labels := bandLabels(d); len(labels) != 6 || !slices.Contains(labels, "rail 25") || !slices.Contains(labels, "road 15") {
		t.Errorf("the bands are %q", labels)
	}
}

func TestOnlyTheBandThatClosesACycleRunsBackward(t *testing.T) {
	for _, band := range New(testnet.Solve(t, testnet.Crates().Build(t))).Wide.Bands {
		if band.Backward != (band.Caption == "Dock to Wash: 12") {
			t.Errorf("got %+v", band)
		}
	}
}

// planOf is a plan on hubs alone, which may be any graph at all.
func planOf(sites int, quantity func() decimal.Decimal, lanes ...[2]int) *solver.Result {
	result := &solver.Result{Sites: make([]solver.SiteUse, sites)}
	for k := range result.Sites {
		result.Sites[k] = solver.SiteUse{Name: fmt.Sprint(strings.Repeat("long ", k%9), k), Role: solver.Hub}
	}
	for _, lane := range lanes {
		from, to, q := &result.Sites[lane[0]], &result.Sites[lane[1]], quantity()
		from.Leaves, to.Arrives, to.Volume = from.Leaves.Add(q), to.Arrives.Add(q), to.Volume.Add(q)
		result.Shipments = append(result.Shipments, solver.Shipment{Source: lane[0], Destination: lane[1], Quantity: q})
	}
	return result
}

func TestAZigzagIsUntangled(t *testing.T) {
	result := planOf(8, func() decimal.Decimal { return decimal.FromInt(1) }, [][2]int{{0, 7}, {0, 5}, {2, 5}, {2, 4}, {1, 4}, {1, 6}, {3, 6}}...)
	g := summarise(result, layersOf(result))
	g.addWaypoints()
	if g.order(); g.crossing() != 0 {
		t.Errorf("the bands cross by %v", g.crossing())
	}
}

func TestALargeNetworkIsSummarised(t *testing.T) {
	problem, err := generate.Problem(t.Context(), generate.Spec{Family: "uniform", Sources: 3, Hubs: 25, Destinations: 500, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	d := New(testnet.Solve(t, problem))
	_, demand := problem.Totals()
	all := nodesByName(d.Wide)["500 destinations"]
	if !d.Merged || d.Omitted != 0 || len(d.Wide.Nodes) > 4+maxNodesPerLayer || strings.ReplaceAll(all.Load.Text, ",", "") != demand.String() {
		t.Errorf("got %+v", d.Wide.Nodes)
	}
}

func TestATangleIsMergedBeforeBandsAreDropped(t *testing.T) {
	const side = maxNodesPerLayer
	var lanes [][2]int
	for k := range side * side {
		lanes = append(lanes, [2]int{k / side, side + k%side})
	}
	d := New(planOf(2*side, func() decimal.Decimal { return decimal.FromInt(1) }, lanes...))
	if !d.Merged || d.Omitted != 0 || len(d.Wide.Bands) > maxBands {
		t.Errorf("got %d bands, and %d shipments omitted", len(d.Wide.Bands), d.Omitted)
	}
}

func TestAnyGraphStaysInItsBoxWithLabelsApart(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		sites := 2 + random.IntN(1+int(seed))
		var lanes [][2]int
		for range 1 + random.IntN(3*sites) {
			from := random.IntN(sites)
			lanes = append(lanes, [2]int{from, (from + 1 + random.IntN(sites-1)) % sites})
		}
		// Every tenth has quantities beyond a float's range.
		exponent := 0
		if seed%10 == 0 {
			exponent = -400
		}
		d := New(planOf(sites, func() decimal.Decimal { return decimal.FromInt(1 + random.Int64N(99)).Shift(exponent) }, lanes...))
		for _, drawing := range []Drawing{d.Wide, d.Narrow} {
			if fault := faultIn(drawing, exponent == 0); fault != "" {
				t.Fatalf("seed %d: %s", seed, fault)
			}
		}
	}
}

// faultIn says what makes a drawing unreadable, if anything.
func faultIn(d Drawing, withLabels bool) string {
	var boxes []Box
	for _, node := range d.Nodes {
		if boxes = append(boxes, node.Bar); withLabels {
			boxes = append(boxes, node.Name.box(), node.Load.box())
		}
	}
	for k, box := range boxes {
		inside := box.X >= 0 && box.Y >= 0 && box.X+box.Width <= d.Width+1 && box.Y+box.Height <= d.Height
		if !inside || slices.ContainsFunc(boxes[:k], box.overlaps) {
			return fmt.Sprintf("%+v is outside %v by %v, or covers another", box, d.Width, d.Height)
		}
	}
	if len(d.Bands) > maxBands || len(d.Nodes) > maxLayers*maxNodesPerLayer {
		return fmt.Sprintf("%d bands and %d nodes", len(d.Bands), len(d.Nodes))
	}
	return ""
}
