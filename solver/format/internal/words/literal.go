package words

import "strings"

// Setting is the label of a cell that says something of the whole problem.
type Setting string

// The settings, as they are written.
const (
	ProblemName Setting = "Problem name"
	Sense       Setting = "Sense"
	// Rate turns distances into costs, and NewLaneRate is only a record. Each takes a length.
	Rate         Setting = "Rate per %s"
	NewLaneRate  Setting = "Rate per %s for new lanes"
	Currency     Setting = "Currency"
	Unit         Setting = "Unit"
	MaxOpenSites Setting = "Max open sites"
	// ProblemType, with the value [Network], has sites and lanes read as a network even if a
	// plain table could hold them.
	ProblemType Setting = "Problem type"
)

// The values of [ProblemType].
const (
	Network    = "network"
	PlainTable = "plain table"
)

// SettingOf returns the setting that a text labels, or "".
func SettingOf(text string) Setting {
	if len(text) > 50 || strings.HasPrefix(text, "'") || !strings.ContainsAny(text, "eEkK/") {
		return ""
	}
	switch strings.Join(split(text), " ") {
	case "problem name":
		return ProblemName
	case "sense", "objective", "goal", "direction":
		return Sense
	case "rate per km", "rate km", "cost per km", "cost km", "price per km", "rate per mile", "cost per mile", "price per mile":
		return Rate
	case "rate per km for new lanes", "rate per mile for new lanes":
		return NewLaneRate
	case "max open sites", "maximum open sites", "max sites", "maximum sites", "most open sites":
		return MaxOpenSites
	case "problem type":
		return ProblemType
	}
	if Of(text).Is(Cost) && IsPerDistance(text) && MayBeRate(text) && !strings.ContainsAny(text, "0123456789") && !strings.Contains(fold(text), "thousand") {
		return Rate
	}
	return ""
}

// startsSetting reports whether a token is the first of a label that [SettingOf] lists.
func startsSetting(token string) bool {
	switch token {
	case "problem", "sense", "objective", "goal", "direction", "rate", "cost", "price", "max", "maximum", "most":
		return true
	}
	return false
}

// UnitSettingOf returns [Currency] or [Unit], if a text may label one of them. Only the cells around
// it tell, so a site of that name needs no [Escape].
func UnitSettingOf(text string) Setting {
	const longest = 20
	if text == "" || len(text) > longest || text[len(text)-1]-'0' <= 9 {
		return ""
	}
	switch strings.ToLower(strings.TrimRight(text, ": ")) {
	case "currency", "währung", "devise", "monnaie", "moneda", "moeda", "valuta", "валюта":
		return Currency
	case "unit", "units", "unit of measure", "uom", "quantity unit", "einheit", "unité", "unidad", "unidade":
		return Unit
	}
	return ""
}

// MeasurePrefix starts the heading of a further measure, whatever its name says.
const MeasurePrefix = "Measure: "

// IsSign reports whether a text is a constraint's sign, as Solver models have them.
func IsSign(text string) bool {
	return text != "" && len(text) <= 3 && strings.Trim(text, "<=>≤≥≦≧⩽⩾") == ""
}

// IsErrorValue reports whether a text is what a spreadsheet shows for a failed formula.
func IsErrorValue(text string) bool {
	return len(text) > 3 && text[0] == '#' && (text == "#N/A" || strings.Trim(text, "#") == "" || strings.ContainsAny(text[len(text)-1:], "!?"))
}

// Escape puts an apostrophe before a name that would otherwise be read as a label,
// such as Supply.
func Escape(name string) string {
	if core := strings.TrimLeft(name, "'"); mistakable(core) || core != name && startsFormula(core) {
		return "'" + name
	}
	return name
}

// Unescape undoes [Escape], and the apostrophe that guards a formula in CSV.
func Unescape(text string) string {
	if !strings.HasPrefix(text, "'") {
		return text
	}
	if core := strings.TrimLeft(text, "'"); core != text && (mistakable(core) || startsFormula(core)) {
		return text[1:]
	}
	return text
}

func mistakable(name string) bool {
	w := Of(name)
	return w.Label().Is(Aside|Cost|Profit) || w.Exactly(Price) || w.Is(Maximize|Minimize) ||
		SettingOf(name) != "" || IsSign(name) || IsErrorValue(name)
}

func startsFormula(text string) bool { return text != "" && strings.ContainsAny(text[:1], "=+-@") }

// IsBareMin reports whether a label is just "Min", which may as well be a goal as a limit.
func IsBareMin(text string) bool { return strings.EqualFold(strings.Trim(text, " .:="), "min") }

// IsParameter reports whether a name at the end of a list may be no site, but such as "Budget".
func IsParameter(name string) bool {
	const shortest = 3 // "Z" may be a site
	return len(name) >= shortest && name[0] != '\'' && (IsExtra(name) || IsResult(name) || IsPerDistance(name))
}
