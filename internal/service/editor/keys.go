package editor

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// mostKeyedSites is well beyond what the editor opens. A larger problem's sites go by their names,
// since keys are loaded with every summary of a revision.
const mostKeyedSites = 2000

// allKeys returns the key of each site, as [Of] would give them, or nil if there are too many.
func (s Saved) allKeys() []string {
	sources, destinations := s.Size()
	switch {
	case sources+destinations+s.Traits().Hubs > mostKeyedSites:
		return nil
	case s.Traits().Sites:
		return Network{Sites: keyedSites(s.Sites(), s.Keys)}.Keys()
	}
	g := Grid{Sources: linesOf(s.Sources()), Destinations: linesOf(s.Destinations())}
	g.takeKeys(s.Keys)
	return g.Keys()
}

// Becomes returns a changed problem, whose sites have kept their positions, with the keys to save beside it.
func (s Saved) Becomes(changed *solver.Problem) Saved {
	return Saved{changed, s.keysAs(changed.Traits().Sites)}
}

// keysAs is [Saved.allKeys] for a problem that may turn into a network, where no two keys are the same.
func (s Saved) keysAs(network bool) []string {
	keys := s.allKeys()
	if keys == nil || !network || s.Traits().Sites {
		return keys
	}
	sources, _ := s.Size()
	for k := sources; k < len(keys); k++ {
		if slices.Contains(keys[:sources], keys[k]) {
			keys[k] += namesakeKey
		}
	}
	return keys
}
