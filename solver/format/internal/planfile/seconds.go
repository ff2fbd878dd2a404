package planfile

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// SecondsKeys are the keys and headings, as [intake.Key] spells them, under which a file says how
// long a plan took to make.
var SecondsKeys = []string{"seconds", "solveseconds"}

// longestClaim is ten years, and keeps a claim within what a float and a duration can hold.
var longestClaim = decimal.FromInt(10 * 365 * 24 * 3600)

// Seconds returns the time that a draft claims for its plan, or 0. In a list, a column gives it on any of
// the problem's rows, which must agree.
func Seconds(d *Draft, settings intake.Settings) (float64, error) {
	var claimed decimal.Decimal
	if d.Seconds != "" {
		var err error
		if claimed, err = decimal.Parse(d.Seconds); err != nil {
			return 0, d.Place.Errorf("the seconds are %s, but must be a number", number.Quote(d.Seconds))
		}
	}
	for _, p := range d.pages {
		col := p.secondsColumn()
		if col < 0 {
			continue
		}
		numbers := numbersOf(p, settings.Mark, slices.Values(p.cellsBelowHeading(col)))
		for row := 1; row < p.height(); row++ {
			switch value, err := numbers.read(row, col); {
			case err != nil:
				return 0, err
			case claimed.IsZero():
				claimed = value
			case !value.IsZero() && !value.Equal(claimed):
				return 0, p.place(row, col).Errorf("the seconds are %v here and %v above: give the whole plan's, on one of its rows or on all", value, claimed)
			}
		}
	}
	if claimed.Sign() < 0 || claimed.Cmp(longestClaim) > 0 {
		return 0, d.Place.Errorf("the seconds must be between 0 and %v", longestClaim)
	}
	return claimed.Float64(), nil
}

// secondsColumn is -1 unless the page is one problem's part of a list that has such a column.
func (p page) secondsColumn() int {
	if p.rows != nil {
		for col := range p.width(0) {
			if slices.Contains(SecondsKeys, intake.Key(p.text(0, col))) {
				return col
			}
		}
	}
	return -1
}

func (p page) cellsBelowHeading(col int) (cells []position) {
	for row := 1; row < p.height(); row++ {
		cells = append(cells, p.position(row, col))
	}
	return cells
}
