package format_test

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

const (
	dairyJSON = `{"lanes": [{"from": "Ash", "to": "Hub", "cost": 1, "minimum": 5, "capacity": 30, "fixed_cost": 25},
		{"from": 1, "to": "Kew", "cost": 2, "name": "rail"}, {"from": "Hub", "to": "Kew", "cost": 3, "name": "road"}],
		"sites": [{"name": "Ash", "supply": 60, "unit_cost": 9, "fixed_cost": 900}, {"name": "Hub", "capacity": 40, "unit_cost": 0.5},
		{"name": "Kew", "demand": 20, "shortage_cost": 50, "single_source": true}], "max_open_sites": 2}`
	dairySites = "Site,Supply,Demand,Capacity,Unit cost,Shortage cost,Fixed cost,Single source\nAsh,60,,,9,,900,\nHub,,,40,0.5,,,\nKew,,20,,,50,,yes\n"
	dairyLanes = "From,To,Mode,Cost,Minimum,Capacity,Fixed cost\nAsh,Hub,,1,5,30,25\nHub,Kew,rail,2,,,\nHub,Kew,road,3,,,\n"
	dairy      = "Ash supply=60 unit_cost=9 fixed_cost=900, Hub capacity=40 unit_cost=0.5, Kew demand=20 shortage_cost=50 single / " +
		"Ash>Hub 1<30 min=5 fixed=25, Hub>Kew(rail) 2, Hub>Kew(road) 3"

	hubSites    = "Site,Supply,Demand\nAsh,10,\nHub,,\nKew,,10\n"
	hubLanes    = "From,To,Cost\nAsh,Hub,1\nHub,Kew,2\n"
	hubLists    = "Source,Supply\nAsh,10\n\nDestination,Demand\nKew,10\n"
	viaHub      = "Ash supply=10, Hub, Kew demand=10 / Ash>Hub 1, Hub>Kew 2"
	unlistedHub = "Ash supply=10, Kew demand=10, Hub / Ash>Hub 1, Hub>Kew 2"
	limitedHub  = "Site,Supply,Demand,Capacity\nAsh,20,,\nHub,,,15\nKew,,10,\n\n" + hubLanes

	plants       = "Site,Supply,Demand,Fixed cost\nAsh,60,,900\nElm,60,,100\nKew,,20,\nRye,,35,\n"
	plantCosts   = ",Kew,Rye\nAsh,4,6\nElm,5,3\n"
	plantTableau = ",Kew,Rye,Capacity,Fixed Cost\nAsh,4,6,60,900\nElm,5,3,60,100\nDemand,20,35,,\n"
	plantSites   = "Ash supply=60 fixed_cost=900, Elm supply=60 fixed_cost=100, Kew demand=20, Rye demand=35 / "
	twoPlants    = plantSites + "Ash>Kew 4, Ash>Rye 6, Elm>Kew 5, Elm>Rye 3"
)

var networkSheets = []string{
	dairySites + "\n" + dairyLanes + "\nMax open sites,2\n", hubLanes + "\n" + hubLists, plantTableau,
	plants + "\nCosts\n" + plantCosts + "\nLane minimums\n" + plantCosts, hubLanes + "\nNode,Imbalance\nAsh,-10\nHub,0\nKew,10\n",
}

