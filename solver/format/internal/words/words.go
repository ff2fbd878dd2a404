// Package words knows what the headings and labels in a sheet usually mean.
package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Role is a set of meanings.
type Role uint32

// The roles.
const (
	Supply Role = 1 << iota
	Demand
	Capacity     // of a source or of a lane
	LaneCapacity // certainly of a lane
	Quantity
	Total
	Cost
	Profit
	Distance // in km
	Effort   // another measure that can stand for cost
	Flow     // part of a solution
	Remark
	Name
	Kind
	Latitude
	Longitude
	Dummy
	Maximize
	Minimize

	// These only change the words beside them.
	bound
	lane
	point
	spare
	filler

	// Amount and Price are the roles of a line's and of a lane's number.
	Amount = Supply | Demand | Capacity | Quantity
	Price  = Cost | Profit | Distance | Effort
	// Aside is the role of a row or column that is no source or destination.
	Aside = Amount | Total | Flow | Remark | Latitude | Longitude
)

// Tier is how far down a supply chain a kind of place is. Of two, the lower is the source.
type Tier uint8

// The tiers.
const (
	From Tier = iota + 1
	Maker
	Middle
	Buyer
	To
)

// Word is what a text means.
type Word struct {
	Roles Role
	Tier  Tier
	// Exact is set if the text has nothing else in it, so that it is hardly a name.
	Exact bool
	// Named is set if the text reads as a name ("Supply 2") or a sentence.
	Named bool
}

// Is reports whether the word has any of the roles.
func (w Word) Is(roles Role) bool { return w.Roles&roles != 0 }

// Exactly is [Word.Is] for a text that has nothing else in it.
func (w Word) Exactly(roles Role) bool { return w.Exact && w.Is(roles) }

// Known reports whether the word means anything.
func (w Word) Known() bool { return w.Roles != 0 || w.Tier != 0 }

// Label returns the meaning of the text as the label of one row or column.
func (w Word) Label() Word {
	if w.Named {
		return Word{}
	}
	return w
}

// Of returns what a text means. One that starts with an apostrophe means nothing.
func Of(text string) Word {
	w, _ := Classify(text)
	return w
}

// Classify is [Of], and reports whether it is worth asking [SettingOf] and [UnitSettingOf] about the text.
func Classify(text string) (w Word, mayBeSetting bool) {
	const longestTitle = 200
	switch {
	case strings.HasPrefix(text, MeasurePrefix):
		return Word{Roles: Effort, Exact: true}, false
	case text == "" || text[0] == '\'' || len(text) > longestTitle:
		return Word{}, false
	case text == "#":
		return Word{Roles: Name, Exact: true}, false
	}
	tokens := appendTokens(make([]string, 0, longestLabel), text)
	w = wordOf(text, tokens)
	return w, w.Is(Cost) || len(tokens) > 0 && startsSetting(tokens[0]) || UnitSettingOf(text) != ""
}

const longestLabel = 7

func wordOf(text string, tokens []string) Word {
	if isFirstObjective(text, tokens) {
		return Word{Roles: Cost, Exact: true}
	}
	w := Word{Exact: true, Named: len(tokens) > longestLabel}
	for i, token := range tokens {
		part, known := lookUp(token)
		if last := i > 0 && i == len(tokens)-1; last && isSerial(token) {
			w.Named = true
		}
		if w.Roles |= part.Roles; w.Is(Cost|Profit) && i+1 < len(tokens) && (token == "x" || token == "times") {
			w.Roles |= Total // cost x shipments
		}
		if token == "days" && i > 0 && estimateWords[tokens[0]].IsLimitWord && !slices.ContainsFunc(tokens, isPer) {
			w.Roles |= Effort // "Max days" is no capacity, as "Max per day" is
		}
		w.Exact = w.Exact && known
		if w.Tier == 0 {
			w.Tier = part.Tier
		}
	}
	if !w.Exact && slices.Contains(tokens, "long") {
		w.Roles &^= Longitude // Long Beach
	}
	w.Exact = w.Exact && !w.Named
	return w.resolved()
}

