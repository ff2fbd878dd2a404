package experiments

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// setIndex finds the problem of a set that a plan is for.
type setIndex struct {
	byID   map[store.ProblemID]store.Problem
	byName map[string][]store.Problem
}

func indexSet(members []store.Problem) setIndex {
	index := setIndex{byID: map[store.ProblemID]store.Problem{}, byName: map[string][]store.Problem{}}
	for _, p := range members {
		name := strings.ToLower(p.Name)
		index.byID[p.ID], index.byName[name] = p, append(index.byName[name], p)
	}
	return index
}

// find returns the problem that a file means by a key or a name, if any. It has a refusal unless
// the plan is surely for that problem's present numbers.
func (index setIndex) find(called string) (p store.Problem, refusal string) {
	called = strings.TrimSpace(called)
	id, revision, isKey := parseKey(called)
	if p, inSet := index.byID[id]; isKey && inSet {
		if revision != p.Newest.Number {
			refusal = fmt.Sprintf("the plan is for revision %d, and the problem is now at revision %d; download the set again", revision, p.Newest.Number)
		}
		return p, refusal
	}
	switch named := index.byName[strings.ToLower(called)]; {
	case called == "":
		return p, `the plan names no problem; give the id from the set's file as its "problem"`
	case len(named) == 0:
		return p, "the set has no problem with this id or name"
	case len(named) > 1:
		return p, fmt.Sprintf("%d problems of the set have this name; use the id from the set's file", len(named))
	case named[0].Newest.Number > 1:
		return named[0], "the problem has been edited, so its name does not say which numbers the plan is for; use the id from the set's file"
	default:
		return named[0], ""
	}
}

// match returns the plans for each problem, and a fault for each plan that is for none, or for
// other numbers than its problem has now.
func (index setIndex) match(drafts []format.PlanDraft) (plans map[store.ProblemID][]format.PlanDraft, faults []store.PlanFault) {
	plans = map[store.ProblemID][]format.PlanDraft{}
	for _, draft := range drafts {
		if p, refusal := index.find(draft.Problem); refusal == "" {
			plans[p.ID] = append(plans[p.ID], draft)
		} else {
			faults = append(faults, faultOf(p, draft, cmp.Or(draft.Unreadable, refusal)))
		}
	}
	return plans, faults
}

func faultOf(p store.Problem, draft format.PlanDraft, cause string) store.PlanFault {
	const longestKey = store.MaxProblemName
	return store.PlanFault{
		ProblemID: p.ID, Problem: p.Name, Key: fmt.Sprintf("%.*s", longestKey, draft.Problem),
		Place: joined(draft.File, draft.Place), Cause: cause,
	}
}

// joined puts commas between those parts that are not empty.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}
