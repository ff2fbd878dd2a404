package planfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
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
		if rank < sureHeading && !l.hasNumbers(col) {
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
			names = append(names, l.columnName(col))
		}
		return column, at.Errorf(`the quantities could be in column %s: head only the right one "Quantity"`, intake.List(names, "or"))
	}
	if numeric > 1 && column.rank < sureHeading {
		column.notes = []string{fmt.Sprintf("The quantities were read from column %s.", l.columnName(column.col))}
	}
	return column, nil
}

func (l list) hasNumbers(col int) bool {
	for row := l.firstRow; row < l.endRow; row++ {
		if l.page.kind(row, col) == worksheet.Number {
			return true
		}
	}
	return false
}

func (l list) columnName(col int) string {
	if heading := l.page.text(l.header, col); heading != "" {
		return number.Quote(heading)
	}
	return strings.TrimSuffix(position{Col: col}.String(), "1")
}

// findLaneNames returns the column that has names of the problem's lanes, or else one that is headed
// so, or else -1.
func (l list) findLaneNames(quantityCol int) int {
	if len(l.laneKeys) == 0 {
		return -1
	}
	cols := slices.DeleteFunc(l.otherColumns(), func(col int) bool { return col == quantityCol })
	for _, col := range cols {
		for row := l.firstRow; row < l.endRow; row++ {
			if l.page.kind(row, col) != worksheet.Number && l.laneKeys[intake.Key(l.page.text(row, col))] {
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
