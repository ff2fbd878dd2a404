package named

import (
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// foldFlatCosts makes a table of a list that has a cost for each source and destination.
func (r *reader) foldFlatCosts() {
	rows, cols := len(r.supply.Entries), len(r.demand.Entries)
	if len(r.where(func(p *param) bool { return p.Rank == 2 && p.role != words.TermOutcome })) > 0 {
		return
	}
	for _, p := range r.params {
		if p.Rank != 1 || p.Length[0] == 0 || p.Length[0] != rows*cols || !p.isPrice() && !is(p.Name, costsName) {
			continue
		}
		p.Rank, p.Length = 2, [2]int{rows, cols}
		if p.runsUpstream() {
			p.Length = [2]int{cols, rows}
		} else {
			r.draft.Notef("%v is one list, and was read source by source.", p)
		}
		for k := range p.Entries {
			p.Entries[k].Key = Key{strconv.Itoa(k/p.Length[1] + 1), strconv.Itoa(k%p.Length[1] + 1)}
		}
	}
}

// pairLists makes tables of the lists that run beside a list of lanes, as the costs do in
// "from = [1, 1], to = [2, 3], cost = [4, 6]".
func (r *reader) pairLists() error {
	costs := r.where(func(p *param) bool { return p.Rank == 1 && p.Length[0] > 0 && (p.isPrice() || letter(p.Name) == 'c') })
	if len(costs) == 0 {
		return nil
	}
	count := costs[0].Length[0]
	lanes := r.takePairs(count)
	if lanes == nil {
		return nil
	}
	for _, p := range r.params {
		ofLanes := p.isPrice() || p.role == words.TermCapacity || p.role == words.TermMinimum || p == costs[0]
		if p.Rank == 1 && p.Length[0] == count && ofLanes && p.Flaw == "" {
			p.Rank, p.Length = 2, [2]int{}
			for k := range p.Entries {
				p.Entries[k].Key = lanes[k]
			}
		}
	}
	return nil
}

// takePairs accounts for so many lanes' ends: a set of pairs, or two lists.
func (r *reader) takePairs(count int) []Key {
	for _, set := range r.sets {
		if set.Rank == 2 && len(set.Members) == count && is(set.Name, lanesName) {
			return set.Members
		}
	}
	pairs := make([]Key, count)
	var names []string
	for end, tier := range []words.Tier{words.From, words.To} {
		name, labels := r.ends(tier, count)
		if labels == nil {
			return nil
		}
		for k, label := range labels {
			pairs[k][end] = label
		}
		names = append(names, name)
	}
	r.params = slices.DeleteFunc(r.params, func(p *param) bool { return slices.Contains(names, p.Name) })
	r.sets = slices.DeleteFunc(r.sets, func(set *Set) bool { return slices.Contains(names, set.Name) })
	return pairs
}

// ends returns a list of so many labels, whose name is such as "from" or "end_nodes".
func (r *reader) ends(tier words.Tier, count int) (name string, labels []string) {
	for _, p := range r.params {
		if p.Length == [2]int{count} && p.Flaw == "" && p.role == words.TermName && words.Of(p.Name).Tier == tier {
			for _, e := range p.Entries {
				labels = append(labels, e.Label())
			}
			return p.Name, labels
		}
	}
	for _, set := range r.sets {
		if set.Rank == 1 && len(set.Members) == count && words.Of(set.Name).Tier == tier && !is(set.Name, sideName) {
			return set.Name, set.labels()
		}
	}
	return "", nil
}

func (s *Set) labels() []string {
	labels := make([]string, len(s.Members))
	for i, member := range s.Members {
		labels[i] = member[0]
	}
	return labels
}
