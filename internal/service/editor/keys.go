package editor

import (
	"slices"
	"strings"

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

// identity finds a site again in a later revision.
type identity struct {
	role      solver.Role
	name, key string
	// keySaved says that the key follows renaming, and was not just made from the name.
	keySaved bool
}

func identitiesOf(s Saved, sites []solver.Site) []identity {
	identities, keys := make([]identity, len(sites)), s.allKeys()
	for k, site := range sites {
		identities[k] = identity{role: site.Role(), name: site.Name, keySaved: len(s.Keys) > 0}
		if keys != nil {
			identities[k].key = strings.TrimSuffix(keys[k], namesakeKey)
		}
	}
	return identities
}

// finderAmong returns what finds a site's position, or [unknownSite]. It goes by keys if it can, and else by names.
func finderAmong(sites []identity) func(identity) int {
	positions := make(map[identity]int, len(sites))
	for k, site := range sites {
		if positions[identity{role: site.role, name: site.name}] = k; site.keySaved {
			positions[identity{role: site.role, key: site.key}] = k
		}
	}
	return func(site identity) int {
		wanted := identity{role: site.role, name: site.name}
		if sites[0].keySaved && site.key != "" {
			wanted = identity{role: site.role, key: site.key}
		}
		if k, found := positions[wanted]; found {
			return k
		}
		return unknownSite
	}
}

// LostNames returns the names that no longer stand for the same site in a later revision.
func LostNames(earlier, later Saved) map[string]bool {
	sites, lost := identitiesOf(later, later.Sites()), map[string]bool{}
	positionOf := finderAmong(sites)
	for _, site := range identitiesOf(earlier, earlier.Sites()) {
		if k := positionOf(site); k == unknownSite || sites[k].name != site.name {
			lost[site.name] = true
		}
	}
	return lost
}
