// Package fault marks the errors whose message is meant for users. Any other
// error is internal: it is logged, and never shown on a page or in the API.
package fault

import (
	"errors"
	"fmt"
)

// Code is the kind of a fault. The web layer maps it to an HTTP status.
type Code int

// The codes.
const (
	Internal     Code = iota // not a fault, but a bug or an outage
	Invalid                  // the input is wrong
	NotFound                 // no such thing, or it is another team's
	Conflict                 // the thing's present state does not allow it
	TooLarge                 // a stated limit is exceeded
	Unauthorized             // nobody is signed in
	Forbidden                // the member's role does not allow it
	Throttled                // too many attempts
)

type coded struct {
	error
	code Code
}

func (c coded) Unwrap() error { return c.error }

// New returns a fault with a message formatted as by [fmt.Errorf].
func New(code Code, format string, args ...any) error {
	return Mark(code, fmt.Errorf(format, args...))
}

// Mark makes a fault of an error whose message is fit to show. Nil stays nil.
func Mark(code Code, err error) error {
	if err == nil {
		return nil
	}
	return coded{err, code}
}

// Of returns the code and the message of the fault in err's chain, or Internal
// and no message if there is none.
func Of(err error) (Code, string) {
	if c, ok := errors.AsType[coded](err); ok {
		return c.code, c.Error()
	}
	return Internal, ""
}

// Refusal takes out of err the message of a Conflict, for a page or a report that says in its own
// design why a part is missing. Any other error stays one.
func Refusal(err error) (string, error) {
	if code, message := Of(err); code == Conflict {
		return message, nil
	}
	return "", err
}
