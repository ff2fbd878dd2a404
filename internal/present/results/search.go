package results

import (
	"slices"
	"strings"
)

// Search keeps the lanes whose two names have, between them, every word of the
// query, in any letter case.
func Search[L any](lanes []L, query string, names func(L) (source, destination string)) []L {
	words := strings.Fields(strings.ToLower(query))
	return slices.DeleteFunc(slices.Clone(lanes), func(lane L) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			source, destination := names(lane)
			return !strings.Contains(strings.ToLower(source), word) && !strings.Contains(strings.ToLower(destination), word)
		})
	})
}
