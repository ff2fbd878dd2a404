package start

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// plainOrder restates the tie rules. The winner comes first.
func plainOrder(ties Ties) func(a, b candidate) int {
	return func(a, b candidate) int {
		cheaper, larger := cmp.Compare(a.cost, b.cost), cmp.Compare(b.quantity, a.quantity)
		position := cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.col, b.col))
		byTies := [...]int{First: 0, Cheapest: cmp.Or(cheaper, larger, position), Largest: cmp.Or(larger, cheaper, position)}
		return cmp.Or(cmp.Compare(b.score.high, a.score.high), cmp.Compare(b.score.low, a.score.low),
			byTies[ties], cmp.Compare(a.nominator, b.nominator))
	}
}

// randomCandidate has few values in each field, so that ties are common.
func randomCandidate(r *rand.Rand, lines int) candidate {
	return candidate{
		score: score{high: r.Int64N(3) - 1, low: r.Uint64N(2)}, cell: cell{line(r.IntN(2)), line(2 + r.IntN(2))},
		nominator: line(r.IntN(lines)), cost: r.Int64N(2), quantity: r.Int64N(2),
	}
}

func TestTieRules(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 10_000 {
		ties, a, b := oneOf(r, First, Cheapest, Largest), randomCandidate(r, 3), randomCandidate(r, 3)
		if got, want := ties.beats(&a, &b), plainOrder(ties)(a, b) < 0; got != want {
			t.Fatalf("under rule %d, %+v beats %+v: %v, want %v", ties, a, b, got, want)
		}
	}
}

func TestScoresAddProductsExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 1000 {
		got, want := score{}, new(big.Int)
		for range 3 {
			a, b := oneOf(r, 0, -1, math.MinInt64, int64(r.Uint64())), int64(r.Uint64())>>2
			got = got.plus(a, b)
			want.Add(want, new(big.Int).Mul(big.NewInt(a), big.NewInt(b)))
		}
		value := new(big.Int).Lsh(big.NewInt(got.high), 64)
		if value.Add(value, new(big.Int).SetUint64(got.low)); value.Cmp(want) != 0 {
			t.Fatalf("the sum is %v, want %v", value, want)
		}
	}
}
