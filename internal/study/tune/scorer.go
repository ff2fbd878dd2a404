package tune

import (
	"context"
	"errors"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// scorer keeps the mean gaps of the settings tried so far.
type scorer struct {
	Search
	method solver.Method
	// references has one for each problem, from the first round on.
	references []reference
	tried      []*candidate
}

// reference is what the gaps on one problem are measured from.
type reference struct {
	notApplicable bool
	sense         solver.Sense
	// total is the best known, and nil if the problem has no plan or is not applicable.
	total  *decimal.Decimal
	proved bool
}

func (r reference) hasGaps() bool { return r.total != nil && !r.total.IsZero() }

// mayImprove reports whether a setting could still beat the total.
func (r reference) mayImprove() bool { return r.total != nil && !r.proved }

// candidate is a setting with what its mean gap is made of.
type candidate struct {
	Trial
	// provedGaps is the sum of its gaps to proved optima.
	provedGaps float64
	// totals has its totals on the other problems, whose gaps grow when another setting
	// beats the best known total.
	totals map[int]decimal.Decimal
}

// try solves every problem with each of the settings.
func (s *scorer) try(ctx context.Context, round int, settings []solver.Params) error {
	batch := make([]*candidate, len(settings))
	for i, setting := range settings {
		params, err := s.method.Resolve(setting)
		if err != nil {
			return err
		}
		batch[i] = &candidate{Trial: Trial{Params: params, Round: round}, totals: map[int]decimal.Decimal{}}
	}
	for problem := range s.Problems {
		if err := s.tryOn(ctx, problem, batch); err != nil {
			return err
		}
		solves := len(s.tried)*s.Problems + len(batch)*(problem+1)
		s.Progress(float64(solves) / float64(s.Settings*s.Problems))
	}
	s.tried = append(s.tried, batch...)
	return s.updateMeans()
}

func (s *scorer) tryOn(ctx context.Context, problem int, batch []*candidate) error {
	p, err := s.Load(ctx, problem)
	if err != nil {
		return err
	}
	if problem == len(s.references) {
		found, err := s.findReference(ctx, p)
		if err != nil {
			return err
		}
		s.references = append(s.references, found)
	}
	r := &s.references[problem]
	if !r.hasGaps() && !r.mayImprove() {
		return nil
	}
	for _, c := range batch {
		result, err := solver.Solve(ctx, p, solver.Options{Method: Method, Params: c.Params})
		if err != nil {
			return fmt.Errorf("trying %v: %w", c.Params, err)
		}
		if r.proved {
			gap, _ := compare.Gap(r.sense, *result.Objective, *r.total)
			c.provedGaps += gap
			continue
		}
		if c.totals[problem] = *result.Objective; compare.Beats(r.sense, *result.Objective, *r.total) {
			r.total = new(*result.Objective)
		}
	}
	return nil
}

func (s *scorer) findReference(ctx context.Context, p *solver.Problem) (reference, error) {
	if !AppliesTo(p.Traits()) {
		return reference{notApplicable: true}, nil
	}
	var options solver.Options
	if p.Traits().Discrete() {
		options.TimeLimit = s.ReferenceTime
	}
	result, err := solver.Solve(ctx, p, options)
	if errors.Is(err, solver.ErrTimeLimit) {
		// Any plan will do as the first best known.
		result, err = solver.Solve(ctx, p, solver.Options{Method: Method})
	}
	if err != nil {
		return reference{}, err
	}
	return reference{sense: p.Sense(), total: result.Objective, proved: result.Status == solver.Optimal}, nil
}

func (s *scorer) updateMeans() error {
	problems := s.coverage().Problems
	if problems == 0 {
		return ErrNoGaps
	}
	for _, c := range s.tried {
		sum := c.provedGaps
		for problem, r := range s.references {
			if r.mayImprove() && r.hasGaps() {
				gap, _ := compare.Gap(r.sense, c.totals[problem], *r.total)
				sum += gap
			}
		}
		c.MeanGap = sum / float64(problems)
	}
	return nil
}

// coverage returns findings that have only their counts of problems.
func (s *scorer) coverage() (f Findings) {
	for _, r := range s.references {
		switch {
		case r.notApplicable:
			f.NotApplicable++
		case r.hasGaps() && r.proved:
			f.Problems++
		case r.hasGaps():
			f.Problems++
			f.BestKnown++
		}
	}
	return f
}
