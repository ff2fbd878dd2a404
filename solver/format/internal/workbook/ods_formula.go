package workbook

import (
	"regexp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

const (
	openSheet = `(?:\$?('(?:[^']|'')*'|[^.' #$\]]+))?`
	openCell  = `\.([$A-Za-z0-9]+)`
)

var (
	openDialect = regexp.MustCompile(`^(?:(\w+):)?=`)
	// openToken matches a text, a reference, or whatever else XLSX spells differently.
	openToken = regexp.MustCompile(`"[^"]*"|\[(?:'[^']*'|[^\]'])*\]|#[A-Z/0]+!|[;~!{\[]|ORG\.GNUMERIC\.|COM\.MICROSOFT\.`)
	openRange = regexp.MustCompile(`^\[` + openSheet + openCell + `(?::` + openSheet + openCell + `)?\]$`)
)

// fromOpenFormula turns such as of:=SUM([.B2:.C2];[$May.A1]) into SUM(B2:C2,May!A1). It
// returns "" for a formula with an array, or a reference to another file or to several sheets.
func fromOpenFormula(formula string) string {
	if len(formula) > 2*worksheet.MaxFormulaLength {
		return ""
	}
	if dialect := openDialect.FindStringSubmatch(formula); dialect != nil {
		if formula = formula[len(dialect[0]):]; dialect[1] == "msoxl" {
			return formula
		}
	}
	known := true
	formula = openToken.ReplaceAllStringFunc(formula, func(token string) string {
		switch token[0] {
		case '"', '#':
			return token
		case ';', '~':
			return ","
		case '!':
			return " "
		case 'O':
			return ""
		case 'C':
			return "_xlfn."
		}
		cells, ok := fromOpenRange(token)
		known = known && ok
		return cells
	})
	if !known {
		return ""
	}
	return formula
}

func fromOpenRange(token string) (cells string, ok bool) {
	match := openRange.FindStringSubmatch(token)
	if match == nil {
		return "", false
	}
	sheet, first, lastSheet, last := match[1], match[2], match[3], match[4]
	if cells = first; last != "" {
		cells += ":" + last
	}
	if quoted, found := strings.CutPrefix(sheet, "'"); found {
		cells = sheetPrefix(strings.ReplaceAll(strings.TrimSuffix(quoted, "'"), "''", "'")) + cells
	} else if sheet != "" {
		cells = sheetPrefix(sheet) + cells
	}
	return cells, lastSheet == "" || lastSheet == sheet
}
