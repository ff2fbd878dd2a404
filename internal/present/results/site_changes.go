package results

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// SiteChange is one site in both plans.
type SiteChange struct {
	Name         string          `json:"name"`
	OpenBefore   bool            `json:"open_before"`
	OpenAfter    bool            `json:"open_after"`
	VolumeBefore decimal.Decimal `json:"volume_before"`
	VolumeAfter  decimal.Decimal `json:"volume_after"`
	// Change is the share of its unit, shortage and fixed costs in the change in the total.
	Change decimal.Decimal `json:"change"`

	hasFixedCost bool
}

// siteChanges returns the sites whose costs differ, or that open or close, the largest effect first.
func siteChanges(sense solver.Sense, before, after []solver.SiteUse) []SiteChange {
	var sites []SiteChange
	position := map[string]int{}
	siteOf := func(use solver.SiteUse) *SiteChange {
		if _, seen := position[use.Name]; !seen {
			position[use.Name] = len(sites)
			sites = append(sites, SiteChange{Name: use.Name})
		}
		site := &sites[position[use.Name]]
		site.hasFixedCost = site.hasFixedCost || use.FixedCost != nil
		return site
	}
	for _, use := range before {
		site := siteOf(use)
		site.OpenBefore, site.VolumeBefore, site.Change = use.Open(), use.Volume, InTotal(sense, use.Cost).Neg()
	}
	for _, use := range after {
		site := siteOf(use)
		site.OpenAfter, site.VolumeAfter, site.Change = use.Open(), use.Volume, site.Change.Add(InTotal(sense, use.Cost))
	}
	sites = slices.DeleteFunc(sites, func(site SiteChange) bool { return site.Change.IsZero() && !site.opensOrCloses() })
	slices.SortStableFunc(sites, func(a, b SiteChange) int { return b.Change.Abs().Cmp(a.Change.Abs()) })
	return sites
}

func (s SiteChange) opensOrCloses() bool { return s.hasFixedCost && s.OpenBefore != s.OpenAfter }

func (s SiteChange) kind() string {
	switch {
	case s.opensOrCloses() && s.OpenAfter:
		return "Opens"
	case s.opensOrCloses():
		return "Closes"
	default:
		return movement(s.VolumeBefore, s.VolumeAfter)
	}
}

// SiteTable lists the changed sites that match the query.
func (c Changes) SiteTable(style Style, query string) datatable.Table {
	sites := Search(c.Sites, query, func(s SiteChange) (string, string) { return s.Name, "" })
	table := tableOf("What changed at sites", "Sites that open or close, or whose unit, shortage or fixed costs come to another sum.", sites,
		textField("Site", func(s SiteChange) string { return s.Name }),
		textField("What", SiteChange.kind),
		numericField(style.Heading("Volume before"), func(s SiteChange) datatable.Cell { return number(s.VolumeBefore) }),
		numericField(style.Heading("Volume after"), func(s SiteChange) datatable.Cell { return number(s.VolumeAfter) }),
		changeField(style, c.sense, sites, func(s SiteChange) decimal.Decimal { return s.Change }))
	table.Name = "sites"
	return table
}

// likeNetwork restates a plain table's plan with sites, if the other plan is a network's. A
// destination that is named like a source takes the name that [solver.SitesOf] gave it there.
func likeNetwork(plan, other *solver.Result) *solver.Result {
	if plan.Sites != nil || other.Sites == nil {
		return plan
	}
	roles := make(map[string]solver.Role, len(other.Sites))
	for _, use := range other.Sites {
		roles[use.Name] = use.Role
	}
	restated := *plan
	restated.Shipments = slices.Clone(plan.Shipments)
	position := map[string]int{}
	useOf := func(name string) *solver.SiteUse {
		if _, seen := position[name]; !seen {
			position[name] = len(restated.Sites)
			restated.Sites = append(restated.Sites, solver.SiteUse{Name: name})
		}
		return &restated.Sites[position[name]]
	}
	for k := range restated.Shipments {
		s := &restated.Shipments[k]
		if roles[s.DestinationName] == solver.Source {
			namesakes := []solver.Line{{Name: s.DestinationName}}
			s.DestinationName = solver.SitesOf(namesakes, namesakes)[1].Name
		}
		from := useOf(s.SourceName)
		from.Leaves, from.Volume = from.Leaves.Add(s.Quantity), from.Volume.Add(s.Quantity)
		to := useOf(s.DestinationName)
		to.Arrives, to.Volume = to.Arrives.Add(s.Quantity), to.Volume.Add(s.Quantity)
	}
	return &restated
}
