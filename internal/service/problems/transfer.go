package problems

import (
	"cmp"
	"context"
	"io"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Import saves the one problem that an upload's files describe together.
func (s *Service) Import(ctx context.Context, m store.Member, u *Upload) (Saved, error) {
	return s.importAs(ctx, u, asOne, func(revisions []store.NewRevision) (Saved, error) {
		return create(ctx, s.store, m, u.Labels(), revisions...)
	})
}

// ImportAll saves every problem in an upload, or none if any has a fault.
func (s *Service) ImportAll(ctx context.Context, m store.Member, u *Upload) (Saved, error) {
	return s.importAs(ctx, u, asMany, func(revisions []store.NewRevision) (Saved, error) {
		return create(ctx, s.store, m, u.Labels(), revisions...)
	})
}

// ImportRevision saves an upload as a problem's next revision. Unless after is 0,
// the newest revision must still have that number.
func (s *Service) ImportRevision(ctx context.Context, m store.Member, id store.ProblemID, after int, u *Upload) (Saved, error) {
	return s.importAs(ctx, u, asOne, func(revisions []store.NewRevision) (Saved, error) {
		p, err := revise(ctx, s.store, m, id, after, revisions[0])
		return Saved{Problems: []store.Problem{p}}, err
	})
}

// importAs passes an upload's problems to save, unless any has a fault.
func (s *Service) importAs(ctx context.Context, u *Upload, g grouping, save func([]store.NewRevision) (Saved, error)) (saved Saved, err error) {
	err = s.read(ctx, u, g, &Meter{}, func(readings []format.Reading) error {
		revisions, err := revisionsOf(readings)
		if err != nil {
			return err
		}
		saved, err = save(revisions)
		for _, reading := range readings {
			saved.Summaries = append(saved.Summaries, reading.Summary)
		}
		return err
	})
	return saved, err
}

// revise replaces a problem's content, and says how the two differ if both are small.
func revise(ctx context.Context, db *store.Store, m store.Member, id store.ProblemID, after int, next store.NewRevision) (store.Problem, error) {
	p, err := db.Problem(ctx, m, id)
	if err != nil {
		return store.Problem{}, err
	}
	if p.Newest.Small() && store.Summarize(next.Problem).Small() {
		before, err := db.LoadRevision(ctx, m, p.Newest.ID)
		if err != nil {
			return store.Problem{}, err
		}
		// A file has no keys, so its lines or sites are matched by name.
		next.Changes = append(next.Changes, editor.Changes(editor.Of(before, nil), editor.Of(next.Problem, nil))...)
	}
	p.Newest, err = db.AddRevision(ctx, m, id, cmp.Or(after, p.Newest.Number), next)
	p.UpdatedAt = p.Newest.CreatedAt
	return p, err
}

// CheckSpec refuses a problem that cannot be generated, or is over the limits.
func (s *Service) CheckSpec(spec generate.Spec) error {
	return cmp.Or(s.checkLimits(spec.Sources, spec.Hubs, spec.Destinations, spec.OpenLanes()), fault.Mark(fault.Invalid, spec.Validate()))
}

// ReserveToGenerate waits for the memory in which to generate some problems and save them.
func (s *Service) ReserveToGenerate(ctx context.Context, specs ...generate.Spec) (release func(), err error) {
	var bytes int64
	for _, spec := range specs {
		bytes += bytesToGenerate(spec)
	}
	return s.reserve(ctx, bytes)
}

// bytesPerSiteCopy is what each site of a network takes in one more list of them.
const bytesPerSiteCopy = 250

func bytesToGenerate(spec generate.Spec) int64 {
	// While a table is built, its lanes are held twice, in 4 to 8 bytes each time.
	perLane, perSite := int64(12), int64(300)
	if spec.Lanes != 0 || spec.Hubs > 0 {
		// Each lane of a sparse table also carries its place.
		perLane *= 3
	}
	if spec.FixedCosts == generate.OnLanes {
		perLane *= 2
	}
	if spec.Hubs > 0 || spec.FixedCosts != "" || spec.SingleSource {
		perSite += bytesPerSiteCopy
	}
	return int64(spec.OpenLanes())*perLane + int64(spec.Sources+spec.Hubs+spec.Destinations)*perSite
}

// Generate saves a seeded random problem.
func (s *Service) Generate(ctx context.Context, m store.Member, labels Labels, spec generate.Spec, meter *Meter) (store.Problem, error) {
	if err := cmp.Or(labels.Check(), s.CheckSpec(spec)); err != nil {
		return store.Problem{}, err
	}
	meter.set(Progress{Phase: Waiting})
	release, err := s.ReserveToGenerate(ctx, spec)
	if err != nil {
		return store.Problem{}, err
	}
	defer release()

	meter.set(Progress{Phase: Generating})
	p, err := generate.Problem(ctx, spec)
	if err != nil {
		return store.Problem{}, err
	}
	meter.set(Progress{Phase: Saving})
	saved, err := create(ctx, s.store, m, labels, store.NewRevision{Problem: p, Changes: []string{"Generated: " + spec.String() + "."}})
	if err != nil {
		return store.Problem{}, err
	}
	return saved.Problems[0], nil
}

// Export writes a revision as a file. If the kind cannot hold it, it writes nothing.
func (s *Service) Export(ctx context.Context, m store.Member, w io.Writer, r store.Revision, kind format.Kind) error {
	if err := heavyIfLarge(ctx, r); err != nil {
		return err
	}
	return s.With(ctx, m, r, 1, func(p *solver.Problem) error { return FaultOf(format.WriteProblemContext(ctx, w, kind, p)) })
}
