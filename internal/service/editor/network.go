package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Network is a problem as two lists of text: its sites, and the lanes between them.
type Network struct {
	Sense        solver.Sense
	MaxOpenSites string
	Sites        []Site
	Lanes        []Lane
	// Measures names the lanes' further numbers.
	Measures []string
	// Rate, if set, gives lanes to a new site that has a place.
	Rate *solver.Rate
}

// Site is a [solver.Site] as text. What it does not have is empty.
type Site struct {
	// Key follows a site through renaming. It is empty on a site just added.
	Key, Name                         string
	Supply, Demand, Capacity, Minimum string
	UnitCost, ShortageCost, FixedCost string
	SingleSource                      string
	Latitude, Longitude               string
}

// Lane is a [solver.Lane] as text. From and To are the names of sites.
type Lane struct {
	From, To, Name                     string
	Cost, Capacity, Minimum, FixedCost string
	Measures                           Measures
}

// yes is a site's SingleSource in standard form, if it has one.
const yes = "yes"

// Role returns what the site's supply and demand make it.
func (s Site) Role() solver.Role {
	switch {
	case s.Supply != "":
		return solver.Source
	case s.Demand != "":
		return solver.Destination
	default:
		return solver.Hub
	}
}

// Route names a lane in a sentence, after "the lane".
func (l Lane) Route() string {
	if l.Name != "" {
		return fmt.Sprintf("“%s” from %s to %s", l.Name, l.From, l.To)
	}
	return fmt.Sprintf("from %s to %s", l.From, l.To)
}

// BlankNetwork returns a network with a few rows to type in.
func BlankNetwork(sense solver.Sense) Network {
	const rows = 4
	return Network{Sense: sense, Sites: make([]Site, rows), Lanes: make([]Lane, rows)}
}

// networkOf is [Of] for a problem that is stated with sites.
func networkOf(p *solver.Problem, keys []string) Network {
	n := Network{Sense: p.Sense(), Rate: RateOf(p), Measures: p.Traits().Measures}
	if most, limited := p.MaxOpenSites(); limited {
		n.MaxOpenSites = strconv.Itoa(most)
	}
	n.Sites = keyedSites(p.Sites(), keys)
	for lane := range p.Lanes() {
		n.Lanes = append(n.Lanes, laneOf(lane, n.Sites[lane.Source].Name, n.Sites[lane.Destination].Name))
	}
	return n
}

// keyedSites gives sites the keys that were saved with them, or else those of their names.
func keyedSites(stated []solver.Site, keys []string) []Site {
	sites := make([]Site, len(stated))
	for k, site := range stated {
		sites[k] = siteOf(site)
	}
	// Names that differed only in their spaces are now the same.
	separateNames(sites)
	for k, key := range keys {
		sites[k].Key = key
	}
	assignKeys(sites, (*Site).identity)
	return sites
}

// laneOf returns the lane between the sites of these names as text, in standard form.
func laneOf(l solver.Lane, from, to string) Lane {
	lane := Lane{
		From: tidyName(from), To: tidyName(to), Name: tidyName(l.Name),
		Cost: costText(l), Measures: measuresOf(l), Minimum: unlessZero(l.Minimum), FixedCost: unlessZero(l.FixedCost),
	}
	if l.Limited {
		lane.Capacity = l.Capacity.String()
	}
	return lane
}

// siteOf returns a site as text, in standard form but with no key.
func siteOf(s solver.Site) Site {
	optional := func(number *decimal.Decimal) string {
		if number == nil {
			return ""
		}
		return number.String()
	}
	site := Site{
		Name: cmp.Or(tidyName(s.Name), "Unnamed"), Supply: optional(s.Supply), Demand: optional(s.Demand), Capacity: optional(s.Capacity),
		Minimum: unlessZero(s.Minimum), UnitCost: unlessZero(s.UnitCost), ShortageCost: optional(s.ShortageCost), FixedCost: optional(s.FixedCost),
	}
	if s.SingleSource {
		site.SingleSource = yes
	}
	site.Latitude, site.Longitude = coordinates(s.Place)
	return site
}

func unlessZero(number decimal.Decimal) string {
	if number.IsZero() {
		return ""
	}
	return number.String()
}

func (s *Site) identity() (key *string, name string) { return &s.Key, s.Name }

