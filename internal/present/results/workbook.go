package results

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Origin says what a plan is of, for a report that is read far from its page.
type Origin struct {
	Problem string
	// Revision is 0 for a problem that is not stored.
	Revision int
	// Scenario is empty for the problem as it is.
	Scenario string
	Changes  scenario.Changes
	Solved   time.Time
}

// Title is the problem's name, with the scenario's.
func (o Origin) Title() string {
	if o.Scenario == "" {
		return o.Problem
	}
	return o.Problem + ": " + o.Scenario
}

// Date writes a moment for a report.
func Date(t time.Time) string { return t.UTC().Format("2 Jan 2006, 15:04 MST") }

func textFact(label, text string) datatable.Fact {
	return datatable.Fact{Label: label, Value: datatable.Cell{Text: text}}
}

func (o Origin) facts(sense solver.Sense) []datatable.Fact {
	var facts []datatable.Fact
	if o.Problem != "" {
		facts = append(facts, textFact("Problem", o.Problem))
	}
	if o.Revision > 0 {
		facts = append(facts, datatable.Fact{Label: "Revision", Value: number(decimal.FromInt(int64(o.Revision)))})
	}
	facts = append(facts, textFact("Date", Date(o.Solved)))
	if o.Scenario == "" {
		return append(facts, textFact("Changes", "none"))
	}
	return append(facts, textFact("Scenario", o.Scenario), textFact("Changes", o.Changes.Words(sense)))
}

// PlanWorkbook is a result as a report to download. It adds to the sheets of [format.ResultSheets],
// in which programs find each cell where it always was.
type PlanWorkbook struct {
	Origin
	Units  solver.Units
	Result *solver.Result
	// Optimum is nil if it is not known.
	Optimum *decimal.Decimal
	// Sites are those that were solved, as [solver.Problem.Sites] gives them, and Closed is as for [SourceUse].
	Sites  []solver.Site
	Closed []string
	// Sensitivity is nil if there is none, and NoSensitivity then says why.
	Sensitivity   *solver.Sensitivity
	NoSensitivity string
}

// Write writes the workbook. It stops with ctx's error soon after ctx ends.
func (p PlanWorkbook) Write(ctx context.Context, w io.Writer) error {
	style := PlanStyle(p.Units, p.Result, p.Optimum)
	sheets, err := format.ResultSheets(p.Result, format.NumberFormats{
		Amount:   string(datatable.MoneyFormat(style.moneyFor(decimal.Decimal{}))),
		Price:    string(datatable.MoneyFormat(style.forUnitCosts(p.Result.Shipments).moneyFor(decimal.Decimal{}))),
		Quantity: string(datatable.QuantityFormat(quantityPlaces(p.Result))),
	})
	if err != nil {
		return err
	}
	answer := textFact("Answer", Answer(style, p.Result, p.Optimum))
	answer.Value.Warning = len(p.Result.UnmetDemand) > 0
	book := datatable.Workbook{
		Title: cmp.Or(p.Title(), "Plan"),
		Facts: slices.Concat([]datatable.Fact{answer}, p.facts(p.Result.Sense), p.figures(style)),
	}
	if p.Result.Objective != nil && p.Result.Sites == nil {
		book.Sheets = append(book.Sheets, SourceUse(style, SiteUses(p.Result, p.Sites), p.Closed, ""))
	}
	p.addSensitivity(&book, "Sensitivity")
	return book.WriteAfter(ctx, w, sheets[0], sheets[1:]...)
}

func quantityPlaces(result *solver.Result) (places int) {
	for _, s := range result.Shipments {
		places = max(places, s.Quantity.Places())
	}
	for _, left := range slices.Concat(result.UnusedSupply, result.UnmetDemand) {
		places = max(places, left.Quantity.Places())
	}
	for _, use := range result.Sites {
		if use.Limit != nil {
			places = max(places, use.Limit.Places())
		}
	}
	return places
}

func (p PlanWorkbook) figures(style Style) (facts []datatable.Fact) {
	if p.Units.Currency != "" {
		facts = append(facts, textFact("Currency", p.Units.Currency))
	}
	if p.Units.Quantity != "" {
		facts = append(facts, textFact("Unit", p.Units.Quantity))
	}
	if p.Result.Objective == nil {
		return facts
	}
	facts = append(facts, measureFacts(style, p.Result)...)
	served, _ := p.Result.Demand()
	if each, exists := PerUnit(*p.Result.Objective, served); exists {
		facts = append(facts, datatable.Fact{Label: style.Terms(p.Result.Sense).PerUnit, Value: style.ForPrices(each).AmountCell(each)})
	}
	suppliers := slices.DeleteFunc(slices.Clone(p.Sites), func(site solver.Site) bool { return site.Role() == solver.Destination })
	return append(facts, textFact("Sites in use", numfmt.Int(SitesInUse(p.Result))+" of "+numfmt.Int(len(suppliers))))
}

func (p PlanWorkbook) addSensitivity(book *datatable.Workbook, label string) {
	if p.Sensitivity == nil {
		book.Facts = append(book.Facts, textFact(label, "None: "+p.NoSensitivity+"."))
		return
	}
	s := Sensitivity{Style: PriceStyle(p.Units, p.Sensitivity).By(p.Result.Params), Sense: p.Result.Sense, Service: ServiceOf(p.Result), Sensitivity: p.Sensitivity}
	if p.Result.Sites != nil {
		s.Sites = p.Sites
	}
	book.Facts = append(book.Facts, textFact(label, s.Answer()))
	for _, highlight := range s.Highlights() {
		book.Facts = append(book.Facts, textFact("", highlight))
	}
	for _, role := range []solver.Role{solver.Source, solver.Hub, solver.Destination} {
		margins := s.Margins(role)
		_, limit := s.marginsOf(role)
		margins.Name = "Sensitivity, " + limit
		margins.Note += "\nA plus means a higher total " + s.Style.Terms(s.Sense).Noun + ", and a minus a lower one."
		book.Sheets = append(book.Sheets, withRows(margins)...)
	}
	used, unused := s.UsedLanes(""), s.UnusedLanes("")
	used.Name, unused.Name = "Sensitivity, used lanes", "Sensitivity, other lanes"
	book.Sheets = append(book.Sheets, withRows(used, unused)...)
}
