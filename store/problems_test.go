package store_test

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// shelf is a fresh database with one member, whose helpers end the test on failure.
type shelf struct {
	*store.Store
	t *testing.T
	m store.Member
}

func newShelf(t *testing.T) shelf {
	t.Parallel()
	s := shelf{Store: storetest.New(t), t: t}
	var err error
	s.m, _, err = s.AddMember(t.Context(), store.Credentials{Email: "ann@example.com", Password: "correct horse"}, "Acme", store.Owner)
	s.must(err)
	return s
}

func (s shelf) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s shelf) generated(side, lanes int) *solver.Problem {
	p, err := generate.Problem(s.t.Context(), generate.Spec{Family: "uniform", Sources: side, Destinations: side, Lanes: lanes})
	s.must(err)
	return p
}

func (s shelf) save(p *solver.Problem, tags ...string) store.Problem {
	saved, err := s.CreateProblem(s.t.Context(), s.m, store.NewProblem{NewRevision: store.NewRevision{Problem: p}, Tags: tags})
	s.must(err)
	return saved
}

func (s shelf) rows(table string) (count int) {
	s.must(s.Pool().QueryRow(s.t.Context(), "SELECT count(*) FROM "+table).Scan(&count))
	return count
}

func (s shelf) expectHolds(id store.RevisionID, want *solver.Problem) {
	s.t.Helper()
	got, err := s.LoadRevision(s.t.Context(), s.m, id)
	s.must(err)
	var gotBytes, wantBytes bytes.Buffer
	s.must(errors.Join(got.Named("").Encode(&gotBytes), want.Named("").Encode(&wantBytes)))
	if !bytes.Equal(gotBytes.Bytes(), wantBytes.Bytes()) {
		s.t.Errorf("%q did not come back as it was saved", want.Name())
	}
	lines, err := s.RevisionLines(s.t.Context(), s.m, id)
	s.must(err)
	if !reflect.DeepEqual(lines, store.Lines{Sources: want.Sources(), Destinations: want.Destinations()}) {
		s.t.Errorf("the lines of %q differ", want.Name())
	}
	picture, err := s.RevisionCostBlocks(s.t.Context(), s.m, id)
	s.must(err)
	if !reflect.DeepEqual(picture, store.CostBlocksOf(want)) {
		s.t.Errorf("the heat map of %q differs", want.Name())
	}
}

func TestProblemsComeBackAsSaved(t *testing.T) {
	s := newShelf(t)
	odd := solver.Builder{
		Name: "a\x00b \xff\n'); --", Sense: solver.Maximize, Notes: []string{"\x00"},
		Sources:      []solver.Line{{Name: "\x00", Quantity: decimal.MustParse("0.000000001"), Place: &solver.Place{Latitude: 60}}},
		Destinations: []solver.Line{{Quantity: decimal.MustParse("1234567.5"), Place: &solver.Place{}}},
	}
	odd.AddLane(0, 0, decimal.MustParse("-12345678901.25"))
	odd.LimitLane(0, 0, decimal.FromInt(2))
	tiny, err := odd.Build()
	s.must(err)

	given := []*solver.Problem{tiny, s.generated(1100, 0), s.generated(2000, 5000)}
	var problems []store.NewProblem
	for _, p := range given {
		problems = append(problems, store.NewProblem{NewRevision: store.NewRevision{Problem: p}})
	}
	saved, err := s.CreateProblems(t.Context(), s.m, problems)
	s.must(err)
	if chunks := s.rows("revision_chunks"); chunks != 4 {
		t.Errorf("%d chunks, want two for the dense table and one each for the others", chunks)
	}
	for i, p := range saved {
		s.expectHolds(p.Newest.ID, given[i])
		if stored, err := s.Problem(t.Context(), s.m, p.ID); err != nil || !reflect.DeepEqual(stored, p) {
			t.Errorf("saved as %+v\nread as %+v, %v", p, stored, err)
		}
	}
	if first := saved[0]; first.Name != "a\uFFFDb \uFFFD '); --" || !first.Newest.HasPlaces || !first.Newest.HasCapacities {
		t.Errorf("got %+v", first)
	}
}

func TestARevisionMustFollowTheNewest(t *testing.T) {
	s := newShelf(t)
	first, second := s.generated(2, 0), s.generated(3, 0)
	p := s.save(first)
	added, err := s.AddRevision(t.Context(), s.m, p.ID, 1, store.NewRevision{Problem: second})
	s.must(err)
	if _, err := s.AddRevision(t.Context(), s.m, p.ID, 1, store.NewRevision{Problem: first}); !errors.Is(err, store.ErrStale) {
		t.Errorf("a second revision 2 gave %v", err)
	}
	if now, err := s.Problem(t.Context(), s.m, p.ID); err != nil || now.Newest.ID != added.ID || now.Newest.Number != 2 {
		t.Errorf("the newest revision is %+v, %v", now.Newest, err)
	}
	s.expectHolds(p.Newest.ID, first)
	s.expectHolds(added.ID, second)
}

