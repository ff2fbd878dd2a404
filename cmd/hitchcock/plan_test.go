package main

import (
	"os"
	"testing"
)

func TestAPlanIsPricedAndContinued(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("p.json", []byte(surplusJSON), 0o600); err != nil {
		t.Fatal(err)
	}
	const plan = "From,To,Quantity\nMill,Oslo,3\nMill,Bergen,1\nMill,Bergen,0.5\nDepot,Bergen,1.5\n"
	expect(t, plan, "verify p.json -", 0, "its total is 13.5, on 3 lanes", "Note: 1 lane was listed more than once")
	expect(t, `{"objective": 1, "shipments": [[3, 0], [0, 3]]}`, "verify p.json -", 0, "its total is 9")
	expect(t, "3 3\n1 0\n", "verify p.json -", exitError, "has 4 faults", "over its capacity of 2", "is closed", "which is 1 too much")
	expect(t, "Mill,Olso,3", "verify p.json -", exitError, `cell B1: the problem has no destination "Olso" (did you mean "Oslo"?)`)

	expect(t, plan, "solve p.json --method modi --from - --steps", 0, "the plan that it was given, with a total cost of 13.5", "The cheapest plan costs 9.")
	expect(t, plan, "solve p.json --from -", exitError, "--from needs --method modi")
	expect(t, "1 0\n0 3\n", "solve p.json --method modi --from -", exitError, "which is 2 too little")
}
