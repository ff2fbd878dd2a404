package solvermodel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

const (
	depots = `
Costs    | Kew         | Lee         | Supply      |
Ash      | 4           | 6           | 30          |        | 40
Elm      | 5           | 3           | 35          |        | 90
Demand   | 20          | 35
Plan     | Kew         | Lee         | Sent        |        | Open
Ash      |             |             | =SUM(B6:C6) | =D2→30 |    | =D6-D2*F6
Elm      |             |             | =SUM(B7:C7) | =D3→35 |    | =D7-D3*F7
Received | =SUM(B6:B7) | =SUM(C6:C7) | =SUM(B6:C7) |        | =F6+F7
Total    | =SUMPRODUCT(B2:C3,B6:C7) | =B9+SUMPRODUCT(F2:F3,F6:F7)`
	usual   = "min B9 by B6:C7; D6:D7 <= E6:E7; B8:C8 >= B4:C4"
	opening = "min C9 by B6:C7,F6:F7; G6:G7 <= 0; B8:C8 = B4:C4; F6:F7 bin"

	twoProducts = `
   |   |   |   | =A1+B1 | =C1+D1 | =A1+C1 | =B1+D1
   |   |   |   | =A2+B2 | =C2+D2 | =A2+C2 | =B2+D2
=A1+A2 | =B1+B2 | =C1+C2 | =D1+D2 | =SUM(A1:D2)`
	lanes = `
Ship | From | To | Cost | | Node |     | Net inflow
     | 1    | 2  | 1    | | 3    | Kew | =SUMIF(C2:C5,F2,A2:A5)-SUMIF(B2:B5,F2,A2:A5) | 10
     | 2    | 3  | 2    | | 2    | Hub | =SUMIF(C2:C5,F3,A2:A5)-SUMIF(B2:B5,F3,A2:A5) | 0
     | 1    | 3  | 9    | | 1    | Ash | =SUMIF(C2:C5,F4,A2:A5)-SUMIF(B2:B5,F4,A2:A5) | -15
     | 1    | 3  | 7
=SUMPRODUCT(A2:A5,D2:D5)`
)

// outcome sums a reading up: the kind of problem, its optimum, its sites and its notes.
func outcome(t *testing.T, reading *Reading, found bool, err error) string {
	t.Helper()
	if _, placed := errors.AsType[*intake.Error](err); placed {
		return err.Error()
	}
	if err != nil || !found {
		return fmt.Sprint("undeclared ", err)
	}
	kind, names := "table", map[solver.Role][]string{}
	if reading.Problem.Traits().Sites {
		kind = "network"
	}
	for _, site := range reading.Problem.Sites() {
		names[site.Role()] = append(names[site.Role()], site.Name)
	}
	return fmt.Sprint(kind, " ", optimum(t, reading.Problem), " ", names[solver.Source], names[solver.Hub], names[solver.Destination], reading.Problem.Notes())
}

