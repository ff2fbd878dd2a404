package api

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
)

// uploadTypes documents an upload's body. Its format is found from its content.
var uploadTypes = []string{"application/octet-stream", "multipart/form-data"}

// ReaderOptions documents the query parameters that package format reads. It is
// exported because huma documents only such embedded types.
type ReaderOptions struct {
	Sheet        string `query:"sheet" doc:"The sheet that holds the costs."`
	Costs        string `query:"costs" doc:"The range of the costs, without names, such as B2:E4."`
	Supply       string `query:"supply" doc:"The range of the supplies, such as Stock!B2:B4."`
	Demand       string `query:"demand" doc:"The range of the demands."`
	Columns      string `query:"columns" doc:"Gives columns their roles, as in E=fixed-cost;Sites!C=demand, and may be repeated. A column goes by its letter, its heading or its heading's cell. The roles are: from, to, site, lane-name, cost, profit, distance, low-cost, likely-cost, high-cost, measure, supply, demand, capacity, minimum, unit-cost, fixed-cost, shortage-cost, latitude, longitude, ignore."`
	Ignore       string `query:"ignore" doc:"Ranges that are no part of the problem, as in H2:H9;Notes!A1:C20. It may be repeated."`
	Decimal      string `query:"decimal" doc:"The decimal mark: point or comma."`
	Encoding     string `query:"encoding" doc:"The encoding of text, such as windows-1251."`
	Sense        string `query:"sense" doc:"min or max, whatever the file says."`
	RatePerKm    string `query:"rate-per-km" doc:"Turns the distances between places into costs."`
	RatePerMile  string `query:"rate-per-mile" doc:"The same for a mile, in place of rate-per-km."`
	Duplicates   string `query:"duplicates" doc:"Settles a repeated name or lane: first, last, sum or rename."`
	UnknownNames string `query:"unknown-names" doc:"Settles a name with costs but no quantity: skip or zero."`
}

type uploadInput struct {
	Name string `query:"name" doc:"Replaces the name in the file, unless there are several problems."`
	Tags string `query:"tags" doc:"Tags, separated by commas."`
	Set  string `query:"set" doc:"The name of a set to add to, which is made if it is new."`
	ReaderOptions
}

// receive puts a request's body into an upload: the files of a multipart form, or
// else the body as one file, whatever its type is said to be.
func receive(r *http.Request, into *problems.Upload) error {
	// Package url drops a parameter with a bare semicolon, which here parts a list.
	query := url.URL{RawQuery: strings.ReplaceAll(r.URL.RawQuery, ";", "%3B")}
	into.Fields = query.Query()
	if err := into.Labels().Check(); err != nil {
		return err
	}
	if !strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/") {
		return into.Add("", r.Body)
	}
	parts, err := r.MultipartReader()
	if err != nil {
		return fault.New(fault.Invalid, "the multipart body has no boundary in its Content-Type")
	}
	return into.AddForm(parts)
}

// importedProblems describes what an upload saved, and how each was read.
func importedProblems(saved problems.Saved) []problem {
	described := problemsOf(saved.Problems)
	for i, summary := range saved.Summaries {
		described[i].Summary = summary
	}
	return described
}

func (a *API) createProblem(w http.ResponseWriter, r *http.Request, m store.Member, _ *uploadInput) error {
	var upload problems.Upload
	defer upload.Close()
	if err := receive(r, &upload); err != nil {
		return err
	}
	saved, err := a.Problems.Import(r.Context(), m, &upload)
	if err != nil {
		return err
	}
	p := importedProblems(saved)[0]
	w.Header().Set("Location", fmt.Sprintf("%sproblems/%d", prefix, p.ID))
	return writeJSON(w, http.StatusCreated, p)
}

type uploadedProblems struct {
	Problems []problem   `json:"problems" doc:"In the order of the files."`
	SetID    store.SetID `json:"set_id,omitempty"`
}

func (a *API) createProblems(w http.ResponseWriter, r *http.Request, m store.Member, _ *uploadInput) error {
	var upload problems.Upload
	defer upload.Close()
	if err := receive(r, &upload); err != nil {
		return err
	}
	saved, err := a.Problems.ImportAll(r.Context(), m, &upload)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusCreated, uploadedProblems{Problems: importedProblems(saved), SetID: saved.Set})
}

type revisionInput struct {
	ID    store.ProblemID `path:"id"`
	After int             `query:"after" doc:"Refuse with 409 unless the newest revision still has this number."`
	ReaderOptions
}

func (a *API) createRevision(w http.ResponseWriter, r *http.Request, m store.Member, in *revisionInput) error {
	if _, err := a.Store.Problem(r.Context(), m, in.ID); err != nil {
		return err
	}
	var upload problems.Upload
	defer upload.Close()
	if err := receive(r, &upload); err != nil {
		return err
	}
	saved, err := a.Problems.ImportRevision(r.Context(), m, in.ID, in.After, &upload)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusCreated, importedProblems(saved)[0])
}
