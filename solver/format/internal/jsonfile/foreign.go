package jsonfile

import (
	"errors"
	"regexp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// foreignError is a key or a shape that our format lacks, and that another program's may well have.
type foreignError struct{ fault *intake.Error }

func (e foreignError) Error() string { return e.fault.Error() }
func (e foreignError) Unwrap() error { return e.fault }

// IsForeign reports whether [Read] stopped at a key or a shape that our format lacks.
func IsForeign(err error) bool {
	_, foreign := errors.AsType[foreignError](err)
	return foreign
}

var ownKey = regexp.MustCompile(`"(supply|demand|costs|lanes|sites|max_open_sites)"\s*:`)

// LooksOwn reports whether a text seems meant to be in our format: it has a network's key, or two of the
// keys that a plain table needs.
func LooksOwn(text []byte) bool {
	keys := map[string]bool{}
	for _, match := range ownKey.FindAllSubmatch(text, -1) {
		keys[string(match[1])] = true
	}
	return keys["sites"] || keys["max_open_sites"] || len(keys) >= 2
}
