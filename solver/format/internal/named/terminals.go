package named

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// readTerminals makes lists of the three scalars that state a flow: its source, its sink and its amount.
func (r *reader) readTerminals() error {
	scalars := func(meets test) []*param {
		return r.where(func(p *param) bool { return p.sole() != nil && p.Default == nil && meets(p) })
	}
	sources := scalars(func(p *param) bool { return is(p.Name, sourceName) })
	sinks := scalars(func(p *param) bool { return is(p.Name, sinkName) })
	amounts := scalars(func(p *param) bool {
		return p.role == words.TermDemand && !is(p.Name, harmlessName) || is(p.Name, amountName)
	})
	hasLists := slices.ContainsFunc(r.params, func(p *param) bool { return p.Rank == 1 && p.role.IsQuantity() && p.role != words.TermCapacity })
	if len(sources) != 1 || len(sinks) != 1 || len(amounts) != 1 || hasLists || r.data.Model != nil {
		return nil
	}
	amount := amounts[0]
	if err := r.use(amount, words.TermQuantity); err != nil {
		return err
	}
	for k, end := range []*param{sources[0], sinks[0]} {
		e := *amount.sole()
		e.Key = Key{end.sole().Label()}
		// The default makes a hub of every other site.
		end.Param = &Param{Name: amount.Name, Line: amount.Line, Rank: 1, Entries: []Entry{e}, Default: &Entry{}}
		end.role, end.stated = []words.Term{words.TermSupply, words.TermDemand}[k], true
	}
	return nil
}
