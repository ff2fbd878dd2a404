package format_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// labelsOf writes such as "€|t", and then the rate if there is one.
func labelsOf(p *solver.Problem) string {
	text := p.Units().Currency + "|" + p.Units().Quantity
	if rate, stated := p.Rate(); stated {
		text += fmt.Sprintf("|%v per %s", rate.Cost, rate.Per)
	}
	return text
}

// checkLabels is [check] for what [labelsOf] writes.
func checkLabels(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		p, err := format.Read(t.Context(), optionsOf(t, e.options), files(e.input)...)
		want, note, _ := strings.Cut(e.want, " note: ")
		switch message, refused := strings.CutPrefix(want, "error: "); {
		case refused && (err == nil || !strings.Contains(err.Error(), message)), !refused && err != nil:
			t.Errorf("%s: got the error %v, want %q", e.name, err, want)
		case !refused && (labelsOf(p) != want || !strings.Contains(strings.Join(p.Notes(), " "), note)):
			t.Errorf("%s: got %q with the notes %q, want %q", e.name, labelsOf(p), p.Notes(), e.want)
		}
	}
}

func headedTableau(corner, supply, demand string) string {
	return fmt.Sprintf("%q,Rome,Nice,%q\nOslo,4,6,20\nBergen,5,3,30\n%q,15,25,\n", corner, supply, demand)
}

func headedLists(cost, supply, demand string) string {
	return fmt.Sprintf("From,To,%q\nOslo,Rome,4\nOslo,Nice,6\nBergen,Nice,3\n\nPlant,%q\nOslo,20\nBergen,30\n\nCustomer,%q\nRome,15\nNice,25\n", cost, supply, demand)
}

func TestUnitsInHeadings(t *testing.T) {
	t.Parallel()
	var examples []example
	for _, c := range [][4]string{
		{"Cost", "Supply", "Demand", "|"},
		{"Cost (€/t)", "Supply", "Demand", "€|t"},
		{"Cost (€/t)", "Supply (tonnes)", "Demand (t)", "€|tonnes"},
		{"Freight, USD per pallet", "Supply", "Demand", "USD|pallets"},
		{"Cost", "Supply [MWh]", "Demand [MWh]", "|MWh"},
		{"cost_per_unit_usd", "supply_pallets", "demand_pallets", "USD|pallets"},
		{"CostEUR", "SupplyTons", "DemandTons", "EUR|tons"},
		{"Cost ($ per case)", "Supply (cases/week)", "Demand (cases per week)", "$|cases"},
		{"Custo (R$)", "Oferta (toneladas)", "Demanda (toneladas)", "R$|t"},
		{"运价(元/吨)", "产量(吨)", "销量(吨)", "元|t"},
		{"Cost in dollars", "Supply (units)", "Demand (base case)", "$|"},
		{"Cost per Euro pallet", "Supply", "Demand", "|pallets"},
		{"Cost ($/widget)", "Supply (widgets)", "Demand (widgets)", "$|"},
		{"Cost ($/t)", "Supply (ktons)", "Demand", "|thousand tons"},
		{"Cost ($/t)", "Supply (MTPA)", "Demand", "|"},
		{"Cost ($000)", "Supply (t)", "Demand (t)", "|t"},
		{"Cost (kEUR)", "Supply", "Demand", "|"},
		{"Cost (€m)", "Supply", "Demand", "|"},
		{"Cost (US cents/kg)", "Supply", "Demand", "|kg"},
		{"Costo (miles de euros)", "Supply", "Demand", "|"},
		{"Cost ($ per 100 kg)", "Supply", "Demand", "|"},
		{"Cost ($/case)", "Supply (thousand cases)", "Demand ('000 cases)", "|thousand cases"},
		{"Cost ($ per 1,000 cases)", "Supply (thousand cases)", "Demand (thousand cases)", "$|thousand cases"},
		{"Cost ($)", "Supply (000s)", "Demand (000s)", "|"},
		{"Cost", "Supply (10 t)", "Demand (10 t)", "|"},
		{"Cost", "Supply (pallets)", "Demand (cases)", "|"},
		{"Cost (€/kg)", "Supply (t)", "Demand (t)", "|t note: The costs go by kg, but the quantities are in t."},
		{"Distance (km)", "Supply (t)", "Demand (t)", "|t"},
	} {
		name := strings.Join(c[:3], ", ")
		examples = append(examples, example{"a tableau: " + name, headedTableau(c[0], c[1], c[2]), "", c[3]}, example{"lists: " + name, headedLists(c[0], c[1], c[2]), "", c[3]})
	}
	checkLabels(t, examples)
}

