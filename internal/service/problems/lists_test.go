package problems_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// onEquator returns a line whose degrees of longitude are each 111.195 km.
func onEquator(name string, longitude float64) solver.Line {
	return solver.Line{Name: name, Quantity: decimal.FromInt(10), Place: &solver.Place{Longitude: longitude}}
}

// rated saves a table at 1 per km, but for its lane from Bly to Kew. Its sites are Ash, Bly, Kew and Ash again.
func (f fixture) rated(t *testing.T) store.Revision {
	b := solver.Builder{
		Sources:      []solver.Line{onEquator("Ash", 0), onEquator("Bly", 1)},
		Destinations: []solver.Line{onEquator("Kew", 2), onEquator("Ash", 0)},
		Rate:         &solver.Rate{Cost: decimal.FromInt(1), Per: solver.Kilometre},
	}
	b.AddLane(0, 0, decimal.MustParse("222.39"))
	b.AddLane(0, 1, decimal.Decimal{})
	b.AddLane(1, 0, decimal.FromInt(7))
	b.AddLane(1, 1, decimal.MustParse("111.195"))
	p, err := b.Build()
	must(t, err)
	saved, err := f.db.CreateProblem(t.Context(), f.m, store.NewProblem{NewRevision: store.NewRevision{Problem: p}})
	must(t, err)
	return saved.Newest
}

// expectLanes compares a revision's lanes with ones such as "Ash>Kew 4".
func (f fixture) expectLanes(t *testing.T, r store.Revision, want string) {
	t.Helper()
	content, err := f.Content(t.Context(), f.m, r)
	must(t, err)
	var lanes []string
	for _, l := range content.AsNetwork().Lanes {
		lanes = append(lanes, strings.ReplaceAll(fmt.Sprintf("%s>%s %s", l.From, l.To, l.Cost), " (destination)", "'"))
	}
	if got := strings.Join(lanes, ", "); got != want {
		t.Errorf("revision %d has the lanes\n%s, want\n%s", r.Number, got, want)
	}
}

func row(from, to int, typed editor.Cells) editor.ListRow {
	return editor.ListRow{ID: editor.RowID{From: from, To: to}, Typed: typed, Remove: typed == nil}
}

func (f fixture) saveList(t *testing.T, base store.Revision, list editor.List, rows ...editor.ListRow) store.Revision {
	t.Helper()
	edited, err := f.SaveList(t.Context(), f.m, base, list, rows)
	must(t, err)
	return edited.Newest
}

// refusedList returns what is handed back, if its remarks are these, each after its field.
func (f fixture) refusedList(t *testing.T, base store.Revision, list editor.List, rows []editor.ListRow, want ...string) problems.ListError {
	t.Helper()
	_, err := f.SaveList(t.Context(), f.m, base, list, rows)
	refused, handedBack := errors.AsType[*problems.ListError](err)
	if !handedBack || len(refused.Remarks) != len(want) {
		t.Fatalf("got %v (%+v), want the remarks %q", err, refused, want)
	}
	for k, remark := range refused.Remarks {
		if got := fmt.Sprintf("%s %d: %s", remark.Field.Kind, remark.Field.Row, remark.Message); !strings.HasPrefix(got, want[k]) {
			t.Errorf("got the remark %q, want %q", got, want[k])
		}
	}
	return *refused
}

