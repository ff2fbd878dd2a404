package problems

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/store"
)

var errTooLargeToEdit = fault.New(fault.TooLarge,
	"the editor takes up to %s cells and %d lines a side; for more, change the file and upload it as a new revision",
	numfmt.Int(store.SmallCells), store.SmallSide)

// CheckGridSize refuses a size that the editor does not take.
func CheckGridSize(sources, destinations int) error {
	if !(store.Summary{Sources: sources, Destinations: destinations}).Small() {
		return errTooLargeToEdit
	}
	return nil
}

// Grid returns a small revision as a grid.
func (s *Service) Grid(ctx context.Context, m store.Member, r store.Revision) (editor.Grid, error) {
	if !r.Small() {
		return editor.Grid{}, errTooLargeToEdit
	}
	p, err := s.store.LoadRevision(ctx, m, r.ID)
	if err != nil {
		return editor.Grid{}, err
	}
	return editor.Of(p, r.LineKeys), nil
}

// Edit is a grid in someone's hands.
type Edit struct {
	Grid editor.Grid
	// Base is the number of the revision that it started from, or 0 for a new problem.
	Base int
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

// CreateTyped saves a grid as a new problem, or returns an [EditError].
func (s *Service) CreateTyped(ctx context.Context, m store.Member, labels Labels, typed Edit) (store.Problem, error) {
	checked, mistakes := typed.Grid.Check()
	if mistakes != nil {
		return store.Problem{}, &EditError{Edit: typed, Remarks: mistakes}
	}
	revision, err := s.revisionOf(checked, []string{"Typed in."})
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
}

// SaveEdit makes an edit the problem's next revision, merged with whatever was saved
// since its base. It returns an [EditError] if the edit has mistakes or collides.
func (s *Service) SaveEdit(ctx context.Context, m store.Member, id store.ProblemID, edit Edit) (Edited, error) {
	baseRevision, err := s.store.RevisionByNumber(ctx, m, id, edit.Base)
	if err != nil {
		return Edited{}, err
	}
	base, err := s.Grid(ctx, m, baseRevision)
	if err != nil {
		return Edited{}, err
	}
	mine, mistakes := edit.Grid.Check()
	if mistakes != nil {
		return Edited{}, &EditError{Edit: edit, Remarks: mistakes}
	}
	for {
		// Each further round means that someone else's revision has landed.
		edited, err := s.saveOnNewest(ctx, m, id, Edit{Grid: mine, Base: edit.Base}, base)
		if !errors.Is(err, store.ErrStale) {
			return edited, err
		}
	}
}

func (s *Service) saveOnNewest(ctx context.Context, m store.Member, id store.ProblemID, mine Edit, base editor.Grid) (Edited, error) {
	problem, err := s.store.Problem(ctx, m, id)
	if err != nil {
		return Edited{}, err
	}
	newest, theirs := problem.Newest, base
	edited := Edited{Newest: newest, Merged: newest.Number != mine.Base}
	if edited.Merged {
		if !newest.Small() {
			return Edited{}, fault.New(fault.Conflict, "%s has meanwhile uploaded a revision too large to merge with yours; save yours as a new problem", newest.Author)
		}
		if theirs, err = s.Grid(ctx, m, newest); err != nil {
			return Edited{}, err
		}
	}

	merged, conflicts := editor.Merge(base, mine.Grid, theirs)
	checked, mistakes := merged.Check()
	if remarks := slices.Concat(conflicts, mistakes); len(remarks) > 0 {
		return Edited{}, &EditError{Edit: Edit{Grid: merged, Base: newest.Number}, Remarks: remarks, Other: &newest}
	}
	changes := editor.Changes(theirs, checked)
	if len(changes) == 0 {
		return edited, nil
	}
	revision, err := s.revisionOf(checked, changes)
	if err != nil {
		return Edited{}, err
	}
	edited.Changed = true
	edited.Newest, err = s.store.AddRevision(ctx, m, id, newest.Number, revision)
	return edited, err
}

func (s *Service) revisionOf(g editor.Grid, changes []string) (store.NewRevision, error) {
	m, n := len(g.Sources), len(g.Destinations)
	if err := cmp.Or(CheckGridSize(m, n), s.checkLimits(m, n, m*n)); err != nil {
		return store.NewRevision{}, err
	}
	p, err := g.Problem()
	return store.NewRevision{Problem: p, Changes: changes, LineKeys: g.Keys()}, fault.Mark(fault.Invalid, err)
}

// CloseLane is the edit of a revision that closes one lane, given by its indices there.
func (s *Service) CloseLane(ctx context.Context, m store.Member, base store.Revision, source, destination int) (Edited, error) {
	g, err := s.Grid(ctx, m, base)
	if err != nil {
		return Edited{}, err
	}
	if source < 0 || source >= base.Sources || destination < 0 || destination >= base.Destinations {
		return Edited{}, fault.New(fault.Invalid, "the problem has no such lane")
	}
	g.Cells[source][destination] = editor.Cell{}
	return s.SaveEdit(ctx, m, base.ProblemID, Edit{Grid: g, Base: base.Number})
}