func TestUnitsAroundTheProblem(t *testing.T) {
	t.Parallel()
	plain, inDollars := headedTableau("", "Supply", "Demand"), ",Rome,Nice,Supply\nOslo,$4.50,$6,20\nBergen,$5,$3,30\nDemand,15,25,\n"
	network := "Site,Supply (t),Demand (t),%s\nAsh,60,,900\nHub,,,\nKew,,20,\n\nFrom,To,Cost (£/t)\nAsh,Hub,5\nHub,Kew,2\n"
	var long strings.Builder
	for i := range 100 {
		fmt.Fprintf(&long, "P%d,$%d,$2,5\n", i, i+1)
	}
	checkLabels(t, []example{
		{"signs", inDollars, "", "$|"},
		{"signs after", ";Rome;Nice;Supply\nOslo;4,50 €;6,00 €;20\nBergen;5,00 €;3,00 €;30\nDemand;15;25;\n", "", "€|"},
		{"a code for the sign", "Costs in CAD\n" + inDollars, "", "CAD|"},
		{"two signs", strings.Replace(inDollars, "$3", "€3", 1), "", "| note: Some money is in $ and some in €."},
		{"a long table", ",Rome,Nice,Supply\n" + long.String() + "Demand,15,25,\n", "", "$|"},
		{"another sign far down", ",Rome,Nice,Supply\n" + long.String() + "Q,€1,€2,5\nDemand,15,25,\n", "", "|"},
		{"a title", "\"Freight, USD per pallet\"\n\n" + plain, "", "USD|pallets"},
		{"a title of both", "Costs in EUR and quantities in tonnes\n" + plain, "", "EUR|tonnes"},
		{"a title of neither", "Family Dollar: best and worst cases\n" + plain, "", "|"},
		{"a footnote", inDollars + "\nAll costs in thousands\n", "", "|"},
		{"a footnote gives none", plain + "\nLast year we paid in USD\n", "", "|"},
		{"names", "Cost (€),Thousand Oaks,Euro (USD),Supply\nPallets,4,6,20\nBergen,5,3,30\nDemand,15,25,\n", "", "€|"},
		{"an ignored title", "Costs in EUR\n" + plain, "ignore=A1", "|"},
		{"a row of units", "From,To,Cost\n,,(€/t)\nOslo,Rome,4\n\nPlant,Supply\nOslo,20\n\nCustomer,Demand\nRome,15\n", "", "€|t"},
		{"columns of units", "From,To,Cost,Currency\nOslo,Rome,4,NOK\n\nPlant,Supply,UoM\nOslo,20,KG\n\nCustomer,Demand\nRome,15\n", "", "NOK|kg"},
		{"a lower bound", "Site,Supply,Demand\nA,9,\nX,,5\n\nFrom,To,Cost,ub,lb\nA,X,3,8,1\n", "", "|"},
		{"a state", "Stores in MT\n" + plain, "", "|"},
		{"names at the right", "Supply,Rome,Nice,Cost (€/t)\n20,4,6,Oslo\n30,5,3,Bergen\n,15,25,Demand\n", "", "€|t"},
		{"a column of states", "From,To,State,Cost ($)\nOslo,Rome,MN,4\n\nPlant,Supply\nOslo,20\n\nCustomer,Demand\nRome,15\n", "", "$|"},
		{"a network", fmt.Sprintf(network, "Fixed cost (£/year)"), "", "£|t"},
		{"a network with a scale", fmt.Sprintf(network, "Fixed cost (£000)"), "", "|t"},
		{"settings above", "Currency,EUR\nUnit,pallets\n" + plain, "", "EUR|pallets"},
		{"settings below", plain + "\nCurrency:,kr\nUnits:,rolls of paper\n", "", "kr|rolls of paper"},
		{"settings in a file", "=== a.csv\n" + plain + "=== b.csv\nCurrency,EUR\n", "", "EUR|"},
		{"a setting against the cells", "Currency,EUR\n\n" + inDollars, "", "|"},
		{"two settings", "Currency,EUR\n\n" + plain + "\nCurrency,USD\n", "", "|"},
		{"the unit of the costs", "Unit,$/ton\n\n" + plain, "", "$|tons"},
		{"costs for another unit", "Unit,€/kg\n\n" + headedTableau("", "Supply (t)", "Demand (t)"), "", "| note: The costs go by kg, but the quantities are in t."},
		{"a setting for another unit", "Unit,t\n\n" + headedTableau("Cost (€/kg)", "Supply", "Demand"), "", "|t note: The costs go by kg"},
		{"a footnote for another unit", headedTableau("Cost (€)", "Supply (t)", "Demand") + "\nCosts are per kg\n", "", "|t note: The costs go by kg"},
		{"a scale as the unit", "Unit,thousands\n\n" + inDollars, "", "|"},
		{"the unit of distances", "Unit,km\n\n" + plain, "", "|"},
		{"a heading is no setting", strings.Replace(headedLists("Cost", "Supply", "Demand"), "Plant", "Unit", 1), "", "|"},
		{"JSON", `{"currency":"€","unit":"t","supply":[5],"demand":[3],"costs":[[2]]}`, "", "€|t"},
		{"JSON with money as its unit", `{"unit":"Rs","supply":[5],"demand":[3],"costs":[[2]]}`, "", "Rs|"},
		{"named data", "currency = \"EUR\"\nsupply = [5, 4]\ndemand = [3]\ncost = [[2], [1]]\n", "", "EUR|"},
	})
}

