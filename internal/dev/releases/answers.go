package main

import (
	"encoding/json"
	"fmt"
	"net/http"
)

// answers are what a release said of the database in its backup.
type answers struct {
	// Token opens that database, and no other.
	Token string `json:"token"`
	// QueuedRun waits in the backup. The release then solved it, to QueuedRunTotal.
	QueuedRun      int64       `json:"queued_run"`
	QueuedRunTotal json.Number `json:"queued_run_total"`
	// API has the body of each answer, by its path.
	API map[string]string `json:"api"`
}

// askEverything gets all that the API says of the team's data.
func askEverything(c *client) map[string]string {
	bodies := map[string]string{}
	get := func(format string, args ...any) string {
		path := fmt.Sprintf(format, args...)
		bodies[path] = c.call(http.MethodGet, api+path, "")
		return bodies[path]
	}
	list := func(kind, query string) []item {
		return decode[[]item](c, string(decode[map[string]json.RawMessage](c, get("/%s%s", kind, query))[kind]))
	}

	get("/me")
	get("/queue")
	for _, p := range append(list("problems", ""), list("problems", "?archived=true")...) {
		get("/problems/%d", p.ID)
		get("/problems/%d/revisions", p.ID)
		get("/problems/%d/scenarios", p.ID)
		for revision := range p.Revision {
			get("/problems/%d/download?revision=%d", p.ID, revision+1)
		}
	}
	for _, run := range list("runs", "?limit=1000") {
		get("/runs/%d", run.ID)
	}
	for _, set := range list("sets", "") {
		get("/sets/%d", set.ID)
		get("/sets/%d/problems", set.ID)
	}
	for _, preset := range list("presets", "") {
		get("/presets/%d", preset.ID)
	}
	for _, experiment := range list("experiments", "") {
		get("/experiments/%d", experiment.ID)
		get("/experiments/%d/report", experiment.ID)
	}
	for _, tuning := range list("tunings", "") {
		get("/tunings/%d", tuning.ID)
	}
	// The first runs are of the dense problem: optimal, then a starting method.
	get("/runs/1/sensitivity")
	get("/runs/2/steps")
	get("/runs/2/changes?from=1")
	return bodies
}
