// Package problems gets problems into and out of a team's saved collection, the same
// way for pages and for the API: by upload, generator, editor and download. It keeps
// that work within the process's memory budget and the stated limits.
package problems

import (
	"cmp"
	"context"
	"strings"

	"golang.org/x/sync/semaphore"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Service is safe for concurrent use.
type Service struct {
	store  *store.Store
	memory *memory.Budget
	limits format.Limits
	// smallReads bounds the readings that are too small for the budget to count.
	smallReads *semaphore.Weighted
}

// New returns the service. A limit that is zero takes its default.
func New(db *store.Store, budget *memory.Budget, limits format.Limits) *Service {
	limits.Lanes = cmp.Or(limits.Lanes, format.DefaultMaxLanes)
	limits.Lines = cmp.Or(limits.Lines, format.DefaultMaxLines)
	return &Service{
		store: db, memory: budget, limits: limits,
		smallReads: semaphore.NewWeighted(int64(max(fair.Processors(), 4))),
	}
}

// Limits returns the limits on a problem's size.
func (s *Service) Limits() format.Limits { return s.limits }

// checkLimits is for problems that do not pass through the reader, which has its own check.
func (s *Service) checkLimits(sources, hubs, destinations, lanes int) error {
	if max(sources, destinations) > s.limits.Lines {
		return fault.New(fault.TooLarge, "a problem may have at most %s sources, and as many destinations", numfmt.Int(s.limits.Lines))
	}
	if hubs > s.limits.Lines {
		return fault.New(fault.TooLarge, "a problem may have at most %s hubs", numfmt.Int(s.limits.Lines))
	}
	if int64(lanes) > s.limits.Lanes {
		return fault.New(fault.TooLarge, "that is %s lanes, but the limit is %s", numfmt.Int(lanes), numfmt.Int(s.limits.Lanes))
	}
	return nil
}

// Labels are what someone says about new problems. All are optional.
type Labels struct {
	// Name replaces the problem's own name, unless there are several problems.
	Name string
	// Tags may each be a list with commas.
	Tags []string
	// Set names a set that takes the problems, and is made if it is new.
	Set string
	// Units, if set, replace the problems' own.
	Units solver.Units
}

// Check says what is wrong with the labels, before any long work is spent on them.
func (l Labels) Check() error {
	if strings.TrimSpace(l.Name) != "" {
		if _, err := store.TidyProblemName(l.Name); err != nil {
			return err
		}
	}
	_, err := store.TidyTags(l.Tags)
	return err
}

// Saved are problems that have just been saved, in order.
type Saved struct {
	Problems []store.Problem
	// Set is the set that took them, or 0.
	Set store.SetID
	// Summaries is set by an import. It says for each problem where in the files its numbers were.
	Summaries []string
}

// create saves revisions as new problems, all or none.
func create(ctx context.Context, db *store.Store, m store.Member, labels Labels, revisions ...store.NewRevision) (Saved, error) {
	if err := labels.Check(); err != nil {
		return Saved{}, err
	}
	problems := make([]store.NewProblem, len(revisions))
	for i, revision := range revisions {
		if len(revisions) == 1 && strings.TrimSpace(labels.Name) != "" {
			revision.Problem = revision.Problem.Named(labels.Name)
		}
		if labels.Units != (solver.Units{}) {
			revision.Problem = revision.Problem.InUnits(labels.Units)
		}
		problems[i] = store.NewProblem{NewRevision: revision, Tags: labels.Tags}
	}
	if strings.TrimSpace(labels.Set) == "" {
		created, err := db.CreateProblems(ctx, m, problems)
		return Saved{Problems: created}, err
	}

	var saved Saved
	err := db.InTx(ctx, func(tx store.Tx) error {
		set, err := tx.EnsureSet(ctx, m, labels.Set)
		if err != nil {
			return err
		}
		saved.Set = set.ID
		if saved.Problems, err = tx.CreateProblems(ctx, m, problems); err != nil {
			return err
		}
		ids := make([]store.ProblemID, len(saved.Problems))
		for i, problem := range saved.Problems {
			ids[i] = problem.ID
		}
		return tx.AddToSet(ctx, m, set.ID, ids)
	})
	return saved, err
}
