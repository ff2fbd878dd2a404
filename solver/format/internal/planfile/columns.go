package planfile

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// headingRank is how surely a heading stands over a list's quantities.
type headingRank int

const (
	otherHeading   headingRank = iota // such as Cost or Date
	unknownHeading                    // or none
	likelyHeading                     // such as Shipped or Pallets
	sureHeading                       // Quantity
)

type quantityColumn struct {
	col   int
	rank  headingRank
	notes []string
}

var (
	saysQuantity = regexp.MustCompile(`^(quantity|quantities|qty\.?)(shipped|sent)?([(\[].*)?$`)
	saysTime     = regexp.MustCompile(`(?i)\bdate|date\b|datum|fecha|^(day|week|month|year|period)$`)
	saysLaneName = regexp.MustCompile(`^(lanename|lane|name|mode|transportmode)$`)
)

func rankOf(heading string) headingRank {
	const somethingElse = words.Cost | words.Profit | words.Distance | words.Capacity | words.Supply | words.Demand |
		words.Name | words.Remark | words.Latitude | words.Longitude
	key, w := intake.Key(heading), words.Of(heading)
	isUnit := w.Exact && w.Roles == 0 && w.Tier == 0
	switch {
	case saysQuantity.MatchString(key):
		return sureHeading
	case w.Is(somethingElse) || w.Tier != 0 && !w.Is(words.Flow|words.Quantity) || saysTime.MatchString(heading):
		return otherHeading
	case w.Is(words.Quantity|words.Flow) || isUnit || key == "x" || key == "xij":
		return likelyHeading
	}
	return unknownHeading
}

// findQuantity returns the column of numbers with the surest heading, unless two are equally sure.
func (l list) findQuantity() (quantityColumn, error) {
	p := l.page
	var best []int
	var column quantityColumn
	numeric := 0
	for _, col := range l.otherColumns() {
		rank := rankOf(p.text(l.header, col))
		if rank < sureHeading && !l.hasNumbers(col) || words.IsViaHeading(p.text(l.header, col)) {
			continue
		}
		if numeric++; rank > column.rank {
			column, best = quantityColumn{col: col, rank: rank}, nil
		}
		if rank == column.rank && rank > otherHeading {
			best = append(best, col)
		}
	}
	at := p.place(l.topRow(), l.firstCol)
	if len(best) == 0 {
		return column, at.Errorf(`the list has no column of quantities: head that column "Quantity"`)
	}
	if len(best) > 1 {
		var names []string
		for _, col := range best {
			names = append(names, p.columnName(l.header, col))
		}
		return column, at.Errorf(`the quantities could be in column %s: head only the right one "Quantity"`, intake.List(names, "or"))
	}
	if numeric > 1 && column.rank < sureHeading {
		column.notes = []string{fmt.Sprintf("The quantities were read from column %s.", p.columnName(l.header, column.col))}
	}
	return column, nil
}

// hasNumbers passes over such as "20 t" where that names a lane.
func (l list) hasNumbers(col int) bool {
	for row := l.firstRow; row < l.endRow; row++ {
		if l.page.kind(row, col) == worksheet.Number && !l.namesLane(row, col) {
			return true
		}
	}
	return false
}

func (l list) namesLane(row, col int) bool {
	isWord := l.page.kind(row, col) != worksheet.Number || l.page.IsAmount(l.page.cell(row, col))
	return isWord && l.laneKeys[intake.Key(l.page.text(row, col))]
}

// columns says what each column of a list is for.
type columns struct {
	quantity, lane int
	via            []int
	others         sideColumns
}

func (l list) columnsBeside(quantityCol int) columns {
	c := columns{quantity: quantityCol, via: l.viaColumns()}
	c.lane = l.findLaneNames(append([]int{quantityCol}, c.via...))
	others := slices.DeleteFunc(l.widened().otherColumns(), func(col int) bool {
		return col == c.quantity || col == c.lane || col == l.page.secondsColumn() || slices.Contains(c.via, col)
	})
	c.others = l.sideColumnsOf(l.page, l.header, l.firstRow, l.endRow, others)
	return c
}

// widened takes in the filled columns that adjoin the list, though a missing heading parts them from it.
func (l list) widened() list {
	adjoins := func(col int) bool {
		for row := l.firstRow; row < l.endRow; row++ {
			if l.page.cell(row, col) != 0 {
				return true
			}
		}
		return false
	}
	for adjoins(l.firstCol - 1) {
		l.firstCol--
	}
	for adjoins(l.endCol) {
		l.endCol++
	}
	return l
}

// findLaneNames returns the column that has names of the problem's lanes, or else one that is headed
// so, or else -1.
func (l list) findLaneNames(taken []int) int {
	if len(l.laneKeys) == 0 {
		return -1
	}
	cols := slices.DeleteFunc(l.otherColumns(), func(col int) bool { return slices.Contains(taken, col) })
	for _, col := range cols {
		for row := l.firstRow; row < l.endRow; row++ {
			if l.namesLane(row, col) {
				return col
			}
		}
	}
	for _, col := range cols {
		if saysLaneName.MatchString(intake.Key(l.page.text(l.header, col))) {
			return col
		}
	}
	return -1
}
