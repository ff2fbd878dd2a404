package format_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

const (
	amplSides = "param: FROM: supply := Ash 30 Elm 25;\nparam: TO: demand := Kew 20 Rye 25 Wye 10;\n"
	amplCosts = "param cost: Kew Rye Wye :=\n Ash 4 6 1\n Elm 5 3 2;\n"
	arrays    = "supply = [30, 25];\ndemand = [20, 25, 10];\n"
	arrayCost = "cost = [[4, 6, 1], [5, 3, 2]];\n"

	byLabel    = "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 4 6 1; 5 3 2"
	byPosition = "S1=30 S2=25 / D1=20 D2=25 D3=10 / 4 6 1; 5 3 2"
	byNumber   = "1=30 2=25 / 1=20 2=25 3=10 / 4 6 1; 5 3 2"
	throughHub = "A supply=5, X demand=5, H / A>H 1, H>X 2"
)

var amplExamples = []example{
	{"a table", "data; # plants\n/* and\nmarkets */" + amplSides + amplCosts + "end;", "", byLabel},
	{"turned by (tr)", amplSides + "param cost (tr): Ash Elm := Kew 4 5 Rye 6 3 Wye 1 2;", "", byLabel},
	{"the other way round", amplSides + "param cost: Ash Elm := Kew 4 5 Rye 6 3 Wye 1 2;", "", byLabel + " note: turned round"},
	{"a table in two parts", amplSides + "param cost: Kew Rye := Ash 4 6 Elm 5 3 : Wye := Ash 1 Elm 2;", "", byLabel},
	{"a list", amplSides + "param cost := Ash Kew 4, Ash Rye 6, Ash Wye 1, Elm Kew 5, Elm Rye 3, Elm Wye 2;", "", byLabel},
	{"slices", amplSides + "param cost := [Ash,*] Kew 4 Rye 6 [Elm,*] Kew 5 Rye 3 [*,Wye] Ash 1 [Elm,Wye] 2;", "", byLabel},
	{"numbered", "param m := 2; param n := 3;\nparam a := 1 30 2 25; param b := 1 20 2 25 3 10;\nparam c := 1 1 4 1 2 6 1 3 1 2 1 5 2 2 3 2 3 2;", "", byNumber},
	{"odd names", "param oferta := 'New York' 5 San-Diego 4;\nparam demanda := \"O'Hare\" 9;\nparam custo := 'New York' 'O''Hare' -1.5 San-Diego \"O'Hare\" .5;", "",
		"New York=5 San-Diego=4 / O'Hare=9 / -1.5; 0.5"},
	{"a hole", amplSides + "param cost: Kew Rye Wye := Ash 4 . 1 Elm 5 3 2;", "", strings.Replace(byLabel, "6", "-", 1) + " note: no cost for 1 lane"},
	{"a default", amplSides + "param cost default 6: Kew Rye Wye := Ash 4 . 1 Elm 5 3 2;", "", byLabel + " note: default"},
	{"defaults alone", "param supply default 1;\nparam demand default 1;\nparam cost: X Y := A 1 2 B 3 4;", "", "A=1 B=1 / X=1 Y=1 / 1 2; 3 4"},
	{"a set of lanes", amplSides + amplCosts + "set LINKS := (Ash,Kew) (Elm,*) Rye Wye;", "", "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 4 - -; - 3 2"},
	{"a matrix of lanes", amplSides + amplCosts + "set ARCS: Kew Rye Wye := Ash + - - Elm - + +;", "", "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 4 - -; - 3 2"},
	{"a hub", "param supply default 0 := A 5;\nparam demand default 0 := X 5;\nparam: LINKS: cost := A H 1 H X 2;", "", throughHub},
	{"stages", "param supply := A 5;\nparam demand := X 5;\nparam cost1 := A H 1;\nparam cost2 := H X 2;", "", throughHub},
	{"one list of nodes", "param: NODES: supply demand := A 5 0 X 0 5 H 0 0;\nparam cost := A H 1 H X 2;", "", throughHub},
	{"a balance told by the lanes", "param b := A -5 X 5 H 0;\nparam c := A H 1 H X 2;", "", throughHub + " note: negative"},
	{"a balance against its name", "param supply := A -5 X 5 H 0;\nparam c := A H 1 H X 2;", "", "error: do not settle which is a supply"},
	{"lanes' numbers", "param supply := A 5;\nparam demand := X 5;\nparam: cost capacity minimum := A X 1 9 2;", "", "A supply=5, X demand=5 / A>X 1<9 min=2"},
	{"sites' numbers", "param: supply fixed_cost production_cost := 1 5 7 2;\nparam demand := 1 5;\nparam cost := 1 1 3;", "",
		"1 supply=5 unit_cost=2 fixed_cost=7, 1 (destination) demand=5 / 1>1 (destination) 3"},

	{"pairs without brackets", amplSides + amplCosts + "set ARCS := Ash Kew Elm Rye;", "", "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 4 - -; - 3 -"},
	{"a default of 0", amplSides + "param cost default 0 := Ash Kew 4;", "", "error: may be a free lane or none"},
	{"capacities of plants and hubs", "param capacity := A 5 H 4;\nparam demand := X 5;\nparam cost := A H 1 H X 2;", "", "error: supplies or the limits of hubs"},
	{"a short row", amplSides + "param cost: Kew Rye Wye :=\nAsh 4 6\nElm 5 3 2;", "", `error: "cost" has a row twice, or one without`},
	{"an unknown name", amplSides + strings.Replace(amplCosts, "Elm", "Oak", 1), "", `error: no supply is given for the source "Oak"`},
	{"a source without supply", "set ORIG := Ash Elm Oak;\n" + amplSides + amplCosts, "", `error: the set "ORIG", with 3 members`},
	{"closed lanes", amplSides + amplCosts + "set FORBIDDEN := (Ash,Kew);", "", `error: set the option "ignore" to FORBIDDEN`},
	{"a limit", amplSides + amplCosts + "param limit default 9;", "", `error: "limit" is not understood`},
	{"a limit with a role", amplSides + amplCosts + "param limit default 9;", "columns=limit=capacity", "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 4<9 6<9 1<9; 5<9 3<9 2<9"},
	{"a least demand", amplSides + amplCosts + "param min_demand := Kew 1;", "", `error: "min_demand" is not understood`},
	{"products", "param supply: salt := Ash 1;\nparam demand: salt := Kew 1;", "", "error: several products or periods"},
	{"three indices", amplSides + "param cost := [*,*,salt]: Kew := Ash 1;", "", "error: several products or periods"},
	{"a command", amplSides + amplCosts + `let supply["Ash"] := 1;`, "", `error: line 6: "let"`},
	{"a rate", amplSides + strings.Replace(amplCosts, "cost", "d", 1) + "param f := 90;", "", `error: set the option "rate-per-km"`},
	{"a rate settled", amplSides + strings.Replace(amplCosts, "cost", "d", 1) + "param f := 90;", "rate-per-km=10", "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 40 60 10; 50 30 20"},
	{"a fragment", "\t1\t4\t6\t7\n\t2\t5\t3\t8\n\t3\t9\t7\t6;\n", "", "error: there is no supply or demand"},
}