func TestChangingLists(t *testing.T) {
	f := setUp(t)
	first := f.rated(t)
	if same := f.saveList(t, first, editor.LaneList, row(1, 2, editor.Cells{"lane-cost": "7.000"}), editor.ListRow{New: true}); same.ID != first.ID {
		t.Error("a form with no change made a revision")
	}

	r := f.saveList(t, first, editor.LaneList, row(1, 2, editor.Cells{"lane-cost": "8", "lane-capacity": "5"}), row(1, 3, nil))
	expectChanges(t, r, "Closed the lane from Bly to Ash (destination), with a cost of 111.195.",
		"Changed the cost of the lane from Bly to Kew: 7 is now 8.", "Changed the capacity of the lane from Bly to Kew: unlimited is now 5.")
	r = f.saveList(t, r, editor.LaneList, editor.ListRow{New: true, Typed: editor.Cells{"lane-from": "Bly", "lane-to": " Ash", "lane-cost": "3"}})
	f.expectLanes(t, r, "Ash>Kew 222.39, Ash>Ash' 0, Bly>Kew 8, Bly>Ash' 3")

	r = f.saveList(t, r, editor.SiteList, row(2, 2, editor.Cells{"site-name": "Kent", "site-demand": "4", "site-longitude": "3"}), row(3, 3, nil))
	expectChanges(t, r, "Removed the destination Ash (destination).", "Renamed the destination Kew to Kent.", "Changed the demand of Kent: 10 is now 4.",
		"Placed Kent at latitude 0, longitude 3.", "Repriced 1 lane for the new distances, at 1 per km.", "Left 1 lane that did not follow the rate: from Bly to Kent (8).")
	f.expectLanes(t, r, "Ash>Kent 333.585, Bly>Kent 8")
	if r.Traits.Sites {
		t.Error("the table has become a network for no reason")
	}
	r = f.saveList(t, r, editor.SiteList, row(0, 0, editor.Cells{"site-fixed_cost": "90"}))
	expectChanges(t, r, "Turned the table into sites and lanes.", "Changed the fixed cost of Ash: none is now 90.")

	f.refusedList(t, r, editor.SiteList, []editor.ListRow{
		row(0, 0, editor.Cells{"site-supply": "10"}), row(1, 1, editor.Cells{"site-supply": "-1", "site-minimum": "few"}), row(2, 2, editor.Cells{"site-latitude": "91"}),
	}, "site-supply 0: The supply of Bly: it cannot be negative.", `site-minimum 0: The minimum of Bly: "few"`, "site-latitude 1: A latitude is")
	f.refusedList(t, r, editor.SiteList, []editor.ListRow{row(1, 1, editor.Cells{"site-name": "Kent"})}, "site-name 0: Another site is named")
	f.refusedList(t, r, editor.SiteList, []editor.ListRow{row(1, 1, editor.Cells{"site-minimum": "11"})}, `site-minimum 0: Site "Bly": the minimum of 11 is above`)
	f.refusedList(t, r, editor.SiteList, []editor.ListRow{row(2, 2, nil)}, " 0: After the changes, there are no destinations.")
	f.refusedList(t, r, editor.LaneList, []editor.ListRow{
		row(0, 2, editor.Cells{"lane-cost": ""}), {New: true, Typed: editor.Cells{"lane-from": "Bly", "lane-to": "Kent", "lane-cost": "1"}},
	}, "lane-cost 0: The cost of the lane from Ash to Kent is missing.", "lane-to 1: This lane is open already, at a cost of 8.")
}

func TestListsMergeWithWhatWasSavedMeanwhile(t *testing.T) {
	f := setUp(t)
	first := f.rated(t)
	theirs := f.saveList(t, first, editor.LaneList, row(1, 2, editor.Cells{"lane-cost": "8"}), row(1, 3, nil))
	f.saveList(t, theirs, editor.SiteList, row(0, 0, nil), row(1, 1, editor.Cells{"site-name": "Blyth"}))

	refused := f.refusedList(t, first, editor.LaneList, []editor.ListRow{
		row(0, 2, editor.Cells{"lane-cost": "1"}), row(1, 2, editor.Cells{"lane-cost": "9"}), row(1, 3, editor.Cells{"lane-cost": "2"}),
	}, " 0: They removed or replaced a site that these changes of yours need, so they are left out: Changed the cost of the lane from Ash to Kew: 222.39 is now 1.",
		"lane-cost 0: The cost of the lane from Blyth to Kew: yours is 9, theirs is 8.", "lane-cost 1: They closed the lane from Bly to Ash")
	f.expectLanes(t, f.saveList(t, refused.Base, editor.LaneList, refused.Rows...), "Blyth>Kew 9, Blyth>Ash 2")

	f.refusedList(t, first, editor.SiteList, []editor.ListRow{row(2, 2, nil)}, "site-name 0: You removed Kew, but they changed it or its lanes.")
	expectChanges(t, f.saveList(t, first, editor.SiteList, row(1, 1, editor.Cells{"site-name": "Bly", "site-supply": "3"})), "Changed the supply of Blyth: 10 is now 3.")
}

