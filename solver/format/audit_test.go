package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

const (
	fourLanes = "From,To,Cost\nA,X,4\nA,Y,6\nB,X,5\nB,Y,3\n"
	twoLists  = "\nSource,Supply\nA,30\nB,25\n\nDestination,Demand\nX,20\nY,35\n"
	twoByTwo  = "A=30 B=25 / X=20 Y=35 / "
)

// withColumn adds a heading and its cells to the four lanes.
func withColumn(cells ...string) string {
	rows := strings.Split(fourLanes, "\n")
	for i, cell := range cells {
		rows[i] += "," + cell
	}
	return strings.Join(rows, "\n")
}

func TestMoneyAndLimitsAreNeverDropped(t *testing.T) {
	const money = "speaks of money or of a limit"
	check(t, []example{
		{"a table of tolls", tableau + "\nToll\n" + strings.ReplaceAll(matrix, "4", "1"), "", `error: cell A6: "Toll" ` + money},
		{"a budget", tableau + "\nBudget,900\n", "", `error: "Budget" ` + money},
		{"a budget that is ignored", tableau + "\nBudget,900\n", "ignore=B6", named + " note: B6 were ignored"},
		{"a budget in a list", matrix + "\n" + lists + "Budget limit,900\n", "", `error: "Budget limit"`},
		{"a budget in a text", tableau + "\nBudget: 900\n", "", `error: "Budget: 900" ` + money},
		{"a share", tableau + "\nFuel surcharge,8%\n", "", `error: "Fuel surcharge" ` + money},
		{"a limit in a sentence", "At most 12 units go on any route\n" + tableau, "", "error: a text is not read"},
		{"a sentence that repeats the table", "Oslo can ship at most 20 units\n" + tableau, "", named},
		{"a limit after a sign", withColumn(",", "<=,9", "<=,9", "<=,9", "<=,9") + twoLists, "", "error: " + money},
		{"lanes that are allowed", tableau + "\nAllowed\n,Rome,Nice,Bern\nOslo,1,0,1\nBergen,1,1,1\n", "", "error: " + money},
		{"a currency", withColumn("Extra (USD)", "1", "2", "3", "4") + twoLists, "", `error: "Extra (USD)" ` + money},
		{"a rate", "Distance\n" + tableau + "\nFreight rate,2\n", "", `error: set the option "rate-per-km" to 2`},
		{"a rate that is given", "Distance\n" + tableau + "\nFreight rate,2\n", "rate-per-km=2", "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / 8 12 18; 10 6 14"},
		{"a rate per mile", "Miles\n" + tableau + "\nCost per mile,2\n", "", "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / 8 12 18; 10 6 14"},
		{"a rate in another unit", "Miles\n" + tableau + "\nRate per km,2\n", "", "error: may be a rate"},
		{"a handling cost", withColumn("Handling cost", "1", "1", "", "2") + twoLists, "", "error: D1=unit-cost"},
		{"a rate for a hundred km", "From,To,km,Cost per 100 km\nA,X,10,2\nB,Y,30,3\n" + twoLists, "", "error: is a rate, not a lane's cost"},
		{"capacities that are the supplies of others", fourLanes + "\nSource,Supply,Capacity\nA,30,25\nB,25,30\n\nDestination,Demand\nX,20\nY,35\n", "", `error: "Capacity" ` + money},
		{"a lane's limit that is also a demand", "Each lane carries at most 25 units\n" + tableau, "", "error: a text is not read"},
		{"a title with a scale", "Costs in $1000 per truckload\n" + tableau, "", named},
		{"a closed route", withColumn("Route status", "OK", "Closed", "OK", "OK") + twoLists, "", `error: "Closed" under "Route status"`},
		{"a rate on each lane", "From,To,Miles,Cost per mile\nA,X,10,2\nB,Y,30,3\n" + twoLists, "", twoByTwo + "20 -; - 90"},
		{"a total spend", "From,To,Units shipped,Total cost\nA,X,10,20\nB,Y,30,90\n" + twoLists, "", `error: "Total cost" is not the cost of a unit`},
		{"fixed costs beside costs without names", "=== cost.csv\n4,6\n5,3\n=== s.csv\nPlant,Capacity,Fixed cost\nA,30,7\nB,25,9\n=== d.csv\nStore,Demand\nX,20\nY,35\n", "",
			"A supply=30 fixed_cost=7, B supply=25 fixed_cost=9, X demand=20, Y demand=35 / A>X 4, A>Y 6, B>X 5, B>Y 3"},
		{"last year's costs", tableau + "\nLast year's cost\n" + strings.ReplaceAll(matrix, "4", "1"), "", named + " note: B8:D9 were not used"},
	})
}

