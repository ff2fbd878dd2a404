package words

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Certainty is how surely a title names a further measure of the lanes.
type Certainty uint8

// The certainties.
const (
	NoMeasure       Certainty = iota
	PossibleMeasure           // a short title that speaks of nothing else, such as "Risk score"
	UsualMeasure              // such as "CO2 (kg)" or "Transit days"
	DeclaredMeasure           // after [MeasurePrefix]
)

var (
	// tableNumber starts a caption such as "Table 2: Transit times".
	tableNumber = regexp.MustCompile(`(?i)^(?:table|tab\.|tabla|tabelle|tabela|tabel)\s*[\dIVX]+(?:\.\d+)?[a-z]?\b[\s.:–-]*`)
	emission    = regexp.MustCompile(`co[2₂]|\b(?:ghg|nox|so2|pm10|pm2)\b|emission|emisi|emisso|排放|排出|выброс`)
	perWhat     = regexp.MustCompile(`(?i)[ _](?:per|por|par|pro)[ _].*`)

	measureWords = strings.Fields(`time duration hour hr day minute transit carbon fuel diesel energy risk damage spoilage deterioration
		zeit dauer stunde stunden fahrzeit temps duree heure tiempo tempo hora dia waktu время`)
	measureQualifiers = strings.Fields(`travel trip lead driving drive journey haul road rail sea average avg mean footprint use consumption h min mi l g`)
	// otherWords head numbers that it makes no sense to add up over the units shipped.
	otherWords = strings.Fields(`speed rank zip zipcode postcode postal plz phone date ref reference key count trip load unit pallet truck ton tonne
		case share percent pct flag x y value unnamed column col sheet scenario version forecast current today history historic historical budget
		target age year month week quarter sequence seq sort group zone region class category`)
)

// MeasureIn returns the name of the measure that a heading or a title stands for.
func MeasureIn(title string) (name string, certainty Certainty) {
	if name, isDeclared := strings.CutPrefix(title, MeasurePrefix); isDeclared {
		return strings.TrimSuffix(name, Corner), DeclaredMeasure
	}
	name = tableNumber.ReplaceAllString(title, "")
	return asMeasureName(name), certaintyOf(name)
}

func certaintyOf(title string) Certainty {
	const mostWords, mostWordsOfUsual = 3, 12
	// What it is counted for says nothing, as in "CO2 per pallet shipped".
	what := perWhat.ReplaceAllString(title, "")
	w, tokens := Of(what), split(what)
	isAny := func(list []string) bool {
		return slices.ContainsFunc(tokens, func(token string) bool { return isAmong(list, token) })
	}
	// "High fuel" and "Peak hours" are more likely other costs than a measure.
	saysMore := slices.ContainsFunc(tokens, func(token string) bool {
		_, isKnown := lookUp(token)
		return !isKnown && !isAmong(measureWords, token) && !isAmong(measureQualifiers, token)
	})
	isOtherNumber := TermOf(what).Binds() || w.Is(Aside|Cost|Profit|Name|Kind|Dummy) || HasCurrency(title) || IsWorking(what)
	_, isStatus := StatusOf(what)
	switch {
	case isLaterObjective(tokens):
		return UsualMeasure
	case !strings.ContainsFunc(what, unicode.IsLetter) || what[0] == '\'' || strings.Contains(what, `\`):
	case isOtherNumber || isStatus || IsPast(what) || IsPerDistance(title) || len(tokens) > mostWordsOfUsual:
	case len(tokens) == 1 && slices.Contains(dimensionWords["periods"], tokens[0]): // "Day", but not "Days"
	case emission.MatchString(fold(strings.ReplaceAll(title, "_", " "))), (w.Is(Distance) || isAny(measureWords)) && !saysMore:
		return UsualMeasure
	case w.Named || w.Tier != 0 || w.Exact && !w.Is(Effort) || len(tokens) > mostWords:
	case !isAny(otherWords) && DimensionOf(what) == "" && !IsPeriod(what) && TermOf(what) != TermMode:
		return PossibleMeasure
	}
	return NoMeasure
}

func isAmong(list []string, token string) bool {
	return slices.Contains(list, token) || slices.Contains(list, strings.TrimSuffix(token, "s"))
}

// asMeasureName takes out what the parameter "weights" could not hold.
func asMeasureName(title string) string {
	const longest = 60
	var name []rune
	for word := range strings.FieldsFuncSeq(title, func(r rune) bool { return strings.ContainsRune(` ,;:"`, r) }) {
		if len(name) > 0 && len(name)+len([]rune(word)) > longest {
			break
		}
		name = append(append(name, []rune(word)...), ' ')
	}
	return strings.TrimRight(string(name), " .")
}
