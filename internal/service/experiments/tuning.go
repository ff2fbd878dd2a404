package experiments

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The defaults and bounds of a [TuningRequest].
const (
	DefaultHeldOutPercent = 30
	DefaultSettings       = 200
	minSettings           = 10
	maxSettings           = 5000
	minTuningProblems     = 4
)

// trainingReferenceTime is short, because a training problem's reference only scales its gaps,
// and so hardly changes which setting wins.
const trainingReferenceTime = 10 * time.Second

// TuningRequest asks for a search of DSO-VAM's parameters.
type TuningRequest struct {
	// Name is made up if it is empty.
	Name           string
	Problems       store.Selection
	HeldOutPercent int
	// Settings is how many to try.
	Settings int
	Seed     int64
}

// StartTuning freezes and splits the problems, and queues the search.
func (s *Service) StartTuning(ctx context.Context, m store.Member, request TuningRequest) (id store.TuningID, err error) {
	problems, err := choose(ctx, s.Store, m, request.Problems)
	var applicable, others []store.Subject
	for _, subject := range problems.subjects {
		if tune.AppliesTo(subject.Traits) {
			applicable = append(applicable, subject)
		} else {
			others = append(others, subject)
		}
	}
	switch {
	case err != nil:
		return 0, err
	case len(applicable) < minTuningProblems && len(others) > 0:
		return 0, fault.New(fault.Invalid, "tuning needs at least %d problems, and DSO-VAM is not applicable to %s of these %s: it cannot handle %s",
			minTuningProblems, numfmt.Int(len(others)), numfmt.Int(len(problems.subjects)), report.BeyondATable)
	case len(applicable) < minTuningProblems:
		return 0, fault.New(fault.Invalid, "tuning needs at least %d problems, and this is only %d", minTuningProblems, len(problems.subjects))
	case request.HeldOutPercent < 1 || request.HeldOutPercent > 99:
		return 0, fault.New(fault.Invalid, "the share to hold out is %d%%, but must be from 1%% to 99%%", request.HeldOutPercent)
	case request.Settings < minSettings || request.Settings > maxSettings:
		return 0, fault.New(fault.Invalid, "the number of settings to try is %d, but must be from %d to %s", request.Settings, minSettings, numfmt.Int(maxSettings))
	}
	spec := store.TuningSpec{
		Name: cmp.Or(request.Name, titled("Tuning on", problems.name)), SetID: problems.set, Seed: request.Seed, Settings: request.Settings,
	}
	training, heldOut := tune.Split(applicable, func(p store.Subject) string { return p.Name }, request.HeldOutPercent, uint64(request.Seed))
	if len(heldOut) == 0 {
		return 0, fault.New(fault.Invalid, "these problems all have the same family, size and seed, so any held out would be near-copies of the rest; generate a set with several seeds")
	}
	// The search skips and counts the others. Held out, they would only weaken the test.
	spec.Training, spec.HeldOut = store.RevisionsOf(append(training, others...)), store.RevisionsOf(heldOut)
	if err := (Size{Runs: len(spec.HeldOut) * (1 + len(heldOutEntries(nil))), MaxRuns: s.MaxRuns}).Err(); err != nil {
		return 0, err
	}
	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		job, err := s.newTuningJob(ctx, tx, m, spec)
		if err == nil {
			id, err = tx.CreateTuning(ctx, m, spec, job)
		}
		return err
	})
	return id, err
}

// newTuningJob asks for the memory of the largest problem: they are loaded in turn.
func (s *Service) newTuningJob(ctx context.Context, tx store.Tx, m store.Member, spec store.TuningSpec) (store.JobID, error) {
	subjects, err := tx.Subjects(ctx, m, store.Selection{Revisions: spec.Training})
	if err != nil {
		return 0, err
	}
	var memory int64
	for _, subject := range subjects {
		memory = max(memory, jobs.MemoryFor(subject.Size))
	}
	return s.Queue.NewTaskJob(ctx, tx, m, store.TuningWork, memory)
}

// CancelTuning stops a tuning, unless it is finished.
func (s *Service) CancelTuning(ctx context.Context, m store.Member, id store.TuningID) error {
	if _, err := s.Store.Tuning(ctx, m, id); err != nil {
		return err
	}
	_, err := s.Store.CancelWork(ctx, m, store.TuningWork, []store.WorkID{store.WorkID(id)})
	return err
}

// RetryTuning queues a tuning again, if it failed or was cancelled.
func (s *Service) RetryTuning(ctx context.Context, m store.Member, id store.TuningID) error {
	return s.Store.InTx(ctx, func(tx store.Tx) error {
		t, err := tx.Tuning(ctx, m, id)
		if err != nil {
			return err
		}
		stopped, err := tx.LockRetryableWork(ctx, m, store.TuningWork, []store.WorkID{store.WorkID(id)})
		if err != nil || len(stopped) == 0 {
			return err
		}
		job, err := s.newTuningJob(ctx, tx, m, t.TuningSpec)
		if err != nil {
			return err
		}
		return tx.RequeueWork(ctx, store.TuningWork, stopped, []store.JobID{job}, 0)
	})
}

// TuningTask returns what a worker does for a tuning. It ends by starting an ordinary
// experiment on the held-out problems, so that the figures that count lead to runs.
func TuningTask(db *store.Store, queue *jobs.Queue) jobs.Task {
	// That experiment's size was checked when the tuning was accepted.
	return (&Service{Store: db, Queue: queue, MaxRuns: math.MaxInt}).tune
}

func (s *Service) tune(ctx context.Context, team store.TeamID, id store.WorkID, progress func(solver.Progress)) (jobs.Save, error) {
	m := store.Member{TeamID: team}
	t, err := s.Store.Tuning(ctx, m, store.TuningID(id))
	if err != nil {
		return nil, err
	}
	m.UserID = t.CreatorID
	result, err := tune.Search{
		Problems: len(t.Training), Settings: t.Settings, Seed: uint64(t.Seed), ReferenceTime: trainingReferenceTime,
		Load: func(ctx context.Context, problem int) (*solver.Problem, error) {
			p, err := s.Store.LoadRevisionForWorker(ctx, t.Training[problem])
			if code, _ := fault.Of(err); code == fault.NotFound {
				return nil, fault.New(fault.Conflict, "One of its problems has been deleted. Start a new tuning on those that remain.")
			}
			return p, err
		},
		Progress: func(done float64) {
			progress(solver.Progress{Phase: "searching", Steps: int64(done * store.TuningSteps)})
		},
	}.Run(ctx)
	if errors.Is(err, tune.ErrNoGaps) {
		return nil, fault.Mark(fault.Invalid, err)
	}
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, tx store.Tx) error {
		test, err := s.start(ctx, tx, m, Request{
			Name:     titled("Held-out test of", t.Name),
			Problems: store.Selection{Revisions: t.HeldOut},
			Design:   compare.Design{Entries: heldOutEntries(result.Best.Params)},
		})
		if err != nil && !errors.Is(err, errNoProblems) {
			return err
		}
		return tx.SaveTuningResult(ctx, t.ID, result, test)
	}, nil
}
