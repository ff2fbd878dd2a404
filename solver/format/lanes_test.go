package format_test

import (
	"strings"
	"testing"
)

const laneRows = "Oslo,Rome,4\nOslo,Nice,6\nOslo,Bern,9\nBergen,Rome,5\nBergen,Nice,3\nBergen,Bern,7\n"

func TestLaneLists(t *testing.T) {
	const lanes, below = "Source,Destination,Cost\n" + laneRows, "\n" + lists
	const small = "\nSource,Supply\nA,5\nB,4\n\nDestination,Demand\nX,3\nY,3\n"
	const ab = "A=5 B=4 / X=3 Y=3 / "
	check(t, []example{
		{"lists below", lanes + below, "", named},
		{"three files", "=== d.csv\nCustomer,Demand\nRome,10\nNice,25\nBern,15\n=== l.csv\n" + lanes + "=== s.csv\nCapacity,Warehouse\n20,Oslo\n30,Bergen\n", "", named},
		{"no headers", "=== costs.csv\n" + laneRows + "=== supply.csv\nOslo,20\nBergen,30\n=== demand.csv\nRome,10\nNice,25\nBern,15\n", "", named},
		{"unknown words", "Mistä,Minne,Hinta\n" + laneRows + below, "", named},
		{"a chain", "Plant,Warehouse,Freight ($/t)\n" + laneRows + below, "", named},
		{"ends told by the lists", "Warehouse,Port of call,Cost\nX,A,1\nY,B,2\n" + small, "", ab + "1 -; - 2"},
		{"any order", "Max flow,unit_cost,To,Note,From\n2,4,Y,by sea,A\n,1,Y,,B\n,2,X,,A\n" + small, "", ab + "2 4<2; - 1"},
		{"letter case and spaces", "FROM , TO , COST\n ａ ,x,1\nB,y ,2\n" + small, "", ab + "1 -; - 2"},
		{"numbers for names", "from,to,cost\n1,1,4\n1,2,6\n2,2,3\n\nid,supply\n1,5\n2,4\n\nid,demand\n1,3\n2,3\n", "", "1=5 2=4 / 1=3 2=3 / 4 6; - 3"},
		{"extra columns", "Source,Destination,Cost,Supply,Demand\nA,X,1,5,3\nA,Y,2,5,3\nB,Y,3,4,\n", "", ab + "1 2; - 3"},
		{"lists beside", "From,To,Cost,,Plant,Supply,Store,Demand\nA,Y,1,,A,5,X,3\nB,X,2,,B,4,Y,3\nB,Y,3\n", "", ab + "- 1; 2 3"},
		{"lists touching", "From,To,Cost,Plant,Supply,Store,Demand\nB,Y,1,A,5,X,3\n,,,B,4,Y,3\n", "", ab + "- -; - 1"},
		{"capacity as supply", "From,To,Cost,Capacity,Demand\nA,X,1,5,3\nA,Y,2,5,3\nB,Y,3,4,3\n", "", ab + "1 2; - 3 note: each source's supply"},
		{"one table of places", "From,To,Cost\nA,X,1\nB,Y,2\n\nNode,Supply,Demand\nA,5,0\nB,4,\nX,0,3\nY,-,3\n", "", ab + "1 -; - 2"},
		{"a column of kinds", "From,To,Cost\nA,X,1\n\nName,Type,Quantity\nA,plant,5\nX,customer,3\nB,plant,4\nY,customer,3\n", "", ab + "1 -; - -"},
		{"signed quantities", "From,To,Cost\nA,X,1\nB,Y,2\n\nNode,Supply/Demand\nA,-5\nB,-4\nX,3\nY,3\n", "", ab + "1 -; - 2"},
		{"a hub", "From,To,Cost\nA,H,1\nH,Y,2\n\nNode,Supply/Demand\nA,5\nH,0\nY,-5\n", "", "A supply=5, H, Y demand=5 / A>H 1, H>Y 2"},
		{"grouped", "From,To,Cost\nA,X,1\n,Y,2\nB,X,3\n,Y,4\n" + small, "", ab + "1 2; 3 4 note: lane above"},
		{"totals and remarks", "From,To,Cost,Shipped\nA,X,1,3\n\nby rail:\nB,Y,2,3\nTotal,,3,6\n\nChecked by,Kim\n" + small + "Total,6\n", "", ab + "1 -; - 2"},
		{"a subheading", "From,To,Cost\nA,X,1\n\nCosts by rail\nB,Y,2\n" + small, "", ab + "1 -; - 2"},
		{"closed", "From,To,Cost\nA,X,\nA,Y,1\nB,X,M\nB,Y,2\n" + small, "", ab + "- 1; - 2 note: empty (cell C2)"},
		{"sideways", "From,A,A,B\nTo,X,Y,Y\nCost,1,2,3\n\nPlant,A,B\nSupply,5,4\n\nStore,X,Y\nDemand,3,3\n", "", ab + "1 2; - 3"},
		{"profits", "From,To,Profit\nA,X,1\nB,Y,2\n" + small, "", ab + "1 -; - 2 max"},
		{"cost before distance", "From,To,Distance,Cost\nA,X,70,1\nB,Y,80,2\n" + small, "", ab + "1{Distance=70} -; - 2{Distance=80}"},
		{"two costs", "From,To,Road cost,Rail cost\nA,X,7,1\nB,Y,8,2\n" + small, "", `error: set the option "costs" to C2:C3 or D2:D3`},
		{"a cost chosen", "From,To,Road cost,Rail cost\nA,X,7,1\nB,Y,8,2\n" + small, "costs=D2:D3", ab + "1 -; - 2"},

		{"text for a cost", "From,To,Cost\nA,X,abc\nB,Y,2\n" + small, "", `error: cell C2: "abc" is not a number`},
		{"text after a gap", "From,To,Cost\nA,X,1\n\nB,X,no cost yet\nB,Y,2\n" + small, "", `error: cell C4: "no cost yet" is not a number`},
		{"text in the last row", "From,To,Cost\nA,X,1\n\nB,Y,abc\n" + small, "", `error: cell C4: "abc" is not a number`},
		{"a cell too many", "From,To,Cost\nA,X,1,200\nB,Y,2\n" + small, "", "error: row 2: the row has 4 cells"},
		{"a cell too few", "From,To,Cost\nA,X,1\nB,Y\n" + small, "", "error: row 3: the row has 2 cells"},
		{"no destination", "From,To,Cost\nA,X,1\nA,Y,1\nB,X,1\nB,,2\n" + small, "", "error: cell B5: the lane has no destination"},
		{"repeated lane", "From,To,Cost\nA,X,1\nA,X,2\n" + small, "", `error: row 3: the lane from "A" to "X" is given twice, first at row 2`},
		{"last lane kept", "From,To,Cost\nA,X,1\nA,X,2\n" + small, "duplicates=last", ab + "2 -; - -"},
		{"repeated demand", "From,To,Cost\nA,X,1\n" + small + "X,2\n", "", `error: the demand of "X" is given as both 3 and 2`},
		{"demands added", "From,To,Cost\nA,X,1\n" + small + "X,2\n", "duplicates=sum", "A=5 B=4 / X=5 Y=3 / 1 -; - -"},
		{"unknown name", "From,To,Cost\nA,X,1\nC,Y,2\n" + small, "", `error: cell A3: no supply is given for the source "C"; set the option "unknown-names" to skip or zero`},
		{"unknown name kept", "From,To,Cost\nA,X,1\nC,Y,2\n" + small, "unknown-names=zero", "A=5 B=4 C=0 / X=3 Y=3 / 1 -; - -; - 2"},
		{"no lists", lanes, "", "error: no supply was found"},
	})
}

