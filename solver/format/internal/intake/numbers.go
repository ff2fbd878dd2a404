package intake

import (
	"fmt"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// maxDigits bounds a problem's numbers on either side of the decimal point. It admits
// any product of two numbers typed in 2,000 characters, and leaves [decimal.Parse] room
// for their sums. Postgres keeps 16,383 places, so it can hold any quantity times any cost.
const maxDigits = 5000

// greatest is itself allowed, so that rounding cannot carry a number past it.
var greatest = decimal.New(1, -maxDigits)

// CheckNumber refuses a number that could not be read back once it is written in full.
func CheckNumber(value decimal.Decimal) error {
	switch {
	case value.Places() > maxDigits:
		return fmt.Errorf("the number has %s decimal places, but may have at most %s", phrase.Int(value.Places()), phrase.Int(maxDigits))
	case isLong(value) && len(value.String()) > maxDigits && value.Abs().Cmp(greatest) > 0:
		return fmt.Errorf("the number is beyond ±1e%d", maxDigits)
	}
	return nil
}

// isLong reports whether a builder keeps a number apart, at many times a lane's memory.
func isLong(value decimal.Decimal) bool {
	_, fits := value.Units(value.Places())
	return !fits || value.Places() > math.MaxUint8
}

// HoldNumber counts a number, if it is too long for the estimate of a lane.
func (s *Share) HoldNumber(value decimal.Decimal) {
	const overhead = 160
	if s != nil && isLong(value) {
		s.Hold(overhead + len(value.String())/2)
	}
}

// AddLane opens a lane. If its cost is too long, [Draft.Finish] says so.
func (d *Draft) AddLane(source, destination int, cost decimal.Decimal) {
	if d.fits("cost", source, destination, cost) {
		d.remember(source, destination, nil)
		d.Builder.AddLane(source, destination, cost)
	}
}

// LimitLane gives a lane a capacity. If that is too long, [Draft.Finish] says so.
func (d *Draft) LimitLane(source, destination int, capacity decimal.Decimal) {
	if d.fits("capacity", source, destination, capacity) {
		d.Builder.LimitLane(source, destination, capacity)
	}
}

// Add opens a lane with all that it has. If a number is too long, [Draft.Finish] says so.
func (d *Draft) Add(lane solver.Lane) {
	fits := func(what string, value decimal.Decimal) bool {
		return d.fits(what, lane.Source, lane.Destination, value)
	}
	allFit := fits("cost", lane.Cost) && fits("capacity", lane.Capacity) && fits("minimum", lane.Minimum) && fits("fixed cost", lane.FixedCost)
	if lane.Uncertain != nil {
		d.Settings.Memory.Hold(bytesPerUncertain)
		for _, corner := range lane.Uncertain {
			allFit = allFit && fits("cost", corner)
		}
	}
	if lane.Measures != (solver.Measures{}) {
		for name, value := range lane.Measures.All() {
			allFit = allFit && fits(name, value)
		}
	}
	switch {
	case !allFit:
	case lane.Name != "" && d.Settings.AddMeasures != nil:
		d.remember(lane.Source, lane.Destination, new(lane))
	default:
		d.remember(lane.Source, lane.Destination, nil)
		d.Builder.Add(lane)
	}
}

func (d *Draft) fits(what string, source, destination int, value decimal.Decimal) bool {
	return !isLong(value) || d.admit(what, source, destination, value)
}

// overlongNumber is a lane's number that [CheckNumber] refused. The lane may have no
// names until the file has ended.
type overlongNumber struct {
	lane  Lane
	what  string
	cause error
}

func (d *Draft) admit(what string, source, destination int, value decimal.Decimal) bool {
	if d.overlong != nil {
		return false
	}
	if err := CheckNumber(value); err != nil {
		d.overlong = &overlongNumber{Lane{Source: int32(source), Destination: int32(destination)}, what, err}
		return false
	}
	d.Settings.Memory.HoldNumber(value)
	return true
}
