package planfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// stopSeparator parts the sites of a route that is written in one cell.
var stopSeparator = regexp.MustCompile(`(?i)→|⇒|➝|-*>|=>|[,;/|+]|\s[-–]\s|\bvia\b`)

// splitRoute returns the names in a text such as "Hub > Depot" or "via Hub". A hyphen parts them only
// where the whole is no site.
func (r *reader) splitRoute(text string) (names []string) {
	if r.isSite(End{Name: text}) {
		return []string{text}
	}
	for _, part := range stopSeparator.Split(text, -1) {
		part = strings.TrimSpace(part)
		if pieces := strings.Split(part, "-"); !r.isSite(End{Name: part}) && r.areSites(pieces) {
			names = append(names, pieces...)
		} else if part != "" {
			names = append(names, part)
		}
	}
	return names
}

func (r *reader) areSites(names []string) bool {
	return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return !r.isSite(End{Name: name}) })
}

// viaColumns returns those with the sites that a network's shipments pass through. A heading such as
// "Hub" says so only between the two ends.
func (l list) viaColumns() []int {
	if !l.problem.Traits().Sites {
		return nil
	}
	return slices.DeleteFunc(l.otherColumns(), func(col int) bool {
		isBetween := min(l.from, l.to) < col && col < max(l.from, l.to)
		holdsHubs := isBetween && l.tierOf(col) == words.Middle && !l.problem.Traits().Direct()
		return !holdsHubs && !words.IsViaHeading(l.page.text(l.header, col))
	})
}

// stopsIn returns what a row has in the columns of its vias.
func (l list) stopsIn(row int, cols []int) (stops []End) {
	for _, col := range cols {
		if name := l.page.text(row, col); !l.page.isNothing(row, col) || l.has(l.origins, name) {
			stops = append(stops, End{Name: name, At: l.page.position(row, col)})
		}
	}
	return stops
}

// inLegs returns the listing with each entry that passes through other sites split into one for each lane.
func (r *reader) inLegs(listing *Listing) (*Listing, error) {
	if !r.problem.Traits().Sites || !slices.ContainsFunc(listing.Entries, func(e Entry) bool { return e.Via != nil }) {
		return listing, nil
	}
	legs, split := &Listing{Place: listing.Place, notes: slices.Clone(listing.notes)}, 0
	for _, e := range listing.Entries {
		route, lane := r.routeOf(e)
		if len(route) > 2 {
			split++
		}
		for k := range len(route) - 1 {
			leg := Entry{From: route[k], To: route[k+1], Lane: lane, Quantity: e.Quantity}
			if err := cmp.Or(r.ctx.Err(), legs.Add(leg, r.settings.Memory)); err != nil {
				return nil, err
			}
		}
	}
	if split > 0 {
		legs.notes = append(legs.notes, fmt.Sprintf("%s through other sites %s split into legs.",
			phrase.Count(split, "shipment"), phrase.Numbered(split, "was", "were")))
	}
	return legs, nil
}

// routeOf returns an entry's sites from first to last, and its lane's name. A via may also be that
// name, as in "via rail". Any other stays in the route, to be refused there if it is unknown.
func (r *reader) routeOf(e Entry) (route []End, lane string) {
	route, lane = []End{e.From}, e.Lane
	for _, via := range e.Via {
		switch key := intake.Key(via.Name); {
		case via.Name == "" || r.has(r.origins, via.Name):
			route = append(route, via)
		case r.laneKeys[key]:
			lane = cmp.Or(lane, via.Name)
		case key != "direct" && key != "none":
			for _, name := range r.splitRoute(via.Name) {
				route = append(route, End{Name: name, At: via.At})
			}
		}
	}
	// A via may repeat an end.
	route = slices.CompactFunc(append(route, e.To), func(a, b End) bool { return a.Index == b.Index && intake.Key(a.Name) == intake.Key(b.Name) })
	if len(route) == 1 {
		route = append(route, e.To)
	}
	return route, lane
}
