package results

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// rankingWords say what an uncertain cost counts as, by each ranking but blend.
var rankingWords = map[string]string{
	"":            "the mean of its corners, (a + b + c + d) / 4",
	"graded-mean": "its graded mean, (a + 2b + 2c + d) / 6",
	"low":         "its lowest value",
	"high":        "its highest value",
}

// Criterion says what a lane counts as under resolved parameters. It is empty if that is simply its cost.
func Criterion(sense solver.Sense, traits solver.Traits, params solver.Params) string {
	var sentences []string
	params = params.Criterion()
	if _, weighted := params.Weights(); weighted {
		sentences = append(sentences, "Each lane counts as "+weightedSum(sense, traits, params)+".")
	}
	if traits.Uncertain {
		blend := fmt.Sprintf("a blend that leans %s of the way from its lower side to its upper", params["lean"])
		sentences = append(sentences, "An uncertain "+TermsOf(sense).Noun+" counts as "+cmp.Or(rankingWords[params["ranking"]], blend)+".")
	}
	return strings.Join(sentences, " ")
}

// weightedSum writes the parameters' weights: "cost + 0.05 × CO2 (kg)".
func weightedSum(sense solver.Sense, traits solver.Traits, params solver.Params) string {
	weights, _ := params.Weights()
	var sum strings.Builder
	for name, weight := range weights.All() {
		switch {
		case weight.Sign() < 0:
			sum.WriteString(" − ")
		case sum.Len() > 0:
			sum.WriteString(" + ")
		}
		if size := numfmt.Number(weight.Abs()); size != "1" {
			sum.WriteString(size + " × ")
		}
		own, _ := traits.FindMeasure(name)
		if own == solver.CostMeasure {
			own = TermsOf(sense).Noun
		}
		sum.WriteString(cmp.Or(own, name))
	}
	return strings.TrimSpace(sum.String())
}

// Unweighted returns the style for true costs, on a page whose other amounts may be weighted sums.
func (s Style) Unweighted(amounts ...decimal.Decimal) Style {
	s.weighted = false
	if s.rounds {
		s.money.Places = max(s.money.Places, numfmt.MoneyFor("", amounts...).Places)
	}
	return s
}

// Measure writes the total of a further measure, which a page rounds as it would money.
func (s Style) Measure(total decimal.Decimal) string { return s.forMeasure(total).Amount(total) }

// forMeasure returns the style for some numbers of one further measure.
func (s Style) forMeasure(numbers ...decimal.Decimal) Style {
	s.money = numfmt.MoneyFor("", numbers...)
	return s
}

// Uncertain writes an uncertain amount: "€117 to €613, most likely €205 to €352".
func (s Style) Uncertain(u solver.Uncertain) string {
	s = s.Unweighted(u[:]...)
	span := func(low, high decimal.Decimal) string {
		if low.Equal(high) {
			return s.Amount(low)
		}
		return s.Amount(low) + " to " + s.Amount(high)
	}
	if len(u.Numbers()) <= 2 {
		return span(u[0], u[3])
	}
	return span(u[0], u[3]) + ", most likely " + span(u[1], u[2])
}

