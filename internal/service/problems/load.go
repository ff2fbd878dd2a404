package problems

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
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

// heavyIfLarge takes the team's heavy turn for work on each lane and site, unless that takes only a moment.
func heavyIfLarge(ctx context.Context, r store.Revision) error {
	const lightLanes = 100_000
	if max(r.OpenLanes, r.Sites()) <= lightLanes {
		return nil
	}
	return fair.Heavy(ctx)
}
