package format_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

const (
	planTable = `{"name": "Dairy", "sources": ["Ash", "Birch"], "destinations": ["Kew", "Leeds", "Mühl"],
		"supply": [30, 25], "demand": [10, 20, 15], "costs": [[4, 6, 9], [5, 3, 2]]}`
	planSquare   = `{"supply": [5, 7, 9], "demand": [6, 7, 8], "costs": [[1, 2, 3], [4, 5, 6], [7, 8, 9]]}`
	planNumbered = `{"sources": ["1", "2"], "destinations": ["1", "2", "3"], "supply": [30, 25], "demand": [10, 20, 15], "costs": [[4, 6, 9], [5, 3, 2]]}`
	planLetters  = `{"sources": ["A", "B"], "destinations": ["X", "Y", "Z"], "supply": [30, 25], "demand": [10, 20, 15], "costs": [[4, 6, 9], [5, 3, 2]]}`
	planNetwork  = `{"sites": [{"name": "Ash", "supply": 60}, {"name": "Hub"}, {"name": "Depot"}, {"name": "Kew", "demand": 20}, {"name": "=Total", "demand": 5}],
		"lanes": [{"from": "Ash", "to": "Hub", "cost": 1}, {"from": "Hub", "to": "Kew", "cost": 2, "name": "rail", "capacity": 12},
		{"from": "Hub", "to": "Kew", "cost": 3, "name": "road"}, {"from": "Ash", "to": "=Total", "cost": 3, "name": "van"}]}`

	planTonnes = `{"unit": "t", "sources": ["Ash", "Birch"], "destinations": ["Kew", "Leeds", "Mühl"],
		"supply": [30, 25], "demand": [10, 20, 15], "costs": [[4, 6, 9], [5, 3, 2]]}`
	planHubs = `{"sites": [{"name": "Ash", "supply": 60}, {"name": "Hub"}, {"name": "Depot"}, {"name": "Kew", "demand": 10}],
		"lanes": [{"from": "Ash", "to": "Hub", "cost": 1}, {"from": "Hub", "to": "Kew", "cost": 1}, {"from": "Hub", "to": "Depot", "cost": 1},
		{"from": "Depot", "to": "Kew", "cost": 1}, {"from": "Ash", "to": "Kew", "cost": 9}]}`

	oneHubPlan  = "0>1=10 1>3=10"
	twoHubPlan  = "0>1=10 1>2=10 2>3=10"
	tablePlan   = "0>0=10 0>1=10 1>1=10 1>2=15"
	squarePlan  = "0>0=5 1>0=1 1>1=6 2>1=1 2>2=8"
	networkPlan = "0>1=20 0>4(van)=5 1>3(rail)=12 1>3(road)=8"
)

