package words

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

var dimensionWords = map[string][]string{
	"products": strings.Fields(`product commodity commodities sku item good material produkt produit producto produto prodotto produk товар продукт`),
	"periods": strings.Fields(`period month week quarter year day date season periode periodo monat mois mes bulan semana ano
		tanggal месяц период`),
}

// DimensionOf returns "products" or "periods" for a heading such as "Product ID" or "Month", and else "".
func DimensionOf(text string) string {
	tokens := slices.DeleteFunc(split(text), func(token string) bool {
		return vocabulary[token].Is(Name|Kind) || token == "time"
	})
	for dimension, list := range dimensionWords {
		if len(tokens) == 1 && (slices.Contains(list, tokens[0]) || slices.Contains(list, strings.TrimSuffix(tokens[0], "s"))) {
			return dimension
		}
	}
	return ""
}

var perDistance = regexp.MustCompile(`(?i)(/|\bper\b|_per_|\bpor\b|\bpar\b|\bpro\b)([^)\]]*[\s_/-])?(km|kilomet(er|re|ro)s?|miles?|mi|millas?)(\b|_)`)

// IsPerDistance reports whether a heading is such as "Cost ($/km)" or "rate_per_ton_mile".
func IsPerDistance(text string) bool { return perDistance.MatchString(text) }

var miles, kilometres = regexp.MustCompile(`(?i)(\b|_)(miles?|mi|mileage|millas?)(\b|_)`), regexp.MustCompile(`(?i)(\b|_)(km|kilomet)`)

// MixUnits reports whether one text speaks of miles and the other of kilometres.
func MixUnits(a, b string) bool {
	return miles.MatchString(a) && kilometres.MatchString(b) || kilometres.MatchString(a) && miles.MatchString(b)
}

var otherLength = regexp.MustCompile(`(?i)nautical|nautica|thousand|hundred|\bnmi?\b|\b(metres|meters|feet|ft)\b|[(\[]m[)\]]|00\b`)

// LengthIn returns the length that a heading or a rate's label names, if any. It reports other for one that
// is neither the kilometre nor the mile, and for both.
func LengthIn(text string) (length solver.Length, other bool) {
	spaced := text + " " + strings.Join(split(text), " ") // for such as RatePerMile
	switch inMiles, inKm := miles.MatchString(spaced), kilometres.MatchString(spaced); {
	case inMiles && inKm, otherLength.MatchString(text):
		return "", true
	case inMiles:
		return solver.Mile, false
	case inKm:
		return solver.Kilometre, false
	}
	return "", false
}

// HeadsDistances reports whether a text is such as "Road distance (km)" or "Miles", but not "Miles City".
func HeadsDistances(text string) bool {
	w := Of(text)
	return w.Exactly(Distance) || w.Is(Distance) && (strings.Contains(fold(text), "dist") || strings.Contains(text, "("))
}

// IsRateFor reports whether one heading is a cost for each km or mile, and the other a distance in just that unit.
func IsRateFor(rate, distance string) bool {
	isKnownUnit := miles.MatchString(distance) || kilometres.MatchString(distance) || len(allWords(distance)) == 1
	isScaled := strings.ContainsAny(rate+distance, "0123456789") || slices.ContainsFunc(allWords(rate+" "+distance), func(word string) bool {
		return slices.Contains([]string{"thousand", "thousands", "truck", "trip", "load", "vehicle"}, word)
	})
	return IsPerDistance(rate) && Of(distance).Is(Distance) && isKnownUnit && !isScaled && !MixUnits(rate, distance)
}
