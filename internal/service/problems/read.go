package problems

import (
	"context"
	"errors"
	"iter"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// grouping says how an upload's files become problems.
type grouping bool

const (
	asOne  grouping = true
	asMany grouping = false
)

// errNoFiles answers an upload with nothing in it.
var errNoFiles = fault.New(fault.Invalid, "there is nothing to read: the file or the text is empty")

// read passes what an upload holds to use, and keeps the memory for it until use
// returns. Each reading has a problem or a [*format.Error].
func (s *Service) read(ctx context.Context, u *Upload, g grouping, meter *Meter, use func([]format.Reading) error) error {
	if len(u.files) == 0 {
		return errNoFiles
	}
	options, err := optionsOf(u.Fields)
	if err != nil {
		return use([]format.Reading{{Err: err}})
	}
	options.Limits = s.limits
	admitted, err := s.admit(ctx, u.spool.Size(), meter)
	if err != nil {
		return err
	}
	defer func() { admitted.release() }()

	readings, err := s.collect(ctx, u.open(Reading, meter), options, g, admitted)
	if err != nil {
		return err
	}
	if admitted.large() {
		// Half of the heap is now the builder's remains, and the collector's next goal
		// is twice all of it.
		debug.FreeOSMemory()
	}
	meter.set(Progress{Phase: Saving})
	return use(readings)
}

func (s *Service) collect(ctx context.Context, files []format.File, options format.Options, g grouping, admitted *admission) ([]format.Reading, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var heldBytes, heldLanes int64
	options.Progress = func(_, memory int64) {
		if err := admitted.allow(ctx, heldBytes+memory); err != nil {
			stop(err)
		}
	}

	var readings []format.Reading
	for reading := range readingsOf(ctx, options, g, files) {
		if _, inInput := errors.AsType[*format.Error](reading.Err); ctx.Err() != nil {
			return nil, context.Cause(ctx)
		} else if reading.Err != nil && !inInput {
			return nil, reading.Err
		}
		if p := reading.Problem; p != nil {
			heldBytes, heldLanes = heldBytes+p.MemoryBytes(), heldLanes+int64(p.OpenLanes())
		} else {
			heldBytes += int64(len(reading.Err.Error()))
		}
		if len(readings) > 0 {
			reading.Sheets = nil // only a lone reading's are shown
		}
		if readings = append(readings, reading); len(readings) > maxProblems || heldLanes > s.limits.Lanes {
			return nil, fault.New(fault.TooLarge, "one upload takes at most %s problems, with %s lanes in all",
				numfmt.Int(maxProblems), numfmt.Int(s.limits.Lanes))
		}
		if err := admitted.allow(ctx, heldBytes); err != nil {
			return nil, err
		}
	}
	if len(readings) == 0 {
		return nil, errNoFiles
	}
	return readings, nil
}

func readingsOf(ctx context.Context, options format.Options, g grouping, files []format.File) iter.Seq[format.Reading] {
	if g == asMany {
		return format.ReadAll(ctx, options, files...)
	}
	return slices.Values([]format.Reading{format.Inspect(ctx, options, files...)})
}

// FaultOf makes an error of package format fit to show, if it is about the input.
func FaultOf(err error) error {
	cause, inInput := errors.AsType[*format.Error](err)
	switch {
	case !inInput:
		return err
	case cause.TooLarge:
		return fault.Mark(fault.TooLarge, err)
	default:
		return fault.Mark(fault.Invalid, err)
	}
}

// revisionsOf returns the problems that were read, and the first fault among the rest.
func revisionsOf(readings []format.Reading) (revisions []store.NewRevision, firstFault error) {
	for _, reading := range readings {
		if reading.Err == nil {
			revisions = append(revisions, store.NewRevision{Problem: reading.Problem, Changes: []string{origin(reading)}})
		} else if firstFault == nil {
			firstFault = FaultOf(reading.Err)
		}
	}
	return revisions, firstFault
}

func origin(reading format.Reading) string {
	if names := strings.Join(reading.Files, ", "); names != "" {
		return "Read from " + names + " (" + reading.Format + ")."
	}
	return "Read as " + reading.Format + "."
}
