package editor

import (
	"cmp"
	"fmt"
	"slices"
)

// mergeNetworks is [Merge] for networks. My rows come in my order, then those that only they have.
func mergeNetworks(base, mine, theirs Network) (Network, []Remark) {
	var m networkMerger
	base, mine, theirs = base.Clone(), mine.Clone(), theirs.Clone()
	m.merged.Measures = m.alignMeasures(base.measured(), mine.measured(), theirs.measured(), Field{Kind: laneCost})
	m.base, m.mine, m.theirs = keyed(base), keyed(mine), keyed(theirs)
	m.merged.Sense = mergeSenses(base.Sense, mine.Sense, theirs.Sense)
	m.merged.Rate = mergeRates(base.Rate, mine.Rate, theirs.Rate)
	m.merged.MaxOpenSites = m.value(Field{Kind: MaxOpenSites}, "The most open sites", "unlimited",
		versions{base.MaxOpenSites, mine.MaxOpenSites, theirs.MaxOpenSites, true})
	m.mergeSites()
	m.mergeLanes()
	return m.merged, m.conflicts
}

type networkMerger struct {
	base, mine, theirs keyedNetwork
	merged             Network
	conflictList
}

func (m *networkMerger) mergeSites() {
	keepAlone := func(site Site, owner keyedNetwork, removal string) {
		if was, old := m.base.sites[site.Key]; old {
			if was == site && !m.changedLanes(site, owner) {
				return
			}
			m.keep(Field{Kind: siteName, Row: len(m.merged.Sites)}, fmt.Sprintf(removal, site.Role(), site.Name))
		}
		m.merged.Sites = append(m.merged.Sites, site)
	}
	for _, mine := range m.mine.Sites {
		if theirs, shared := m.theirs.sites[mine.Key]; shared {
			was, old := m.base.sites[mine.Key]
			rows := rowVersions[Site]{was, mine, theirs, old}
			m.merged.Sites = append(m.merged.Sites, rows.merge(m, len(m.merged.Sites), cmp.Or(was.Name, mine.Name), SiteColumns))
		} else {
			keepAlone(mine, m.mine, theyRemoved)
		}
	}
	for _, theirs := range m.theirs.Sites {
		if _, shared := m.mine.sites[theirs.Key]; !shared {
			keepAlone(theirs, m.theirs, youRemoved)
		}
	}
	for _, row := range separateNames(m.merged.Sites) {
		m.conflicts = append(m.conflicts, Remark{Field: Field{Kind: siteName, Row: row}, Message: fmt.Sprintf(
			"You each gave one name to a different site. This one is called %s for now.", m.merged.Sites[row].Name)})
	}
}

// changedLanes reports whether an edit opened or changed a lane at a site.
func (m *networkMerger) changedLanes(site Site, edit keyedNetwork) bool {
	return slices.ContainsFunc(edit.laneKeys, func(key laneKey) bool {
		return (key.from == site.Key || key.to == site.Key) && edit.lanes[key] != m.base.lanes[key]
	})
}

func (m *networkMerger) mergeLanes() {
	sites, columns := keyed(m.merged), LaneColumns(m.merged.Measures)
	add := func(key laneKey, lane Lane) {
		lane.From, lane.To = sites.sites[key.from].Name, sites.sites[key.to].Name
		m.merged.Lanes = append(m.merged.Lanes, lane)
	}
	keepAlone := func(key laneKey, lane Lane, other keyedNetwork, removal string) {
		// A lane that went only because its site did comes back if the site does.
		if was, old := m.base.lanes[key]; old && other.hasEnds(key) {
			if was == lane {
				return
			}
			m.keep(Field{Kind: laneCost, Row: len(m.merged.Lanes)}, fmt.Sprintf(removal, "lane", sites.route(key)))
		}
		if sites.hasEnds(key) {
			add(key, lane)
		}
	}
	for _, key := range m.mine.laneKeys {
		if theirs, shared := m.theirs.lanes[key]; shared {
			was, old := m.base.lanes[key]
			rows := rowVersions[Lane]{was, m.mine.lanes[key], theirs, old}
			add(key, rows.merge(m, len(m.merged.Lanes), "the lane "+sites.route(key), columns))
		} else {
			keepAlone(key, m.mine.lanes[key], m.theirs, theyRemoved)
		}
	}
	for _, key := range m.theirs.laneKeys {
		if _, shared := m.mine.lanes[key]; !shared {
			keepAlone(key, m.theirs.lanes[key], m.mine, youRemoved)
		}
	}
}

// rowVersions are one site or lane in the three networks.
type rowVersions[Row comparable] struct {
	base, mine, theirs Row
	inBase             bool
}

func (v rowVersions[Row]) merge(m *networkMerger, row int, subject string, columns []Column[Row]) Row {
	merged := v.mine
	if v.mine == v.theirs {
		return merged
	}
	for _, c := range columns {
		text := m.value(Field{Kind: c.Kind, Row: row}, fmt.Sprintf("The %s of %s", c.NounIn(m.merged), subject), c.words(""),
			versions{c.Text(&v.base), c.Text(&v.mine), c.Text(&v.theirs), v.inBase})
		c.Set(&merged, text)
	}
	return merged
}
