package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func Example() {
	problem, err := solver.NewProblem(
		[]int{5, 4}, // supply
		[]int{3, 3}, // demand
		[][]int{{2, 4}, {3, 1}},
	)
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective)
	for _, s := range result.Shipments {
		fmt.Println(s.SourceName, "sends", s.Quantity, "to", s.DestinationName)
	}
	// Output:
	// optimal 9
	// S1 sends 3 to D1
	// S2 sends 3 to D2
}

// This is Example 1 of Rashid and Mondal (2026), doi 10.4236/ojop.2026.152003.
func ExampleSolve_methods() {
	problem, err := solver.NewProblem(
		[]int{20, 30, 25, 15},
		[]int{25, 20, 30, 15},
		[][]int{{7, 5, 9, 8}, {6, 4, 7, 6}, {8, 6, 5, 7}, {9, 7, 6, 5}},
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, options := range []solver.Options{
		{Method: "lcm"},
		{Method: "dso-vam"},
		{Method: "dso-vam", Params: solver.Params{"opportunity": "add"}},
	} {
		result, err := solver.Solve(context.Background(), problem, options)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Method, result.Objective)
	}
	// Output:
	// lcm 490
	// dso-vam 485
	// dso-vam 490
}

func ExampleBuilder() {
	n := decimal.MustParse
	b := solver.Builder{
		Sources:      []solver.Line{{Name: "Mill", Quantity: n("5")}, {Name: "Depot", Quantity: n("5")}},
		Destinations: []solver.Line{{Name: "Oslo", Quantity: n("6.5")}, {Name: "Bergen", Quantity: n("3")}},
	}
	b.AddLane(0, 0, n("1.25")) // the lane from Depot to Oslo stays closed
	b.AddLane(0, 1, n("2"))
	b.AddLane(1, 1, n("0.8"))
	problem, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	fmt.Println(result.Bottleneck.Explanation)
	// Output:
	// infeasible
	// Oslo needs 6.5, but the only source that reaches it (Mill) has 5.
}

func ExampleAnalyze() {
	ctx := context.Background()
	problem, err := solver.NewProblem([]int{2, 9}, []int{3, 3}, [][]int{{2, 4}, {5, 1}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(ctx, problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sensitivity, err := solver.Analyze(ctx, problem, result)
	if err != nil {
		log.Fatal(err)
	}
	first := sensitivity.Sources[0]
	fmt.Println("one more unit at", first.Name, "changes the total by", first.More)
	// Output: one more unit at S1 changes the total by -3
}

// Goods pass through one of two depots, each with a capacity and a fixed cost.
func ExampleBuilder_network() {
	number := func(n int64) *decimal.Decimal { return new(decimal.FromInt(n)) }
	const mill, north, south, kew, lee = 0, 1, 2, 3, 4
	b := solver.Builder{Sites: []solver.Site{
		mill:  {Name: "Mill", Supply: number(60), UnitCost: *number(9)},
		north: {Name: "North", Capacity: number(40), FixedCost: number(100)},
		south: {Name: "South", Capacity: number(40), FixedCost: number(250)},
		kew:   {Name: "Kew", Demand: number(20)},
		lee:   {Name: "Lee", Demand: number(30), ShortageCost: number(20)},
	}}
	for _, depot := range []int{north, south} {
		b.Add(solver.Lane{Source: mill, Destination: depot, Cost: *number(1)})
		b.Add(solver.Lane{Source: depot, Destination: kew, Cost: *number(2)})
		b.Add(solver.Lane{Source: depot, Destination: lee, Cost: *number(3)})
	}
	problem, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %v, open: %v\n%+v\n", result.Status, result.Objective, result.OpenSites, *result.Breakdown)
	for _, site := range result.Sites {
		fmt.Println(site.Name, site.Volume, "of", site.Limit)
	}
	// Output:
	// optimal 800, open: [North]
	// {Lanes:140 Sites:360 Shortage:200 Fixed:100}
	// Mill 40 of 60
	// North 40 of 40
	// South 0 of 40
	// Kew 20 of 20
	// Lee 20 of 30
}
