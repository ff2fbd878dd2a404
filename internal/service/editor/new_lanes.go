package editor

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// laneKind is the roles of a lane's ends.
type laneKind struct{ from, to solver.Role }

// laneKinds are the kinds of lane that a problem has.
type laneKinds map[laneKind]bool

// forNew returns the kinds of lane that a new site gets: those that sites of its role have, so
// that it bypasses no hub that they must use. Lanes that run backwards or between two sources
// or two destinations are exceptions, and are not copied.
func (existing laneKinds) forNew(role solver.Role) laneKinds {
	forwards := []laneKind{{solver.Source, solver.Hub}, {solver.Source, solver.Destination}, {solver.Hub, solver.Destination}, {solver.Hub, solver.Hub}}
	forwards = slices.DeleteFunc(forwards, func(kind laneKind) bool { return kind.from != role && kind.to != role })
	isFirst := !slices.ContainsFunc(forwards, func(kind laneKind) bool { return existing[kind] })
	kinds := laneKinds{}
	for _, kind := range forwards {
		kinds[kind] = existing[kind] || isFirst && kind.from != kind.to
	}
	return kinds
}

// priceNewLines fills the empty cells of each new line that has a place. A mark such as x keeps a lane closed.
func (c *checker) priceNewLines() {
	if c.Rate == nil {
		return
	}
	for row, source := range c.Sources {
		for col, destination := range c.Destinations {
			from, to, cell := placeIn(source.Place), placeIn(destination.Place), &c.Cells[row][col]
			isNew := source.Key == "" || destination.Key == ""
			if isNew && from != nil && to != nil && strings.TrimSpace(cell.Cost) == "" {
				cell.Cost = c.Rate.Between(*from, *to).String()
			}
		}
	}
}

// addLanesOfNewSites gives lanes to each new site that has a place, unless one was typed for it.
// It gives up, and reports false, far beyond the size that the editor saves.
func (n *Network) addLanesOfNewSites() bool {
	const mostLanes = 30_000
	if n.Rate == nil {
		return true
	}
	positions, existing, hasLanes := n.Positions(), laneKinds{}, map[string]bool{}
	for _, lane := range n.Lanes {
		existing[laneKind{n.Sites[positions[lane.From]].Role(), n.Sites[positions[lane.To]].Role()}] = true
		hasLanes[lane.From], hasLanes[lane.To] = true, true
	}
	wanted := make([]laneKinds, len(n.Sites))
	for k, site := range n.Sites {
		if site.Key == "" && !hasLanes[site.Name] {
			wanted[k] = existing.forNew(site.Role())
		}
	}
	for i, from := range n.Sites {
		for j, to := range n.Sites {
			if wanted[i] == nil && wanted[j] == nil || i == j {
				continue
			}
			if kind := (laneKind{from.Role(), to.Role()}); (wanted[i][kind] || wanted[j][kind]) && from.place() != nil && to.place() != nil {
				n.Lanes = append(n.Lanes, Lane{From: from.Name, To: to.Name, Cost: n.Rate.Between(*from.place(), *to.place()).String()})
			}
		}
		if len(n.Lanes) > mostLanes {
			return false
		}
	}
	return true
}

// connect gives a new site its lanes, and says so.
func (r *reshaping) connect(position int) (sentences []string) {
	roles, existing := make([]solver.Role, len(r.sites)), laneKinds{}
	for k, site := range r.sites {
		roles[k] = site.Role()
	}
	if !r.base.Traits().Direct() {
		var last laneKind
		for lane := range LanesOf(r.base.Problem) {
			if kind := (laneKind{roles[lane.Source], roles[lane.Destination]}); kind != last {
				existing[kind], last = true, kind
			}
		}
	} else {
		existing[laneKind{solver.Source, solver.Destination}] = true
	}
	wanted, unplaced := existing.forNew(roles[position]), 0
	for other := range position {
		for _, ends := range [][2]int{{position, other}, {other, position}} {
			switch from, to := r.sites[ends[0]].Place, r.sites[ends[1]].Place; {
			case !wanted[laneKind{roles[ends[0]], roles[ends[1]]}]:
			case from == nil || to == nil:
				unplaced++
			default:
				r.added = append(r.added, solver.Lane{Source: ends[0], Destination: ends[1], Cost: r.rate.Between(*from, *to)})
			}
		}
	}
	if len(r.added) > 0 {
		sentences = append(sentences, fmt.Sprintf("Opened %s for it, at %s.", numfmt.Count(len(r.added), "lane"), RateWords(r.rate)))
	}
	if measures := r.base.Traits().Measures; measures != nil && len(r.added) > 0 {
		sentences = append(sentences, countsAsZero(measures, len(r.added)))
	}
	if unplaced > 0 {
		sentences = append(sentences, fmt.Sprintf("Left out %s whose other end has no coordinates.", numfmt.Count(unplaced, "lane")))
	}
	return sentences
}

// pricedByRate returns the cells of a list's new lane, with the rate's cost if none is typed and its ends have places.
func pricedByRate(row ListRow, sites []solver.Site, rate *solver.Rate) Cells {
	if rate == nil || row.ID.From == unknownSite || row.ID.To == unknownSite || strings.TrimSpace(row.Typed[laneCost]) != "" {
		return row.Typed
	}
	cells := maps.Clone(row.Typed)
	if from, to := sites[row.ID.From].Place, sites[row.ID.To].Place; from != nil && to != nil {
		cells[laneCost] = rate.Between(*from, *to).String()
	}
	return cells
}
