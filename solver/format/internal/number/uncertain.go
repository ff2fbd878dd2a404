package number

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// An uncertain number is two to four rising numbers in brackets: an interval [3, 5], a grey number
// ⊗[3, 5], a triangle (2, 4, 7) or a trapezoid (1, 4, 9, 19).

// MostCorners is how many numbers a trapezoid has.
const MostCorners = 4

// Bracketed finds what may be an uncertain number within a line.
var Bracketed = regexp.MustCompile(`(?:⊗[\pL\d_]{0,4} ?(?:[∈=] ?)?)?\p{Sc}?[\[(<⟨〈（［][^\[(<⟨〈（［\])>⟩〉）］\t\r\n]+[\])>⟩〉）］]\p{Sc}?`)

// MayStartBracketed is a quick test that every text passes which starts with a match of [Bracketed].
func MayStartBracketed(text []byte) bool {
	first, size := utf8.DecodeRune(text)
	if first < utf8.RuneSelf && first != '$' {
		return first == '[' || first == '(' || first == '<'
	}
	if unicode.Is(unicode.Sc, first) {
		first, _ = utf8.DecodeRune(text[size:])
	}
	return !unicode.IsLetter(first) && !unicode.IsDigit(first)
}

const openings, closings = "[(<⟨〈〈", "])>⟩〉〉"

// Closings has every bracket that may end an uncertain number.
const Closings = closings + "）］"

// bracketed is a text that is only digits and their punctuation within a pair of brackets.
type bracketed struct {
	text, inner string
	opening     rune
}

func cutBrackets(text string) (b bracketed, found bool) {
	if first, _ := utf8.DecodeRuneInString(text); unicode.IsLetter(first) || !strings.ContainsAny(text, Closings) {
		return b, false
	}
	core := strings.TrimFunc(width.Fold.String(text), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) || r == '\''
	})
	if rest, isGrey := strings.CutPrefix(core, "⊗"); isGrey {
		if core = rest; strings.ContainsAny(rest, "∈=") { // as in ⊗c11 ∈ [3, 5]
			core = rest[strings.IndexAny(rest, "∈="):]
		}
		core = strings.TrimLeft(core, "∈= ")
	}
	opening, first := utf8.DecodeRuneInString(core)
	closing, last := utf8.DecodeLastRuneInString(core)
	pair := slices.Index([]rune(openings), opening)
	if pair < 0 || closing != []rune(closings)[pair] {
		return b, false
	}
	b = bracketed{text, strings.TrimSpace(core[first : len(core)-last]), opening}
	isStray := func(r rune) bool {
		return !unicode.IsSpace(r) && !unicode.Is(unicode.Sc, r) && !strings.ContainsRune("0123456789.,;+-−–eE/", r)
	}
	return b, strings.ContainsAny(b.inner, "0123456789") && !strings.ContainsFunc(b.inner, isStray)
}

