package textfile

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// An uncertain number such as [3, 5] is one cell, though it has commas and spaces and no quotes.

// maskUncertain replaces each uncertain number in a line by a plain one.
func maskUncertain(line string) string {
	if !strings.ContainsAny(line, number.Closings) {
		return line
	}
	return number.Bracketed.ReplaceAllStringFunc(line, func(text string) string {
		if number.LooksUncertain(text) {
			return "0"
		}
		return text
	})
}

var leadingBrackets = regexp.MustCompile(`\A *(?:` + number.Bracketed.String() + `)`)

// uncertainCell reads a cell that is an uncertain number, if one is next.
func (s *splitter) uncertainCell() (text []byte, found bool) {
	const longest = 400
	start := bytes.TrimLeft(s.rest, " ")
	if len(start) == 0 || !number.MayStartBracketed(start) {
		return nil, false
	}
	text = leadingBrackets.Find(s.rest[:min(len(s.rest), longest)])
	rest := s.rest[len(text):]
	for len(rest) > 1 && rest[0] == ' ' && !s.endsCell(rest) {
		rest = rest[1:]
	}
	if text == nil || len(rest) == 0 || !s.endsCell(rest) || !number.LooksUncertain(string(text)) {
		return nil, false
	}
	s.rest = rest
	// Without quotes, a comma between cells can be no decimal mark, and such as (3,5) no negative number.
	if s.separator == ',' && partsAtEachComma(string(text)) {
		text = bytes.ReplaceAll(text, []byte(","), []byte(", "))
	}
	return text, true
}

// partsAtEachComma reports whether a text would otherwise depend on the decimal mark. It leaves (1,234) alone.
func partsAtEachComma(text string) bool {
	if spelling := number.Scan(text); spelling.Valid() {
		return !spelling.Point || strings.Count(text, ",") > 1
	}
	_, err := number.ParseUncertain(text, "")
	_, pointErr := number.ParseUncertain(text, number.Point)
	return errors.Is(err, number.ErrNeedsMark) && pointErr == nil && !strings.Contains(text, ";") && !thousands.MatchString(text)
}

var thousands = regexp.MustCompile(`,\d{3}\b`)

// A stand-in is a run of wide digits, which is a number, and as long as the text that it hides.
var (
	standIn = regexp.MustCompile(`９{5,}`)
	hidden  = regexp.MustCompile(standIn.String() + `|` + number.Bracketed.String())
)

// splitAroundUncertain is [splitSpaced], which it keeps from cutting an uncertain number.
func splitAroundUncertain(text string) (rows [][]string, isLoose bool) {
	if !strings.ContainsAny(text, number.Closings) {
		return splitSpaced(text)
	}
	var originals []string
	var masked strings.Builder
	done := 0
	for _, match := range hidden.FindAllStringIndex(text, -1) {
		own := text[match[0]:match[1]]
		touchesLast := match[0] == done && done > 0
		if isStandIn := standIn.MatchString(own); isStandIn || number.LooksUncertain(own) && !strings.Contains(own, "９") {
			masked.WriteString(text[done:match[0]])
			if touchesLast {
				masked.WriteByte(' ')
			}
			masked.WriteString(strings.Repeat("９", max(utf8.RuneCountInString(own), 5)))
			originals, done = append(originals, own), match[1]
		}
	}
	rows, isLoose = splitSpaced(masked.String() + text[done:])
	for _, row := range rows {
		for col := 0; col < len(row) && len(originals) > 0; col++ {
			row[col] = standIn.ReplaceAllStringFunc(row[col], func(run string) string {
				if len(originals) > 0 {
					run, originals = originals[0], originals[1:]
				}
				return run
			})
		}
	}
	return rows, isLoose
}
