package sitetables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

func (r *reader) readSites() error {
	records := 0
	for _, l := range r.lists {
		records += len(l.records)
	}
	r.sites = newDirectory(!r.literal && r.names.sharesNames(), r.names.keys, min(records, r.names.keys.Len()))
	// Lists without quantities only say more of sites that are known.
	for _, defining := range []bool{true, false} {
		for _, l := range r.lists {
			if l.hasQuantities() != defining {
				continue
			}
			if err := r.readSiteList(l); err != nil {
				return err
			}
		}
		if defining {
			r.addUnlistedHubs()
		}
	}
	if err := r.SetSites(r.sites.finish(), r.sites.place); err != nil {
		return err
	}
	r.noteFreeShortages()
	return r.checkHubs()
}

func (r *reader) readSiteList(l *siteList) error {
	fields, err := l.usedFields()
	if err != nil {
		return err
	}
	for _, f := range fields {
		if r.noteScale(f.heading); f.term == words.TermUnitCost && words.TermOf(f.heading) == words.TermCost && !strings.Contains(strings.ToLower(f.heading), "unit") {
			r.Notef("The column %s was read as each site's cost for a unit.", number.Quote(f.heading))
		}
	}
	supplySign, err := r.supplySign(l)
	if err != nil {
		return err
	}
	for _, record := range l.records {
		e := entry{list: l, record: record}
		if err := cmp.Or(r.ctx.Err(), r.readEntry(&e, fields, supplySign)); err != nil {
			return err
		}
		if err := r.addEntry(e); err != nil {
			return err
		}
	}
	return nil
}

// usedFields returns the fields to read, each with its meaning as its term.
func (l *siteList) usedFields() (used []field, err error) {
	for _, f := range l.fields {
		f.term = l.meaning(f)
		earlier := slices.IndexFunc(used, func(other field) bool { return other.term == f.term })
		switch {
		case slices.Contains([]words.Term{"", words.TermKind, words.TermOutcome, words.TermUnclear}, f.term) || l.statesOptimum(f):
		case earlier < 0:
			used = append(used, f)
		case l.any(f, saysSomething):
			err = l.headingPlace(f).Errorf("%s and %s say the same of a site: keep one, or add them up", number.Quote(used[earlier].heading), number.Quote(f.heading))
		}
	}
	return used, err
}

// entry is what one list says of a site.
type entry struct {
	solver.Site
	list   *siteList
	record int
	// zero is set for a hub that has a supply and a demand of 0.
	zero bool
}

func (e *entry) name() worksheet.Name {
	at := e.list.position(e.record, e.list.names)
	return e.list.sheet.NameIn(e.list.sheet.At(at.Row, at.Col))
}

func (e *entry) namePlace() intake.Place { return e.list.place(e.record, e.list.names) }

func (r *reader) readEntry(e *entry, fields []field, supplySign int) error {
	l := e.list
	at := l.position(e.record, l.names)
	if e.Name = l.name(e.record); l.sheet.Fault(l.sheet.At(at.Row, at.Col)) != "" {
		return e.namePlace().Errorf("%s", l.sheet.Fault(l.sheet.At(at.Row, at.Col)))
	}
	if l.down {
		if err := l.checkLength(e.record, l.names); err != nil {
			return err
		}
	}
	var quantity *decimal.Decimal
	for _, f := range fields {
		value, filled, err := r.readField(e, f)
		switch {
		case err != nil:
			return err
		case !filled:
		case f.term == words.TermQuantity || supplySign != 0 && f.term.IsQuantity() && f.term != words.TermCapacity:
			quantity = new(value)
		default:
			intake.SetSiteNumber(&e.Site, f.term, value)
		}
	}
	if err := r.readPlace(e); err != nil {
		return err
	}
	return r.settleRole(e, quantity, supplySign)
}

// readField returns a field's number, or else sets the field itself.
func (r *reader) readField(e *entry, f field) (value decimal.Decimal, filled bool, err error) {
	sheet, at := e.list.sheet, e.list.position(e.record, f.at)
	switch f.term {
	case words.TermLatitude, words.TermLongitude:
		return value, false, nil
	case words.TermCapacity:
		return r.numbers.Limit(sheet, at)
	case words.TermSingleSource:
		var known bool
		if e.SingleSource, known = parseYes(sheet, at); !known {
			err = sheet.Place(at).Errorf(`%s is neither "yes" nor "no"`, number.Quote(e.list.text(e.record, f.at)))
		}
		return value, false, err
	default:
		return r.optional(sheet, at)
	}
}

func parseYes(sheet *worksheet.Sheet, at worksheet.Position) (yes, known bool) {
	yes, known = words.ParseYes(sheet.Text(sheet.At(at.Row, at.Col)))
	return yes, known || isBlank(sheet, at)
}

func (r *reader) readPlace(e *entry) (err error) {
	l := e.list
	degrees := make([]decimal.Decimal, 0, 2)
	for _, term := range []words.Term{words.TermLatitude, words.TermLongitude} {
		if f, found := l.field(term); found && !isBlank(l.sheet, l.position(e.record, f.at)) {
			value, err := r.numbers.Degrees(l.sheet, l.position(e.record, f.at))
			if err != nil {
				return err
			}
			degrees = append(degrees, value)
		}
	}
	switch len(degrees) {
	case 1:
		err = e.namePlace().Errorf("a place needs both a latitude and a longitude")
	case 2:
		if e.Place, err = intake.NewPlace(degrees[0], degrees[1], intake.Place{}); err != nil {
			_, err = intake.NewPlace(degrees[0], degrees[1], e.namePlace()) // a place is too slow to write for each site
		}
	}
	return err
}

// addEntry makes a site of an entry, or adds it to the site that another list has made.
func (r *reader) addEntry(e entry) error {
	isEmpty := e.Site == solver.Site{Name: e.Name}
	switch onlyPlace := e.Site == (solver.Site{Name: e.Name, Place: e.Place}) && !e.list.hasQuantities(); {
	case isEmpty && (e.Name == "" || e.list.inMargin || e.list.inLanes):
		return nil
	case e.Name == "":
		return e.namePlace().Errorf("the site has no name")
	case e.list.hasQuantities():
		r.Settings.Memory.HoldSite(&e.Site)
		if err := r.sites.add(e); err != nil || r.Settings.CheckSites(intake.Place{}, len(r.sites.entries)) == nil {
			return err
		}
		return r.Settings.CheckSites(e.namePlace(), len(r.sites.entries))
	case onlyPlace:
		_, err := r.sites.amend(e)
		return err
	}
	found, err := r.sites.amend(e)
	switch u := r.names.at(e.list, e.record); {
	case found:
		return err
	case u.passedThrough():
		r.Settings.Memory.HoldSite(&e.Site)
		return r.sites.add(e)
	case u.leaves && r.Settings.UnknownNames != intake.SkipUnknown:
		return e.namePlace().Errorf(`lanes leave %s, but it has no supply: give one under "Supply", or the total demand if it has no limit`, number.Quote(e.Name))
	}
	return r.UnknownSite(e.Name, e.namePlace())
}
