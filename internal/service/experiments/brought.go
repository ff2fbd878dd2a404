package experiments

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// broughtMethods are the methods from elsewhere that an experiment may name.
type broughtMethods []store.BroughtMethod

func broughtFor(ctx context.Context, db *store.Store, m store.Member, request Request, revisions []store.RevisionID) (broughtMethods, error) {
	foreign := func(e compare.Entry) bool {
		_, err := solver.FindMethod(e.Method)
		return err != nil
	}
	switch {
	case !slices.ContainsFunc(request.Design.Entries, foreign):
		return nil, nil
	case request.samePlans:
		return db.ExperimentsBroughtMethods(ctx, m, request.Problems.Experiment)
	default:
		return db.BroughtMethods(ctx, m, revisions)
	}
}

// BroughtEntry returns a brought-in method as an experiment keeps it.
func BroughtEntry(name string, criterion solver.Params) compare.Entry {
	return compare.Entry{Method: name, Params: criterion, BroughtIn: true}
}

func (b broughtMethods) named(name string) broughtMethods {
	return slices.DeleteFunc(slices.Clone(b), func(method store.BroughtMethod) bool { return !method.Named(name) })
}

// mark returns the entries, with those that name a brought-in method marked, and spelt alike.
func (b broughtMethods) mark(entries []compare.Entry) []compare.Entry {
	marked := slices.Clone(entries)
	for i, entry := range entries {
		if found := b.named(entry.Method); len(found) > 0 {
			marked[i].Method, marked[i].BroughtIn = found[0].Name, true
		}
	}
	return marked
}

// fill puts the plans of the brought-in variants into their cells. Each must have some.
func (b broughtMethods) fill(cells map[store.Cell]store.RunID, variants []compare.Variant) error {
	for position, v := range variants {
		if !v.BroughtIn {
			continue
		}
		found := b.named(v.Method)
		at := slices.IndexFunc(found, func(method store.BroughtMethod) bool { return method.Criterion.String() == v.Criterion() })
		switch {
		case len(found) == 0:
			return fault.New(fault.Invalid, "“%s” has no plans for these problems as they are now; upload some first", v.Method)
		case at < 0:
			const plain = "the cost alone"
			return fault.New(fault.Invalid, "the plans of “%s” were priced by %s, and not by %s; ask for that, or upload them again",
				v.Method, cmp.Or(found[0].Criterion.String(), plain), cmp.Or(v.Criterion(), plain))
		}
		for revision, run := range found[at].Plans {
			cells[store.Cell{Revision: revision, Variant: position}] = run
		}
	}
	return nil
}
