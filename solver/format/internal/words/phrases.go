package words

import (
	"slices"
	"strings"
)

// IsResult reports whether a label may be that of a plan's total, such as "Total cost", "Min Z" or
// just "Cost". One that speaks of a unit, a rate or a limit is not.
func IsResult(text string) bool {
	tokens, h := split(text), headingOf(text)
	h.Word = Of(text)
	isOf := func(list string) bool {
		return slices.ContainsFunc(tokens, func(token string) bool { return slices.Contains(strings.Fields(list), token) })
	}
	isTotal := h.Is(Total) || isOf("z fo obj objective objetivo optimum optimal optimo otimo answer result resultado")
	if h.has(surcharge) && !isOf("z") || h.Is(Amount) || !isTotal && (h.has(fixed|short|atSite|period) || isOf("unit unitario per rate each") || IsPerDistance(text)) {
		return false
	}
	isGoal := h.Is(Minimize|Maximize) || len(tokens) == 1 && isOf("min max")
	return h.Is(Cost|Profit) || isGoal || isTotal && (!h.Is(Total) || h.Is(Distance|Effort))
}

// IsCount reports whether a label is such as "Number of sources".
func IsCount(text string) bool {
	tokens := split(text)
	counts := len(tokens) > 1 && slices.Contains(strings.Fields("number num no n nb count numero nombre anzahl jumlah"), tokens[0])
	return counts && slices.ContainsFunc(tokens, func(token string) bool {
		w, _ := lookUp(token)
		return w.Tier != 0 && w.Tier != Middle
	}) && !Of(text).Is(Price|Capacity|Flow) && !strings.Contains(strings.ToLower(text), "open")
}

// IsMoney reports whether a heading speaks of money, of whatever kind.
func IsMoney(text string) bool {
	h := headingOf(text)
	return h.Is(Cost|Profit) || h.has(charge|surcharge|fixed|short|atSite) && !h.Is(Amount)
}

// MayBeRate reports whether a label of money may be that of a cost for each unit of distance.
func MayBeRate(text string) bool {
	return !headingOf(text).has(surcharge | fixed | short | atSite | least)
}

// ParseYes reads a cell that says yes or no.
func ParseYes(text string) (yes, known bool) {
	switch strings.ToLower(text) {
	case "yes", "y", "true", "1", "x", "✓", "ja", "oui", "si", "sí", "sim":
		return true, true
	case "no", "n", "false", "0", "nein", "non", "não":
		return false, true
	}
	return false, false
}

// IsWorking reports whether a text speaks of the steps of a method, as "Iteration 2" does.
func IsWorking(text string) bool {
	return slices.ContainsFunc(split(text), func(token string) bool { return slices.Contains(workingWords, token) })
}

var workingWords = strings.Fields(`iteration iteracion iteracao iterasi iterazione итерация step paso passo etape langkah шаг
	vogel vam modi nwc nwcm northwest noroeste stepping penalizacion penalidade penalti`)

// GoTogether reports whether a word only qualifies what follows it, as in "Unit cost", or what
// follows only gives its unit, as in "Supply (t)".
func GoTogether(first, rest string) bool {
	key := fold(first)
	qualifies := hints[key]&^(neutral|period|mode) != 0 || vocabulary[key].Is(filler|bound|Total|lane) && len(key) > 1 && hints[key] != period || key == "production"
	next, _, _ := strings.Cut(fold(rest), " ")
	return strings.HasPrefix(rest, "(") || isPer(key) || isPer(next) || qualifies && headingOf(rest).hints&unknown == 0 && !isKind(rest) ||
		(next == "id" || next == "name") && isKind(first) || key == "total" && (next == "in" || next == "out")
}

func isKind(text string) bool { return Of(text).Tier != 0 }

// IsPast reports whether a label is such as "Last year's cost".
func IsPast(text string) bool {
	tokens := split(text)
	return len(tokens) > 1 && slices.Contains([]string{"previous", "prior", "old", "former"}, tokens[0]) || len(tokens) > 2 && tokens[0] == "last" && hints[tokens[1]] == period
}

// IsExtraTitle is [IsExtra] for a title, which must say nothing else: "Fixed costs", but not "The fixed charge problem".
func IsExtraTitle(text string) bool {
	return TermOf(text).NeedsNetwork() && headingOf(text).hints&unknown == 0 || IsExtra(text) && !strings.Contains(text, " ")
}

// IsSellingPrice reports whether a heading is what a customer pays.
func IsSellingPrice(text string) bool {
	tokens := split(text)
	return slices.Contains(tokens, "price") && slices.ContainsFunc(tokens, func(token string) bool { return strings.HasPrefix(token, "sale") || token == "selling" })
}
