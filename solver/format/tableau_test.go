package format_test

import (
	"strings"
	"testing"
)

// One problem with names, without them, and with numbers for names.
const (
	named    = "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / 4 6 9; 5 3 7"
	unnamed  = "S1=20 S2=30 / D1=10 D2=25 D3=15 / 4 6 9; 5 3 7"
	numbered = "1=20 2=30 / 1=10 2=25 3=15 / 4 6 9; 5 3 7"

	header  = ",Rome,Nice,Bern,Supply\n"
	oslo    = "Oslo,4,6,9,20\n"
	bergen  = "Bergen,5,3,7,30\n"
	demand  = "Demand,10,25,15,\n"
	tableau = header + oslo + bergen + demand
	matrix  = ",Rome,Nice,Bern\nOslo,4,6,9\nBergen,5,3,7\n"
	plan    = ",Rome,Nice,Bern,Supply\nOslo,10,0,10,20\nBergen,0,25,5,30\nDemand,10,25,15,\n"
	lists   = "Plant,Supply\nOslo,20\nBergen,30\n\nStore,Demand\nRome,10\nNice,25\nBern,15\n"
)

func separated(separator string) string { return strings.ReplaceAll(tableau, ",", separator) }

func TestTableauForms(t *testing.T) {
	check(t, []example{
		{"plain", tableau, "", named},
		{"no names", "4,6,9,20\n5,3,7,30\n10,25,15\n", "", unnamed + " note: not labelled"},
		{"no names, grand total", "4,6,9,20\n5,3,7,30\n10,25,15,50\n", "", unnamed},
		{"no names, zero corner", "4,6,9,20\n5,3,7,30\n10,25,15,0\n", "", unnamed},
		{"no names, margins first", ",10,25,15\n20,4,6,9\n30,5,3,7\n", "", unnamed},
		{"no names, both words in the corner", "Supply\\Demand,10,25,15\n20,4,6,9\n30,5,3,7\n", "", unnamed},
		{"only destinations named", "D1,D2,D3,Supply\n4,6,9,20\n5,3,7,30\n10,25,15,\n", "", unnamed},
		{"only sources named", "S1,4,6,9,20\nS2,5,3,7,30\nDemand,10,25,15\n", "", unnamed},
		{"only margins named", ",,,,Supply\n,4,6,9,20\n,5,3,7,30\nDemand,10,25,15,\n", "", unnamed},
		{"margins unlabelled", ",Rome,Nice,Bern,\n" + oslo + bergen + ",10,25,15,\n", "", named},
		{"margins called totals", ",Rome,Nice,Bern,Total\n" + oslo + bergen + "Total,10,25,15,50\n", "", named},
		{"unknown language", ",Rome,Nice,Bern,Tarjonta\n" + oslo + bergen + "Kysyntä,10,25,15,\n", "", named},
		{"German", "von/nach,Rome,Nice,Bern,Angebot\n" + oslo + bergen + "Bedarf,10,25,15,50\n", "", named},
		{"Chinese", "产地,Rome,Nice,Bern,产量\n" + oslo + bergen + "销量,10,25,15,\n", "", named},
		{"margins first", ",Supply,Rome,Nice,Bern\nDemand,,10,25,15\nOslo,20,4,6,9\nBergen,30,5,3,7\n", "", named},
		{"margins outside the names", ",,10,25,15\n,,Rome,Nice,Bern\n20,Oslo,4,6,9\n30,Bergen,5,3,7\n", "", named},
		{"labelled margins outside", ",Demand,10,25,15\nSupply,,Rome,Nice,Bern\n20,Oslo,4,6,9\n30,Bergen,5,3,7\n", "", named},
		{"names on the right", "Supply,Rome,Nice,Bern,\n20,4,6,9,Oslo\n30,5,3,7,Bergen\n,10,25,15,Demand\n", "", named},
		{"names on the right, under a title", "Supply,Rome,Nice,Bern,Costs\n20,4,6,9,Oslo\n30,5,3,7,Bergen\n,10,25,15,Demand\n", "", named},
		{"transposed", ",Oslo,Bergen,Demand\nRome,4,5,10\nNice,6,3,25\nBern,9,7,15\nSupply,20,30,\n", "", named},
		{"numbers for names", ",1,2,3,Supply\n1,4,6,9,20\n2,5,3,7,30\nDemand,10,25,15,\n", "", numbered},
		{"numbers under a spanning heading", ",Destination,,,Supply\nOrigin,1,2,3,\n1,4,6,9,20\n2,5,3,7,30\nDemand,10,25,15,\n", "", numbered},
		{"postcodes", "From\\To,0150,5003,1.10,Capacity\n007,4,6,9,20\n9,5,3,7,30\nDemand,10,25,15,\n", "", "007=20 9=30 / 0150=10 5003=25 1.10=15 / 4 6 9; 5 3 7"},
		{"names like markers", ",X,M,Supply\nM,1,M,5\nX,x,2,5\nDemand,5,5,\n", "", "M=5 X=5 / X=5 M=5 / 1 -; - 2 note: 2 lanes are closed"},
		{"names like labels", ",Demand 1,Total Wines,Supply\nSupply North,1,2,5\nFlow Ltd,3,4,7\nDemand,6,6,\n", "", "Supply North=5 Flow Ltd=7 / Demand 1=6 Total Wines=6 / 1 2; 3 4"},
		{"title and offset", "Freight plan for 2024\nDate,2024\n\n,," + strings.ReplaceAll(strings.TrimSpace(tableau), "\n", "\n,,"), "", named},
		{"merged headings", ",,To,,,Supply\n,,Rome,Nice,Bern,\nFrom,Oslo,4,6,9,20\n,Bergen,5,3,7,30\n,Demand,10,25,15,\n", "", named},
		{"units under the header", header + ",$,$,$,tons\n" + oslo + bergen + demand, "", named},
		{"empty rows", "\n" + header + "\n" + oslo + ",,,,\n" + bergen + "\n" + demand + "\n,,\n", "", named},
		{"empty columns", ",,Rome,Nice,,Bern,,Supply\nOslo,,4,6,,9,,20\nBergen,,5,3,,7,,30\nDemand,,10,25,,15,,\n", "", named},
		{"subheadings", header + "East\n" + oslo + "\nWest\n" + bergen + demand, "", named},
		{"repeated header", header + oslo + "\n" + header + bergen + demand, "", named},
		{"sorted rows", header + oslo + demand + bergen, "", named},
		{"index column", ",Plant,Rome,Nice,Bern,Supply\n0,Oslo,4,6,9,20\n1,Bergen,5,3,7,30\n2,Demand,10,25,15,\n", "", named},
		{"header without a corner", "Rome,Nice,Bern,Supply\n" + oslo + bergen + "Demand,10,25,15,NA\n", "", named},
		{"remarks", ",Rome,Nice,Bern,Supply,Notes\nOslo,4,6,9,20,total shutdown in May\nBergen,5,3,7,30,\n" + demand + "Prices from 2024\nTotal cost,240\n", "", named},
		{"penalties", ",Rome,Nice,Bern,Supply,Penalty\nOslo,4,6,9,20,2\nBergen,5,3,7,30,2\n" + demand + "Penalty,1,3,2,,\n", "", named},
		{"empty dummy", ",Rome,Nice,Bern,Dummy,Supply\nOslo,4,6,9,,20\nBergen,5,3,7,,30\nDemand,10,25,15,0,\n", "", named + " note: no dummy"},
		{"priced dummy", ",Rome,Dummy,Supply\nOslo,4,0,20\nDemand,15,5,\n", "", "Oslo=20 / Rome=15 Dummy=5 / 4 0"},
		{"closed lanes", header + "Oslo,,6,inf,20\nBergen,-,,,30\n" + demand, "", "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / - 6 -; - - - note: empty (the first at cell B2)"},
		{"one lane", ",X,Supply\nA,5,5\nDemand,5,\n", "", "A=5 / X=5 / 5"},
		{"profits", "Profit per unit\n" + tableau, "", named + " max note: maximised"},
		{"sense chosen", "Profit per unit\n" + tableau, "sense=min", named},
		{"sense in doubt", "Acme non-profit\n" + tableau, "", `error: set the option "sense"`},
		{"capacities", tableau + "\nCapacities\n,Nice,Rome,Bern\nBergen,8,,\nOslo,,,2\n", "", "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / 4 6 9<2; 5 3<8 7"},
		{"capacities of a place named like a margin", ",'Demand,A,Supply\nA,1,2,5\nDemand,2,3,\n\nLane capacities,'Demand,A\nA,1,\n", "", "A=5 / Demand=2 A=3 / 1<1 2"},
		{"distances at a rate", "Distances (km)\n" + tableau, "rate-per-km=0.5", "Oslo=20 Bergen=30 / Rome=10 Nice=25 Bern=15 / 2 3 4.5; 2.5 1.5 3.5"},
	})
}

