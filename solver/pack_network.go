package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// laneEnd is a column of a network's table: a site, and the name of the lanes that reach it.
type laneEnd struct {
	site int
	name string
}

// firstNamedEnd is where a Builder starts to number the ends of named lanes. The end of a lane
// with no name is its site's position.
const firstNamedEnd = 1 << 30

// packNetwork is Build for a problem with sites.
func (p *Problem) packNetwork(b *Builder) error {
	if len(b.Sources)+len(b.Destinations) > 0 {
		return errors.New("give either sites, or sources and destinations, but not both")
	}
	if most := b.MaxOpenSites; most != nil && *most < 0 {
		return fmt.Errorf("at most %d sites may be open, but that number cannot be negative", *most)
	}
	sites, err := prepareSites(b.Sites)
	if err != nil {
		return err
	}
	p.network = &network{Sites: sites, MaxOpenSites: cloned(b.MaxOpenSites)}
	if err := p.layOutEnds(b); err != nil {
		return err
	}
	if err := p.packCosts(&b.costs); err != nil {
		return err
	}
	gains, err := p.hasGainingCycle()
	if err != nil {
		return err
	}
	// By another criterion, a cycle may gain that does not by this one.
	mayGain := gains || !p.Traits().Direct() && len(b.measures)+len(b.corners[0].blocks) > 0
	if err := cmp.Or(p.packVolumes(&b.capacities, &b.minimums, mayGain), p.packFixedCosts(&b.fixedCosts)); err != nil {
		return err
	}
	if p.findTraits(); !gains {
		return nil
	}
	return p.checkCycles()
}

// prepareSites returns a checked copy of the sites, with the unnamed ones named.
func prepareSites(given []Site) ([]Site, error) {
	sites, count := hugepage.Make[Site](len(given)), map[Role]int{}
	named := newNameSet(len(sites), func(k int) string { return sites[k].Name })
	for k, site := range given {
		role := site.Role()
		if count[role]++; site.Name == "" {
			site.Name = strings.ToUpper(string(role[:1])) + strconv.Itoa(count[role])
		}
		if earlier, taken := named.add(site.Name, k); taken {
			return nil, &InputError{Site: k, Field: "name", message: fmt.Sprintf("sites %d and %d are both named %q", earlier+1, k+1, site.Name)}
		}
		if field, cause := site.fault(); cause != "" {
			return nil, siteError(k, site, field, cause)
		}
		sites[k] = site.clone()
	}
	// Hubs alone may carry a circulation, which is a minimum-cost flow like any other.
	switch {
	case count[Hub] > 0:
	case count[Source] == 0:
		return nil, errors.New("there are no sources")
	case count[Destination] == 0:
		return nil, errors.New("there are no destinations")
	}
	return sites, nil
}

// layOutEnds chooses the table's rows and columns from the open lanes, and moves all that
// was given for a lane to its cell.
func (p *Problem) layOutEnds(b *Builder) error {
	n, sites := p.network, len(p.network.Sites)
	// In these two, the named ends follow the sites.
	rowOf, colOf := slices.Repeat([]int{unplaced}, sites), slices.Repeat([]int{unplaced}, sites+len(b.namedEnds))
	slot := func(end int) int {
		if end >= firstNamedEnd {
			return sites + end - firstNamedEnd
		}
		return end
	}
	endAt := func(slot int) laneEnd {
		if slot >= sites {
			return b.namedEnds[slot-sites]
		}
		return laneEnd{site: slot}
	}
	if err := b.checkEnds(); err != nil {
		return err
	}

	reached, costs := make([]bool, sites), costSummary{sense: p.header.Sense}
	for c := range costs.openCells(&b.costs) {
		end := endAt(slot(c.col))
		if end.site == c.row {
			return p.laneError(Lane{Source: c.row, Destination: c.row, Name: end.name}, "to", "leads back to where it starts")
		}
		rowOf[c.row], colOf[slot(c.col)], reached[end.site] = 0, 0, true
	}
	for k, site := range n.Sites {
		if rowOf[k] != unplaced || site.Role() == Source {
			rowOf[k], n.From = len(n.From), append(n.From, int32(k))
		}
		if !reached[k] && site.Role() == Destination {
			colOf[k] = 0
		}
	}
	n.placeColumns(colOf, endAt)
	p.table = table.Table{Rows: len(n.From), Cols: len(n.To)}

	for c := range b.minimums.all() {
		if end := endAt(slot(c.col)); rowOf[c.row] == unplaced || colOf[slot(c.col)] == unplaced {
			return p.laneError(Lane{Source: c.row, Destination: end.site, Name: end.name}, "minimum", closedWithMinimum)
		}
	}
	for _, values := range b.laneValues() {
		values.move(func(c cell) cell { return cell{rowOf[c.row], colOf[slot(c.col)]} })
	}
	return nil
}

// placeColumns numbers the ends that are not unplaced, in order of site and name.
func (n *network) placeColumns(colOf []int, endAt func(slot int) laneEnd) {
	slots := make([]int, 0, len(colOf))
	for slot, col := range colOf {
		if col != unplaced {
			slots = append(slots, slot)
		}
	}
	slices.SortFunc(slots, func(a, b int) int {
		return cmp.Or(cmp.Compare(endAt(a).site, endAt(b).site), cmp.Compare(endAt(a).name, endAt(b).name))
	})
	n.To = slices.Grow(n.To, len(slots))
	for col, slot := range slots {
		end := endAt(slot)
		colOf[slot], n.To = col, append(n.To, int32(end.site))
		if end.name != "" && n.LaneNames == nil {
			n.LaneNames = make([]string, len(slots))
		}
		if end.name != "" {
			n.LaneNames[col] = end.name
		}
	}
}

// checkEnds refuses a lane whose ends are not among the sites.
func (b *Builder) checkEnds() error {
	highest := 0
	for _, end := range b.namedEnds {
		if end.site < 0 {
			return errBadIndex
		}
		highest = max(highest, end.site)
	}
	reach := func(first, last int) {
		if first < firstNamedEnd || last >= firstNamedEnd+len(b.namedEnds) {
			highest = max(highest, last)
		}
	}
	for _, values := range b.laneValues() {
		if values.badIndex {
			return errBadIndex
		}
		for _, block := range values.blocks {
			for s, low := range block.runs() {
				highest = max(highest, int(s.row))
				if block.cols == nil {
					reach(int(s.col), int(s.col)+len(low)-1)
				}
			}
			for _, col := range block.cols {
				reach(int(col), int(col))
			}
		}
	}
	if highest >= len(b.Sites) {
		return fmt.Errorf("a lane touches site number %d, but there are only %d sites", highest+1, len(b.Sites))
	}
	return nil
}