func planProblem(t testing.TB, text string) *solver.Problem {
	t.Helper()
	p, err := format.Read(t.Context(), format.Options{}, planFile("p.json", text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func planFile(name, content string) format.File {
	return format.File{Name: name, Content: strings.NewReader(content)}
}

func describePlan(shipments []solver.Shipment) string {
	var parts []string
	for _, s := range shipments {
		lane := ""
		if s.LaneName != "" {
			lane = "(" + s.LaneName + ")"
		}
		parts = append(parts, fmt.Sprintf("%d>%d%s=%v", s.Source, s.Destination, lane, s.Quantity))
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

var planCases = []struct{ name, problem, text, want, note, refusal string }{
	{name: "indices", text: `{"shipments": [{"source": 0, "destination": 0, "quantity": 10, "unit_cost": 99}, {"source": 0, "destination": 1, "quantity": 10},
		{"source": 1, "destination": 1, "quantity": 10}, {"source": 1, "destination": 2, "quantity": 15}], "objective": 1}`},
	{name: "a bare list of names", text: `[{"from": "ash", "to": "Kew", "quantity": "10"}, {"from": "Ash", "to": "Leeds", "quantity": 10},
		{"source": "Birch", "destination": 1, "quantity": 10}, {"source": "Birch", "destination": "Mühl", "quantity": 15}]`},
	{name: "a run", text: `{"id": 3, "params": {}, "result": {"shipments": [{"source": 1, "source_name": "Ash", "destination": 0, "quantity": 1}]}}`, want: "0>0=1"},
	{name: "a JSON table", text: `{"allocation": [[10, 10, null], [0, 10, 15]]}`},
	{name: "JSON triples", text: `[[0, 0, 10], [0, 1, 10], [1, 1, 10], [1, 2, 15]]`},
	{name: "JSON triples of names", text: `[["Ash", "Kew", 10], ["Ash", "Leeds", 10], ["Birch", "Leeds", 10], ["Birch", "Mühl", 15]]`},
	{name: "floating error", text: `[[9.9999999999, 10.0000000001, 1e-13], [0, 10, 15]]`, note: "floating-point"},
	{name: "true fractions", text: `[[9.9999, 0, 0], [0, 0, 0]]`, want: "0>0=9.9999"},
	{name: "no shipments", text: `{"shipments": []}`, want: " "},
	{name: "an index too large", text: `{"shipments": [{"source": 2, "destination": 0, "quantity": 1}]}`, refusal: "shipment 1: there is no source 2: the problem has 2 sources, counted from 0"},
	{name: "no quantity", text: `[{"source": 0, "destination": 0}]`, refusal: `has no "quantity"`},
	{name: "a problem in JSON", text: planTable, refusal: `has no "shipments"`},
	{name: "an infeasible result", text: `{"status": "infeasible", "shipments": []}`, refusal: "no plan"},

	{name: "a list", text: "From,To,Quantity\nAsh,Kew,10\nAsh,Leeds,10\nAsh,Mühl,-\nBirch,Leeds,10\nBirch,Mühl,15\nTotal,,45\n"},
	{name: "a ledger", note: "1 lane was listed more than once", text: "Shipments in May\n\nShip date;Customer;Plant;Pallets;Freight\n1.5.;Kew;Ash;2,5;40\n2.5.;Kew;Ash;7,5;40\n" +
		"3.5.;Leeds;Ash;10;1\n;;;20;81\n\n4.5.;Leeds;Birch;10;3\n5.5.;M\xfchl;Birch;15;3\n"},
	{name: "a pivot table", note: "took the one above", text: "Source\tDestination\tSum of Qty\nAsh\tKew\t10\n\tLeeds\t10\nAsh Total\t\t20\nBirch\tLeeds\t10\n\tMühl\t15\nGrand Total\t\t45"},
	{name: "no headings", text: "Ash Kew 10\nAsh Leeds 10\nBirch Leeds 10\nBirch Mühl 15\n"},
	{name: "strange headings", text: "Abgang,Empfang,Stk\nAsh,Kew,10\nAsh,Leeds,10\nBirch,Leeds,10\nBirch,Mühl,15\n"},
	{name: "routes", text: "Ash → Kew,10\nAsh → Leeds,10\nBirch → Leeds,10\nBirch → Mühl,15\n"},
	{name: "spaced arrows", text: "Ash -> Kew 10\nAsh -> Leeds 10\nBirch -> Leeds 10\nBirch -> Mühl 15\n"},
	{name: "a list by position", text: "source,destination,quantity\n0,0,10\n0,1,10\n1,1,10\n1,2,15\n"},
	{name: "triples", text: "0 0 10\n0 1 10\n1 1 10\n1 2 15\n"},
	{name: "triples from 1", text: "1 1 10\n1 2 10\n2 2 10\n2 3 15\n", note: "counted from 1"},
	{name: "a dummy in a list", text: "From,To,Qty\nAsh,Kew,1\nAsh,Dummy,10\n", want: "0>0=1", note: "dummy"},
	{name: "a slip", text: "From,To,Qty\nAsh,Kew,1\nAsh,Leesd,10\nOak,Kew,2\n", refusal: `cell B3: the problem has no destination "Leesd" (did you mean "Leeds"?); nor does it have "Oak"`},
	{name: "a slip in the first row", text: "Oak,Elm,1\nAsh,Leeds,10\n", refusal: `cell A1: the problem has no source "Oak"`},
	{name: "a name like a total", text: "From,To,Qty\nAsh,Kew,1\nAsh,Total Wine,1\n", refusal: `no destination "Total Wine"`},
	{name: "a column like a total", text: ",Kew,Leeds,Mühl,Total Wine\nAsh,10,10,0,5\nBirch,0,10,15,0\n", refusal: `no destination "Total Wine"`},
	{name: "a quantity without ends", text: "From,To,Qty\nAsh,Kew,1\n,,5\nAsh,Leeds,1\n", refusal: "cell C3: 5 has no source and no destination"},
	{name: "floats for positions", text: `[{"source": 1.0, "destination": 2.0, "quantity": 3.0}]`, want: "1>2=3"},
	{name: "a lane backwards", text: "From,To,Qty\nAsh,Kew,1\nAsh,Leeds,1\nKew,Ash,1\n", refusal: `"Kew" is a destination`},
	{name: "two quantities", text: "From,To,Shipped,Received\nAsh,Kew,1,2\n", refusal: `column "Shipped" or "Received"`},
	{name: "lanes with costs", text: "From,To,Cost\nAsh,Kew,4\n", refusal: "no column of quantities"},
	{name: "a word for a quantity", text: "From,To,Quantity\nAsh,Kew,ten\n", refusal: `cell C2: "ten" is not a number`},

	{name: "a table", text: "My answer\n,Kew,Leeds,Mühl,Dummy,Supply\nAsh,10,10,-,10,30\nBirch,,10,15,ε,25\nDemand,10,20,15,10,55\n\nTotal cost,160\n", note: "dummy"},
	{name: "turned and reordered", text: "To \\ From\tBirch\tAsh\tTotal\nMühl\t15\t\t15\nKew\t\t10\t10\nLeeds\t10\t10\t20\n"},
	{name: "no corner", text: "Kew,Leeds,Mühl\nAsh,10,10,0\nBirch,0,10,15\n"},
	{name: "spaced", text: "       Kew  Leeds  Mühl\nAsh     10     10\nBirch          10    15\n"},
	{name: "Markdown", text: "| | Kew | Leeds | Mühl |\n|---|---|---|---|\n| Ash | 10 | 10 | |\n| Birch | | 10 | 15 |\n"},
	{name: "unlabelled sums", text: ",Kew,Leeds,Mühl,\nAsh,10,10,0,20\nBirch,0,10,15,25\n,10,20,15,45\n"},
	{name: "below the costs", note: "several tables", text: ",Kew,Leeds,Mühl\nAsh,4,6,9\nBirch,5,3,2\n\n,Kew,Leeds,Mühl\nAsh,10,10,0\nBirch,0,10,15\n"},
	{name: "beside distances", note: "several tables", text: "Miles,Kew,Leeds,Mühl,,Plan,Kew,Leeds,Mühl\nAsh,1,1,1,,Ash,10,10,0\nBirch,1,1,1,,Birch,0,10,15\n"},
	{name: "two plans", text: ",Kew,Leeds,Mühl\nAsh,10,20,0\nBirch,0,0,15\n\n,Kew,Leeds,Mühl\nAsh,10,10,0\nBirch,0,10,15\n", refusal: "another plan than the one at range A1:D3"},
	{name: "the costs", text: ",Kew,Leeds,Mühl,Supply\nAsh,4,6,9,30\nBirch,5,3,2,25\nDemand,10,20,15\n", refusal: "the problem's costs"},
	{name: "a slip in a heading", text: ",Kwe,Leeds,Mühl\nAsh,10,10,0\nBirch,0,10,15\n", refusal: `cell B1: the problem has no destination "Kwe" (did you mean "Kew"?)`},
	{name: "a further row", text: ",Kew,Leeds,Mühl\nAsh,10,10,0\nBirch,0,10,15\nCedar,1,0,0\n", refusal: `cell A4: the problem has no source "Cedar"`},
	{name: "another problem's", text: ",Rome,Oslo,Bern\nOak,10,10,0\nElm,0,10,15\n", refusal: `no source "Oak" (it has "Ash" and "Birch")`},
	{name: "bare numbers", text: "10 10 0\n0 10 15\n"},
	{name: "bare with blanks", text: "10,10,\n,10,15\n"},
	{name: "bare with margins", text: "10 10 - 30\n- 10 15 25\n10 20 15\n", note: "margins"},
	{name: "bare and turned", text: "10,0\n10,10\n0,15\n", note: "sources as columns"},
	{name: "serial labels", text: ",D1,D2,D3,Supply\nS1,10,10,,30\nS2,,10,15,25\nDemand,10,20,15\n"},
	{name: "a data frame", text: ",0,1,2\n0,10,10,0\n1,0,10,15\n"},
	{name: "only row names", text: "Birch,0,10,15\nAsh,10,10,0\n"},
	{name: "only column names", text: "Mühl,Leeds,Kew\n0,10,10\n15,10,0\n"},
	{name: "the wrong size", text: "10,10\n0,10\n", refusal: "a table of 2 × 2, but the problem has 2 sources and 3 destinations"},
	{name: "prose", text: "ship it all\n", refusal: "no shipments were found"},

	{name: "square", problem: planSquare, text: "5 0 0\n1 6 0\n0 1 8\n", want: squarePlan},
	{name: "square and turned", problem: planSquare, text: "5 1 0\n0 6 1\n0 0 8\n", want: squarePlan, note: "sources as columns"},
	{name: "square and wrong", problem: planSquare, text: "0 2 3\n1 0 6\n2 2 0\n", want: "0>1=2 0>2=3 1>0=1 1>2=6 2>0=2 2>1=2"},
	{name: "numbers for names", problem: planNumbered, text: ",1,2,3\n1,10,10,0\n2,0,10,15\n"},
	{name: "a list of those", problem: planNumbered, text: "From,To,Quantity\n1,1,10\n1,2,10\n2,2,10\n2,3,15\n"},
	{name: "no names for those", problem: planNumbered, text: "10,10,0\n0,10,15\n"},
	{name: "a slip in those", problem: planNumbered, text: "From,To,Quantity\n1,4,10\n", refusal: `no destination "4"`},
	{name: "a marker for a name", problem: planLetters, text: ",X,Y,Z\nA,10,10,x\nB,x,10,15\n"},
	{name: "a list of that", problem: planLetters, text: "A,X,10\nA,Y,10\nB,Y,10\nB,Z,15\n"},

	{name: "lane names", problem: planNetwork, want: networkPlan, text: "From,To,Mode,Tons\nAsh,Hub,truck,20\nHub,Kew,Rail,12\nHub,Kew,road,8\nAsh,=Total,,5\n"},
	{name: "a table of sites", problem: planNetwork, want: networkPlan, text: ",Hub,Kew (rail),Kew (road),=Total\nAsh,20,,,5\nHub,,12,8,\n"},
	{name: "no lane name", problem: planNetwork, text: "From,To,Tons\nHub,Kew,20\n", refusal: `needs its lane name: "rail" or "road"`},
	{name: "an unknown lane", problem: planNetwork, text: `[{"source": 1, "destination": 3, "lane_name": "air", "quantity": 1}]`, refusal: `no lane "air"`},

	{name: "a via", problem: planHubs, text: "From,Via,To,Quantity\nAsh,Hub,Kew,10\n", want: oneHubPlan, note: "1 shipment through other sites was split"},
	{name: "some vias", problem: planHubs, text: "From,To,Qty,Via hub\nAsh,Kew,4,Hub\nAsh,Kew,3,\nAsh,Kew,2,direct\nAsh,Kew,1,-\n", want: "0>1=4 0>3=6 1>3=4", note: "split"},
	{name: "two via columns", problem: planHubs, text: "From,Via 1,Via 2,To,Quantity\nAsh,Hub,Depot,Kew,10\n", want: twoHubPlan, note: "split"},
	{name: "two vias in a cell", problem: planHubs, text: "From,Via,To,Quantity\nAsh,Hub > Depot,Kew,10\n", want: twoHubPlan, note: "split"},
	{name: "a route in a cell", problem: planHubs, text: "Ash → Hub → Depot → Kew,10\n", want: twoHubPlan, note: "split"},
	{name: "three tiers", problem: planHubs, text: "Plant,Warehouse,Customer,Quantity\nAsh,Hub,Kew,10\n", want: oneHubPlan, note: "split"},
	{name: "a via by position", problem: planHubs, text: "From,Via,To,Quantity\n0,1,3,10\n", want: oneHubPlan, note: "split"},
	{name: "vias in JSON", problem: planHubs, text: `[{"from": "Ash", "via": ["Hub", 2], "to": "Kew", "quantity": 10}]`, want: twoHubPlan, note: "split"},
	{name: "a lane for a via", problem: planNetwork, text: "From,To,Via,Tons\nHub,Kew,rail,12\n", want: "1>3(rail)=12"},
	{name: "a slip in a via", problem: planHubs, text: "From,Via,To,Quantity\nAsh,Hbu,Kew,10\n", refusal: `cell B2: the problem has no site "Hbu"`},
	{name: "a further site", problem: planHubs, text: "From,To,Quantity,Handled at\nAsh,Kew,10,Hub\n", refusal: `cell D2: "Hub" names a site, but the column "Handled at" is not read`},
	{name: "three sites without headings", problem: planHubs, text: "Ash,Hub,Kew,10\n", refusal: "names a site, but the column"},
	{name: "a further site in JSON", problem: planHubs, text: `[{"from": "Ash", "hub": "Hub", "to": "Kew", "quantity": 10}]`, refusal: `the key "hub" is not read`},
	{name: "a route beside its ends", problem: planHubs, text: "From,To,Route,Quantity\nAsh,Kew,Ash-Kew,1\nAsh,Kew,Ash-Hub-Kew,9\n", refusal: "cell C3"},
	{name: "that route as a via", problem: planHubs, text: "From,To,Via,Quantity\nAsh,Kew,Ash-Hub-Kew,10\n", want: oneHubPlan, note: "split"},
	{name: "a via in a remark", problem: planHubs, text: "From,To,Quantity,Note\nAsh,Kew,10,via Hub\n", refusal: "names a site"},
	{name: "a slip in a hub", problem: planHubs, text: "Plant,Warehouse,Customer,Quantity\nAsh,Hbu,Kew,10\n", refusal: `no site "Hbu"`},
	{name: "a via without hubs", text: "From,Via,To,Quantity\nAsh,Birch,Kew,10\n", refusal: `"Birch" names a site`},
	{name: "a repeated end", text: "From,To,Quantity,Bill,Date\nAsh,Kew,1,Kew,2 May\n", want: "0>0=1", note: `The columns "Bill" and "Date" were not read.`},
	{name: "two stages", problem: planHubs, text: "From,To,Qty\nAsh,Hub,10\n\nOutbound\nWarehouse,Customer,Qty\nHub,Kew,10\n", want: oneHubPlan, note: "and from"},
	{name: "two plans for a network", problem: planHubs, text: "From,To,Qty\nAsh,Kew,10\n\nFrom,To,Qty\nAsh,Hub,10\nHub,Kew,10\n", refusal: "another plan"},
	{name: "a compact pivot table", note: "pivot table", text: "Row Labels,Sum of Qty\nAsh,20\nKew,10\nLeeds,10\nBirch,25\nLeeds,10\nMühl,15\nGrand Total,45\n"},
	{name: "one by destination", note: "pivot table", text: "Row Labels,Sum of Qty\nKew,10\nAsh,10\nLeeds,20\nAsh,10\nBirch,10\nMühl,15\nBirch,15\n"},
	{name: "one that does not add up", text: "Row Labels,Sum of Qty\nAsh,25\nKew,10\nLeeds,10\n", refusal: "cell A2: this looks like a pivot table"},

	{name: "a column of units", problem: planTonnes, text: "From,To,Quantity,Unit\nAsh,Kew,1,t\nAsh,Leeds,2,tonnes\n", want: "0>0=1 0>1=2"},
	{name: "mixed units", text: "From,To,Quantity,Unit\nAsh,Kew,1,t\nAsh,Leeds,800,kg\n", refusal: `cell D3: "kg" is in another unit than "t"`},
	{name: "strange units", text: "From,To,Quantity,UoM\nAsh,Kew,1,TO\nAsh,Leeds,800,G\n", refusal: `"G" is in another unit than "TO"`},
	{name: "units without a heading", text: "Ash,Kew,1,t\nAsh,Leeds,800,kg\n", refusal: "another unit"},
	{name: "another unit in a column", problem: planTonnes, text: "From,To,Quantity,Unit\nAsh,Kew,1,kg\n", refusal: "give all quantities in t"},
	{name: "another unit in a heading", problem: planTonnes, text: "From,To,Quantity (kg)\nAsh,Kew,1\n", refusal: `cell C1: "Quantity (kg)" is not in the problem's unit`},
	{name: "grams in a heading", problem: planTonnes, text: "From,To,Quantity (g)\nAsh,Kew,1\n", refusal: "the problem's unit"},
	{name: "another unit in a setting", problem: planTonnes, text: "Unit,kg\n\nFrom,To,Quantity\nAsh,Kew,1\n", refusal: "the problem's unit"},
	{name: "the unit of a weight", problem: planTonnes, text: "From,To,Qty,Weight,Weight unit\nAsh,Kew,1,1000,kg\n", want: "0>0=1", note: "not read"},
	{name: "thousands in a heading", problem: planTonnes, text: "From,To,Quantity (000 t)\nAsh,Kew,1\n", refusal: "the problem's unit"},
	{name: "the unit in a heading", problem: planTonnes, text: "From,To,Tonnes\nAsh,Kew,1\n", want: "0>0=1"},
	{name: "no unit in a heading", problem: planTonnes, text: "From,To,Units (planned)\nAsh,Kew,1\n", want: "0>0=1"},
	{name: "another unit in a title", problem: planTonnes, text: "Shipments in kg\n,Kew,Leeds,Mühl\nAsh,10,10,0\nBirch,0,10,15\n", refusal: "cell A1"},
	{name: "units beside a table", text: ",Kew,Leeds,Mühl,Unit\nAsh,10,10,0,t\nBirch,0,10,15,kg\n", refusal: "cell E3"},
	{name: "another unit in JSON", problem: planTonnes, text: `[{"from": "Ash", "to": "Kew", "quantity": 1, "unit": "kg"}]`, refusal: "the problem's unit"},
	{name: "that of a whole plan", problem: planTonnes, text: `{"unit": "kg", "shipments": [[0, 0, 1]]}`, refusal: "the problem's unit"},
	{name: "amounts in a list", text: "From,To,Quantity\nAsh,Kew,10 t\nAsh,Leeds,10 t\nBirch,Leeds,10 t\nBirch,Mühl,15t\n"},
	{name: "amounts in a table", problem: planTonnes, text: ",Kew,Leeds,Mühl\nAsh,10 t,10 t,0\nBirch,,10,15 t\n"},
	{name: "amounts without names", text: "10 t,10 t,0\n0,10 t,15 t\n"},
	{name: "mixed amounts", text: "From,To,Quantity\nAsh,Kew,10 t\nAsh,Leeds,10 kg\n", refusal: `cell C3: "10 kg" is in another unit than "10 t"`},
	{name: "an amount among numbers", text: "From,To,Quantity\nAsh,Kew,10\nAsh,Leeds,10 kg\n", refusal: `cell C3: "10 kg" has a unit, but other`},

	{name: "a status", text: "From,To,Quantity,Status\nAsh,Kew,1,Delivered\nAsh,Leeds,0,Cancelled\n", want: "0>0=1", note: `The column "Status" was not read.`},
	{name: "cancelled", text: "From,To,Quantity,Status\nAsh,Kew,1,Delivered\nAsh,Leeds,3,Cancelled\n", refusal: `cell D3: the shipment has "Cancelled" in the column "Status"`},
	{name: "void without a heading", text: "From,To,Quantity\nAsh,Kew,1\nAsh,Leeds,3,VOID\n", refusal: `cell D3`},
	{name: "ticked as cancelled", text: "From,To,Quantity,Cancelled\nAsh,Kew,1,no\nAsh,Leeds,3,x\n", refusal: `cell D3`},
	{name: "not delivered", text: "From,To,Quantity,Delivered?\nAsh,Kew,1,yes\nAsh,Leeds,3,no\n", refusal: `cell D3`},
	{name: "cancelled in JSON", text: `[{"from": "Ash", "to": "Kew", "quantity": 1, "cancelled": true}]`, refusal: "may not count"},
	{name: "a further key", text: `[{"from": "Ash", "to": "Kew", "quantity": 1, "cancelled": false}]`, want: "0>0=1", note: `The key "cancelled" was not read.`},
	{name: "chatter before JSON", text: "solving...\n{\"shipments\": [[0, 0, 1]]}\n", refusal: `line 1: the JSON has "solving..."`},
}

func TestReadPlan(t *testing.T) {
	for _, c := range planCases {
		t.Run(c.name, func(t *testing.T) {
			plan, err := format.ReadPlan(t.Context(), format.Options{}, planProblem(t, cmp.Or(c.problem, planTable)), planFile("", c.text))
			if c.refusal != "" {
				if _, inInput := errors.AsType[*format.Error](err); !inInput || !strings.Contains(err.Error(), c.refusal) {
					t.Fatalf("got %q and %v, want the refusal %q", describePlan(plan.Shipments), err, c.refusal)
				}
				return
			}
			if got, want := describePlan(plan.Shipments), strings.TrimSpace(cmp.Or(c.want, tablePlan)); err != nil || got != want {
				t.Fatalf("got %q and %v, want %q", got, err, want)
			}
			if notes := strings.Join(plan.Notes, " "); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("the notes are %q, want %q", notes, c.note)
			}
		})
	}
}

func TestOurResultsAreReadAsPlans(t *testing.T) {
	for _, text := range []string{planTable, planSquare, planNumbered, planLetters, planNetwork, planTonnes, planHubs} {
		p := planProblem(t, text)
		result, err := solver.Solve(t.Context(), p, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, kind := range format.ResultKinds() {
			var file bytes.Buffer
			if err := format.WriteResult(&file, kind, result); err != nil {
				t.Fatal(err)
			}
			plan, err := format.ReadPlan(t.Context(), format.Options{}, p, planFile("plan", file.String()))
			if got, want := describePlan(plan.Shipments), describePlan(result.Shipments); err != nil || got != want {
				t.Errorf("%s: got %q and %v, want %q", kind, got, err, want)
			}
		}
	}
}

func TestReadPlansOfManyProblems(t *testing.T) {
	problems := map[string]*solver.Problem{"Dairy": planProblem(t, planTable), "7": planProblem(t, planSquare)}
	book := excelize.NewFile()
	for name, rows := range map[string][][]any{"Dairy": {{"From", "To", "Qty"}, {"Birch", "Kew", 3}}, "7": {{0, 0, 4}, {0, 0, 0}, {0, 0, 0}}} {
		_, _ = book.NewSheet(name)
		for i, row := range rows {
			_ = book.SetSheetRow(name, fmt.Sprint("A", i+1), &row)
		}
	}
	workbook, _ := book.WriteToBuffer()
	var archive bytes.Buffer
	zipped := zip.NewWriter(&archive)
	for name, content := range map[string]string{"out/Dairy.txt": "Birch Kew 3", "out/7.json": `[[0, 2, 4]]`} {
		w, _ := zipped.Create(name)
		_, _ = w.Write([]byte(content))
	}
	_ = zipped.Close()

	for name, content := range map[string]string{
		"a column": "Instance,From,To,Quantity\nDairy,Birch,Kew,1\n7,0,2,4\nDairy,Birch,Kew,2\n",
		"lines": `{"problem": "Dairy", "shipments": [{"source": 1, "destination": 0, "quantity": 3}]}
			{"shipments": [[0, 2, 4]], "name": "7"}`,
		"keyed shipments": `[{"problem": "Dairy", "source": 1, "destination": 0, "quantity": 3}, {"problem": 7, "source": 0, "destination": 2, "quantity": 4}]`,
		"sheets":          workbook.String(),
		"files":           archive.String(),
	} {
		drafts, err := format.ReadPlans(t.Context(), format.Options{}, planFile("plans", content))
		if err != nil || len(drafts) != 2 {
			t.Fatalf("%s: got %d drafts and %v", name, len(drafts), err)
		}
		for _, d := range drafts {
			plan, err := d.Read(t.Context(), problems[d.Problem])
			if got, want := describePlan(plan.Shipments), map[string]string{"Dairy": "1>0=3", "7": "0>2=4"}[d.Problem]; err != nil || got != want {
				t.Errorf("%s, %s: got %q and %v, want %q", name, d.Problem, got, err, want)
			}
		}
	}
}

func TestABrokenLineSpoilsNoOtherPlan(t *testing.T) {
	const a, b = `{"problem": "a", "shipments": [[1, 0, 3]]}` + "\n", `{"problem": "b", "shipments": [[1, 0, 3]]}` + "\n"
	const shipment = `{"source": 1, "destination": 0, "quantity": 3}`
	long := `{"problem": "a", "shipments": [` + strings.Repeat(shipment+",", 7000) + shipment + "]}\n"
	for text, want := range map[string]string{
		a + b[:30]:                              "a; b broken at line 2",
		"solving...\n" + a + b:                  " broken at line 1; a; b",
		a + "Traceback:\n  File x\n" + b:        "a;  broken at lines 2 to 3; b",
		a[:31] + "\n" + b:                       "a broken at line 1; b",
		a[:15] + "\r\n" + b:                     "a broken at line 1; b",
		"solving...\n" + long + b[:30]:          " broken at line 1; a; b broken at line 3",
		a[:31] + "\n" + shipment + "\n]}\n" + b: "a; b",
		"[\n" + a + "," + b + "]":               "a; b",
	} {
		drafts, err := format.ReadPlans(t.Context(), format.Options{}, planFile("", text))
		var got []string
		for _, d := range drafts {
			if _, err := d.Read(t.Context(), planProblem(t, planTable)); err != nil && d.Unreadable != "" {
				d.Problem += " broken at " + d.Place
			}
			got = append(got, d.Problem)
		}
		if err != nil || strings.Join(got, "; ") != want {
			t.Errorf("%.100q: got %q and %v, want %q", text, got, err, want)
		}
	}
}

func FuzzPlan(f *testing.F) {
	var problems []*solver.Problem
	for _, text := range []string{planTable, planSquare, planNumbered, planLetters, planNetwork} {
		problems = append(problems, planProblem(f, text))
	}
	for _, c := range planCases {
		f.Add(c.text)
	}
	f.Add("Problem,From,To,Quantity\nDairy,Ash,Kew,1\nOther,0,2,4\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, p := range problems {
			plan, err := format.ReadPlan(t.Context(), format.Options{}, p, planFile("", text))
			if _, inInput := errors.AsType[*format.Error](err); err != nil && !inInput {
				t.Fatal(err)
			}
			_, _ = solver.Price(p, plan.Shipments, nil)
		}
	})
}
