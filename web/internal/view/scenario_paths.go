package view

import (
	"fmt"
	"net/url"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/store"
)

// ScenariosPath returns the address of the page that compares a revision's scenarios: those with the given ids, or all.
func ScenariosPath(r store.Revision, ids ...string) string { return scenariosPage(r, "", ids) }

func scenariosPage(r store.Revision, page string, ids []string) string {
	path := revisionPath(r, "/scenarios"+page)
	if len(ids) > 0 {
		path += "&" + url.Values{"scenario": ids}.Encode()
	}
	return path
}

// ScenarioPath returns the address of one of a scenario's pages, such as "/edit", for a revision.
func ScenarioPath(id store.ScenarioID, r store.Revision, page string) string {
	return fmt.Sprintf("/scenarios/%d%s?revision=%d", id, page, r.Number)
}

// PathAfterSaving leads from a form to a question's answer, or to the comparison that a scenario has joined.
func PathAfterSaving(s store.Scenario, r store.Revision) string {
	if s.Definition.IsQuestion() || s.IsPartOf(r) {
		return ScenarioPath(s.ID, r, "")
	}
	return ScenariosPath(r)
}

// whatIfPath returns the address of a page or a form that builds on a run's problem, with more fields as name, value.
func whatIfPath(run store.Run, page string, pairs ...string) string {
	query := url.Values{"revision": {strconv.Itoa(run.Revision)}}
	if run.Scenario != nil {
		query.Set("run", strconv.FormatInt(int64(run.ID), 10))
	}
	for k := 0; k+1 < len(pairs); k += 2 {
		if pairs[k+1] != "" {
			query.Set(pairs[k], pairs[k+1])
		}
	}
	return ProblemPath(run.ProblemID) + page + "?" + query.Encode()
}

// siteFormPath and laneFormPath open the form with a site or a lane of a run's plan filled in.
func siteFormPath(run store.Run, site string) string {
	return whatIfPath(run, "/scenarios/new", "kind", scenarios.CloseSiteKind, "site", site)
}

func laneFormPath(run store.Run, from, to string) string {
	return whatIfPath(run, "/scenarios/new", "kind", scenarios.CloseLanesKind, "from", from, "to", to)
}

// withLinks leads from each case of a comparison to its page: a scenario's own, or else its run's.
func withLinks(c scenarios.Comparison) scenarios.Comparison {
	if c.BaselineRun.ID != 0 {
		c.Baseline.Link = RunPath(c.BaselineRun.ID)
	}
	for k, entry := range c.Entries {
		switch {
		case c.Question == nil:
			c.Cases[k].Link = ScenarioPath(entry.Scenario.ID, c.Revision, "")
		case entry.Run.Objective != nil && c.BaselineRun.Objective != nil && c.BaselineRun.ID < entry.Run.ID:
			c.Cases[k].Link = ComparePath(c.BaselineRun.ID, entry.Run.ID)
		case entry.Run.ID != 0:
			c.Cases[k].Link = RunPath(entry.Run.ID)
		}
	}
	return c
}
