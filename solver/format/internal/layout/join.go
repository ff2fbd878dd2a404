package layout

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// link is how a list's entries are paired with the lines that have costs.
type link int

const (
	byOrder link = iota
	byName
	inMargin // each entry is in its line's own row or column
)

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

// candidate is one way to read a table as costs, with the lists that fit it.
type candidate struct {
	table *table
	// One of matrix and lanes is set, unless the costs come from places.
	matrix *matrix
	lanes  *laneList
	// word is what is said of the costs.
	word  words.Word
	joins [2]join
	score int
	// isPlan is set if the numbers are those of a plan.
	isPlan bool
	// fingerprint tells problems apart.
	fingerprint uint64
}

func (c *candidate) complete() bool {
	return c.joins[supplySide].rank > 0 && c.joins[demandSide].rank > 0
}

func (c *candidate) rank() int {
	rank := c.joins[supplySide].rank + c.joins[demandSide].rank
	if c.complete() {
		rank += 1000
	}
	return rank
}

// margins counts the joins that are part of the table itself.
func (c *candidate) margins() int {
	return count([]int{supplySide, demandSide}, func(side int) bool { return c.joins[side].rank > 0 && c.joins[side].list.table == c.table })
}

// costs returns the range of the costs.
func (c *candidate) costs() worksheet.Range {
	if c.lanes != nil {
		return c.table.column(c.lanes.cost).over(c.lanes.rows).bounds()
	}
	return c.matrix.bounds()
}

// description returns what is said of a table: by its caption, or by the name of its
// sheet if that can only be about it.
func (t *table) description() words.Word {
	if t.caption.Is(words.Price|words.Flow|words.Capacity) || len(t.page.tables) > 1 && !t.page.context.Exact || !t.page.context.Exact && t.page.context.Is(words.Profit) {
		return t.caption
	}
	return t.page.context
}
