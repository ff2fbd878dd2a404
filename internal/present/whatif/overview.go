package whatif

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

var noValue = datatable.Cell{Text: datatable.NoValue}

// The columns of the overview.
const (
	nameColumn = iota
	totalColumn
	unmetColumn
	changeColumn
	shareColumn
	perUnitColumn
	servedColumn
	RemarksColumn
)

// Overview has a row for the baseline, and then one for each case. Its first column has the given
// heading, and its last says what the figures cannot.
func (c Comparison) Overview(heading string) datatable.Table {
	style, all := c.Style(), c.all()
	var prices []decimal.Decimal
	var served, unmet quantities
	for _, each := range c.planned() {
		price, _ := results.PerUnit(each.Outcome.Total, each.Outcome.Served)
		prices = append(prices, price)
		served.add(each.Outcome.Served)
		unmet.add(each.Outcome.Unmet)
	}
	priceStyle := style.ForPrices(prices...)
	table := datatable.Table{Name: "comparison", Title: "Against the baseline", Len: len(all), Columns: []datatable.Column{{Heading: heading}}}
	for _, heading := range []string{"Total " + c.noun(), style.Heading("Unmet demand"), "Change", "In per cent", c.perUnitHeading(), style.Heading("Demand served")} {
		table.Columns = append(table.Columns, datatable.Column{Heading: heading, Numeric: true})
	}
	table.Columns = append(table.Columns, datatable.Column{Heading: "Remarks"})
	table.Row = func(k int) []datatable.Cell {
		each := all[k]
		row := slices.Repeat([]datatable.Cell{noValue}, len(table.Columns))
		row[nameColumn], row[RemarksColumn] = datatable.Cell{Text: each.Name, Link: each.Link}, datatable.Cell{Text: c.remarks(style, each)}
		switch o := each.Outcome; each.State {
		case NoPlan:
			row[totalColumn] = datatable.Cell{Text: "No plan", Warning: true}
		case Planned:
			row[totalColumn], row[unmetColumn], row[servedColumn] = style.AmountCell(o.Total), unmet.cell(o.Unmet), served.cell(o.Served)
			if row[unmetColumn].Warning = !o.Unmet.IsZero(); k > 0 {
				row[changeColumn], row[shareColumn] = c.changeCells(style, each)
			}
			if price, exists := results.PerUnit(o.Total, o.Served); exists {
				row[perUnitColumn] = priceStyle.AmountCell(price)
			}
		case Unanswered, Underway:
		}
		return row
	}
	return table
}

func (c Comparison) perUnitHeading() string {
	return numfmt.Capitalised(c.noun()) + " a unit"
}

// changeCells give no figure for a total that is better only as it serves less.
func (c Comparison) changeCells(style results.Style, each Case) (amount, share datatable.Cell) {
	if !c.comparable(each) {
		return noValue, noValue
	}
	if why := c.falseGain(each); why != "" {
		return datatable.Cell{Text: why, Warning: !each.Outcome.Unmet.IsZero()}, noValue
	}
	amount, share = style.ChangeCell(each.Outcome.Total.Sub(c.Baseline.Outcome.Total)), noValue
	if fraction, known := c.share(each); known {
		if number, err := decimal.Parse(strconv.FormatFloat(fraction, 'g', 12, 64)); err == nil {
			share = datatable.Cell{Text: signedPercent(fraction), Number: &number, Format: datatable.PercentFormat.Signed()}
		}
	}
	return amount, share
}

func (c Comparison) remarks(style results.Style, each Case) string {
	if each.State != Planned {
		return each.Why
	}
	var remarks []string
	if unserved := style.Shortfall(results.Service{Unserved: each.Outcome.Unserved}); unserved != "" {
		remarks = append(remarks, unserved+".")
	}
	if each.Unproved {
		remarks = append(remarks, "Not proved the best.")
	}
	return strings.Join(remarks, " ")
}

// quantities writes a column of them with their points in line.
type quantities struct{ places int }

func (q *quantities) add(quantity decimal.Decimal) { q.places = max(q.places, quantity.Places()) }

func (q *quantities) cell(quantity decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Padded(quantity, q.places), Number: &quantity, Format: datatable.QuantityFormat(q.places)}
}