func TestNetworksInJSON(t *testing.T) {
	const sites = `"sites": [{"name": "X", "demand": 3}, {"name": "A", "supply": 5}, {"name": "Y", "demand": 1}]`
	const tabled = "X demand=3, A supply=5, Y demand=1 / A>X 2, A>Y 4<1"
	const hubs = `{"sites": [{"name": "A", "supply": 5}, "G", "H", {"name": "X", "demand": 3}], "lanes": [["A", "X", 1], `
	const sides = `"supply": [5], "demand": [3], `
	check(t, []example{
		{"every field", dairyJSON, "", dairy + " open<=2"},
		{"a table", "{" + sites + `, "costs": [[2, 4]], "capacities": [[null, 1]]}`, "", tabled},
		{"a table first", `{"capacities": [[null, 1]], "costs": [[2, 4]], ` + sites + "}", "", tabled},
		{"a line's field", "{" + sides + `"costs": [[2]], "sources": [{"name": "A", "fixed_cost": 0}], "destinations": ["A"]}`, "",
			"A supply=5 fixed_cost=0, A (destination) demand=3 / A>A (destination) 2"},
		{"a lane's field", "{" + sides + `"lanes": [{"source": 0, "destination": 0, "cost": 2, "minimum": 1}]}`, "", "S1 supply=5, D1 demand=3 / S1>D1 2 min=1"},
		{"names alone", "{" + sides + `"lanes": [{"source": 0, "destination": 0, "cost": 2, "name": "rail"}]}`, "", "S1=5 / D1=3 / 2"},
		{"parallel lanes", "{" + sides + `"lanes": [{"from": 0, "to": 0, "cost": 2, "name": "rail"}, [0, 0, 3]]}`, "",
			"S1 supply=5, D1 demand=3 / S1>D1 3, S1>D1(rail) 2"},
		{"nothing new", "{" + sides + `"lanes": [{"source": 0, "destination": 0, "cost": 2, "minimum": 0}]}`, "", "S1=5 / D1=3 / 2"},

		{"an unknown site", hubs + `["A", "Z", 1]]}`, "", `error: lanes[1]: there is no site named "Z"`},
		{"an unknown position", hubs + `[0, 4, 1]]}`, "", "error: lanes[1]: there is no site 4 among 4 sites"},
		{"a loop", hubs + `["H", "H", 1]]}`, "", `error: lanes[1]: the lane from "H" to "H" leads back`},
		{"a cycle that pays", hubs + `["G", "H", 1], ["H", "G", -2]]}`, "", "error: ]: the lanes "},
		{"a high minimum", hubs + `{"from": "A", "to": "H", "cost": 1, "minimum": 3, "capacity": 2}]}`, "", `error: lanes[1]: the lane from "A" to "H" has the minimum 3`},
		{"a closed minimum", hubs + `{"from": "A", "to": "H", "cost": null, "minimum": 3}]}`, "", "error: has a minimum, but its cost closes it"},
		{"unnamed parallel lanes", hubs + `["A", "X", 2]]}`, "", "error: parallel lanes must differ in name"},
		{"both quantities", `{"sites": ["H", {"name": "A", "supply": 1, "demand": 1}], "lanes": []}`, "", `error: sites[1].demand: site "A": it has both`},
		{"both forms", "{" + sides + sites + "}", "", `error: both "sites" and "supply"`},
		{"unknown money", `{"sites": [{"supply": 1, "handling_cost": 2}]}`, "", `error: the key "handling_cost" is not known`},
		{"half a site", `{"max_open_sites": 1.5}`, "", "error: max_open_sites: at most 1.5 sites"},
	})
}

