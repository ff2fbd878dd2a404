package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestPlansHaveTheirPlacesAndSeconds(t *testing.T) {
	p, err := format.Read(t.Context(), format.Options{}, format.File{Content: strings.NewReader(`{"supply": [3], "demand": [1, 2], "costs": [[1, 1]]}`)})
	if err != nil {
		t.Fatal(err)
	}
	for text, wants := range map[string][]string{
		`{"problem": "a", "shipments": [[1, 2]], "seconds": 2.5e-3}
		 {"id": "b", "shipments": [[1, 2]]}
		 {"problem": "c", "shipments": [[1, 2]], "seconds": "soon"}
		 {"problem": "d", "shipments": [[1, 2]], "seconds": -1}`: {"a, line 1: 0.0025", "b, line 2: 0 ", "must be a number", "between 0 and"},
		"Problem;From;To;Quantity;Seconds\na;S1;D1;1;0,5\na;S1;D2;2;\nb;S1;D1;1;1\nb;S1;D2;2;2\n": {"a, row 2: 0.5", "2 here and 1 above"},
	} {
		drafts, err := format.ReadPlans(t.Context(), format.Options{}, format.File{Content: strings.NewReader(text)})
		if err != nil || len(drafts) != len(wants) {
			t.Fatalf("%s has %d plans (%v)", text, len(drafts), err)
		}
		for i, d := range drafts {
			plan, err := d.Read(t.Context(), p)
			if got := fmt.Sprintf("%s, %s: %v (%v)", d.Problem, d.Place, plan.Seconds, err); !strings.Contains(got, wants[i]) {
				t.Errorf("got %s, want %s", got, wants[i])
			}
		}
	}
}