func TestModelsThatWeLack(t *testing.T) {
	check(t, []example{
		{"products", withColumn("Product", "Coal", "Coal", "Ore", "Ore") + twoLists, "", `error: "Product" has several products`},
		{"one product", withColumn("Product", "Coal", "Coal", "Coal", "Coal") + twoLists, "", twoByTwo + "4 6; 5 3"},
		{"periods", fourLanes + "\nSource,Supply\nA,30\nB,25\n\nDestination,Month,Demand\nX,1,20\nX,2,35\nY,1,4\n", "", `error: "Month" has several periods`},
		{"a linear programme", ",x1,x2,x3\nProfit,3,5,2\nWood,1,0,2,<=,4\nLabour,3,2,1,<=,18\n", "", "error: general linear programme"},
		{"two units", fourLanes + strings.NewReplacer("Supply", "Supply (t)", "Demand", "Demand (kg)").Replace(twoLists), "", "error: are in different units"},
	})
}

func TestAStageOfANetworkIsNeverOfferedAlone(t *testing.T) {
	const stages = "=== in.csv\n,H,K\nA,1,2\nB,3,4\n=== out.csv\n,X,Y\nH,5,6\nK,7,8\n" +
		"=== supply.csv\nPlant,Supply\nA,30\nB,25\n=== hubs.csv\nWarehouse,Max throughput\nH,70\nK,80\n=== demand.csv\nX,20\nY,35\n"
	check(t, []example{{"a list without a header", stages, "", "error: seem to be hubs between two tables of costs"}})
}

func TestMoneyInOtherLanguages(t *testing.T) {
	const table = ",X,Y,Supply\nA,4,6,30\nB,5,3,25\nDemand,20,35\n"
	for _, title := range []string{"单位利润表", "利益", "이익", "Доход", "Deckungsbeitrag je Stück", "Ingresos", "Tabel Keuntungan per unit"} {
		if got := optimum(t, mustRead(t, title+"\n"+table)).String(); got != "295" {
			t.Errorf("under %q the optimum is %s, want the greatest profit, 295", title, got)
		}
	}
	const opening = ",X,费城,容量,建设费\nA,4,6,60,100\nB,5,3,60,50\n需求量,20,35\n"
	if got := optimum(t, mustRead(t, opening)).String(); got != "255" {
		t.Errorf("with fixed costs the optimum is %s, want 255", got)
	}
	check(t, []example{{"a fee", tableau + "\n装卸费,9\n", "", "error: speaks of money or of a limit"}})
}

func TestTablesWithSparseRows(t *testing.T) {
	const lanes = "\nFrom,To,Cost\n7,Hub,1\nHub,Kew,2\n"
	for name, c := range map[string]struct{ text, want string }{
		"a numbered site under a hub": {"Site,Supply,Demand,Unit cost\nHub,,,\n7,30,,\nKew,,20,5\n" + lanes, "160"},
		"an empty row among sites":    {"Site,Supply,Demand,Fixed cost\n7,30,,5\n\nHub,,,\nKew,,20,\n" + lanes, "65"},
		"lists as pandas writes them": {"=== cost.csv\n,0,1,2\n0,4,6,9\n1,5,3,9\n2,9,9,1\n=== supply.csv\n,0\n0,30\n1,25\n2,5\n=== demand.csv\n,0\n0,20\n1,35\n2,5\n", "220"},
		"lanes as keys":               {`{"supply": {"A": 5}, "demand": {"X": 2, "Y": 3}, "distances": {"A => X": 4, "A => Y": 6}}`, "26"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := optimum(t, mustRead(t, c.text)).String(); got != c.want {
				t.Errorf("the optimum is %s, want %s", got, c.want)
			}
		})
	}
}