func TestPlaces(t *testing.T) {
	// A degree of a great circle is 111.195 km.
	const want = "A=5@0,0 / X=3@0,1 Y=2@90,0 / 222.39 20015.114"
	const one = "Name,Lat,Lon,Supply,Demand\nA,0,0,5,\nX,0,1,,3\nY,90,0,,2\n"
	check(t, []example{
		{"one table", one, "rate-per-km=2", want},
		{"the rate in the file", "Rate per km,2\n" + one, "", want},
		{"no rate", one, "", `error: set the option "rate-per-km"`},
		{"kinds", "Name,Type,Quantity,Latitude,Longitude\nA,source,5,0,0\nX,destination,3,0,1\nY,destination,2,90,0\n", "rate-per-km=2", want},
		{"two files", "=== sources.csv\nCity,State,Population,lat,lon\nA,Ohio,5,0,0\n=== destinations.csv\nCity,State,Population,lat,lon\nX,Ohio,3,0,1\nX,Utah,2,90,0\n", "rate-per-km=2",
			"A=5@0,0 / X, Ohio=3@0,1 X, Utah=2@90,0 / 222.39 20015.114"},
		{"ranges", "City,Population,lat,lon\nA,5,0,0\nX,3,0,1\nY,2,90,0\n", "rate-per-km=2 supply=B2 demand=B3:B4", want},
		{"with costs", ",X,Supply\nA,7,5\nDemand,3\n\nName,lat,lon\nA,1.5,2\nX,3,4\n", "", "A=5@1.5,2 / X=3@3,4 / 7"},
		{"off the globe", strings.Replace(one, "90", "91", 1), "rate-per-km=2", "error: cell B4: latitude 91"},
		{"no coordinates", strings.Replace(one, "90,0", ",", 1), "rate-per-km=2", `error: row 4: "Y" has no latitude`},
		{"JSON", `{"rate_per_km":2,"sources":[{"name":"A","supply":5,"lat":0,"lon":0}],"demand":[3,2],
			"destinations":[{"name":"X","latitude":0,"longitude":1},{"name":"Y","latitude":90,"longitude":0}]}`, "", want},
	})
}

func TestDIMACS(t *testing.T) {
	const nodes = "c a comment\np min 4 2\nn 1 5\nn 2 4\nn 3 -3\nn 4 -3\n"
	check(t, []example{
		{"bipartite", nodes + "a 1 3 0 100 2\na 2 4 0 1 7\n", "", "1=5 2=4 / 3=3 4=3 / 2 -; - 7<1"},
		{"Windows", strings.ReplaceAll("c\n"+nodes+"a 1 3 0 -1 2\na 2 4 0 9 7\n", "\n", "\r\n"), "", "1=5 2=4 / 3=3 4=3 / 2 -; - 7"},
		{"cut short", nodes + "a 1 3 0 9 2\n", "", "error: declares 2 arcs, but there are 1"},
		{"unknown node", nodes + "a 1 9 0 9 2\n", "", `error: "9" is not a node from 1 to 4`},
		{"maximum flow", "p max 2 1\n", "", `error: only "min" is read`},
		{"too large", "p min 92682 2147488281\n", "", "error: more than the limit"},
	})
}
