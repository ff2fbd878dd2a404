package sheets

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layers"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// readUncertain takes cells such as (1, 2) for numbers. Unless they turn out to be costs, it tries
// again with them as texts, since they may as well label an arc or be a place's coordinates.
func (c *chooser) readUncertain(ctx context.Context) Outcome {
	at := slices.IndexFunc(c.sheets, func(sheet *worksheet.Sheet) bool { _, found := sheet.FirstUncertain(); return found })
	for i := 0; at >= 0 && i < len(c.sheets); i++ {
		c.sheets[i].Keep()
	}
	asNumbers := c.readAmounts(ctx, c.read(ctx))
	fault, isFault := errors.AsType[*intake.Error](asNumbers.Err)
	if isFault && !fault.TooLarge && c.settings.Supply+c.settings.Demand == "" {
		truer := layers.UncertainQuantity(c.sheets)
		if truer == nil && (fault.Option == intake.OptionUnknownNames || fault.Option == intake.OptionDuplicates) {
			truer = layers.InterleavedEstimates(c.sheets)
		}
		if truer != nil {
			truer.Incomplete, asNumbers.Err = fault.Incomplete, truer
		}
	}
	if asNumbers.Err == nil && c.settings.Costs == "" && layers.AreEstimates(asNumbers.Problem.Destinations()) {
		if fault := layers.InterleavedEstimates(c.sheets); fault != nil {
			fault.Cause += ". If each column is a site, say where the costs are"
			asNumbers.Problem, asNumbers.Err = nil, fault.SettledBy(intake.OptionCosts, asNumbers.Reading.Ranges.Costs)
			return asNumbers
		}
	}
	isSettled := isFault && (fault.Uncertain || fault.TooLarge) || asNumbers.Err == nil && asNumbers.Problem.Traits().Uncertain
	if at < 0 || isSettled || ctx.Err() != nil {
		return asNumbers
	}

	if sheet := c.sheets[at]; isFault {
		first, _ := sheet.FirstUncertain()
		c.remarks = []string{fmt.Sprintf("Cells such as %s (%s) were taken for text, and not for uncertain costs.",
			number.Quote(sheet.Text(sheet.At(first.Row, first.Col))), sheet.Place(first).Within)}
	}
	c.setUncertainKind(worksheet.Text)
	defer c.setUncertainKind(worksheet.Number) // the pages may yet be read with others
	if asTexts := c.readAmounts(ctx, c.read(ctx)); asTexts.Err == nil {
		return asTexts
	}
	return asNumbers
}

func (c *chooser) setUncertainKind(kind worksheet.Kind) {
	for _, sheet := range c.sheets {
		sheet.SetUncertainKind(kind)
	}
	c.forgetTables()
}
