package solver_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// encodingOf returns the bytes of what a builder builds, or its error.
func encodingOf(t *testing.T, b *solver.Builder) string {
	t.Helper()
	p, err := b.Build()
	if err != nil {
		return err.Error()
	}
	var encoded bytes.Buffer
	if err := p.Encode(&encoded); err != nil {
		t.Fatal(err)
	}
	return encoded.String()
}

func TestAddTableIsAddLaneForEachCell(t *testing.T) {
	t.Parallel()
	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 0))
		rows, cols, places := 1+r.IntN(4), 1+r.IntN(4), r.IntN(13)-1
		step, closed := []int32{0, 1, 10, 1000, 1e8}[r.IntN(5)], r.Float64()*r.Float64()
		units := make([]int32, rows*cols)
		single := solver.Builder{Sources: make([]solver.Line, rows+r.IntN(8)/7), Destinations: make([]solver.Line, cols)}
		if r.IntN(2) == 0 {
			single.Sense = solver.Maximize
		}
		whole := single
		for at := range units {
			if units[at] = math.MaxInt32; r.Float64() > closed {
				units[at] = step * (r.Int32N(12) - 3)
				single.AddLane(at/cols, at%cols, decimal.New(int64(units[at]), places))
			}
		}
		given := fmt.Sprint(units)
		if whole.AddTable(units, cols, places); encodingOf(t, &whole) != encodingOf(t, &single) {
			t.Errorf("seed %d: the table %s with %d places gives another problem than its lanes", seed, given, places)
		}
	}
}

// A builder lays out its blocks by the order in which lanes come, which must not show in the problem.
func TestOrderOfLanesDoesNotMatter(t *testing.T) {
	t.Parallel()
	const sources, destinations = 60, 400
	r := rand.New(rand.NewPCG(1, 0))
	for _, share := range []float64{0.25, 0.6} { // a sparse table and a dense one
		var lanes []solver.Lane
		for at := range sources * destinations {
			if r.Float64() < share {
				lanes = append(lanes, solver.Lane{
					Source: at / destinations, Destination: at % destinations,
					Cost: decimal.New(r.Int64N(9999), 2), Capacity: decimal.FromInt(r.Int64N(99)), Limited: r.IntN(2) == 0,
				})
			}
		}
		build := func(asNetwork bool, lanes []solver.Lane) string {
			b := solver.Builder{Sources: make([]solver.Line, sources), Destinations: make([]solver.Line, destinations)}
			if asNetwork {
				b = solver.Builder{Sites: solver.SitesOf(b.Sources, b.Destinations)}
			}
			for _, lane := range lanes {
				if asNetwork {
					lane.Destination += sources
				}
				b.Add(lane)
			}
			return encodingOf(t, &b)
		}
		shuffled := slices.Clone(lanes)
		r.Shuffle(len(shuffled), func(a, b int) { shuffled[a], shuffled[b] = shuffled[b], shuffled[a] })
		for _, asNetwork := range []bool{false, true} {
			if build(asNetwork, lanes) != build(asNetwork, shuffled) {
				t.Errorf("share %v, network %v: shuffled lanes give another problem", share, asNetwork)
			}
			repeated := slices.Insert(slices.Clone(lanes), 5000, lanes[5000])
			if got := build(asNetwork, repeated); !strings.Contains(got, "is given twice") {
				t.Errorf("share %v, network %v: a repeated lane gives %.80q", share, asNetwork, got)
			}
		}
	}
}

func TestAddTableRefusesAShortRow(t *testing.T) {
	b := solver.Builder{Sources: make([]solver.Line, 2), Destinations: make([]solver.Line, 2)}
	b.AddTable([]int32{1, 2, 3}, 2, 0)
	if _, err := b.Build(); err == nil {
		t.Error("three costs made a table of two rows of two")
	}
}
