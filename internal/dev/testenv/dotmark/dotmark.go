// Package dotmark reads the image pairs of the DOTmark benchmark (Schrieber,
// Schuhmacher and Gottschlich) as transportation problems.
package dotmark

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Read returns the problem of moving the image pair+"-a.csv" onto pair+"-b.csv".
// The cost is the squared distance between pixels.
func Read(pair string) (*solver.Problem, error) {
	sources, width, sourcesErr := readImage(pair + "-a.csv")
	destinations, _, destinationsErr := readImage(pair + "-b.csv")
	if err := cmp.Or(sourcesErr, destinationsErr); err != nil {
		return nil, err
	}
	b := solver.Builder{Name: filepath.Base(pair), Sources: sources, Destinations: destinations}
	for i := range sources {
		for j := range destinations {
			dx, dy := i%width-j%width, i/width-j/width
			b.AddLane(i, j, decimal.FromInt(int64(dx*dx+dy*dy)))
		}
	}
	return b.Build()
}

func readImage(path string) (pixels []solver.Line, width int, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, 0, fmt.Errorf("%s: %w", path, err)
	}
	for _, cell := range slices.Concat(rows...) {
		quantity, err := decimal.Parse(cell)
		if err != nil {
			return nil, 0, fmt.Errorf("%s: %w", path, err)
		}
		pixels = append(pixels, solver.Line{Quantity: quantity})
	}
	return pixels, len(pixels) / max(len(rows), 1), nil
}