func TestTheEditorMergesAcrossChangesOfAnySize(t *testing.T) {
	f := setUp(t)
	first := f.rated(t)
	mine := f.open(t, first)
	r := f.saveList(t, first, editor.SiteList, row(1, 1, editor.Cells{"site-name": "Blyth"}))
	added, err := f.AddSite(t.Context(), f.m, r.ProblemID, editor.NewSite{Role: solver.Source, Name: "Bly", Limit: "1"})
	must(t, err)
	// This one makes a network of the table, in which the two called Ash need different keys.
	_, err = f.Change(t.Context(), f.m, added.Newest, scenario.Changes{{Field: scenario.UnitCost, Site: "Blyth", Plus: new(decimal.FromInt(1))}}, "Adopted.")
	must(t, err)

	mine.Grid.Cells[1][1].Cost = "5"
	edited, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, mine)
	must(t, err)
	expectChanges(t, edited.Newest, "Changed the cost of the lane from Blyth to Ash (destination): 111.195 is now 5.")
}

func TestLanesFromTheRate(t *testing.T) {
	f := setUp(t)
	first := f.rated(t)
	add := func(site editor.NewSite) store.Revision {
		t.Helper()
		edited, err := f.AddSite(t.Context(), f.m, first.ProblemID, site)
		must(t, err)
		return edited.Newest
	}
	mine := f.open(t, first)

	perMile := &solver.Rate{Cost: decimal.FromInt(2), Per: solver.Mile}
	edited, err := f.SetRate(t.Context(), f.m, first, perMile, false)
	must(t, err)
	expectChanges(t, edited.Newest, "Changed the rate from 1 per km to 2 per mile.", "Repriced 2 lanes that followed the old rate.", "Left 1 lane that did not follow the rate: from Bly to Kew (7).")
	if _, err := f.SetRate(t.Context(), f.m, first, perMile, true); !errors.Is(err, store.ErrStale) {
		t.Errorf("repricing lanes that were never seen: %v", err)
	}

	// A line that was typed under the old rate gets the new one.
	mine.Grid.AddSource()
	mine.Grid.Sources[2], mine.Grid.Cells[2][1].Cost = editor.Line{Name: "Cam", Quantity: "1", Place: "0 3"}, "x"
	edited, err = f.SaveEdit(t.Context(), f.m, first.ProblemID, mine)
	must(t, err)
	f.expectLanes(t, edited.Newest, "Ash>Kew 276.374, Ash>Ash' 0, Bly>Kew 7, Bly>Ash' 138.186, Cam>Kew 138.186")

	r := f.saveList(t, edited.Newest, editor.SiteList, row(0, 0, nil), row(2, 2, nil), row(4, 4, nil))
	edited, err = f.SetRate(t.Context(), f.m, r, perMile, true)
	must(t, err)
	expectChanges(t, edited.Newest, "Repriced 1 lane that did not follow the rate: from Bly to Kew (7).")

	r = add(editor.NewSite{Role: solver.Hub, Name: "Hub", Latitude: "0", Longitude: "1"})
	f.expectLanes(t, r, "Bly>Kew 138.186, Bly>Hub 0, Hub>Kew 138.186")
	f.saveList(t, r, editor.LaneList, row(0, 1, nil))
	// Now that nothing bypasses the hub, a new destination does not either.
	r = add(editor.NewSite{Role: solver.Destination, Name: "Rye", Limit: "2", Latitude: "0", Longitude: "0"})
	expectChanges(t, r, "Added the destination Rye, with a demand of 2.", "Placed Rye at latitude 0, longitude 0.", "Opened 1 lane for it, at 2 per mile.")

	mine = f.open(t, r)
	mine.Network.Sites[3].Longitude = "1"
	mine.Network.Sites = append(mine.Network.Sites, editor.Site{Name: "Ely", Supply: "1", Latitude: "0", Longitude: "2"})
	edited, err = f.SaveEdit(t.Context(), f.m, first.ProblemID, mine)
	must(t, err)
	f.expectLanes(t, edited.Newest, "Bly>Hub 0, Hub>Kew 138.186, Hub>Rye 0, Ely>Hub 138.186")

	for k := range 200 {
		mine.Network.Sites = append(mine.Network.Sites,
			editor.Site{Name: fmt.Sprint("H", k), Latitude: "1", Longitude: "1"}, editor.Site{Name: fmt.Sprint("D", k), Demand: "1", Latitude: "2", Longitude: "2"})
	}
	if _, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, mine); err == nil || !strings.Contains(err.Error(), "more lanes than the editor takes") {
		t.Errorf("adding 40,000 lanes: %v", err)
	}
}

