package editor

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// laneKey follows a lane through the renaming of its ends, which are the keys of sites.
type laneKey struct{ from, to, name string }

// keyedNetwork is a network in standard form whose rows can be found by key.
type keyedNetwork struct {
	Network
	sites map[string]Site
	// lanes have no From and To, so that two are equal whatever their ends are called.
	lanes map[laneKey]Lane
	// laneKeys are in the order of Lanes.
	laneKeys []laneKey
}

func keyed(n Network) keyedNetwork {
	k := keyedNetwork{Network: n, sites: make(map[string]Site, len(n.Sites)), lanes: make(map[laneKey]Lane, len(n.Lanes))}
	for _, site := range n.Sites {
		k.sites[site.Key] = site
	}
	positions := n.Positions()
	for _, lane := range n.Lanes {
		key := laneKey{n.Sites[positions[lane.From]].Key, n.Sites[positions[lane.To]].Key, lane.Name}
		lane.From, lane.To = "", ""
		k.lanes[key], k.laneKeys = lane, append(k.laneKeys, key)
	}
	return k
}

// hasEnds reports whether both of a lane's sites are in the network.
func (k keyedNetwork) hasEnds(lane laneKey) bool {
	_, hasFrom := k.sites[lane.from]
	_, hasTo := k.sites[lane.to]
	return hasFrom && hasTo
}

func (k keyedNetwork) route(lane laneKey) string {
	return Lane{From: k.sites[lane.from].Name, To: k.sites[lane.to].Name, Name: lane.name}.Route()
}

func networkChanges(before, after Network) []string {
	earlier, later := keyed(before), keyed(after)
	changes := append(senseChanges(before.Sense, after.Sense), rateChanges(before.Rate, after.Rate)...)
	for _, site := range before.Sites {
		if _, kept := later.sites[site.Key]; !kept {
			changes = append(changes, fmt.Sprintf("Removed the %s %s.", site.Role(), site.Name))
		}
	}
	for _, site := range after.Sites {
		if was, existed := earlier.sites[site.Key]; existed {
			changes = append(changes, siteChanges(after, was, site)...)
		} else {
			changes = append(changes, fmt.Sprintf("Added the %s %s%s.", site.Role(), site.Name, listValues(after, site, SiteColumns)))
		}
	}
	if was, now := before.MaxOpenSites, after.MaxOpenSites; was != now {
		changes = append(changes, fmt.Sprintf("Changed the most open sites from %s to %s.", cmp.Or(was, "unlimited"), cmp.Or(now, "unlimited")))
	}
	return slices.Concat(changes, measureChanges(before.measured(), after.measured()), laneChanges(earlier, later))
}

func siteChanges(n Network, was, now Site) (changes []string) {
	if was.Name != now.Name {
		changes = append(changes, fmt.Sprintf("Renamed the %s %s to %s.", was.Role(), was.Name, now.Name))
	}
	if was.Role() != now.Role() {
		changes = append(changes, fmt.Sprintf("Made the %s %s a %s.", was.Role(), now.Name, now.Role()))
	}
	changes = append(changes, valueChanges(n, now.Name, was, now, SiteColumns)...)
	return append(changes, placeChanges(now.Name, was.place(), now.place())...)
}

// laneChanges leaves out the lanes that went with a removed site.
func laneChanges(earlier, later keyedNetwork) (changes []string) {
	columns, shared := LaneColumns(later.Measures), LaneColumns(sharedMeasures(earlier.Measures, later.Measures))
	for _, key := range earlier.laneKeys {
		if _, kept := later.lanes[key]; !kept && later.hasEnds(key) {
			changes = append(changes, fmt.Sprintf("Closed the lane %s%s.", later.route(key), listValues(earlier.Network, earlier.lanes[key], shared)))
		}
	}
	for _, key := range later.laneKeys {
		now := later.lanes[key]
		if was, existed := earlier.lanes[key]; !existed {
			changes = append(changes, fmt.Sprintf("Opened the lane %s%s.", later.route(key), listValues(later.Network, now, columns)))
		} else if was != now {
			changes = append(changes, valueChanges(later.Network, "the lane "+later.route(key), was, now, shared)...)
		}
	}
	return changes
}

// isValue reports whether a column bears on a plan's quantities or total. Names and places
// have sentences of their own.
func (c Column[Row]) isValue() bool { return c.holds != holdsName && c.holds != holdsDegrees }

func valueChanges[Row any](n Network, subject string, was, now Row, columns []Column[Row]) (changes []string) {
	for _, c := range columns {
		switch before, after := c.Text(&was), c.Text(&now); {
		case c.words(before) == c.words(after) || !c.isValue():
		case c.holds == holdsYesOrNo && after == yes:
			changes = append(changes, fmt.Sprintf("Required a %s for %s.", c.Noun, subject))
		case c.holds == holdsYesOrNo:
			changes = append(changes, fmt.Sprintf("Stopped requiring a %s for %s.", c.Noun, subject))
		default:
			changes = append(changes, fmt.Sprintf("Changed the %s of %s: %s is now %s.", c.NounIn(n), subject, c.words(before), c.words(after)))
		}
	}
	return changes
}

// listValues returns the end of a sentence about a row: ", with a cost of 2 and a capacity of 30".
func listValues[Row any](n Network, row Row, columns []Column[Row]) string {
	var values []string
	for _, c := range columns {
		switch text := c.Text(&row); {
		case text == "" || !c.isValue():
		case c.holds == holdsYesOrNo:
			values = append(values, "a "+c.Noun)
		case c.holds == holdsMeasure:
			values = append(values, text+" in "+c.Noun)
		default:
			values = append(values, "a "+c.NounIn(n)+" of "+text)
		}
	}
	if len(values) == 0 {
		return ""
	}
	return ", with " + numfmt.List(values)
}
