// Package report presents a comparison: its answer in words, its tables and its
// charts. Pages, the API and the command line all show the same report.
package report

import (
	"cmp"
	"slices"
	"sync"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// MostShown is the most variants that get a column, a bar or a curve. Unless the reader
// chooses which, the ranking has all the others too.
const MostShown = 16

// Links say where figures lead. The zero value makes no links.
type Links struct {
	Run func(id int64) string
	// Runs leads to the runs of the variants shown, on the problems of the group.
	Runs func(Choices) string
}

// Report is a comparison as one reader chose to see it.
type Report struct {
	*compare.Scores
	// Asked is what the reader chose; the fields below have the defaults filled in.
	Asked  Choices
	Chosen int
	Shown  []int
	Split  compare.Split

	// Parts returns the groups of the split, and none once the report is narrowed to one.
	Parts func() []Part
	links Links
	looks map[int]chart.Series
	// weighs and ranks say that some variant has weights, or a ranking, that is not the default.
	weighs, ranks bool
	// money is nil while totals have every digit.
	money *numfmt.Money
}

// Part is the scores of one group.
type Part struct {
	Name string
	*compare.Scores
}

// New scores the data. Its errors are faults in the choices.
func New(data compare.Data, choices Choices, links Links) (*Report, error) {
	if err := choices.check(data.Variants); err != nil {
		return nil, err
	}
	r := &Report{Asked: choices, links: links}
	var groups []compare.Group
	r.Split, groups = split(data, choices.Split)
	if choices.Group != "" {
		var found bool
		if data, found = data.Group(r.Split, choices.Group); !found {
			return nil, fault.New(fault.Invalid, "the split has no group %q", choices.Group)
		}
		groups = nil
	}
	only := choices.only()
	r.Scores = compare.Score(data, only...)
	r.Chosen = cmp.Or(choices.Chosen, r.Ranking[0].Variant)
	if r.Shown = only; only == nil {
		r.Shown = r.pickShown()
	}
	r.looks, r.weighs, r.ranks = r.looksOf(r.drawn()), r.anyVariantSets(weightsParam), r.anyVariantSets(rankingParam)
	r.Parts = sync.OnceValue(func() []Part {
		parts := make([]Part, len(groups))
		for i, group := range groups {
			parts[i] = Part{group.Name, compare.Score(group.Data, only...)}
		}
		return parts
	})
	return r, nil
}

// split returns the groups that were asked for, or else the first that tell the
// problems apart. Seeds always do, and say nothing of the kind of problem.
func split(data compare.Data, asked compare.Split) (compare.Split, []compare.Group) {
	if asked == compare.NoSplit {
		return "", nil
	}
	if asked != "" {
		return asked, data.Groups(asked)
	}
	for _, by := range compare.Splits {
		if groups := data.Groups(by); len(groups) > 1 && by != compare.BySeed {
			return by, groups
		}
	}
	return "", nil
}

// Splits lists those worth offering. The ones that only generated problems have must tell some apart.
func (r *Report) Splits() []compare.Split {
	return slices.DeleteFunc(slices.Clone(compare.Splits), func(by compare.Split) bool {
		generatedOnly := by == compare.ByCostRange || by == compare.BySeed
		return generatedOnly && by != r.Split && len(r.Groups(by)) < 2
	})
}

// Narrowed reports whether the reader chose the methods shown. Nothing in the report then speaks of any other,
// but for the references.
func (r *Report) Narrowed() bool { return r.Asked.only() != nil }

// Offered returns the variants that a reader may choose from, in the experiment's order. Of too many,
// it takes those in use and the best of the whole experiment.
func (r *Report) Offered(most int) (variants []int) {
	for i, v := range r.Variants {
		if !v.Auxiliary && !v.IsReference() {
			variants = append(variants, i)
		}
	}
	if len(variants) > most {
		whole := r.Scores
		if r.Narrowed() {
			whole = compare.Score(r.Data)
		}
		variants = whole.Contenders()
		variants = variants[:min(len(variants), most)]
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(variants, r.drawn(), []int{r.Chosen}))))
}

// covered returns the variants that the ranking lists, in its order.
func (r *Report) covered() []int { return positions(slices.Concat(r.Ranking, r.Yardsticks)) }

func positions(summaries []compare.Summary) []int {
	variants := make([]int, len(summaries))
	for i, s := range summaries {
		variants[i] = s.Variant
	}
	return variants
}

// pickShown takes all contenders if they are few. Otherwise it takes the chosen one, the best of each method
// (first those brought in, and under the chosen one's criterion), those asked for singly, and then the next best.
func (r *Report) pickShown() []int {
	const fewest = 6
	ranked := r.Contenders()
	if r.Asked.ShowAll || len(ranked) <= MostShown {
		return ranked
	}
	chosen := r.Variants[r.Chosen]
	picked, methods := map[int]bool{r.Chosen: true}, map[string]bool{}
	pick := func(limit int, wanted func(compare.Variant) bool) {
		for _, sameCriterion := range []bool{true, false} {
			for _, at := range ranked {
				if v := r.Variants[at]; len(picked) < limit && sameCriterion == (v.Reference == chosen.Reference) && wanted(v) {
					picked[at], methods[v.Method] = true, true
				}
			}
		}
	}
	pick(MostShown, func(v compare.Variant) bool { return v.BroughtIn && !methods[v.Method] })
	pick(MostShown, func(v compare.Variant) bool { return !methods[v.Method] })
	pick(MostShown, func(v compare.Variant) bool { return v.Single })
	pick(fewest, func(compare.Variant) bool { return true })
	return slices.DeleteFunc(ranked, func(v int) bool { return !picked[v] })
}

func (r *Report) runLink(id int64) string {
	if r.links.Run == nil || id == 0 {
		return ""
	}
	return r.links.Run(id)
}

// runsLink leads to some variants' runs, on the given group or else the report's own.
func (r *Report) runsLink(group string, variants ...int) string {
	if r.links.Runs == nil {
		return ""
	}
	choices := Choices{Show: variants, Group: cmp.Or(group, r.Asked.Group)}
	if choices.Group != "" {
		choices.Split = r.Split
	}
	return r.links.Runs(choices)
}
