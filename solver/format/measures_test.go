package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Most examples here have these sites.
const (
	bothSides  = "A=5 B=4 / P=3 Q=6 / "
	sideLists  = "\nSource,Supply\nA,5\nB,4\n\nDestination,Demand\nP,3\nQ,6\n"
	twoMargin  = "%s,P,Q,Supply\nA,%d,%d,5\nB,%d,%d,4\nDemand,3,6,\n"
	threeSites = "Site,Supply,Demand\nA,5,\nH,,\nP,,5\n\n"
	hubRead    = "A supply=5, H, P demand=5 / "
)

// lanesWith writes a lane list with the headings and the four rows of numbers, and then the quantities.
func lanesWith(headings string, rows ...string) string {
	text := "From,To," + headings + "\n"
	for i, row := range rows {
		text += []string{"A,P,", "A,Q,", "B,P,", "B,Q,"}[i] + row + "\n"
	}
	return text + sideLists
}

func margined(corner string, a, b, c, d int) string {
	return fmt.Sprintf(twoMargin, corner, a, b, c, d)
}

func TestUncertainCells(t *testing.T) {
	const mixed = bothSides + "[3, 5] (2, 4, 7); 6 (1, 4, 9, 19)"
	tableau := func(a, b, c, d string) string {
		return ";P;Q;Supply\nA;" + a + ";" + b + ";5\nB;" + c + ";" + d + ";4\nDemand;3;6;\n"
	}
	check(t, []example{
		{"quoted", ",P,Q,Supply\nA,\"[3, 5]\",\"(2,4,7)\",5\nB,6,\"(1,4,9,19)\",4\nDemand,3,6,\n", "", mixed},
		{"unquoted", ",P,Q,Supply\nA,⊗[3, 5], (2,4,7) ,5\nB,6,(1, 4, 9, 19),4\nDemand,3,6,\n", "", mixed},
		{"unquoted pairs", ",P,Q,Supply\nA,(3,5),(100,150,200),5\nB,6,(1,4, 9,19),4\nDemand,3,6,\n", "", bothSides + "[3, 5] (100, 150, 200); 6 (1, 4, 9, 19)"},
		{"pasted", "\tP\tQ\tSupply\nA\t[3,5]\t<2,4,7>\t5\nB\t6\t(1,4,9,19)\t4\nDemand\t3\t6\n", "", mixed},
		{"aligned", "        P           Q              Supply\nA       ⊗ ∈ [3, 5]  (2, 4, 7)      5\nB       6           (1, 4, 9, 19)  4\nDemand  3           6\n", "", mixed},
		{"from a PDF", "P Q Supply\nA [3, 5] (2, 4, 7) 5\nB 6 (1, 4, 9, 19) 4\nDemand 3 6\n", "", mixed},
		{"Markdown", "| | P | Q | Supply |\n|---|---|---|---|\n| A | [3, 5] | (2, 4, 7) | 5 |\n| B | 6 | (1, 4, 9, 19) | 4 |\n| Demand | 3 | 6 | |\n", "", mixed},
		{"bare", "2 2\n5 4\n3 6\n[3,5] (2,4,7)\n6 (1,4,9,19)\n", "", "S1=5 S2=4 / D1=3 D2=6 / [3, 5] (2, 4, 7); 6 (1, 4, 9, 19)"},
		{"a list", lanesWith("Cost", "[3, 5]", "(2, 4, 7)", "6", "(1, 4, 9, 19)"), "", mixed},
		{"decimal commas", tableau("[1,5; 2]", "[1,200; 1,5]", "2,5", "X"), "", bothSides + "[1.5, 2] [1.2, 1.5]; 2.5 -"},
		{"like its peers", tableau("(90,95,99)", "(100,150,200)", "1", "2"), "", bothSides + "(90, 95, 99) (100, 150, 200); 1 2"},
		{"a network", threeSites + "From,To,Cost\nA,H,[1, 2]\nH,P,3\n", "", hubRead + "A>H [1, 2], H>P 3"},
		{"times a distance", lanesWith("Cost per km,Distance (km)", "[1, 2],10", "1,20", "2,30", "[2, 3],40"), "", bothSides + "[10, 20] 20; 60 [80, 120]"},
		{"accountants", tableau("(5)", "(1,234)", "2.5", "[1, 2]"), "", bothSides + "-5 -1234; 2.5 [1, 2]"},
		{"an accountant's comma", tableau("(3,5)", "1", "2,5", "2"), "", bothSides + "-3.5 1; 2.5 2"},
		{"pairs with a point", tableau("(3,5)", "(4,7)", "1", "2"), "decimal=point", bothSides + "[3, 5] [4, 7]; 1 2"},
		{"labels of arcs", "Arc,From,To,Cost\n\"(1, 1)\",A,P,1\n\"(1, 2)\",A,Q,2\n\"(2, 1)\",B,P,3\n\"(2, 2)\",B,Q,4\n" + sideLists, "", bothSides + "1 2; 3 4"},

		{"pairs", tableau("(3,5)", "(4,7)", "1", "2"), "", `error: cell B2: "(3,5)" could be -3.5 or [3, 5]`},
		{"a pair like thousands", tableau("(3,5)", "(90,120)", "1", "2"), "decimal=point", `error: cell C2: "(90,120)" could be a negative number or an interval`},
		{"falling", tableau("1", "[5, 3]", "1", "2"), "", `error: cell C2: "[5, 3]" has 3 after 5`},
		{"falling beside a measure", lanesWith("Fuzzy cost,Hours", "[1, 2],4", "[5, 3],7"), "", `error: cell C3: "[5, 3]" has 3 after 5`},
		{"a height", ",P,Q,Supply\nA,1,(1,2,3,4; 0.8),5\nB,1,2,4\nDemand,3,6,\n", "", "error: cell C2: \"(1,2,3,4; 0.8)\" has the height 0.8"},
		{"supply", ",P,Q,Supply\nA,1,[1, 2],[4, 6]\nB,1,2,[3, 5]\nDemand,3,6,\n", "", `error: cell D2: "[4, 6]" is an uncertain number, but only a lane's cost`},
		{"capacity", lanesWith("Cost,Capacity", "1,[4, 6]", "2,", "3,", "4,"), "", `error: cell D2: "[4, 6]" is an uncertain number, but only`},
		{"fixed cost", threeSites + "From,To,Cost,Fixed cost\nA,H,1,[1, 2]\nH,P,3,\n", "", `error: cell D7: "[1, 2]" is an uncertain number, but only`},
		{"measure", lanesWith("Cost,Hours", "1,[4, 6]", "2,1", "3,7", "4,2"), "", `error: cell D2: "[4, 6]" is an uncertain number, but only`},
	})
}

