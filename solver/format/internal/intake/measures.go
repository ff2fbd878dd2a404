package intake

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// A number of a measure is held in the builder, and then in the problem.
const bytesPerMeasured, bytesPerUncertain = 16, 4*bytesPerMeasured + 128

// MeasureLane gives a lane without a name a further measure. If that is too long, [Draft.Finish] says so.
func (d *Draft) MeasureLane(source, destination int, name string, value decimal.Decimal) {
	if d.fits(name, source, destination, value) {
		d.Settings.Memory.Hold(bytesPerMeasured)
		d.Builder.MeasureLane(source, destination, name, value)
	}
}

// OpenLane is a lane that waits for [Settings.AddMeasures].
type OpenLane struct {
	Source, Destination int32
	// named is not in the builder yet, which takes the measures of a named lane only along with it.
	named *solver.Lane
}

// Name returns the lane's own name, which is mostly empty.
func (l OpenLane) Name() string {
	if l.named == nil {
		return ""
	}
	return l.named.Name
}

// TakesPlainCosts reports whether a plainly spelt cost may go straight to the builder, as nothing
// else in the file is about its lane.
func (d *Draft) TakesPlainCosts() bool { return d.Settings.AddMeasures == nil }

// ExpectLanes says that about so many are yet to be opened.
func (d *Draft) ExpectLanes(count int) {
	if d.Settings.AddMeasures != nil && d.open == nil {
		d.open = hugepage.Make[OpenLane](count)[:0]
	}
}

func (d *Draft) remember(source, destination int, named *solver.Lane) {
	const bytesPerOpenLane = 32 // in a growing slice
	if d.Settings.AddMeasures != nil {
		d.Settings.Memory.Hold(bytesPerOpenLane)
		d.open = append(d.open, OpenLane{int32(source), int32(destination), named})
	}
}

// Measure gives one of the lanes that [Settings.AddMeasures] was called with a further measure.
func (d *Draft) Measure(lane OpenLane, name string, value decimal.Decimal) {
	if lane.named == nil {
		d.MeasureLane(int(lane.Source), int(lane.Destination), name, value)
	} else if d.fits(name, int(lane.Source), int(lane.Destination), value) {
		d.Settings.Memory.Hold(bytesPerHeldMeasure)
		lane.named.Measures = lane.named.Measures.With(name, value)
	}
}

func (d *Draft) addMeasures() error {
	if d.Settings.AddMeasures == nil {
		return nil
	}
	err := d.Settings.AddMeasures(d, d.open)
	for _, lane := range d.open {
		if lane.named != nil {
			d.Builder.Add(*lane.named)
		}
	}
	d.open = nil
	return err
}

// NameOf returns the name of the site at one end of a lane.
func (d *Draft) NameOf(side solver.Side, end int) string {
	if name := d.lineAt(side, end).Name; name != "" {
		return name
	}
	return DefaultName(side, end)
}
