package sitetables

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// addUnlistedHubs makes hubs of the names that lanes both reach and leave. Once the lists name
// any hub, they are taken to name all, so that a slip of the pen cannot lead round a hub.
func (r *reader) addUnlistedHubs() {
	isHub := func(e entry) bool { return e.Role() == solver.Hub }
	namesHub := func(l *siteList) bool {
		return !l.hasQuantities() && !l.inMargin && l.tier == words.Middle
	}
	if r.literal || r.sites.sided || slices.ContainsFunc(r.sites.entries, isHub) || slices.ContainsFunc(r.lists, namesHub) {
		return
	}
	var added []string
	add := func(t *table, rows []int, col int) {
		names := &siteList{table: t, down: true, names: col}
		for row := range t.sheet.Distinct(rows, col) {
			name := names.name(row)
			if _, known := r.sites.find(t.nameIn(row, col), solver.Source); !known && name != "" && r.names.of(name).passedThrough() {
				e := entry{Site: solver.Site{Name: name}, list: names, record: row}
				r.Settings.Memory.HoldSite(&e.Site)
				r.sites.append(e)
				added = append(added, number.Quote(name))
			}
		}
	}
	for _, l := range r.laneLists {
		add(l.table, l.lanes, l.from)
	}
	for _, m := range r.matrices {
		if m.holdsCosts() {
			add(m.table, m.rows, m.names)
		}
	}
	if added != nil {
		r.Notef("Lanes reach and leave %s, which no list names, so each was read as a hub.", intake.List(added, "and"))
	}
}

// checkHubs refuses a hub that is more likely a site whose supply or demand was left out.
func (r *reader) checkHubs() error {
	var idle, deadEnds []string
	for k, site := range r.Sites {
		first := &r.sites.entries[k]
		switch u := r.names.at(first.list, first.record); {
		case !r.hasLanes() || u.passedThrough():
		case r.literal:
			// A download must be read back, but somebody may have edited it.
			if site.Role() == solver.Hub && u.leaves != u.arrives {
				deadEnds = append(deadEnds, number.Quote(site.Name))
			}
		case !u.leaves && !u.arrives:
			idle = append(idle, number.Quote(site.Name))
		case site.Role() == solver.Source && !u.leaves && !r.sites.sided && site.Supply.Sign() > 0, site.Role() == solver.Destination && !u.arrives && !r.sites.sided && site.Demand.Sign() > 0:
			return first.namePlace().Errorf("%s is a %s, but its lanes run the other way", number.Quote(site.Name), site.Role())
		case site.Role() != solver.Hub || first.zero:
		case u.leaves:
			return first.namePlace().Errorf("lanes leave %s, but it has no supply and none reaches it: give it a supply, if only of 0", number.Quote(site.Name))
		default:
			return first.namePlace().Errorf("lanes reach %s, but it has no demand and none leaves it: give it a demand, if only of 0", number.Quote(site.Name))
		}
	}
	ships := func(site solver.Site) bool { return site.Role() == solver.Source && r.names.of(site.Name).leaves }
	if r.hasLanes() && !r.literal && !slices.ContainsFunc(r.Sites, ships) {
		return intake.Place{}.Errorf("no lane leaves any site that has a supply: the lanes or the supplies were not all understood")
	}
	if deadEnds != nil {
		r.Notef("Nothing can pass through %s, which lanes only reach or only leave. Is a supply or a demand missing?", intake.List(deadEnds, "or"))
	}
	if idle != nil && slices.ContainsFunc(r.sheets, (*worksheet.Sheet).IsSpaced) {
		return intake.Place{}.Errorf("no lane reaches or leaves %s, so the cells may have been cut in the wrong places: put commas or tabs between them",
			intake.List(idle, "or"))
	}
	if idle != nil {
		r.Notef("No lane reaches or leaves %s.", intake.List(idle, "or"))
	}
	return nil
}
