package format

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/export"
)

// Template is a small example file to fill in.
type Template struct {
	Filename, Description string
	Kind                  Kind
	Content               []byte
}

var (
	//go:embed templates/tableau.csv
	tableauTemplate []byte
	//go:embed templates/lanes.csv
	lanesTemplate []byte
	//go:embed templates/places.csv
	placesTemplate []byte
	//go:embed templates/network.csv
	networkTemplate []byte
	//go:embed templates/problem.json
	jsonTemplate []byte
)

// Templates returns an example of each main layout.
func Templates() ([]Template, error) {
	tableauBook, tableauErr := asWorkbook(tableauTemplate)
	networkBook, networkErr := asWorkbook(networkTemplate)
	if err := cmp.Or(tableauErr, networkErr); err != nil {
		return nil, err
	}
	return []Template{
		{"tableau.xlsx", "A workbook with a table of costs, and supply and demand in its margins", XLSX, tableauBook},
		{"tableau.csv", "The same table as CSV", CSV, slices.Clone(tableauTemplate)},
		{"lanes.csv", "One row for each open lane, with optional capacities", CSV, slices.Clone(lanesTemplate)},
		{"places.csv", "Places with coordinates, and a rate per km", CSV, slices.Clone(placesTemplate)},
		{"network.xlsx", "A network: a sheet of sites, with hubs and their costs, and a sheet of lanes", XLSX, networkBook},
		{"network.csv", "The same sites and lanes as CSV", CSV, slices.Clone(networkTemplate)},
		{"problem.json", "The JSON that scripts send", JSON, slices.Clone(jsonTemplate)},
	}, nil
}

func asWorkbook(template []byte) ([]byte, error) {
	problem, err := Read(context.Background(), Options{}, File{Content: bytes.NewReader(template)})
	if err != nil {
		return nil, err
	}
	var book bytes.Buffer
	err = write(context.Background(), &book, XLSX, export.TemplateXLSX, problem, "problem")
	return book.Bytes(), err
}
