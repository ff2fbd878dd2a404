package results_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

var dollarsAndTonnes = solver.Units{Currency: "$", Quantity: "t"}

// mill supplies Oslo, Reno and Ely, which have the given demands, at 1.005, 2 and 3 a unit.
func mill(t *testing.T, supply int64, demands ...int64) *solver.Problem {
	t.Helper()
	b := solver.Builder{Units: dollarsAndTonnes, Sources: []solver.Line{{Name: "Mill", Quantity: decimal.FromInt(supply)}}}
	for j, name := range []string{"Oslo", "Reno", "Ely"} {
		b.Destinations = append(b.Destinations, solver.Line{Name: name, Quantity: decimal.FromInt(demands[j])})
	}
	for j, cost := range []string{"1.005", "2", "3"} {
		b.AddLane(0, j, decimal.MustParse(cost))
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func plainSpaces(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }

func TestServingLessIsNoSaving(t *testing.T) {
	solve := func(supply int64, demands ...int64) *solver.Result {
		return testnet.Solve(t, mill(t, supply, demands...))
	}
	full, halved := solve(100, 11, 20, 30), solve(5, 11, 20, 30)
	for _, c := range []struct {
		before, after *solver.Result
		want          string
	}{
		{full, halved, "The plan serves 56 t less, so its total cost of $5.03 is not like for like with the $141.06 before: " +
			"56 t of demand is unmet, and Ely and Reno get nothing. There are changes on 3 lanes."},
		{full, solve(100, 11, 20, 0), "The plan serves 30 t less, so its total cost of $51.06 is not like for like with the $141.06 before: " +
			"Ely gets nothing. There are changes on 1 lane."},
		{full, solve(100, 11, 20, 29), "The plan serves 1 t less, so its total cost of $138.06 is not like for like with the $141.06 before, with changes on 1 lane."},
		{solve(61, 11, 20, 30), solve(61, 11, 50, 30), "The plan leaves 30 t more unmet, so its total cost of $111.06 is not like for like with the $141.06 before: " +
			"30 t of demand is unmet, and Ely gets nothing. There are changes on 2 lanes."},
		{halved, full, "The total cost rises by $136.03 (2,707.1%), from $5.03 to $141.06, and the plan serves 56 t more; " +
			"the 56 t of unmet demand is gone. There are changes on 3 lanes."},
		{halved, halved, "The plans are the same. The total cost stays at $5.025; 56 t of demand is unmet, and Ely and Reno get nothing."},
	} {
		changes := results.ChangesBetween(c.before, c.after)
		if got := plainSpaces(changes.Answer(changes.Style(dollarsAndTonnes))); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestTotalsThatDifferReadDifferently(t *testing.T) {
	outcome := func(total string) results.Outcome { return results.Outcome{Total: decimal.MustParse(total)} }
	before, after := outcome("1000.5001"), outcome("1000.5003")
	style := results.StyleFor(dollarsAndTonnes, before.Total, after.Total)
	if got := style.Contrast(solver.Minimize, before, after); got != "The total cost rises by $0.0002 (0.00002%), from $1,000.5001 to $1,000.5003." {
		t.Errorf("got %q", got)
	}
	if got := style.Change(before.Total.Sub(after.Total)); got != "-<$0.01" {
		t.Errorf("a small change reads %q", got)
	}
}

func TestPricesHaveTheDecimalsOfTheTotal(t *testing.T) {
	style := results.StyleFor(dollarsAndTonnes, decimal.MustParse("314301.104"))
	for text, want := range map[string]string{"8.82868": "$8.83", "0.5": "$0.50", "0.123456": "$0.12", "0.012345": "$0.012", "0.00045": "$0.00045"} {
		if price := decimal.MustParse(text); style.ForPrices(price).Amount(price) != want {
			t.Errorf("%s reads %s, want %s", text, style.ForPrices(price).Amount(price), want)
		}
	}
}

func TestTheTerminalIsExactAndSaysWhatIsUnmet(t *testing.T) {
	problem := mill(t, 13, 11, 20, 30)
	result := testnet.Solve(t, problem)
	sensitivity, err := solver.Analyze(t.Context(), problem, result)
	if err != nil {
		t.Fatal(err)
	}
	expectText(t, results.Report(problem, result, sensitivity),
		"The cheapest plan costs $15.055, but 48 t of demand is unmet, and Ely gets nothing.", "Mill Reno 2 $2.000 $4.000", "Ely 30 nothing Reno 18", "!saves")

	uses := results.SiteUses(result, problem.Sites())
	expectText(t, []datatable.Table{results.SourceUse(results.Style{}, uses, nil, "")}, "Mill 13 13 100%", "!Oslo", "!Unused")

	// A result from outside need not own up to its unmet demand.
	result.UnmetDemand = nil
	verdict := results.Verdict(results.Style{}, problem.Traits(), result, results.ServiceOfShipments(problem, result.Shipments))
	if !strings.HasSuffix(verdict, "but 48 of demand is unmet, and Ely gets nothing.") {
		t.Errorf("got %q", verdict)
	}
}

func TestServiceOfANetworksShipments(t *testing.T) {
	problem := testnet.Dairy().Build(t)
	result := testnet.Solve(t, problem)
	if got, want := results.ServiceOfShipments(problem, result.Shipments), results.ServiceOf(result); !got.Served.Equal(want.Served) || !got.Unmet.Equal(want.Unmet) {
		t.Errorf("got %v, want %v", got, want)
	}
}
