package compare

import (
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Name calls a method by its name and the parameters that are not its defaults, as
// in "DSO-VAM α=0.5" or "MODI from VAM".
func Name(id string, resolved solver.Params) string {
	if measures := solver.FrontierMeasures(resolved); id == solver.FrontierMethod {
		return "Frontier of " + measures[0] + " and " + measures[1]
	}
	method, err := solver.FindMethod(id)
	if err != nil {
		return id
	}
	return Entry{}.nameOf(method, resolved, nil)
}
