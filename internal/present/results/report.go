package results

import (
	"slices"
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
		parts = append(parts, stepTables(k+1, step)...)
	}

	traits, style := problem.Traits(), Exact(problem.Units()).By(result.Params)
	parts = append(parts, summary(problem, result))
	tables := []datatable.Table{Shipments(style, result.Sense, traits, result.Shipments), UnusedSupply(style, result, ""), UnmetDemand(style, result, "")}
	var sites []solver.Site
	if traits.Sites {
		sites = problem.Sites()
		if n := (Network{Style: style, Result: result, Traits: traits, Sites: sites}); result.Status == solver.Infeasible {
			tables = []datatable.Table{n.Bottleneck("")}
		} else {
			tables = append([]datatable.Table{n.Breakdown(), n.OpenAndClosed(""), n.OtherSites("")}, tables...)
		}
	}
	parts = append(parts, withRows(tables...)...)
	if sensitivity != nil {
		s := Sensitivity{Style: style, Sense: result.Sense, Sites: sites, Service: ServiceOf(result), Sensitivity: sensitivity}
		parts = append(parts, paragraph(s.Answer(), s.Highlights()...))
		parts = append(parts, withRows(s.Margins(solver.Source), s.Margins(solver.Hub), s.Margins(solver.Destination))...)
		parts = append(parts, s.UsedLanes(""), s.UnusedLanes(""))
	}
	return parts
}

// summary is the answer, with how it was reached and what proves it.
func summary(problem *solver.Problem, result *solver.Result) datatable.Table {
	sources, destinations := problem.Size()
	facts := []string{"Status " + string(result.Status), compare.Name(result.Method, result.Params), numfmt.NetworkSize(sources, destinations, problem.Traits().Hubs)}
	if result.Pivots != nil {
		facts = append(facts, numfmt.Count(*result.Pivots, "pivot"))
	}
	lines := []string{strings.Join(append(facts, numfmt.Seconds(result.SolveSeconds)), ", ") + "."}
	if proof := Proof(problem.Traits(), result); proof != "" {
		lines = append(lines, proof)
	} else {
		lines[0] += " Verified."
	}
	lines = append(lines, smallPrint(problem, result)...)
	return paragraph(Answer(Exact(problem.Units()), result, nil), lines...)
}

// smallPrint is a line for the criterion, unless that is the cost, and one for each note.
func smallPrint(problem *solver.Problem, result *solver.Result) (lines []string) {
	if criterion := Criterion(result.Sense, problem.Traits(), result.Params); criterion != "" {
		lines = append(lines, criterion)
	}
	for _, note := range result.Notes {
		lines = append(lines, "Note: "+note)
	}
	return lines
}

func withRows(tables ...datatable.Table) []datatable.Table {
	return slices.DeleteFunc(tables, func(t datatable.Table) bool { return t.Len == 0 })
}

// paragraph is a table with no columns, which prints as its title and lines.
func paragraph(title string, lines ...string) datatable.Table {
	return datatable.Table{Title: title, Note: strings.Join(lines, "\n")}
}