func TestCellsWithUnits(t *testing.T) {
	t.Parallel()
	const measured = "Cost,Rome,Nice,Supply\nOslo,4,6,20 t\nBergen,5,3,30t\nDemand,15 t,25.5 tonnes,\n"
	const want = "Oslo=20 Bergen=30 / Rome=15 Nice=25.5 / 4 6; 5 3"
	priced := strings.NewReplacer(",4,6,", ",€4/t,6 € per t,").Replace(measured)
	apart := "=== costs.csv\nCost,Rome,Nice\nOslo,4,6\nBergen,5,3\n=== supply.csv\nPlant,Supply\nOslo,20 t\nBergen,30 t\n=== demand.csv\nCity,Demand\nRome,15 t\nNice,25.5 t\n"
	check(t, []example{
		{"quantities", measured, "", want},
		{"prices", priced, "", want},
		{"several files", apart, "", want},
		{"two units", strings.Replace(measured, "15 t", "15000 kg", 1), "", `error: cell B4: "15000 kg" is not in t`},
		{"another heading", strings.Replace(measured, "Supply", "Supply (kg)", 1), "", `error: "20 t" is not in kg`},
		{"a price for another", strings.Replace(priced, "€4/t", "€4/kg", 1), "", "error: never converted"},
		{"a footnote for another", measured + "\nAll costs are per kg\n", "", `error: "20 t" is not in kg`},
		{"a footnote with a scale", priced + "\nQuantities in thousand tonnes\n", "", "error: is not in thousand tonnes"},
		{"a setting for another", "Unit,€/kg\n\n" + measured, "", `error: "20 t" is not in kg`},
		{"pieces among tonnes", strings.Replace(measured, "15 t", "15 pcs", 1), "", `error: "15 pcs" is not in t`},
		{"one among bare numbers", strings.Replace(headedTableau("Cost", "Supply", "Demand"), "20", "5 kt", 1), "", `error: "5 kt" has a unit, but the numbers beside it have none`},
		{"litres or lakhs", strings.NewReplacer("20", "2L", "30", "3L").Replace(headedTableau("Cost", "Supply", "Demand")), "", `error: "2L"`},
		{"two currencies", strings.Replace(priced, "€4/t", "$4/t", 1), "", "error: give them all in one currency"},
		{"cents", strings.Replace(priced, "€4/t", "40¢/t", 1), "", "error: give them all in one currency"},
		{"a weight as a cost", strings.Replace(measured, ",4,", ",4 t,", 1), "", `error: cell B2: "4 t" is not in a unit that a cost can have`},
		{"names stay names", "Site,Supply,Demand\nA,9,\nX,,5\n\nFrom,To,Mode,Cost\nA,X,20 t,3\nA,X,40 t,2\n", "", "A supply=9, X demand=5 / A>X(20 t) 3, A>X(40 t) 2"},
	})
	checkLabels(t, []example{{"quantities", measured, "", "|t"}, {"prices", priced, "", "€|t"}})
	for reading := range format.ReadAll(t.Context(), format.Options{}, files(apart)...) {
		if reading.Err != nil || !strings.HasSuffix(reading.Summary, "Quantities are in t.") {
			t.Errorf("read %q: %v", reading.Summary, reading.Err)
		}
	}
}

