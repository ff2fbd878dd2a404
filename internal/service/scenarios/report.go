package scenarios

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/whatif"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Tables returns all that a comparison says in figures.
func (c Comparison) Tables() []datatable.Table {
	tables := []datatable.Table{c.Overview(c.CaseHeading())}
	if measures := c.MeasureTotals(c.CaseHeading()); measures.Len > 0 {
		tables = append(tables, measures)
	}
	if c.Question != nil {
		return tables
	}
	tables = append(tables, c.Unmet(""), c.Parts(), c.SiteUse(""), c.Shipments())
	style := c.Style()
	for _, each := range c.Cases {
		if moves, known := c.Moves(each); known {
			lanes, sites := moves.Table(style, ""), moves.SiteTable(style, "")
			lanes.Name, lanes.Title, lanes.Note = "Moved, "+each.Name, lanes.Title+" in “"+each.Name+"”", moves.Answer(style)
			sites.Name, sites.Title = "Sites, "+each.Name, sites.Title+" in “"+each.Name+"”"
			tables = append(tables, lanes, sites)
		}
	}
	return slices.DeleteFunc(tables, func(t datatable.Table) bool { return t.Len == 0 })
}

// Workbook returns a comparison as a report. One that is still under way is a Conflict.
func (s *Service) Workbook(ctx context.Context, m store.Member, c Comparison, now time.Time) (datatable.Workbook, error) {
	if c.Awaited() > 0 {
		return datatable.Workbook{}, fault.New(fault.Conflict, "the runs are not all finished")
	}
	text := func(label, text string) datatable.Fact {
		return datatable.Fact{Label: label, Value: datatable.Cell{Text: text}}
	}
	book := datatable.Workbook{Title: c.Title(), Sheets: c.Tables(), Facts: []datatable.Fact{
		text("Answer", c.Summary()),
		text("Problem", c.Problem.Name),
		{Label: "Revision", Value: datatable.Cell{Number: new(decimal.FromInt(int64(c.Revision.Number)))}},
		text("Date", now.UTC().Format("2 January 2006, 15:04 MST")),
	}}
	if c.Question != nil {
		book.Facts = append(book.Facts, text("Changes", c.Question.Definition.Words(c.Sense)))
	} else {
		for _, each := range c.Cases {
			book.Facts = append(book.Facts, text("Changes in “"+each.Name+"”", each.Changes))
		}
	}
	analyses, err := s.analyses(ctx, m, c)
	book.Sheets = append(book.Sheets, c.Sensitivity(analyses))
	return book, err
}

// Title names the comparison, in a report and its file.
func (c Comparison) Title() string {
	if c.Question != nil || len(c.Entries) == 1 {
		return c.Problem.Name + ": " + c.Entries[0].Scenario.Name
	}
	return c.Problem.Name + ": scenarios"
}

// analyses returns the sensitivity of the baseline and of each scenario, but not of a question's many cases.
func (s *Service) analyses(ctx context.Context, m store.Member, c Comparison) (analyses []whatif.Analysis, err error) {
	// Each takes up to some seconds.
	const mostIfLarge = 6
	names, solved := []string{c.Baseline.Name}, []store.Run{c.BaselineRun}
	for k := 0; c.Question == nil && k < len(c.Cases); k++ {
		names, solved = append(names, c.Cases[k].Name), append(solved, c.Entries[k].Run)
	}
	for k, run := range solved {
		a := whatif.Analysis{Case: names[k]}
		switch {
		case run.Objective == nil:
			a.Refusal = "there is no plan"
		case k >= mostIfLarge && !c.Revision.Small():
			a.Refusal = fmt.Sprintf("of a problem this large, only the first %d plans are analysed here; its own page has this one", mostIfLarge)
		default:
			a.Sensitivity, err = runs.Sensitivity(ctx, s.Store, m, run)
			if a.Refusal, err = fault.Refusal(err); err != nil {
				return nil, err
			}
		}
		analyses = append(analyses, a)
	}
	return analyses, nil
}
