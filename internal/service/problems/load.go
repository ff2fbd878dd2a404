package problems

import (
	"context"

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
func (s *Service) Change(ctx context.Context, m store.Member, base store.Revision, changes scenario.Changes, sentences ...string) (next store.Revision, err error) {
	err = s.With(ctx, m, base, scenario.MemoryFactor, func(p *solver.Problem) error {
		changed, err := scenario.Apply(ctx, p, changes)
		if err != nil {
			return err
		}
		if err := s.checkLimits(base.Sources, base.Traits.Hubs, base.Destinations, changed.OpenLanes()); err != nil {
			return err
		}
		next, err = s.store.AddRevision(ctx, m, base.ProblemID, base.Number, store.NewRevision{Problem: changed, Changes: sentences})
		return err
	})
	return next, err
}
