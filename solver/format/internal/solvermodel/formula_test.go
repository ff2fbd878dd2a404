package solvermodel

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// evaluated returns the form of a formula in the changing cells A1:C1, which are x0 to x2.
func evaluated(t testing.TB, formula string) (string, error) {
	sheet := newSheet(t, "Model", `
   |   |
2  | 3 | -
a  | B | a
7  | 8 | 7
=VLOOKUP(1,A2:C4,2,)→5 | =A1+B1 | =C5`)
	sheet.AddName("Plan", "Model!$A$1:$C$1")
	sheet.AddName("Цена", "'It''s'!$A$1")
	sheet.AddName("Loop", "Loop")
	sheet.AddName("solver_adj", "Plan")
	b := newBook(t.Context(), sheet, []*worksheet.Sheet{newSheet(t, "It's", "0.1")}, roomy)
	new(programme).readVariables(b)
	v := b.calculate(cell{sheet, at(9, 0)}, b.parse(formula))
	text := v.constant.RatString()
	for _, term := range v.terms {
		if term.coefficient.Sign() != 0 {
			text += fmt.Sprintf(" %s·x%d", term.coefficient.RatString(), term.variable)
		}
	}
	return text, b.err
}

var formulas = map[string]string{
	"+1 + 2*A1 - $B$1/3":              "1 2·x0 -1/3·x1",
	"-(A1-2)*50%":                     "1 -1/2·x0",
	"1.5E+1-.5-a1-A1":                 "29/2 -2·x0",
	"SUM(Plan,4,A3)":                  "4 1·x0 1·x1 1·x2",
	"SUMPRODUCT(A2:C2,plan)":          "0 2·x0 3·x1",
	"SUMPRODUCT(A1:B1*(A2:B2+A5))":    "0 7·x0 8·x1",
	"SUM(A1:B1*TRANSPOSE(A2:B2))":     "0 5·x0 5·x1",
	`SUMPRODUCT((A3:C3="A")*Plan)`:    "0 1·x0 1·x2",
	`SUMPRODUCT(A3:C3="A",Plan)`:      "0",
	"SUMPRODUCT(--(A4:C4>7),Plan)":    "0 1·x1",
	`SUMIF(A3:C3,"b",Plan)`:           "0 1·x1",
	`SUMIF(A4:C4,"=7",Plan)`:          "0 1·x0 1·x2",
	"SUMIFS(Plan,A3:C3,A3,A2:C2,2)":   "0 1·x0",
	"IF(A2<>2,A1,B5)":                 "0 1·x0 1·x1",
	"PRODUCT(A1,Цена,'it''s'!A1)":     "0 1/100·x0",
	"SUM(A:A)":                        "14 1·x0",
	"A1*B1":                           "not linear",
	"1/A1":                            "not linear",
	"A1^2":                            "not linear",
	"MAX(B5,0)":                       "not linear",
	"IF(A1>0,5,0)":                    "not linear",
	"A1*C2":                           `cell C2: "-" is not a number`,
	"":                                "undeclared",
	"A1+":                             "undeclared",
	"(A1":                             "undeclared",
	"A1 B1":                           "undeclared",
	"A1/0":                            "undeclared",
	"C5":                              "undeclared",
	"Loop":                            "undeclared",
	"Missing":                         "undeclared",
	"Gone!A1":                         "undeclared",
	"Model!#REF!":                     "undeclared",
	"[1]Model!A1":                     "undeclared",
	"SUM(Lanes[Flow])":                "undeclared",
	"NPV(0.1,Plan)":                   "undeclared",
	"TRANSPOSE(Plan)":                 "undeclared",
	"SUMPRODUCT(A2:B2,Plan)":          "undeclared",
	`SUMIF(A3:C3,"a*",Plan)`:          "undeclared",
	"SUM(D1:XFD1048576)":              "undeclared",
	"A1" + strings.Repeat("*1e99", 9): "undeclared",
	strings.Repeat("-", 200) + "A1":   "undeclared",
}

func TestFormulas(t *testing.T) {
	t.Parallel()
	for formula, want := range formulas {
		got, err := evaluated(t, formula)
		if errors.Is(err, errUndeclared) {
			got, err = "undeclared", nil
		}
		if err == nil && got != want || err != nil && (want == "0" || !strings.Contains(err.Error(), want)) {
			t.Errorf("%.40s is %s, %v; want %s", formula, got, err, want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for formula := range formulas {
		f.Add(formula)
	}
	f.Fuzz(func(t *testing.T, formula string) {
		got, err := evaluated(t, formula)
		if _, placed := errors.AsType[*intake.Error](err); err != nil && !placed && !errors.Is(err, errUndeclared) {
			t.Fatalf("the error is %v", err)
		}
		if twice, again := evaluated(t, "--("+formula+")"); err == nil && again == nil && twice != got {
			t.Fatalf("it is %s, but %s once negated twice", got, twice)
		}
	})
}
