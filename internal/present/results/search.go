package results

import (
	"slices"
	"strings"
)

// Search keeps the rows whose two names have, between them, every word of the
// query, in any letter case.
func Search[L any](rows []L, query string, names func(L) (first, second string)) []L {
	words := strings.Fields(strings.ToLower(query))
	return slices.DeleteFunc(slices.Clone(rows), func(row L) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			first, second := names(row)
			return !strings.Contains(strings.ToLower(first), word) && !strings.Contains(strings.ToLower(second), word)
		})
	})
}

// laneNames identify a lane across revisions. Its own name is mostly empty.
type laneNames struct{ from, to, own string }

func (l laneNames) route() string { return Route(l.from, l.to, l.own) }

func searchLanes[L any](lanes []L, query string, namesOf func(L) laneNames) []L {
	return Search(lanes, query, func(lane L) (string, string) {
		names := namesOf(lane)
		return names.from + " " + names.to, names.own
	})
}
