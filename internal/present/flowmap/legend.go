package flowmap

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
)

// Key is an entry of the legend: a marker's symbol, or a line if it has no Shape.
type Key struct {
	Symbol
	Text string
	// Site is set if the key stands for one marker.
	Site *int
}

const keyRadius = 5

func siteKey(k int, s *site) Key {
	return Key{Symbol: Symbol{Role: s.Role(), State: InUse, Tone: s.tone}.drawn(keyRadius, Point{}), Text: shortened(s.Name), Site: &k}
}

func moveKeys(counts map[Tone]int) (keys []Key) {
	words := map[Tone]string{Gains: "More", Loses: "Less", Dropped: "No longer used", Unchanged: "Unchanged"}
	for _, tone := range []Tone{Gains, Loses, Dropped, Unchanged} {
		if counts[tone] > 0 {
			keys = append(keys, Key{Symbol: Symbol{Tone: tone}, Text: words[tone] + " (" + numfmt.Count(counts[tone], "lane") + ")"})
		}
	}
	return keys
}

// markerKeys explains the kinds of marker that the map has.
func (m *Map) markerKeys(comparing bool) (keys []Key) {
	add := func(symbol Symbol, text string) {
		symbol.Tone = Neutral
		keys = append(keys, Key{Symbol: symbol.drawn(keyRadius, Point{}), Text: text})
	}
	for _, role := range roles {
		if slices.ContainsFunc(m.Markers, func(marker Marker) bool { return marker.Role == role }) {
			add(Symbol{Role: role, State: InUse}, numfmt.Capitalised(string(role)))
		}
	}
	for _, kind := range []struct {
		state          State
		notable        bool
		alone, changed string
	}{
		{Idle, false, "Idle", "Idle"},
		{Closed, false, "Closed by the plan", "Closed, as before"},
		{Closed, true, "Closed by the scenario", "Newly closed"},
		{Short, false, "", "Partly served, no worse"},
		{Unserved, false, "", "Unserved, as before"},
		{Short, true, "Partly served", "More unmet"},
		{Unserved, true, "Unserved", "Newly unserved"},
	} {
		at := slices.IndexFunc(m.Markers, func(marker Marker) bool { return marker.State == kind.state && marker.Notable == kind.notable })
		if at >= 0 && comparing {
			add(m.Markers[at].Symbol, kind.changed)
		} else if at >= 0 {
			add(m.Markers[at].Symbol, kind.alone)
		}
	}
	return keys
}

func omissions(shipments, sites int) []string {
	var parts []string
	if shipments > 0 {
		parts = append(parts, numfmt.Count(shipments, "shipment"))
	}
	if sites > 0 {
		parts = append(parts, numfmt.Count(sites, "site"))
	}
	if parts == nil {
		return nil
	}
	return []string{"Not drawn: " + strings.Join(parts, " and ") + ", small or without a place."}
}
