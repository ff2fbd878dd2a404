package api

import (
	"context"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

type problemSet struct {
	ID        store.SetID `json:"id"`
	Name      string      `json:"name"`
	Problems  int         `json:"problem_count"`
	CreatedBy string      `json:"created_by"`
	CreatedAt time.Time   `json:"created_at"`
}

type setList struct {
	Sets []problemSet `json:"sets" nullable:"false"`
}

func (a *API) listSets(ctx context.Context, m store.Member, _ *struct{}) (*body[setList], error) {
	sets, err := a.Store.Sets(ctx, m)
	return &body[setList]{setList{describeAll(sets, func(s store.Set) problemSet { return problemSet(s) })}}, err
}

// describeAll never returns nil, so that an empty list is [] in JSON.
func describeAll[Stored, Described any](stored []Stored, describe func(Stored) Described) []Described {
	described := make([]Described, len(stored))
	for i, each := range stored {
		described[i] = describe(each)
	}
	return described
}

type setPath struct {
	ID store.SetID `path:"id"`
}

func (a *API) getSet(ctx context.Context, m store.Member, in *setPath) (*body[problemSet], error) {
	set, err := a.Store.Set(ctx, m, in.ID)
	return &body[problemSet]{problemSet(set)}, err
}

type newSet struct {
	Name       string            `json:"name"`
	ProblemIDs []store.ProblemID `json:"problem_ids,omitempty"`
}

func (a *API) createSet(ctx context.Context, m store.Member, in *body[newSet]) (*body[problemSet], error) {
	var set store.Set
	err := a.Store.InTx(ctx, func(tx store.Tx) (err error) {
		if set, err = tx.EnsureSet(ctx, m, in.Body.Name); err != nil {
			return err
		}
		return tx.AddToSet(ctx, m, set.ID, in.Body.ProblemIDs)
	})
	if err != nil {
		return nil, err
	}
	return a.getSet(ctx, m, &setPath{set.ID})
}

type setRecipe struct {
	Name         string `json:"name,omitempty" doc:"The set to add to, which is made if it is new. If left out, it is named after the family and size."`
	Count        int    `json:"count,omitempty" doc:"How many problems, for each combination of the lists. It is needed unless seeds is given."`
	Family       string `json:"family" example:"uniform"`
	Sources      int    `json:"sources,omitempty" doc:"It is needed unless sizes is given."`
	Destinations int    `json:"destinations,omitempty" doc:"It is needed unless sizes is given."`
	Seed         *int64 `json:"seed,omitempty" doc:"The first problem's; the others count up. 1, if left out."`
	Surplus      int    `json:"surplus,omitempty" doc:"The percentage by which supply exceeds demand; if negative, demand exceeds supply."`
	Lanes        int    `json:"lanes,omitempty" doc:"How many lanes are open. All, if left out."`

	Hubs         int                 `json:"hubs,omitempty" doc:"How many hubs stand between the sources and the destinations."`
	FixedCosts   generate.FixedCosts `json:"fixed_costs,omitempty" enum:"sites,lanes" doc:"What has fixed costs. The sites are the hubs, or else the sources."`
	SingleSource bool                `json:"single_source,omitempty" doc:"Each destination is served by one lane."`

	Sizes      []experiments.Dimensions `json:"sizes,omitempty" doc:"In place of sources and destinations. The set has a problem for every combination of these four lists."`
	CostRanges []generatedCosts         `json:"cost_ranges,omitempty" doc:"In place of the family's own range of costs."`
	Surpluses  []int                    `json:"surpluses,omitempty" doc:"In place of surplus."`
	Seeds      []int64                  `json:"seeds,omitempty" doc:"In place of count and seed."`
}

type generatedCosts struct {
	Low  int64 `json:"low" minimum:"0"`
	High int64 `json:"high" minimum:"1"`
}

// check refuses a list beside a field that it replaces, which would otherwise be dropped.
func (b setRecipe) check() error {
	switch {
	case len(b.Sizes) > 0 && (b.Sources != 0 || b.Destinations != 0):
		return fault.New(fault.Invalid, "give sizes, or sources and destinations, but not both")
	case len(b.Surpluses) > 0 && b.Surplus != 0:
		return fault.New(fault.Invalid, "give surpluses or surplus, but not both")
	case len(b.Seeds) > 0 && (b.Count != 0 || b.Seed != nil):
		return fault.New(fault.Invalid, "give seeds, or count and seed, but not both")
	}
	return nil
}

func (a *API) generateSet(ctx context.Context, m store.Member, in *body[setRecipe]) (*body[problemSet], error) {
	b := in.Body
	if err := b.check(); err != nil {
		return nil, err
	}
	spec := generate.Spec{
		Family: b.Family, Sources: b.Sources, Destinations: b.Destinations, Seed: seedOr1(b.Seed), Surplus: b.Surplus, Lanes: b.Lanes,
		Hubs: b.Hubs, FixedCosts: b.FixedCosts, SingleSource: b.SingleSource,
	}
	set, _, err := a.Experiments.Generate(ctx, m, b.Name, experiments.Recipe{
		Spec: spec, Count: b.Count, Sizes: b.Sizes, Surpluses: b.Surpluses, Seeds: b.Seeds,
		CostRanges: describeAll(b.CostRanges, func(c generatedCosts) generate.CostRange { return generate.CostRange(c) }),
	})
	return &body[problemSet]{problemSet(set)}, err
}

func seedOr1(seed *int64) int64 {
	if seed == nil {
		return 1
	}
	return *seed
}

type setPatch struct {
	Name   *string           `json:"name,omitempty"`
	Add    []store.ProblemID `json:"add,omitempty" doc:"The ids of problems to add."`
	Remove []store.ProblemID `json:"remove,omitempty" doc:"The ids of problems to take out. They are not deleted."`
}

type updateSetInput struct {
	ID   store.SetID `path:"id"`
	Body setPatch
}

func (a *API) updateSet(ctx context.Context, m store.Member, in *updateSetInput) (*body[problemSet], error) {
	err := a.Store.InTx(ctx, func(tx store.Tx) error {
		if name := in.Body.Name; name != nil {
			if err := tx.RenameSet(ctx, m, in.ID, *name); err != nil {
				return err
			}
		}
		if err := tx.AddToSet(ctx, m, in.ID, in.Body.Add); err != nil {
			return err
		}
		return tx.RemoveFromSet(ctx, m, in.ID, in.Body.Remove)
	})
	if err != nil {
		return nil, err
	}
	return a.getSet(ctx, m, &setPath{in.ID})
}

type deleteSetInput struct {
	ID       store.SetID `path:"id"`
	Problems bool        `query:"problems" doc:"Also delete for good those of its problems that are in no other set."`
}

func (a *API) deleteSet(ctx context.Context, m store.Member, in *deleteSetInput) (*struct{}, error) {
	if in.Problems {
		return &struct{}{}, a.Store.DeleteSetWithProblems(ctx, m, in.ID)
	}
	return &struct{}{}, a.Store.DeleteSet(ctx, m, in.ID)
}

// Window is a page of a list. It is exported because huma reads only such embedded types.
type Window struct {
	Offset int `query:"offset" minimum:"0"`
	Limit  int `query:"limit" minimum:"1" maximum:"1000" default:"100"`
}

type setProblemsInput struct {
	ID store.SetID `path:"id"`
	Window
}

func (a *API) listSetProblems(ctx context.Context, m store.Member, in *setProblemsInput) (*body[problemList], error) {
	set, err := a.Store.Set(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	page, err := a.Store.SetProblems(ctx, m, in.ID, in.Offset, in.Limit)
	return &body[problemList]{problemList{Problems: problemsOf(page), Total: set.Problems}}, err
}