func TestAMPLData(t *testing.T) { check(t, amplExamples) }

var arrayExamples = []example{
	{"OPL", "/* data */ Markets = {\"Kew\", \"Rye\", \"Wye\"}; Plants = {Ash Elm}; // names\n" + arrays + "cost = [[4 6 1] [5 3 2]];", "", byLabel},
	{"OPL with keys", "supply = #[Ash: 30, Elm: 25]#;\ndemand = #[Kew: 20, Rye: 25, Wye: 10]#;\ncost = #[Elm: [5, 3, 2], Ash: [4, 6, 1]]#;", "", byLabel},
	{"OPL tuples", "supply = {<A, 5>};\ndemand = {<X, 5>};\nroutes = {<A, H, 1>, <H, X, 2>};", "", throughHub},
	{"OPL pairs", "supply = #[A: 5]#;\ndemand = #[X: 5]#;\nArcs = {<A, H>, <H, X>};\ncost = [1, 2];", "", throughHub},
	{"tuples named by a comment", "b = [5, -5];\narcs = {\n// from, to, ub, cost\n<1, 2, 9, 3>};", "", "1 supply=5, 2 demand=5 / 1>2 3<9"},
	{"tuples without names", "b = [5, -5];\narcs = {<1, 2, 9, 3>};", "", `error: set the option "costs" to arcs.3 or arcs.4`},
	{"MiniZinc", "% sizes\nm = 2; n = 3;\n" + arrays + "cost = [| 4, 6,\n1 | 5, 3, 2 |];", "", byPosition},
	{"array2d", "P = {Ash, Elm}; M = {Kew, Rye, Wye};\n" + arrays + "cost = array2d(M, P, [4, 5, 6, 3, 1, 2]);", "", byLabel},
	{"array2d by destination", "supply = [1, 2];\ndemand = [2, 1];\ncost = array2d(CUSTOMERS, PLANTS, [1, 2, 3, 4]);", "", "S1=1 S2=2 / D1=2 D2=1 / 1 3; 2 4"},
	{"Python", "import numpy as np\nsupply = np.array([30., 25.])\ndemand = [20,\n 25, 10]\nm, n = len(supply), len(demand)\ncosts = np.array([[4, 6, 1], [5, 3, 2]], dtype=float)\n", "", byPosition},
	{"dictionaries", "s = {'A': 5}\nd = {'X': 5}\nc = {('A', 'H'): 1, ('H', 'X'): 2}\n", "", throughHub},
	{"one dictionary", "data = {'supply': [30, 25], 'demand': [20, 25, 10], 'cost': [[4, 6, 1], [5, 3, 2]]}", "", byPosition},
	{"MATLAB", "clc; clear\na = [30; 25];\nb = [20 25 10]';\nC = [4 5; 6 3\n 1 2]';", "", byPosition},
	{"Julia", "supply = Dict(\"A\" => 5)\ndemand = Dict(\"X\" => 5)\ncost = Dict((\"A\", \"H\") => 1, (\"H\", \"X\") => 2)", "", throughHub},
	{"C", "int supply[] = {30, 25};\nint demand[3] = {20, 25, 10};\nint cost[2][3] = {{4, 6, 1}, {5, 3, 2}};", "", byPosition},
	{"labels and rows", "Problem 1\nSupply: [30, 25]\nDemand: [20, 25, 10]\nUnit costs:\n4 6 1\n5 3 2\n", "", byPosition},
	{"YAML", "supply: [30, 25]\ndemand: [20, 25, 10]\ncosts:\n  - [4, 6, 1]\n  - [5, 3, 2]\n", "", byPosition},
	{"closed lanes", arrays + "cost = [[M, 6, 1], [float('inf'), 3, None]]", "", "S1=30 S2=25 / D1=20 D2=25 D3=10 / - 6 1; - 3 -"},
	{"a big M", "M = 999\n" + arrays + "cost = [[M, 6, 1], [5, 3, 2]]", "", strings.Replace(byPosition, "4", "999", 1)},
	{"one list of costs", arrays + "cost = [4, 6, 1, 5, 3, 2]", "", byPosition + " note: source by source"},
	{"profits", arrays + "profit = [[4, 6, 1], [5, 3, 2]]", "", byPosition + " max"},
	{"a plan and a remark", arrays + arrayCost + "x = [[20, 0, 10], [0, 25, 0]]; trucks = 3", "", byPosition + ` note: "x" and "trucks"`},
	{"a rate per km", arrays + "distance = [[8, 12, 2], [10, 6, 4]]; cost_per_km = 0.5", "", byPosition},

	{"positions follow the set", "W = ['Ash', 'Elm']\nsupply = {'Elm': 25, 'Ash': 30}\ndemand = {'Kew': 20, 'Rye': 25, 'Wye': 10}\n" + arrayCost, "", byLabel},
	{"array2d of unknown sets", arrays + "cost = array2d(CUSTOMERS, PLANTS, [4, 5, 6, 3, 1, 2]);", "", byPosition},
	{"one supply for all", "stock = 30\ndemand = [20, 25, 10]\ncost = [[4, 5], [6, 3], [1, 2]]", "supply=stock", edited(byPosition, "S2=25", "S2=30") + " note: the same supply"},
	{"equal totals", "zapasy = [30, 25]\npotreby = [20, 25, 10]\n" + arrayCost, "", byPosition + " note: totals are equal"},
	{"a table with sets in its title", "i = {1,2}\nj = {1,2,3}\n\n" + tableau, "", named},
	{"a table with units in brackets", "Supply: [1000 t]\nDemand: [1000 t]\n\n" + tableau, "", named},

	{"unequal totals", "zapasy = [30, 26]\npotreby = [20, 25, 10]\n" + arrayCost, "", `error: set the option "demand" to zapasy or potreby`},
	{"a total that limits", arrays + arrayCost + "total_budget = 9", "", `error: "total_budget" is not understood`},
	{"a wrong size", "n_plants = 3;\n" + arrays + arrayCost, "", `error: the size "n_plants" is 3`},
	{"sizes for one side", "m = 2; n = 2;\n" + arrays + arrayCost, "", `error: the size "n" is 2`},
	{"a wrong shape", arrays + "cost = [[4, 6], [5, 3]]", "", `error: "cost" is 2 × 2, but there are 2 sources and 3 destinations`},
	{"ragged", arrays + "cost = [[4, 6, 1], [5, 3]]", "", "error: rows of different lengths"},
	{"two tables", arrays + arrayCost + "profit = [[1, 1, 1], [1, 1, 1]]", "", `error: set the option "costs" to cost or profit`},
	{"a table of no known name", arrays + "score = [[4, 6, 1], [5, 3, 2]]", "", `error: set the option "costs" to score`},
	{"a table named by an option", arrays + "score = [[4, 6, 1], [5, 3, 2]]", "costs=score", byPosition},
	{"a list of no known name", arrays + arrayCost + "f = [7, 8]", "", `error: line 4: "f" is not understood`},
	{"a list ignored", arrays + arrayCost + "f = [7, 8]; budget = 9", "ignore=f,budget", byPosition + ` note: "f" was ignored`},
	{"a list with a role", "supply = [5]\ndemand = [2, 3]\ncost = [[1, 2]]\nf = [7]", "columns=f=fixed-cost", "S1 supply=5 fixed_cost=7, D1 demand=2, D2 demand=3 / S1>D1 1, S1>D2 2"},
	{"a comment on the goal", "# maximise\n" + arrays + arrayCost, "", `error: set the option "sense"`},
	{"zeros between nodes", "supply = [5, 0, 0]\ndemand = [0, 0, 5]\ncost = [[0, 1, 0], [0, 0, 2], [0, 0, 0]]", "", "error: may be a free lane or none"},
	{"a linear programme", "c = [1, 2]\nA = [[1, 1], [2, 1]]\nb = [4, 5]", "", "error: a general linear programme"},
	{"code", arrays + arrayCost + "cost[0][1] = 9", "", "error: line 4: \"cost[0][1]=9\" is code"},
	{"a call", arrays + arrayCost + "best = solve(-cost)", "", "error: is code"},
	{"arithmetic", "supply = [30 - 5, 25]\ndemand = [1]\n" + arrayCost, "", "error: is code"},
	{"two problems", arrays + arrayCost + arrays, "", `error: "supply" is given twice`},
	{"nested deeply", arrays + "cost = " + strings.Repeat("[", 1000), "", "error: nested more than"},
	{"a vast range", arrays + arrayCost + "R = 1..2000000000;", "", "error: more than the limit"},
	{"a long name", "supply = {'" + strings.Repeat("x", 501) + "': 1}\ndemand = [1]\ncost = [[1]]", "", "error: longer than the limit"},
}