func TestSiteTables(t *testing.T) {
	const plain = "Ash=10 / Kew=10 / 1"
	check(t, []example{
		{"every field", networkSheets[0], "", dairy + " open<=2"},
		{"two files", "=== l.csv\n" + dairyLanes + "=== s.csv\n" + dairySites, "", dairy},
		{"side by side", "Sites,,,,Lanes\nNode,Supply,Demand,,To,From,Cost\nAsh,10,,,Hub,Ash,1\nHub,0,0,,Kew,Hub,2\nKew,,10\n", "", viaHub},
		{"empty rows", strings.ReplaceAll(hubSites+hubLanes, "\n", "\n\n"), "", viaHub},
		{"touching", hubSites + hubLanes + "Total,,3\n", "", viaHub},
		{"other words", "Name;Type;Capacity;Handling cost (€/t);Min throughput\nAsh;plant;10;;\nHub;DC;12;0,5;2\nKew;customer;10;;\n\nOrigin;Destination;Freight\nAsh;Hub;1\nHub;Kew;2\n", "",
			"Ash supply=10, Hub capacity=12 minimum=2 unit_cost=0.5, Kew demand=10 / Ash>Hub 1, Hub>Kew 2"},
		{"a list for each tier", "Plant,Capacity\nAsh,10\n\nWarehouse,Capacity,Fixed cost\nHub,12,7\n\nCustomer,Demand,Penalty\nKew,10,9\n\nPlant,Warehouse,Cost\nAsh,Hub,1\n\nWarehouse,Customer,Cost\nHub,Kew,2\n", "",
			"Ash supply=10, Hub capacity=12 fixed_cost=7, Kew demand=10 shortage_cost=9 / Ash>Hub 1, Hub>Kew 2"},
		{"an unlisted hub", networkSheets[1], "", unlistedHub + ` note: "Hub", which no list names`},
		{"signs told by the lanes", networkSheets[4], "", viaHub},
		{"signs told by the heading", hubLanes + "\nNode,Net supply\nAsh,10\nHub,0\nKew,-10\n", "", viaHub},
		{"a matrix", plants + "\n" + plantCosts, "", twoPlants},
		{"a matrix turned", plants + "\n,Ash,Elm\nKew,4,5\nRye,6,3\n", "", twoPlants},
		{"more matrices", plants + "\n" + plantCosts + "\nFixed costs,Rye\nElm,8\n\nCapacities\n,Kew\nAsh,2\n", "", plantSites + "Ash>Kew 4<2, Ash>Rye 6, Elm>Kew 5, Elm>Rye 3 fixed=8"},
		{"a matrix of all sites", hubSites + "\n,Ash,Hub,Kew\nAsh,0,1,\nHub,,0,2\nKew,,,0\n", "", viaHub},
		{"a matrix for each stage", hubSites + "\n,Hub\nAsh,1\n\n,Kew\nHub,2\n", "", viaHub},
		{"a tableau", plantTableau, "", twoPlants},
		{"a tableau turned", ",Ash,Elm,Demand\nKew,4,5,20\nRye,6,3,35\nSupply,60,60,\nFixed cost,900,100,\n", "", "Kew demand=20, Rye demand=35, Ash supply=60 fixed_cost=900, Elm supply=60 fixed_cost=100 / Ash>Kew 4, Ash>Rye 6, Elm>Kew 5, Elm>Rye 3"},
		{"a list beside a tableau", ",Kew,Rye,Supply\nAsh,4,6,60\nElm,5,3,60\nDemand,20,35,\n\nPlant,Fixed cost\nAsh,900\nElm,100\n", "", twoPlants},
		{"a shared name", "Source,Destination,Cost,Minimum,Supply,Demand\nYork,York,1,2,30,20\n", "", "York supply=30, York (destination) demand=20 / York>York (destination) 1 min=2"},
		{"places", "Rate per km,2\n\nName,Lat,Lon,Supply,Demand,Fixed cost\nX,0,1,,3,\nA,0,0,5,,7\n", "", "X demand=3 @0,1, A supply=5 fixed_cost=7 @0,0 / A>X 222.39"},
		{"a cost of some kind", hubSites + "\n" + strings.Replace(hubLanes, "Cost", "Delivery cost", 1), "", viaHub},
		{"profits", hubSites + "\n" + strings.Replace(hubLanes, "Cost", "Profit", 1), "", viaHub + " max"},
		{"another column", hubSites + "\nFrom,To,Cost,Driver\nAsh,Hub,1,Kim\nHub,Kew,2,\n", "", viaHub},
		{"a tableau for each stage", ",Hub,Supply\nAsh,1,10\n\n,Kew\nHub,2\nDemand,10\n", "", unlistedHub},
		{"a tableau with empty margins for a hub", ",Hub,Kew,Supply\nAsh,1,,10\nHub,,2,\nDemand,,10,\n", "", unlistedHub},
		{"a Solver model's net flow", hubLanes + "\nNode,Net flow,Supply/Demand\nAsh,0,-10\nHub,0,0\nKew,0,10\n", "", viaHub},
		{"thousands", strings.Replace(plantTableau, "Fixed Cost", "Fixed cost ($000)", 1), "", twoPlants + " note: not multiplied"},
		{"a free shortage", "Site,Supply,Demand,Penalty\nAsh,10,,0\nHub,,,0\nKew,,10,0\n\n" + hubLanes, "",
			`Ash supply=10, Hub, Kew demand=10 shortage_cost=0 / Ash>Hub 1, Hub>Kew 2 note: lets "Kew" go without`},

		{"nothing new", "Site,Supply,Demand,Fixed cost\nAsh,10,,0\nKew,,10,\n\nFrom,To,Mode,Cost,Minimum\nAsh,Kew,rail,1,0\n", "", plain},
		{"the template with nothing new", "Site,Supply,Demand,Capacity,Minimum,Unit cost,Shortage cost,Fixed cost,Single source,Latitude,Longitude\n" +
			"Ash,10,,,,,,,,,\nKew,,10,,,,,,no,,\n\nFrom,To,Mode,Cost,Minimum,Capacity,Fixed cost\nAsh,Kew,,1,,,\n", "", plain},
		{"and in the capacities", ",Minimum,Y,Supply\nA,1,2,5\nDemand,3,3,\n\nLane capacities,Minimum,Y\nA,2,\n", "", "A=5 / Minimum=3 Y=3 / 1<2 2"},
		{"a least demand", "Min\n,Kew,Max supply\nAsh,1,10\nMin demand,10,\n", "", plain},
		{"a least demand in a list", "From,To,Cost\nAsh,Kew,1\n\n" + strings.Replace(hubLists, ",Demand", ",Minimum demand", 1), "", plain},
		{"an answer below", ",Kew,Supply\nAsh,1,10\nDemand,10,\n\nMin,10\n", "", plain},
		{"a site named like a field", ",Minimum,Supply\nAsh,1,10\nDemand,10,\n", "", "Ash=10 / Minimum=10 / 1"},

		{"a mistyped name", hubSites + "\n" + hubLanes + "Hbu,Kew,1\nAsh,Hbu,1\n", "", `error: cell A9: there is no site named "Hbu"`},
		{"a dead end", hubLanes + "Hub,Kwe,1\n\n" + hubLists, "", `error: cell B4: there is no site named "Kwe"`},
		{"a mistyped name in a list", plantTableau + "\nPlant,Production cost\nAhs,1\n", "", `error: cell A7: there is no site named "Ahs"`},
		{"a forgotten supply", hubSites + "Elm,,\n\n" + hubLanes + "Elm,Hub,1\n", "", `error: cell A5: lanes leave "Elm", but it has no supply`},
		{"no supplies", ",Kew,Fixed cost\nAsh,4,900\nDemand,20,\n", "", `error: cell A2: lanes leave "Ash", but it has no supply`},
		{"lanes without costs", hubSites + "\n" + hubLanes + "\nFrom,To,Fixed cost\nHub,Kew,5\n", "", "error: cell C10: \"Fixed cost\" speaks of money"},
		{"lanes without costs skipped", hubSites + "\n" + hubLanes + "\nFrom,To,Capacity\nHub,Kew,5\n", "ignore=A10:C11", viaHub + " note: A10:C11 were ignored"},
		{"a forgotten demand in a download", hubSites + "Rye,,\n\n" + hubLanes + "Hub,Rye,1\n\nProblem type,network\n", "",
			`Ash supply=10, Hub, Kew demand=10, Rye / Ash>Hub 1, Hub>Kew 2, Hub>Rye 1 note: Nothing can pass through "Rye"`},
		{"a rate beside a distance", hubSites + "\nFrom,To,Distance,Cost ($/km)\nAsh,Hub,90,1\nHub,Kew,20,2\n", "", `Ash supply=10, Hub, Kew demand=10 / Ash>Hub 90, Hub>Kew 40 note: times "Distance"`},
		{"a site twice", hubSites + "Ash,5,\n\n" + hubLanes, "", `error: cell A5: the site "Ash" is named twice`},
		{"both quantities", strings.Replace(dairySites, "60,,", "60,5,", 1) + "\n" + dairyLanes, "", `error: cell C2: site "Ash": it has both`},
		{"a loop", hubSites + "\n" + hubLanes + "Hub,Hub,1\n", "", "error: row 9: the lane from \"Hub\" to \"Hub\" leads back"},
		{"a cycle that pays", hubSites + "\n" + hubLanes + "Kew,Hub,-3\n", "", "error: form a cycle"},
		{"a high minimum", dairySites + "\n" + strings.Replace(dairyLanes, "5,30", "35,30", 1), "", "error: cell E7: the lane from \"Ash\" to \"Hub\" has the minimum 35"},
		{"a lane twice", hubSites + "\n" + hubLanes + "Ash,Hub,4\n", "", `error: row 9: the lane from "Ash" to "Hub" is given twice`},
		{"the first of a lane kept", hubSites + "\n" + hubLanes + "Ash,Hub,4\n", "duplicates=first", viaHub},
		{"a high minimum in a matrix", plants + "\n" + plantCosts + "\nMinimum,Kew\nAsh,5\n\nCapacity,Kew\nAsh,2\n", "", "error: cell B12: the lane"},
		{"unknown money", hubSites + "\nFrom,To,Cost,Toll\nAsh,Hub,1,3\nHub,Kew,2,\n", "", `error: cell D6: "Toll" speaks of money`},
		{"unknown money in a plain table", "From,To,Cost,Toll\nAsh,Kew,1,3\n\n" + hubLists, "", `error: "Toll" speaks of money or of a limit, but has no place in what was read, and the total may be wrong without it; set the option "columns" to D1=unit-cost, D1=fixed-cost, D1=measure or D1=ignore`},
		{"unknown money skipped", "From,To,Cost,Toll\nAsh,Kew,1,3\n\n" + hubLists, "columns=D1=ignore", plain},
		{"a cost for a period", "Site,Supply,Demand,Annual cost\nAsh,10,,5\nHub\nKew,,10\n\n" + hubLanes, "", `error: cell D1: "Annual cost" speaks of money`},
		{"ranges beside a field", plantTableau, "costs=B2:C3", twoPlants},
		{"a stray limit", hubSites + "\n" + hubLanes + "\nBudget,500\n", "", `error: cell A10: "Budget" speaks of money`},
		{"a cell too many", hubSites + "\n" + hubLanes + "Ash,Kew,1,200\n", "", "error: row 9: the row has 4 cells"},
		{"a hub under unknown headings", "Mistä,Minne,Hinta\nAsh,Hub,1\nHub,Kew,2\n\nNode,Supply,Demand\nAsh,10,0\nHub,0,0\nKew,0,10\n", "", `error: cell A7: "Hub" is a hub`},
		{"a mere cost beside a tableau", strings.Replace(plantTableau, "Fixed Cost", "Cost", 1), "", `error: cell E1: "Cost" speaks of money`},
		{"an unknown minimum", "From,To,Cost,Minimum batch\nAsh,Kew,1,3\n\n" + hubLists, "", `error: cell D1: "Minimum batch" speaks of money`},
		{"no lanes", dairySites, "", "error: no lanes were found"},
	})
}

