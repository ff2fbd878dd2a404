package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestParseCost(t *testing.T) {
	const point, comma = format.DecimalPoint, format.DecimalComma
	for _, c := range []struct {
		text string
		mark format.DecimalMark
		want string
	}{
		{"4.5", "", "[4.5]"},
		{" M ", "", "[]"},
		{"[3, 5]", "", "[3 5]"},
		{"[3,5]", comma, "[3 5]"},
		{"[10,200]", "", "[10 200]"},
		{"[3 5]", "", "[3 5]"},
		{"(3, 5)", "", "[3 5]"},
		{"(2, 4, 7)", "", "[2 4 7]"},
		{"(1,4,9,19)", "", "[1 4 9 19]"},
		{"( 1 , 4 , 9 , 19 )", "", "[1 4 9 19]"},
		{"⊗[3, 5]", "", "[3 5]"},
		{"⊗ ∈ [3,5]", "", "[3 5]"},
		{"⊗c11 = [3,5]", "", "[3 5]"},
		{"<2,4,7>", "", "[2 4 7]"},
		{"⟨2, 4, 7⟩", "", "[2 4 7]"},
		{"（2，4，7）", "", "[2 4 7]"},
		{"[$3, $5]", "", "[3 5]"},
		{"[3; 5] €", "", "[3 5]"},
		{"(−2, –1, 0.5)", "", "[-2 -1 0.5]"},
		{"[1.250, 1.375]", "", "[1.25 1.375]"},
		{"(1,5; 2; 3,25)", "", "[1.5 2 3.25]"},
		{"[0,5; 1]", "", "[0.5 1]"},
		{"[1.200,5; 1.300]", "", "[1200.5 1300]"},
		{"[1,200, 1,500]", point, "[1200 1500]"},
		{"[1,5, 2,5]", comma, "[1.5 2.5]"},
		{"(1,4, 9,19)", point, "[1 4 9 19]"},
		{"(1, 2, 3, 4; 1)", "", "[1 2 3 4]"},
		{"[4, 4]", "", "[4 4]"},

		{"(5)", "", "[-5]"},
		{"(1,234)", point, "[-1234]"},
		{"(1,234.50)", "", "[-1234.5]"},
		{"(1 234)", "", "[-1234]"},
		{"(3,5)", comma, "[-3.5]"},
		{"(5,3)", "", "[-5.3]"},
		{"(3,5)", point, "[3 5]"},

		{"(3,5)", "", "could be -3.5 or [3, 5]"},
		{"(1,234)", "", "could be -1.234 or -1234"},
		{"(100,150,200)", point, "could be -100150200, or an uncertain cost"},
		{"(1,4, 9,19)", "", "could be [1, 4, 9, 19] or [1.4, 9.19]"},
		{"[1,200; 1,500]", "", "could be [1200, 1500] or [1.2, 1.5]"},
		{"[1,200, 300,400]", point, "put semicolons between"},
		{"[1,050]", "", "put semicolons between"},
		{"[1 234]", "", "one number or several"},
		{"[5, 3]", "", "has 3 after 5"},
		{"(1,2,3,4,5)", "", "has 5 numbers"},
		{"(1,2,3,4; 0.8)", "", "has the height 0.8"},
		{"(2,4,5; 1,4,6)", "", "several lists"},
		{"[1,,3]", "", `"" is not a number`},
		{"[3, 5)", "", "is not a number"},
		{"[3]", "", "is not a number"},
		{"[1,5; 2]", point, "not a number with a decimal point"},
	} {
		numbers, err := format.ParseCost(c.text, c.mark)
		if got := fmt.Sprint(numbers); err == nil && got != c.want || err != nil && (c.want[0] == '[' || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s with the mark %q: got %s, %v, want %s", c.text, c.mark, got, err, c.want)
		}
	}
	if _, _, err := format.ParseCell("[3, 5]", ""); err == nil || !strings.Contains(err.Error(), "only a lane's cost") {
		t.Errorf("an uncertain quantity gave %v", err)
	}
}
