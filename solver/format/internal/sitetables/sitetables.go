// Package sitetables reads a network from sheets: tables of sites, and their lanes as lists
// or as matrices.
//
// It goes by headings alone, and weighs nothing. [Find] cuts the sheets into tables, and takes
// them for a network if they have something that a plain table cannot hold. It never fails,
// so all other sheets are left to package layout. What [Network.Propose] does not read is
// left to the audit.
package sitetables

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Network is the tables on some sheets.
type Network struct {
	sheets   []*worksheet.Sheet
	settings intake.Settings

	lists     []*siteList
	laneLists []*laneList
	matrices  []*matrix
	names     *census
	// hasEmptyLaneList is set for a network that has no lanes, and says so.
	hasEmptyLaneList bool
}

// Find returns nil unless the sheets hold a network.
func Find(pages []*layout.Page, settings intake.Settings) *Network {
	n := &Network{settings: settings, names: &census{keys: layout.KeysOf(pages, settings.Memory)}}
	var grids []*grid
	for _, page := range chosen(pages, settings.Sheet) {
		n.sheets = append(n.sheets, page.Sheet())
		tables, few := tablesOn(page)
		if !few {
			return nil
		}
		for _, t := range tables {
			if lanes := laneListOf(t); lanes != nil {
				n.laneLists, n.lists = append(n.laneLists, lanes), append(n.lists, lanes.siteLists()...)
			} else if !t.hasAside(t.left, t.right-1) {
				grids = append(grids, gridOf(t))
			}
		}
	}
	if len(n.laneLists) == 0 && slices.ContainsFunc(n.sheets, func(sheet *worksheet.Sheet) bool { return sheet.Stated.Network }) {
		n.hasEmptyLaneList = slices.ContainsFunc(n.sheets, headsNoLanes)
	}
	n.sortGrids(grids)
	n.takeLeastDemands()
	n.takeCensus()
	if n.lists = slices.DeleteFunc(n.lists, n.listsLanes); !n.isNetwork() {
		return nil
	}
	return n
}

// headsNoLanes reports whether a sheet has the header of a lane list with nothing under it. As that
// has no numbers, it is no table.
func headsNoLanes(sheet *worksheet.Sheet) bool {
	rows, _ := sheet.Size()
	for row := range rows {
		if sheet.Text(sheet.At(row, 0)) == "From" && sheet.Text(sheet.At(row, 1)) == "To" && sheet.Row(row+1).Len() == 0 {
			return true
		}
	}
	return false
}

// chosen returns the sheets to read. The option names the sheet with the costs, so other
// sheets that have lanes are left out, and so are those with sites if it has its own.
func chosen(pages []*layout.Page, title string) []*layout.Page {
	if title == "" {
		return pages
	}
	at := slices.IndexFunc(pages, func(page *layout.Page) bool { return strings.EqualFold(page.Sheet().Title(), title) })
	if at < 0 {
		return nil
	}
	holds := func(page *layout.Page) (quantities, lanes bool) {
		tables, _ := tablesOn(page)
		for _, t := range tables {
			if list := laneListOf(t); list != nil {
				quantities, lanes = quantities || list.siteLists() != nil, true
				continue
			}
			g := gridOf(t)
			quantities = quantities || slices.ContainsFunc(g.siteLists(), (*siteList).hasQuantities)
			lanes = lanes || g.mayHoldCosts()
		}
		return quantities, lanes
	}
	complete, _ := holds(pages[at])
	return slices.DeleteFunc(slices.Clone(pages), func(page *layout.Page) bool {
		quantities, lanes := holds(page)
		return page != pages[at] && (lanes || quantities && complete)
	})
}

// sortGrids finds the lists of sites, and then the matrices, which are headed by sites' names.
func (n *Network) sortGrids(grids []*grid) {
	known := &knownSites{memory: n.settings.Memory}
	for _, g := range grids {
		g.chooseNames(n.laneLists)
		for _, l := range g.siteLists() {
			known.add(l.records, l.name)
		}
		// The rows of a last stage have no margin, and may be the columns of the stage before.
		if g.marginRow >= 0 && len(g.fieldCols) == 0 {
			above, _ := slices.BinarySearch(g.siteRows, g.marginRow)
			known.add(g.siteRows[:above], g.rowName)
		}
	}
	// A matrix whose columns are known sites has sites as its rows, though no list may name them.
	for _, g := range grids {
		if len(g.fieldCols) == 0 && len(g.siteCols) > 0 && g.marginRow < 0 && known.has(g.name(g.top, g.siteCols[0])) {
			known.add(g.siteRows, g.rowName)
		}
	}
	for _, g := range grids {
		m := g.matrix(known)
		lists := slices.DeleteFunc(g.siteLists(), func(l *siteList) bool { return len(l.fields) > maxListWidth })
		if n.lists = append(n.lists, lists...); m != nil {
			n.matrices = append(n.matrices, m)
		}
	}
}

// knownSites has the names of sites. It indexes them only when it is asked, which mere lists never do.
type knownSites struct {
	keys    intake.KeySet
	waiting []func()
	memory  *intake.Share
}

func (k *knownSites) add(lines []int, nameOf func(line int) string) {
	const bytesPerName = 100
	lines = slices.Clone(lines)
	k.waiting = append(k.waiting, func() {
		before := k.keys.Len()
		for _, line := range lines {
			k.keys.Entry(nameOf(line))
		}
		k.memory.Hold((k.keys.Len() - before) * bytesPerName)
	})
}

func (k *knownSites) has(name string) bool {
	for _, index := range k.waiting {
		index()
	}
	k.waiting = nil
	return k.keys.Has(name)
}

// takeLeastDemands has "Min demand" stand for the demand, if nothing else does.
func (n *Network) takeLeastDemands() {
	if slices.ContainsFunc(n.lists, func(l *siteList) bool { return l.has(words.TermDemand) || l.has(words.TermQuantity) }) {
		return
	}
	for _, l := range n.lists {
		if at := slices.IndexFunc(l.fields, func(f field) bool { return isLeastDemand(f.heading) }); at >= 0 {
			l.fields[at].term = words.TermDemand
		}
	}
}
