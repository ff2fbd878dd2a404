package sitetables

import (
	"iter"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The headings that a refusal suggests.
const (
	siteHeadings = "Supply, Demand, Capacity, Minimum, Unit cost, Shortage cost or Fixed cost"
	laneHeadings = "Cost, Minimum, Capacity or Fixed cost"
)

func anySays(sheet *worksheet.Sheet, cells iter.Seq[worksheet.Position]) bool {
	for at := range cells {
		if saysSomething(sheet, at) {
			return true
		}
	}
	return false
}

// passOver settles a field that is not read. It refuses one that speaks of money or of a limit, and
// numbers under no heading. Known lists the headings that would be read.
func (r *reader) passOver(f field, sheet *worksheet.Sheet, heading intake.Place, cells iter.Seq[worksheet.Position], known string) error {
	skip := r.Settings.UnknownNames == intake.SkipUnknown
	if at, found := ruledOut(f.heading, sheet, cells); found && !skip {
		return sheet.Place(at).Errorf("%s under %s may close a site or a lane, or force it open, and such a column is not read: "+
			"delete the rows that are closed, give a minimum to what must be used, and delete the column",
			number.Quote(sheet.Text(sheet.At(at.Row, at.Col))), number.Quote(f.heading)).SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
	}
	if f.term == words.TermOutcome || !anySays(sheet, cells) {
		return nil
	}
	if f.term.Binds() && !skip {
		return heading.Errorf("%s speaks of money or of a limit, but it is not clear which: head it %s, and only once", number.Quote(f.heading), known).
			SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
	}
	if f.heading != "" {
		r.Notef("The column %s was not used.", number.Quote(f.heading))
		return nil
	}
	for at := range cells {
		// A first column without a heading only numbers the rows.
		if sheet.Kind(sheet.At(at.Row, at.Col)) == worksheet.Number && at.Col > 0 && !skip {
			return sheet.Place(at).Errorf("this number stands under no heading").SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
		}
	}
	return nil
}

// ruledOut returns the first cell of a column such as Status or Active that does not simply leave its
// row in play.
func ruledOut(heading string, sheet *worksheet.Sheet, cells iter.Seq[worksheet.Position]) (at worksheet.Position, found bool) {
	key := strings.TrimSuffix(intake.Key(heading), "?")
	negated := slices.Contains([]string{"closed", "blocked", "excluded", "exclude", "inactive", "mustopen", "forced"}, key)
	if !negated && !slices.Contains([]string{"status", "active", "enabled", "open", "allowed", "include", "included", "use", "inuse"}, key) {
		return at, false
	}
	for at := range cells {
		yes, known := parseYes(sheet, at)
		inPlay := slices.Contains([]string{"", "active", "open", "candidate", "consider", "include"}, intake.Key(sheet.Text(sheet.At(at.Row, at.Col))))
		if !inPlay && (!known || yes == negated) {
			return at, true
		}
	}
	return at, false
}

// farEnd returns the column that makes a list one of lanes, such as To in "From, To, Capacity".
// Its numbers would otherwise be taken for those of the sites in its first column.
func (r *reader) farEnd(l *siteList) (end field, found bool) {
	if !l.down || l.inMargin || l.inLanes || l.tier == 0 || l.has(words.TermSupply) || l.has(words.TermDemand) {
		return end, false
	}
	for _, f := range l.fields {
		namesSite := func(record int) bool {
			u := r.names[intake.Key(l.text(record, f.at))]
			return u != nil && (u.named || u.leaves || u.arrives)
		}
		tier := words.Of(f.heading).Tier
		if tier != 0 && tier != l.tier && words.TermOf(f.heading) == words.TermName && slices.ContainsFunc(l.records, namesSite) {
			return f, true
		}
	}
	return end, false
}

// passOverLanes settles a list of lanes that has no costs.
func (r *reader) passOverLanes(l *siteList, end field) error {
	if r.Settings.UnknownNames == intake.SkipUnknown {
		r.Notef("The lanes under %s have no costs, and were not used.", l.headingPlace(end).Within)
		return nil
	}
	return l.headingPlace(end).Errorf(`this table lists lanes, but has no column "Cost": give each lane's cost and its other numbers in one row`)
}

// checkStrays refuses a table that is not read, if it has numbers and may be part of the problem:
// it names a site, money or a limit, and is not labelled as a plan or a total.
func (r *reader) checkStrays() error {
	for _, t := range r.strays {
		numbers, bears, outcome := false, words.TermOf(t.caption).Binds(), words.TermOf(t.caption) == words.TermOutcome
		for row := t.top; row < t.bottom; row++ {
			for col := t.left; col < min(t.right, t.sheet.Row(row).Len()); col++ {
				if cell := t.sheet.At(row, col); t.isNumber(cell) {
					numbers = true
				} else if cell != 0 {
					term := t.term(row, col)
					bears, outcome = bears || term.Binds() || r.isSite(t.name(row, col)), outcome || row == t.top && isPlanLabel(t, row, col)
				}
			}
		}
		at := t.sheet.RangePlace(worksheet.Range{First: worksheet.Position{Row: t.top, Col: t.left}, Last: worksheet.Position{Row: t.bottom - 1, Col: t.right - 1}})
		switch {
		case !numbers:
		case bears && !outcome && r.Settings.UnknownNames != intake.SkipUnknown:
			return at.Errorf("this may be part of the problem, but its headings are not those of sites, of lanes or of a setting").
				SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
		default:
			r.Notef("The numbers at %s were not used.", at.Within)
		}
	}
	return r.ctx.Err()
}

func isPlanLabel(t *table, row, col int) bool {
	return t.term(row, col) == words.TermOutcome && t.word(row, col).Exact
}

func (r *reader) isSite(name string) bool {
	_, starts := r.sites.find(name, solver.Source)
	_, ends := r.sites.find(name, solver.Destination)
	return starts || ends
}
