package solver_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// rebuilt makes the changes lane by lane, in decimals.
func rebuilt(p *solver.Problem, changes []solver.Repricing) (*solver.Problem, error) {
	b := solver.Builder{Sense: p.Sense(), Sources: p.Sources(), Destinations: p.Destinations()}
	for lane := range p.Lanes() {
		open := true
		for _, c := range changes {
			if (c.Source < 0 || c.Source == lane.Source) && (c.Destination < 0 || c.Destination == lane.Destination) {
				open, lane.Cost = open && !c.Close, lane.Cost.Mul(c.Times).Add(c.Plus)
			}
		}
		if open {
			b.Add(lane)
		}
	}
	return b.Build()
}

func TestRepricedIsWhatABuilderMakes(t *testing.T) {
	t.Parallel()
	random, done := rand.New(rand.NewPCG(16, 2)), 0
	figure := func() decimal.Decimal {
		size := []int64{2, 30, 30, 5000, 1e9}[random.IntN(5)]
		return decimal.New(random.Int64N(size)-size/5, []int{0, 0, 1, 3}[random.IntN(4)])
	}
	const rounds = 5000
	for range rounds {
		rows, cols := 1+random.IntN(3), 1+random.IntN(4)
		b := solver.Builder{Sense: []solver.Sense{solver.Minimize, solver.Maximize}[random.IntN(2)], Sources: make([]solver.Line, rows), Destinations: make([]solver.Line, cols)}
		for lane := range rows * cols {
			if random.IntN(6) > 0 {
				b.AddLane(lane/cols, lane%cols, figure())
			}
		}
		p, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		changes := make([]solver.Repricing, random.IntN(4))
		for k := range changes {
			changes[k] = solver.Repricing{Source: random.IntN(rows+1) - 1, Destination: random.IntN(cols+1) - 1, Times: figure(), Plus: figure(), Close: random.IntN(4) == 0}
		}
		got, ok := p.Repriced(changes...)
		if !ok {
			continue
		}
		done++
		want, err := rebuilt(p, changes)
		var gotBytes, wantBytes bytes.Buffer
		if err != nil || got.Encode(&gotBytes) != nil || want.Encode(&wantBytes) != nil || !bytes.Equal(gotBytes.Bytes(), wantBytes.Bytes()) {
			t.Fatalf("%+v: %v\n got %q\nwant %q", changes, err, &gotBytes, &wantBytes)
		}
	}
	if done < rounds/3 || done == rounds {
		t.Errorf("%d of %d tables were repriced, though some need a Builder and many do not", done, rounds)
	}
}
