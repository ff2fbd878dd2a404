package sheets

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/audit"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// readLayers reads sheets that have more than one number for their lanes: first as they stand, and
// with all but the costs set aside if that is refused, or passes over the ends of an uncertain cost.
func (c *chooser) readLayers(ctx context.Context) Outcome {
	c.settings.AddMeasures = c.addMeasures
	defer func() { // the pages may yet be read with others
		c.layers.Restore()
		c.layers, c.settings.AddMeasures = nil, nil
	}()
	first := c.readTables(ctx)
	refusal, isRefused := errors.AsType[*intake.Error](first.Err)
	if first.Err != nil && (!isRefused || refusal.TooLarge) || first.Err == nil && !c.layers.Overrules(first.Reading) {
		return first
	}
	changed, err := c.layers.SetAside()
	second := Outcome{Err: err}
	switch {
	case changed:
		second = c.readTables(ctx)
	case err == nil:
		return first
	}
	fault, isFault := errors.AsType[*intake.Error](second.Err)
	if !isFault || !isRefused {
		return second
	}
	getsAsFar := err != nil || c.layers.HasEstimates() || second.isWhole()
	if !getsAsFar || c.layers.IsMisfit() {
		refusal.Incomplete = refusal.Incomplete || fault.Incomplete
		return first
	}
	fault.Incomplete = fault.Incomplete || refusal.Incomplete && !second.isWhole()
	return second
}

func (o Outcome) isWhole() bool { return o.Reading != nil && o.Reading.Whole }

// addMeasures is [intake.Settings.AddMeasures] for the reading that is taken.
func (c *chooser) addMeasures(d *intake.Draft, lanes []intake.OpenLane) error {
	t, used := c.taken, len(c.taken.Uses)
	notes, err := c.layers.AddMeasures(d, lanes, t.Proposal, t.Marks)
	c.notes = slices.Concat(c.notes, notes)
	if len(t.Uses) > used && err == nil {
		// The verdict stands, but what it took for unread numbers no longer is.
		if again := audit.Check(t.Proposal, c.sheets, c.settings); again.Objection == nil || !again.Objection.Absurd {
			t.Marks, t.Notes = again.Marks, again.Notes
		}
	}
	return err
}
