package sitetables

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// census has what the tables say of each name, by its [intake.Key].
type census struct {
	keys   *worksheet.Keys
	usages []usage
}

// usage is where a name stands.
type usage struct {
	// leaves and arrives are set if a lane starts or ends there, and listed if a lane list has one of those.
	leaves, arrives, listed bool
	// named is set if a list of sites has it, and onBothAxes if one matrix has it as a row and as a column.
	named, onBothAxes bool
	// quantities counts the lists that give it one, even of 0. Last is the latest of them.
	quantities int32
	last       *siteList
	// blankMargins counts the margins of a tableau that leave its quantity empty.
	blankMargins int32
	// supplies and demands are set by a quantity that is not 0, and other by one of neither kind.
	supplies, demands, other bool
}

// of returns a name's usage, to be read or changed until the next call.
func (c *census) of(name string) *usage { return c.ofKey(c.keys.Of(name)) }

// at is [census.of] for the name of a list's record.
func (c *census) at(l *siteList, record int) *usage {
	at := l.position(record, l.names)
	return c.ofKey(l.sheet.Key(l.sheet.At(at.Row, at.Col)))
}

func (c *census) ofKey(key worksheet.Key) *usage {
	if int(key) >= len(c.usages) {
		c.usages = append(c.usages, make([]usage, max(c.keys.Room()-len(c.usages), len(c.usages)))...)
	}
	return &c.usages[key]
}

func (u *usage) passedThrough() bool { return u.leaves && u.arrives }

// twoSided reports whether the name is both a source's and a destination's.
func (u *usage) twoSided() bool { return u.supplies && u.demands }

func (n *Network) takeCensus() {
	for _, l := range n.lists {
		if !l.inMargin && l.hasQuantities() {
			for _, record := range l.records {
				n.names.at(l, record).named = true
			}
		}
		for _, f := range l.fields {
			if f.term.IsQuantity() {
				n.countQuantities(l, f)
			}
		}
	}
	for _, l := range n.laneLists {
		l.countEnds(n.names)
	}
	for _, m := range n.matrices {
		m.orient(n.names)
	}
	sharesNames := n.names.sharesNames()
	for _, m := range n.matrices {
		// Where names cannot tell, a matrix lies as its look-alike with margins does.
		isGuide := func(other *matrix) bool { return other.marginTerm != "" && len(other.cols) >= len(m.cols) }
		if at := slices.IndexFunc(n.matrices, isGuide); at >= 0 && sharesNames && m.marginTerm == "" {
			m.transposed = n.matrices[at].transposed
		}
		if m.holdsCosts() {
			m.countEnds(n.names)
		}
		for _, l := range n.lists {
			l.startsLanes = l.startsLanes || l.table == m.table && l.down != m.transposed
		}
	}
	*n.names.of("") = usage{}
}

func (l *laneList) countEnds(names *census) {
	for _, cell := range l.sheet.Distinct(l.lanes, l.from) {
		u := names.ofKey(l.sheet.Key(cell))
		u.leaves, u.listed = true, true
	}
	for _, cell := range l.sheet.Distinct(l.lanes, l.to) {
		u := names.ofKey(l.sheet.Key(cell))
		u.arrives, u.listed = true, true
	}
}

func (n *Network) countQuantities(l *siteList, f field) {
	role := map[words.Term]solver.Role{words.TermSupply: solver.Source, words.TermDemand: solver.Destination}[f.term]
	if role == "" && l.role() == "" && l.inMargin {
		role = solver.Source // a tableau's capacities
	}
	isSigned, ofList := l.isSigned(), l.role()
	for _, record := range l.records {
		at := l.position(record, f.at)
		if isBlank(l.sheet, at) {
			if l.inMargin && f.term != words.TermCapacity {
				n.names.at(l, record).blankMargins++
			}
			continue
		}
		u := n.names.at(l, record)
		if u.last != l {
			u.quantities, u.last = u.quantities+1, l
		}
		own := cmp.Or(role, ofList)
		if role != "" && isSigned && sign(l.sheet, at) < 0 {
			own = map[solver.Role]solver.Role{solver.Source: solver.Destination, solver.Destination: solver.Source}[role]
		}
		switch nonzero := saysSomething(l.sheet, at); own {
		case solver.Source:
			u.supplies = u.supplies || nonzero
		case solver.Destination:
			u.demands = u.demands || nonzero
		default:
			u.other = u.other || nonzero
		}
	}
}

// sharesNames reports whether some source and some destination have one name, as they do where
// both are numbered from 1. A lane's start is then never a destination, nor its end a source.
func (c *census) sharesNames() bool {
	for i := range c.usages {
		if c.usages[i].twoSided() {
			return true
		}
	}
	return false
}