func TestWhatOnlyLooksLikeANetworkOrATable(t *testing.T) {
	const tableau = ",X,Y,Supply\nA,2,4,50\nDemand,30,30,\n"
	check(t, []example{
		{"an optimum", tableau + "Min,20\n", "", "A=50 / X=30 Y=30 / 2 4"},
		{"minimums", tableau + "Min,20,5\n", "", "A supply=50, X demand=30 minimum=20, Y demand=30 minimum=5 / A>X 2, A>Y 4"},
		{"all in play", hubSites + "\nFrom,To,Cost,Status\nAsh,Hub,1,Active\nHub,Kew,2,\n", "", viaHub},
		{"a closed lane", hubSites + "\nFrom,To,Cost,Active\nAsh,Hub,1,1\nHub,Kew,2,0\n", "", `error: "0" under "Active" may close`},
		{"a closed site", "Site,Supply,Demand,Status\nAsh,10,,Open\nHub,,,Closed\nKew,,10,\n\n" + hubLanes, "", `error: "Closed" under "Status"`},
		{"a price", "Site,Supply,Demand,Price\nAsh,10,,\nHub,,,\nKew,,10,40\n\n" + hubLanes, "", `error: "Price" speaks of money`},
		{"a hub in both lists", hubLanes + "\nSource,Supply\nAsh,10\nHub,0\n\nDestination,Demand\nKew,10\nHub,0\n", "", viaHub},
	})
}

