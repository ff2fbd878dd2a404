package view

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/listing"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Listing is a page of a revision's sites or lanes, or else the changed rows of one that were handed back.
type Listing struct {
	Problem store.Problem
	Shown   store.Revision
	List    editor.List
	Query   listing.Query
	problems.LanePage
	// Remarks say why the rows were handed back. Collided is set if someone saved Shown meanwhile.
	Remarks  []editor.Remark
	Collided bool
}

// SiteLanesPath returns the address of the lanes of a site in the newest revision.
func SiteLanesPath(id store.ProblemID, name string) string {
	return ProblemPath(id) + "/lanes?site=" + url.QueryEscape(name)
}

const newRowValue = "new"

// RowValue names a row in a form.
func RowValue(row editor.ListRow) string {
	if row.New {
		return newRowValue
	}
	// A form would change a line break.
	return fmt.Sprintf("%d %d %s", row.ID.From, row.ID.To, url.QueryEscape(row.ID.Name))
}

// ParseRowValue reads what [RowValue] wrote.
func ParseRowValue(value string) (row editor.ListRow, valid bool) {
	parts := strings.Split(value, " ")
	if len(parts) != 3 {
		return editor.ListRow{New: true}, value == newRowValue
	}
	var fromErr, toErr, nameErr error
	row.ID.From, fromErr = strconv.Atoi(parts[0])
	row.ID.To, toErr = strconv.Atoi(parts[1])
	row.ID.Name, nameErr = url.QueryUnescape(parts[2])
	return row, cmp.Or(fromErr, toErr, nameErr) == nil
}

// CellName returns the name of a cell's field, in the row at a place in the form.
func CellName(c editor.ListColumn, at int) string { return c.Field + "-" + strconv.Itoa(at) }

func (l Listing) ofSites() bool    { return l.List == editor.SiteList }
func (l Listing) handedBack() bool { return l.Remarks != nil }
func (l Listing) plural() string   { return string(l.List) + "s" }
func (l Listing) title() string    { return numfmt.Capitalised(l.plural()) }

func (l Listing) editable(ctx context.Context) bool {
	return canEdit(ctx) && (l.Shown.ID == l.Problem.Newest.ID || l.handedBack())
}

func (l Listing) filtered() bool {
	q := l.Query
	return strings.TrimSpace(q.Search+q.Role+q.From+q.To+q.Site) != ""
}

func (l Listing) answer() string {
	total := l.Shown.OpenLanes
	if l.ofSites() {
		total = l.Shown.Sites()
	}
	switch all := numfmt.Count(total, string(l.List)); {
	case l.handedBack():
		return ""
	case l.Query.Site != "" && l.Query.Search+l.Query.From+l.Query.To == "":
		return fmt.Sprintf("%s has %s of the %s.", l.Query.Site, numfmt.Int(l.Matches), all)
	case l.filtered():
		return fmt.Sprintf("Found %s of the %s.", numfmt.Int(l.Matches), all)
	case l.ofSites():
		return describeProblem(l.Shown.Summary, l.Problem.Units)
	case l.Shown.ClosedLanes() > 0:
		return fmt.Sprintf("%s, and %s closed.", numfmt.Count(total, "open lane"), numfmt.Int(l.Shown.ClosedLanes()))
	default:
		return numfmt.Count(total, "open lane") + "."
	}
}

// shownColumn is a column as one page shows it.
type shownColumn struct {
	editor.ListColumn
	unit string
	// places is the most that any of its numbers has on the page. All get as many, so that they line up.
	places int
}

// columns returns those that the problem or the typing uses, or all if they were asked for.
func (l Listing) columns(ctx context.Context) (shown []shownColumn, anyUnused bool) {
	for _, c := range l.List.Columns(l.Shown.Sense, l.Shown.Traits.Measures) {
		column := shownColumn{ListColumn: c, unit: unitOfField(c.Field, l.Problem.Units)}
		used := l.Used[c.Field] || c.IsMeasure() || slices.ContainsFunc(l.Remarks, func(r editor.Remark) bool { return r.Field.Kind == c.Kind })
		// One coordinate with a float's last digits would pad all the others out of their fields.
		isDegrees := c.Field == "latitude" || c.Field == "longitude"
		for _, row := range l.Rows {
			used = used || row.Saved[c.Kind]+row.Typed[c.Kind] != "" || row.New && slices.Contains([]string{"from", "to", "cost"}, c.Field)
			if number, err := decimal.Parse(row.Saved[c.Kind]); err == nil && c.Numeric && !isDegrees {
				column.places = max(column.places, number.Places())
			}
		}
		if anyUnused = anyUnused || !used; used || queryValue(ctx, "columns") == "all" {
			shown = append(shown, column)
		}
	}
	return shown, anyUnused
}

// unitOfField returns what a site's or a lane's field is counted in, if the problem says.
func unitOfField(field string, units solver.Units) string {
	switch field {
	case "supply", "demand", "capacity", "minimum":
		return units.Quantity
	case "fixed_cost":
		return units.Currency
	case "cost", "unit_cost", "shortage_cost":
		if units.Currency == "" && units.Quantity == "" {
			return ""
		}
		return strings.TrimSpace(units.Currency + " per " + oneUnit(units))
	default:
		return ""
	}
}

// figure returns a saved cell for reading.
func (c shownColumn) figure(text string) string {
	number, err := decimal.Parse(text)
	if err != nil || !c.Numeric {
		return text
	}
	return numfmt.Padded(number, c.places)
}

// typable returns a cell for its field, where a comma might be read as a decimal mark.
func (c shownColumn) typable(row editor.ListRow) string {
	if text := row.Typed[c.Kind]; text != row.Saved[c.Kind] || !c.Numeric || editor.IsUncertain(text) {
		return text
	}
	return strings.ReplaceAll(c.figure(row.Saved[c.Kind]), ",", "")
}

func (l Listing) remarksAt(c shownColumn, at int) (remarks []editor.Remark) {
	for _, remark := range l.Remarks {
		if remark.Field == (editor.Field{Kind: c.Kind, Row: at}) {
			remarks = append(remarks, remark)
		}
	}
	return remarks
}

// formRows ends with a blank row for a new lane.
func (l Listing) formRows(ctx context.Context) []editor.ListRow {
	if l.ofSites() || !l.editable(ctx) || l.handedBack() {
		return l.Rows
	}
	return append(slices.Clip(l.Rows), editor.ListRow{New: true})
}

func (l Listing) removal() string {
	if l.ofSites() {
		return "Remove"
	}
	return "Close"
}

func (l Listing) lanesOf(name string) string {
	return revisionPath(l.Shown, "/lanes") + "&site=" + url.QueryEscape(name)
}

func (l Listing) unfiltered(ctx context.Context) string {
	return fromFirstPage(ctx, "search", "", "role", "", "from", "", "to", "", "site", "")
}

// rateInWords says a rate with the problem's units: "€0.1 per t per km".
func rateInWords(rate solver.Rate, units solver.Units) string {
	amount := numfmt.Money{Currency: units.Currency, Places: rate.Cost.Places()}.Amount(rate.Cost)
	return fmt.Sprintf("%s per %s per %s", amount, oneUnit(units), rate.Per)
}
