package problems

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Content returns a small revision as text.
func (s *Service) Content(ctx context.Context, m store.Member, r store.Revision) (editor.Content, error) {
	if err := CheckEditable(r.Summary); err != nil {
		return editor.Content{}, err
	}
	p, err := s.store.LoadRevision(ctx, m, r.ID)
	if err != nil {
		return editor.Content{}, err
	}
	return editor.Of(p, r.LineKeys), nil
}

// Edit is a problem's content in someone's hands.
type Edit struct {
	editor.Content
	// Base is the number of the newest revision that it takes account of, or 0 for a new problem.
	Base int
	// StartedFrom is the number of the revision that was opened, if that was older than the base.
	StartedFrom int
}

// checked returns the content in standard form, or an [EditError].
func (e Edit) checked() (editor.Content, error) {
	checked, mistakes := e.Check()
	if mistakes != nil {
		return editor.Content{}, &EditError{Edit: e, Remarks: mistakes}
	}
	return checked, nil
}

// EditError hands an edit back unsaved, with what its author must look at.
type EditError struct {
	// Edit includes the other's changes, and has their revision as its base, if there
	// is an Other.
	Edit
	Remarks []editor.Remark
	// Other is the revision that someone saved in the meantime, if any.
	Other *store.Revision
}

func (e *EditError) Error() string { return e.Remarks[0].Message }

// CreateTyped saves an edit as a new problem, which is a plain table if it can be one, or
// returns an [EditError].
func (s *Service) CreateTyped(ctx context.Context, m store.Member, labels Labels, typed Edit) (store.Problem, error) {
	checked, err := typed.checked()
	if err != nil {
		return store.Problem{}, err
	}
	revision, err := s.revisionOf(simplest(checked), []string{"Typed in."})
	if err != nil {
		return store.Problem{}, err
	}
	saved, err := create(ctx, s.store, m, labels, revision)
	if err != nil {
		return store.Problem{}, err
	}
	return saved.Problems[0], nil
}

// Edited is the outcome of saving an edit.
type Edited struct {
	// Newest is the problem's newest revision, whether or not it is new.
	Newest store.Revision
	// Changed is false if the edit changed nothing, and so made no revision.
	Changed bool
	// Merged is set if others' changes since the edit's base were kept beside it.
	Merged bool
	// ScenariosToCheck has the names of the scenarios that name a site which the edit renamed or removed.
	ScenariosToCheck []string
}

// SaveEdit makes an edit the problem's next revision, merged with whatever was saved
// since its base. It returns an [EditError] if the edit has mistakes or collides.
func (s *Service) SaveEdit(ctx context.Context, m store.Member, id store.ProblemID, edit Edit) (Edited, error) {
	base, err := s.contentByNumber(ctx, m, id, edit.Base)
	if err != nil {
		return Edited{}, err
	}
	opened := base
	if edit.StartedFrom != 0 {
		if opened, err = s.contentByNumber(ctx, m, id, edit.StartedFrom); err != nil {
			return Edited{}, err
		}
	}
	for {
		// Each further round means that someone else's revision has landed.
		edited, err := s.saveOnNewest(ctx, m, id, edit, base, opened)
		if !errors.Is(err, store.ErrStale) {
			return edited, err
		}
	}
}

func (s *Service) contentByNumber(ctx context.Context, m store.Member, id store.ProblemID, number int) (editor.Content, error) {
	r, err := s.store.RevisionByNumber(ctx, m, id, number)
	if err != nil {
		return editor.Content{}, err
	}
	return s.Content(ctx, m, r)
}

