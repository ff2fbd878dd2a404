package sitetables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// directory gathers what the lists say of each site, and finds sites by name.
type directory struct {
	// entries has the first of each site, with all that its entries say together. Later has the others.
	entries []entry
	later   map[int][]entry
	// sided is set if a source and a destination may share a name. Lanes then start among
	// starts and end among ends, which are otherwise one index.
	sided        bool
	starts, ends *worksheet.NameIndex
}

// newDirectory returns one with room for so many sites.
func newDirectory(sided bool, keys *worksheet.Keys, room int) *directory {
	d := &directory{sided: sided, entries: hugepage.Make[entry](room)[:0], later: map[int][]entry{}}
	nameOf := func(site int) string { return d.entries[site].Name }
	d.starts = keys.NewNameIndex(room, nameOf)
	if d.ends = d.starts; sided {
		d.ends = keys.NewNameIndex(room, nameOf)
	}
	return d
}

// find returns the site that a name means where a site of the given role would stand.
func (d *directory) find(name worksheet.Name, role solver.Role) (site int, found bool) {
	if role == solver.Destination {
		return d.ends.Find(name)
	}
	return d.starts.Find(name)
}

func (d *directory) append(e entry) {
	if !d.sided || e.Role() != solver.Destination {
		d.starts.Add(e.name(), len(d.entries))
	}
	if d.sided && e.Role() != solver.Source {
		d.ends.Add(e.name(), len(d.entries))
	}
	d.entries = append(d.entries, e)
}

// add starts a site, unless another list has started it.
func (d *directory) add(e entry) error {
	site, found := d.find(e.name(), e.Role())
	if !found {
		d.append(e)
		return nil
	}
	first := d.entries[site]
	switch {
	case first.list != e.list || e.list.inLanes:
		return d.merge(site, e)
	case first.Name == e.Name:
		return e.namePlace().Errorf("the site %s is named twice, first at %s", number.Quote(e.Name), first.namePlace().Within)
	}
	d.append(e) // one list may tell names apart by their case alone
	return nil
}

// amend adds an entry without a quantity to the site of its name, if there is one.
func (d *directory) amend(e entry) (found bool, err error) {
	start, starts := d.find(e.name(), solver.Source)
	end, ends := d.find(e.name(), solver.Destination)
	role := e.list.role()
	if e.list.inMargin {
		role = map[bool]solver.Role{true: solver.Source, false: solver.Destination}[e.list.startsLanes]
	}
	switch onlyPlace := e.Site == (solver.Site{Name: e.Name, Place: e.Place}); {
	case !starts && !ends:
		return false, nil
	case !ends || start == end && starts || starts && role == solver.Source:
		return true, d.merge(start, e)
	case !starts || role == solver.Destination:
		return true, d.merge(end, e)
	case onlyPlace:
		return true, cmp.Or(d.merge(start, e), d.merge(end, e))
	}
	return true, e.namePlace().Errorf(`%s is both a source and a destination: head the names "Source" or "Destination"`, number.Quote(e.Name))
}

func (d *directory) merge(site int, e entry) error {
	kept := &d.entries[site]
	for _, term := range intake.SiteNumbers {
		old, value := intake.SiteNumber(&kept.Site, term), intake.SiteNumber(&e.Site, term)
		if old != nil && value != nil && !old.Equal(*value) {
			return e.place(term).Errorf("the %s of %s is given as both %v and %v", strings.ReplaceAll(string(term), "_", " "), number.Quote(e.Name), old, value)
		} else if value != nil {
			intake.SetSiteNumber(&kept.Site, term, *value)
		}
	}
	if kept.Place != nil && e.Place != nil && *kept.Place != *e.Place {
		return e.namePlace().Errorf("%s is given two places", number.Quote(e.Name))
	}
	kept.Place, kept.SingleSource = cmp.Or(kept.Place, e.Place), kept.SingleSource || e.SingleSource
	// One list may give a 0 where another gives the other kind of quantity. Two zeros make a hub.
	if kept.Supply != nil && kept.Demand != nil {
		if kept.Supply.IsZero() {
			kept.Supply = nil
		}
		if kept.Demand.IsZero() {
			kept.Demand = nil
		}
	}
	if kept.list != e.list {
		d.later[site] = append(d.later[site][:min(len(d.later[site]), maxTables-1)], e)
	}
	return nil
}

// finish returns the sites. A destination that is named like a source is told apart as
// [solver.SitesOf] does it.
func (d *directory) finish() []solver.Site {
	sites := make([]solver.Site, len(d.entries))
	var others, destinations []solver.Line
	for k := range d.entries {
		if sites[k] = d.entries[k].Site; d.sided && sites[k].Role() == solver.Destination {
			destinations = append(destinations, solver.Line{Name: sites[k].Name})
		} else if d.sided {
			others = append(others, solver.Line{Name: sites[k].Name})
		}
	}
	renamed := solver.SitesOf(others, destinations)[len(others):]
	for k := range sites {
		if d.sided && sites[k].Role() == solver.Destination {
			sites[k].Name, renamed = renamed[0].Name, renamed[1:]
		}
	}
	return sites
}

// place is an [intake.SitePlacer].
func (d *directory) place(site int, term words.Term) intake.Place {
	for _, e := range slices.Backward(append([]entry{d.entries[site]}, d.later[site]...)) {
		if at := e.place(term); at != e.namePlace() {
			return at
		}
	}
	return d.entries[site].namePlace()
}

// place returns that of a field's cell, or else that of the name.
func (e *entry) place(term words.Term) intake.Place {
	for _, f := range e.list.fields {
		if e.list.meaning(f) == term && !isBlank(e.list.sheet, e.list.position(e.record, f.at)) {
			return e.list.place(e.record, f.at)
		}
	}
	return e.namePlace()
}

// end returns the site that a cell names as a lane's start or end, or [intake.Skipped].
func (r *reader) end(a area, row, col int, role solver.Role) (int, error) {
	cell := a.sheet.At(row, col)
	name := a.sheet.NameIn(cell)
	if site, found := r.sites.find(name, role); found && cell != 0 {
		return site, nil
	}
	switch {
	case a.sheet.Fault(cell) != "":
		return 0, a.place(row, col).Errorf("%s", a.sheet.Fault(cell))
	case cell == 0:
		return 0, a.place(row, col).Errorf("the cell is empty, but needs the name of a site")
	}
	return intake.Skipped, r.UnknownSite(name.Text, a.place(row, col))
}
