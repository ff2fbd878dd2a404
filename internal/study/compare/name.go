package compare

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Name calls a method by its name and the parameters that are not its defaults, as
// in "DSO-VAM α=0.5" or "MODI from VAM".
func Name(id string, resolved solver.Params) string {
	if measures := solver.FrontierMeasures(resolved); id == solver.FrontierMethod {
		return strings.TrimSpace("Frontier of " + measures[0] + " and " + measures[1] + " " + resolved.Criterion().String())
	}
	method, err := solver.FindMethod(id)
	if err != nil {
		return id
	}
	return Entry{}.nameOf(method, resolved, nil)
}

// FoldName returns what tells a method's name from others, which case and the width of spaces do not.
func FoldName(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// SameName reports whether two names are those of one method.
func SameName(a, b string) bool { return FoldName(a) == FoldName(b) }