func TestANetworksFilesWaitForEachOther(t *testing.T) {
	for _, pair := range [][2]string{
		{dairySites, dairyLanes}, {hubSites, hubLanes}, {plants, plantCosts},
		{"Site,Supply,Demand,Capacity\nAsh,20,,\nHub,,,15\nKew,,10,\n", hubLanes},
		{"Site,Supply,Demand,Unit cost\nAsh,20,,1\nHub,0,0,2\nKew,,10,\n", hubLanes},
		{"Site,Supply,Demand,Lat,Lon\nAsh,20,,1,1\nHub,,,2,2\nKew,,10,3,3\n", hubLanes},
		{"Node,Imbalance\nAsh,-10\nHub,0\nKew,10\n", hubLanes},
	} {
		readings := slices.Collect(format.ReadAll(t.Context(), format.Options{}, files("=== a.csv\n"+pair[0]+"=== b.csv\n"+pair[1])...))
		if len(readings) != 1 || readings[0].Err != nil || !readings[0].Problem.Traits().Sites {
			t.Errorf("%d readings, the first with the error %v, of\n%s", len(readings), readings[0].Err, pair[0])
		}
	}
}

func TestNetworksInDIMACS(t *testing.T) {
	const two = "p min 2 2\nn 1 5\nn 2 -5\n"
	const ends = "1 supply=5, 2 demand=5"
	ours := string(written(t, format.DIMACS, mustRead(t, limitedHub)))
	check(t, []example{
		{"a hub", "p min 3 2\nn 1 5\nn 3 -5\na 1 2 1 9 1\na 2 3 0 -1 1\n", "", "1 supply=5, 2, 3 demand=5 / 1>2 1<9 min=1, 2>3 1"},
		{"parallel arcs", two + "a 1 2 0 3 7\na 1 2 0 9 1\n", "", ends + " / 1>2(arc 1) 7<3, 1>2(arc 2) 1<9"},
		{"a circulation", "p min 2 2\na 1 2 0 3 -7\na 2 1 0 9 1\n", "", "1, 2 / 1>2 -7<3, 2>1 1<9"},
		{"a loop", two + "a 1 2 0 9 1\na 2 2 1 4 -1\n", "", ends + ", loop 1 / 1>2 1<9, 2>loop 1 -1<4 min=1, loop 1>2 0"},
		{"a negative lower bound", "p min 2 1\nn 1 5\nn 2 -5\na 2 1 -6 9 2\n", "", ends + " / 1>2 -2<6, 2>1 2<9"},
		{"negative bounds", two + "a 1 2 0 9 1\na 2 1 -6 -2 2\n", "", "error: line 5: the arc's lower bound and capacity are both negative"},
		{"crossed bounds", two + "a 1 2 0 9 1\na 2 1 6 2 2\n", "", "error: line 5: the lane from \"2\" to \"1\" has the minimum 6"},
		{"unbalanced", "p min 2 1\nn 1 6\nn 2 -5\na 1 2 1 9 1\n", "", "error: the nodes supply 6 and demand 5"},
		{"a supply changed by hand", strings.Replace(ours, "n 1 20", "n 1 30", 1), "", "error: no longer agrees"},
		{"a hub changed by hand", strings.Replace(ours, " 0 15 0", " 0 5 0", 1), "", "error: no longer agrees"},
	})
	var file bytes.Buffer
	err := format.WriteProblem(&file, format.DIMACS, mustRead(t, dairyJSON))
	if fault, typed := errors.AsType[*format.Error](err); !typed || !strings.Contains(fault.Cause, "no place for fixed costs") || file.Len() > 0 {
		t.Errorf("got the error %v and %d bytes", err, file.Len())
	}
}

func TestPublicNetworksReachTheirOptima(t *testing.T) {
	t.Parallel()
	for _, c := range slices.Concat(testenv.Cases(t, "networks/flows.jsonl"), testenv.Cases(t, "networks/textbook.jsonl"), testenv.Cases(t, "networks/charges.jsonl")) {
		if got := optimum(t, mustRead(t, string(c.Problem))); fmt.Sprint(got) != fmt.Sprint(c.Optimum) {
			t.Errorf("%s: the optimum is %v, want %v", c.Name, got, c.Optimum)
		}
	}
	for pattern, want := range map[string]string{
		"networks/netgen_8_08a.min.gz": "142274536", "networks/netgen_8_13a.min.gz": "1184953451",
	} {
		folder, name, _ := strings.Cut(pattern, "/")
		p, err := format.Read(t.Context(), format.Options{}, openAll(t, filepath.Join(testenv.Data(t, folder), name))...)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := fmt.Sprint(optimum(t, p)); got != want || p.Traits().Sites == strings.HasPrefix(name, "plant") {
			t.Errorf("%s: the optimum is %s with %+v, want %s", name, got, p.Traits(), want)
		}
	}
}