func TestNamedArrays(t *testing.T) { check(t, arrayExamples) }

var foreignJSONExamples = []example{
	{"sizes and a plan", `{"num_sources": 2, "supplies": [30, 25], "demands": [20, 25, 10], "cost_matrix": [[4, 6, 1], [5, 3, 2]], "solution": {"cost": 1}}`, "", byPosition},
	{"Portuguese", `{"origens": ["Ash", "Elm"], "destinos": ["Kew", "Rye", "Wye"], "oferta": [30, 25], "demanda": [20, 25, 10], "custos": [[4, 6, 1], [5, 3, 2]]}`, "", byLabel},
	{"wrapped", `{"input": {"supply": {"A": 5}, "demand": {"X": 5}, "cost": {"A,H": 1, "H,X": 2}}}`, "", throughHub},
	{"records", `{"plants": [{"id": "A", "capacity": 5}], "stores": [{"id": "X", "demand": 5}],
		"links": [{"from": "A", "to": "H", "cost": 1, "active": true}, {"from": "H", "to": "X", "cost": 2, "active": true}]}`, "", throughHub},
	{"records by name", `{"plants": {"A": {"supply": 5}}, "stores": {"X": {"demand": 5}}, "freight": {"A": {"H": 1}, "H": {"X": 2}}}`, "", throughHub},
	{"costs as records", `{"supply": {"A": 5}, "demand": {"X": 5}, "costs": [{"from": "A", "to": "X", "cost": 1}]}`, "", "A=5 / X=5 / 1"},
	{"lists side by side", `{"start_nodes": [0, 2], "end_nodes": [2, 1], "unit_costs": [1, 2], "supplies": [5, -5, 0]}`, "", "0 supply=5, 1 demand=5, 2 / 0>2 1, 2>1 2"},
	{"a flow", `{"source": "A", "sink": "X", "flow": 5, "edges": [{"tail": "A", "head": "H", "cost": 1}, {"tail": "H", "head": "X", "cost": 2}]}`, "", throughHub},
	{"sources with a capacity", `{"sources": [{"id": "A", "capacity": 5}], "destinations": [{"id": "X", "demand": 5}], "costs": [[1]]}`, "", "A=5 / X=5 / 1"},
	{"as many arcs as nodes", `{"b": [5, -5, 0], "arcs": [[0, 2, 1], [2, 1, 2], [0, 1, 9]]}`, "", "0 supply=5, 1 demand=5, 2 / 0>1 9, 0>2 1, 2>1 2"},
	{"a switch", `{"maximize": true, "supply": [30, 25], "demand": [20, 25, 10], "costs": [[4, 6, 1], [5, 3, 2]]}`, "", byPosition + " max"},

	{"a lane switched off", `{"oferta": {"A": 5}, "demanda": {"X": 5}, "rotas": [{"from": "A", "to": "X", "cost": 1, "active": false}]}`, "", `error: "rotas.active" is not understood`},
	{"a budget", `{"oferta": [1], "demanda": [1], "custos": [[1]], "budget": 5}`, "unknown-names=skip", `error: set the option "ignore" to budget`},
	{"a linear programme", `{"objective": [1, 2], "constraints": [{"coefficients": [1, 1], "rhs": 4}]}`, "", "error: a general linear programme"},
}

