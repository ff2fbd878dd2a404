package tune

import (
	"maps"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Parameters names those that a search varies.
var Parameters = []string{"alpha", "beta", "gamma", "opportunity", "pressure"}

// weight is a parameter that is searched by its order of magnitude.
type weight struct {
	name              string
	lowest, uppermost float64 // as powers of ten
}

// Gamma trades quantities against costs in the user's own units, so its range is wide.
var weights = []weight{{"beta", -2, 1}, {"gamma", -4, 2}}

var readings = []struct {
	name    string
	choices [2]string
}{
	{"opportunity", [2]string{"subtract", "add"}},
	{"pressure", [2]string{"max", "min"}},
}

// anywhere draws a setting from the whole space.
func anywhere(random *rand.Rand) solver.Params {
	params := solver.Params{"alpha": share(random.Float64())}
	for _, w := range weights {
		params[w.name] = w.draw(random)
	}
	for _, reading := range readings {
		params[reading.name] = reading.choices[random.IntN(2)]
	}
	return params
}

// near draws a setting around another, with the same readings. Reach is at most 1.
func near(random *rand.Rand, centre solver.Params, reach float64) solver.Params {
	params := maps.Clone(centre)
	params["alpha"] = share(number(centre["alpha"]) + 0.2*reach*random.NormFloat64())
	for _, w := range weights {
		if value := number(centre[w.name]); value > 0 {
			params[w.name] = w.at(math.Log10(value) + 0.5*reach*random.NormFloat64())
		} else if random.IntN(2) == 0 {
			params[w.name] = w.draw(random)
		}
	}
	return params
}

// draw leaves the term out one time in six.
func (w weight) draw(random *rand.Rand) string {
	if random.IntN(6) == 0 {
		return "0"
	}
	return w.at(w.lowest + random.Float64()*(w.uppermost-w.lowest))
}

// at keeps two digits, as share does, so that a result is fit to quote.
func (w weight) at(power float64) string {
	return strconv.FormatFloat(math.Pow(10, max(w.lowest, min(w.uppermost, power))), 'e', 1, 64)
}

func share(value float64) string { return strconv.FormatFloat(max(0, min(1, value)), 'f', 2, 64) }

// number reads a parameter that the solver has checked.
func number(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}