// isNetwork reports whether the tables have anything that a plain table cannot hold.
func (n *Network) isNetwork() bool {
	return slices.ContainsFunc(n.lists, n.hasNetworkField) ||
		slices.ContainsFunc(n.laneLists, (*laneList).hasNetworkField) ||
		n.hasLanes() && slices.ContainsFunc(n.matrices, (*matrix).hasNetworkField) ||
		n.hasLinks() || n.isOneSidedBalance()
}

// isOneSidedBalance reports whether the only quantities are under one side's heading, with the other side's negative.
func (n *Network) isOneSidedBalance() bool {
	lists := slices.DeleteFunc(slices.Clone(n.lists), func(l *siteList) bool { return !l.hasQuantities() })
	if len(lists) != 1 {
		return false
	}
	f, isSigned := lists[0].signedField()
	return isSigned && f.term != words.TermQuantity && n.hasLanes()
}

// hasLinks reports whether there are hubs or parallel lanes, or a sheet says that it is a network.
func (n *Network) hasLinks() bool {
	stated := func(sheet *worksheet.Sheet) bool { return sheet.Stated.Network || sheet.Stated.MaxOpenSites != nil }
	plain := func(sheet *worksheet.Sheet) bool { return sheet.Stated.Table }
	return slices.ContainsFunc(n.sheets, stated) ||
		!slices.ContainsFunc(n.sheets, plain) && n.passesThrough() ||
		!n.settings.KeepsOneRepeat() && slices.ContainsFunc(n.laneLists, (*laneList).hasParallelLanes)
}

func (n *Network) hasLanes() bool {
	return len(n.laneLists) > 0 || n.hasEmptyLaneList || slices.ContainsFunc(n.matrices, (*matrix).holdsCosts)
}

func (n *Network) hasNetworkField(l *siteList) bool {
	return slices.ContainsFunc(l.fields, func(f field) bool {
		switch term := l.meaning(f); {
		case f.term == words.TermCost && !n.hasLanes() && (l.has("") || !l.hasQuantities()):
			return false // it may be a lane list whose ends have unknown headings
		case l.statesOptimum(f):
			return false
		case term == words.TermShortageCost:
			return l.any(f, func(sheet *worksheet.Sheet, at worksheet.Position) bool { return !isBlank(sheet, at) })
		case term == words.TermSingleSource:
			return l.any(f, func(sheet *worksheet.Sheet, at worksheet.Position) bool {
				yes, known := parseYes(sheet, at)
				return yes || !known
			})
		default:
			return term.NeedsNetwork() && l.any(f, saysSomething)
		}
	})
}

// passesThrough reports whether lanes both reach and leave one site.
func (n *Network) passesThrough() bool {
	var supply, demand, listedTwice bool
	for _, u := range n.names.usages {
		supply, demand = supply || u.supplies || u.other, demand || u.demands || u.other
		listedTwice = listedTwice || u.quantities > 1 || u.twoSided()
	}
	signed := slices.ContainsFunc(n.lists, (*siteList).isSigned)
	if !signed && (!supply || !demand || !n.hasBothSides()) {
		return false
	}
	sharesNames := n.names.sharesNames()
	for _, u := range n.names.usages {
		isHub := !u.supplies && !u.demands && !u.other
		switch {
		case u.passedThrough() && u.quantities > 1 && isHub && !sharesNames:
			// It is listed among both the sources and the destinations, with 0.
			return true
		case !u.passedThrough() || u.quantities > 1 || u.twoSided():
		case u.quantities == 0 && n.settings.UnknownNames != "":
			// The user has said what becomes of a name that is not listed.
		case listedTwice:
			if isHub && u.last != nil && u.last.role() == "" {
				return true
			}
		case u.listed, !u.onBothAxes && (isHub || u.other), isHub && u.blankMargins > 1:
			return true
		case u.named && (isHub || u.other && u.last.has(words.TermCapacity)):
			// A matrix of all the sites, such as one of distances, makes a network only with a hub.
			return true
		}
	}
	return false
}

// hasBothSides reports whether the quantities are more than one list that may be just one side's.
func (n *Network) hasBothSides() bool {
	count := 0
	for _, l := range n.lists {
		for _, f := range l.fields {
			if f.term.IsQuantity() || f.term == words.TermKind {
				count++
			}
			if f.term == words.TermQuantity && l.tier == 0 && words.Of(f.heading).Is(words.Supply) {
				count++ // "Supply/Demand"
			}
		}
	}
	return count > 1
}
