package scenario

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Definition is all that is stored of a scenario. With a Sweep or LoseEachSite, it is a question
// that takes many runs, each of which has one more change on top of its Changes.
type Definition struct {
	Changes      Changes `json:"changes"`
	Sweep        *Sweep  `json:"sweep,omitempty"`
	LoseEachSite bool    `json:"lose_each_site,omitempty"`
}

// IsQuestion reports whether the definition stands for many problems.
func (d Definition) IsQuestion() bool { return d.Sweep != nil || d.LoseEachSite }

// Equal reports whether two definitions say the same.
func (d Definition) Equal(other Definition) bool {
	d.Changes, other.Changes = d.with(), other.with()
	// Numbers that are equal are written alike, and nothing in a definition fails to encode.
	mine, _ := json.Marshal(d)
	theirs, _ := json.Marshal(other)
	return bytes.Equal(mine, theirs)
}

// Words says the definition in a line.
func (d Definition) Words(sense solver.Sense) string {
	var question string
	switch {
	case d.Sweep != nil:
		question = d.Sweep.Words(sense)
	case d.LoseEachSite:
		question = "each source and hub closed in turn"
	default:
		return d.Changes.Words(sense)
	}
	if len(d.Changes) == 0 {
		return question
	}
	return d.Changes.Words(sense) + "; " + question
}

// Check says what is wrong with the definition, whatever the problem.
func (d Definition) Check() error {
	switch {
	case d.Sweep == nil:
		return d.Changes.Check()
	case d.LoseEachSite:
		return fault.New(fault.Invalid, "a scenario can sweep a change or lose each site, but not both")
	default:
		return cmp.Or(d.with(d.Sweep.Change).Check(), d.Sweep.check())
	}
}

// Cases returns the changes of each problem that a checked definition stands for.
func (d Definition) Cases(sites []solver.Site) (cases []Changes) {
	switch {
	case d.Sweep != nil:
		for _, amount := range d.Sweep.amounts() {
			cases = append(cases, d.with(d.Sweep.at(amount)))
		}
	case d.LoseEachSite:
		// The losses are measured against the other changes alone.
		if len(d.Changes) > 0 {
			cases = append(cases, d.with())
		}
		losable := losableSites(sites)
		for _, site := range losable[:min(len(losable), maxLosses)] {
			cases = append(cases, d.with(CloseSite(site.Name)))
		}
	default:
		cases = []Changes{d.with()}
	}
	return cases
}

// with returns a list that is never nil.
func (d Definition) with(more ...Change) Changes {
	return append(append(Changes{}, d.Changes...), more...)
}

// maxLosses is how many sites are lost in turn: the first of [losableSites].
const maxLosses = 2000

// losableSites returns the sources and the hubs, the largest first. A hub with no capacity counts as the largest.
func losableSites(sites []solver.Site) []solver.Site {
	losable := slices.DeleteFunc(slices.Clone(sites), func(site solver.Site) bool { return site.Role() == solver.Destination })
	unlimited := decimal.New(1, -30)
	slices.SortStableFunc(losable, func(a, b solver.Site) int {
		return cmp.Or(b.Limit(), &unlimited).Cmp(*cmp.Or(a.Limit(), &unlimited))
	})
	return losable
}
