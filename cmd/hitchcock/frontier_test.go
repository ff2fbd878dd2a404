package main

import (
	"encoding/json"
	"fmt"
	"testing"
)

const measuredJSON = `{"supply": [2, 2], "demand": [2, 2], "costs": [[1, 3], [4, [1, 3]]], "measures": {"co2": [[9, 3], [2, 8]]}}`

func TestFrontierPrintsEachCornerWithItsPlan(t *testing.T) {
	var got struct {
		Corners []struct {
			Totals    map[string]int
			Shipments []struct{ Source, Destination, Quantity int }
		}
	}
	if err := json.Unmarshal([]byte(expect(t, measuredJSON, "frontier - --measures cost,co2 --json", 0)), &got); err != nil {
		t.Fatal(err)
	}
	if text, want := fmt.Sprint(got.Corners), "[{map[co2:34 cost:6] [{0 0 2} {1 1 2}]} {map[co2:10 cost:14] [{0 1 2} {1 0 2}]}]"; text != want {
		t.Errorf("got %s, want %s", text, want)
	}
	expect(t, measuredJSON, "frontier - --param ranking=high", 0, "The frontier has 2 corners.", "Corner 1 8 34 0.25")
	expect(t, measuredJSON, "frontier - --measures cost,hours", exitError, `no measure "hours"`)
	expect(t, `{"sites": [{"name": "A", "supply": 5}, {"name": "B", "demand": 5, "shortage_cost": 9}],
		"lanes": [{"from": "A", "to": "B", "cost": 1, "measures": {"co2": 4}}]}`, "frontier -", 0, "unmet demand is from 0 to 5", "Corner 2 45 0 – 5")
	expect(t, surplusJSON, "frontier -", exitError, "needs a second measure")
	expect(t, `{"supply": [1], "demand": [1], "costs": [[1]], "capacities": [[0]], "measures": {"co2": [[1]]}}`, "frontier - --json", exitInfeasible, `"corners":[ ]`)
}

func TestSolvePrintsEveryTotal(t *testing.T) {
	expect(t, measuredJSON, "solve - --param weights=cost:1,co2:0.5", 0, "weighted cost of 19. It costs 14, and comes to 10 in co2.")
	expect(t, measuredJSON, "solve -", 0, "costs 6. It comes to 34 in co2. That cost is a rank: the true one may be from 4 to 8.")
}
