package workbook

import (
	"regexp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// sharedFormula is a formula that XLSX spells only in the first of the cells that it was
// copied to. Its references stand between its texts.
type sharedFormula struct {
	origin     worksheet.Position
	texts      []string
	references []reference
}

var (
	// formulaWord matches a text, a quoted sheet, a table's column, or else a word, with the
	// bracket that would make it a function or the mark that would make it a sheet.
	formulaWord   = regexp.MustCompile(`"[^"]*"|'[^']*'|[\pL\pN_.]*\[[^\]]*\]|[\pL\pN_.$\\?]+[(!]?`)
	referenceWord = regexp.MustCompile(`^(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)(\d{1,7}))?$`)
)

func parseShared(text string, origin worksheet.Position) sharedFormula {
	f, taken := sharedFormula{origin: origin}, 0
	for _, word := range formulaWord.FindAllStringIndex(text, -1) {
		start, end := word[0], word[1]
		r, ok := parseReference(text[start:end])
		// Outside a range, a lone column is a name, and a lone row is a number.
		inRange := strings.HasSuffix(text[:start], ":") || strings.HasPrefix(text[end:], ":")
		if ok && (inRange || !r.noRow && !r.noCol) {
			f.texts, f.references, taken = append(f.texts, text[taken:start]), append(f.references, r), end
		}
	}
	f.texts = append(f.texts, text[taken:])
	return f
}

func parseReference(word string) (reference, bool) {
	match := referenceWord.FindStringSubmatch(word)
	if match == nil {
		return reference{}, false
	}
	col, row := match[2], match[4]
	r := reference{fixedCol: match[1] != "", fixedRow: match[3] != "", noCol: col == "", noRow: row == ""}
	if r.noCol {
		col = "A"
	} else if r.noRow {
		row = "1"
	}
	var ok bool
	r.Position, ok = worksheet.ParsePosition(col + row)
	return r, ok && r.Row < maxRows && r.Col < maxColumns
}

// at spells the formula for one of its cells. The zero value gives the empty text.
func (f sharedFormula) at(cell worksheet.Position) string {
	by := worksheet.Position{Row: cell.Row - f.origin.Row, Col: cell.Col - f.origin.Col}
	var spelt strings.Builder
	for i, text := range f.texts {
		spelt.WriteString(text)
		if i < len(f.references) {
			spelt.WriteString(f.references[i].moved(by, maxRows, maxColumns).String())
		}
	}
	return spelt.String()
}
