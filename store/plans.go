package store

import "github.com/jackc/pgx/v5"

// Postgres's statistics on runs are wrong whenever it matters: one request can add a hundred
// thousand, and workers change them all within a minute. A team, an experiment or a state
// that the statistics have not seen passes for one row, and a plan made for one row can take
// minutes. So a query on runs must leave the planner only one sensible way:
//
//   - It is planned afresh.
//   - One of its conditions can use an index, and the others are [unindexed].
//   - It joins runs only by key, row by row, as [runWithID] does.
//   - The session avoids sequential scans (see [sessionSettings]), which covers the plans
//     that we do not write: River's, and the checks of foreign keys.
//
// Add each new query to stale_statistics_test.go, which holds them to this.

// planAfresh, as a query's first argument, keeps Postgres from reusing a plan.
const planAfresh = pgx.QueryExecModeCacheDescribe

// unindexed returns the same condition, in a form for which Postgres will choose no index.
func unindexed(condition string) string { return "(" + condition + ") IS TRUE" }

// runWithID returns a lateral subquery, called r, that looks up one run by its key.
// OFFSET keeps Postgres from merging it into the query around it.
func runWithID(id string) string {
	return "LATERAL (SELECT * FROM runs WHERE id = " + id + " OFFSET 0) r"
}

// teamsRun is the condition for the run with the id $2, if it is the team's with the id $1.
var teamsRun = "id = $2 AND " + unindexed("team_id = $1")
