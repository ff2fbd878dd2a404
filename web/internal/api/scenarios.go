package api

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

type savedScenario struct {
	ID           store.ScenarioID `json:"id"`
	ProblemID    store.ProblemID  `json:"problem_id"`
	Name         string           `json:"name"`
	Changes      scenario.Changes `json:"changes" nullable:"false"`
	Sweep        *scenario.Sweep  `json:"sweep,omitempty"`
	LoseEachSite bool             `json:"lose_each_site,omitempty"`
	Description  string           `json:"description" doc:"The changes in words."`
	AdoptedAs    int              `json:"adopted_as,omitempty" doc:"The revision that its changes became."`
	CreatedBy    string           `json:"created_by"`
	CreatedAt    time.Time        `json:"created_at"`
}

func scenarioOf(s store.Scenario, sense solver.Sense) savedScenario {
	d := s.Definition
	return savedScenario{
		ID: s.ID, ProblemID: s.ProblemID, Name: s.Name, Changes: d.Changes, Sweep: d.Sweep, LoseEachSite: d.LoseEachSite,
		Description: d.Words(sense), AdoptedAs: s.AdoptedAs, CreatedBy: s.CreatedBy, CreatedAt: s.CreatedAt,
	}
}

type newScenario struct {
	Name         string           `json:"name,omitempty" doc:"The changes in words, if left out."`
	Changes      scenario.Changes `json:"changes,omitempty" doc:"They apply in order, and each has one of set, plus and times."`
	Sweep        *scenario.Sweep  `json:"sweep,omitempty" doc:"One more change, with a run for each of a range of amounts."`
	LoseEachSite bool             `json:"lose_each_site,omitempty" doc:"A run for each source and hub, in which that site is closed too."`
}

type createScenarioInput struct {
	ID       store.ProblemID `path:"id"`
	Revision int             `query:"revision" doc:"The revision to check the changes against. The newest, if left out."`
	Body     newScenario
}

type createdScenario struct {
	Location string `header:"Location"`
	Body     savedScenario
}

func (a *API) createScenario(ctx context.Context, m store.Member, in *createScenarioInput) (*createdScenario, error) {
	_, revision, err := a.problemAndRevision(ctx, m, in.ID, in.Revision)
	if err != nil {
		return nil, err
	}
	definition := scenario.Definition{Changes: in.Body.Changes, Sweep: in.Body.Sweep, LoseEachSite: in.Body.LoseEachSite}
	created, err := a.Scenarios.Create(ctx, m, revision, scenarios.Draft{Name: in.Body.Name, Definition: definition})
	if err != nil {
		return nil, err
	}
	return &createdScenario{Location: fmt.Sprintf("%sscenarios/%d", prefix, created.ID), Body: scenarioOf(created, revision.Sense)}, nil
}

type scenarioList struct {
	Scenarios []savedScenario `json:"scenarios" nullable:"false"`
}

func (a *API) listScenarios(ctx context.Context, m store.Member, in *problemPath) (*body[scenarioList], error) {
	p, err := a.Store.Problem(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	saved, err := a.Store.Scenarios(ctx, m, p.ID)
	return &body[scenarioList]{scenarioList{describeAll(saved, func(s store.Scenario) savedScenario { return scenarioOf(s, p.Newest.Sense) })}}, err
}

type scenarioPath struct {
	ID store.ScenarioID `path:"id"`
}

// scenarioAndRevision returns a scenario, and its problem's revision of that number or, for 0, its newest.
func (a *API) scenarioAndRevision(ctx context.Context, m store.Member, id store.ScenarioID, number int) (store.Scenario, store.Revision, error) {
	found, err := a.Store.Scenario(ctx, m, id)
	if err != nil {
		return found, store.Revision{}, err
	}
	_, revision, err := a.problemAndRevision(ctx, m, found.ProblemID, number)
	return found, revision, err
}

func (a *API) getScenario(ctx context.Context, m store.Member, in *scenarioPath) (*body[savedScenario], error) {
	found, newest, err := a.scenarioAndRevision(ctx, m, in.ID, 0)
	return &body[savedScenario]{scenarioOf(found, newest.Sense)}, err
}

type scenarioPatch struct {
	Name    string           `json:"name,omitempty"`
	Changes scenario.Changes `json:"changes,omitempty" doc:"Replaces all the changes. Earlier runs keep theirs."`
	Sweep   *scenario.Sweep  `json:"sweep,omitempty"`
}

type updateScenarioInput struct {
	ID       store.ScenarioID `path:"id"`
	Revision int              `query:"revision" doc:"The revision to check the changes against. The newest, if left out."`
	Body     scenarioPatch
}

func (a *API) updateScenario(ctx context.Context, m store.Member, in *updateScenarioInput) (*body[savedScenario], error) {
	found, revision, err := a.scenarioAndRevision(ctx, m, in.ID, in.Revision)
	if err != nil {
		return nil, err
	}
	draft := scenarios.Draft{Name: cmp.Or(in.Body.Name, found.Name), Definition: found.Definition}
	if draft.Sweep = cmp.Or(in.Body.Sweep, draft.Sweep); in.Body.Changes != nil {
		draft.Changes = in.Body.Changes
	}
	updated, err := a.Scenarios.Update(ctx, m, found, revision, draft)
	return &body[savedScenario]{scenarioOf(updated, revision.Sense)}, err
}

func (a *API) deleteScenario(ctx context.Context, m store.Member, in *scenarioPath) (*struct{}, error) {
	return &struct{}{}, a.Store.DeleteScenario(ctx, m, in.ID)
}

type scenarioOnRevision struct {
	ID       store.ScenarioID `path:"id"`
	Revision int              `query:"revision" doc:"The newest, if left out."`
}

type scenarioRuns struct {
	Baseline *run  `json:"baseline,omitempty" doc:"The run of the revision as it is."`
	Runs     []run `json:"runs" nullable:"false" doc:"A run of the exact method for the scenario, or for each case of a sweep or of losing each site."`
}

func (a *API) listScenarioRuns(ctx context.Context, m store.Member, in *scenarioOnRevision) (*body[scenarioRuns], error) {
	found, revision, err := a.scenarioAndRevision(ctx, m, in.ID, in.Revision)
	if err != nil {
		return nil, err
	}
	answering, err := a.Scenarios.Runs(ctx, m, found, revision)
	if err != nil {
		return nil, err
	}
	list := scenarioRuns{Runs: describeAll(answering, runOf)}
	baseline, exists, err := a.Store.Baseline(ctx, m, revision.ID)
	if exists {
		list.Baseline = new(runOf(baseline))
	}
	return &body[scenarioRuns]{list}, err
}

func (a *API) runScenario(ctx context.Context, m store.Member, in *scenarioOnRevision) (*body[scenarioRuns], error) {
	found, revision, err := a.scenarioAndRevision(ctx, m, in.ID, in.Revision)
	if err == nil {
		err = a.Scenarios.Run(ctx, m, found, revision)
	}
	if err != nil {
		return nil, err
	}
	return a.listScenarioRuns(ctx, m, &scenarioOnRevision{ID: in.ID, Revision: revision.Number})
}

func (a *API) adoptScenario(ctx context.Context, m store.Member, in *scenarioOnRevision) (*body[problem], error) {
	found, revision, err := a.scenarioAndRevision(ctx, m, in.ID, in.Revision)
	if err == nil {
		_, err = a.Scenarios.Adopt(ctx, m, found, revision)
	}
	if err != nil {
		return nil, err
	}
	return problemBody(a.Store.Problem(ctx, m, found.ProblemID))
}