func TestEstimates(t *testing.T) {
	const intervals, triangles = bothSides + "[1, 4] [2, 7]; [3, 8] 9", bothSides + "(1, 2, 4) (2, 5, 7); (3, 3, 8) 9"
	pairs := func(headings string) string { return lanesWith(headings, "1,4", "2,7", "3,8", "9,9") }
	triples := func(headings string) string { return lanesWith(headings, "1,2,4", "2,5,7", "3,3,8", "9,9,9") }
	const turnedHigh = ",B,A\nQ,9,7\nP,8,4\n"
	check(t, []example{
		{"columns", pairs("Low,High"), "", intervals},
		{"costs", pairs("Min cost,Max cost"), "", intervals},
		{"in brackets", pairs("Cost (low),Cost (high)"), "", intervals},
		{"a program's", pairs("cost_lb,cost_ub"), "", intervals},
		{"bounds", pairs("Lower bound,Upper bound"), "", intervals},
		{"profits", pairs("Pessimistic profit,Optimistic profit"), "", intervals + " max"},
		{"three", triples("Min,Most likely,Max"), "", triangles},
		{"a mode", triples("Min,Mode,Max"), "", triangles},
		{"outcomes", triples("Optimistic,Most likely,Pessimistic"), "", triangles},
		{"around a cost", triples("Low cost,Cost,High cost"), "", triangles},
		{"bare around a cost", triples("Low,Cost,High"), "", triangles},
		{"around a named cost", triples("Low,Trucking cost,High"), "", triangles},
		{"beside a distance", lanesWith("Low,High,Miles", "1,2,10", "2,3,25"), "", bothSides + "[1, 2]{Miles=10} [2, 3]{Miles=25}; - -"},
		{"letters", lanesWith("a,b,c,d", "1,2,3,9", "2,4,6,7"), "", bothSides + "(1, 2, 3, 9) (2, 4, 6, 7); - -"},
		{"letters that fall", lanesWith("a,b,c", "1,2,3", "5,4,6"), "", "error: in.csv"},
		{"four", lanesWith("High,Lower middle,Upper middle,Low", "9,2,3,1"), "", bothSides + "(1, 2, 3, 9) -; - -"},
		{"by roles", pairs("Summer,Winter"), "columns=Summer=low-cost;D1=high-cost", intervals},
		{"for each km", lanesWith("Low cost per km,High cost per km,Distance (km)", "1,2,10", "2,3,20"), "", bothSides + "[10, 20] [40, 60]; - -"},
		{"with a measure", lanesWith("Low,High,CO2", "1,2,10", "2,3,25"), "", bothSides + "[1, 2]{CO2=10} [2, 3]{CO2=25}; - -"},
		{"a network", threeSites + "From,To,Low cost,High cost,Min,Max\nA,H,1,2,1,9\nH,P,3,5,,\n", "", hubRead + "A>H [1, 2]<9 min=1, H>P [3, 5]"},
		{"tables", "Lower bounds\n" + margined("", 1, 2, 3, 9) + "\nTable 2: Upper bounds\n" + margined("", 4, 7, 8, 9), "", intervals},
		{"tables by roles", "Min\n,P,Q\nA,1,2\nB,3,9\n\nMost likely\n,P,Q\nA,2,5\nB,3,9\n\nMax" + turnedHigh + sideLists, "columns=A2=low-cost;A11=high-cost", triangles},
		{"three tables", "=== costs.csv\nMin\n,P,Q\nA,1,2\nB,3,9\n\nMost likely\n" + margined("", 2, 5, 3, 9) + "\nMax" + turnedHigh, "", triangles},
		{"in a file of costs", "=== costs.csv\n" + margined("Low", 1, 2, 3, 9) + "\nHigh" + turnedHigh, "", intervals},
		{"one without names", margined("Low", 1, 2, 3, 9) + "\nHigh\n4,7\n8,9\n", "", intervals},
		{"by names", margined("Low", 1, 2, 3, 9) + "\nHigh" + turnedHigh, "", intervals},
		{"files", "=== costs_high.csv\n" + turnedHigh + "=== costs_low.csv\n" + margined("", 1, 2, 3, 9), "", intervals},
		{"lists in files", "=== low.csv\nFrom,To,Cost\nA,P,1\nB,Q,2\n=== high.csv\nFrom,To,Cost\nB,Q,5\nA,P,3\n=== sites.csv" + sideLists, "", bothSides + "[1, 3] -; - [2, 5]"},

		{"limits", lanesWith("Cost,Min,Max", "7,1,4"), "", "A supply=5, B supply=4, P demand=3, Q demand=6 / A>P 7<4 min=1"},
		{"limits around a cost", lanesWith("Min,Cost,Max", "1,2,4"), "", "A supply=5, B supply=4, P demand=3, Q demand=6 / A>P 2<4 min=1 note: C1=low-cost;E1=high-cost"},
		{"unless asked", triples("Min,Cost,Max"), "columns=C1=low-cost;E1=high-cost", triangles},
		{"a chosen range", triples("Low,Cost,High"), "costs=D2:D5", bothSides + "2 5; 3 9 note: C1=low-cost;E1=high-cost"},
		{"a chosen column", triples("Low,Cost,High"), "columns=D1=cost", bothSides + "2 5; 3 9"},
		{"ends of something else", lanesWith("Cost,Low,High", "7,1,4", "9,2,3"), "", bothSides + "7 9; - - note: were not read as the ends"},
		{"lows of 0", lanesWith("Cost,Low,High", "2,0,40", "5,0,30"), "", "error: D1=low-cost or D1=minimum;E1=capacity"},
		{"days are no limits", lanesWith("Cost,Min days,Max days", "2,1,4", "5,2,3"), "", "error: D1=measure"},
		{"min and max", pairs("Min,Max"), "", "error: C1=low-cost or C1=cost"},
		{"as a cost and a capacity", pairs("Min,Max"), "columns=C1=cost", bothSides + "1<4 2<7; 3<8 9<9"},
		{"as answered", pairs("Min,Max"), "columns=C1=low-cost", intervals},

		{"falling", lanesWith("Low,High", "1,4", "7,2"), "", "error: cell D3: 2 is less than the 7 at C3"},
		{"one end", lanesWith("Low,High", "1,4", ",2"), "", `error: cell D3: this lane has no number in the column "Low"`},
		{"one role", pairs("Summer,Winter"), "columns=C1=low-cost", `error: needs one "low-cost" and one "high-cost"`},
		{"another name", margined("Low", 1, 2, 3, 9) + "\nHigh,P,R\nA,4,7\nB,8,9\n", "", `error: cell C6: "R" is not among the names`},
		{"other quantities", margined("Low", 1, 2, 3, 9) + "\nHigh,P,Q,Supply\nA,4,7,7\nB,8,9,6\nDemand,5,8,\n", "", `error: these quantities differ from those of the table "Low", but only`},
		{"in pairs", ",P low,P high,Q low,Q high,Supply\nA,1,2,3,4,5\nB,2,5,6,7,4\nDemand,3,,6,,\n", "", "error: cell B1: a tableau cannot have a low and a high column"},
		{"in pairs with demands", ",P min,P max,Q min,Q max,Supply\nA,1,2,3,4,5\nB,2,5,6,7,4\nDemand,3,3,6,6,\n", "", "error: cell B1: a tableau cannot have a low and a high column"},
		{"regions", ",Lower Saxony,Upper Saxony,Lower Austria,Upper Austria,Supply\nA,1,2,3,4,9\nDemand,1,2,3,3,\n", "", "A=9 / Lower Saxony=1 Upper Saxony=2 Lower Austria=3 Upper Austria=3 / 1 2 3 4"},
		{"demands", "From,To,Cost\nA,P,1\n\nSource,Supply\nA,5\n\nDestination,Demand (low),Demand (high)\nP,3,4\n", "", "error: are the ends of an uncertain number, but only"},
	})
}

