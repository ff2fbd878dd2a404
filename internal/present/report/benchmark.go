package report

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// Benchmark names what the report's gaps are measured from. It is "optimum" only if that
// is proved on every scored problem.
func (r *Report) Benchmark() string { return benchmark(r.Scores) }

func benchmark(s *compare.Scores) string { return benchmarkName(s.Coverage.BestKnown) }

// benchmarkName takes the number of problems whose optimum is not proved.
func benchmarkName(unproved int) string {
	if unproved > 0 {
		return "best known total"
	}
	return "optimum"
}

// unprovedNote says where gaps are not to the optimum, and is empty if they all are.
func (r *Report) unprovedNote() string {
	if r.Coverage.BestKnown == 0 {
		return ""
	}
	return fmt.Sprintf("The optimum is not proved on %s of %s, so gaps there are to the best known total.",
		numfmt.Int(r.Coverage.BestKnown), r.scoredProblems())
}

// withUnprovedNote adds that to the note of a table of gaps.
func (r *Report) withUnprovedNote(note string) string {
	return strings.TrimSpace(note + " " + r.unprovedNote())
}

func (r *Report) gapMeasure(m measure) measure { return m.fromBestKnown(r.Coverage.BestKnown) }

// fromBestKnown qualifies a measure of gaps in its unit, since data files have no notes.
func (m measure) fromBestKnown(unproved int) measure {
	if unproved > 0 {
		m.unit += " from best known"
	}
	return m
}

func (r *Report) gapColumn(heading string) datatable.Column {
	return r.gapMeasure(percentage).column(heading)
}