func TestForeignJSON(t *testing.T) { check(t, foreignJSONExamples) }

const (
	amplModel = `set FROM; set TO;
param supply {FROM} >= 0; param demand {TO}; param cost {FROM, TO};
var x {FROM, TO} >= 0;
minimize total: sum {i in FROM, j in TO} cost[i,j] * x[i,j];
s.t. sent {i in FROM}: sum {j in TO} x[i,j] <= supply[i];
subject to got {j in TO}: sum {i in FROM} x[i,j] = demand[j];
solve; for {i in FROM} { printf "%s\n", i; }
data;
` + amplSides + amplCosts

	oplModel = `range I = 1..2; range J = 1..3;
int u[I] = [30, 25]; int v[J] = [20, 25, 10]; float w[J][I] = [[4, 5], [6, 3], [1, 2]];
dvar float+ x[J][I];
dexpr float total = sum(i in I, j in J) x[j][i] * w[j][i];
minimize total;
subject to {
  forall(i in I) sent: sum(j in J) x[j][i] <= u[i];
  forall(j in J) { v[j] == sum(i in I) x[j][i]; }
}
execute { writeln(x); }`

	miniZincModel = `int: m; int: n;
array[1..m] of int: supply; array[1..n] of int: demand; array[1..m, 1..n] of int: cost;
array[1..m, 1..n] of var int: x;
constraint forall(i in 1..m, j in 1..n)(x[i,j] >= 0) /\ forall(i in 1..m)(sum(j in 1..n)(x[i,j]) <= supply[i]);
constraint forall(j in 1..n)(sum(i in 1..m)(x[i,j]) = demand[j]);
solve minimize sum(i in 1..m, j in 1..n)(cost[i,j] * x[i,j]);
m = 2; n = 3; cost = array2d(1..m, 1..n, [4, 6, 1, 5, 3, 2]);
` + arrays

	networkModel = `set N; set A within N cross N;
param s {N} default 0; param d {N} default 0; param c {A};
var x {A} >= 0;
minimize z: sum {(i,j) in A} c[i,j] * x[i,j];
balance {k in N}: s[k] + sum {(i,k) in A} x[i,k] = d[k] + sum {j in N: (k,j) in A} x[k,j];
data; set N := A X H; set A := (A,H) (H,X); param s := A 5; param d := X 5; param c := A H 1 H X 2;`
)