func TestWhatIsNoData(t *testing.T) {
	const hillier = ",Unit Cost,,Destination,,,,,,Range Name,Cells\n,,,X,Y,,,,,Demand,D13:E13\n,Source,A,4,6,,,,,Supply,H9:H10\n,,B,5,3\n\n\n" +
		",Shipments,,Destination\n,,,X,Y,Total Shipped,,Supply\n,Source,A,20,10,30,=,30\n,,B,0,25,25,=,25\n" +
		",,Total Received,20,35\n,,,=,=,,,Total Cost\n,,Demand,20,35,,,215\n"
	const steps = "\nIteration 2\n,Nice,Bern,Supply,Penalty\nOslo,6,9,10,3\nBergen,3,7,30,4\nDemand,25,15\n"
	check(t, []example{
		{"a textbook's model with its legend", hillier, "", twoByTwo + "4 6; 5 3"},
		{"steps worked by hand", tableau + steps, "", named},
		{"costs times the plan", tableau + "\n" + plan + "\nCost\n,Rome,Nice,Bern\nOslo,40,0,90\nBergen,0,75,35\n", "", named},
		{"a plan alone", "Shipments\n" + plan, "", "error: these numbers are a plan's shipments"},
		{"a total that is wrong", tableau + "\nTotal supply,55\n", "", "error: cell B6: 55 is not what the numbers come to"},
		{"a size that is wrong", "Number of sources,3\n\n" + tableau, "", "error: cell B1: 3 is not what the numbers come to"},
		{"a site named ID", strings.Replace(tableau, "Bergen", "ID", 1), "", strings.Replace(named, "Bergen", "ID", 1)},
		{"letters beyond an empty column", ",X,,Z,Supply\nA,1,,9,50\nB,5,,7,60\nDemand,30,,35,\n", "", "A=50 B=60 / X=30 Z=35 / 1 9; 5 7"},
		{"the same numbers on other lanes", "=== a.csv\n" + strings.Replace(tableau, "4,6,9", "4,,6", 1) + "=== b.csv\n" + strings.Replace(tableau, "4,6,9", "4,6,", 1), "", "error: different problems"},
		{"a site named like a coordinate", strings.Replace(tableau, "Rome", "Long Beach", 1), "", strings.Replace(named, "Rome", "Long Beach", 1)},
	})
}

func TestRolesOfColumns(t *testing.T) {
	const rent = ",X,Y,Supply,Rent\nA,4,6,30,7\nB,5,3,25,9\nDemand,20,35,,\n"
	const fixed = "A supply=30 fixed_cost=7, B supply=25 fixed_cost=9, X demand=20, Y demand=35 / A>X 4, A>Y 6, B>X 5, B>Y 3"
	check(t, []example{
		{"the question", rent, "", `error: set the option "columns" to E1=unit-cost, E1=fixed-cost or E1=ignore`},
		{"by its cell", rent, "columns=E1=fixed-cost", fixed + ` note: "Rent" was taken as fixed-cost`},
		{"by its letter", rent, "columns=E=fixed-cost", fixed},
		{"by its heading", rent, "columns=rent=fixed-cost", fixed},
		{"ignored", rent, "columns=Rent=ignore", twoByTwo + "4 6; 5 3"},
		{"the later of two", rent, "columns=E=ignore;E1=fixed-cost", fixed},
		{"a toll for each unit", withColumn("Toll", "1", "1", "0", "2") + twoLists, "columns=D1=unit-cost", twoByTwo + "5 7; 5 5 note: added to each lane's cost"},
		{"without a header", "=== l.csv\n4,X,A\n3,Y,B\n=== q.csv" + twoLists, "columns=l.csv!A=cost;l.csv!B=to;l.csv!C=from", twoByTwo + "4 -; - 3"},
		{"a column that starts empty", "Issued,2024,,Draft\n\n" + withColumn("Lim", "", "9", "", "") + twoLists, "columns=D=capacity", twoByTwo + "4 6<9; 5 3"},
		{"a heading like an address", strings.Replace(rent, "Rent", "MQ", 1), "columns=MQ=fixed-cost", fixed},
		{"a text in several cells", fourLanes + twoLists, "ignore=Source;x", `error: "x" stands in several cells`},
		{"no such role", rent, "columns=E=rent", "error: the roles are from, to"},
		{"no such column", rent, "columns=Toll=ignore", `error: "Toll" is no range`},
		{"which file", "=== l.csv\n" + fourLanes + "=== q.csv" + twoLists, "ignore=A2", "error: several sheets have cells at A2"},
	})
}

func TestAReadingShowsWhatBecameOfEachNumber(t *testing.T) {
	reading := format.Inspect(t.Context(), optionsOf(t, "ignore=A8:B8"), files(header+oslo+bergen+"Demand,10,25,15,50\n\nVersion,7\n\nBudget,900\n")...)
	var marks []string
	for _, m := range reading.Sheets[0].Marks {
		marks = append(marks, fmt.Sprint(m.Range, " ", m.Use))
	}
	const want = "B2:D3 costs, A2:A3 names, B1:D1 names, E2:E3 supply, B4:D4 demand, E4 recognised, B6 ignored, A8:B8 ignored"
	if got := strings.Join(marks, ", "); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
	const summary = "Costs from B2:D3 (2 × 3), supply from E2:E3 (2 sources, total 50), demand from B4:D4 (3 destinations, total 50)."
	if reading.Summary != summary {
		t.Errorf("the summary is %q, want %q", reading.Summary, summary)
	}
}
