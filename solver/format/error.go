package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// Error is a fault in the input. Its message is fit to show to whoever gave it.
type Error struct {
	// File and Place say where, as far as the fault has a place. Place is such as
	// `sheet "Costs", cell B3`, "line 7" or "costs[2][0]".
	File, Place string
	Cause       string
	// Option is the one that settles the fault, if any does. Choices then lists
	// the values that would, if they are few.
	Option  Option
	Choices []string
	// TooLarge is set if the input exceeds one of the [Limits].
	TooLarge bool
}

func (e *Error) Error() string {
	message := e.Cause
	if where := slices.DeleteFunc([]string{e.File, e.Place}, func(s string) bool { return s == "" }); len(where) > 0 {
		message = strings.Join(where, ", ") + ": " + message
	}
	switch {
	case e.Option == OptionIgnore && len(e.Choices) > 0:
		message += `; only if it is no part of the problem, set the option "` + string(e.Option) + `"`
	case e.Option != "":
		message += `; set the option "` + string(e.Option) + `"`
	}
	if len(e.Choices) > 0 {
		message += " to " + intake.List(e.Choices, "or")
	}
	return message
}

// public turns a parser's fault into an Error, in file unless it names its own.
func public(err error, file string) error {
	fault, ok := errors.AsType[*intake.Error](err)
	if !ok {
		return err
	}
	return &Error{
		File: intake.Clean(cmp.Or(fault.File, file)), Place: fault.Within, Cause: fault.Cause,
		Option: Option(fault.Option), Choices: fault.Choices, TooLarge: fault.TooLarge,
	}
}