func TestTablesTogether(t *testing.T) {
	const model = "\nShipments\n,Rome,Nice,Bern,Shipped,,Capacity\nOslo,10,0,10,20,<=,20\nBergen,0,25,5,30,<=,30\nReceived,10,25,15\n,=,=,=\nDemand,10,25,15\n\nTotal cost,240\n"
	check(t, []example{
		{"plan below", tableau + "\n" + plan, "", named},
		{"plan above", plan + "\n" + tableau, "", named},
		{"plan beside", ",Rome,Nice,Bern,Supply,,,Rome,Nice,Bern\nOslo,4,6,9,20,,Oslo,10,0,10\nBergen,5,3,7,30,,Bergen,0,25,5\nDemand,10,25,15,,,,,,\n", "", named},
		{"margins on the plan", "Unit costs\n" + matrix + model, "", named},
		{"margins only after signs", matrix + "\n,Rome,Nice,Bern,,,\nOslo,0,0,0,0,<=,20\nBergen,0,0,0,0,<=,30\n,0,0,0\n,>=,>=,>=\n,10,25,15\n", "", named},
		{"misspelt costs do not yield to the plan", ",Roma,Nizza,Berna\nOslo,4,6,9\nBergen,5,3,7\n\n" + plan, "", "error: none of the names"},
		{"a second problem", tableau + "\n" + strings.ReplaceAll(tableau, "4", "8"), "", `error: B2:D3 and B7:D8 could each be the costs; set the option "costs" to B2:D3 or B7:D8`},
		{"the second chosen", strings.ReplaceAll(tableau, "4", "8") + "\n" + tableau, "costs=B7:D8", named},
		{"range with names", strings.ReplaceAll(tableau, "4", "8") + "\n" + tableau, "costs=A6:E9", named},
		{"lists below", matrix + "\n" + lists, "", named},
		{"lists above", lists + "\n" + matrix, "", named},
		{"lists in rows", "Plant,Oslo,Bergen\nSupply,20,30\nStore,Bern,Nice,Rome\nDemand,15,25,10\n\n" + matrix, "", named},
		{"captioned blocks", "Supply\n20,30\nDemand\n10,25,15\nCosts\n4,6,9\n5,3,7\n", "", unnamed},
		{"labelled rows", "4,6,9\n5,3,7\n\nSupply,20,30\nDemand,10,25,15\n", "", unnamed},
		{"costs by destination", ",Oslo,Bergen\nRome,4,5\nNice,6,3\nBern,9,7\n\n" + lists, "", named},
		{"bare files", "=== demand.csv\n10\n25\n15\n=== c.csv\n4,6,9\n5,3,7\n=== supply.csv\n20,30", "", unnamed},
		{"bare files told by length", "=== a.csv\n10,25,15\n=== b.csv\n4,6,9\n5,3,7\n=== c.csv\n20\n30", "", unnamed},
		{"square bare files", "=== a.csv\n10,25\n=== b.csv\n4,6\n5,3\n=== c.csv\n20,15", "", "error: could be the supply"},
		{"a column with decimal commas", "=== costs.csv\n4;6\n5;3\n=== supply.csv\nSupply\n1,5\n2,5\n=== demand.csv\n3\n0,5\n", "", "S1=1.5 S2=2.5 / D1=3 D2=0.5 / 4 6; 5 3"},
		{"a stray file", "=== a.csv\n" + tableau + "=== b.csv\nx,1\ny,2\n", "", "error: b.csv: the file fits no part"},
		{"two problems", "=== a.csv\n" + tableau + "=== b.csv\n" + strings.ReplaceAll(tableau, "4", "8"), "", "error: hold different problems"},
		{"two supplies", ",Rome,Supply 2023,Supply 2024\nOslo,4,20,25\nBergen,5,30,30\nDemand,10,,\n", "", `error: set the option "supply" to C2:C3 or D2:D3`},
		{"ranges alone", "Trial,7,7,7\n20,30\n10,25,15\n4,6,9\n5,3,7\n", "costs=A4:C5 supply=A2:B2 demand=A3:C3", unnamed},
		{"a list lacks a name", matrix + "\n" + strings.Replace(lists, "Bergen,30\n", "", 1), "", `error: cell A3: no supply is given for the source "Bergen"`},
		{"the costs lack a name", matrix + "\n" + lists + "Pisa,4\n", "", `error: cell A13: "Pisa" has a demand, but no costs`},
		{"a list is short", "=== cost.csv\n4,6,9\n5,3,7\n=== supply.csv\n20,30\n=== demand.csv\n10,25,7,8", "", "error: the demand has 4 values, but the costs at cost.csv!A1:C2 have 3 destinations"},
	})
}

