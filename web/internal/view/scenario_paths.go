package view

import (
	"fmt"
	"net/url"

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
// That page reads every scenario's plan, so one with thousands of sites is answered alone.
func PathAfterSaving(s store.Scenario, r store.Revision) string {
	const mostSites = 2000
	if s.Definition.IsQuestion() || s.IsPartOf(r) || r.Sites() > mostSites {
		return ScenarioPath(s.ID, r, "")
	}
	return ScenariosPath(r)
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
		case entry.Run.ID != 0:
			c.Cases[k].Link = RunPath(entry.Run.ID)
		}
	}
	return c
}