func TestMeasures(t *testing.T) {
	const (
		plain    = bothSides + "1 2; 3 9"
		withCO2  = bothSides + "1{CO2=14} 2{CO2=17}; 3{CO2=18} 9{CO2=11}"
		model    = "param supply := A 5 B 4;\nparam demand := P 3 Q 6;\nparam cost: P Q := A 1 2 B 3 9;\n"
		co2Table = ",Q,P\nB,11,18\nA,17,14\n"
	)
	column := func(heading string) string { return lanesWith("Cost,"+heading, "1,14", "2,17", "3,18", "9,11") }
	named := func(name string) string { return strings.ReplaceAll(withCO2, "CO2", name) }
	costs := margined("Costs", 1, 2, 3, 9)
	check(t, []example{
		{"a column", column("CO2"), "", withCO2},
		{"its unit", column(`"CO2, kg per pallet shipped"`), "", named("CO2 kg per pallet shipped")},
		{"miles", column("Miles"), "", named("Miles")},
		{"days", column("Transit days"), "", named("Transit days")},
		{"any other", column("Breakage index score"), "", plain},
		{"an unknown word", column("Noise"), "", named("Noise") + " note: read as a further measure"},
		{"by its role", column("Toll"), "columns=Toll=measure", named("Toll")},
		{"a table", costs + "\nCO2\n" + co2Table, "", withCO2},
		{"in a corner", "CO2" + co2Table + "\n" + costs, "", withCO2},
		{"after untitled costs", margined("", 1, 2, 3, 9) + "\nTable 2: CO2\n" + margined("", 14, 17, 18, 11), "", withCO2},
		{"turned", costs + "\nCO2,A,B\nP,14,18\nQ,17,11\n", "", withCO2},
		{"a file", "=== costs.csv\n" + costs + "=== CO2.csv\n" + co2Table, "", withCO2},
		{"a list in a file", "=== costs.csv\n" + costs + "=== more.csv\nTo,From,CO2\nq,b,11\nP,A,14\nQ,A,17\nP,B,18\nZ,A,5\n", "", withCO2},
		{"a second objective", costs + "\nObjective 2\n" + co2Table, "", named("Objective 2")},
		{"numbered tables", "Objective 1: cost\n" + margined("", 1, 2, 3, 9) + "\n2nd objective\n" + co2Table, "", named("2nd objective")},
		{"numbered columns", lanesWith("Objective 1,Objective 2", "1,14", "2,17", "3,18", "9,11"), "", named("Objective 2")},
		{"without names", costs + "\nCO2\n14,17\n18,11\n", "", withCO2 + " note: has no names"},
		{"without names, turned", "Costs,A,B,Demand\nP,1,3,3\nQ,2,9,6\nSupply,5,4,\n\nCO2\n14,18\n17,11\n", "", withCO2},
		{"no names at all", "Costs\n1,2\n3,9\n\nCO2\n14,17\n18,11\n\nSupply,5,4\nDemand,3,6\n", "", strings.Replace(withCO2, bothSides, "S1=5 S2=4 / D1=3 D2=6 / ", 1)},
		{"another shape", costs + "\nCO2\n14,17,1\n18,11,2\n", "", plain},
		{"beside a rate", lanesWith("Cost per km,Distance (km),Hours", "1,10,4", "2,20,6"), "", bothSides + "10{Hours=4} 40{Hours=6}; - -"},
		{"distances for costs", "Rate per km,2\n\n" + margined("Distance (km)", 1, 2, 3, 9) + "\nCO2" + co2Table, "", bothSides + "2{CO2=14} 4{CO2=17}; 6{CO2=18} 18{CO2=11}"},
		{
			"parallel lanes", threeSites + "From,To,Mode,Cost,Hours\nA,H,,1,4\nH,P,rail,2,9\nH,P,road,3,6\n\nFrom,To,km\nH,P,70\nA,H,30\n", "",
			hubRead + "A>H 1{Hours=4}{km=30}, H>P(rail) 2{Hours=9}{km=70}, H>P(road) 3{Hours=6}{km=70}",
		},
		{"a network's matrices", threeSites + "Cost,H,P\nA,1,9\nH,,2\n\nCO2,H,P\nA,14,17\nH,,11\n", "", hubRead + "A>H 1{CO2=14}, A>P 9{CO2=17}, H>P 2{CO2=11}"},
		{"named data", model + "param CO2: Q P := A 17 14 B 11 18;", "", withCO2},
		{"named data by its role", model + "param f: Q P := A 17 14 B 11 18;", "columns=f=measure", named("f")},
		{"units in its cells", lanesWith("Cost,CO2", "1,14 kg", "2,17 kg", "3,18 kg", "9,11 kg"), "", withCO2},
		{"two units", lanesWith("Cost,CO2", "1,14 kg", "2,17 t", "3,18 kg", "9,11 kg"), "", plain + " note: differ in their units"},
		{"a gap", lanesWith("Cost,CO2", "1,14", "2,-"), "", bothSides + "1{CO2=14} 2{CO2=0}; - - note: no number for CO2"},

		{"shipments", column("Shipped"), "", plain},
		{"a plan under any name", lanesWith("Cost,Jill", "1,3", "2,2", "3,0", "9,4"), "", plain},
		{"a year", column("Year"), "", plain},
		{"a site's number", lanesWith("Cost,Altitude", "1,70", "2,70", "3,20", "9,20"), "", plain},
		{"for each km", column("CO2 per km"), "", plain},
		{"ignored", column("CO2"), "columns=CO2=ignore", plain},
		{"a fault keeps the total", lanesWith("Cost,Hours", "1,14", "2,soon", "3,18", "9,11"), "", plain + ` note: No measure was read from the column "Hours" (cell D3: "soon" is not a number)`},
		{"a misspelt name", costs + "\nCO2,P,R\nA,14,17\nB,18,11\n", "", plain + ` note: "R" is not among the names`},
		{"a fault where asked for", lanesWith("Cost,Toll", "1,14", "2,soon", "3,18"), "columns=Toll=measure", `error: cell D3: "soon" is not a number`},
		{"another scenario", "=== Base.csv\n" + margined("", 1, 2, 3, 9) + "=== High fuel.csv\n" + margined("", 2, 3, 4, 11), "", "error: hold different problems"},
		{"money is a question", column("Toll"), "", "error: D1=measure"},
	})
}

