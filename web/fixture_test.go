package web_test

import (
	"encoding/json"
	"fmt"
	"net/url"
	"path"
	"strconv"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Everything in the fixture has a name that would be a formula in a spreadsheet, an
// element or an attribute in HTML and SVG, and a command in LaTeX. No encoding changes
// the watermark, which so betrays any leak.
const (
	watermark   = "zq7"
	hostileName = `=1+1 <` + watermark + ` a="b" c='d'>& \def{}%`
)

// fixture is a team with one of everything. No worker runs beside it, so its rows
// change only when a request changes them.
type fixture struct {
	t     *testing.T
	site  *apptest.Site
	owner *apptest.User
	// ids is by the path segment that comes before such an id.
	ids   map[string]int64
	names int
}

func newFixture(t *testing.T) *fixture {
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	f := &fixture{t: t, site: site, owner: site.NewUser(hostileName, store.Owner)}
	f.furnish()
	t.Run("solve", func(t *testing.T) {
		apptest.StartOn(t, site.Store, func(c *app.Config) { c.Addr = "" })
		apptest.Eventually(t, "the queue to empty", func() bool {
			return f.query(`SELECT job_id::text FROM runs WHERE job_id IS NOT NULL UNION SELECT job_id::text FROM tunings WHERE job_id IS NOT NULL`) == nil
		})
	})
	// One run that could be retried, and one that could be cancelled.
	failed := f.queueRun(f.ids["problems"], "lcm")
	f.owner.API("POST", fmt.Sprintf("/api/v1/runs/%d/cancel", failed), "").Expect(200)
	f.query(fmt.Sprintf(`UPDATE runs SET state = 'failed', failure = 'It ran out of memory.' WHERE id = %d`, failed))
	f.queueRun(f.ids["problems"], "nwc")
	return f
}

func (f *fixture) name() string {
	f.names++
	return fmt.Sprint(hostileName, f.names)
}

// fill replaces each NAME in a JSON text with a new hostile name.
func (f *fixture) fill(text string) string {
	for strings.Contains(text, "NAME") {
		quoted, _ := json.Marshal(f.name())
		text = strings.Replace(text, "NAME", string(quoted), 1)
	}
	return text
}

func (f *fixture) create(kind, body string, args ...any) int64 {
	f.t.Helper()
	return f.owner.API("POST", "/api/v1/"+kind, f.fill(fmt.Sprintf(body, args...))).ID()
}

func (f *fixture) queueRun(problem int64, method string) int64 {
	return f.create("runs", `{"problem_id": %d, "method": %q, "with_optimum": true}`, problem, method)
}

func (f *fixture) runScenario(problem int64, body string) int64 {
	id := f.create(fmt.Sprintf("problems/%d/scenarios", problem), "%s", body)
	f.owner.API("POST", fmt.Sprintf("/api/v1/scenarios/%d/runs", id), "").Expect(202)
	return id
}

// furnish gives the team a new one of everything.
func (f *fixture) furnish() {
	const places = `{"name": NAME, "rate_per_km": 0.1,
		"sources": [{"name": NAME, "latitude": 52, "longitude": 4, "supply": 9}, {"name": NAME, "latitude": 44, "longitude": 9, "supply": 7}],
		"destinations": [{"name": NAME, "latitude": 49, "longitude": 2, "demand": 5}, {"name": NAME, "latitude": 48, "longitude": 16, "demand": 8}]}`
	const infeasible = `{"name": NAME, "sources": [NAME, NAME], "destinations": [NAME, NAME], "supply": [1, 5], "demand": [3, 3], "costs": [[1, 2], [null, 1]]}`

	problem := f.create("problems", places)
	f.owner.API("PATCH", fmt.Sprint("/api/v1/problems/", problem), f.fill(`{"tags": [NAME]}`)).Expect(200)
	earlier := f.queueRun(problem, "vam")
	f.owner.API("POST", fmt.Sprintf("/api/v1/problems/%d/revisions", problem), f.fill(places)).Expect(201)
	brought := f.create(fmt.Sprintf("problems/%d/plans?method=%s", problem, url.QueryEscape(f.name())), `[[0, 8], [5, 0]]`)
	scenario := f.runScenario(problem, `{"name": NAME, "changes": [{"field": "demand", "times": 1.5}]}`)
	f.runScenario(problem, `{"name": NAME, "lose_each_site": true}`)
	f.runScenario(problem, `{"sweep": {"change": {"field": "supply", "times": 0.5}, "until": 1, "step": 0.5}}`)
	hopeless := f.create("problems", infeasible)
	f.queueRun(hopeless, "optimal")

	set := f.create("sets/generate", `{"name": NAME, "count": 4, "family": "uniform", "sources": 3, "destinations": 4}`)
	f.owner.API("PATCH", fmt.Sprint("/api/v1/sets/", set), `{"add": [%d, %d]}`, problem, hopeless).Expect(200)
	plans := f.fill(fmt.Sprintf(`{"problem": "p%dr2", "shipments": [[5, 4], [0, 4]]} {"problem": NAME, "shipments": []}`, problem))
	f.owner.API("POST", fmt.Sprintf("/api/v1/sets/%d/plans?method=%s", set, url.QueryEscape(f.name())), plans).Expect(201)
	preset := f.create("presets", `{"name": NAME, "method": "vam"}`)
	f.owner.PostForm("/tokens", url.Values{"name": {f.name()}}).Expect(200)
	f.owner.PostForm("/team/invitations", url.Values{"role": {"viewer"}, "note": {f.name()}}).Expect(200)
	draft := f.owner.PostFiles("/drafts", nil, apptest.File{Field: "file", Name: f.name() + ".json", Content: f.fill(places)})

	f.ids = map[string]int64{
		"problems":  problem,
		"runs":      f.queueRun(problem, "optimal"),
		"earlier":   earlier,
		"brought":   brought,
		"scenarios": scenario,
		"sets":      set,
		"presets":   preset,
		"experiments": f.create("experiments", `{"name": NAME, "set_id": %d, "preset_ids": [%d],
			"methods": [{"name": NAME, "method": "lcm"}, {"method": "dso-vam", "params": {"alpha": "0.5,1", "beta": "0,1"}}]}`, set, preset),
		"tunings": f.create("tunings", `{"name": NAME, "set_id": %d, "settings": 10}`, set),
		"drafts":  f.parseID(path.Base(draft.Expect(303).Location())),
		"teams":   int64(f.owner.TeamID),
		"members": int64(f.site.NewUser(f.teamName(), store.Viewer).UserID),
		"tokens":  f.newest("api_tokens"),
		"links":   f.newest("links"),
	}
}

func (f *fixture) teamName() string {
	return f.query(fmt.Sprint(`SELECT name FROM teams WHERE id = `, f.owner.TeamID))[0]
}

func (f *fixture) newest(table string) int64 {
	return f.parseID(f.query(fmt.Sprintf(`SELECT max(id)::text FROM %s WHERE team_id = %d`, table, f.owner.TeamID))[0])
}

func (f *fixture) parseID(text string) int64 {
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		f.t.Fatal(err)
	}
	return id
}

// query returns the rows of a statement that yields one column of text.
func (f *fixture) query(sql string) []string {
	f.t.Helper()
	rows, _ := f.site.Store.Pool().Query(f.t.Context(), sql)
	texts, err := pgx.AppendRows([]string(nil), rows, pgx.RowTo[string])
	if err != nil {
		f.t.Fatal(err)
	}
	return texts
}

// rows returns the rows of every table, tables added later too, as JSON after the
// table's name. It leaves out what merely using the site changes.
func (f *fixture) rows() (all []string) {
	for _, table := range f.query(`SELECT tablename::text FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^(river_|sessions$|workers$)'`) {
		all = append(all, f.query(fmt.Sprintf(`SELECT '%s ' || (to_jsonb(t) - 'used_at')::text FROM %[1]s t`, table))...)
	}
	return all
}
