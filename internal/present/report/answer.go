package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// Answer says which variant is best, and how sure that is.
type Answer struct {
	Sentence string `json:"sentence"`
	Evidence string `json:"evidence,omitempty"`
}

// Answer returns the answer for all of the report's problems.
func (r *Report) Answer() Answer { return answer(r.Scores) }

// Answer returns the answer for the group's problems.
func (p Part) Answer() Answer { return answer(p.Scores) }

// AnsweredParts returns the groups, if there are enough to tell apart and few enough
// for each to get its answer in words.
func (r *Report) AnsweredParts() []Part {
	const most = 8
	if parts := r.Parts(); len(parts) > 1 && len(parts) <= most && r.Coverage.Scored > 0 {
		return parts
	}
	return nil
}

func answer(s *compare.Scores) Answer {
	best := s.Ranking[0]
	name, problems := s.Variants[best.Variant].Name, numfmt.Count(s.Coverage.Scored, "problem")
	switch {
	case s.Coverage.Scored == 0 && s.Coverage.Pending > 0:
		return Answer{Sentence: "No problem has all its results yet."}
	case s.Coverage.NotApplicable > 0 && s.Coverage.NotApplicable == len(s.Problems):
		return Answer{Sentence: "The methods are not applicable here, so there is nothing to compare."}
	case s.Coverage.Scored == 0:
		return Answer{Sentence: "No problem could be scored, so there is nothing to compare."}
	case best.Solved == 0:
		return Answer{Sentence: "No method gave a plan, so there is nothing to compare."}
	case len(s.Ranking) > 1 && s.Variants[best.Variant].IsReference():
		return optimaAnswer(s)
	case len(s.Ranking) == 1:
		return Answer{Sentence: soleAnswer(name, best, benchmark(s), problems)}
	}

	rival := rivalOf(s)
	rivalName, pair := s.Variants[rival.Variant].Name, s.Pair(best.Variant, rival.Variant)
	gaps := fmt.Sprintf("%s from the %s on average, against %s for %s", percent(best.MeanGap), benchmark(s), percent(rival.MeanGap), rivalName)
	a := Answer{Evidence: evidence(s, pair)}
	switch {
	case rival.Failed > best.Failed:
		a.Sentence = fmt.Sprintf("%s comes first across %s, having solved %s where %s solved %s.",
			name, problems, numfmt.Int(best.Solved), rivalName, numfmt.Int(rival.Solved))
	case pair.Verdict == compare.Same:
		a.Sentence = tieSentence(s, rival, problems)
	case !best.MeanGap.Known() || !rival.MeanGap.Known():
		a.Sentence = fmt.Sprintf("%s reaches the %s on %s of %s, and %s on %s.",
			name, benchmark(s), numfmt.Int(best.AtBestKnown), problems, rivalName, numfmt.Int(rival.AtBestKnown))
	case pair.Verdict == compare.Better:
		a.Sentence = fmt.Sprintf("%s is best across %s: %s.", name, problems, gaps)
	default:
		a.Sentence = fmt.Sprintf("%s comes first across %s, but not clearly: %s.", name, problems, gaps)
	}
	return a
}

func soleAnswer(name string, s compare.Summary, benchmark, problems string) string {
	sentence := fmt.Sprintf("%s reaches the %s on %s of %s", name, benchmark, numfmt.Int(s.AtBestKnown), problems)
	if s.MeanGap > 0 {
		sentence += ", and is " + percent(s.MeanGap) + " from it on average"
	}
	return sentence + "."
}

// rivalOf returns the best contender of another method than the winner's, if there is
// one: the winner's neighbour in a grid says little. One under the same criterion comes first.
func rivalOf(s *compare.Scores) compare.Summary {
	winner := s.Variants[s.Ranking[0].Variant]
	for _, wanted := range []func(compare.Variant) bool{
		func(v compare.Variant) bool { return v.Method != winner.Method && v.Reference == winner.Reference },
		func(v compare.Variant) bool { return v.Method != winner.Method },
	} {
		if at := slices.IndexFunc(s.Ranking, func(r compare.Summary) bool { return wanted(s.Variants[r.Variant]) }); at >= 0 {
			return s.Ranking[at]
		}
	}
	return s.Ranking[1]
}

func sameCriterion(s *compare.Scores, a, b int) bool {
	return s.Variants[a].Reference == s.Variants[b].Reference
}

// judgedBy names what decides the wins between a variant and some others.
func judgedBy(s *compare.Scores, chosen int, others ...int) string {
	if slices.ContainsFunc(others, func(other int) bool { return !sameCriterion(s, chosen, other) }) {
		return "gaps"
	}
	return "totals"
}

// Evidence says in words how one variant fares against another.
func (r *Report) Evidence(chosen, other int) string { return evidence(r.Scores, r.Pair(chosen, other)) }

func evidence(s *compare.Scores, p compare.Pair) string {
	if p.Wins+p.Losses == 0 {
		return ""
	}
	record := fmt.Sprintf("Against %s it wins %s, ties %s and loses %s.",
		s.Variants[p.Other].Name, numfmt.Int(p.Wins), numfmt.Int(p.Ties), numfmt.Int(p.Losses))
	if !sameCriterion(s, p.Chosen, p.Other) {
		record += " Their criteria differ, so that is by their gaps."
	}
	if p.Forfeits > 0 {
		record += " That counts " + numfmt.Count(p.Forfeits, "missing plan") + " as lost."
	}
	if !p.LeadLow.Known() {
		return record + " That is too few gaps to test."
	}
	standing, lead, low, high := "leads", p.Lead, p.LeadLow, p.LeadHigh
	if lead < 0 {
		standing, lead, low, high = "trails", -lead, -high, -low
	}
	conclusion := "which could be chance"
	switch {
	case p.Verdict != compare.Unclear:
		conclusion = "a clear difference"
	case p.Forfeits > 0:
		conclusion = "but that leaves out " + numfmt.Count(p.Forfeits, "problem") + " lost for want of a plan"
	case float64(p.P) < s.Threshold():
		conclusion = "but a few large differences leave the average in doubt"
	case p.P < compare.Significance:
		conclusion = "which could be chance among so many methods"
	}
	probability := pValue(p.P)
	if !strings.HasPrefix(probability, "<") {
		probability = "= " + probability
	}
	return fmt.Sprintf("%s It %s by %s percentage points (95%% confidence interval %s to %s; Wilcoxon p %s), %s.",
		record, standing, points(lead), points(low), points(high), probability, conclusion)
}

func percent(f compare.Figure) string {
	if !f.Known() {
		return datatable.NoValue
	}
	return numfmt.Percent(float64(f))
}

// points writes a difference of two percentages.
func points(f compare.Figure) string { return strings.TrimSuffix(percent(f), "%") }

func tenths(f compare.Figure) string { return strconv.FormatFloat(float64(f), 'f', 1, 64) }

func seconds(f compare.Figure) string { return numfmt.Seconds(float64(f)) }

func pValue(p compare.Figure) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return strconv.FormatFloat(float64(p), 'f', 3, 64)
}
