package worksheet

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Model is what a workbook declares of a sheet, beside its values.
type Model struct {
	// Formulas has the text of each formula, as XLSX spells it and without its "=".
	// A formula that could not be put into that form has the empty text.
	Formulas map[Position]string
	// Names has the defined names that hold on the sheet, in lower case, each with its formula.
	// Solver keeps its model in those that start with "solver_".
	Names map[string]string
	// Partial is set if there were too many formulas to keep.
	Partial bool

	// Merged has the ranges of merged cells. Only the first cell of each has a value.
	Merged []Range
	// HiddenRows and HiddenCols rise.
	HiddenRows, HiddenCols []int

	// Decisions are the cells that Solver changes.
	Decisions []Range
	// Factors are the ranges that a SUMPRODUCT multiplies.
	Factors []Range
	// Sums are the cells that add up others.
	Sums  map[Position]bool
	Sense solver.Sense
}

// The limits on what a [Model] keeps.
const maxFormulas, maxFormulaLength, bytesPerDeclaration = 100_000, 8192, 96

// AddFormula records a cell's formula.
func (s *Sheet) AddFormula(at Position, text string) {
	if len(s.Model.Formulas) >= maxFormulas {
		s.Model.Partial = true
		return
	}
	if s.Model.Formulas == nil {
		s.Model.Formulas = map[Position]string{}
	}
	if len(text) > maxFormulaLength {
		text = ""
	}
	s.Hold(bytesPerDeclaration + len(text))
	s.Model.Formulas[at] = strings.TrimPrefix(text, "=")
}

// AddName records a defined name. A later one replaces an earlier, so a workbook's come
// before the sheet's own.
func (s *Sheet) AddName(name, formula string) {
	if len(s.Model.Names) >= maxFormulas || len(formula) > maxFormulaLength {
		s.Model.Partial = true
		return
	}
	if s.Model.Names == nil {
		s.Model.Names = map[string]string{}
	}
	s.Hold(bytesPerDeclaration + len(name) + len(formula))
	s.Model.Names[strings.ToLower(name)] = strings.TrimPrefix(formula, "=")
}