func TestPreviewShowsMeasures(t *testing.T) {
	reading := format.Inspect(t.Context(), format.Options{}, files(lanesWith("Low,High,CO2 (kg)", "1,4,14", "2,7,17"))...)
	if !strings.HasPrefix(reading.Summary, "Uncertain costs from C2:C3 and D2:D3") || !strings.Contains(reading.Summary, "Further measure: CO2 (kg) from E2:E3.") {
		t.Fatalf("the summary is %q, with the error %v", reading.Summary, reading.Err)
	}
	for _, mark := range reading.Sheets[0].Marks {
		if mark.Use == format.UseIgnored || mark.Range == "E2:E3" && mark.Meaning != "further measure" {
			t.Errorf("%s is marked as %s: %s", mark.Range, mark.Use, mark.Meaning)
		}
	}
}

// randomMeasured returns a plain table or a network, dense or sparse, with measures of awkward names.
func randomMeasured(t *testing.T, random *rand.Rand) *solver.Problem {
	t.Helper()
	amount := func() decimal.Decimal { return decimal.New(random.Int64N(3000)-200, random.IntN(4)) }
	names := []string{"co2", "Supply", "Fixed cost", "=1+1", "Toll 500", "CO2 (kg/t)", "2024", "Low", "Distance (km)", "€ per km", "To", "排放"}
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	names = names[:random.IntN(4)]
	size, closed := []int{3, 3, 3, 24}[random.IntN(4)], []float64{0, 0.2, 0.8}[random.IntN(3)]
	lines := func(prefix string) (all []solver.Line) {
		for i := range max(size-random.IntN(3), 1) {
			all = append(all, solver.Line{Name: fmt.Sprint(prefix, i+1), Quantity: decimal.FromInt(1 + random.Int64N(90))})
		}
		return all
	}
	b := solver.Builder{Sources: lines("Mill "), Destinations: lines([]string{"", "Shop "}[random.IntN(2)]), Sense: []solver.Sense{solver.Minimize, solver.Maximize}[random.IntN(2)]}
	sources, destinations, first, laneNames := len(b.Sources), len(b.Destinations), 0, []string{""}
	if random.IntN(2) == 0 {
		b.Sites, b.Sources, b.Destinations, first = solver.SitesOf(b.Sources, b.Destinations), nil, nil, sources
		laneNames = []string{"", "rail"}[:1+random.IntN(2)]
	}
	mostCorners := 1 + 3*random.IntN(2)
	for at := range sources * destinations * len(laneNames) {
		if at > 0 && random.Float64() < closed {
			continue
		}
		lane := solver.Lane{Source: at % sources, Destination: first + at/sources%destinations, Name: laneNames[at/sources/destinations]}
		corners := []decimal.Decimal{amount(), amount(), amount(), amount()}[:1+random.IntN(mostCorners)]
		slices.SortFunc(corners, decimal.Decimal.Cmp)
		cost, _ := solver.UncertainOf(corners...)
		lane.Uncertain, lane.Capacity, lane.Limited = &cost, amount().Abs(), size < 10 && random.IntN(9) == 0
		for _, name := range names {
			lane.Measures = lane.Measures.With(name, amount())
		}
		b.Add(lane)
	}
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestMeasuresComeBackFromDownloads(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		p := randomMeasured(t, rand.New(rand.NewPCG(seed, 17)))
		for _, kind := range format.ProblemKinds() {
			var file strings.Builder
			if err := format.WriteProblem(&file, kind, p); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, kind, err)
			}
			if losses := format.Losses(kind, p); losses != nil || kind == format.LP {
				if slices.ContainsFunc(losses, func(loss string) bool { return !strings.Contains(file.String(), loss) }) {
					t.Errorf("seed %d: the %s file does not say %q", seed, kind, losses)
				}
				continue
			}
			back, err := format.Read(t.Context(), format.Options{}, format.File{Name: "download", Content: strings.NewReader(file.String())})
			if err != nil {
				t.Errorf("seed %d, %s: %v\n%.600q", seed, kind, err, file.String())
			} else if describe(back) != describe(p) || back.Units() != p.Units() {
				t.Errorf("seed %d, %s:\n got %.600s %v\nwant %.600s", seed, kind, describe(back), back.Units(), describe(p))
			}
		}
	}
}