// LooksUncertain reports whether a text is several numbers in brackets, be they rising or not.
// That holds also for (3,5) and (1,234), which an accountant may mean as negative numbers.
func LooksUncertain(text string) bool {
	b, found := cutBrackets(text)
	if !found {
		return false
	}
	parts := strings.FieldsFunc(b.inner, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	parts = slices.DeleteFunc(parts, func(part string) bool { return !strings.ContainsAny(part, "0123456789") })
	return len(parts) > 1
}

// IsUncertain is [LooksUncertain] for a text that cannot be one number.
func IsUncertain(text string) bool { return LooksUncertain(text) && !Scan(text).Valid() }

// Shape returns the opening bracket of a text that looks uncertain, and how many commas it has.
func Shape(text string) (opening rune, commas int) {
	b, _ := cutBrackets(text)
	return b.opening, strings.Count(b.inner, ",")
}

// CurrencySign returns the first in a text, or "".
func CurrencySign(text string) string {
	for _, r := range text {
		if unicode.Is(unicode.Sc, r) {
			return string(r)
		}
	}
	return ""
}

// OnlyCostsRule says where an uncertain number may stand.
const OnlyCostsRule = "only a lane's cost for a unit may be uncertain, and not a supply, a demand, a capacity, a site's cost, a fixed cost or a further measure"

// OnlyCosts is the error for an uncertain number in any other place.
func OnlyCosts(text string) error {
	return fmt.Errorf("%s is an uncertain number, but %s", Quote(text), OnlyCostsRule)
}

// ErrNeedsMark is in the error for an uncertain number that only the decimal mark can settle.
var ErrNeedsMark = errors.New("it depends on the decimal mark")

// ParseCost reads a cost that stands alone, and returns one number, or those of an uncertain one.
func ParseCost(text string, mark Mark) ([]decimal.Decimal, error) {
	if IsUncertain(text) {
		return ParseUncertain(text, mark)
	}
	if corners, err := SettleBrackets(text, mark); corners != nil || err != nil {
		return corners, err
	}
	value, err := Parse(text, mark)
	return []decimal.Decimal{value}, err
}

// SettleBrackets is for a cost such as (3,5), which is a number under some decimal mark. It returns
// the numbers of an uncertain cost, or nothing if the text is one negative number.
func SettleBrackets(text string, mark Mark) ([]decimal.Decimal, error) {
	if !LooksUncertain(text) {
		return nil, nil
	}
	corners, err := ParseUncertain(text, Point)
	switch spelling := Scan(text); {
	case mark == Point && !spelling.Point:
		return corners, err
	case corners == nil: // they fall, say
	case len(corners) > 2 && spelling.Point:
		return nil, fmt.Errorf("%s could be %v, or an uncertain cost: write a minus sign for the one, or a space after each comma for the other", Quote(text), spelling.WithPoint)
	case mark == "" && !spelling.Point && !strings.Contains(text, " "):
		return nil, fmt.Errorf("%s could be %v or %s: %w", Quote(text), spelling.WithComma, spell(corners), ErrNeedsMark)
	}
	return nil, nil
}

// ParseUncertain returns the numbers of a text that looks uncertain. With no mark given, a point
// is taken for the decimal mark, and a comma only where nothing else fits.
func ParseUncertain(text string, mark Mark) ([]decimal.Decimal, error) {
	b, _ := cutBrackets(text)
	corners, err := b.read(mark)
	switch {
	case err != nil:
		return nil, err
	case len(corners) < 2:
		return nil, fmt.Errorf("%s is not a number", Quote(text))
	case len(corners) > MostCorners:
		return nil, fmt.Errorf("%s has %d numbers, but an uncertain cost has two, three or four", Quote(text), len(corners))
	}
	for i, corner := range corners[1:] {
		if corner.Cmp(corners[i]) < 0 {
			return nil, fmt.Errorf("%s has %v after %v, but the numbers of an uncertain cost must rise", Quote(text), corner, corners[i])
		}
	}
	return corners, nil
}

// UncertainTells returns the decimal mark, if an uncertain number can be read under only one.
func UncertainTells(text string) Mark {
	b, _ := cutBrackets(text)
	_, pointErr := b.readUnder(Point)
	_, commaErr := b.readUnder(Comma)
	return Spelling{Point: pointErr == nil, Comma: commaErr == nil}.Tells()
}

func (b bracketed) read(mark Mark) ([]decimal.Decimal, error) {
	if mark != "" {
		return b.readUnder(mark)
	}
	withPoint, pointErr := b.readUnder(Point)
	if pointErr == nil && strings.Count(b.inner, ",") < len(withPoint) && !strings.Contains(b.inner, ";") && !b.isUnevenlySpaced() {
		return withPoint, nil // its commas only part its numbers
	}
	withComma, _ := b.readUnder(Comma)
	switch {
	case withComma == nil:
		return withPoint, pointErr
	case withPoint == nil || len(withPoint) > MostCorners:
		return withComma, nil
	case !strings.Contains(b.inner, ",") || slices.EqualFunc(withPoint, withComma, decimal.Decimal.Equal):
		return withPoint, nil
	}
	return nil, fmt.Errorf("%s could be %s or %s: %w", Quote(b.text), spell(withPoint), spell(withComma), ErrNeedsMark)
}

// isUnevenlySpaced reports whether a space follows some commas, but not all.
func (b bracketed) isUnevenlySpaced() bool {
	spaced := strings.Count(b.inner, ", ")
	return spaced > 0 && spaced < strings.Count(b.inner, ",")
}

func (b bracketed) readUnder(mark Mark) ([]decimal.Decimal, error) {
	switch {
	case strings.Contains(b.inner, ";"):
		return b.readSemicolons(mark)
	case !strings.Contains(b.inner, ","):
		if Scan(b.inner).Valid() {
			return nil, fmt.Errorf("%s could be one number or several: put commas or semicolons between them", Quote(b.text))
		}
		return b.numbers(strings.Fields(b.inner), mark)
	}
	byCommas, err := b.numbers(strings.Split(b.inner, ","), mark)
	if !b.isUnevenlySpaced() {
		return byCommas, err
	}
	// The commas without a space may be within numbers, as in [1,200, 1,500].
	bySpaces, spacesErr := b.numbers(strings.Split(b.inner, ", "), mark)
	switch {
	case spacesErr != nil:
		return byCommas, err
	case mark == Point && err == nil && slices.IsSortedFunc(byCommas, decimal.Decimal.Cmp):
		return nil, fmt.Errorf("%s could be %s or %s: put semicolons between its numbers", Quote(b.text), spell(byCommas), spell(bySpaces))
	}
	return bySpaces, nil
}

// readSemicolons also meets a generalised fuzzy number, whose height follows a semicolon.
func (b bracketed) readSemicolons(mark Mark) ([]decimal.Decimal, error) {
	parts := strings.Split(b.inner, ";")
	first, isOne := parts[0], Scan(parts[0]).Valid()
	height, _ := Scan(parts[len(parts)-1]).Under("")
	hasHeight := len(parts) == 2 && height.Sign() > 0 && height.Cmp(decimal.FromInt(1)) <= 0
	switch {
	case isOne && (!hasHeight || strings.Count(first, ",") < 2) || !strings.Contains(first, ","):
		return b.numbers(parts, mark)
	case !hasHeight:
		return nil, fmt.Errorf("%s has several lists of numbers, but an uncertain cost is one list of two, three or four", Quote(b.text))
	case !height.Equal(decimal.FromInt(1)):
		return nil, fmt.Errorf("%s has the height %v, but only fuzzy numbers of height 1 can be ranked", Quote(b.text), height)
	}
	b.inner = first
	return b.readUnder(mark)
}

func (b bracketed) numbers(parts []string, mark Mark) ([]decimal.Decimal, error) {
	values := make([]decimal.Decimal, len(parts))
	for i, part := range parts {
		part = strings.TrimSpace(part)
		if units, places, size := Plain([]byte(part), '.'); size > 0 && size == len(part) && (places == 0 || mark == Point) {
			values[i] = decimal.New(units, places)
			continue
		}
		// Such as 050 is the end of a number whose thousands were taken for another.
		if len(part) > 2 && part[0] == '0' && allDigits(part[:3]) {
			return nil, fmt.Errorf("%s could have commas within its numbers: put semicolons between them", Quote(b.text))
		}
		var err error
		if values[i], err = Parse(part, mark); err != nil {
			return nil, fmt.Errorf("in %s, %w", Quote(b.text), err)
		}
	}
	return values, nil
}

func spell(numbers []decimal.Decimal) string {
	texts := make([]string, len(numbers))
	for i, value := range numbers {
		texts[i] = value.String()
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
