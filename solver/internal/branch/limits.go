package branch

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// flowCeiling returns a flow that some optimal plan exceeds on no arc. Beyond the goods that
// travel from sources to destinations, such a plan sends goods round a cycle only to meet a
// minimum, or at a gain until a limit stops it. Where a cycle gains, the problem's scale leaves
// room for all its limits together.
func flowCeiling(n *table.Network) int64 {
	var supply, demand, minimums, limits int64
	add := func(sum *int64, amount int64) { *sum = min(*sum+amount, table.MaxTotal) }
	cycles, gains := false, false
	include := func(a table.Arc) {
		if add(&minimums, a.Least); a.Most != table.Unlimited {
			add(&limits, a.Most)
		}
		gains = gains || a.Cost < 0
	}
	for k, s := range n.Sites {
		switch s.Role {
		case table.Source:
			supply += s.Limit
		case table.Destination:
			demand += s.Limit
		case table.Hub:
			include(n.SiteArc(k))
		}
	}
	for lane := range n.Lanes() {
		include(n.LaneArc(lane))
		// No cycle has only lanes that lead on from source to hub to destination.
		cycles = cycles || n.Sites[n.From[lane.Row]].Role >= n.Sites[n.To[lane.Col]].Role
	}
	ceiling := min(supply, demand)
	if cycles {
		add(&ceiling, minimums)
	}
	if cycles && gains {
		add(&ceiling, limits)
	}
	return ceiling
}

// chooseCover marks the sites through which all the required demand must pass. Both the sources
// and the sites that deliver are such a set, and it takes the one with more choices.
func (m *model) chooseCover() {
	sites := m.network.Sites
	for k := range sites {
		if sites[k].Role == table.Destination {
			m.required += sites[k].Least()
		}
	}
	supplies := func(s site) bool { return sites[s.position].Role == table.Source }
	delivers := func(s site) bool {
		return sites[s.position].Role != table.Destination &&
			slices.ContainsFunc(m.arcs[s.through+1:s.end], func(a arc) bool { return sites[a.Head].Role == table.Destination })
	}
	choices := func(inSet func(site) bool) (count int) {
		for _, s := range m.sites {
			if s.optional && inSet(s) {
				count++
			}
		}
		return count
	}
	covers := delivers
	if choices(supplies) > choices(delivers) {
		covers = supplies
	}
	for k, s := range m.sites {
		m.sites[k].covers = covers(s)
	}
}
