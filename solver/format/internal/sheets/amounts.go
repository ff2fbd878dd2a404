package sheets

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// readAmounts tries again after a refusal, with cells such as "120 t" as numbers. They are texts
// at first, since "1000 t" may as well head a column, and "20 t" name a lane.
func (c *chooser) readAmounts(ctx context.Context, refusal Outcome) Outcome {
	fault, isFault := errors.AsType[*intake.Error](refusal.Err)
	if !isFault || fault.TooLarge || slices.ContainsFunc(c.sheets, (*worksheet.Sheet).IsSpent) {
		return refusal
	}
	for _, sheet := range c.sheets {
		sheet.TakeAmounts(units.Amount)
	}
	if !slices.ContainsFunc(c.sheets, (*worksheet.Sheet).HasAmounts) {
		return refusal
	}
	c.forgetTables()
	defer func() { // the pages may yet be read with others
		for _, sheet := range c.sheets {
			sheet.DropAmounts()
		}
		c.forgetTables()
	}()
	outcome := c.read(ctx)
	again, isRefused := errors.AsType[*intake.Error](outcome.Err)
	switch {
	case ctx.Err() != nil || slices.ContainsFunc(c.sheets, (*worksheet.Sheet).IsSpent):
		return outcome
	case isRefused && again.Incomplete && !fault.Incomplete && refusal.Reading == nil:
		return outcome // a list that has no other numbers
	case outcome.Reading == nil || !units.ReadsAmounts(outcome.Reading):
		return refusal
	case isRefused:
		again.Incomplete = again.Incomplete || fault.Incomplete
	}
	return outcome
}

func (c *chooser) forgetTables() {
	for _, page := range c.pages {
		page.Forget()
	}
}