func TestLanesFollowTheRateThoughTheirCostsAreRounded(t *testing.T) {
	f := setUp(t)
	r := f.rated(t)
	for range 12 {
		var err error
		r, err = f.Change(t.Context(), f.m, r, scenario.Changes{{Field: scenario.Cost, Times: new(decimal.MustParse("1.08"))}}, "Adopted.")
		must(t, err)
	}
	_, err := f.SetRate(t.Context(), f.m, r, &solver.Rate{Cost: decimal.FromInt(2), Per: solver.Kilometre}, false)
	must(t, err)
	p, err := f.db.Problem(t.Context(), f.m, r.ProblemID)
	must(t, err)
	r = f.saveList(t, p.Newest, editor.LaneList, row(1, 2, nil))
	r = f.saveList(t, r, editor.LaneList, editor.ListRow{New: true, Typed: editor.Cells{"lane-from": "Bly", "lane-to": "Kew"}})
	f.expectLanes(t, r, "Ash>Kew 444.78, Ash>Ash' 0, Bly>Kew 222.39, Bly>Ash' 222.39")
}

func TestSavingNamesTheScenariosThatLoseASite(t *testing.T) {
	f := setUp(t)
	first := f.rated(t)
	for _, site := range []string{"Ash", "Bly", "Kew"} {
		_, err := f.db.CreateScenario(t.Context(), f.m, first.ProblemID, site+" lost", scenario.Definition{Changes: scenario.Changes{scenario.CloseSite(site)}})
		must(t, err)
	}
	// The name Ash is still there afterwards, as the destination's.
	listed, err := f.SaveList(t.Context(), f.m, first, editor.SiteList, []editor.ListRow{row(0, 0, editor.Cells{"site-name": "Ashford"})})
	must(t, err)
	mine := f.open(t, listed.Newest)
	mine.Grid.RemoveDestination(0)
	edited, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, mine)
	must(t, err)
	if got := fmt.Sprint(listed.ScenariosToCheck, edited.ScenariosToCheck); got != "[Ash lost] [Kew lost]" {
		t.Errorf("the scenarios to check are %s", got)
	}
}

func TestAnEditOfAnOldRevisionIsComparedWithThatOne(t *testing.T) {
	f := setUp(t)
	first := f.rated(t)
	mine := f.open(t, first)
	second := f.saveList(t, first, editor.LaneList, row(0, 2, nil))

	mine.Base, mine.StartedFrom, mine.Grid.Sources[0].Quantity = second.Number, first.Number, "12"
	edited, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, mine)
	must(t, err)
	third, err := f.db.Revision(t.Context(), f.m, edited.Newest.ID)
	must(t, err)
	expectChanges(t, third, "Started from revision 1.", "Changed the supply of Ash from 10 to 12.")
	if third.StartedFrom != 1 || third.OpenLanes != first.OpenLanes {
		t.Errorf("the edit is saved as %+v", third)
	}
}
