package problems_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The second is also the name of a lane's own field.
const co2, capacity = "CO2 (kg)", "capacity"

// measured saves a random table from A, B and C to X, Y and Z, at positions 0 to 5 among its sites. Its first cost is uncertain.
func (f fixture) measured(t *testing.T, seed uint64) store.Revision {
	random := rand.New(rand.NewPCG(seed, 0))
	number := func() decimal.Decimal { return decimal.New(random.Int64N(2_000_000)-500_000, random.IntN(4)) }
	b := solver.Builder{
		Sources:      []solver.Line{onEquator("A", 0), onEquator("B", 1), onEquator("C", 2)},
		Destinations: []solver.Line{onEquator("X", 3), onEquator("Y", 4), onEquator("Z", 5)},
		Rate:         &solver.Rate{Cost: decimal.FromInt(1), Per: solver.Kilometre},
	}
	for k := range 9 {
		numbers := []decimal.Decimal{number(), number(), number(), number()}[:1+(k+1)%4]
		cost, err := solver.UncertainOf(slices.SortedFunc(slices.Values(numbers), decimal.Decimal.Cmp)...)
		must(t, err)
		b.Add(solver.Lane{Source: k / 3, Destination: k % 3, Uncertain: &cost, Measures: solver.Measures{}.With(co2, number()).With(capacity, number())})
	}
	p, err := b.Build()
	must(t, err)
	saved, err := f.db.CreateProblem(t.Context(), f.m, store.NewProblem{NewRevision: store.NewRevision{Problem: p}})
	must(t, err)
	return saved.Newest
}

// numbers returns what a revision's lanes carry, under keys such as "A>X cost". It does not go through the editor's text.
func (f fixture) numbers(t *testing.T, r store.Revision) map[string]string {
	p, err := f.db.LoadRevision(t.Context(), f.m, r.ID)
	must(t, err)
	numbers, sites := map[string]string{}, p.Sites()
	for lane := range editor.LanesOf(p) {
		route := sites[lane.Source].Name + ">" + sites[lane.Destination].Name + " "
		if numbers[route+"cost"] = lane.Cost.String(); lane.Uncertain != nil {
			numbers[route+"cost"] = lane.Uncertain.String()
		}
		for name, number := range lane.Measures.All() {
			numbers[route+name] = number.String()
		}
	}
	return numbers
}

func (f fixture) edit(t *testing.T, base store.Revision, network bool, change func(editor.Content)) (problems.Edited, error) {
	content, err := f.Content(t.Context(), f.m, base)
	must(t, err)
	if network {
		content = editor.Content{Network: new(content.AsNetwork())}
	}
	change(content)
	return f.SaveEdit(t.Context(), f.m, base.ProblemID, problems.Edit{Content: content, Base: base.Number})
}

func laneKind(measure string) editor.Kind { return "lane-" + editor.MeasureKind(measure) }

