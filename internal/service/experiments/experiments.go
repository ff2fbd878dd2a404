// Package experiments starts and manages experiments and tunings, and fills sets
// from a generator. It is what the pages and the API have in common.
package experiments

import (
	"cmp"
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/store"
)

// DefaultMaxRuns is the size of the largest experiment, unless configured otherwise.
const DefaultMaxRuns = 100_000

// Service runs a database's experiments. It is safe for concurrent use.
type Service struct {
	Store *store.Store
	Queue *jobs.Queue
	// Problems bounds the problems that are generated.
	Problems *problems.Service
	// MaxRuns is the size of the largest experiment that it accepts.
	MaxRuns int
}

// Request asks for an experiment.
type Request struct {
	// Name is made up if it is empty.
	Name     string
	Problems store.Selection
	// Design compares the starting methods if it has no entries, and there are no Presets.
	Design  compare.Design
	Presets []store.PresetID

	// samePlans takes the brought-in plans of Problems.Experiment, and not the newest.
	samePlans bool
}

// Size is how much work a request comes to.
type Size struct {
	Problems   int `json:"problems"`
	Variants   int `json:"variants" doc:"Methods and settings to run on each problem, with the optimum"`
	References int `json:"references" doc:"Those of the variants that find an optimum: one for each criterion"`
	Runs       int `json:"runs"`
	Reused     int `json:"reused" doc:"Those of the runs that have finished before"`
	Refused    int `json:"refused" doc:"Runs left out, since the problem is too large for the method"`
	MaxRuns    int `json:"max_runs" doc:"The most runs that an experiment may have"`

	NotApplicable int `json:"not_applicable" doc:"Runs left out, since the method is not applicable to the problem"`
	BroughtIn     int `json:"brought_in" doc:"Those of the runs that are plans from elsewhere"`
	Missing       int `json:"missing" doc:"Plans that a brought-in method lacks. Each counts as its failure"`
}

// Err refuses a size over the limit.
func (s Size) Err() error {
	if s.Runs <= s.MaxRuns {
		return nil
	}
	return fault.New(fault.TooLarge, "that makes %s, but an experiment may have at most %s; use fewer problems or a coarser grid",
		numfmt.Count(s.Runs, "run"), numfmt.Int(s.MaxRuns))
}

// plan is a request worked out.
type plan struct {
	store.NewExperiment
	size Size
	// due lists the runs to queue, problem by problem, so that results come in whole rows.
	due []store.Cell
	// specs has the run of each cell that is due.
	specs []store.RunSpec
	// reused has the finished runs that stand in for the other cells, and the plans from elsewhere.
	reused map[store.Cell]store.RunID
}

// Estimate says what a request comes to, even if that is over the limit.
func (s *Service) Estimate(ctx context.Context, m store.Member, request Request) (Size, error) {
	p, err := s.plan(ctx, s.Store, m, request)
	return p.size, err
}

// Start freezes the problems' revisions and queues the runs, all or none.
func (s *Service) Start(ctx context.Context, m store.Member, request Request) (id store.ExperimentID, err error) {
	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		id, err = s.start(ctx, tx, m, request)
		return err
	})
	return id, err
}

func (s *Service) start(ctx context.Context, tx store.Tx, m store.Member, request Request) (store.ExperimentID, error) {
	if err := tx.LockExperiments(ctx, m); err != nil {
		return 0, err
	}
	p, err := s.plan(ctx, tx.Store, m, request)
	if err := cmp.Or(err, p.size.Err()); err != nil {
		return 0, err
	}
	id, err := tx.CreateExperiment(ctx, m, p.NewExperiment)
	if err != nil {
		return 0, err
	}
	runs, err := s.Queue.In(tx).EnqueueFor(ctx, m, id, p.specs)
	if err != nil {
		return 0, err
	}
	owned := make(map[store.Cell]store.RunID, len(runs))
	for i, run := range runs {
		owned[p.due[i]] = run
	}
	return id, tx.LinkRuns(ctx, id, owned, p.reused)
}

func (s *Service) plan(ctx context.Context, db *store.Store, m store.Member, request Request) (p plan, err error) {
	picked, err := choose(ctx, db, m, request.Problems)
	if err != nil {
		return p, err
	}
	p.Name, p.Set, p.Problems = cmp.Or(request.Name, titled("Comparison on", picked.name)), picked.set, len(picked.subjects)
	shapes := shapesOf(picked.subjects)
	if p.Design, err = complete(ctx, db, m, request, shapes); err != nil {
		return p, err
	}
	brought, err := broughtFor(ctx, db, m, request, store.RevisionsOf(picked.subjects))
	if err != nil {
		return p, err
	}
	p.Design.Entries = brought.mark(p.Design.Entries)
	if p.Variants, err = p.Design.Variants(); err != nil {
		return p, fault.Mark(fault.Invalid, err)
	}
	if err := compare.CheckApplicable(p.Variants, shapes); err != nil {
		return p, fault.Mark(fault.Invalid, err)
	}
	p.size = Size{Problems: p.Problems, Variants: len(p.Variants), Runs: p.Problems * len(p.Variants), MaxRuns: s.MaxRuns}
	p.size.References = len(compare.Data{Variants: p.Variants}.References())
	if p.size.Runs > s.MaxRuns {
		return p, nil
	}

	p.reused = map[store.Cell]store.RunID{}
	if !p.Design.Fresh {
		if p.reused, err = db.ReusableRuns(ctx, m, store.RevisionsOf(picked.subjects), p.Design, p.Variants); err != nil {
			return p, err
		}
	}
	if err := brought.fill(p.reused, p.Variants); err != nil {
		return p, err
	}
	for i, subject := range picked.subjects {
		p.addRuns(subject.Revision, shapes[i])
	}
	p.size.Runs = p.size.Reused + p.size.BroughtIn + len(p.due)
	return p, nil
}

