package sheets

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/solvermodel"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Page is a sheet, ready to be read alone or with others.
type Page struct {
	*layout.Page
	// declared is the sheet's Solver model, if it has one. Its flaw says why we cannot solve it.
	declared *proposal.Proposal
	problem  *solver.Problem
}

// NewPages takes over the sheets of one file.
func NewPages(ctx context.Context, sheets []*worksheet.Sheet, settings intake.Settings) []*Page {
	pages := make([]*Page, len(sheets))
	// Whoever points at cells does not mean the model as it stands.
	isSteered := settings.Costs+settings.Supply+settings.Demand+settings.Columns+settings.Ignore != ""
	for i, sheet := range sheets {
		pages[i] = &Page{}
		if isSteered || settings.Sheet != "" && intake.Key(settings.Sheet) != intake.Key(sheet.Title()) {
			continue
		}
		if model, found, err := solvermodel.Read(ctx, sheet, sheets, settings); err != nil {
			pages[i].declared = &proposal.Proposal{Sheet: sheet, Flaw: err}
		} else if found {
			pages[i].problem, pages[i].declared = model.Problem, &proposal.Proposal{
				Layout: sheet.Format + " Solver model", Sheet: sheet, Uses: model.Uses, Origins: model.Origins, Whole: true, Declared: true,
				Read: func(context.Context) (*solver.Problem, number.Mark, error) { return model.Problem, "", nil },
			}
		}
	}
	for i, sheet := range sheets {
		pages[i].Page = layout.NewPage(sheet)
	}
	return pages
}

// readDeclared lets Solver's models overrule what was found by looking.
func (c *chooser) readDeclared(ctx context.Context, pages []*Page, found Outcome) Outcome {
	var models []*proposal.Proposal
	var refusal *proposal.Proposal
	for _, page := range pages {
		switch {
		case page.problem != nil:
			models = append(models, page.declared)
		case page.declared != nil && (refusal == nil || page.Sheet() == found.Reading.Sheet):
			refusal = page.declared
		}
	}
	fault, _ := errors.AsType[*intake.Error](found.Err)
	switch {
	case fault != nil && fault.Option == intake.OptionSheet && len(fault.Choices) > 1 && len(models) < 2:
		return found
	case models == nil && refusal != nil && (refusal.Sheet == found.Reading.Sheet || !found.Reading.Whole):
		return Outcome{Err: refusal.Flaw, Reading: refusal}
	case models == nil:
		return found
	}
	declared := c.choose(ctx, models)
	// What was found has the better names, and ranges that an option takes.
	if declared.Err == nil && found.Err == nil && haveSameNumbers(declared.Problem, found.Problem) {
		return found
	}
	return declared
}

func haveSameNumbers(a, b *solver.Problem) bool {
	sameLine := func(x, y solver.Line) bool { return x.Quantity.Equal(y.Quantity) }
	sameLane := func(x, y solver.Lane) bool {
		return x.Source == y.Source && x.Destination == y.Destination && x.Cost.Equal(y.Cost) && x.Limited == y.Limited && x.Capacity.Equal(y.Capacity)
	}
	return !a.Traits().Sites && !b.Traits().Sites && a.Sense() == b.Sense() &&
		slices.EqualFunc(a.Sources(), b.Sources(), sameLine) && slices.EqualFunc(a.Destinations(), b.Destinations(), sameLine) &&
		slices.EqualFunc(slices.Collect(a.Lanes()), slices.Collect(b.Lanes()), sameLane)
}