func TestNoEditLosesAMeasureOrACorner(t *testing.T) {
	f := setUp(t)
	ctx := t.Context()
	newest := func(edited problems.Edited, err error) store.Revision {
		t.Helper()
		must(t, err)
		return edited.Newest
	}
	adopt := func(r store.Revision, c scenario.Change) store.Revision {
		next, err := f.Change(ctx, f.m, r, scenario.Changes{c}, "Adopted.")
		must(t, err)
		return next
	}
	// Each edit returns its revision. It may be of the first revision, and is then merged with those before it.
	type edit struct {
		apply func(first, last store.Revision) store.Revision
		// sets has the numbers that it changes. An empty one removes every number whose key has that text.
		sets map[string]string
	}
	edits := map[string]edit{
		"grid": {func(first, _ store.Revision) store.Revision {
			return newest(f.edit(t, first, false, func(c editor.Content) {
				cell := &c.Grid.Cells[0][1]
				cell.Cost, cell.Measures = "⊗[3,5]", cell.Measures.With(co2, "-1.50")
			}))
		}, map[string]string{"A>Y cost": "[3, 5]", "A>Y " + co2: "-1.5"}},
		"network": {func(first, _ store.Revision) store.Revision {
			return newest(f.edit(t, first, true, func(c editor.Content) {
				c.Network.Sites[0].UnitCost, c.Network.Lanes[2].Cost = "2", "(100, 200, 300)"
			}))
		}, map[string]string{"A>Z cost": "(100, 200, 300)"}},
		"moved in the editor": {func(_, last store.Revision) store.Revision {
			return newest(f.edit(t, last, true, func(c editor.Content) { c.Network.Sites[0].Latitude = "9" }))
		}, nil},
		"lanes": {func(first, _ store.Revision) store.Revision {
			return f.saveList(t, first, editor.LaneList, row(1, 3, editor.Cells{"lane-cost": "(1;2;3;4)", laneKind(capacity): "7", laneKind(co2): ""}))
		}, map[string]string{"B>X cost": "(1, 2, 3, 4)", "B>X capacity": "7", "B>X " + co2: "0"}},
		"sites": {func(first, _ store.Revision) store.Revision {
			return f.saveList(t, first, editor.SiteList, row(1, 1, editor.Cells{"site-supply": "3", "site-latitude": "5"}))
		}, nil},
		"closed lane": {func(first, _ store.Revision) store.Revision {
			return newest(f.CloseLane(ctx, f.m, first, problems.LaneID{Source: 1, Destination: 2}))
		}, map[string]string{"B>Z": ""}},
		"new hub": {func(first, _ store.Revision) store.Revision {
			return newest(f.AddSite(ctx, f.m, first.ProblemID, editor.NewSite{Role: solver.Hub, Name: "H"}))
		}, nil},
		"rate": {func(_, last store.Revision) store.Revision {
			return newest(f.SetRate(ctx, f.m, last, &solver.Rate{Cost: decimal.FromInt(2), Per: solver.Mile}, false))
		}, nil},
		"adopted demand": {func(_, last store.Revision) store.Revision {
			return adopt(last, scenario.Change{Field: scenario.Demand, Times: new(decimal.New(11, 1))})
		}, nil},
		"adopted cost": {func(_, last store.Revision) store.Revision {
			return adopt(last, scenario.Change{Field: scenario.Cost, From: "C", To: "X", Set: &scenario.Value{Number: new(decimal.FromInt(6))}})
		}, map[string]string{"C>X cost": "6"}},
		"restored": {func(_, last store.Revision) store.Revision {
			p, err := f.db.RestoreRevision(ctx, f.m, last, adopt(last, scenario.CloseSite("C")).Number)
			must(t, err)
			return p.Newest
		}, nil},
	}
	for seed := range uint64(5) {
		first := f.measured(t, seed)
		last, want, names := first, f.numbers(t, first), slices.Sorted(maps.Keys(edits))
		rand.New(rand.NewPCG(seed, 1)).Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		for k, name := range names {
			last = edits[name].apply(first, last)
			for key, text := range edits[name].sets {
				if want[key] = text; text == "" {
					maps.DeleteFunc(want, func(other, _ string) bool { return strings.Contains(other, key) })
				}
			}
			if got := f.numbers(t, last); !maps.Equal(got, want) {
				t.Fatalf("seed %d, after %q:\n got %v\nwant %v", seed, names[:k+1], got, want)
			}
		}
		duplicate, err := f.db.DuplicateRevision(ctx, f.m, last, "")
		if must(t, err); !maps.Equal(f.numbers(t, duplicate.Newest), want) || !duplicate.Newest.Traits.Uncertain {
			t.Errorf("seed %d: the copy differs", seed)
		}
	}
}

func TestANewLaneIsToldThatItCountsZero(t *testing.T) {
	f := setUp(t)
	r := f.measured(t, 1)
	told := func(edited problems.Edited, err error) {
		t.Helper()
		must(t, err)
		if r = edited.Newest; !strings.Contains(fmt.Sprint(r.Changes), co2+" as 0 on") || !strings.Contains(fmt.Sprint(r.Notes), "no number for "+co2) {
			t.Errorf("revision %d says only %q and %q", r.Number, r.Changes, r.Notes)
		}
	}
	told(f.AddSite(t.Context(), f.m, r.ProblemID, editor.NewSite{Role: solver.Source, Name: "D", Limit: "1", Latitude: "1", Longitude: "1"}))
	told(f.edit(t, r, false, func(c editor.Content) {
		c.Grid.AddSource()
		c.Grid.Sources[4].Quantity, c.Grid.Cells[4][0].Cost = "1", "[1, 2]"
	}))
	told(f.SaveList(t.Context(), f.m, r, editor.LaneList, []editor.ListRow{
		{New: true, Typed: editor.Cells{"lane-from": "S5", "lane-to": "Y", "lane-cost": "(2, 4, 7)", laneKind(capacity): "3"}},
	}))
	expectChanges(t, r, "Counted CO2 (kg) as 0 on 1 new lane, for want of a number.", "Opened the lane from S5 to Y, with a cost of (2, 4, 7) and 3 in capacity.")

	f.refusedList(t, r, editor.LaneList, []editor.ListRow{row(0, 5, editor.Cells{"lane-cost": "(4, 2, 7)", "lane-capacity": "[1, 2]"})},
		`lane-cost 0: The cost of the lane from A to X: "(4, 2, 7)" has 2 after 4`, `lane-capacity 0: The capacity of the lane from A to X: "[1, 2]" is an uncertain number`)

	edited, err := f.SetRate(t.Context(), f.m, r, &solver.Rate{Cost: decimal.FromInt(1), Per: solver.Kilometre}, true)
	if must(t, err); f.numbers(t, edited.Newest)["A>X cost"] != "333.585" {
		t.Errorf("repricing left the lanes at %v", f.numbers(t, edited.Newest))
	}
}

