package api

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

type problem struct {
	ID        store.ProblemID `json:"id"`
	Name      string          `json:"name"`
	Tags      []string        `json:"tags"`
	Currency  string          `json:"currency,omitempty"`
	Unit      string          `json:"unit,omitempty"`
	Archived  bool            `json:"archived"`
	CreatedAt time.Time       `json:"created_at"`
	UpdatedAt time.Time       `json:"updated_at" doc:"When the newest revision was saved."`
	Revision  int             `json:"revision" doc:"The number of the newest revision, which the fields below describe."`
	Summary   string          `json:"summary,omitempty" doc:"Only in the answer to an upload: where the costs, supply and demand came from, with their sizes and totals."`
	ProblemSummary
}

// ProblemSummary describes a problem without its lanes. It is exported because huma
// documents only such embedded types.
type ProblemSummary struct {
	Sense            solver.Sense    `json:"sense" enum:"min,max"`
	SourceCount      int             `json:"source_count"`
	DestinationCount int             `json:"destination_count"`
	OpenLanes        int             `json:"open_lanes"`
	TotalSupply      decimal.Decimal `json:"total_supply"`
	TotalDemand      decimal.Decimal `json:"total_demand"`
	HasCapacities    bool            `json:"has_capacities"`
	HubCount         int             `json:"hub_count"`
	Traits           problemTraits   `json:"traits" doc:"How the problem goes beyond a plain table, for which all are false."`
	Measures         []string        `json:"measures" doc:"The names of the numbers that each lane carries beside its cost, such as CO2."`
	Notes            []string        `json:"notes" doc:"How the input was understood, such as cells that closed their lanes."`
}

type problemTraits struct {
	Sites          bool `json:"sites" doc:"The problem is stated with sites, so a shipment's source and destination are positions among them."`
	PassingOn      bool `json:"passing_on" doc:"A lane reaches a source or leaves a destination."`
	ParallelLanes  bool `json:"parallel_lanes"`
	FixedCosts     bool `json:"fixed_costs" doc:"A site or a lane has a fixed cost."`
	SingleSourcing bool `json:"single_sourcing"`
	SiteLimit      bool `json:"site_limit" doc:"The problem has max_open_sites."`
	Uncertain      bool `json:"uncertain" doc:"Some lane's cost is an interval, a triangle or a trapezoid."`
}

type problemRevision struct {
	Revision    int       `json:"revision"`
	CreatedBy   string    `json:"created_by"`
	CreatedAt   time.Time `json:"created_at"`
	Changes     []string  `json:"changes" doc:"Where the revision came from, or how it differs from the one that it started from."`
	StartedFrom int       `json:"started_from,omitempty" doc:"The old revision that it was restored or edited from. Without it, that is the one before."`
	ProblemSummary
}

func problemOf(p store.Problem) problem {
	return problem{
		ID: p.ID, Name: p.Name, Tags: p.Tags, Currency: p.Units.Currency, Unit: p.Units.Quantity,
		Archived: p.Archived, CreatedAt: p.CreatedAt, UpdatedAt: p.UpdatedAt,
		Revision: p.Newest.Number, ProblemSummary: problemSummaryOf(p.Newest.Summary),
	}
}

func problemsOf(stored []store.Problem) []problem {
	described := make([]problem, len(stored))
	for i, p := range stored {
		described[i] = problemOf(p)
	}
	return described
}

func problemSummaryOf(s store.Summary) ProblemSummary {
	return ProblemSummary{
		Sense: s.Sense, SourceCount: s.Sources, DestinationCount: s.Destinations, OpenLanes: s.OpenLanes,
		TotalSupply: s.TotalSupply, TotalDemand: s.TotalDemand, HasCapacities: s.HasCapacities, Notes: s.Notes,
		HubCount: s.Traits.Hubs, Measures: append([]string{}, s.Traits.Measures...),
		Traits: problemTraits{
			Sites: s.Traits.Sites, PassingOn: s.Traits.PassingOn, ParallelLanes: s.Traits.ParallelLanes,
			FixedCosts: s.Traits.FixedCosts, SingleSourcing: s.Traits.SingleSourcing, SiteLimit: s.Traits.SiteLimit, Uncertain: s.Traits.Uncertain,
		},
	}
}

func problemBody(p store.Problem, err error) (*body[problem], error) {
	return &body[problem]{problemOf(p)}, err
}

type problemPath struct {
	ID store.ProblemID `path:"id"`
}

func (a *API) getProblem(ctx context.Context, m store.Member, in *problemPath) (*body[problem], error) {
	return problemBody(a.Store.Problem(ctx, m, in.ID))
}

type problemQuery struct {
	Search   string `query:"search" doc:"Words that must all occur in the name or the tags."`
	Tag      string `query:"tag"`
	Archived bool   `query:"archived" doc:"List the archived problems instead of the others."`
	Offset   int    `query:"offset" minimum:"0"`
	Limit    int    `query:"limit" minimum:"1" maximum:"1000" default:"100"`
}

type problemList struct {
	Problems []problem `json:"problems"`
	Total    int       `json:"total" doc:"How many match, on all pages."`
}

func (a *API) listProblems(ctx context.Context, m store.Member, in *problemQuery) (*body[problemList], error) {
	filter := store.ProblemFilter{Search: in.Search, Tag: in.Tag, Archived: in.Archived}
	page, total, err := a.Store.Problems(ctx, m, filter, in.Offset, in.Limit)
	return &body[problemList]{problemList{Problems: problemsOf(page), Total: total}}, err
}

