package editor_test

import (
	"bytes"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

type network = editor.Network

// dairy has every field, in standard form.
func dairy(t failer) network {
	return checkedNetwork(t, network{
		Sense: solver.Minimize, MaxOpenSites: "2",
		Sites: []editor.Site{
			{Name: "Ash", Supply: "60", UnitCost: "9", FixedCost: "900", Latitude: "51.123456789012", Longitude: "-0.125"},
			{Name: "Hub", Capacity: "40", Minimum: "1", FixedCost: "0"},
			{Name: "Kew", Demand: "20", ShortageCost: "0", SingleSource: "yes"},
		},
		Lanes: []editor.Lane{
			{From: "Ash", To: "Hub", Cost: "1", Minimum: "5", Capacity: "30", FixedCost: "25"},
			{From: "Hub", To: "Kew", Name: "rail", Cost: "2"},
			{From: "Hub", To: "Kew", Name: "road", Cost: "3", Capacity: "0"},
		},
	})
}

func checkedNetwork(t failer, n network) network {
	n, mistakes := n.Check()
	if mistakes != nil {
		t.Fatalf("Check: %v", mistakes)
	}
	return n
}

func editedNetwork(t failer, base network, edit func(*network)) editor.Content {
	n := base.Clone()
	edit(&n)
	return editor.Content{Network: new(checkedNetwork(t, n))}
}

func rename(row int, name string) func(*network) {
	return func(n *network) {
		former := make([]string, len(n.Sites))
		former[row], n.Sites[row].Name = n.Sites[row].Name, name
		n.FollowRenames(former)
	}
}

// outline returns the sites' names, and the lanes with their costs.
func outline(n network) string {
	var words []string
	for _, site := range n.Sites {
		words = append(words, site.Name)
	}
	for _, lane := range n.Lanes {
		words = append(words, strings.TrimSuffix(lane.From+">"+lane.To+"/"+lane.Name, "/")+"="+lane.Cost)
	}
	return strings.Join(words, " ")
}

func TestANetworkSurvivesBeingAProblem(t *testing.T) {
	given := editedNetwork(t, dairy(t), rename(1, "Depot"))
	p, err := given.Build()
	if err != nil {
		t.Fatal(err)
	}
	if back := editor.Of(p, given.Keys()); !reflect.DeepEqual(back, given) {
		t.Errorf("got %+v, want %+v", back.Network, given.Network)
	}
}

func TestAProblemSurvivesBeingANetwork(t *testing.T) {
	encoded := func(p *solver.Problem, err error) []byte {
		var file bytes.Buffer
		if err != nil || p.Named("").Encode(&file) != nil {
			t.Fatalf("no problem to encode: %v", err)
		}
		return file.Bytes()
	}
	for _, spec := range []generate.Spec{
		{Hubs: 3, FixedCosts: generate.OnSites, SingleSource: true}, {Hubs: 12, FixedCosts: generate.OnLanes}, {FixedCosts: generate.OnLanes, Lanes: 15},
	} {
		spec.Family, spec.Sources, spec.Destinations = "plane", 4, 7
		p, err := generate.Problem(t.Context(), spec)
		want := encoded(p, err)
		if got := encoded(checkedNetwork(t, *editor.Of(p, nil).Network).Problem()); !bytes.Equal(got, want) {
			t.Errorf("%v came back changed", spec)
		}
	}
}

func TestSitesThatDifferOnlyInSpacesKeepTheirOwnLanes(t *testing.T) {
	b := solver.Builder{Sites: []solver.Site{{Name: "A B"}, {Name: "A  B"}, {Name: " "}}}
	b.AddLane(0, 2, decimal.FromInt(1))
	b.AddLane(1, 2, decimal.FromInt(2))
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	if got, want := outline(checkedNetwork(t, *editor.Of(p, nil).Network)), "A B A B (2) Unnamed A B>Unnamed=1 A B (2)>Unnamed=2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCheckPutsANetworkInStandardForm(t *testing.T) {
	got := checkedNetwork(t, network{
		MaxOpenSites: " 02 ",
		Sites:        []editor.Site{{}, {Key: "a", Name: " New  York ", Supply: "1 000", Demand: "–", Minimum: "0.0"}, {Key: "b", Name: "B", Demand: "0", SingleSource: "TRUE"}},
		Lanes:        []editor.Lane{{From: "New York ", To: "B", Cost: "€ 4,50", Capacity: "∞", FixedCost: "0"}, {Cost: " "}},
	})
	want := network{
		MaxOpenSites: "2",
		Sites:        []editor.Site{{Key: "a", Name: "New York", Supply: "1000"}, {Key: "b", Name: "B", Demand: "0", SingleSource: "yes"}},
		Lanes:        []editor.Lane{{From: "New York", To: "B", Cost: "4.5"}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestANetworksMistakeIsShownWhereItWasTyped(t *testing.T) {
	for _, test := range []struct {
		edit       func(*network)
		kind       editor.Kind
		row        int
		complaints string
	}{
		{func(n *network) { n.Sites[1].Name = "" }, "site-name", 2, "Site 3 has no name."},
		{func(n *network) { n.Sites = append(n.Sites, editor.Site{Name: "Hub"}) }, "site-name", 4, `both named "Hub"`},
		{func(n *network) { n.Sites[0].Supply = "inf" }, "site-supply", 1, `The supply of Ash: "inf" is not a number.`},
		{func(n *network) { n.Sites[0].Demand = "5" }, "site-demand", 1, `Site "Ash": it has both a supply and a demand`},
		{func(n *network) { n.Sites[1].Minimum = "41" }, "site-minimum", 2, "above the capacity of 40"},
		{func(n *network) { n.Sites[1].ShortageCost = "1" }, "site-shortage_cost", 2, "only a destination"},
		{func(n *network) { n.Sites[2].SingleSource = "Ash" }, "site-single_source", 3, "neither yes nor no"},
		{func(n *network) { n.Sites[0].Longitude = "" }, "site-longitude", 1, "no longitude"},
		{func(n *network) { n.Sites[0].Latitude = "91" }, "site-latitude", 1, "not on the globe"},
		{func(n *network) { n.MaxOpenSites = "1.5" }, editor.MaxOpenSites, 0, "must be a whole number"},
		{func(n *network) { n.Lanes[1].To = "Qew" }, "lane-to", 2, "Lane 3 reaches “Qew”, but no site has that name."},
		{func(n *network) { n.Lanes[1].From = "" }, "lane-from", 2, "does not say which site it leaves"},
		{func(n *network) { n.Lanes[1].To = "Hub" }, "lane-to", 2, "leads back to where it starts"},
		{func(n *network) { n.Lanes[1].Cost = "" }, "lane-cost", 2, "The cost of the lane “rail” from Hub to Kew is missing."},
		{func(n *network) { n.Lanes[2].Name = "rail" }, "lane-name", 3, "is given twice"},
		{func(n *network) { n.Lanes[2].Minimum = "1" }, "lane-minimum", 3, "above its capacity of 0"},
		{func(n *network) { n.Lanes[1].FixedCost = "-1" }, "lane-fixed_cost", 2, "cannot be negative"},
	} {
		given := dairy(t)
		test.edit(&given)
		// Blank rows count in what is typed, but not in what is built.
		given.Sites, given.Lanes = slices.Insert(given.Sites, 0, editor.Site{}), slices.Insert(given.Lanes, 0, editor.Lane{})
		want := given.Clone()
		kept, mistakes := given.Check()
		if len(mistakes) != 1 || mistakes[0].Field != (editor.Field{Kind: test.kind, Row: test.row}) || !strings.Contains(mistakes[0].Message, test.complaints) {
			t.Errorf("got %v, want %q at %s %d", mistakes, test.complaints, test.kind, test.row)
		}
		if !reflect.DeepEqual(kept, want) {
			t.Errorf("with %q, what was typed became %+v", test.complaints, kept)
		}
	}
}

func TestLanesFollowTheirSites(t *testing.T) {
	former := []string{"Ash", "Hub", "Kew"}
	n := dairy(t)
	n.Sites[1].Name = "Depot"
	if doubts := n.FollowRenames(former); doubts != nil || outline(n) != "Ash Depot Kew Ash>Depot=1 Depot>Kew/rail=2 Depot>Kew/road=3" {
		t.Errorf("a rename gave %q with %v", outline(n), doubts)
	}
	if n.RemoveSite(2); outline(n) != "Ash Depot Ash>Depot=1" {
		t.Errorf("a removal gave %q", outline(n))
	}

	n = dairy(t)
	n.Sites[0].Name, n.Sites[1].Name = "Hub", "Depot"
	if doubts := n.FollowRenames(former); len(doubts) != 1 || !slices.Equal(n.Lanes, dairy(t).Lanes) {
		t.Errorf("a name that passed to another site gave %q with %v", outline(n), doubts)
	}
}

func TestATableSurvivesBeingANetwork(t *testing.T) {
	g := edited(t, checked(t, typed("A|Y", "A|2|4.25/2|5", "B||-1|4", "3|3")), func(g *editor.Grid) {
		g.Destinations[1].Place = "60.1, 5"
	})
	n := checkedNetwork(t, g.Network())
	if got, want := outline(n), "A B A (destination) Y A>A (destination)=2 A>Y=4.25 B>Y=-1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if back, err := n.Grid(); err != nil || !reflect.DeepEqual(back, g) {
		t.Errorf("got %+v, %v, want %+v", back, err, g)
	}

	for want, edit := range map[string]func(*network){
		"H is a hub":                      func(n *network) { n.Sites = append(n.Sites, editor.Site{Name: "H"}) },
		"B has a fixed cost":              func(n *network) { n.Sites[1].FixedCost = "0" },
		"from B to Y has a minimum":       func(n *network) { n.Lanes[2].Minimum = "1" },
		"from B to A does not run from a": func(n *network) { n.Lanes[2].To = "A" },
		"limits the open sites":           func(n *network) { n.MaxOpenSites = "0" },
	} {
		if _, err := editedNetwork(t, n, edit).Network.Grid(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestChangesToANetwork(t *testing.T) {
	table := checked(t, typed("X", "A|2|5", "3"))
	withMinimum := editedNetwork(t, table.Network(), func(n *network) { n.Lanes[0].Minimum = "1" })
	before := editor.Content{Network: new(dairy(t))}
	for _, test := range []struct {
		before, after editor.Content
		want          []string
	}{
		{before, before, nil},
		{editor.Content{Grid: &table}, withMinimum, []string{"Turned the table into sites and lanes.", "Changed the minimum of the lane from A to X: none is now 1."}},
		{withMinimum, editor.Content{Grid: &table}, []string{"Turned the sites and lanes into a plain table.", "Changed the minimum of the lane from A to X: 1 is now none."}},
		{before, editedNetwork(t, *before.Network, func(n *network) { n.RemoveSite(0) }), []string{"Removed the source Ash."}},
		{before, editedNetwork(t, *before.Network, func(n *network) {
			rename(1, "Depot")(n)
			n.Sites[0].Latitude, n.Sites[1].Capacity, n.Sites[1].Demand, n.Sites[2].SingleSource, n.MaxOpenSites = "52", "", "4", "no", ""
			n.Sites = append(n.Sites, editor.Site{Name: "Ely", Demand: "3", Minimum: "1", SingleSource: "y"})
			n.Lanes[1].Cost, n.Lanes[2] = "2.50", editor.Lane{From: "Kew", To: "Ely", Cost: "7"}
		}), []string{
			"Placed Ash at latitude 52, longitude -0.125.",
			"Renamed the hub Hub to Depot.",
			"Made the hub Depot a destination.",
			"Changed the demand of Depot: none is now 4.",
			"Changed the capacity of Depot: 40 is now unlimited.",
			"Stopped requiring a single source for Kew.",
			"Added the destination Ely, with a demand of 3, a minimum of 1 and a single source.",
			"Changed the most open sites from 2 to unlimited.",
			"Closed the lane “road” from Depot to Kew, with a cost of 3 and a capacity of 0.",
			"Changed the cost of the lane “rail” from Depot to Kew: 2 is now 2.5.",
			"Opened the lane from Kew to Ely, with a cost of 7.",
		}},
	} {
		if got := editor.Changes(test.before, test.after); !slices.Equal(got, test.want) {
			t.Errorf("got %q\nwant %q", got, test.want)
		}
	}
}

func TestMergeNetworks(t *testing.T) {
	setCost := func(row int, cost string) func(*network) { return func(n *network) { n.Lanes[row].Cost = cost } }
	closeRail, removeKew := func(n *network) { n.RemoveLane(1) }, func(n *network) { n.RemoveSite(2) }
	const kept = " It is kept for now: remove it if it should go."
	for _, test := range []struct {
		name         string
		mine, theirs func(*network)
		want         string
		conflicts    []string
	}{
		{"parallel lanes", setCost(1, "7"), setCost(2, "8"), "Ash Hub Kew Ash>Hub=1 Hub>Kew/rail=7 Hub>Kew/road=8", nil},
		{"a lane of a renamed site", setCost(1, "7"), rename(1, "D"), "Ash D Kew Ash>D=1 D>Kew/rail=7 D>Kew/road=3", nil},
		{"a lane beside a closed one", setCost(2, "7"), closeRail, "Ash Hub Kew Ash>Hub=1 Hub>Kew/road=7", nil},
		{"a lane far from a removed site", setCost(0, "7"), removeKew, "Ash Hub Ash>Hub=7", nil},
		{"one cost", setCost(1, "7"), setCost(1, "8"), "Ash Hub Kew Ash>Hub=1 Hub>Kew/rail=7 Hub>Kew/road=3",
			[]string{"The cost of the lane “rail” from Hub to Kew: yours is 7, theirs is 8."}},
		{"the limit", func(n *network) { n.MaxOpenSites = "" }, func(n *network) { n.MaxOpenSites = "1" }, "Ash Hub Kew Ash>Hub=1 Hub>Kew/rail=2 Hub>Kew/road=3",
			[]string{"The most open sites: yours is unlimited, theirs is 1."}},
		{"a lane that I closed", closeRail, setCost(1, "8"), "Ash Hub Kew Ash>Hub=1 Hub>Kew/road=3 Hub>Kew/rail=8",
			[]string{"You removed the lane “rail” from Hub to Kew, which they changed." + kept}},
		{"a lane of a site that they removed", setCost(1, "7"), removeKew, "Ash Hub Kew Ash>Hub=1 Hub>Kew/rail=7 Hub>Kew/road=3",
			[]string{"They removed the destination Kew, which you changed." + kept}},
		{"one name for two sites", rename(0, "Z"), rename(2, "Z"), "Z Hub Z (2) Z>Hub=1 Hub>Z (2)/rail=2 Hub>Z (2)/road=3",
			[]string{"You each gave one name to a different site. This one is called Z (2) for now."}},
	} {
		t.Run(test.name, func(t *testing.T) {
			base := dairy(t)
			merged, conflicts := editor.Merge(editor.Content{Network: &base}, editedNetwork(t, base, test.mine), editedNetwork(t, base, test.theirs))
			if got := outline(*merged.Network); got != test.want {
				t.Errorf("merged into %q, want %q", got, test.want)
			}
			if got := messages(conflicts); !slices.Equal(got, test.conflicts) {
				t.Errorf("conflicts %q, want %q", got, test.conflicts)
			}
		})
	}
}

// Every value typed here is unique, so it can be looked for wherever it ends up.
func TestMergingNetworksLosesNothingUnseen(t *testing.T) {
	text := func(n network) string {
		all := outline(n)
		for _, site := range n.Sites {
			all += " " + site.UnitCost
		}
		return all
	}
	rapid.Check(t, func(t *rapid.T) {
		base, last := dairy(t), 1000
		fresh := func() string { last++; return strconv.Itoa(last) }
		edit := func(n *network) {
			for range rapid.IntRange(0, 4).Draw(t, "edits") {
				// A hub is enough to make any of these a problem.
				n.Sites = append(n.Sites, editor.Site{Name: fresh()})
				hub, site := len(n.Sites)-1, rapid.IntRange(0, len(n.Sites)-2).Draw(t, "site")
				edits := []func(){
					func() { n.Sites[site].UnitCost = fresh() },
					func() { rename(site, fresh())(n) },
					func() { n.RemoveSite(site) },
					func() {
						n.Lanes = append(n.Lanes, editor.Lane{From: n.Sites[site].Name, To: n.Sites[hub].Name, Cost: fresh()})
					},
				}
				for lane := range n.Lanes {
					edits = append(edits, func() { n.Lanes[lane].Cost = fresh() }, func() { n.RemoveLane(lane) })
				}
				rapid.SampledFrom(edits).Draw(t, "edit")()
			}
		}
		before, mine, theirs := editor.Content{Network: &base}, editedNetwork(t, base, edit), editedNetwork(t, base, edit)
		if alone, conflicts := editor.Merge(before, mine, before); conflicts != nil || text(*alone.Network) != text(*mine.Network) {
			t.Fatalf("with no other edit, %q became %q with %v", text(*mine.Network), text(*alone.Network), conflicts)
		}

		merged, conflicts := editor.Merge(before, mine, theirs)
		shown := text(checkedNetwork(t, *merged.Network)) + strings.Join(messages(conflicts), " ")
		saved := text(*mine.Network) + " " + text(*theirs.Network)
		for value := 1001; value <= last; value++ {
			if typed := strconv.Itoa(value); strings.Contains(saved, typed) && !strings.Contains(shown, typed) {
				t.Fatalf("%s is lost: %s gave %s", typed, saved, shown)
			}
		}
	})
}
