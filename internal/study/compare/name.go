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
