package numfmt

import (
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Number(decimal.MustParse("-123456.7891")), "-123,456.7891"},
		{Number(decimal.MustParse("12e18")), "12,000,000,000,000,000,000"},
		{Padded(decimal.FromInt(1000), 2), "1,000.00"},
		{Padded(decimal.MustParse("0.125"), 2), "0.125"},
		{Signed(decimal.FromInt(1000)), "+1,000"},
		{Signed(decimal.Decimal{}), "0"},
		{Count(1, "lane"), "1 lane"},
		{Count(1200, "lane"), "1,200 lanes"},
		{Size(10, 1000), "10 × 1,000"},
		{Percent(0), "0%"},
		{Percent(0.021), "2.1%"},
		{Percent(-0.0042), "-0.42%"},
		{Percent(0.0006), "0.06%"},
		{Percent(1.234e-8), "0.0000012%"},
		{Percent(12.5), "1,250.0%"},
		{Seconds(41e-6), "41 µs"},
		{Seconds(0.0009999), "1.0 ms"},
		{Seconds(1.84), "1.8 s"},
		{Seconds(59.7), "1 min 0 s"},
		{Seconds(3720), "1 h 2 min"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