// FurtherMeasures names those of some totals that are not the cost, in the problem's order.
func FurtherMeasures(totals map[string]decimal.Decimal) []string {
	names := slices.SortedFunc(maps.Keys(totals), func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return slices.DeleteFunc(names, func(name string) bool { return name == solver.CostMeasure })
}

// totalsInWords lists the totals of the further measures: "2,680 in CO2 (kg) and 120 in hours".
func totalsInWords(style Style, totals map[string]decimal.Decimal) string {
	var items []string
	for _, name := range FurtherMeasures(totals) {
		items = append(items, style.Measure(totals[name])+" in "+name)
	}
	return numfmt.List(items)
}

// measureSentences say what a plan's objective leaves out: its true cost, that cost's range, and its other totals.
func measureSentences(style Style, result *solver.Result) (sentences []string) {
	terms, cost := TermsOf(result.Sense), result.Totals[solver.CostMeasure]
	switch further := totalsInWords(style, result.Totals); {
	case style.weighted && further != "":
		sentences = append(sentences, fmt.Sprintf("It %s %s, and comes to %s.", terms.Verb, style.Unweighted(cost).Amount(cost), further))
	case style.weighted:
		sentences = append(sentences, fmt.Sprintf("It %s %s.", terms.Verb, style.Unweighted(cost).Amount(cost)))
	case further != "":
		sentences = append(sentences, "It comes to "+further+".")
	}
	if u := result.UncertainTotal; u != nil && len(u.Numbers()) > 1 {
		sentences = append(sentences, fmt.Sprintf("That %s is a rank: the true one may be from %s.", terms.Noun, style.Uncertain(*u)))
	}
	return sentences
}

// measureFacts are what a workbook adds to the totals on its first sheet.
func measureFacts(style Style, result *solver.Result) (facts []datatable.Fact) {
	noun := TermsOf(result.Sense).Noun
	traits := solver.Traits{Uncertain: result.UncertainTotal != nil, Measures: FurtherMeasures(result.Totals)}
	if criterion := Criterion(result.Sense, traits, result.Params); criterion != "" {
		facts = append(facts, textFact("Criterion", criterion))
	}
	if u := result.UncertainTotal; u != nil {
		for k, corner := range []string{"Lowest", "Lowest likely", "Highest likely", "Highest"} {
			facts = append(facts, datatable.Fact{Label: corner + " " + noun, Value: style.Unweighted(u[:]...).AmountCell(u[k])})
		}
	}
	return facts
}

func uncertainCostField(sense solver.Sense, shipments []solver.Shipment) field[solver.Shipment] {
	return numericField("Uncertain "+TermsOf(sense).Noun, func(s solver.Shipment) datatable.Cell {
		if s.UncertainCost == nil {
			return datatable.Cell{Text: datatable.NoValue}
		}
		return datatable.Cell{Text: s.UncertainCost.String()}
	}).ifAny(shipments)
}

// measureFields have what each shipment adds to each measure.
func measureFields(style Style, sense solver.Sense, shipments []solver.Shipment) (fields []field[solver.Shipment]) {
	if len(shipments) == 0 {
		return nil
	}
	each := maps.Collect(shipments[0].Measures.All())
	for _, name := range append([]string{solver.CostMeasure}, FurtherMeasures(each)...) {
		if _, carried := each[name]; !carried {
			continue
		}
		whole := func(s solver.Shipment) *decimal.Decimal {
			unit, _ := s.Measures.Of(name)
			return new(unit.Mul(s.Quantity))
		}
		amounts := make([]decimal.Decimal, len(shipments))
		for k, s := range shipments {
			amounts[k] = *whole(s)
		}
		if name == solver.CostMeasure {
			fields = append(fields, moneyField(style.Unweighted(amounts...), numfmt.Capitalised(TermsOf(sense).Noun), shipments, whole))
		} else {
			fields = append(fields, moneyField(style.forMeasure(amounts...), MeasureHeading(name), shipments, whole))
		}
	}
	return fields
}

// MeasureChange is a further measure's total in two plans.
type MeasureChange struct {
	Name   string          `json:"name"`
	Before decimal.Decimal `json:"before"`
	After  decimal.Decimal `json:"after"`
}

func measureChanges(before, after *solver.Result) (changes []MeasureChange) {
	names := FurtherMeasures(after.Totals)
	if _, weighted := after.Params.Weights(); weighted {
		names = slices.Insert(names, 0, solver.CostMeasure)
	}
	for _, name := range names {
		if was, shared := before.Totals[name]; shared {
			changes = append(changes, MeasureChange{name, was, after.Totals[name]})
		}
	}
	return changes
}

// measureMovements has a sentence for each measure, with a space before it.
func (c Changes) measureMovements(style Style) string {
	var text strings.Builder
	for _, m := range c.Measures {
		subject, own := "total of "+m.Name, style.forMeasure(m.Before, m.After)
		if m.Name == solver.CostMeasure {
			subject, own = "true "+TermsOf(c.sense).Noun, style.Unweighted(m.Before, m.After)
		}
		fmt.Fprintf(&text, " The %s %s.", subject, own.Apart(m.Before, m.After).movement(m.Before, m.After))
	}
	return text.String()
}

// MeasureHeading capitalises a measure's name, unless it is a formula such as co2.
func MeasureHeading(name string) string {
	if word, _, _ := strings.Cut(name, " "); strings.ContainsFunc(word, unicode.IsDigit) {
		return name
	}
	return numfmt.Capitalised(name)
}
