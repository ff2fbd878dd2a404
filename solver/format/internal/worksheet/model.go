package worksheet

import (
	"regexp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// Model is what a workbook declares of a sheet, beside its values.
type Model struct {
	// Formulas has the text of each formula, as XLSX spells it and without its "=".
	// A formula that could not be put into that form has the empty text.
	Formulas map[Position]string
	// Names has the defined names that hold on the sheet, in lower case, each with its formula.
	// Solver keeps its model in those that start with "solver_".
	Names map[string]string
	// Partial is set if there were too many formulas or names to keep.
	Partial bool

	// Merged has the ranges of merged cells. Only the first cell of each shows a value, though
	// LibreOffice may keep those that it covers.
	Merged []Range
	// HiddenRows and HiddenCols rise, and end with the sheet.
	HiddenRows, HiddenCols []int

	// Decisions are the cells that Solver changes.
	Decisions []Range
	// Factors are the ranges that a SUMPRODUCT multiplies.
	Factors []Range
	// Sums are the cells that add up others.
	Sums map[Position]bool
	// Sense is Solver's goal, if it has an objective cell on the sheet.
	Sense solver.Sense
}

// MaxFormulaLength is that of the longest formula that a [Model] keeps, as in Excel.
const MaxFormulaLength = 8192

// maxDeclarations bounds each of a model's lists of formulas, names, sums and factors.
const maxDeclarations, bytesPerDeclaration = 100_000, 96

// AddFormula records a cell's formula, and what that says of Sums and Factors.
func (s *Sheet) AddFormula(at Position, text string) {
	if text = strings.TrimPrefix(text, "="); len(text) > MaxFormulaLength {
		text = ""
	}
	s.addSums(at, strings.ToUpper(text))
	if len(s.Model.Formulas) >= maxDeclarations {
		s.Model.Partial = true
		return
	}
	if s.Model.Formulas == nil {
		s.Model.Formulas = map[Position]string{}
	}
	s.Hold(bytesPerDeclaration + len(text))
	s.Model.Formulas[at] = text
}

var sumProduct = regexp.MustCompile(`SUMPRODUCT\(([$A-Z0-9:]+)[,*] ?([$A-Z0-9:]+)\)`)

func (s *Sheet) addSums(at Position, formula string) {
	m := &s.Model
	if strings.HasPrefix(strings.TrimLeft(formula, "+"), "SUM") && len(m.Sums) < maxDeclarations {
		if m.Sums == nil {
			m.Sums = map[Position]bool{}
		}
		s.Hold(bytesPerDeclaration)
		m.Sums[at] = true
	}
	for _, match := range sumProduct.FindAllStringSubmatch(formula, 4) {
		for _, operand := range match[1:] {
			if _, cells, ok := ParseRange(operand); ok && len(m.Factors) < maxDeclarations {
				s.Hold(bytesPerDeclaration)
				m.Factors = append(m.Factors, cells)
			}
		}
	}
}

// AddName records a defined name, and what that says of Decisions and Sense. A later one
// replaces an earlier, so a workbook's come before the sheet's own.
func (s *Sheet) AddName(name, formula string) {
	m := &s.Model
	if len(m.Names) >= maxDeclarations || len(formula) > MaxFormulaLength || intake.CheckName(name) != nil {
		m.Partial = true
		return
	}
	if m.Names == nil {
		m.Names = map[string]string{}
	}
	name, formula = strings.ToLower(name), strings.TrimPrefix(formula, "=")
	s.Hold(bytesPerDeclaration + len(name) + len(formula))
	m.Names[name] = formula
	switch name {
	case "solver_adj":
		m.Decisions = s.ownRanges(formula)
		s.Hold(bytesPerDeclaration * len(m.Decisions))
	case "solver_opt", "solver_typ":
		// Solver saves its default goal, to maximise, even where it was only opened.
		if m.Sense = ""; len(s.ownRanges(m.Names["solver_opt"])) > 0 {
			m.Sense = map[string]solver.Sense{"1": solver.Maximize, "2": solver.Minimize}[m.Names["solver_typ"]]
		}
	}
}

// listedRange matches an entry of a list of ranges. A quoted sheet's name may have commas.
var listedRange = regexp.MustCompile(`(?:'[^']*'|[^,()'])+`)

// ownRanges returns those of a list of ranges that lie on the sheet.
func (s *Sheet) ownRanges(list string) []Range {
	var own []Range
	for _, entry := range listedRange.FindAllString(list, -1) {
		if sheet, cells, ok := ParseRange(entry); ok && (sheet == "" || strings.EqualFold(intake.Clean(sheet), s.Name)) {
			own = append(own, cells)
		}
	}
	return own
}
