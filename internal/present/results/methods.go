package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Methods describes each method and its parameters in a paragraph.
func Methods() (paragraphs []datatable.Table) {
	for _, method := range solver.Methods() {
		lines := []string{"  " + Summary(method)}
		paragraphs = append(paragraphs, paragraph(method.ID+": "+method.Name, append(lines, paramLines(method.Params)...)...))
	}
	return append(paragraphs, paragraph("For any method, if the lanes have measures or uncertain costs", paramLines(solver.CriterionParams())...))
}

func paramLines(params []solver.Param) (lines []string) {
	for _, param := range params {
		lines = append(lines, fmt.Sprintf("    %s=%s (%s): %s", param.Name, param.Default, Range(param), param.Help))
	}
	return lines
}

// ParamsFor returns those of a method's parameters that matter to such a problem.
func ParamsFor(method solver.Method, traits solver.Traits) []solver.Param {
	return slices.DeleteFunc(slices.Clone(method.Params), func(param solver.Param) bool { return param.Discrete && !traits.Discrete() })
}

// Summary is a method's own summary, with its size limit and its provenance.
func Summary(method solver.Method) string {
	summary := method.Summary
	if method.MaxLanes > 0 {
		summary += " Up to " + numfmt.Count(method.MaxLanes, "lane") + "."
	}
	if method.OurReading {
		summary += " Our reading of second-hand descriptions."
	}
	return summary
}

// Range says which values a parameter takes.
func Range(param solver.Param) string {
	switch {
	case param.Text:
		return "a list"
	case param.Choices != nil:
		return strings.Join(param.Choices, ", ")
	case param.Min != nil && param.Max != nil:
		return fmt.Sprintf("%v to %v", param.Min, param.Max)
	case param.Min != nil:
		return fmt.Sprintf("%v or more", param.Min)
	default:
		return "a number"
	}
}
