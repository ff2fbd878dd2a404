package modelfile

import (
	"encoding/json"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

type tokenKind uint8

const (
	mark tokenKind = iota + 1
	word
	numeral
	quoted
)

// token is a piece of the text. The zero token stands for its end.
type token struct {
	text string
	line int
	kind tokenKind
	// glued says that nothing stands between it and the token before.
	glued bool
}

func (t token) is(texts ...string) bool {
	for _, text := range texts {
		if t.text == text && t.kind != quoted {
			return true
		}
	}
	return false
}

func (t token) errorf(format string, args ...any) *intake.Error {
	return intake.Line(t.line).Errorf(format, args...)
}

var longMarks = []string{"...", ":=", "..", "<=", ">=", "==", "!=", "=>", `/\`, "+=", "-=", "*=", "::"}

// lexer splits a text into tokens. The languages differ mainly in their comments.
type lexer struct {
	rest   string
	syntax Syntax
	// hashBrackets says that #[ opens a keyed array, as in OPL, and no comment.
	hashBrackets bool
	last         token
}

func (f *file) lex(syntax Syntax) ([]token, error) {
	if !strings.Contains(f.text, "\n") {
		f.text = strings.ReplaceAll(f.text, "\r", "\n")
	}
	l := lexer{rest: f.text, syntax: syntax, hashBrackets: strings.Contains(f.text, "]#") || strings.Contains(f.text, ">#")}
	f.comments = map[int]string{}
	var tokens []token
	for line, glued := 1, false; l.rest != ""; {
		kind, size := l.scan(glued)
		t := token{l.rest[:size], line, kind, glued}
		l.rest, line, glued = l.rest[size:], line+strings.Count(t.text, "\n"), kind != 0
		if kind == 0 && strings.TrimSpace(t.text) == "" {
			continue
		}
		if err := f.hold(line, 1); err != nil {
			return nil, err
		}
		if kind == 0 {
			f.remark(t.line, t.text)
			continue
		}
		if kind == quoted {
			t.text = unquote(t.text)
		}
		if kind != numeral {
			t.text = intake.Abridge(t.text)
		}
		tokens, l.last = append(tokens, t), t
	}
	return tokens, nil
}

// remark keeps a comment, and notices one that speaks of another goal than the least cost.
func (f *file) remark(line int, text string) {
	f.comments[line] = text
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		switch w := words.Of(field); {
		case f.data.SaysMaximise:
			return
		case w.Is(words.Maximize):
			f.data.ProfitLine, f.data.SaysMaximise = line, true
		case w.Is(words.Profit) && f.data.ProfitLine == 0:
			f.data.ProfitLine = line
		}
	}
}

// scan returns the next token's kind and size. Space and comments have the kind 0.
func (l *lexer) scan(glued bool) (tokenKind, int) {
	first, size := utf8.DecodeRuneInString(l.rest)
	switch {
	case unicode.IsSpace(first):
		return 0, len(l.rest) - len(strings.TrimLeftFunc(l.rest, unicode.IsSpace))
	case l.hashBrackets && l.startsWith("#[", "]#", "#<", ">#"):
		return mark, 2
	case l.startsWith("/*"):
		return 0, l.through(2, "*/")
	case l.startsWith(`"""`, "'''"):
		return 0, l.through(3, l.rest[:3])
	case l.startsWith("#", "```"), l.syntax != AMPL && l.startsWith("//", "%"), l.startsWith("...\n", "...\r", "... "):
		return 0, len(strings.TrimSuffix(l.rest[:l.through(1, "\n")], "\n"))
	case first == '"' || first == '\'' && (!glued || !l.last.is("]")): // MATLAB turns a matrix with a quote
		return scanQuoted(l.rest)
	case isDigit(l.rest, 0) || first == '.' && isDigit(l.rest, 1):
		return numeral, numeralSize(l.rest)
	case unicode.IsLetter(first) || first == '_':
		return word, len(l.rest) - len(strings.TrimLeftFunc(l.rest, inWord))
	}
	for _, long := range longMarks {
		if strings.HasPrefix(l.rest, long) {
			return mark, len(long)
		}
	}
	return mark, size
}

func (l *lexer) startsWith(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(l.rest, prefix) {
			return true
		}
	}
	return false
}

// through returns the size of the rest up to the end of a closing text, or of all of it.
func (l *lexer) through(from int, closing string) int {
	if at := strings.Index(l.rest[from:], closing); at >= 0 {
		return from + at + len(closing)
	}
	return len(l.rest)
}

func inWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M) }

func isDigit(text string, at int) bool { return at < len(text) && text[at]-'0' <= 9 }

func numeralSize(text string) int {
	size := 0
	digits := func() {
		for isDigit(text, size) {
			size++
		}
	}
	if digits(); strings.HasPrefix(text[size:], ".") && !strings.HasPrefix(text[size:], "..") {
		size++
		digits()
	}
	if size+1 < len(text) && text[size]|0x20 == 'e' {
		exponent := size + 1
		if text[exponent] == '+' || text[exponent] == '-' {
			exponent++
		}
		if isDigit(text, exponent) {
			size = exponent
			digits()
		}
	}
	return size
}

// scanQuoted makes one mark of a quote that its line does not close, with the rest of that line.
func scanQuoted(text string) (tokenKind, int) {
	at := 1
	for ; at < len(text) && text[at] != '\n'; at++ {
		switch {
		case text[at] == '\\':
			at++
		case text[at] != text[0]:
		case at > 1 && at+1 < len(text) && text[at+1] == text[0]:
			at++ // AMPL doubles a quote within a name
		default:
			return quoted, at + 1
		}
	}
	return mark, min(at, len(text))
}

func unquote(text string) string {
	sign, inner := text[:1], text[1:len(text)-1]
	if !strings.Contains(inner, `\`) || json.Unmarshal([]byte(text), &inner) != nil {
		inner = strings.NewReplacer(sign+sign, sign, `\`+sign, sign).Replace(inner)
	}
	return intake.Clean(inner)
}
