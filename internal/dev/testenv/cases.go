package testenv

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Case is a public problem with its known answers.
type Case struct {
	Name    string          `json:"name"`
	Problem json.RawMessage `json:"problem"`
	// Optimum is nil if the problem is infeasible.
	Optimum *decimal.Decimal `json:"optimum"`
	// Printed has the totals in the case's source, by method.
	Printed map[string]decimal.Decimal `json:"printed"`
	// ByRule has the totals that the rules give, by "method name=value ...".
	ByRule map[string]decimal.Decimal `json:"by_rule"`
}

// Cases reads a data set with one case on each line, such as "published.jsonl".
func Cases(tb testing.TB, name string) []Case {
	tb.Helper()
	file, err := os.Open(Data(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()

	var cases []Case
	for decoder := json.NewDecoder(file); decoder.More(); {
		var c Case
		if err := decoder.Decode(&c); err != nil {
			tb.Fatalf("%s, case %d: %v", name, len(cases)+1, err)
		}
		cases = append(cases, c)
	}
	if len(cases) == 0 {
		tb.Fatalf("%s has no cases", name)
	}
	return cases
}
