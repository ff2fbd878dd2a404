package endpoint

import (
	"fmt"
	"net/http"
	"runtime/debug"
)

// recoverInto turns a handler's panic into its error, so that the client gets an
// answer and the log a stack. It must be deferred.
func recoverInto(err *error) {
	switch cause := recover(); cause {
	case nil:
	case http.ErrAbortHandler:
		panic(cause)
	default:
		*err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
	}
}