func TestFaultyTableaux(t *testing.T) {
	check(t, []example{
		{"empty", "", "", "error: in.csv: the file is empty"},
		{"prose", "hello there\n", "", "error: no numbers"},
		{"short row", header + "Oslo,4,6,20\n" + bergen + demand, "", "error: row 2: the row has 4 cells, but the table has 5 columns"},
		{"long row", header + oslo + "Bergen,5,3,7,1,30\n" + demand, "", "error: row 3: the row has 6 cells"},
		{"long margin", header + oslo + bergen + "Demand,1,200,25,15\n", "", "error: cell E4: 15 is not what the numbers come to"},
		{"short margin", header + oslo + bergen + "Demand,10,25\n", "", `error: cell D4: no demand is given for the destination "Bern"`},
		{"ragged without names", "4,6,9,20\n5,3,30\n10,25,15\n", "", "error: row 2: the row has 3 cells"},
		{"text for a cost", header + oslo + "Bergen,5,abc,7,30\n" + demand, "", `error: in.csv, cell C3: "abc" is not a number`},
		{"text for a first cost", "abc,6,9,20\n5,3,7,30\n10,25,15\n", "", `error: cell A1: "abc" is not a number`},
		{"text for a supply", header + "Oslo,4,6,9,lots\n" + bergen + demand, "", `error: cell E2: "lots" is not a number`},
		{"a row of text", header + "Oslo,a,b,c,d\n" + bergen + demand, "", `error: cell E2: "d" is not a number`},
		{"a later row of text", header + oslo + "Pisa,a,b,c,d\n" + bergen + demand, "", `error: cell E3: "d" is not a number`},
		{"a column of text", header + "Oslo,tbd,6,9,20\nBergen,tbd,3,7,30\n" + demand, "", `error: "tbd" is not a number`},
		{"failed formula", header + oslo + "Bergen,5,#DIV/0!,7,30\n" + demand, "", "error: cell C3: the cell holds the error"},
		{"negative supply", header + "Oslo,4,6,9,-20\n" + bergen + demand, "", `error: cell E2: the supply of "Oslo" is -20`},
		{"minus infinity", header + "Oslo,-inf,6,9,20\n" + bergen + demand, "", "error: cell B2: a cost of minus infinity"},
		{"no demand", header + oslo + bergen + "Pisa,1,2,3,50\n", "", "error: no demand was found"},
		{"costs alone", ",Rome,Nice,Bern\nOslo,4,6,9\nPisa,8,2,3\nBergen,5,3,\n", "", "error: no supply was found"},
		{"no supply for one", header + "Oslo,4,6,9,\n" + bergen + demand, "", `error: cell E2: no supply is given for the source "Oslo"`},
		{"skipped", header + "Pisa,1,1,1,\n" + oslo + bergen + demand, "unknown-names=skip", named + " note: left out"},
		{"repeated name", header + oslo + oslo + demand, "", `error: cell A3: the source "Oslo" is named twice, first at cell A2; set the option "duplicates" to rename`},
		{"renamed", header + oslo + oslo + demand, "duplicates=rename", "Oslo=20 Oslo (2)=20 / Rome=10 Nice=25 Bern=15 / 4 6 9; 4 6 9"},
		{"bad range", tableau, "costs=B2:", "error: is not a range"},
		{"range outside", tableau, "costs=X50:XFD1048576", "error: has no numbers"},
		{"unknown sheet", tableau, "sheet=x", "error: no sheet or file named"},
	})
}