func TestRead(t *testing.T) {
	t.Parallel()
	const undeclared = "undeclared <nil>"
	edit := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(depots) }
	for name, c := range map[string]struct {
		text, model, want string
		names             map[string]string
		sense             solver.Sense
	}{
		"a plain table":        {want: "table 185 [Ash Elm] [] [Kew Lee] []"},
		"sources in columns":   {text: edit("Supply", "Demand", "Demand", "Supply"), model: "min B9 by B6:C7; D6:D7 = 20; B8:C8 <= B4:C4; D6:D7 <= E6:E7", want: "table 140 [Kew Lee] [] [Ash Elm]"},
		"a repeated name":      {text: edit("Elm", "Ash"), want: "[Ash Ash (D7)]"},
		"a saved plan":         {text: edit("Ash      |             |", "Ash | 19.9999999 |", "=SUM(B6:C6)", "=SUM(B6:C6)→20"), want: "table 185"},
		"whole shipments":      {model: usual + "; B6:C7 int", want: "table 185"},
		"a closed lane":        {text: edit("| 4 ", "| M "), model: usual + "; B6 = 0", want: "table 265 [Ash Elm] [] [Kew Lee] [The Solver model closes 1 lane"},
		"closed by their sum":  {text: edit("=F6+F7", "=B6+C7"), model: "min B9 by B6:C7; D6:D7 <= 40; B8:C8 = B4:C4; F8 = 0", want: "table 310"},
		"an empty cost":        {text: edit("| 4 ", "| "), want: "table 105 [Ash Elm] [] [Kew Lee] [An empty cost counts as 0"},
		"capacities":           {model: usual + "; B6:C7 <= 25", want: "table 215"},
		"a minimum":            {model: usual + "; C6 >= 5", want: "network 200"},
		"a grand total":        {model: "min B9 by B6:C7; D6:D7 <= E6:E7; B8:C8 <= B4:C4; D8 = 55", want: "table 185"},
		"an assignment":        {model: "min B9 by B6:C7; D6:D7 = 1; B8:C8 = 1; B6:C7 bin", want: "table 7"},
		"unequal totals":       {model: "min B9 by B6:C7; D6:D7 = E6:E7; B8:C8 = B4:C4", want: "table 185 [Ash Elm] [] [Kew Lee] [The Solver model has no plan, as the supplies total 65 and the demands 55."},
		"everything shipped":   {model: "min B9 by B6:C7; D6:D7 = E6:E7; B8:C8 >= B4:C4", want: "network 225"},
		"profits":              {model: "max B9 by B6:C7; D6:D7 <= E6:E7; B8:C8 <= B4:C4", want: "table 295"},
		"profits and losses":   {text: edit("| 3 ", "| -3 "), model: "max B9 by B6:C7; D6:D7 <= E6:E7; B8:C8 <= B4:C4", want: "network 280"},
		"the goal overridden":  {model: "max B9 by B6:C7; D6:D7 <= E6:E7; B8:C8 = B4:C4", sense: solver.Minimize, want: "table 185"},
		"a division":           {text: edit("B6:C7) | =B9", "B6:C7)/3 | =B9"), want: "rounded to 15 digits"},
		"sites to open":        {model: opening, want: "network 315 [Ash Elm] [] [Kew Lee]"},
		"one site to open":     {model: opening + "; F8 <= 1", want: "network infeasible"},
		"a list with a hub":    {text: lanes, model: "min A6 by A2:A5; H2:H4 >= I2:I4", want: "network 30 [Ash] [Hub] [Kew] []"},
		"a deleted constraint": {model: usual + "; B6 >= C6; B6 = 0", names: map[string]string{"solver_num": "2"}, want: "table 185"},

		"a side constraint":     {model: usual + "; B6 >= C7", want: "cell B6: the Solver model is a general linear programme"},
		"weights":               {text: edit("=SUM(B7:C7)", "=B7+2*C7"), want: "cell D7: the Solver model is a general linear programme"},
		"two products":          {text: twoProducts, model: "min E3 by A1:D2; A3:D3 <= 9; E1:F2 <= 9; G1:H2 = 5", want: "the Solver model has several products or periods"},
		"all different":         {model: usual + "; B6:C7 dif", want: "cell B6: the Solver model is not linear"},
		"a constant":            {text: edit("B6:C7) | =B9", "B6:C7)+7 | =B9"), want: "cell B9: the Solver model's objective has a constant part of 7"},
		"a text for a cost":     {text: edit("| 4 ", "| M "), want: `cell B2: Solver counts "M" as a cost of 0`},
		"a failed cost":         {text: edit("| 4 ", "| #N/A "), want: "cell B2: the cell holds the error"},
		"nothing to ship":       {model: "min B9 by B6:C7; D6:D7 <= E6:E7; B8:C8 <= B4:C4", want: "let nothing be shipped"},
		"no upper limit":        {model: "max B9 by B6:C7; D6:D7 >= E6:E7; B8:C8 >= B4:C4", want: "no upper limit"},
		"negative shipments":    {names: map[string]string{"solver_neg": "2"}, want: "cell B6: the Solver model lets this shipment be negative"},
		"whole, with fractions": {model: usual + "; B6:C7 int; B6 <= 2.5", want: "cell B6: the Solver model wants whole shipments"},
		"a contradiction":       {model: usual + "; B6 >= 3; B6 <= 2", want: "cell B6: the Solver model's limits on this cell cannot all hold"},
		"a least number open":   {model: opening + "; F8 = 2", want: "cell F8: the Solver model sets a least number"},
		"a site held open":      {model: opening + "; F7 = 1", want: "cell F7: the Solver model holds this binary cell"},
		"a target value":        {model: "value" + usual[3:], want: "neither minimises nor maximises"},

		"no constraints":        {model: "min B9 by B6:C7", want: undeclared},
		"one side":              {model: "min B9 by B6:C7; B8:C8 = B4:C4", want: undeclared},
		"no objective":          {names: map[string]string{"solver_opt": ""}, want: undeclared},
		"a deleted range":       {names: map[string]string{"solver_lhs1": "Model!#REF!"}, want: undeclared},
		"a sum typed over":      {text: edit("=SUM(B7:C7)", "35"), want: undeclared},
		"a stale value":         {text: edit("=SUM(B7:C7)", "=SUM(B7:C7)→35"), want: undeclared},
		"a hidden reference":    {text: edit("| 4 ", `| =INDIRECT("B6")→4 `), want: undeclared},
		"another sheet's model": {names: map[string]string{"solver_adj": "Other!B6:C7"}, want: undeclared},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sheet, settings := newSheet(t, "Model", cmp.Or(c.text, depots)), roomy
			declare(sheet, cmp.Or(c.model, usual))
			for name, formula := range c.names {
				sheet.AddName(name, formula)
			}
			settings.Sense = c.sense
			reading, found, err := Read(t.Context(), sheet, []*worksheet.Sheet{sheet, newSheet(t, "Other", depots)}, settings)
			if got := outcome(t, reading, found, err); !strings.Contains(got, c.want) {
				t.Errorf("got %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestUses(t *testing.T) {
	t.Parallel()
	sheet := newSheet(t, "Model", strings.Replace(depots, "(B2:C3,", "(Rates!B2:C3,", 1))
	declare(sheet, opening)
	reading, _, err := Read(t.Context(), sheet, []*worksheet.Sheet{sheet, newSheet(t, "Rates", depots)}, roomy)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, use := range reading.Uses {
		got = append(got, fmt.Sprint(span(at(use.Rows[0], use.Cols[0]), at(slices.Max(use.Rows), slices.Max(use.Cols))), " ", use.As))
	}
	want := []string{
		"D2:D3 supply", "F2:F3 fixed_cost", "B4:C4 demand", "B5:C5 name", "A6:A7 name",
		"B6:D7 outcome", "F6:G7 outcome", "B8:C9 outcome", "B2:C3 cost",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the uses are %q, want %q", got, want)
	}
	if want := (proposal.Origins{Costs: "Rates!B2:C3", Supply: "D2:D3", Demand: "B4:C4"}); reading.Origins != want {
		t.Errorf("the origins are %v, want %v", reading.Origins, want)
	}
}

func TestLimits(t *testing.T) {
	t.Parallel()
	sheet := newSheet(t, "Model", depots)
	declare(sheet, usual+"; H1:Z200 <= AA1:AS200")

	var most int64
	settings := roomy
	settings.Memory = intake.NewMemory(func(_, memory int64) { most = max(most, memory) }).Share()
	if _, found, err := Read(t.Context(), sheet, nil, settings); !found || err != nil || most < 1<<20 {
		t.Errorf("found is %v, with the error %v and %d bytes counted", found, err, most)
	}

	settings.MaxLanes = 3
	_, _, err := Read(t.Context(), sheet, nil, settings)
	if fault, ok := errors.AsType[*intake.Error](err); !ok || !fault.TooLarge {
		t.Errorf("with too many lanes, the error is %v", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Read(ctx, sheet, nil, roomy); !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled, the error is %v", err)
	}

	sheet.Model.Partial = true
	if _, found, err := Read(t.Context(), sheet, nil, roomy); found || err != nil {
		t.Errorf("with some formulas missing, found is %v and the error %v", found, err)
	}
}
