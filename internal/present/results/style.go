package results

import (
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Style is how one page writes money and quantities. The zero value writes every digit, and no units.
type Style struct {
	money numfmt.Money
	unit  string
	// rounds says that amounts have money's places, and not their own.
	rounds bool
	// weighted says that amounts are weighted sums of measures, which have no currency.
	weighted bool
}

// Exact returns the terminal's style, which rounds nothing.
func Exact(units solver.Units) Style {
	return Style{money: numfmt.Money{Currency: units.Currency}, unit: units.Quantity}
}

// StyleFor returns the style of a page that shows these amounts of money.
func StyleFor(units solver.Units, amounts ...decimal.Decimal) Style {
	return Style{money: numfmt.MoneyFor(units.Currency, amounts...), unit: units.Quantity, rounds: true}
}

// PlanStyle returns the style of a page that shows a result, and the optimum unless that is nil.
func PlanStyle(units solver.Units, result *solver.Result, optimum *decimal.Decimal) Style {
	totals := appendKnown(nil, result.Objective, result.Bound, optimum)
	amounts := slices.Clone(totals)
	for _, s := range result.Shipments {
		amounts = append(amounts, s.Cost(), s.FixedCost)
	}
	for _, use := range result.Sites {
		amounts = appendKnown(amounts, &use.Cost, use.FixedCost)
	}
	return StyleFor(units, amounts...).Apart(totals...).By(result.Params)
}

// In returns the style with other units, for a page that lists several problems.
func (s Style) In(units solver.Units) Style {
	s.money.Currency, s.unit = units.Currency, units.Quantity
	return s
}

// By returns the style for the amounts of a run with these parameters.
func (s Style) By(params solver.Params) Style {
	_, s.weighted = params.Weights()
	return s
}

// Terms is [TermsOf], but never calls a weighted sum a plain cost.
func (s Style) Terms(sense solver.Sense) Terms {
	terms := TermsOf(sense)
	if s.weighted {
		terms.Noun = "weighted " + terms.Noun
		terms.Verb, terms.Best, terms.Better, terms.PerUnit = "has a "+terms.Noun+" of", "best", "better", numfmt.Capitalised(terms.Noun)+" a unit"
	}
	return terms
}

// Apart returns the style with enough places for totals that differ to read differently.
func (s Style) Apart(totals ...decimal.Decimal) Style {
	s.money = s.money.Apart(totals...)
	return s
}

// ForPrices returns the style for prices of one unit, as [numfmt.Money.PerUnit] does.
func (s Style) ForPrices(prices ...decimal.Decimal) Style {
	s.money = s.money.PerUnit(prices...)
	return s
}

func (s Style) moneyFor(amount decimal.Decimal) numfmt.Money {
	if s.weighted {
		s.money.Currency = ""
	}
	if s.rounds {
		return s.money
	}
	return numfmt.Money{Currency: s.money.Currency, Places: amount.Places()}
}

// Amount writes money: $1,200.50.
func (s Style) Amount(amount decimal.Decimal) string { return s.moneyFor(amount).Amount(amount) }

// Change writes a change in money with its sign, and as zero only if it is.
func (s Style) Change(change decimal.Decimal) string { return s.moneyFor(change).Change(change) }

// Quantity writes a quantity in full, with its unit: 4,351 t.
func (s Style) Quantity(quantity decimal.Decimal) string { return numfmt.Quantity(quantity, s.unit) }

// QuantityCell is [Style.Quantity] for a fact. In a column, the unit belongs in the heading.
func (s Style) QuantityCell(quantity decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: s.Quantity(quantity), Number: &quantity, Format: datatable.QuantityFormat(quantity.Places()).WithUnit(s.unit)}
}

// Heading adds the unit to the heading of a column of quantities: "Served (t)".
func (s Style) Heading(heading string) string {
	if s.unit == "" {
		return heading
	}
	return heading + " (" + s.unit + ")"
}

// AmountCell is [Style.Amount] for a table.
func (s Style) AmountCell(amount decimal.Decimal) datatable.Cell {
	// A workbook cannot say "<0.01", so it shows the first digit that counts.
	format := datatable.MoneyFormat(s.moneyFor(amount).Apart(amount, decimal.Decimal{}))
	return datatable.Cell{Text: s.Amount(amount), Number: &amount, Format: format}
}

// ChangeCell is [Style.Change] for a table.
func (s Style) ChangeCell(change decimal.Decimal) datatable.Cell {
	cell := s.AmountCell(change)
	cell.Text, cell.Format = s.Change(change), cell.Format.Signed()
	return cell
}

// PerUnit returns a total for each unit served, to nine places. There is none if nothing is served.
func PerUnit(total, served decimal.Decimal) (_ decimal.Decimal, exists bool) {
	const places = 9
	if served.IsZero() {
		return decimal.Decimal{}, false
	}
	// One place more, cut off, decides the rounding.
	quotient := new(big.Rat).Quo(total.Shift(places+1).Rat(), served.Rat())
	return decimal.FromBig(new(big.Int).Quo(quotient.Num(), quotient.Denom()), places+1).Round(places), true
}

func appendKnown(all []decimal.Decimal, numbers ...*decimal.Decimal) []decimal.Decimal {
	for _, d := range numbers {
		if d != nil {
			all = append(all, *d)
		}
	}
	return all
}
