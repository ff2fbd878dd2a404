package decimal_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	zeros, nines := func(n int) string { return strings.Repeat("0", n) }, strings.Repeat("9", 1994)
	for _, text := range []string{
		"0." + zeros(1700) + "1e-400", "-." + nines[1:] + "e-400", nines + "e400", "." + nines + "99999",
		"1" + zeros(5099), "." + zeros(5097) + "1",
	} {
		d := decimal.MustParse(text)
		if back, err := decimal.Parse(d.String()); err != nil || !back.Equal(d) {
			t.Errorf("%.20s… of %d characters does not come back: %v", text, len(text), err)
		}
		var back decimal.Decimal
		total := d.Mul(d).Mul(d)
		if encoded, _ := json.Marshal(total); json.Unmarshal(encoded, &back) != nil || !back.Equal(total) {
			t.Errorf("the cube of %.20s… does not come back from JSON", text)
		}
	}
	for _, text := range []string{"1" + zeros(5100), "." + zeros(5098) + "1", "1" + zeros(2000) + "1", "1" + zeros(2000) + "e0"} {
		if _, err := decimal.Parse(text); err == nil {
			t.Errorf("%.20s… of %d characters is accepted", text, len(text))
		}
	}
}
