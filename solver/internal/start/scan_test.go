package start

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestScanFindsTheOpenCells(t *testing.T) {
	eachTableau(t, 200, 7, 7, func(t *testing.T, r *rand.Rand, tab *tableau) {
		for c, found := randomCell(r, tab); found; c, found = randomCell(r, tab) {
			for l := range tab.lines {
				if got, want := decoded(tab, tab.scan(l)...), plainCells(tab, l); tab.isOpen(l) && !slices.Equal(got, want) {
					t.Fatalf("line %d has the cells %v, want %v", l, got, want)
				}
			}
			tab.fill(c)
		}
	})
}