// LibreOffice saved these. The costs are formatted as 4,50 € and the quantities as 20 t, and
// a list beside them has another currency.
func TestUnitsInNumberFormats(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"units.xlsx", "units.xls", "units.ods"} {
		content, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		p, err := format.Read(t.Context(), format.Options{Ignore: "G1:G3"}, format.File{Name: name, Content: bytes.NewReader(content)})
		if err != nil {
			t.Fatal(err)
		} else if labelsOf(p) != "€|t" {
			t.Errorf("%s has %q", name, labelsOf(p))
		}
	}
}

const ratedPlaces = "Name,Latitude,Longitude,Supply,Demand\nOslo,59.91,10.75,20,\nBergen,60.39,5.32,30,\nRome,41.9,12.5,,15\nNice,43.7,7.27,,25\n"

func TestRates(t *testing.T) {
	t.Parallel()
	const places = "\nName,Latitude,Longitude\nOslo,59.91,10.75\nBergen,60.39,5.32\nRome,41.9,12.5\nNice,43.7,7.27\n"
	table := func(corner string) string { return headedTableau(corner, "Supply", "Demand") }
	inJSON := `"sources":[{"name":"A","supply":5,"lat":0,"lon":0}],"destinations":[{"name":"X","demand":1,"lat":1,"lon":1}]}`
	checkLabels(t, []example{
		{"per km", "Rate per km,0.05\n\n" + ratedPlaces, "", "||0.05 per km"},
		{"per mile", "Rate per mile,$1.125\n\n" + ratedPlaces, "", "$||1.125 per mile"},
		{"in other words", "Freight (€ per tonne-km),0.1\n\n" + ratedPlaces, "", "€|tonnes|0.1 per km"},
		{"an option comes first", "Rate per km,0.05\n\n" + ratedPlaces, "rate-per-mile=2", "||2 per mile"},
		{"another length", "Rate per nautical mile,2\n\n" + ratedPlaces, "", "error: a rate per km or per mile is needed"},
		{"JSON", `{"rate_per_mile":2,` + inJSON, "", "||2 per mile"},
		{"two in JSON", `{"rate_per_mile":2,"rate_per_km":2,` + inJSON, "", "error: give one of them"},
		{"distances", table("Miles") + places, "rate-per-mile=2", "||2 per mile"},
		{"distances without places", table("Miles"), "rate-per-mile=2", "|"},
		{"distances with a scale", table("Distance (100 km)") + places, "rate-per-km=2", "|"},
		{"the older option for miles", table("Miles") + places, "rate-per-km=2", "||2 per mile note: taken as one per mile"},
		{"a rate for another length", table("Distance (km)"), "rate-per-mile=2", "error: the distances need one per km"},
		{"the option that is offered", table("Miles") + "\nFreight rate,2\n", "", `error: "rate-per-mile" to 2`},
		{"money in the corner", "Rate per km,2\n\n" + table("€/t"), "", "€|t note: The rate per km was not used"},
		{"money in the cells", "Rate per mile,2\n\n" + strings.Replace(table(""), ",4,", ",$4,", 1), "", "$| note: The rate per mile was not used"},
		{"named data in another length", "rate_per_mile = 2\nsupply = [5, 4]\ndemand = [3]\ndistance_km = [[2], [1]]\n", "", "error: may be a rate"},
		{"named data and the option", "supply = [5, 4]\ndemand = [3]\ndistance_km = [[2], [1]]\n", "rate-per-mile=2", "error: needs one per km"},
		{"costs", table("Costs") + places, "rate-per-mile=2", "| note: The rate per mile was not used"},
	})
	if _, err := format.ParseOptions(func(name string) string { return map[string]string{"rate-per-km": "1", "rate-per-mile": "2"}[name] }); err == nil {
		t.Error("two rates were taken")
	}
}

