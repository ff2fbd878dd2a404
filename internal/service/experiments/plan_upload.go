package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/plans"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The most that an upload keeps of plans beyond one for each problem, and of notes.
const (
	maxSparePlans = 10_000
	maxNotes      = 20
)

// UploadPlans verifies and prices one method's plans for a set, and saves the valid ones as runs.
// The upload's field "method" names the method, and those of [solver.CriterionParams] say what to
// price by. If no plan is valid it saves nothing, and the error has the first faults.
func (s *Service) UploadPlans(ctx context.Context, m store.Member, set store.SetID, files *problems.Upload) (store.PlanUpload, error) {
	upload, err := newPlanUpload(set, files)
	if err != nil {
		return store.PlanUpload{}, err
	}
	members, err := s.wholeSet(ctx, m, set)
	if err != nil {
		return store.PlanUpload{}, err
	}
	largest := slices.MaxFunc(members, func(a, b store.Problem) int { return cmp.Compare(a.Newest.MemoryBytes, b.Newest.MemoryBytes) })
	var id store.PlanUploadID
	err = s.Problems.WithPlans(ctx, files, largest.Newest, func(ctx context.Context, drafts []format.PlanDraft) error {
		if len(drafts) > len(members)+maxSparePlans {
			return fault.New(fault.TooLarge, "there are %s here, and the set has only %s", numfmt.Count(len(drafts), "plan"), numfmt.Count(len(members), "problem"))
		}
		load := func(p store.Problem) (*solver.Problem, error) { return s.Store.LoadRevision(ctx, m, p.Newest.ID) }
		if err := upload.addAll(ctx, members, drafts, load); err != nil {
			return err
		}
		if len(upload.Plans) == 0 {
			return upload.refusal()
		}
		id, err = s.Store.CreatePlanUpload(ctx, m, upload.NewPlanUpload)
		return err
	})
	if err != nil {
		return store.PlanUpload{}, err
	}
	return s.Store.PlanUpload(ctx, m, set, id)
}

// planUpload gathers what becomes of an upload's plans.
type planUpload struct {
	store.NewPlanUpload
	noted map[string]bool
}

func newPlanUpload(set store.SetID, files *problems.Upload) (u *planUpload, err error) {
	u = &planUpload{NewPlanUpload: store.NewPlanUpload{Set: set}, noted: map[string]bool{}}
	if u.Method, err = plans.CheckName(files.Fields.Get("method")); err != nil {
		return nil, err
	}
	u.Criterion, err = solver.ResolveCriterion(plans.CriterionIn(files.Fields.Get))
	return u, fault.Mark(fault.Invalid, err)
}

// addAll gives each problem a plan or a fault. The problems that the file never mentions come last.
func (u *planUpload) addAll(ctx context.Context, members []store.Problem, drafts []format.PlanDraft, load func(store.Problem) (*solver.Problem, error)) error {
	byProblem, unmatched := indexSet(members).match(drafts)
	u.Faults = unmatched
	refused := map[store.ProblemID]bool{}
	for _, f := range unmatched {
		refused[f.ProblemID] = true
	}
	var missing []store.PlanFault
	for _, p := range members {
		before := len(u.Plans)
		switch own := byProblem[p.ID]; {
		case len(own) == 1:
			loaded, err := load(p)
			if err != nil {
				return err
			}
			if err := u.add(ctx, p, loaded, own[0]); err != nil {
				return err
			}
		case len(own) > 1:
			// To take the best of several would flatter the method, and to take any would be a guess.
			cause := fmt.Sprintf("the problem has %d plans, so none of them counts; give only one", len(own))
			u.Faults = append(u.Faults, faultOf(p, own[1], cause))
		case !refused[p.ID]:
			missing = append(missing, faultOf(p, format.PlanDraft{Problem: KeyOf(p)}, "the file has no plan for it"))
		}
		if len(u.Plans) == before {
			u.WithoutPlan = append(u.WithoutPlan, p.Newest.ID)
		}
	}
	u.Faults = append(u.Faults, missing...)
	return nil
}

// add keeps a problem's plan, or what is wrong with it. Its error is one that ends the whole upload.
func (u *planUpload) add(ctx context.Context, p store.Problem, loaded *solver.Problem, draft format.PlanDraft) error {
	plan, err := draft.Read(ctx, loaded)
	if misread, inInput := errors.AsType[*format.Error](err); inInput {
		draft.Place = cmp.Or(misread.Place, draft.Place)
		misread.File, misread.Place = "", ""
		u.Faults = append(u.Faults, faultOf(p, draft, misread.Error()))
		return nil
	}
	if err != nil {
		return err
	}
	result, infeasible := solver.Price(loaded, plan.Shipments, u.Criterion)
	if infeasible != nil {
		u.Faults = append(u.Faults, faultOf(p, draft, infeasible.Error()))
		return ctx.Err()
	}
	result.Method, result.SolveSeconds, result.Notes = u.Method, plan.Seconds, append(result.Notes, plan.Notes...)
	u.Plans = append(u.Plans, store.BroughtPlan{Revision: p.Newest.ID, Result: result})
	for _, note := range plan.Notes {
		if !u.noted[note] && len(u.Notes) < maxNotes {
			u.Notes, u.noted[note] = append(u.Notes, note), true
		}
	}
	return ctx.Err()
}

// refusal says why none of the plans is valid.
func (u *planUpload) refusal() error {
	first := u.Faults[0]
	message := "no plan is valid, so nothing was saved"
	if where := joined(first.Place, cmp.Or(first.Problem, first.Key)); where != "" {
		message += ". The first fault is at " + where
	}
	return fault.New(fault.Invalid, "%s: %s", message, first.Cause)
}

// CompareUpload starts an experiment that sets an upload's method against all the starting methods
// that take the set's problems, by its criterion. It returns that method's position too.
func (s *Service) CompareUpload(ctx context.Context, m store.Member, set store.Set, upload store.PlanUpload) (id store.ExperimentID, position int, err error) {
	from := store.Selection{Set: set.ID}
	subjects, err := s.Store.Subjects(ctx, m, from)
	if err != nil {
		return 0, 0, err
	}
	shapes := shapesOf(subjects)
	design := compare.Design{Entries: []compare.Entry{BroughtEntry(upload.Method, upload.Criterion)}}
	for _, entry := range (compare.Design{}).OrDefaults(shapes).Entries {
		if compare.CheckApplicable([]compare.Variant{{Method: entry.Method}}, shapes) == nil {
			design.Entries = append(design.Entries, entry.Under(upload.Criterion))
		}
	}
	id, err = s.Start(ctx, m, Request{Name: titled(upload.Method+" on", set.Name), Problems: from, Design: design})
	return id, compare.Reference + 1, err
}
