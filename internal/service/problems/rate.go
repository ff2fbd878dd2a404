package problems

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// UseOfRate says which of a revision's lanes follow its rate.
func (s *Service) UseOfRate(ctx context.Context, m store.Member, r store.Revision) (use editor.RateUse, err error) {
	if err := heavyIfLarge(ctx, r); err != nil {
		return use, err
	}
	err = s.With(ctx, m, r, 1, func(p *solver.Problem) (err error) {
		use, err = editor.UseOfRate(ctx, p)
		return err
	})
	return use, err
}

// SetRate saves a revision with another rate, as [editor.SetRate] makes it. It returns
// [store.ErrStale] unless that revision is the newest, whose lanes its author has not seen.
func (s *Service) SetRate(ctx context.Context, m store.Member, base store.Revision, rate *solver.Rate, overwrite bool) (Edited, error) {
	return s.reviseNewest(ctx, m, base.ProblemID, 0, func(newest store.Revision, saved editor.Saved) (editor.Revised, error) {
		if newest.ID != base.ID {
			return editor.Revised{}, store.ErrStale
		}
		return editor.SetRate(ctx, saved, rate, overwrite)
	})
}
