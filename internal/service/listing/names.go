package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// folded is a name as it is searched and sorted: in lower case, with single spaces.
func folded(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// words finds all of a search's words among several names. A set of them has a bit for each.
type words []string

func wordsOf(search string) words {
	const most = 64
	all := strings.Fields(folded(search))
	if len(all) > most {
		return append(all[:most-1], strings.Join(all[most-1:], " "))
	}
	return all
}

func (w words) all() uint64 { return 1<<len(w) - 1 }

func (w words) in(name string) (found uint64) {
	if len(w) == 0 || name == "" {
		return 0
	}
	name = folded(name)
	for i, word := range w {
		if strings.Contains(name, word) {
			found |= 1 << i
		}
	}
	return found
}

// sitesNamed marks the sites that have a name, or all if it is empty. Case counts only where it tells two apart.
func sitesNamed(sites []solver.Site, name string) []bool {
	if exact := marked(sites, func(s solver.Site) bool { return s.Name == name }); slices.Contains(exact, true) {
		return exact
	}
	name = folded(name)
	return marked(sites, func(s solver.Site) bool { return name == "" || folded(s.Name) == name })
}

// laneEnds marks the sites that have a name or, if none has, those whose names hold it. A site of
// the role that is usually at a lane's other end does not hide them: beside the source Reno, the
// lanes to Reno are those to "Reno (destination)".
func laneEnds(sites []solver.Site, name string, opposite solver.Role) []bool {
	named := sitesNamed(sites, name)
	for k, site := range sites {
		if named[k] && site.Role() != opposite {
			return named
		}
	}
	name = folded(name)
	return marked(sites, func(s solver.Site) bool { return strings.Contains(folded(s.Name), name) })
}

func marked(sites []solver.Site, holds func(solver.Site) bool) []bool {
	marks := make([]bool, len(sites))
	for k, site := range sites {
		marks[k] = holds(site)
	}
	return marks
}

// nameRanks returns each site's place in the order of names.
func nameRanks(sites []solver.Site) []int {
	names, byName, ranks := make([]string, len(sites)), make([]int, len(sites)), make([]int, len(sites))
	for k, site := range sites {
		names[k], byName[k] = folded(site.Name), k
	}
	slices.SortFunc(byName, func(a, b int) int { return cmp.Or(compareNames(names[a], names[b]), a-b) })
	for rank, k := range byName {
		ranks[k] = rank
	}
	return ranks
}

// compareNames goes by the value of a run of digits, so that D2 comes before D10.
func compareNames(a, b string) int {
	for a != "" && b != "" {
		i, j := leadingDigits(a), leadingDigits(b)
		x, y := strings.TrimLeft(a[:i], "0"), strings.TrimLeft(b[:j], "0")
		if i == 0 || j == 0 {
			i, j, x, y = 1, 1, a[:1], b[:1]
		}
		if len(x) != len(y) {
			return len(x) - len(y)
		}
		if x != y {
			return strings.Compare(x, y)
		}
		a, b = a[i:], b[j:]
	}
	return len(a) - len(b)
}

func leadingDigits(text string) (count int) {
	for count < len(text) && '0' <= text[count] && text[count] <= '9' {
		count++
	}
	return count
}