func TestCountedFormat(t *testing.T) {
	check(t, []example{
		{"plain", "2 3\n20 30\n10 25 15\n4 6 9\n5 3 7\n", "", unnamed},
		{"comments and wrapping", "# instance 7\n2 3\n20\n30\n\n10 25 15\n4 6\n9 5 3 7\n", "", unnamed},
		{"sizes on two lines", "2\n3\n20\t30\n10\t25\t15\n4\t6\t9\n5\t3\t7", "", unnamed},
		{"as a tableau", "2 3\n4 6 9 20\n5 3 7 30\n10 25 15\n", "", unnamed},
		{"margins last", "2 3\n4 6 9\n5 3 7\n20 30\n10 25 15\n", "", unnamed},
		{"aligned", " 2  3\n20 30\n10 25 15\n 4  6  9\n 5  3  7\n", "", unnamed},
		{"a number short", "2 3\n20 30\n10 25 15\n4 6 9\n5 3\n", "", "error: need 11 numbers after them, but there are 10"},
		{"a row short", "2 3\n20 30\n10 25 15\n4 6 9\n", "", "error: need 11 numbers after them, but there are 8"},
		{"a number short in two columns", "2 2\n20 30\n10 25\n4 6\n5\n", "", "error: need 8 numbers after them, but there are 7"},
		{"demands first", "2 3\n10 25 15\n20 30\n4 6 9\n5 3 7\n", "", unnamed},
		{"text", "2 3\n20 30\n10 25 15\n4 abc 9\n5 3 7\n", "", `error: cell B4: "abc" is not a number`},
		{"too large", "46341 46341\n", "", "error: a table of 46,341 × 46,341 has more than the limit"},
	})
}
