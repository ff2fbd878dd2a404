package problems

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/store"
)

// AddMeasure saves the problem's newest revision with one more measure, which is 0 on every lane.
func (s *Service) AddMeasure(ctx context.Context, m store.Member, id store.ProblemID, name string) (Edited, error) {
	return s.reviseNewest(ctx, m, id, 0, func(_ store.Revision, saved editor.Saved) (editor.Revised, error) {
		return editor.AddMeasure(ctx, saved, name)
	})
}

// RemoveMeasure saves the problem's newest revision without a measure.
func (s *Service) RemoveMeasure(ctx context.Context, m store.Member, id store.ProblemID, name string) (Edited, error) {
	return s.reviseNewest(ctx, m, id, 0, func(_ store.Revision, saved editor.Saved) (editor.Revised, error) {
		return editor.RemoveMeasure(ctx, saved, name)
	})
}
