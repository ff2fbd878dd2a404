package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// key is a row's place in a sort. A page is found by the key beside it and not by its number,
// which would mean keeping all the rows before it.
type key struct {
	number decimal.Decimal
	// absent rows have nothing in the sorted column, and come last either way.
	absent bool
	id     editor.RowID
}

func (k *key) set(number *decimal.Decimal) {
	if k.number, k.absent = (decimal.Decimal{}), number == nil; number != nil {
		k.number = *number
	}
}

func (k key) String() string {
	number := k.number.String()
	if k.absent {
		number = ""
	}
	return fmt.Sprintf("%d_%d_%s_%s", k.id.From, k.id.To, number, k.id.Name)
}

func parseKey(text string) (k key, valid bool) {
	const longestNumber = 100
	parts := strings.SplitN(text, "_", 4)
	if len(parts) != 4 || len(parts[2]) > longestNumber {
		return key{}, false
	}
	var fromErr, toErr, numberErr error
	k.id.From, fromErr = strconv.Atoi(parts[0])
	k.id.To, toErr = strconv.Atoi(parts[1])
	k.number, numberErr = decimal.Parse(cmp.Or(parts[2], "0"))
	k.absent, k.id.Name = parts[2] == "", parts[3]
	return k, cmp.Or(fromErr, toErr, numberErr) == nil
}

// order compares keys. Ties stay in the problem's order.
type order struct {
	descending, byLaneName bool
}

func (o order) compare(a, b *key) int {
	if a.absent != b.absent {
		if a.absent {
			return 1
		}
		return -1
	}
	c := a.number.Cmp(b.number)
	if o.byLaneName {
		c = compareNames(a.id.Name, b.id.Name)
	}
	switch {
	case c != 0 && o.descending:
		return -c
	case c != 0:
		return c
	case a.id.From != b.id.From:
		return a.id.From - b.id.From
	case a.id.To != b.id.To:
		return a.id.To - b.id.To
	default:
		return strings.Compare(a.id.Name, b.id.Name)
	}
}

// selection keeps the rows nearest to one side of a boundary.
type selection[Row any] struct {
	order
	// boundary is nil for the first page. Direction is 1 for the rows after it, and -1 for those before.
	boundary  *key
	direction int

	// nearest is sorted and cut to a page whenever it fills up. From then on, farthest is its last key.
	nearest  []*candidate[Row]
	farthest *key
	// spare has the candidates that were cut, for use again.
	spare []*candidate[Row]
	// matches counts all that were offered, and beyond those on the wanted side of the boundary.
	matches, beyond int
}

type candidate[Row any] struct {
	key
	row Row
}

func newSelection[Row any](q Query, o order) *selection[Row] {
	s := &selection[Row]{order: o, direction: 1}
	if boundary, valid := parseKey(q.After); valid {
		s.boundary = &boundary
	} else if boundary, valid := parseKey(q.Before); valid {
		s.boundary, s.direction = &boundary, -1
	}
	return s
}

func (s *selection[Row]) offer(k *key, row *Row) {
	const buffered = 20 * PerPage
	if s.matches++; s.boundary != nil && s.direction*s.compare(k, s.boundary) <= 0 {
		return
	}
	if s.beyond++; s.farthest != nil && s.direction*s.compare(k, s.farthest) > 0 {
		return
	}
	if len(s.spare) == 0 {
		s.spare = append(s.spare, new(candidate[Row]))
	}
	c := s.spare[len(s.spare)-1]
	c.key, c.row = *k, *row
	if s.spare, s.nearest = s.spare[:len(s.spare)-1], append(s.nearest, c); len(s.nearest) == buffered {
		s.cut()
	}
}

func (s *selection[Row]) cut() {
	slices.SortFunc(s.nearest, func(a, b *candidate[Row]) int { return s.direction * s.compare(&a.key, &b.key) })
	if len(s.nearest) > PerPage {
		s.spare, s.nearest = append(s.spare, s.nearest[PerPage:]...), s.nearest[:PerPage]
		s.farthest = &s.nearest[PerPage-1].key
	}
}

// page reports false if rows match but none lies beyond the boundary, as when they have since been removed.
func (s *selection[Row]) page(rowOf func(Row) editor.ListRow) (_ Page, found bool) {
	s.cut()
	page := Page{Matches: s.matches, Skipped: s.matches - s.beyond}
	if len(s.nearest) == 0 {
		return page, s.matches == 0
	}
	if s.direction < 0 {
		slices.Reverse(s.nearest)
		page.Skipped = s.beyond - len(s.nearest)
	}
	for _, c := range s.nearest {
		page.Rows = append(page.Rows, rowOf(c.row))
	}
	if page.Skipped > 0 {
		page.Previous = s.nearest[0].String()
	}
	if page.Skipped+len(page.Rows) < page.Matches {
		page.Next = s.nearest[len(s.nearest)-1].String()
	}
	return page, true
}
