package generate_test

import (
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func TestEveryFamilyKeepsToACostRange(t *testing.T) {
	for _, family := range generate.Families() {
		spec := generate.Spec{Family: family.ID, Sources: 20, Destinations: 30, Seed: 3, Costs: generate.CostRange{Low: 10, High: 50}}
		p, err := generate.Problem(t.Context(), spec)
		if err != nil {
			t.Fatal(err)
		}
		least, greatest := 1e9, 0.0
		for lane := range p.Lanes() {
			least, greatest = min(least, lane.Cost.Float64()), max(greatest, lane.Cost.Float64())
		}
		if least < 10 || greatest > 50 || greatest-least < 20 {
			t.Errorf("%s has costs from %v to %v", p.Name(), least, greatest)
		}
	}
}

func TestCostRangesAsTyped(t *testing.T) {
	for text, valid := range map[string]bool{
		"1 to 100": true, " 0..5": true, "10-20": true, "100": false, "5 to 5": false, "9 to 1": false, "0 to 0": false, "1 to 2000000": false, "1.5 to 3": false,
	} {
		if err := new(generate.CostRange).UnmarshalText([]byte(text)); (err == nil) != valid {
			t.Errorf("%q: %v", text, err)
		}
	}
}