// resolved settles what words mean together.
func (w Word) resolved() Word {
	if w.Is(spare) { // capacity used
		w.Roles = w.Roles&^Capacity | Flow
	}
	switch {
	case w.Is(Cost | Profit): // production cost, cost per km shipped
		w.Roles &^= Amount | Flow | Distance | Effort | Name | Remark
	case w.Is(Capacity|bound) && w.Is(lane|Flow) && !w.Is(Supply|Demand): // route limit, max flow
		w.Roles = Capacity | LaneCapacity
	case w.Is(Flow): // supply used
		w.Roles &^= Amount
	case w.Is(Supply|Demand) && w.Is(point|Name): // supply point
		w.Tier = To
		if w.Is(Supply) {
			w.Tier = From
		}
		w.Roles = Name
	case w.Is(Capacity) && w.Tier >= Buyer:
		w.Roles = Demand
	case w.Is(Capacity) && w.Tier != 0 && w.Tier != Middle:
		w.Roles = Supply
	case w.Is(bound) && w.Exact && w.Roles&^(bound|filler|Quantity) == 0 && w.Tier == 0:
		w.Roles = Capacity
	}
	if w.Is(Amount) {
		w.Roles &^= Effort
	}
	w.Roles &^= bound | lane | point | spare | filler
	return w
}

func lookUp(token string) (Word, bool) {
	if token[0]-'0' <= 9 {
		return Word{}, false // no word starts with a digit
	}
	if w, known := vocabulary[token]; known {
		return w, true
	}
	if singular, isPlural := strings.CutSuffix(token, "s"); isPlural && len(token) > 3 {
		if w, known := vocabulary[singular]; known {
			return w, true
		}
	}
	if token[0] >= utf8.RuneSelf {
		for i, text := range foldedUnspaced {
			if strings.Contains(token, text) {
				return unspaced[i].word, true
			}
		}
		if slices.ContainsFunc(feeEndings, func(ending string) bool { return strings.HasSuffix(token, ending) }) {
			return Word{Roles: Cost}, true
		}
	}
	return Word{}, false
}

var foldedUnspaced = func() (texts []string) {
	for _, entry := range unspaced {
		texts = append(texts, fold(entry.text))
	}
	return texts
}()

// isSerial reports whether a last token tells one line from the next: 2 or B, but
// not a year or a subscript.
func isSerial(token string) bool {
	if token[0]-'0' <= 9 {
		return len(token) != 4
	}
	return len(token) == 1 && !strings.ContainsAny(token, "ijt")
}

// split returns a text's words, without what it has in brackets.
func split(text string) []string { return appendTokens(nil, text) }

func appendTokens(tokens []string, text string) []string {
	spaced := make([]byte, 0, 64)
	var previous rune
	depth, isASCII := 0, true
	for i, r := range strings.Replace(text, "_ij", "ij", 1) {
		switch {
		case i > 0 && (r == '(' || r == '['):
			depth++
			spaced = append(spaced, ' ')
		case depth > 0 && (r == ')' || r == ']'):
			depth--
		case depth > 0:
		case unicode.IsUpper(r) && unicode.IsLower(previous), unicode.IsDigit(r) != unicode.IsDigit(previous):
			spaced = append(spaced, ' ')
			fallthrough
		default:
			if 'A' <= r && r <= 'Z' {
				spaced = append(spaced, byte(r)+'a'-'A')
			} else {
				spaced, isASCII = utf8.AppendRune(spaced, r), isASCII && r < utf8.RuneSelf
			}
		}
		previous = r
	}
	folded := string(spaced)
	if !isASCII {
		folded = fold(folded)
	}
	start := 0
	for i, r := range folded {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			continue
		}
		if i > start {
			tokens = append(tokens, folded[start:i])
		}
		start = i + utf8.RuneLen(r)
	}
	if start < len(folded) {
		tokens = append(tokens, folded[start:])
	}
	return tokens
}

// fold drops letter case and accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFD.String(text))
}