// separateNames numbers each site that is named like an earlier one, since lanes go by
// names. It returns their rows.
func separateNames(sites []Site) (renamed []int) {
	first := firstByName(sites)
	for k := range sites {
		name := sites[k].Name
		for number := 2; first[sites[k].Name] != k; number++ {
			candidate := fmt.Sprintf("%s (%d)", name, number)
			if _, taken := first[candidate]; !taken {
				sites[k].Name, first[candidate], renamed = candidate, k, append(renamed, k)
			}
		}
	}
	return renamed
}

// firstByName returns the row of the first site of each name.
func firstByName(sites []Site) map[string]int {
	rows := make(map[string]int, len(sites))
	for k, site := range slices.Backward(sites) {
		rows[tidyName(site.Name)] = k
	}
	return rows
}

// Positions returns the position of each site, by name, of a network in standard form.
func (n Network) Positions() map[string]int { return firstByName(n.Sites) }

// Keys returns the sites' keys, to be saved with the problem.
func (n Network) Keys() []string {
	keys := make([]string, len(n.Sites))
	for k, site := range n.Sites {
		keys[k] = site.Key
	}
	return keys
}

// Clone returns a copy that shares nothing that can be edited.
func (n Network) Clone() Network {
	n.Sites, n.Lanes = slices.Clone(n.Sites), slices.Clone(n.Lanes)
	return n
}

// RemoveSite removes a site, if there is such a row, with the lanes that can only mean it.
func (n *Network) RemoveSite(row int) {
	if row < 0 || row >= len(n.Sites) {
		return
	}
	name := tidyName(n.Sites[row].Name)
	n.Sites = slices.Delete(n.Sites, row, row+1)
	if _, namesake := firstByName(n.Sites)[name]; name != "" && !namesake {
		n.Lanes = slices.DeleteFunc(n.Lanes, func(l Lane) bool { return tidyName(l.From) == name || tidyName(l.To) == name })
	}
}

// RemoveLane removes a lane, if there is such a row.
func (n *Network) RemoveLane(row int) {
	if row >= 0 && row < len(n.Lanes) {
		n.Lanes = slices.Delete(n.Lanes, row, row+1)
	}
}

// FindLane returns the row of the lane between the sites at two positions that has this name.
// The name of the only lane between them may be left out.
func (n Network) FindLane(from, to int, name string) (row int, found bool) {
	if min(from, to) < 0 || max(from, to) >= len(n.Sites) {
		return 0, false
	}
	name, between := tidyName(name), 0
	for at, lane := range n.Lanes {
		if lane.From != n.Sites[from].Name || lane.To != n.Sites[to].Name {
			continue
		}
		if lane.Name == name {
			return at, true
		}
		row, between = at, between+1
	}
	return row, name == "" && between == 1
}

// FollowRenames rewrites the lanes that still call a site by its former name, which is given
// for each row. Where that name has passed to another site, nobody can tell which a lane
// means, so all are left as they are, with a remark.
func (n *Network) FollowRenames(former []string) (doubts []Remark) {
	current, named, renames := firstByName(n.Sites), map[string]bool{}, map[string]string{}
	for _, lane := range n.Lanes {
		named[tidyName(lane.From)], named[tidyName(lane.To)] = true, true
	}
	bearers := make(map[string]int, len(n.Sites))
	for _, site := range n.Sites {
		bearers[tidyName(site.Name)]++
	}
	for row, was := range former {
		was, now := tidyName(was), tidyName(n.Sites[row].Name)
		heir, inUse := current[was]
		switch {
		case was == "" || now == "" || was == now || !named[was]:
		case inUse && tidyName(former[heir]) == was:
			// Two sites shared the name, and the other keeps it.
		case inUse:
			doubts = append(doubts, Remark{Field: Field{Kind: siteName, Row: heir}, Message: fmt.Sprintf(
				"The name %s has passed from site %d to site %d, and its lanes with it. Check that they should, and save again.", was, row+1, heir+1)})
		case bearers[now] == 1:
			renames[was] = now
		}
	}
	if doubts != nil {
		return doubts
	}
	for row := range n.Lanes {
		lane := &n.Lanes[row]
		lane.From, lane.To = cmp.Or(renames[tidyName(lane.From)], lane.From), cmp.Or(renames[tidyName(lane.To)], lane.To)
	}
	return nil
}

// isBlank reports whether nothing is typed in a row.
func isBlank[Row any](row Row, columns []Column[Row]) bool {
	return !slices.ContainsFunc(columns, func(c Column[Row]) bool { return strings.TrimSpace(c.Text(&row)) != "" })
}