func TestLanesCostWhatTheirRateSays(t *testing.T) {
	t.Parallel()
	for _, label := range []string{"Rate per km", "Rate per mile"} {
		p := mustRead(t, label+",0.37\n\n"+ratedPlaces)
		rate, _ := p.Rate()
		for lane := range p.Lanes() {
			if want := rate.Between(*p.Sources()[lane.Source].Place, *p.Destinations()[lane.Destination].Place); !lane.Cost.Equal(want) || want.IsZero() {
				t.Errorf("%s: a lane costs %v, want %v", label, lane.Cost, want)
			}
		}
	}
}

var awkwardUnits = []string{
	"€", "$", "USD", "kr", "$000", "k€", "EUR/t", "t", "m", "km", "miles", "1000 t", "thousand cases", "thousands", "[t]", "Unit", "Currency", "Rate per km",
}

// relabelled gives a problem units and a rate, and some of its sites names that speak of either.
func relabelled(t *testing.T, r *rand.Rand, p *solver.Problem) *solver.Problem {
	t.Helper()
	b := solver.Builder{Name: p.Name(), Sense: p.Sense()}
	names := []string{"Unit", "Currency", "Miles", "Thousand Oaks", "Costs in $000", "20 t", "Depot (€)", "km"}
	rename := func(name *string) {
		if at := r.IntN(30); at < len(names) {
			*name = names[at]
			names = slices.Delete(names, at, at+1)
		}
	}
	if p.Traits().Sites {
		b.Sites = p.Sites()
	} else {
		b.Sources, b.Destinations = p.Sources(), p.Destinations()
	}
	for k := range b.Sites {
		rename(&b.Sites[k].Name)
	}
	for _, lines := range [][]solver.Line{b.Sources, b.Destinations} {
		for k := range lines {
			rename(&lines[k].Name)
		}
	}
	for lane := range p.Lanes() {
		b.Add(lane)
	}
	unit := func() string {
		return []string{"", awkwardUnits[r.IntN(len(awkwardUnits))], awkwardNames[r.IntN(len(awkwardNames))]}[r.IntN(3)]
	}
	if b.Units = (solver.Units{Currency: unit(), Quantity: unit()}); r.IntN(3) > 0 {
		b.Rate = &solver.Rate{Cost: decimal.New([]int64{0, 50, 1234, -7}[r.IntN(4)], 3), Per: []solver.Length{solver.Kilometre, solver.Mile}[r.IntN(2)]}
	}
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestUnitsAndRatesComeBack(t *testing.T) {
	t.Parallel()
	for seed := range 150 {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		kind := []format.Kind{format.JSON, format.CSV, format.CSV, format.XLSX, format.DIMACS}[r.IntN(5)]
		p := randomNetwork(r, networkShape{dense: seed%20 == 0, discrete: kind != format.DIMACS})
		if seed%2 == 1 {
			p = rapid.Custom(problems).Example(seed)
		}
		p = relabelled(t, r, p)
		back, err := format.Read(t.Context(), format.Options{}, format.File{Name: "costs in USD", Content: bytes.NewReader(written(t, kind, p))})
		if err != nil {
			t.Errorf("%s, seed %d: %v\n%.600s", kind, seed, err, written(t, format.CSV, p))
		} else if describe(back) != describe(p) || labelsOf(back) != labelsOf(p) {
			t.Errorf("%s, seed %d:\n got %s %.300s\nwant %s %.300s\n%.600s", kind, seed, labelsOf(back), describe(back), labelsOf(p), describe(p), written(t, format.CSV, p))
		}
	}
}
