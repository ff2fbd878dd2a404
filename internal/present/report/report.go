// Package report presents a comparison: its answer in words, its tables and its
// charts. Pages, the API and the command line all show the same report.
package report

import (
	"cmp"
	"slices"
	"sync"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// MostShown is the most variants that get a column, a bar or a curve. The ranking
// always has them all.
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
		at := slices.IndexFunc(groups, func(g compare.Group) bool { return g.Name == choices.Group })
		if at < 0 {
			return nil, fault.New(fault.Invalid, "the split has no group %q", choices.Group)
		}
		data, groups = groups[at].Data, nil
	}
	r.Scores = compare.Score(data)
	r.Chosen = cmp.Or(choices.Chosen, r.Ranking[0].Variant)
	r.Shown = r.pickShown()
	r.Parts = sync.OnceValue(func() []Part {
		parts := make([]Part, len(groups))
		for i, group := range groups {
			parts[i] = Part{group.Name, compare.Score(group.Data)}
		}
		return parts
	})
	return r, nil
}

// split returns the groups that were asked for, or else the first that tell the
// problems apart.
func split(data compare.Data, asked compare.Split) (compare.Split, []compare.Group) {
	if asked != "" {
		return asked, data.Groups(asked)
	}
	for _, by := range compare.Splits {
		if groups := data.Groups(by); len(groups) > 1 {
			return by, groups
		}
	}
	return "", nil
}

// pickShown takes all contenders if they are few. Otherwise it takes the chosen one,
// the best of each method, those asked for singly, and then the next best.
func (r *Report) pickShown() []int {
	const fewest = 6
	ranked := r.Contenders()
	switch {
	case len(r.Asked.Show) > 0 && !r.Asked.ShowAll:
		return r.Asked.Show
	case r.Asked.ShowAll || len(ranked) <= MostShown:
		return ranked
	}
	picked, methods := map[int]bool{r.Chosen: true}, map[string]bool{}
	pick := func(limit int, wanted func(compare.Variant) bool) {
		for _, v := range ranked {
			if len(picked) < limit && wanted(r.Variants[v]) {
				picked[v], methods[r.Variants[v].Method] = true, true
			}
		}
	}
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