// saveOnNewest takes the contents of the edit's base, and of the revision that was opened in the editor.
func (s *Service) saveOnNewest(ctx context.Context, m store.Member, id store.ProblemID, edit Edit, base, opened editor.Content) (Edited, error) {
	problem, err := s.store.Problem(ctx, m, id)
	if err != nil {
		return Edited{}, err
	}
	newest, theirs := problem.Newest, base
	edited := Edited{Newest: newest, Merged: newest.Number != edit.Base}
	if edited.Merged {
		if !newest.Small() {
			return Edited{}, fault.New(fault.Conflict, "%s has meanwhile saved a revision too large to merge with yours; save yours as a new problem", newest.Author)
		}
		if theirs, err = s.Content(ctx, m, newest); err != nil {
			return Edited{}, err
		}
	}
	// A new line's lanes go by the rate that will be saved with them.
	priced := edit.Content
	if editor.SameRate(edit.Rate(), base.Rate()) {
		priced = edit.WithRate(theirs.Rate())
	}
	mine, mistakes := priced.Check()
	if mistakes != nil {
		return Edited{}, &EditError{Edit: edit, Remarks: mistakes}
	}
	mine.FollowMoves(opened)

	merged, conflicts := editor.Merge(base, mine, theirs)
	checked, mistakes := merged.Check()
	if remarks := slices.Concat(conflicts, mistakes); len(remarks) > 0 {
		return Edited{}, &EditError{Edit: Edit{Content: merged, Base: newest.Number, StartedFrom: edit.StartedFrom}, Remarks: remarks, Other: &newest}
	}
	// A table stays one until it uses something new. A network stays one until it is edited as
	// a table, because its plans go by positions among its sites.
	if mine.Grid != nil || theirs.Grid != nil {
		checked = simplest(checked)
	}
	changes := editor.Changes(theirs, checked)
	if len(changes) == 0 {
		return edited, nil
	}
	if edit.StartedFrom != 0 {
		changes = changesSince(edit.StartedFrom, opened, checked)
	}
	revision, err := s.revisionOf(checked, changes)
	if err != nil {
		return Edited{}, err
	}
	replaced, err := s.store.LoadRevision(ctx, m, newest.ID)
	if err != nil {
		return Edited{}, err
	}
	parent := store.Revision{ProblemID: id, Number: cmp.Or(edit.StartedFrom, newest.Number)}
	edited.ScenariosToCheck, err = s.scenariosToCheck(ctx, m, parent, editor.Saved{Problem: replaced, Keys: newest.LineKeys}, editor.Saved{Problem: revision.Problem, Keys: revision.LineKeys})
	if err != nil {
		return Edited{}, err
	}
	revision.StartedFrom, edited.Changed = edit.StartedFrom, true
	edited.Newest, err = s.store.AddRevision(ctx, m, id, newest.Number, revision)
	return edited, err
}

// changesSince describes an edit of an old revision against that one, which is what its author saw.
func changesSince(number int, old, edited editor.Content) []string {
	changes := editor.Changes(old, edited)
	if len(changes) == 0 {
		return []string{fmt.Sprintf("Restored revision %d.", number)}
	}
	return append([]string{fmt.Sprintf("Started from revision %d.", number)}, changes...)
}

func (s *Service) revisionOf(c editor.Content, changes []string) (store.NewRevision, error) {
	p, err := c.Build()
	if err != nil {
		return store.NewRevision{}, fault.Mark(fault.Invalid, err)
	}
	size := store.Summarize(p)
	tooLarge, lanes := CheckNetworkSize(size.Sites(), size.OpenLanes), size.OpenLanes
	if c.Grid != nil {
		tooLarge, lanes = CheckEditable(size), size.Sources*size.Destinations
	}
	err = cmp.Or(tooLarge, s.checkLimits(size.Sources, size.Traits.Hubs, size.Destinations, lanes))
	return store.NewRevision{Problem: p, Changes: changes, LineKeys: c.Keys()}, err
}

// LaneID finds a lane in a revision: by the indices of a table's source and destination, or by
// positions among a network's sites and, if it has parallel lanes there, by name.
type LaneID struct {
	Source, Destination int
	Name                string
}

var errNoLane = fault.New(fault.Invalid, "the problem has no such lane")

// CloseLane is the edit of a revision that closes one of its lanes.
func (s *Service) CloseLane(ctx context.Context, m store.Member, base store.Revision, lane LaneID) (Edited, error) {
	c, err := s.Content(ctx, m, base)
	if err != nil {
		return Edited{}, err
	}
	switch {
	case c.Network != nil:
		row, found := c.Network.FindLane(lane.Source, lane.Destination, lane.Name)
		if !found {
			return Edited{}, errNoLane
		}
		c.Network.RemoveLane(row)
	case lane.Source < 0 || lane.Source >= base.Sources || lane.Destination < 0 || lane.Destination >= base.Destinations || lane.Name != "":
		return Edited{}, errNoLane
	default:
		c.Grid.Cells[lane.Source][lane.Destination] = editor.Cell{}
	}
	return s.SaveEdit(ctx, m, base.ProblemID, Edit{Content: c, Base: base.Number})
}
