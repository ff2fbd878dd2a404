package problems

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// WithPlan loads a revision and reads the plan that an upload has for it, once there is memory for that and
// for so many copies of the revision.
func (s *Service) WithPlan(ctx context.Context, m store.Member, r store.Revision, copies int64, u *Upload, use func(*solver.Problem, format.Plan) error) error {
	r.MemoryBytes *= copies
	return s.readingPlans(ctx, u, r, func(ctx context.Context, options format.Options, files []format.File) error {
		p, err := s.store.LoadRevision(ctx, m, r.ID)
		if err != nil {
			return err
		}
		plan, err := format.ReadPlan(ctx, options, p, files...)
		if err != nil {
			return err
		}
		return use(p, plan)
	})
}

// WithPlans passes the plans for many problems to use, which is to read them with the context that it is
// given. The memory is kept until it returns, with room for it to load one revision at a time, up to
// the size of largest. So it must not wait for memory itself, as [Service.With] does.
func (s *Service) WithPlans(ctx context.Context, u *Upload, largest store.Revision, use func(context.Context, []format.PlanDraft) error) error {
	return s.readingPlans(ctx, u, largest, func(ctx context.Context, options format.Options, files []format.File) error {
		drafts, err := format.ReadPlans(ctx, options, files...)
		if err != nil {
			return err
		}
		return use(ctx, drafts)
	})
}

func (s *Service) readingPlans(ctx context.Context, u *Upload, r store.Revision, read func(context.Context, format.Options, []format.File) error) error {
	if len(u.files) == 0 {
		return errNoFiles
	}
	options, err := optionsOf(u.Fields)
	if err != nil {
		return FaultOf(err)
	}
	meter := &Meter{}
	admitted, err := s.admit(ctx, u.spool.Size(), meter)
	if err != nil {
		return err
	}
	defer func() { admitted.release() }()

	// Each site has a name to look up and a shipment or so to check, which is foretold here so that a
	// usual plan never has to wait for memory a second time.
	const bytesPerSite = 1500
	held := r.MemoryBytes + int64(r.Sites())*bytesPerSiteCopy
	foretold := held + int64(r.Sites())*bytesPerSite + u.spool.Size()*bytesPerTextByte
	if err := admitted.allow(ctx, foretold); err != nil {
		return err
	}
	reading, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	options.Limits = s.limits
	options.Progress = func(_, memory int64) {
		if err := admitted.allow(reading, held+memory); err != nil {
			stop(err)
		}
	}
	if err = read(reading, options, u.open(Reading, meter)); err != nil && reading.Err() != nil {
		return context.Cause(reading)
	}
	return FaultOf(err)
}

// PreferFiles drops any pasted text from an upload that has a file too. A form that comes back
// keeps its text, which a mended file is meant to replace.
func (u *Upload) PreferFiles() {
	isPasted := func(file uploadedFile) bool { return file.name == "" }
	if files := slices.DeleteFunc(slices.Clone(u.files), isPasted); len(files) > 0 {
		u.files = files
	}
}
