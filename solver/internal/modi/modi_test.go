package modi_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/modi"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// anyPlan draws shipments, from none to one in every cell, and then a table that they are a plan of.
func anyPlan(r *rand.Rand) (*table.Table, table.Plan) {
	rows, cols, used, limited := 1+r.IntN(5), 1+r.IntN(5), r.Float64(), r.IntN(2) == 0
	t := &table.Table{Rows: rows, Cols: cols, Supply: make([]int64, rows), Demand: make([]int64, cols), Lowest: -3, Highest: 6}
	plan := table.Plan{Status: table.Feasible}
	for lane := range rows * cols {
		flow, cost := table.Flow{Row: int32(lane / cols), Col: int32(lane % cols)}, int32(table.ClosedNarrow)
		if r.IntN(6) > 0 {
			cost, t.Open = r.Int32N(10)-3, t.Open+1
			if r.Float64() < used {
				flow.Quantity = 1 + r.Int64N(4)
			}
		}
		if t.Narrow = append(t.Narrow, cost); limited {
			t.Capacity = append(t.Capacity, flow.Quantity+r.Int64N(4))
		}
		t.Supply[flow.Row] += flow.Quantity
		t.Demand[flow.Col] += flow.Quantity
		plan.Flows = append(plan.Flows, flow)
	}
	larger := [][]int64{t.Supply, t.Demand}[r.IntN(2)]
	for range r.IntN(4) {
		larger[r.IntN(len(larger))] += 1 + r.Int64N(4)
	}
	return t, plan
}

func TestAnyFeasiblePlanLeadsToTheOptimum(t *testing.T) {
	r, quiet, loops := rand.New(rand.NewPCG(1, 2)), func(table.Phase, int64) {}, 0
	for round := range 600 {
		on, from := anyPlan(r)
		log := narrate.New(false, "")
		log.Begin(on, make([]string, on.Rows), make([]string, on.Cols), decimal.Decimal{})
		got, err := modi.Solve(t.Context(), on, from, quiet, log)
		if err != nil {
			t.Fatal(err)
		}
		want, err := simplex.Solve(t.Context(), on, quiet)
		if err != nil {
			t.Fatal(err)
		}
		if total := log.Total(got.Flows); !total.Value.Equal(log.Total(want.Flows).Value) {
			t.Fatalf("round %d: the total is %v, want %v", round, total, log.Total(want.Flows))
		}
		if first := log.Steps[0]; first.Kind != trace.Plan || !first.Total.Equal(totalOf(on, from)) {
			t.Fatalf("round %d: the first step does not show the given plan: %+v", round, first)
		}
		for k, step := range log.Steps[1:] {
			if step.Total.Cmp(log.Steps[k].Total) > 0 {
				t.Fatalf("round %d: step %d raises the total", round, k+1)
			}
			loops += strings.Count(step.Why, "close a loop")
		}
	}
	if loops == 0 {
		t.Error("no plan had a loop")
	}
}

func totalOf(on *table.Table, plan table.Plan) decimal.Decimal {
	var total int64
	for lane, flow := range plan.Flows {
		total += flow.Quantity * int64(on.Narrow[lane])
	}
	return decimal.FromInt(total)
}
