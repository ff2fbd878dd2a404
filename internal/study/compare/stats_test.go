package compare

import (
	"math"
	"slices"
	"testing"
)

func sawtooth(n, modulus int, offset float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(i*37%modulus) - offset
	}
	return values
}

// The expected values are SciPy 1.10's: wilcoxon, ttest_1samp's confidence_interval and
// NumPy's quantile. For the small sample with ties, where wilcoxon is not exact, p is
// permutation_test's over all signs.
func TestStatisticsMatchSciPy(t *testing.T) {
	for name, c := range map[string]struct {
		differences  []float64
		p, low, high float64
		quartiles    [3]float64
	}{
		"Darwin's maize": {
			[]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75},
			0.041259765625, 0.031193318401520287, 41.83547334826515, [3]float64{11, 24, 45},
		},
		"few, with ties and zeros": {
			[]float64{1, 1, -1, 2, 2, 0, 3, -2, 4, 0, 5, 5},
			0.041015625, 0.22457129799011377, 3.1087620353432195, [3]float64{0, 1.5, 3.25},
		},
		"the most that are exact": {
			sawtooth(50, 101, 40.25), 0.039015525521861605, 1.2674246089432817, 18.27257539105672, [3]float64{-16.5, 9.25, 35.25},
		},
		"the fewest that are not": {
			sawtooth(51, 101, 40.25), 0.04486458025585686, 1.0565127074880252, 17.776820625845307, [3]float64{-15.75, 8.75, 34.75},
		},
		"many, with ties and zeros": {
			sawtooth(300, 23, 10), 0.014283222211112957, 0.20622725521902507, 1.7204394114476416, [3]float64{-5, 1, 7},
		},
	} {
		check := func(what string, got Figure, want float64) {
			if !(math.Abs(float64(got)-want) <= 1e-7*max(1, math.Abs(want))) {
				t.Errorf("%s: %s is %v, want %v", name, what, got, want)
			}
		}
		p, lean := signedRank(c.differences)
		check("p", p, c.p)
		if lean <= 0 {
			t.Errorf("%s: the ranks lean %v, want upwards", name, lean)
		}
		low, high := meanInterval(c.differences)
		check("the interval's lower end", low, c.low)
		check("the interval's upper end", high, c.high)
		for i, want := range c.quartiles {
			check("a quartile", quantile(slices.Sorted(slices.Values(c.differences)), float64(i+1)/4), want)
		}
	}
}

func TestStatisticsOfTooLittle(t *testing.T) {
	if p, _ := signedRank([]float64{0, 0, 0}); p != 1 {
		t.Errorf("p of no differences is %v, want 1", p)
	}
	p, _ := signedRank(nil)
	low, _ := meanInterval([]float64{3})
	for what, figure := range map[string]Figure{"p": p, "interval": low, "mean": mean(nil), "median": quantile(nil, 0.5)} {
		if text, err := figure.MarshalJSON(); figure.Known() || string(text) != "null" {
			t.Errorf("the %s is %s (%v), want no value", what, text, err)
		}
	}
}