// addRuns counts one problem's cells, and lists those that are due.
func (p *plan) addRuns(revision store.RevisionID, shape compare.Shape) {
	for position, v := range p.Variants {
		cell := store.Cell{Revision: revision, Variant: position}
		ending, refuses := v.Refuses(shape)
		var from store.RunID
		if v.From != 0 {
			from = p.reused[store.Cell{Revision: revision, Variant: v.From}]
		}
		switch {
		case p.reused[cell] != 0 && v.BroughtIn:
			p.size.BroughtIn++
		case p.reused[cell] != 0:
			p.size.Reused++
		case ending == compare.NotApplicable:
			p.size.NotApplicable++
			if position == compare.Reference {
				p.WithoutReference = append(p.WithoutReference, revision)
			}
		case v.BroughtIn:
			p.size.Missing++
		case v.From != 0 && (from == 0 || refuses): // only its pivots are lost
		case refuses:
			p.size.Refused++
		default:
			options := p.Design.Options(v, shape)
			p.due = append(p.due, cell)
			p.specs = append(p.specs, store.RunSpec{
				RevisionID: revision, Method: options.Method, Params: options.Params, TimeLimit: options.TimeLimit, From: from,
			})
		}
	}
}

func shapesOf(subjects []store.Subject) []compare.Shape {
	shapes := make([]compare.Shape, len(subjects))
	for i, subject := range subjects {
		shapes[i] = compare.Shape{OpenLanes: subject.Lanes, Traits: subject.Traits}
	}
	return shapes
}

// EntryOf returns a preset as an experiment keeps it.
func EntryOf(preset store.Preset) compare.Entry {
	return compare.Entry{Name: preset.Name, Method: preset.Method, Params: preset.Params}
}

// complete copies the request's presets into its design.
func complete(ctx context.Context, db *store.Store, m store.Member, request Request, problems []compare.Shape) (compare.Design, error) {
	design := request.Design
	var presets []compare.Entry
	for _, id := range request.Presets {
		preset, err := db.Preset(ctx, m, id)
		if err != nil {
			return design, err
		}
		presets = append(presets, EntryOf(preset))
	}
	design.Entries = append(presets, design.Entries...)
	return design.OrDefaults(problems), nil
}

var errNoProblems = fault.New(fault.Invalid, "there are no problems to run; add some first")

// chosen is what a selection has picked, which is at least one revision.
type chosen struct {
	subjects []store.Subject
	set      store.SetID
	name     string
}

func choose(ctx context.Context, db *store.Store, m store.Member, from store.Selection) (c chosen, err error) {
	switch {
	case from.Experiment != 0:
		var earlier store.Experiment
		earlier, err = db.Experiment(ctx, m, from.Experiment)
		c.set, c.name = earlier.SetID, earlier.SetName
	case from.Set != 0:
		var set store.Set
		set, err = db.Set(ctx, m, from.Set)
		c.set, c.name = set.ID, set.Name
	}
	if err != nil {
		return c, err
	}
	if c.subjects, err = db.Subjects(ctx, m, from); err == nil && len(c.subjects) == 0 {
		err = errNoProblems
	}
	c.name = cmp.Or(c.name, numfmt.Count(len(c.subjects), "problem"))
	return c, err
}

// titled makes up a name, and cuts it to fit.
func titled(prefix, subject string) string {
	letters := []rune(prefix + " " + subject)
	return string(letters[:min(len(letters), compare.MaxNameLength)])
}

// Repeat runs an experiment again, on the same revisions and brought-in plans, with fresh timings.
func (s *Service) Repeat(ctx context.Context, m store.Member, id store.ExperimentID) (store.ExperimentID, error) {
	e, err := s.Store.Experiment(ctx, m, id)
	if err != nil {
		return 0, err
	}
	e.Design.Fresh = true
	return s.Start(ctx, m, Request{Name: titled("Repeat of", e.Name), Problems: store.Selection{Experiment: id}, Design: e.Design, samePlans: true})
}

// Cancel cancels an experiment's unfinished runs, and counts them.
func (s *Service) Cancel(ctx context.Context, m store.Member, id store.ExperimentID) (int, error) {
	runs, err := s.Store.UndoneRuns(ctx, m, id)
	if err != nil {
		return 0, err
	}
	return s.Queue.Cancel(ctx, m, runs...)
}

// Retry queues an experiment's failed and cancelled runs again, and counts them.
func (s *Service) Retry(ctx context.Context, m store.Member, id store.ExperimentID) (int, error) {
	runs, err := s.Store.UndoneRuns(ctx, m, id)
	if err != nil {
		return 0, err
	}
	return s.Queue.Retry(ctx, m, runs...)
}
