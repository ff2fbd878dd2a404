package sitetables

import (
	"iter"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// siteList has a site in each row, or in each column.
type siteList struct {
	*table
	down bool
	// names is the column of the names and records has the rows, or the reverse if the list is not down.
	names   int
	records []int
	fields  []field
	// tier is the kind of place that heads the names, if any does.
	tier words.Tier
	// inMargin is set for the margin of a matrix, and inLanes for a column of a lane list, which
	// names a site again for each lane.
	inMargin, inLanes bool
	// startsLanes is set for the margin of the sites at which its matrix's lanes start.
	startsLanes bool
}

func (l *siteList) position(record, across int) worksheet.Position {
	if l.down {
		return worksheet.Position{Row: record, Col: across}
	}
	return worksheet.Position{Row: across, Col: record}
}

func (l *siteList) text(record, across int) string {
	at := l.position(record, across)
	return l.table.text(at.Row, at.Col)
}

func (l *siteList) name(record int) string { return words.Unescape(l.text(record, l.names)) }

func (l *siteList) place(record, across int) intake.Place {
	return l.sheet.Place(l.position(record, across))
}

// headingPlace returns the place of a field's heading.
func (l *siteList) headingPlace(f field) intake.Place {
	if l.down {
		return l.place(l.top, f.at)
	}
	return l.place(l.left, f.at)
}

func (l *siteList) cells(f field) iter.Seq[worksheet.Position] {
	return func(yield func(worksheet.Position) bool) {
		for i := 0; i < len(l.records) && yield(l.position(l.records[i], f.at)); i++ {
			continue
		}
	}
}

// any reports whether one of a field's cells meets a test.
func (l *siteList) any(f field, test func(*worksheet.Sheet, worksheet.Position) bool) bool {
	return slices.ContainsFunc(l.records, func(record int) bool { return test(l.sheet, l.position(record, f.at)) })
}

func (l *siteList) field(term words.Term) (f field, found bool) {
	at := slices.IndexFunc(l.fields, func(f field) bool { return f.term == term })
	if at < 0 {
		return field{}, false
	}
	return l.fields[at], true
}

func (l *siteList) has(term words.Term) bool {
	_, found := l.field(term)
	return found
}

func (l *siteList) hasQuantities() bool {
	return slices.ContainsFunc(l.fields, func(f field) bool { return f.term.IsQuantity() })
}

// role returns what all the list's sites are, or "" if they may differ.
func (l *siteList) role() solver.Role {
	switch supply, demand := l.has(words.TermSupply), l.has(words.TermDemand); {
	case supply && demand:
		return ""
	case supply:
		return solver.Source
	case demand:
		return solver.Destination
	}
	return roleOfTier(l.tier)
}

// roleOfTier returns "" for a warehouse, which may have any role.
func roleOfTier(tier words.Tier) solver.Role {
	switch {
	case tier == 0 || tier == words.Middle:
		return ""
	case tier < words.Middle:
		return solver.Source
	}
	return solver.Destination
}

// meaning returns a field's term. A mere "Cost" is one for each unit, unless it stands beside a
// plan or a matrix, where it may as well add up a row.
func (l *siteList) meaning(f field) words.Term {
	switch {
	case f.term == words.TermProfit:
		return words.TermUnclear
	case f.term == words.TermCost && l.role() != solver.Source && strings.Contains(strings.ToLower(f.heading), "price"):
		// What a customer pays is no cost.
		return words.TermUnclear
	case f.term != words.TermCost:
		return f.term
	case strings.Contains(strings.ToLower(f.heading), "unit") || !l.inMargin && !l.has(words.TermOutcome):
		return words.TermUnitCost
	}
	return words.TermUnclear
}

// statesOptimum reports whether a row under a tableau is the likes of "Min, 240": the goal and its
// value, as a spreadsheet's solver leaves them. A row of minimums is headed by a longer word, or has more
// than its first cell.
func (l *siteList) statesOptimum(f field) bool {
	if !l.inMargin || l.down || len(l.records) < 2 || !words.IsBareMin(f.heading) {
		return false
	}
	return !slices.ContainsFunc(l.records[1:], func(record int) bool { return !isBlank(l.sheet, l.position(record, f.at)) })
}

// listsLanes reports whether a column makes a list one of lanes, as To does in "From, To, Capacity".
// Its numbers would otherwise be taken for those of the sites in its first column.
func (n *Network) listsLanes(l *siteList) bool {
	if !l.down || l.inMargin || l.inLanes || l.tier == 0 || l.has(words.TermSupply) || l.has(words.TermDemand) {
		return false
	}
	for _, f := range l.fields {
		namesSite := func(record int) bool {
			u := n.names.of(l.text(record, f.at))
			return u.named || u.leaves || u.arrives
		}
		tier := words.Of(f.heading).Tier
		if tier != 0 && tier != l.tier && words.TermOf(f.heading) == words.TermName && slices.ContainsFunc(l.records, namesSite) {
			return true
		}
	}
	return false
}