func TestAMeasureThatComesOrGoesDuringAnEdit(t *testing.T) {
	f := setUp(t)
	for _, network := range []bool{false, true} {
		first := f.measured(t, 2)
		want := f.numbers(t, first)
		_, addErr := f.AddMeasure(t.Context(), f.m, first.ProblemID, " hours ")
		_, removeErr := f.RemoveMeasure(t.Context(), f.m, first.ProblemID, co2)
		must(t, errors.Join(addErr, removeErr))
		set := func(name string) func(editor.Content) {
			return func(c editor.Content) {
				if network {
					c.Network.Lanes[0].Measures = c.Network.Lanes[0].Measures.With(name, "8")
				} else {
					c.Grid.Cells[0][0].Measures = c.Grid.Cells[0][0].Measures.With(name, "8")
				}
			}
		}

		merged, err := f.edit(t, first, network, set(capacity))
		must(t, err)
		if r := merged.Newest; !slices.Equal(r.Traits.Measures, []string{capacity, "hours"}) || len(r.Changes) != 1 || !strings.HasSuffix(r.Changes[0], "is now 8.") {
			t.Errorf("the merge has the measures %q, after %q", r.Traits.Measures, r.Changes)
		}
		f.refusedList(t, first, editor.LaneList, []editor.ListRow{row(0, 3, editor.Cells{laneKind(co2): "8"})}, " 0: They removed the measure CO2 (kg), so your 8 for the lane from A to X")

		_, err = f.edit(t, first, network, set(co2))
		refused, handedBack := errors.AsType[*problems.EditError](err)
		if !handedBack || len(refused.Remarks) != 1 || !strings.HasPrefix(err.Error(), "They removed the measure CO2 (kg), which you changed.") {
			t.Fatalf("got %v (%+v)", err, refused)
		}
		kept, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, refused.Edit)
		must(t, err)
		expectChanges(t, kept.Newest, "Added the measure CO2 (kg).")
		if got := f.numbers(t, kept.Newest); got["A>X "+co2] != "8" || got["C>Z "+co2] != want["C>Z "+co2] {
			t.Errorf("the measure came back as %v", got)
		}
	}
}

func TestARestoreMakesAnAdoptedScenarioOneToCheck(t *testing.T) {
	f := setUp(t)
	first, changes := f.rated(t), scenario.Changes{scenario.CloseSite("Bly")}
	saved, err := f.db.CreateScenario(t.Context(), f.m, first.ProblemID, "No Bly", scenario.Definition{Changes: changes})
	must(t, err)
	adopted, err := f.Change(t.Context(), f.m, first, changes, "Adopted.")
	must(t, err)
	must(t, f.db.MarkAdopted(t.Context(), f.m, saved.ID, adopted))
	rename := []editor.ListRow{row(1, 1, editor.Cells{"site-name": "Bligh"})}

	edited, err := f.SaveList(t.Context(), f.m, adopted, editor.SiteList, rename)
	if must(t, err); edited.ScenariosToCheck != nil {
		t.Errorf("after the adoption, %q are to be checked", edited.ScenariosToCheck)
	}
	restored, err := f.db.RestoreRevision(t.Context(), f.m, first, edited.Newest.Number)
	must(t, err)
	edited, err = f.SaveList(t.Context(), f.m, restored.Newest, editor.SiteList, rename)
	if must(t, err); len(edited.ScenariosToCheck) != 1 {
		t.Errorf("after the restore, %q are to be checked", edited.ScenariosToCheck)
	}
}
