package problems

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/listing"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Sites returns a page of a revision's sites. It never loads a large table.
func (s *Service) Sites(ctx context.Context, m store.Member, r store.Revision, q listing.Query) (listing.Page, error) {
	// The stored text, its lines, and those as sites.
	release, err := s.reserve(ctx, 2*int64(r.Sites())*bytesPerSiteCopy)
	if err != nil {
		return listing.Page{}, err
	}
	defer release()
	lines, err := s.store.RevisionLines(ctx, m, r.ID)
	if err != nil {
		return listing.Page{}, err
	}
	return listing.Sites(lines.AsSites(), q), nil
}

// LanePage is a page of lanes, with what else of their revision goes beside them.
type LanePage struct {
	listing.Page
	// Rate is nil if there is none.
	Rate *solver.Rate
	// SiteNames is empty if there are too many to choose from.
	SiteNames []string
	// SuitsRate is as [editor.SuitsRate] reports.
	SuitsRate bool
}

// Lanes returns a page of a revision's lanes.
func (s *Service) Lanes(ctx context.Context, m store.Member, r store.Revision, q listing.Query) (page LanePage, err error) {
	const mostNames = 1000
	err = s.With(ctx, m, r, 1, func(p *solver.Problem) (err error) {
		sites := p.Sites()
		if len(sites) <= mostNames {
			for _, site := range sites {
				page.SiteNames = append(page.SiteNames, site.Name)
			}
		}
		page.Rate, page.SuitsRate = editor.RateOf(p), editor.SuitsRate(p, sites)
		page.Page, err = listing.Lanes(ctx, p, sites, q)
		return err
	})
	return page, err
}

// ListError hands the changed rows of a list back unsaved, with what their author must look at.
type ListError struct {
	Rows    []editor.ListRow
	Remarks []editor.Remark
	// Base is the revision that the rows are now of. If it is not the one that they were typed in,
	// someone has saved it meanwhile.
	Base store.Revision
}

func (e *ListError) Error() string { return e.Remarks[0].Message }

// SaveList saves rows that were typed in a revision's list as the problem's next revision, merged
// with whatever was saved since. It returns a [ListError] if they have mistakes or collide.
func (s *Service) SaveList(ctx context.Context, m store.Member, base store.Revision, list editor.List, typed []editor.ListRow) (Edited, error) {
	var edit editor.ListEdit
	err := s.With(ctx, m, base, 1, func(p *solver.Problem) (err error) {
		var mistakes []editor.Remark
		if edit, mistakes, err = editor.ReadList(list, editor.Saved{Problem: p, Keys: base.LineKeys}, typed); mistakes != nil {
			return &ListError{Rows: edit.Rows, Remarks: mistakes, Base: base}
		}
		return fault.Mark(fault.Invalid, err)
	})
	if err != nil || len(edit.Rows) == 0 {
		return Edited{Newest: base}, err
	}
	edited, err := s.reviseNewest(ctx, m, base.ProblemID, edit.Growth(base.Traits), func(newest store.Revision, saved editor.Saved) (revised editor.Revised, err error) {
		rebased, remarks := edit, []editor.Remark(nil)
		if newest.ID != base.ID {
			rebased, remarks = edit.Rebase(saved)
		}
		if remarks == nil {
			revised, remarks, err = rebased.Apply(ctx, saved)
		}
		if remarks != nil {
			err = &ListError{Rows: rebased.Rows, Remarks: remarks, Base: newest}
		}
		return revised, err
	})
	// A limit that is passed, or a busy server, must not cost anyone their typing.
	if code, message := fault.Of(err); code == fault.TooLarge || code == fault.Throttled {
		return Edited{}, &ListError{Rows: edit.Rows, Remarks: []editor.Remark{{Message: message}}, Base: base}
	}
	edited.Merged = edited.Newest.Number > base.Number+1
	return edited, err
}

// AddSite saves the problem's newest revision with one more site, or returns a [ListError] with no rows.
func (s *Service) AddSite(ctx context.Context, m store.Member, id store.ProblemID, site editor.NewSite) (Edited, error) {
	return s.reviseNewest(ctx, m, id, 0, func(newest store.Revision, saved editor.Saved) (editor.Revised, error) {
		revised, remarks, err := editor.AddSite(ctx, saved, site)
		if remarks != nil {
			err = &ListError{Remarks: remarks, Base: newest}
		}
		return revised, err
	})
}