func TestACopyOutlivesItsOriginalAndDeletingFreesAll(t *testing.T) {
	s := newShelf(t)
	table := s.generated(120, 0)
	original := s.save(table, "north")
	duplicate, err := s.DuplicateRevision(t.Context(), s.m, original.Newest, "")
	s.must(err)
	if duplicate.Name != "Copy of "+original.Name || !slices.Equal(duplicate.Tags, original.Tags) {
		t.Errorf("the copy is %q with the tags %q", duplicate.Name, duplicate.Tags)
	}
	s.must(s.DeleteProblem(t.Context(), s.m, original.ID))
	s.expectHolds(duplicate.Newest.ID, table)
	if _, err := s.LoadRevisionForWorker(t.Context(), original.Newest.ID); !isFault(err, fault.NotFound) {
		t.Errorf("loading a deleted revision gave %v", err)
	}
	s.must(s.DeleteProblem(t.Context(), s.m, duplicate.ID))
	if left := s.rows("revisions") + s.rows("revision_chunks") + s.rows("revision_overviews"); left > 0 {
		t.Errorf("%d rows are left", left)
	}
}

func isFault(err error, want fault.Code) bool {
	code, _ := fault.Of(err)
	return code == want
}

func TestSearchingProblems(t *testing.T) {
	s := newShelf(t)
	table := s.generated(2, 0)
	s.save(table.Named("Spring 100%"), " North , Week 1")
	s.save(table.Named("Spring 1000"), "south")
	old := s.save(table.Named("Spring past"), "north")
	s.must(s.ArchiveProblems(t.Context(), s.m, []store.ProblemID{old.ID}, true))

	for filter, want := range map[store.ProblemFilter]string{
		{}:                       "Spring 1000|Spring 100%",
		{Search: "100%"}:         "Spring 100%",
		{Search: "SOUTH spr"}:    "Spring 1000",
		{Search: "_"}:            "",
		{Search: "\\ \x00 \xff"}: "",
		{Tag: "North"}:           "Spring 100%",
		{Archived: true}:         "Spring past",
	} {
		found, total, err := s.Problems(t.Context(), s.m, filter, 0, 10)
		s.must(err)
		var names []string
		for _, p := range found {
			names = append(names, p.Name)
		}
		if got := strings.Join(names, "|"); got != want || total != len(found) {
			t.Errorf("%+v found %q of %d, want %q", filter, got, total, want)
		}
	}
	tags, err := s.Tags(t.Context(), s.m, false)
	if want := []store.TagCount{{"north", 1}, {"south", 1}, {"week 1", 1}}; err != nil || !slices.Equal(tags, want) {
		t.Errorf("tags %v, %v; want %v", tags, err, want)
	}
}

func TestAStreamThatBreaksOffLeavesNothing(t *testing.T) {
	s := newShelf(t)
	broken := io.MultiReader(bytes.NewReader(make([]byte, 9<<20)), iotest.ErrReader(errors.New("broke off")))
	if _, err := s.CreateDraft(t.Context(), s.m, []store.DraftFile{{Content: broken}}, []byte("{}")); err == nil {
		t.Error("the draft was saved")
	}
	if left := s.rows("drafts") + s.rows("draft_chunks"); left > 0 {
		t.Errorf("%d rows are left", left)
	}
}

func TestDraftsExpire(t *testing.T) {
	s := newShelf(t)
	create := func() store.DraftID {
		id, err := s.CreateDraft(t.Context(), s.m, []store.DraftFile{{Name: "a.csv", Content: strings.NewReader("1,2")}}, []byte(`"\u0000"`))
		s.must(err)
		return id
	}
	expired := create()
	_, err := s.Pool().Exec(t.Context(), "UPDATE drafts SET expires_at = now() - interval '1 second'")
	s.must(err)
	if _, err := s.Draft(t.Context(), s.m, expired); !isFault(err, fault.NotFound) {
		t.Errorf("an expired draft gave %v", err)
	}
	if create(); s.rows("draft_chunks") != 1 {
		t.Error("the next upload did not clear the expired one away")
	}
	for range 52 {
		create()
	}
	if drafts := s.rows("drafts"); drafts != 50 {
		t.Errorf("the team has %d drafts, want its newest 50", drafts)
	}
}
