package format_test

import (
	"strings"
	"testing"
)

func TestLongNumbers(t *testing.T) {
	greatest, finest := "1"+strings.Repeat("0", 5000), "0."+strings.Repeat("0", 4999)+"1"
	oneLane := func(supply, cost, capacity string) string {
		return `{"supply":[` + supply + `],"demand":[0],"costs":[[` + cost + `]],"capacities":[[` + capacity + `]]}`
	}
	const lane, tooGreat = `of the lane from "S1" to "D1": `, "the number is beyond ±1e5000"
	check(t, []example{
		{"at the limits", oneLane(greatest, finest, "null"), "", "S1=" + greatest + " / D1=0 / " + finest},
		{"a supply", oneLane(greatest+"0", "1", "null"), "", "error: supply[0]: " + tooGreat},
		{"a cost", oneLane("1", "-"+greatest+"0", "null"), "", "error: the cost " + lane + tooGreat},
		{"a capacity", oneLane("1", "1", finest+"1"), "", "error: the capacity " + lane + "the number has 5,001 decimal places, but may have at most 5,000"},
		{"without names", "1 1\n" + greatest + "0\n1\n1\n", "", "error: cell A2: " + tooGreat},
		{"a product", "Distance,X,Supply\nA," + finest + ",1\nDemand,1\n", "rate-per-km=0.1", `error: the cost of the lane from "A" to "X": the number has 5,001`},
		{"a sum", "From,To,Cost\nA,X,1\n\nSource,Supply\nA," + greatest + "\nA,1\n\nDestination,Demand\nX,1\n", "duplicates=sum", "error: cell B5: " + tooGreat},
	})
}
