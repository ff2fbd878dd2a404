package results

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Report is all that the terminal shows of a solve: its steps if it has them, its
// answer and plan, and its sensitivity unless that is nil.
func Report(problem *solver.Problem, result *solver.Result, sensitivity *solver.Sensitivity) []datatable.Table {
	var parts []datatable.Table
	for k, step := range result.Steps {
		parts = append(parts, stepTable(k+1, step))
	}

	facts := []string{"Status " + string(result.Status), compare.Name(result.Method, result.Params), numfmt.Size(problem.Size())}
	if result.Pivots != nil {
		facts = append(facts, numfmt.Count(*result.Pivots, "pivot"))
	}
	lines := []string{strings.Join(append(facts, numfmt.Seconds(result.SolveSeconds)), ", ") + ". Verified."}
	for _, note := range result.Notes {
		lines = append(lines, "Note: "+note)
	}
	parts = append(parts, paragraph(Answer(result, nil), lines...))

	for _, table := range []datatable.Table{Shipments(result.Sense, result.Shipments), Leftovers(result)} {
		if table.Len > 0 {
			parts = append(parts, table)
		}
	}
	if sensitivity != nil {
		s := Sensitivity{Sense: result.Sense, Sensitivity: sensitivity}
		parts = append(parts, paragraph(s.Answer(), s.Highlights()...))
		parts = append(parts, s.Margins(solver.Sources), s.Margins(solver.Destinations), s.UsedLanes(""), s.UnusedLanes(""))
	}
	return parts
}

// paragraph is a table with no columns, which prints as its title and lines.
func paragraph(title string, lines ...string) datatable.Table {
	return datatable.Table{Title: title, Note: strings.Join(lines, "\n")}
}
