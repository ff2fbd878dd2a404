package scenario_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

const (
	table = `{"sources": ["Reno", "Ely"], "destinations": ["Boise", "Reno"], "supply": [10, 6], "demand": [4, 5],
		"costs": [[1, 2], [null, 4]], "capacities": [[3, null], [null, null]]}`
	network = `{"max_open_sites": 2, "sites": [
			{"name": "Ash", "supply": 60, "minimum": 5, "unit_cost": 9, "fixed_cost": 900}, {"name": "Hub", "capacity": 40},
			{"name": "Kew", "demand": 20, "shortage_cost": 50}, {"name": "Lee", "demand": 5}],
		"lanes": [{"from": "Ash", "to": "Hub", "cost": 1, "minimum": 5, "capacity": 30, "fixed_cost": 25},
			{"from": "Hub", "to": "Kew", "cost": 2, "name": "rail"}, {"from": "Hub", "to": "Kew", "cost": 3}, {"from": "Kew", "to": "Lee", "cost": 1}]}`
)

func read(t *testing.T, text string) *solver.Problem {
	t.Helper()
	p, err := format.Read(t.Context(), format.Options{}, format.File{Name: "problem.json", Content: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// facts lists all that a problem says, a site or a lane at a time.
func facts(p *solver.Problem) (all []string) {
	sites := p.Sites()
	for _, site := range sites {
		text, _ := json.Marshal(site)
		all = append(all, strings.NewReplacer(`{"name":`, "", `"`, "", "}", "").Replace(string(text)))
	}
	offset := len(p.Sources())
	if p.Traits().Sites {
		offset, all = 0, append(all, "a network")
	}
	for lane := range p.Lanes() {
		text := fmt.Sprint(sites[lane.Source].Name, ">", sites[offset+lane.Destination].Name, lane.Name, " ", lane.Cost)
		for _, part := range [][2]string{{" min ", lane.Minimum.String()}, {" fixed ", lane.FixedCost.String()}} {
			if part[1] != "0" {
				text += part[0] + part[1]
			}
		}
		if lane.Limited {
			text += " cap " + lane.Capacity.String()
		}
		all = append(all, text)
	}
	if most, limited := p.MaxOpenSites(); limited {
		all = append(all, fmt.Sprint("open ", most))
	}
	return all
}

// difference gives the facts that are new, and after a minus those that are gone and have no successor.
func difference(before, after []string) string {
	subject := func(fact string) string {
		if name, _, isSite := strings.Cut(fact, ","); isSite {
			return name
		}
		return strings.Fields(fact)[0]
	}
	news := slices.DeleteFunc(slices.Clone(after), func(fact string) bool { return slices.Contains(before, fact) })
	for _, fact := range before {
		if !slices.ContainsFunc(after, func(other string) bool { return subject(other) == subject(fact) }) {
			news = append(news, "-"+subject(fact))
		}
	}
	return strings.Join(news, "; ")
}

func TestChanges(t *testing.T) {
	for _, c := range []struct{ problem, changes, words, want string }{
		{table, ``, "no change", ""},
		{table, `{"field": "demand", "times": 1.1}`, "demand × 1.1 everywhere", "Boise,demand:4.4; Reno (destination),demand:5.5"},
		{table, `{"field": "supply", "site": "Reno", "times": 0.5}`, "supply × 0.5 at Reno", "Reno,supply:5"},
		{table, `{"field": "demand", "site": "Reno", "plus": -1}`, "demand − 1 at Reno", "Reno (destination),demand:4"},
		{table, `{"field": "cost", "from": "Reno", "plus": 2}`, "cost + 2 from Reno", "Reno>Boise 3 cap 3; Reno>Reno (destination) 4"},
		{table, `{"field": "cost", "to": "Reno", "set": 7}`, "cost set to 7 to Reno", "Reno>Reno (destination) 7; Ely>Reno (destination) 7"},
		{table, `{"field": "cost", "from": "Ely", "plus": 1}, {"field": "cost", "from": "Ely", "times": 2}`, "cost + 1 from Ely; cost × 2 from Ely", "Ely>Reno (destination) 10"},
		{table, `{"field": "cost", "from": "Ely", "times": 2}, {"field": "cost", "from": "Ely", "plus": 1}`, "", "Ely>Reno (destination) 9"},
		{table, `{"field": "open", "from": "Reno", "to": "Boise", "set": false}`, "lane from Reno to Boise closed", "-Reno>Boise"},
		{table, `{"field": "open", "from": "Reno", "set": false}, {"field": "open", "to": "Boise", "set": true}`, "every lane from Reno closed; every lane to Boise not closed", "-Reno>Reno"},
		{table, `{"field": "open", "site": "Reno", "set": false}, {"field": "supply", "plus": 1}`, "Reno closed; supply + 1 everywhere", "Reno,supply:0; Ely,supply:7"},
		{table, `{"field": "open", "site": "Reno", "set": false}, {"field": "open", "site": "Reno", "set": true}`, "", ""},
		{table, `{"field": "cost", "times": 2}, {"field": "open", "from": "Ely", "to": "Boise", "set": true, "cost": 5}, {"field": "cost", "to": "Boise", "plus": 1}`,
			"cost × 2 everywhere; lane from Ely to Boise opened at 5; cost + 1 to Boise", "Reno>Boise 3 cap 3; Reno>Reno (destination) 4; Ely>Boise 6; Ely>Reno (destination) 8"},
		{table, `{"field": "open", "from": "Reno", "to": "Boise", "set": true, "cost": 5}`, "", "Reno>Boise 5 cap 3"},
		{table, `{"field": "capacity", "times": 0.5}`, "", "Reno>Boise 1 cap 1.5"},
		{table, `{"field": "capacity", "set": 9}`, "", "Reno>Boise 1 cap 9; Reno>Reno (destination) 2 cap 9; Ely>Reno (destination) 4 cap 9"},
		{table, `{"field": "capacity", "from": "Reno", "set": "none"}`, "no capacity from Reno", "Reno>Boise 1"},
		{table, `{"field": "shortage_cost", "site": "Boise", "set": 8}`, "", "Boise,demand:4,shortage_cost:8; a network"},
		{table, `{"field": "fixed_cost", "site": "Ely", "plus": 8}`, "", "Ely,supply:6,fixed_cost:8; a network"},
		{table, `{"field": "minimum", "from": "Ely", "set": 1}`, "", "a network; Ely>Reno (destination) 4 min 1"},
		{table, `{"field": "unit_cost", "times": 2}`, "", ""},

		{`{"sites": [{"name": "X", "supply": 1}, {"name": "Y", "supply": 1}, {"name": "X (destination)", "demand": 1}],
			"lanes": [{"from": "Y", "to": "X", "cost": 1}, {"from": "X", "to": "X (destination)", "cost": 1}]}`, `{"field": "cost", "to": "X", "plus": 1}`, "", "Y>X 2"},
		{network, `{"field": "open", "site": "Hub", "set": false}`, "Hub closed", "Hub,capacity:0; -Ash>Hub; -Hub>Kew; -Hub>Kewrail"},
		{network, `{"field": "open", "site": "Ash", "set": false}`, "", "Ash,supply:0,unit_cost:9,fixed_cost:900; -Ash>Hub"},
		{network, `{"field": "open", "site": "Kew", "set": false}`, "", "Kew,demand:0,shortage_cost:50; -Hub>Kew; -Hub>Kewrail; -Kew>Lee"},
		{network, `{"field": "cost", "from": "Hub", "to": "Kew", "plus": 1}`, "", "Hub>Kew 4; Hub>Kewrail 3"},
		{network, `{"field": "cost", "from": "Hub", "lane_name": "rail", "plus": 1}`, "cost + 1 from Hub by rail", "Hub>Kewrail 3"},
		{network, `{"field": "open", "from": "Hub", "to": "Kew", "lane_name": "", "set": false}`, "lane from Hub to Kew with no name closed", "-Hub>Kew"},
		{network, `{"field": "capacity", "times": 0.5}`, "", "Hub,capacity:20; Ash>Hub 1 min 5 fixed 25 cap 15"},
		{network, `{"field": "capacity", "on": "sites", "times": 0.5}`, "capacity × 0.5 at sites", "Hub,capacity:20"},
		{network, `{"field": "fixed_cost", "set": 0}`, "", "Ash,supply:60,minimum:5,unit_cost:9,fixed_cost:0; Ash>Hub 1 min 5 cap 30"},
		{network, `{"field": "minimum", "plus": 1}`, "", "Ash,supply:60,minimum:6,unit_cost:9,fixed_cost:900; Ash>Hub 1 min 6 fixed 25 cap 30"},
		{network, `{"field": "shortage_cost", "times": 2}`, "", "Kew,demand:20,shortage_cost:100"},
		{network, `{"field": "single_source", "site": "Lee", "set": true}`, "single sourcing at Lee", "Lee,demand:5,single_source:true"},
		{network, `{"field": "max_open_sites", "plus": -1}`, "limit on open sites − 1", "open 1"},
		{network, `{"field": "max_open_sites", "set": "none"}`, "no limit on open sites", "-open"},
	} {
		p, changes := read(t, c.problem), decode[scenario.Changes](t, "["+c.changes+"]")
		before := facts(p)
		changed, err := scenario.Apply(t.Context(), p, changes)
		if err != nil {
			t.Errorf("%s: %v", c.changes, err)
			continue
		}
		if got := difference(before, facts(changed)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.changes, got, c.want)
		}
		if got := changes.Words(solver.Minimize); c.words != "" && got != c.words {
			t.Errorf("%s reads %q, want %q", c.changes, got, c.words)
		}
		if !slices.Equal(facts(p), before) {
			t.Errorf("%s changed the problem itself", c.changes)
		}
		if resolved, err := scenario.Resolve(scenario.OutlineOf(p), changes); err != nil || resolved.Traits.Sites != changed.Traits().Sites || resolved.CheckLanes(p) != nil {
			t.Errorf("%s resolves to %+v, %v", c.changes, resolved, err)
		}
	}
}

func TestARefusalNamesTheChangeAndTheCause(t *testing.T) {
	for _, c := range []struct{ problem, change, want string }{
		{table, `{"field": "speed", "set": 1}`, `change 2 is wrong: there is no field "speed"`},
		{table, `{"field": "demand"}`, "exactly one of set, plus and times"},
		{table, `{"field": "demand", "plus": 1, "times": 2}`, "exactly one of set, plus and times"},
		{table, `{"field": "demand", "set": true}`, "is a number"},
		{table, `{"field": "demand", "set": "none"}`, "needs a number"},
		{table, `{"field": "demand", "times": 1e-300}`, "more than 40 digits"},
		{table, `{"field": "open", "site": "Ely", "times": 0}`, "true or false"},
		{table, `{"field": "open", "set": false}`, "must name a site"},
		{table, `{"field": "cost", "site": "Ely", "plus": 1}`, "a site has no cost"},
		{table, `{"field": "supply", "from": "Ely", "plus": 1}`, "a lane has no supply"},
		{table, `{"field": "open", "site": "Ely", "to": "Boise", "set": false}`, "both a site and lanes"},
		{table, `{"field": "open", "site": "Elko", "set": false}`, "change 2 (Elko closed) does not apply: there is no site named “Elko”"},
		{table, `{"field": "supply", "site": "Boise", "set": 1}`, "Boise is a destination, and only a source has a supply"},
		{table, `{"field": "demand", "plus": -5}`, "makes the demand of Boise -1"},
		{table, `{"field": "cost", "from": "Ely", "to": "Boise", "set": 1}`, "no such lane; to add it, open it with a cost"},
		{table, `{"field": "open", "from": "Ely", "to": "Boise", "set": false}`, "the problem has no such lane"},
		{table, `{"field": "open", "from": "Boise", "set": false}`, "no lane leaves Boise, which is a destination"},
		{table, `{"field": "supply", "site": "ely", "set": 1}`, "no site named “ely”, but there is “Ely”"},
		{table, `{"field": "max_open_sites", "set": 1}`, "and none has"},
		{table, `{"field": "minimum", "on": "sites", "set": 1}`, "name the site that is to get one"},
		{table, `{"field": "capacity", "from": "Ely", "times": 0.5}`, "no such lane has a capacity"},
		{table, `{"field": "capacity", "plus": -4}`, "cannot be negative"},
		{table, `{"field": "fixed_cost", "times": 2}`, "no site or lane has a fixed cost"},
		{table, `{"field": "shortage_cost", "site": "Boise", "plus": 2}`, "Boise has no shortage cost"},
		{table, `{"field": "latitude", "site": "Boise", "set": 2}`, "Boise has no latitude"},
		{table, `{"field": "max_open_sites", "plus": 1}`, "no limit on open sites"},
		{network, `{"field": "max_open_sites", "times": 0.75}`, "a whole number"},
		{network, `{"field": "supply", "set": 2}`, `site "Ash": the minimum of 5 is above the supply of 2`},
	} {
		changes := decode[scenario.Changes](t, `[{"field": "demand", "times": 1}, `+c.change+`]`)
		_, err := scenario.Apply(t.Context(), read(t, c.problem), changes)
		if code, message := fault.Of(err); code != fault.Invalid || !strings.Contains(message, c.want) {
			t.Errorf("%s: %v, want %q", c.change, err, c.want)
		}
	}
}

// A plain table takes a short cut, which a change that does nothing closes off.
func TestTheShortCutChangesNothing(t *testing.T) {
	p := read(t, `{"rate_per_km": 0.1,
		"sources": [{"name": "A", "latitude": 52, "longitude": 4, "supply": 9}, {"name": "B", "latitude": 44, "longitude": 9, "supply": 7}],
		"destinations": [{"name": "X", "latitude": 49, "longitude": 2, "demand": 5}, {"name": "A", "latitude": 48, "longitude": 16, "demand": 8}]}`)
	for _, text := range []string{
		`{"field": "cost", "times": 1.08}, {"field": "demand", "times": 1.25}`,
		`{"field": "cost", "from": "B", "set": 2.5}, {"field": "cost", "to": "A", "plus": -1}, {"field": "open", "site": "A", "set": false}`,
		`{"field": "open", "from": "A", "to": "X", "set": false}, {"field": "cost", "to": "X", "times": 0.5}`,
		`{"field": "open", "from": "A", "set": false}, {"field": "open", "to": "X", "set": false}`,
	} {
		var encoded [2]strings.Builder
		for k, more := range []string{"", `, {"field": "capacity", "set": "none"}`} {
			changed, err := scenario.Apply(t.Context(), p, decode[scenario.Changes](t, "["+text+more+"]"))
			if err != nil || changed.Encode(&encoded[k]) != nil {
				t.Fatal(text, err)
			}
		}
		if encoded[0].String() != encoded[1].String() {
			t.Errorf("%s gives\n%q, and not\n%q", text, &encoded[0], &encoded[1])
		}
	}
}

func TestLanesAreCheckedWithoutBuilding(t *testing.T) {
	p := read(t, table)
	for change, applies := range map[string]bool{
		`{"field": "open", "from": "Ely", "to": "Reno", "set": false}`:   true,
		`{"field": "open", "from": "Ely", "to": "Boise", "set": false}`:  false,
		`{"field": "cost", "from": "Boise", "to": "Ely", "plus": 1}`:     false,
		`{"field": "capacity", "to": "Boise", "times": 2}`:               true,
		`{"field": "capacity", "from": "Ely", "to": "Reno", "times": 2}`: false,
	} {
		resolved, err := scenario.Resolve(scenario.OutlineOf(p), decode[scenario.Changes](t, "["+change+"]"))
		if err != nil || !resolved.NeedsLanes() || (resolved.CheckLanes(p) == nil) != applies {
			t.Errorf("%s: %v, or it is not found that it applies: %v", change, err, applies)
		}
	}
}

func TestTheCasesOfAQuestion(t *testing.T) {
	sites := read(t, network).Sites()
	for text, want := range map[string]string{
		`{"sweep": {"change": {"field": "demand", "times": 0.8}, "until": 1.4}}`:            "-20 -15 -10 -5 0 5 10 15 20 25 30 35 40",
		`{"sweep": {"change": {"field": "cost", "plus": -1}, "until": 1.5, "step": 1}}`:     "-1 0 1 1.5",
		`{"sweep": {"change": {"field": "max_open_sites", "set": 1}, "until": 3}}`:          "1 2 3",
		`{"sweep": {"change": {"field": "supply", "set": 0}, "until": 5000}}`:               "0 500 1000 1500 2000 2500 3000 3500 4000 4500 5000",
		`{"changes": [{"field": "demand", "times": 2}], "lose_each_site": true}`:            "100 Ash Hub",
		`{"sweep": {"change": {"field": "demand", "times": 2}, "until": 1}}`:                "a sweep must end above where it starts",
		`{"sweep": {"change": {"field": "demand", "times": 1}, "until": 2, "step": 0}}`:     "a sweep's step must be above 0",
		`{"sweep": {"change": {"field": "demand", "times": 1}, "until": 9, "step": 0.01}}`:  "a sweep may have at most 100 steps: take a larger step",
		`{"sweep": {"change": {"field": "open", "site": "Ash", "set": false}, "until": 1}}`: "only a change with a number can be swept",
	} {
		definition := decode[scenario.Definition](t, text)
		var got []string
		if err := definition.Check(); err != nil {
			got = append(got, err.Error())
		} else {
			for _, changes := range definition.Cases(sites) {
				if own := changes[len(changes)-1]; own.Field == scenario.Open {
					got = append(got, own.Site)
				} else {
					got = append(got, own.Reading().String())
				}
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestTheBaselineIsKeptWhenATableBecomesANetwork(t *testing.T) {
	p := read(t, `{"supply": [5, 5], "demand": [4, 4], "costs": [[1, 1], [1, 1]]}`)
	changed, err := scenario.Apply(t.Context(), p, decode[scenario.Changes](t, `[{"field": "shortage_cost", "set": 9}]`))
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range []string{"nwc", "optimal"} {
		baseline, _ := solver.Solve(t.Context(), p, solver.Options{Method: method})
		best, _ := solver.Solve(t.Context(), changed, solver.Options{})
		kept, err := scenario.KeepBaseline(t.Context(), p, changed, baseline, best)
		same := func(a, b solver.Shipment) bool {
			return a.SourceName == b.SourceName && a.DestinationName == b.DestinationName && a.Quantity.Equal(b.Quantity)
		}
		if err != nil || !slices.EqualFunc(kept.Shipments, baseline.Shipments, same) {
			t.Errorf("the plan of %s became %v, %v", method, kept, err)
		}
	}
}

func TestChangesToCornersAndMeasures(t *testing.T) {
	p := read(t, `{"sites": [{"name": "A", "supply": 5}, {"name": "B", "demand": 5}],
		"lanes": [{"from": "A", "to": "B", "cost": [1, 2, 6], "measures": {"CO2 (kg)": 3, "minimum": 4}}]}`)
	for changes, want := range map[string]string{
		`{"field": "cost", "plus": 1}`:                                          "(2, 3, 7) 3 4",
		`{"field": "cost", "times": -2}`:                                        "(-12, -4, -2) 3 4",
		`{"field": "cost", "times": 0}`:                                         "0 3 4",
		`{"field": "cost", "set": 5}, {"field": "cost", "plus": 1}`:             "6 3 4",
		`{"field": "cost", "set": [3, 5]}, {"field": "cost", "times": 2}`:       "[6, 10] 3 4",
		`{"field": "open", "from": "A", "to": "B", "set": true, "cost": 9}`:     "9 3 4",
		`{"field": "co2", "times": 2}, {"field": "measures.minimum", "set": 1}`: "(1, 2, 6) 6 1",
		`{"field": "minimum", "from": "A", "set": 1}`:                           "(1, 2, 6) 3 4",
		`{"field": "demand", "set": [3, 5]}`:                                    "the demand needs one number, as only a lane's cost may be uncertain",
		`{"field": "co2", "set": "none"}`:                                       "the co2 needs a number",
		`{"field": "co2", "site": "A", "set": 1}`:                               "for lanes, the names of their measures",
	} {
		changed, err := scenario.Apply(t.Context(), p, decode[scenario.Changes](t, "["+changes+"]"))
		got := fmt.Sprint(err)
		if err == nil {
			lane, _ := changed.Lane(0, 1)
			if got = lane.Cost.String(); lane.Uncertain != nil {
				got = lane.Uncertain.String()
			}
			for _, number := range lane.Measures.All() {
				got += " " + number.String()
			}
		}
		if got != want && (err == nil || !strings.HasSuffix(got, want)) {
			t.Errorf("%s gives %s, want %s", changes, got, want)
		}
	}
}