func edited(model string, changes ...string) string {
	return strings.NewReplacer(changes...).Replace(model)
}

var modelExamples = []example{
	{"AMPL", amplModel, "", byLabel},
	{"OPL", oplModel, "", byNumber},
	{"MiniZinc", miniZincModel, "", byPosition},
	{"a network", networkModel, "", throughHub},
	{"maximising", edited(amplModel, "minimize", "maximize"), "", byLabel + " max"},
	{"a scaled rate", edited(amplModel, "var x", "param f := 500; param c {a in FROM, b in TO} := f * cost[a,b] / 1000;\nvar x", "} cost[i,j]", "} c[i,j]"), "",
		"Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 2 3 0.5; 2.5 1.5 1"},
	{"a bound", edited(amplModel, "TO} >= 0", "TO} >= 0, <= 9"), "", "Ash=30 Elm=25 / Kew=20 Rye=25 Wye=10 / 4<9 6<9 1<9; 5<9 3<9 2<9"},
	{"one supply for all", edited(amplModel, "<= supply[i]", "<= 40"), "", edited(byLabel, "=30", "=40", "Elm=25", "Elm=40") + ` note: "supply"`},
	{"at least the demand", edited(amplModel, "= demand", ">= demand", "Ash 30", "Ash 31"), "", edited(byLabel, "30", "31")},

	{"shipping everything", edited(amplModel, "<= supply", "= supply", "= demand", ">= demand", "Ash 30", "Ash 31"), "", "error: That is not our model"},
	{"selling what pays", edited(amplModel, "minimize", "maximize", "= demand", "<= demand"), "", "error: That is not our model"},
	{"a further constraint", edited(amplModel, "solve;", "s.t. own: x['Ash','Kew'] <= 3; solve;"), "", `error: line 7: the constraint "own" is not one of`},
	{"a condition", edited(amplModel, "sum {j in TO}", "sum {j in TO: j != 'Kew'}"), "", `error: the constraint "sent"`},
	{"a subset", edited(amplModel, "sum {j in TO}", "sum {j in NEAR}"), "", `error: the constraint "sent"`},
	{"a factor", edited(amplModel, "<= supply[i]", "<= 0.9 * supply[i]"), "", `error: the constraint "sent"`},
	{"a constant", edited(amplModel, "total: ", "total: 5 + "), "", "error: the objective is not"},
	{"another variable", edited(amplModel, "minimize", "var y {FROM} binary;\nminimize"), "", `error: the variable "y"`},
	{"no lower bound", edited(amplModel, "TO} >= 0", "TO}"), "", "error: be negative"},
	{"whole units", edited(amplModel, "TO} >= 0", "TO} integer >= 0", "Ash 30", "Ash 30.5"), "", "error: whole units"},
	{"a definition of itself", edited(amplModel, "cost {FROM, TO}", "cost {i in FROM, j in TO} := cost[i,j]"), "", "error: the objective is not"},
	{"no data", edited(amplModel, amplSides+amplCosts, ""), "", "error: the model has no data"},
}

