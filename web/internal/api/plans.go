package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/plans"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Plans returns the service for plans from elsewhere.
func (s Services) Plans() plans.Service {
	return plans.Service{Store: s.Store, Queue: s.Queue, Problems: s.Problems}
}

var planTypes = append([]string{jsonType}, uploadTypes...)

const planDescription = `The body is {"shipments": [{"source": 0, "destination": 1, "quantity": 3}]}, with positions or names, ` +
	`or a list or a table of quantities in any format that Hitchcock reads. Its costs and totals are never used. ` +
	`The optimum is queued if it is not known. An infeasible plan gets 422, with its first hundred "faults" and their "fault_count".`

type planInput struct {
	ID        store.ProblemID `path:"id"`
	Method    string          `query:"method" doc:"Required: a name for the plan, or for the method that made it. It may not be one of Hitchcock's."`
	Revision  int             `query:"revision" minimum:"1" maximum:"2147483647" doc:"The newest, if left out."`
	AsShipped bool            `query:"as-shipped" doc:"If the plan misses only supply or demand, keep it with a new copy of the problem that has the quantities that it ships."`
	Weights   string          `query:"weights" doc:"Price the plan by a weighted sum of measures, as in cost:1,co2:0.05."`
	Ranking   string          `query:"ranking" doc:"How uncertain costs count."`
	Lean      string          `query:"lean" doc:"For the ranking blend."`

	Sheet        string `query:"sheet" doc:"The sheet that holds the plan."`
	Ignore       string `query:"ignore" doc:"Ranges that are no part of the plan, as in H2:H9."`
	Decimal      string `query:"decimal" doc:"The decimal mark: point or comma."`
	Encoding     string `query:"encoding" doc:"The encoding of text, such as windows-1251."`
	UnknownNames string `query:"unknown-names" doc:"With skip, shipments from or to a site that the problem lacks are left out, with a note."`
}

func (a *API) createPlan(w http.ResponseWriter, r *http.Request, m store.Member, in *planInput) error {
	ctx := r.Context()
	_, revision, err := a.problemAndRevision(ctx, m, in.ID, in.Revision)
	if err != nil {
		return err
	}
	// Not left to huma, whose refusal would come before that of another team's problem.
	if _, err := plans.CheckName(in.Method); err != nil {
		return fault.New(fault.Invalid, "query.method: %w", err)
	}
	var upload problems.Upload
	defer upload.Close()
	if err := receive(r, &upload); err != nil {
		return err
	}
	request := plans.Request{Revision: revision, Name: in.Method, AsShipped: in.AsShipped, Criterion: plans.CriterionIn(upload.Fields.Get)}
	id, err := a.Plans().Import(ctx, m, request, &upload)
	if refusal, infeasible := errors.AsType[*plans.InfeasibleError](err); infeasible {
		return writeRefusal(w, refusal)
	}
	if err != nil {
		return err
	}
	created, err := a.getRun(ctx, m, &runQuery{ID: id, Result: true})
	if err != nil {
		return err
	}
	w.Header().Set("Location", fmt.Sprintf("%sruns/%d", prefix, id))
	return writeJSON(w, http.StatusCreated, created.Body)
}

// infeasiblePlanError is problem details with members of our own.
type infeasiblePlanError struct {
	huma.ErrorModel
	Faults     []solver.Fault `json:"faults"`
	FaultCount int            `json:"fault_count"`
	// Notes say how the file was understood.
	Notes []string `json:"notes,omitempty"`
}

func writeRefusal(w http.ResponseWriter, refusal *plans.InfeasibleError) error {
	const status = http.StatusUnprocessableEntity
	w.Header().Set("Content-Type", problemType)
	w.WriteHeader(status)
	return json.NewEncoder(w).Encode(infeasiblePlanError{
		ErrorModel: huma.ErrorModel{Type: plainProblem, Title: http.StatusText(status), Status: status, Detail: refusal.Error()},
		Faults:     refusal.Faults, FaultCount: refusal.Count, Notes: refusal.Notes,
	})
}
