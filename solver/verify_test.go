package solver_test

import (
	"encoding/json"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestVerify(t *testing.T) {
	surplus := sketchOf("5 4", "3 3", "2 4/2", "- 1")
	balanced := sketchOf("1 1", "1 1", "1 2", "2 1")
	capped := sketchOf("1 1", "1 1", "1/0 2", "2 1")
	undersupplied := sketchOf("5 5", "3 3 4", "1 2 3", "- - 1")
	ship := func(source, destination, quantity string) string {
		return `{"source":` + source + `,"destination":` + destination + `,"quantity":` + quantity + `}`
	}
	best := `"objective":9,"shipments":[` + ship("0", "0", "3") + "," + ship("1", "1", "3") + "]"
	straight := `"objective":2,"shipments":[` + ship("0", "0", "1") + "," + ship("1", "1", "1") + "]"
	crossed := `"objective":4,"shipments":[` + ship("0", "1", "1") + "," + ship("1", "0", "1") + "]"
	proof := func(u, v string) string {
		return `"status":"optimal","duals":{"sources":[` + u + `],"destinations":[` + v + `]},`
	}
	const feasible, infeasible = `"status":"feasible",`, `"status":"infeasible","bottleneck":`

	for _, c := range []struct {
		problem      sketch
		result, want string
	}{
		{surplus, proof("0,0", "2,1") + best, ""},
		{balanced, proof("0.25,0", "0.75,1") + straight, ""},
		{balanced, proof("1e30,1e30", "-999999999999999999999999999999,-999999999999999999999999999999") + straight, ""},
		{capped, proof("0,-1", "3,2") + crossed, ""},
		{balanced, feasible + crossed, ""},
		{undersupplied, infeasible + `{"side":"destinations","lines":[0,1],"required":6,"available":5,"shortfall":1}`, ""},

		{surplus, `"status":"done",` + best, `the status "done"`},
		{surplus, feasible + `"sense":"max",` + best, "sense is max"},
		{surplus, feasible + best + `,"objective":8`, "add up to 9"},
		{surplus, feasible + best + `,"objective":null`, "no objective"},
		{surplus, feasible + best + `,"unused_supply":[{"index":0,"name":"S1","quantity":1}]`, "do not leave 1"},
		{surplus, feasible + `"shipments":[` + ship("1", "0", "3") + "]", "is closed"},
		{surplus, feasible + `"shipments":[` + ship("0", "1", "3") + "]", "over its capacity of 2"},
		{surplus, feasible + `"shipments":[` + ship("0", "0", "-1") + "]", "negative"},
		{surplus, feasible + `"shipments":[` + ship("2", "0", "1") + "]", "not in the problem"},
		{surplus, feasible + `"shipments":[` + ship("0", "0", `1,"unit_cost":1`) + "]", "costs 2, not 1"},
		{surplus, feasible + `"shipments":[` + ship("0", "0", "1") + "," + ship("0", "0", "2") + "]", "listed twice"},
		{surplus, feasible + `"shipments":[` + ship("0", "0", "3") + "]", `destination "D2" has a demand of 3`},
		{surplus, feasible + `"shipments":[` + ship("0", "0", "6") + "]", `source "S1" has a supply of 5`},

		{surplus, `"status":"optimal",` + best, "no duals"},
		{surplus, proof("0", "2,1") + best, "1 and 2 duals"},
		{surplus, proof("-1,0", "3,1") + best, "its dual of -1"},
		{surplus, proof("0,0", "1,1") + best, "is used, but"},
		{balanced, proof("0,0", "2,2") + crossed, "has room"},
		{balanced, proof("0.5,0.5", "1.5,1.5") + crossed, "has room"},

		{undersupplied, infeasible + "null", "no bottleneck"},
		{undersupplied, infeasible + `{"side":"destinations","lines":[0],"required":3}`, "proves nothing"},
		{undersupplied, infeasible + `{"side":"destinations","lines":[0,0]}`, "repeated"},
		{undersupplied, infeasible + `{"side":"destinations","lines":[0,1],"required":6,"available":4,"shortfall":2}`, "figures are wrong"},
		{surplus, infeasible + `{"side":"sources","lines":[1],"required":4,"available":3,"shortfall":1}`, "need not be served"},
	} {
		var result solver.Result
		if err := json.Unmarshal([]byte("{"+c.result+"}"), &result); err != nil {
			t.Fatal(err)
		}
		if err := solver.Verify(c.problem.build(t), &result); c.want != "" {
			wantErrorWith(t, err, c.want)
		} else if err != nil {
			t.Errorf("%s: %v", c.result, err)
		}
	}
}

func TestBottlenecksAreExplainedByName(t *testing.T) {
	for want, s := range map[string]sketch{
		"Oslo and Bergen need 6, but the only source that reaches them (Mill) has 5.": sketchOf(
			"Mill=5 5", "Oslo=3 Bergen=3 4", "1 2 3", "- - 1"),
		"Oslo needs 1, but no open lane reaches it.": sketchOf("5", "Oslo=1 2", "- 1"),
		"D1 needs 3, but the 2 sources that reach it (S1 and S2) can send only 2 within the lanes' capacities.": sketchOf(
			"5 5", "3", "1/1", "1/1"),
		"Mill must ship 4, but the only destination that it reaches (D1) takes 3.": sketchOf("Mill=4", "3 9", "1 -"),
		"S1, S2, S3, S4, S5 and 2 more must ship 7, but no open lane leaves them.": sketchOf("1 1 1 1 1 1 1", "9"),
	} {
		result := s.solve(t)
		if b := result.Bottleneck; result.Status != solver.Infeasible || b.Explanation != want || b.Shortfall.Cmp(decimal.Decimal{}) <= 0 {
			t.Errorf("got %s with %+v, want %q", result.Status, b, want)
		}
	}
}
