package editor

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// ParseRate reads a rate as it is typed.
func ParseRate(cost string, per solver.Length) (*solver.Rate, error) {
	standard, err := holdsNumber.standard(cost)
	switch {
	case err != nil:
		return nil, err
	case standard == "":
		return nil, errors.New("the rate is missing")
	case per != solver.Kilometre && per != solver.Mile:
		return nil, errors.New("a rate is per km or per mile")
	}
	return &solver.Rate{Cost: decimal.MustParse(standard), Per: per}, nil
}

// RateOf returns a problem's rate, or nil if it has none.
func RateOf(p *solver.Problem) *solver.Rate {
	if rate, stated := p.Rate(); stated {
		return &rate
	}
	return nil
}

// SameRate reports whether two rates, of which either may be nil, are equal.
func SameRate(a, b *solver.Rate) bool {
	return a == b || a != nil && b != nil && a.Per == b.Per && a.Cost.Equal(b.Cost)
}

// RateWords says a rate, which may be nil: "0.1 per km".
func RateWords(rate *solver.Rate) string {
	if rate == nil {
		return "none"
	}
	return numfmt.Number(rate.Cost) + " per " + string(rate.Per)
}

func rateChanges(before, after *solver.Rate) []string {
	switch {
	case SameRate(before, after):
		return nil
	case before == nil:
		return []string{fmt.Sprintf("Set the rate to %s.", RateWords(after))}
	default:
		return []string{fmt.Sprintf("Changed the rate from %s to %s.", RateWords(before), RateWords(after))}
	}
}

func mergeRates(base, mine, theirs *solver.Rate) *solver.Rate {
	if SameRate(mine, base) {
		return theirs
	}
	return mine
}

// followsRate reports whether a lane costs just what the rate gives it. Any other cost is
// taken to be set by hand.
func followsRate(rate *solver.Rate, from, to *solver.Place, cost decimal.Decimal) bool {
	return rate != nil && from != nil && to != nil && rate.Between(*from, *to).Equal(cost)
}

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

// FollowMoves reprices the lanes of each site that has moved since an earlier state, if they
// followed the rate there and have not been changed. Both are in standard form.
func (c Content) FollowMoves(earlier Content) {
	if c.Network == nil || c.Network.Rate == nil {
		return
	}
	before, after := keyed(earlier.AsNetwork()), keyed(*c.Network)
	for row, key := range after.laneKeys {
		was, existed := before.lanes[key]
		from, to := after.sites[key.from].place(), after.sites[key.to].place()
		oldFrom, oldTo := before.sites[key.from].place(), before.sites[key.to].place()
		moved := from != nil && to != nil && (!samePlace(from, oldFrom) || !samePlace(to, oldTo))
		if lane := &c.Network.Lanes[row]; moved && existed && lane.Cost == was.Cost && followsRate(before.Rate, oldFrom, oldTo, decimal.MustParse(was.Cost)) {
			lane.Cost = after.Rate.Between(*from, *to).String()
		}
	}
}