func TestModels(t *testing.T) { check(t, modelExamples) }

func TestSummary(t *testing.T) {
	for text, want := range map[string]string{
		arrays + arrayCost: "Costs from the parameter cost (2 × 3), supply from the parameter supply (2 sources, total 55), " +
			"demand from the parameter demand (3 destinations, total 55).",
		`{"supply": [5], "demand": [3, 1], "lanes": [[0, 1, 2]]}`: "Costs (1 lane), supply (1 source, total 5), demand (2 destinations, total 4).",
		"p min 3 2\nn 1 5\nn 3 -5\na 1 2 0 9 1\na 2 3 0 9 1\n":    "Costs (2 lanes, 1 hub), supply (1 source, total 5), demand (1 destination, total 5).",
		arrays: "",
	} {
		if got := format.Inspect(t.Context(), format.Options{}, files(text)...).Summary; got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestNamedArraysStopWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := format.Options{Progress: func(_, memory int64) {
		if memory > 10<<20 {
			cancel()
		}
	}}
	_, err := format.Read(ctx, options, files(arrays+"cost = ["+strings.Repeat("1,", 100_000)+"]")...)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func fuzzExamples(f *testing.F, examples []example) {
	var seeds []string
	for _, e := range examples {
		seeds = append(seeds, e.input)
	}
	fuzzText(f, seeds...)
}

func FuzzAMPLData(f *testing.F)    { fuzzExamples(f, amplExamples) }
func FuzzNamedArrays(f *testing.F) { fuzzExamples(f, arrayExamples) }
func FuzzForeignJSON(f *testing.F) { fuzzExamples(f, foreignJSONExamples) }
func FuzzModels(f *testing.F)      { fuzzExamples(f, modelExamples) }
