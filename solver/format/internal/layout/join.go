package layout

// join is a list taken as one side's quantities.
type join struct {
	list *list
	link link
	key  int
	// rank orders joins; it is 0 for none.
	rank int
	// rival is another list that fits as well, but has other numbers.
	rival *list
}

// link is how a list's entries are paired with the lines that have costs.
type link int

const (
	byOrder link = iota
	byName
	inMargin // each entry is in its line's own row or column
)

// newJoin ranks by the claim, and then by nearness and the kind of link. A table's own
// margin beats any label elsewhere, unless it has hardly a claim.
func newJoin(l *list, side int, how link, key int, costs *table) join {
	rank := 8*int(l.claims[side]) + int(how)
	if l.sheet == costs.sheet {
		rank += 4
	}
	if how == inMargin && l.claims[side] >= implied {
		rank += 8 * int(labelled-implied)
	}
	return join{list: l, link: how, key: key, rank: rank}
}

// bestJoin returns the highest of the joins that fit finds.
func bestJoin(lists []*list, side int, fit func(*list) join) (best join) {
	for _, l := range lists {
		if l.claims[side] == unclaimed {
			continue
		}
		if j := fit(l); j.rank > best.rank {
			best = j
		} else if j.rank > 0 && j.rank == best.rank && best.rival == nil && !l.sameAs(best.list) {
			best.rival = l
		}
	}
	return best
}

// joinByName fits a list that has some of the names. One with hardly a claim must
// have most.
func joinByName(l *list, side int, names []string, keys []int, costs *table) join {
	key, found := l.matches(names, keys)
	if found == 0 || l.claims[side] < captioned && 2*found <= len(names) {
		return join{}
	}
	return newJoin(l, side, byName, key, costs)
}