type problemPatch struct {
	Name     *string   `json:"name,omitempty"`
	Tags     *[]string `json:"tags,omitempty" doc:"Replaces all the tags."`
	Archived *bool     `json:"archived,omitempty" doc:"True archives the problem, and false restores it."`
	Currency *string   `json:"currency,omitempty" doc:"A sign or a code. No number is converted."`
	Unit     *string   `json:"unit,omitempty" doc:"What supply and demand are counted in."`
}

type updateProblemInput struct {
	ID   store.ProblemID `path:"id"`
	Body problemPatch
}

func (a *API) updateProblem(ctx context.Context, m store.Member, in *updateProblemInput) (*body[problem], error) {
	return problemBody(a.Store.UpdateProblem(ctx, m, in.ID, store.ProblemUpdate(in.Body)))
}

func (a *API) deleteProblem(ctx context.Context, m store.Member, in *problemPath) (*struct{}, error) {
	return &struct{}{}, a.Store.DeleteProblem(ctx, m, in.ID)
}

type revisionList struct {
	Revisions []problemRevision `json:"revisions"`
}

func (a *API) listRevisions(ctx context.Context, m store.Member, in *problemPath) (*body[revisionList], error) {
	stored, err := a.Store.Revisions(ctx, m, in.ID)
	var list revisionList
	for _, r := range stored {
		list.Revisions = append(list.Revisions, problemRevision{
			Revision: r.Number, CreatedBy: r.Author, CreatedAt: r.CreatedAt, Changes: r.Changes, StartedFrom: r.StartedFrom,
			ProblemSummary: problemSummaryOf(r.Summary),
		})
	}
	return &body[revisionList]{list}, err
}

// problemAndRevision returns a problem, and its revision of that number or, for 0, its newest.
func (a *API) problemAndRevision(ctx context.Context, m store.Member, id store.ProblemID, number int) (store.Problem, store.Revision, error) {
	p, err := a.Store.Problem(ctx, m, id)
	if err != nil || number == 0 {
		return p, p.Newest, err
	}
	revision, err := a.Store.RevisionByNumber(ctx, m, id, number)
	return p, revision, err
}

type duplicateProblemInput struct {
	ID       store.ProblemID `path:"id"`
	Revision int             `query:"revision" doc:"The newest, if left out."`
	Name     string          `query:"name" doc:"The name of the copy."`
}

func (a *API) duplicateProblem(ctx context.Context, m store.Member, in *duplicateProblemInput) (*body[problem], error) {
	_, revision, err := a.problemAndRevision(ctx, m, in.ID, in.Revision)
	if err != nil {
		return nil, err
	}
	return problemBody(a.Store.DuplicateRevision(ctx, m, revision, in.Name))
}

type downloadProblemInput struct {
	ID       store.ProblemID `path:"id"`
	Revision int             `query:"revision" doc:"The newest, if left out."`
	Format   format.Kind     `query:"format" enum:"json,csv,xlsx,dimacs,lp" default:"json"`
}

func problemMediaTypes() (types []string) {
	for _, kind := range format.ProblemKinds() {
		types = append(types, kind.MediaType())
	}
	return types
}

func (a *API) downloadProblem(w http.ResponseWriter, r *http.Request, m store.Member, in *downloadProblemInput) error {
	p, revision, err := a.problemAndRevision(r.Context(), m, in.ID, in.Revision)
	if err != nil {
		return err
	}
	endpoint.Attach(w, p.Name, strings.TrimPrefix(in.Format.Extension(), "."), in.Format.MediaType())
	return a.Problems.Export(r.Context(), m, w, revision, in.Format)
}

type problemRecipe struct {
	Family       string              `json:"family" example:"uniform"`
	Sources      int                 `json:"sources"`
	Destinations int                 `json:"destinations"`
	Seed         *int64              `json:"seed,omitempty" doc:"1, if left out."`
	Surplus      int                 `json:"surplus,omitempty" doc:"The percentage by which supply exceeds demand; if negative, demand exceeds supply."`
	Lanes        int                 `json:"lanes,omitempty" doc:"How many lanes are open. All, if left out."`
	Hubs         int                 `json:"hubs,omitempty" doc:"How many hubs stand between the sources and the destinations."`
	FixedCosts   generate.FixedCosts `json:"fixed_costs,omitempty" enum:"sites,lanes" doc:"What has fixed costs. The sites are the hubs, or else the sources."`
	SingleSource bool                `json:"single_source,omitempty" doc:"Each destination is served by one lane."`
	Name         string              `json:"name,omitempty"`
	Tags         []string            `json:"tags,omitempty"`
	Set          string              `json:"set,omitempty" doc:"The name of a set to add the problem to, which is made if it is new."`
}

func (a *API) generateProblem(ctx context.Context, m store.Member, in *body[problemRecipe]) (*body[problem], error) {
	b := in.Body
	spec := generate.Spec{
		Family: b.Family, Sources: b.Sources, Destinations: b.Destinations, Seed: 1, Surplus: b.Surplus, Lanes: b.Lanes,
		Hubs: b.Hubs, FixedCosts: b.FixedCosts, SingleSource: b.SingleSource,
	}
	if b.Seed != nil {
		spec.Seed = *b.Seed
	}
	return problemBody(a.Problems.Generate(ctx, m, problems.Labels{Name: b.Name, Tags: b.Tags, Set: b.Set}, spec, &problems.Meter{}))
}
