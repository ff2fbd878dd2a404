package planfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// aside is a column or a key that gives no part of a shipment. It may still change what a shipment
// means, by a unit, a status or a further site, and must not be passed over then.
type aside struct {
	// name is what messages call it, and noun is "column" or "key".
	name, noun string
	holdsUnits bool
	// A mark under a heading such as "Cancelled" rules its row out, and so does a "no" under "Shipped".
	marksCancelled, marksShipped bool
	isFilled                     bool
	// harmless has texts that have passed, whatever their shipment.
	harmless map[string]bool
}

var saysUnit = regexp.MustCompile(`^((quantity|qty|base)?(units?|uom|unitofmeasure(ment)?)|(mengen)?einheit|unidade?|unit[eéaà])$`)

func newAside(heading, name, noun string) *aside {
	return &aside{
		name: name, noun: noun, holdsUnits: saysUnit.MatchString(intake.Key(heading)),
		marksCancelled: words.SaysCancelled(heading), marksShipped: words.AsksIfShipped(heading), harmless: map[string]bool{},
	}
}

// object says why a shipment cannot be taken with a text that stands beside it, or returns "".
func (r *reader) object(a *aside, text string, isWord bool, e Entry, unit *units.PlanCheck) (objection string) {
	const mostRemembered = 1000
	if a.isFilled = true; a.harmless[text] {
		return ""
	}
	yes, isAnswer := words.ParseYes(text)
	isMarked := a.marksCancelled && (yes || !isAnswer) || a.marksShipped && isAnswer && !yes
	var sites []string
	if names := r.splitRoute(text); isWord && !a.holdsUnits && r.areSites(names) {
		sites = names
	}
	switch {
	case sites != nil && !isMarked && e.passes(sites):
		return ""
	case isMarked || isWord && words.SaysCancelled(text):
		return fmt.Sprintf("the shipment has %s in the %s %s, so it may not count: delete it, or else clear that value",
			number.Quote(text), a.noun, a.name)
	case isWord && a.holdsUnits:
		objection = unit.Unit(text)
	case sites != nil:
		advice := "delete it"
		if r.problem.Traits().Sites {
			advice = `if the goods pass through there, give a list with a column "Via", or else delete it`
		}
		return fmt.Sprintf("%s names a site, but the %s %s is not read: %s", number.Quote(text), a.noun, a.name, advice)
	}
	if objection == "" && len(a.harmless) < mostRemembered {
		a.harmless[text] = true
	}
	return objection
}

// passes reports whether some sites only repeat the entry's own.
func (e Entry) passes(sites []string) bool {
	own := append([]End{e.From, e.To}, e.Via...)
	isFurther := func(name string) bool {
		return !slices.ContainsFunc(own, func(site End) bool { return intake.Key(site.Name) == intake.Key(name) })
	}
	return !slices.ContainsFunc(sites, isFurther)
}

// unreadNote names those asides that had anything in them.
func unreadNote(asides []*aside) (notes []string) {
	var names []string
	for _, a := range asides {
		if a.isFilled && !a.holdsUnits {
			names = append(names, a.name)
		}
	}
	switch len(names) {
	case 0:
		return nil
	case 1:
		return []string{fmt.Sprintf("The %s %s was not read.", asides[0].noun, names[0])}
	}
	const mostNamed = 50
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprint(len(names)-mostNamed, " more"))
	}
	last := len(names) - 1
	return []string{fmt.Sprintf("The %ss %s and %s were not read.", asides[0].noun, strings.Join(names[:last], ", "), names[last])}
}

// sideColumns are the asides of a list or a table.
type sideColumns struct {
	*reader
	page   page
	cols   []int
	asides []*aside
}

// sideColumnsOf takes a column for one of units by its heading, or else by its first cells.
func (r *reader) sideColumnsOf(p page, header, firstRow, endRow int, cols []int) sideColumns {
	s := sideColumns{reader: r, page: p, cols: cols}
	for _, col := range cols {
		a, goods, others := newAside(p.text(header, col), p.columnName(header, col), "column"), 0, 0
		for row := firstRow; row < min(endRow, firstRow+sampledRows); row++ {
			if units.IsGoods(p.text(row, col)) {
				goods++
			} else if !p.isNothing(row, col) {
				others++
			}
		}
		hasWords := goods > 0 || p.hasKind(worksheet.Text, col, firstRow, endRow)
		// Units that follow other numbers, such as a weight beside a count, are theirs.
		isOfOthers := p.word(header, col).Is(words.Cost|words.Profit) || slices.Contains(cols, col-1) && p.hasKind(worksheet.Number, col-1, firstRow, endRow)
		a.holdsUnits = a.holdsUnits && hasWords || goods > others && !isOfOthers
		s.asides = append(s.asides, a)
	}
	return s
}

// check refuses a row whose other cells change what its shipment means.
func (s sideColumns) check(row int, e Entry, unit *units.PlanCheck) error {
	p := s.page
	for k, col := range s.cols {
		a, kind := s.asides[k], p.kind(row, col)
		isTick := kind == worksheet.Marker && strings.EqualFold(p.text(row, col), "x")
		isArrow := kind == worksheet.Sign || kind == worksheet.Text && onlyArrow(p.text(row, col))
		if p.isNothing(row, col) && !isTick || isArrow {
			continue
		}
		if a.isFilled = true; kind != worksheet.Text && !a.marksCancelled && !a.marksShipped {
			continue
		}
		if objection := s.object(a, p.text(row, col), kind == worksheet.Text, e, unit); objection != "" {
			return p.place(row, col).Errorf("%s", objection)
		}
	}
	return nil
}

func onlyArrow(text string) bool { return len(text) <= len("--->") && arrow.FindString(text) == text }

// Field is a further key of a shipment in JSON, with its value.
type Field struct {
	Key, Text string
	Quoted    bool
}

// readKeyed reads a listing from JSON, whose entries may have further keys.
func (r *reader) readKeyed(listing *Listing, unit *units.PlanCheck) (Plan, error) {
	var asides []*aside
	byKey := map[string]*aside{}
	for _, e := range listing.Entries {
		fields := e.Others
		if !r.problem.Traits().Sites {
			for _, stop := range e.Via {
				fields = append(slices.Clip(fields), Field{Key: "via", Text: cmp.Or(stop.Name, strconv.Itoa(stop.Index)), Quoted: true})
			}
			e.Via = nil
		}
		for _, f := range fields {
			if byKey[f.Key] == nil {
				byKey[f.Key] = newAside(f.Key, number.Quote(f.Key), "key")
				asides = append(asides, byKey[f.Key])
			}
			if objection := r.object(byKey[f.Key], f.Text, f.Quoted, e, unit); objection != "" && !e.Quantity.IsZero() {
				return Plan{}, listing.Place(e.From.At).Errorf("%s", objection)
			}
		}
	}
	legs, err := r.inLegs(listing)
	if err != nil {
		return Plan{}, err
	}
	plan, err := r.resolve(legs)
	plan.Notes = append(plan.Notes, unreadNote(asides)...)
	return plan, err
}
