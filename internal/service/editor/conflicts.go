package editor

import (
	"cmp"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// conflictList collects the remarks of a merge, of grids or of networks.
type conflictList struct{ conflicts []Remark }

// versions are one field's text in the base and the two edits.
type versions struct {
	base, mine, theirs string
	inBase             bool
}

// value merges one field. Absent is what a remark calls an empty one.
func (l *conflictList) value(field Field, what, absent string, v versions) string {
	switch {
	case v.inBase && v.mine == v.base:
		return v.theirs
	case v.mine != v.theirs && (!v.inBase || v.theirs != v.base):
		l.collide(field, what, absent, v)
	}
	return v.mine
}

func (l *conflictList) collide(field Field, what, absent string, v versions) {
	l.conflicts = append(l.conflicts, Remark{Field: field, Theirs: &v.theirs, Message: fmt.Sprintf(
		"%s: yours is %s, theirs is %s.", what, cmp.Or(v.mine, absent), cmp.Or(v.theirs, absent))})
}

// These take a noun and a name.
const (
	theyRemoved = "They removed the %s %s, which you changed."
	youRemoved  = "You removed the %s %s, which they changed."
)

// keep says that something stays, although one of the two removed it.
func (l *conflictList) keep(field Field, removal string) {
	l.conflicts = append(l.conflicts, Remark{Field: field, Message: removal + " It is kept for now: remove it if it should go."})
}

func mergeSenses(base, mine, theirs solver.Sense) solver.Sense {
	if mine == base {
		return theirs
	}
	return mine
}
