package problems

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Change saves a revision with some changes as its problem's next. It returns [store.ErrStale]
// unless that revision is the newest. The sentences are for the history.
func (s *Service) Change(ctx context.Context, m store.Member, base store.Revision, changes scenario.Changes, sentences ...string) (store.Revision, error) {
	return s.saveChanged(ctx, m, base, changes.Growth(base.Traits), func(saved editor.Saved) (editor.Revised, error) {
		changed, err := scenario.Apply(ctx, saved.Problem, changes)
		if err != nil {
			return editor.Revised{}, err
		}
		return editor.Revised{Saved: saved.Becomes(changed), Changes: sentences}, nil
	})
}

// reviseNewest saves what change makes of a problem's newest revision. If someone else's lands
// first, it starts again from that.
func (s *Service) reviseNewest(ctx context.Context, m store.Member, id store.ProblemID, growth int64, change func(store.Revision, editor.Saved) (editor.Revised, error)) (Edited, error) {
	for tried := 0; ; {
		p, err := s.store.Problem(ctx, m, id)
		if err != nil {
			return Edited{}, err
		}
		if p.Newest.Number == tried {
			return Edited{}, store.ErrStale
		}
		tried = p.Newest.Number
		var toCheck []string
		next, err := s.saveChanged(ctx, m, p.Newest, growth, func(saved editor.Saved) (editor.Revised, error) {
			revised, err := change(p.Newest, saved)
			if err == nil && revised.Problem != nil {
				toCheck, err = s.scenariosToCheck(ctx, m, p.Newest, saved, revised.Saved)
			}
			return revised, err
		})
		if !errors.Is(err, store.ErrStale) {
			return Edited{Newest: next, Changed: next.ID != p.Newest.ID, ScenariosToCheck: toCheck}, err
		}
	}
}

// saveChanged saves what change makes of a revision as its problem's next. If that is no problem
// at all, it returns the base. Growth is as [scenario.Changes.Growth] gives it.
func (s *Service) saveChanged(ctx context.Context, m store.Member, base store.Revision, growth int64, change func(editor.Saved) (editor.Revised, error)) (store.Revision, error) {
	if err := heavyIfLarge(ctx, base); err != nil {
		return store.Revision{}, err
	}
	next := base
	err := s.With(ctx, m, base, editor.MemoryFactor+growth, func(p *solver.Problem) error {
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

// scenariosToCheck returns the scenarios that a revision leaves naming no site, or another one:
// once the source Reno is renamed, "Reno closed" would close a destination of that name. It leaves out
// those that are part of the parent, which is the revision that the new one starts from.
func (s *Service) scenariosToCheck(ctx context.Context, m store.Member, parent store.Revision, before, after editor.Saved) (names []string, err error) {
	saved, err := s.store.Scenarios(ctx, m, parent.ProblemID)
	if err != nil || len(saved) == 0 {
		return nil, err
	}
	lost := editor.LostNames(before, after)
	namesLost := func(c scenario.Change) bool { return lost[c.Site] || lost[c.From] || lost[c.To] }
	for _, each := range saved {
		sweep := each.Definition.Sweep
		if !each.IsPartOf(parent) && (slices.ContainsFunc(each.Definition.Changes, namesLost) || sweep != nil && namesLost(sweep.Change)) {
			names = append(names, each.Name)
		}
	}
	return names, nil
}
