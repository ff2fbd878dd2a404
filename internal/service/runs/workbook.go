package runs

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// OriginOf says what a run solved, and when.
func OriginOf(run store.Run) results.Origin {
	origin := results.Origin{Problem: run.ProblemName, Revision: run.Revision, Solved: run.FinishedAt}
	if run.Scenario != nil {
		origin.Scenario, origin.Changes = run.Scenario.Name, run.Scenario.Changes
	}
	return origin
}

// Workbook returns a finished run as a report to download, with its sensitivity or the reason why it has none.
func Workbook(ctx context.Context, db *store.Store, m store.Member, run store.Run) (results.PlanWorkbook, error) {
	result, err := Result(ctx, db, m, run)
	if err != nil {
		return results.PlanWorkbook{}, err
	}
	return WorkbookOf(ctx, db, m, run, result)
}

// WorkbookOf is [Workbook] with the run's result in hand, or with the plan at one of its corners.
func WorkbookOf(ctx context.Context, db *store.Store, m store.Member, run store.Run, result *solver.Result) (results.PlanWorkbook, error) {
	book := results.PlanWorkbook{Origin: OriginOf(run), Units: run.Units, Optimum: run.Optimum, Result: result}
	solved, err := SolvedBy(ctx, db, m, run)
	if err != nil {
		return book, err
	}
	book.Sites, book.Closed = solved.Lines.AsSites(), solved.Closed
	book.Sensitivity, err = Sensitivity(ctx, db, m, run)
	book.NoSensitivity, err = fault.Refusal(err)
	return book, err
}
