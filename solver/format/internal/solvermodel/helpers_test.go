package solvermodel

import (
	"strconv"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

var roomy = intake.Settings{MaxLanes: 1e6, MaxLines: 1e5}

// newSheet makes a sheet of lines whose cells are parted by "|". A formula starts with "=",
// and its saved value, if it has one, follows "→".
func newSheet(t testing.TB, name, text string) *worksheet.Sheet {
	t.Helper()
	sheet := worksheet.New("book.xlsx", roomy)
	sheet.Name = name
	for row, line := range strings.Split(strings.TrimPrefix(text, "\n"), "\n") {
		var cells []worksheet.Cell
		for col, content := range strings.Split(line, "|") {
			content = strings.TrimSpace(content)
			cell := sheet.Parse([]byte(content), col)
			if len(content) > 1 && content[0] == '=' {
				formula, saved, has := strings.Cut(content, "→")
				sheet.AddFormula(worksheet.Position{Row: row, Col: col}, formula)
				if cell = sheet.Uncalculated(); has {
					cell = sheet.Parse([]byte(saved), col)
				}
			}
			cells = append(cells, cell)
		}
		if err := sheet.Append(cells); err != nil {
			t.Fatal(err)
		}
	}
	return sheet
}

// declare gives a sheet Solver's names for a model such as "min B9 by B5:C6; D5:D6 <= D2:D3; B5:C6 int".
func declare(sheet *worksheet.Sheet, model string) {
	parts := strings.Split(model, "; ")
	head := strings.Fields(parts[0])
	sheet.AddName("solver_typ", map[string]string{"max": "1", "min": "2", "value": "3"}[head[0]])
	sheet.AddName("solver_opt", head[1])
	sheet.AddName("solver_adj", head[3])
	sheet.AddName("solver_num", strconv.Itoa(len(parts)-1))
	for k, constraint := range parts[1:] {
		fields, suffix := append(strings.Fields(constraint), ""), strconv.Itoa(k+1)
		sheet.AddName("solver_lhs"+suffix, fields[0])
		sheet.AddName("solver_rel"+suffix, map[string]string{"<=": "1", "=": "2", ">=": "3", "int": "4", "bin": "5", "dif": "6"}[fields[1]])
		sheet.AddName("solver_rhs"+suffix, fields[2])
	}
}

// optimum returns a problem's best total, or "infeasible".
func optimum(t testing.TB, problem *solver.Problem) string {
	t.Helper()
	result, err := solver.Solve(t.Context(), problem, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != solver.Optimal {
		return string(result.Status)
	}
	return result.Objective.String()
}
