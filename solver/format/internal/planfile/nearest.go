package planfile

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// nearest returns the name that an unknown one is most likely a slip for: one within an edit for
// every three letters, or else the only one that has it inside, or lies inside it.
func nearest(names []string, unknown string) (near string, found bool) {
	const shortestPart, mostEdits = 3, 4
	key := intake.Key(unknown)
	letters := []rune(key)
	allowed := min(len(letters)/3, mostEdits)
	var containing []string
	for _, name := range names {
		other := intake.Key(name)
		if edits := editDistance(letters, []rune(other), allowed); edits <= allowed {
			near, found, allowed = name, true, edits-1
		}
		if min(len(key), len(other)) >= shortestPart && (strings.Contains(other, key) || strings.Contains(key, other)) {
			containing = append(containing, name)
		}
	}
	if !found && len(containing) == 1 {
		return containing[0], true
	}
	return near, found
}

// editDistance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
// Past most, it returns only some larger number.
func editDistance(a, b []rune, most int) int {
	if max(len(a)-len(b), len(b)-len(a)) > most {
		return most + 1
	}
	before, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		before, above, row = above, row, before
		row[0] = i
		least := i
		for j := 1; j <= len(b); j++ {
			row[j] = min(above[j], row[j-1], above[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = min(row[j], above[j-1])
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], before[j-2]+1)
			}
			least = min(least, row[j])
		}
		if least > most {
			return most + 1
		}
	}
	return row[len(b)]
}
