package modelfile

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// tokens is a run of tokens, which parsers take from the front.
type tokens []token

func (ts tokens) at(k int) token {
	if k < 0 || k >= len(ts) {
		return token{}
	}
	return ts[k]
}

func (ts *tokens) next() token {
	t := ts.at(0)
	*ts = (*ts)[min(1, len(*ts)):]
	return t
}

// take takes the next token if it is one of the texts.
func (ts *tokens) take(texts ...string) bool {
	found := ts.at(0).is(texts...)
	if found {
		ts.next()
	}
	return found
}

func (t token) opens() bool  { return t.is("(", "[", "{", "#[") }
func (t token) closes() bool { return t.is(")", "]", "}", "]#") }

// find returns the position of the first of the texts that is in no bracket, or else the length.
func (ts tokens) find(texts ...string) int {
	depth := 0
	for k, t := range ts {
		if t.closes() {
			depth--
		}
		if depth <= 0 && t.is(texts...) {
			return k
		}
		if t.opens() {
			depth++
		}
	}
	return len(ts)
}

// until takes the tokens before the first of the texts that is in no bracket.
func (ts *tokens) until(texts ...string) tokens {
	end := ts.find(texts...)
	before := (*ts)[:end]
	*ts = (*ts)[end:]
	return before
}

// group takes a pair of brackets, and returns what is between them.
func (ts *tokens) group() tokens {
	inner := ts.until(")", "]", "}", "]#")
	ts.next()
	return inner[min(1, len(inner)):]
}

// split returns the parts between separators that are in no bracket.
func (ts tokens) split(separators ...string) []tokens {
	var parts []tokens
	for len(ts) > 0 {
		if part := ts.until(separators...); len(part) > 0 {
			parts = append(parts, part)
		}
		ts.next()
	}
	return parts
}

// has reports whether one of the texts is among the tokens, at any depth.
func (ts tokens) has(texts ...string) bool {
	for _, t := range ts {
		if t.is(texts...) {
			return true
		}
	}
	return false
}

func (ts tokens) String() string {
	var text strings.Builder
	for k, t := range ts {
		if k > 0 && t.kind == word && ts[k-1].kind == word {
			text.WriteByte(' ')
		}
		text.WriteString(t.text)
	}
	return text.String()
}

// entryOf returns a token as a number if it is a numeral, and else as a text.
func (f *file) entryOf(t token) (named.Entry, error) {
	if t.kind != numeral {
		return named.Entry{Text: t.text}, nil
	}
	value, err := decimal.Parse(t.text)
	if err == nil {
		err = intake.CheckNumber(value)
	}
	if err != nil {
		return named.Entry{}, t.errorf("%s cannot be read: %v", number.Quote(t.text), err)
	}
	f.settings.Memory.HoldNumber(value)
	return named.Entry{Value: value}, nil
}

// keyOf keeps the first two labels, as a parameter with more is of no use.
func keyOf(labels []string) (key named.Key) {
	copy(key[:], labels)
	return key
}
