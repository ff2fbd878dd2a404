package problems_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// mills uses nothing that a plain table lacks.
func mills() *editor.Network {
	return &editor.Network{
		Sense: solver.Minimize,
		Sites: []editor.Site{{Name: "Oslo", Demand: "3", Latitude: "59.9", Longitude: "10.7"}, {Name: "A", Supply: "5"}, {Name: "B", Supply: "4"}},
		Lanes: []editor.Lane{{From: "A", To: "Oslo", Cost: "1"}, {From: "B", To: "Oslo", Cost: "2"}},
	}
}

func (f fixture) typeIn(t *testing.T, n *editor.Network) store.Revision {
	t.Helper()
	p, err := f.CreateTyped(t.Context(), f.m, problems.Labels{}, problems.Edit{Content: editor.Content{Network: n}})
	must(t, err)
	return p.Newest
}

func (f fixture) open(t *testing.T, r store.Revision) problems.Edit {
	t.Helper()
	content, err := f.Content(t.Context(), f.m, r)
	must(t, err)
	return problems.Edit{Content: content, Base: r.Number}
}

func expectChanges(t *testing.T, r store.Revision, want ...string) {
	t.Helper()
	if !slices.Equal(r.Changes, want) {
		t.Errorf("revision %d has the changes %q, want %q", r.Number, r.Changes, want)
	}
}

func TestATableStaysOneUntilItUsesSomethingNew(t *testing.T) {
	f := setUp(t)
	first := f.typeIn(t, mills())
	save := func(edit problems.Edit) store.Revision {
		edited, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, edit)
		must(t, err)
		return edited.Newest
	}
	lists, err := f.open(t, first).AsNetwork()
	must(t, err)
	if same := save(lists); same.Number != 1 || same.Traits.Sites {
		t.Fatalf("merely showing it as sites and lanes gave %+v", same)
	}

	lists.Network.Lanes[0].Minimum = "1"
	second := save(lists)
	expectChanges(t, second, "Turned the table into sites and lanes.", "Changed the minimum of the lane from A to Oslo: none is now 1.")
	if _, err := f.open(t, second).AsTable(); err == nil || !strings.Contains(err.Error(), "has a minimum") {
		t.Errorf("asking for a table gave %v", err)
	}

	// Someone who was still editing the table loses nothing, and nor does the minimum.
	stale := f.open(t, first)
	stale.Grid.Cells[1][0].Cost = "7"
	third := save(stale)
	expectChanges(t, third, "Changed the cost of the lane from B to Oslo: 2 is now 7.")

	restored := f.open(t, first)
	restored.Base = third.Number
	fourth := save(restored)
	if g := f.open(t, fourth).Grid; g == nil || g.Cells[1][0].Cost != "2" || g.Destinations[0].Place == "" {
		t.Errorf("restoring the table gave %+v", g)
	}
}

func TestTwoSoundEditsThatClashAreHandedBack(t *testing.T) {
	f := setUp(t)
	n := mills()
	n.Lanes[0].Name = "rail"
	first := f.typeIn(t, n)
	mine, theirs := f.open(t, first), f.open(t, first)
	mine.Network.Lanes[0].Minimum, theirs.Network.Lanes[0].Capacity = "3", "2"
	_, err := f.SaveEdit(t.Context(), f.m, first.ProblemID, theirs)
	must(t, err)

	_, err = f.SaveEdit(t.Context(), f.m, first.ProblemID, mine)
	refused, ok := errors.AsType[*problems.EditError](err)
	if !ok || refused.Base != 2 || refused.Remarks[0].Field.Kind != "lane-minimum" {
		t.Fatalf("got %v", err)
	}
	if lane := refused.Network.Lanes[0]; lane.Minimum != "3" || lane.Capacity != "2" {
		t.Errorf("the lane came back as %+v", lane)
	}
}

func TestClosingOneOfParallelLanes(t *testing.T) {
	f := setUp(t)
	n := mills()
	n.Lanes[0].Name, n.Lanes[1].Name = "rail", "ship"
	n.Lanes = append(n.Lanes, editor.Lane{From: "A", To: "Oslo", Name: "road", Cost: "4"})
	newest := f.typeIn(t, n)
	for _, unknown := range []problems.LaneID{{Source: 1}, {Source: 1, Name: "ship"}, {Source: 0, Destination: 1}, {Source: 3}, {Source: -1}} {
		if _, err := f.CloseLane(t.Context(), f.m, newest, unknown); err == nil || !strings.Contains(err.Error(), "no such lane") {
			t.Errorf("closing %+v gave %v", unknown, err)
		}
	}
	for _, step := range []struct {
		lane problems.LaneID
		want string
	}{
		{problems.LaneID{Source: 1, Name: "road"}, "Closed the lane “road” from A to Oslo, with a cost of 4."},
		{problems.LaneID{Source: 2}, "Closed the lane “ship” from B to Oslo, with a cost of 2."},
		// What is left could be a table, but positions among its sites must keep their meaning.
		{problems.LaneID{Source: 1, Name: "rail"}, "Closed the lane “rail” from A to Oslo, with a cost of 1."},
	} {
		edited, err := f.CloseLane(t.Context(), f.m, newest, step.lane)
		must(t, err)
		newest = edited.Newest
		expectChanges(t, newest, step.want)
	}
}

func TestAnUploadedTableIsComparedWithTheNetworkThatItReplaces(t *testing.T) {
	f := setUp(t)
	n := mills()
	n.Sites[0].Latitude, n.Sites[0].Longitude = "", ""
	n.Sites = append(n.Sites, editor.Site{Name: "Hub"})
	first := f.typeIn(t, n)
	upload := &problems.Upload{}
	t.Cleanup(upload.Close)
	must(t, upload.Add("mills.csv", strings.NewReader(",Oslo,Supply\nA,1,5\nB,6,4\nDemand,3,\n")))
	saved, err := f.ImportRevision(t.Context(), f.m, first.ProblemID, 1, upload)
	must(t, err)
	p := saved.Problems[0]
	expectChanges(t, p.Newest, p.Newest.Changes[0],
		"Turned the sites and lanes into a plain table.", "Removed the hub Hub.", "Changed the cost of the lane from B to Oslo: 2 is now 6.")
}

func TestHubsCountTowardsTheLimits(t *testing.T) {
	service := problems.New(nil, nil, format.Limits{Lines: 10, Lanes: 50})
	for want, hubs := range map[string]int{"at most 10 hubs": 11, "that is 60 lanes": 10} {
		err := service.CheckSpec(generate.Spec{Family: "plane", Sources: 3, Destinations: 3, Hubs: hubs})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
