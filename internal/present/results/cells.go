package results

import (
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// columns returns columns of text, followed by columns of figures.
func columns(texts []string, numeric ...string) (all []datatable.Column) {
	for _, heading := range texts {
		all = append(all, datatable.Column{Heading: heading})
	}
	for _, heading := range numeric {
		all = append(all, datatable.Column{Heading: heading, Numeric: true})
	}
	return all
}

func number(d decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Number(d), Number: &d}
}

// figures is a column of numbers, which it sums and writes with their points in line.
type figures struct {
	sum    decimal.Decimal
	places int
}

func (f *figures) add(d decimal.Decimal) { f.sum, f.places = f.sum.Add(d), max(f.places, d.Places()) }

func (f *figures) cell(d decimal.Decimal) datatable.Cell {
	return datatable.Cell{Text: numfmt.Padded(d, f.places), Number: &d, Format: datatable.QuantityFormat(f.places)}
}
