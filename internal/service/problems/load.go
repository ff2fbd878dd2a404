package problems

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// With loads a revision for use, once there is memory for so many copies of it.
func (s *Service) With(ctx context.Context, m store.Member, r store.Revision, copies int64, use func(*solver.Problem) error) error {
	bytes := copies * r.MemoryBytes
	if r.Traits.Sites {
		// Whoever uses a network works from a copy of its sites.
		bytes += int64(r.Sites()) * bytesPerSiteCopy
	}
	release, err := s.reserve(ctx, bytes)
	if err != nil {
		return err
	}
	defer release()
	p, err := s.store.LoadRevision(ctx, m, r.ID)
	if err != nil {
		return err
	}
	return use(p)
}

// Change saves a revision with some changes as its problem's next. It returns [store.ErrStale]
// unless that revision is the newest. The sentences are for the history.
func (s *Service) Change(ctx context.Context, m store.Member, base store.Revision, changes scenario.Changes, sentences ...string) (store.Revision, error) {
	return s.saveChanged(ctx, m, base, func(saved editor.Saved) (editor.Revised, error) {
		changed, err := scenario.Apply(ctx, saved.Problem, changes)
		if err != nil {
			return editor.Revised{}, err
		}
		return editor.Revised{Saved: saved.Becomes(changed), Changes: sentences}, nil
	})
}

// saveChanged saves what change makes of a revision as its problem's next. If that is no problem
// at all, it returns the base.
func (s *Service) saveChanged(ctx context.Context, m store.Member, base store.Revision, change func(editor.Saved) (editor.Revised, error)) (store.Revision, error) {
	if err := heavyIfLarge(ctx, base); err != nil {
		return store.Revision{}, err
	}
	next := base
	err := s.With(ctx, m, base, editor.MemoryFactor, func(p *solver.Problem) error {
		revised, err := change(editor.Saved{Problem: p, Keys: base.LineKeys})
		if err != nil || revised.Problem == nil {
			return err
		}
		sources, destinations := revised.Size()
		if err := s.checkLimits(sources, revised.Traits().Hubs, destinations, revised.OpenLanes()); err != nil {
			return err
		}
		next, err = s.store.AddRevision(ctx, m, base.ProblemID, base.Number, store.NewRevision{Problem: revised.Problem, Changes: revised.Changes, LineKeys: revised.Keys})
		return err
	})
	return next, err
}

// heavyIfLarge takes the team's heavy turn for work on each lane and site, unless that takes only a moment.
func heavyIfLarge(ctx context.Context, r store.Revision) error {
	const lightLanes = 100_000
	if max(r.OpenLanes, r.Sites()) <= lightLanes {
		return nil
	}
	return fair.Heavy(ctx)
}
